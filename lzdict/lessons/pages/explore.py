"""The whole dictionary on one screen, which follows the words as they are typed."""

from typing import Literal, TypedDict

from lzdict.lessons.pages.blocks import Lesson, Stage, View
from lzdict.lessons.pages.visit import Visit
from lzdict.lessons.word_field import FieldData, field_data
from lzdict.player import scene_data
from lzdict.scenes.stages.linear_drawing import LAYOUT_TITLES
from lzdict.scenes.whole import whole_dictionary

LAYOUTS = {layout: f"Arrays: {LAYOUT_TITLES[layout].lower()}" for layout in ("drop-first", *LAYOUT_TITLES)}
ORDERS = {"sorted": "In sorted order", "as-typed": "In the order typed"}
CUTS = (
    "LZ78 (grey) cuts off a known phrase plus one letter, and learns that. The reparse cuts again, into "
    "the longest learnt phrases."
)
LZ_TRIE = "A path spells a phrase. Capitals name them; empty nodes are not phrases."
PHRASE_TRIE = "A path spells a word as the reparse cut it, and ends at the word's ID."
_S_AND_B = "S lists each word's phrases. B has a 1 where a word begins."
_LENGTHS = "S lists each word's phrases, the words with the fewest first. L says where each length begins."
_COUNTS = "C has a 1 for each phrase, followed by a 0 for each word that it starts."
ARRAYS = {
    "plain": _S_AND_B,
    "by-length": f"{_LENGTHS} Only long words need B, which has a 1 where one begins. Grey cells are not stored.",
    "drop-first": f"{_S_AND_B} {_COUNTS} That tells each word's first phrase (grey), so S leaves it out.",
    "combined": f"{_LENGTHS} For each length, a {_COUNTS} Grey cells are not stored.",
}


class Caption(TypedDict):
    """What a panel shows, and the page that steps through how it was made."""

    text: str
    page: str
    options: dict[str, str]


class ExploreData(TypedDict):
    """``explore.js`` says what the fields are for."""

    kind: Literal["explore"]
    scene: object
    field: FieldData
    query: str
    captions: list[Caption]
    identities: dict[int, str]
    wordShapes: list[int]


def view(visit: Visit) -> View:
    words, layout = visit.words, visit.choice("layout", "Layout of the arrays", LAYOUTS, dropdown=True)
    query = visit.text("q", "Word or ID to look up", "").value if visit.query.get("q") else ""
    whole = whole_dictionary(words, layout.value, query)
    shape_of = dict(zip(words.strings, whole.word_labels, strict=True))
    data = ExploreData(
        kind="explore",
        scene=scene_data(whole.scene),
        field=field_data(words),
        query=query,
        captions=[
            Caption(text=f"{ORDERS[words.order]}, {CUTS}", page="parse", options={"view": "first-pass"}),
            Caption(text=LZ_TRIE, page="reparse", options={}),
            Caption(text=PHRASE_TRIE, page="tries", options={}),
            Caption(text=ARRAYS[layout.value], page="bits", options={"layout": layout.value}),
        ],
        identities=whole.identities,
        wordShapes=[shape_of[words.in_unit(word)] for word in words.words],
    )
    return View([Lesson(data, stage_at=lambda place: Stage(whole.scene))], beside_title=[layout])
