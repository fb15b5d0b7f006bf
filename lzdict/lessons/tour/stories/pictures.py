"""Drawings that several stories share."""

from collections.abc import Collection

from lzdict.lessons.tour.story import Teller
from lzdict.reference import steps
from lzdict.reference.bits import BitVector
from lzdict.reference.trie import ROOT, Trie
from lzdict.scenes.drawings import BitRow, caption, children_among, grid_place, vector_label
from lzdict.scenes.model import Point
from lzdict.scenes.recording import Recording
from lzdict.scenes.trees import NODE, TreeShapes, draw_tree
from lzdict.scenes.wording import glyph, phrase_name

Cut = steps.PhraseAdded | steps.PhraseReused


def cuts_of(run: Recording, stage: str) -> list[Cut]:
    return [event for event in run.stages[stage] if isinstance(event, Cut)]


def letter_trie(
    teller: Teller, panel: int, trie: Trie, nodes: Collection[int], look: str = "plain", lanes: Point = (0, 0)
) -> TreeShapes:
    """Draw a trie with letters on its edges and nothing in its nodes. The root has its name beside it."""
    labels = {node: glyph(trie.label[node]) for node in nodes}
    tree = draw_tree(teller, panel, children_among(trie, nodes), labels, look=look, lanes=lanes)
    root = teller.shapes[tree.nodes[ROOT]]
    caption(teller, panel, root.x, root.y - NODE / 2 - 10, "root", size=13, rides=tree.nodes[ROOT])
    return tree


def phrase_row(
    teller: Teller, panel: int, run: Recording, phrases: list[int], top: float, row_height: float
) -> list[int]:
    """Place the array S, hidden, in rows that wrap as a bit vector's do."""
    places = (grid_place(index, row_height) for index in range(len(phrases)))
    return [
        teller.box(
            panel, x, top + y, phrase_name(phrase), look="hidden", hue=run.phrase_hue(phrase), **run.pointing(phrase)
        )
        for phrase, (x, y) in zip(phrases, places, strict=True)
    ]


def bit_row(teller: Teller, panel: int, top: float, vector: BitVector, row_height: float) -> BitRow:
    """Place a bit vector, hidden, and without the notes on rank and select that would answer the tour's questions."""
    row = BitRow(teller, panel, top, vector, {}, row_height)
    teller.change(row.names, look="hidden")
    for cell in row.cells:
        teller.amend(cell, note="", covers=None)
    return row


def counts_row(teller: Teller, panel: int, top: float, run: Recording) -> BitRow:
    """Place the bit vector C, hidden, with each phrase's name above its 1."""
    row = bit_row(teller, panel, top, run.result.linear.vectors["C"], 76)
    row.name_phrases(range(len(run.result.phrases)), run.phrase_hue)
    return row


class PlainArrays:
    """S above B, cell over cell. Both are hidden at first."""

    ROW_HEIGHT = 112

    def __init__(self, teller: Teller, panel: int, run: Recording) -> None:
        linear = run.result.linear
        self.S = phrase_row(teller, panel, run, linear.S, 0, self.ROW_HEIGHT)
        self._name_of_s = vector_label(teller, panel, 0, "S")
        teller.change(self._name_of_s, look="hidden")
        self.B = bit_row(teller, panel, 32, linear.vectors["B"], self.ROW_HEIGHT)
        starts = [position for position, bit in enumerate(linear.vectors["B"].bits) if bit]
        self.spans = [slice(start, stop) for start, stop in zip(starts, [*starts[1:], len(self.S)], strict=True)]
        """Each ID's cells."""
        self._teller = teller

    def reveal_s(self) -> None:
        self._teller.change(self._name_of_s, look="vector")
        self._teller.change(self.S, look="plain")

    def reveal(self) -> None:
        self.reveal_s()
        self.B.reveal()
