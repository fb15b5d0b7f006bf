"""Page 1: the LZ78 first pass, and the first idea."""

from lzdict.lessons.pages.blocks import View
from lzdict.lessons.pages.parts import paragraphs, stage_blocks
from lzdict.lessons.pages.visit import Visit
from lzdict.scenes.stages import scene_for
from lzdict.scenes.stages.parse import VIEWS

TEXT = paragraphs(
    "**LZ78** reads the strings from left to right and cuts them into *phrases*. A new phrase is the longest phrase "
    "seen so far plus one more letter, so the phrases form a trie, and text that repeats earns ever longer phrases.",
    "The paper's **first idea** (section 3.1) links each phrase to the one before it. That is enough to *access* a "
    "string by its ID. It is not enough to *look up* a string, because how a string was cut depends on the strings "
    "that came before it.",
)


def view(visit: Visit) -> View:
    shown = visit.choice("view", "View", VIEWS)
    return View([*stage_blocks("parse", scene_for("parse", visit.words, view=shown.value)), TEXT], [shown])
