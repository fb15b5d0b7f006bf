"""Page 5: two ways to store the LZ-trie."""

from lzdict.lessons.pages.blocks import View
from lzdict.lessons.pages.parts import paragraphs, stage_blocks
from lzdict.lessons.pages.visit import Visit
from lzdict.scenes.stages import scene_for
from lzdict.scenes.stages.storage import FORM_TITLES

SHOWS = {
    "front-coded": "The trie of phrases is replaced by a sorted list, which leaves out what neighbours share.",
    "path-decomposed": "The trie of phrases is cut into paths, and each path is stored as one string.",
}
TEXT = paragraphs(
    "Queries ask only two things of the LZ-trie: *which phrase is the longest prefix of this text*, and *what does "
    "phrase i spell*. Any structure that answers both will do (section 4.1). **Front coding** gives the method "
    "`lzt-fc`, and **path decomposition** gives `lzt-pd`.",
    "With paths, two bit vectors number the phrases: P marks where a path starts, and E where a phrase ends. Here a "
    "small table turns those numbers into the sorted ones, so that a phrase has the same name on every page. "
    "`lzt-pd` has no such table, so its IDs can differ.",
)


def view(visit: Visit) -> View:
    form = visit.choice("form", "Form of the LZ-trie", FORM_TITLES)
    scene = scene_for("storage", visit.words, form=form.value)
    return View([*stage_blocks("storage", scene, SHOWS[form.value]), TEXT], [form])
