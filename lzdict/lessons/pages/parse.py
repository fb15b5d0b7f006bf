"""Page 1: the LZ78 first pass, and the first idea."""

from lzdict.lessons.pages.blocks import View
from lzdict.lessons.pages.parts import paragraphs, stage_blocks
from lzdict.lessons.pages.visit import Visit
from lzdict.scenes.stages import scene_for
from lzdict.scenes.stages.parse import VIEWS

SHOWS = {
    "first-pass": "LZ78 cuts the strings into phrases, and collects those in a trie.",
    "links": "A first idea for storing the strings: each phrase points to the phrase before it.",
    "access": "Following those pointers backwards turns an ID into its string.",
    "lookup": "Turning a string into its ID fails, because the string does not tell where it was cut.",
}
TEXT = paragraphs(
    "**LZ78** reads the strings from left to right and cuts them into *phrases*. A new phrase is the longest phrase "
    "seen so far plus one more letter, so the phrases form a trie, and text that repeats earns ever longer phrases.",
    "The paper's **first idea** (section 3.1) links each phrase to the one before it. That is enough to *access* a "
    "string by its ID. It is not enough to *look up* a string, because how a string was cut depends on the strings "
    "that came before it.",
)


def view(visit: Visit) -> View:
    shown = visit.choice("view", "View", VIEWS)
    scene = scene_for("parse", visit.words, view=shown.value)
    return View([*stage_blocks("parse", scene, SHOWS[shown.value]), TEXT], [shown])
