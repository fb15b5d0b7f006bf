"""Page 5: two ways to store the LZ-trie."""

from lzdict.lessons.pages.blocks import View
from lzdict.lessons.pages.parts import paragraphs, stage_blocks
from lzdict.lessons.pages.visit import Visit
from lzdict.scenes.stages import scene_for
from lzdict.scenes.stages.storage import FORM_TITLES

TEXT = paragraphs(
    "Queries ask only two things of the LZ-trie: *which phrase is the longest prefix of this text*, and *what does "
    "phrase i spell*. Any structure that answers both will do (section 4.1). **Front coding** gives the method "
    "`lzt-fc`, and **path decomposition** gives `lzt-pd`.",
    "The bit vectors P and E number the phrases in path order. Here a small table turns those numbers into the sorted "
    "ones, so that a phrase has the same name on every page. `lzt-pd` has no such table, so its IDs can differ.",
)


def view(visit: Visit) -> View:
    form = visit.choice("form", "Form of the LZ-trie", FORM_TITLES)
    return View([*stage_blocks("storage", scene_for("storage", visit.words, form=form.value)), TEXT], [form])
