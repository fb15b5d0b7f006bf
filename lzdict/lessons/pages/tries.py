"""Page 3: the LZ-trie and the phrase trie."""

from lzdict.lessons.pages.blocks import View
from lzdict.lessons.pages.parts import paragraphs, stage_blocks
from lzdict.lessons.pages.visit import Visit
from lzdict.scenes.stages import scene_for

SHOWS = "One trie turns letters into phrases, and a second one turns rows of phrases into IDs."
TEXT = paragraphs(
    "A phrase can now occur in many strings, so one predecessor link per node no longer works. Instead, the used "
    "phrases become the letters of a new **phrase alphabet**, and the strings, written in it, go into a second trie: "
    "the **phrase trie** (section 3.2). A lookup walks down the LZ-trie once per phrase, and down the phrase trie "
    "once. An access walks up both."
)


def view(visit: Visit) -> View:
    return View([*stage_blocks("tries", scene_for("tries", visit.words), SHOWS), TEXT])
