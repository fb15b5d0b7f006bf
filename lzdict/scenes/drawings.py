"""Drawings that several stages share: rows of letters, the numbered LZ-trie, and bit vectors."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence, Sized
from functools import partial
from math import ceil
from typing import Any

from lzdict.reference.bits import BitVector
from lzdict.reference.steps import Text
from lzdict.reference.trie import ROOT, Trie, letters
from lzdict.scenes.builder import CELL, TEXT_SIZE, SceneBuilder
from lzdict.scenes.model import Point, text_width
from lzdict.scenes.trees import ROOM, TreeShapes, draw_tree
from lzdict.scenes.wording import glyph, ordinal, phrase_name, right_to_left, shown, with_bit

LETTER_WIDTH = 23
LETTER_PITCH = 27
LETTERS_PER_LINE = 15
LINE = 29
ROW = 34
PITCH = 29
CELLS_PER_ROW = 18
MOST_INDEXED = 600  # A longer vector has an index only at the start of each row.
BIT_ROW = 64
PHRASE_HEIGHT = 24
PHRASE_GAP = 3
INDENT = 14
SMALL = 12
DISC_PER_SIZE = 1.6  # how much wider than the size of its type a disc must be for two letters

Word = Text | list[Text]
HueOf = Callable[[int], int | None]


def caption(builder: SceneBuilder, panel: int, x: float, y: float, text: str, **more: Any) -> int:
    """Place a small label, such as an index."""
    return builder.text(panel, x, y, text, **{"size": SMALL, "look": "soft"} | more)


def row_label(builder: SceneBuilder, panel: int, y: float, text: str, **more: Any) -> int:
    """Place a label to the left of a row whose first cell is centred on x = 0."""
    return builder.text(panel, -CELL + 4, y, text, **{"anchor": "end", "size": 13, "look": "soft"} | more)


def grid_place(index: int, row_height: float, per_row: int = CELLS_PER_ROW) -> tuple[float, float]:
    """Return the centre of a cell in a vector that wraps."""
    row, column = divmod(index, per_row)
    return column * PITCH, row * row_height


def vector_label(builder: SceneBuilder, panel: int, y: float, name: str) -> int:
    """Place the name of a bit vector or an array to the left of its row, in italics, unlike any phrase's name."""
    return row_label(builder, panel, y, name, look="vector", size=19)


def phrase_label(
    builder: SceneBuilder, panel: int, x: float, y: float, phrase: int, size: float = SMALL, **more: Any
) -> int:
    """Place a phrase's name as a label. It stands in a disc, as in the tries, so that no B looks like the array."""
    return builder.disc(panel, x, y, phrase_name(phrase), size * DISC_PER_SIZE, size=size, **more)


def line_count(length: int, per_line: int = LETTERS_PER_LINE) -> int:
    return max(ceil(length / per_line), 1)


class LetterRow:
    """A word as one cell per letter. Cutting a phrase colours its cells and puts a bar after them.

    With ``per_line`` it wraps into lines that are ``line_height`` apart. A word in a right-to-left script starts at the
    right end of its line.
    """

    def __init__(
        self,
        builder: SceneBuilder,
        panel: int,
        y: float,
        word: Iterable[Text],
        label: str = "",
        look: str = "soft",
        *,
        per_line: int | None = None,
        line_height: float = LINE,
        x: float = 0,
    ) -> None:
        word = list(word)
        self.builder, self.panel, self.x, self.y = builder, panel, x, y
        self.direction = -1 if right_to_left(word) else 1
        self._per_line, self._line_height = per_line or len(word) or 1, line_height
        self.bottom = y + (line_count(len(word), self._per_line) - 1) * line_height
        """The y of the last line."""
        self.label = row_label(builder, panel, y, label)
        self.cells = [
            builder.box(panel, *self.place(index), glyph(letter), LETTER_WIDTH, look=look)
            for index, letter in enumerate(word)
        ]
        self.bars: dict[int, int] = {}
        """The bar of each cut, by the number of letters before it."""
        if not self.cells:
            caption(builder, panel, -LETTER_WIDTH / 2, y, "(empty)", anchor="start")

    def place(self, position: int) -> Point:
        """Return the centre of a letter's cell."""
        line, column = divmod(position, self._per_line)
        column = column if self.direction > 0 else self._per_line - 1 - column
        return self.x + column * LETTER_PITCH, self.y + line * self._line_height

    def gap(self, stop: int) -> Point:
        """Return the place of a cut after ``stop`` letters."""
        x, y = self.place(stop - 1)
        return x + self.direction * LETTER_PITCH / 2, y

    def start(self) -> list[int]:
        """Put the cursor before the first letter, and return the label and that letter's cell."""
        if self.cells:
            self.builder.mark("cursor", self.cells[0], side="before" if self.direction > 0 else "after")
        return [self.label, *self.cells[:1]]

    def read(self, position: int) -> int:
        """Mark a letter as part of the phrase that is being matched, put the cursor on it, and return its cell."""
        self.builder.change(self.cells[position], look="accent")
        self.builder.mark("cursor", self.cells[position])
        return self.cells[position]

    def cut(self, start: int, stop: int, hue: int | None, **pointing: str) -> list[int]:
        """Show a phrase from the next step on, and return its cells."""
        cells, (x, y) = self.cells[start:stop], self.gap(stop)
        self.bars[stop] = self.builder.line(self.panel, [(x, y - 14), (x, y + 14)], look="hidden")
        self.builder.change(self.bars[stop], look="strong")
        self.builder.change(cells, look="plain", hue=hue)
        for cell in cells:
            self.builder.amend(cell, **pointing)
        return cells


def letters_per_line(words: Iterable[Sized]) -> int:
    """Return the width at which to wrap some words, so that those of a right-to-left script start in one column."""
    return min(max(map(len, words), default=0), LETTERS_PER_LINE) or 1


def _letters(word: Word) -> list[Text]:
    return word if isinstance(word, list) else letters(word)


def word_rows(
    builder: SceneBuilder, panel: int, words: Sequence[Word], label: str = "{}", look: str = "soft"
) -> list[LetterRow]:
    """Place words, or lists of letters, below each other and wrapped. ``label`` is formatted with each one's index."""
    rows: list[LetterRow] = []
    per_line = letters_per_line(words)
    for index, word in enumerate(words):
        y = rows[-1].bottom + ROW if rows else 0
        rows.append(LetterRow(builder, panel, y, _letters(word), label.format(index), look, per_line=per_line))
    return rows


def paired_rows(
    builder: SceneBuilder, panel: int, upper: Sequence[Word], lower: Sequence[Word], labels: tuple[str, str]
) -> tuple[list[LetterRow], list[LetterRow]]:
    """Place two rows for each word, to compare two ways of cutting it. Their lines alternate."""
    rows: tuple[list[LetterRow], list[LetterRow]] = [], []
    place = partial(LetterRow, builder, panel, per_line=letters_per_line(upper), line_height=2 * ROW)
    for above, below in zip(upper, lower, strict=True):
        y = rows[0][-1].bottom + 2 * ROW if rows[0] else 0
        rows[0].append(place(y, _letters(above), labels[0]))
        rows[1].append(place(y + LINE, _letters(below), labels[1]))
    return rows


def _box_width(text: str) -> int:
    return max(round(text_width(text, TEXT_SIZE)) + 10, PHRASE_HEIGHT)


def phrases_width(phrases: Iterable[Text]) -> float:
    """Return the width of a line in which ``phrase_boxes`` need not wrap."""
    return sum(_box_width(shown(phrase)) + PHRASE_GAP for phrase in phrases)


def phrase_boxes(
    builder: SceneBuilder, panel: int, y: float, phrases: Sequence[Text], line_width: float, line_height: float
) -> list[int]:
    """Place a string as a box for each phrase, in lines that wrap and run in the direction of its script."""
    x, boxes, mirrored = 0.0, [], right_to_left(phrases)
    for text in map(shown, phrases):
        width = _box_width(text)
        if x and x + width > line_width:
            x, y = INDENT, y + line_height
        centre = line_width - x - width / 2 if mirrored else x + width / 2
        boxes.append(builder.box(panel, centre, y, text, width, PHRASE_HEIGHT))
        x += width + PHRASE_GAP
    return boxes


def children_among(trie: Trie, nodes: Iterable[int]) -> dict[int, list[int]]:
    """Return the children, in the order of their labels, of the trie that these nodes and the root make up."""
    children: dict[int, list[int]] = {}
    for node in sorted(set(nodes) - {ROOT}, key=lambda node: _label_order(trie.label[node])):
        children.setdefault(trie.parent[node], []).append(node)
    return children


def _label_order(label: Any) -> tuple[str, Any]:
    return type(label).__name__, label  # End markers are str even where the letters are bytes.


def draw_numbered_trie(
    builder: SceneBuilder,
    panel: int,
    trie: Trie,
    nodes: Collection[int],
    look: str = "plain",
    lanes: Point = (0, 0),
    room: Point = ROOM,
) -> TreeShapes:
    """Draw an LZ-trie whose nodes show the order in which they were added."""
    edge_labels = {node: glyph(trie.label[node]) for node in nodes}
    numbers = {node: str(node) for node in [ROOT, *nodes]}
    return draw_tree(
        builder, panel, children_among(trie, nodes), edge_labels, numbers, look=look, lanes=lanes, room=room
    )


def bit_note(vector: BitVector, position: int) -> str:
    """Return the ranks at a position, and the select that finds it."""
    bit, name = vector.bits[position], vector.name
    ranks = ", ".join(f"{with_bit('rank', b)}({name}, {position}) = {vector.rank(b, position)}" for b in (1, 0))
    k = vector.rank(bit, position)
    return f"{ranks}. This is the {ordinal(k)} {bit}, so {with_bit('select', bit)}({name}, {k}) = {position}."


def place_bits(
    builder: SceneBuilder, panel: int, vector: BitVector, places: Sequence[tuple[float, float]]
) -> list[int]:
    """Place a vector's cells, hidden. Pointing at one lights the prefix that its rank counts in."""
    first = len(builder.shapes)
    return [
        builder.box(panel, x, y, str(bit), look="hidden", note=bit_note(vector, i), covers=(first, first + i + 1))
        for i, (bit, (x, y)) in enumerate(zip(vector.bits, places, strict=True))
    ]


def bit_look(bit: int) -> str:
    return "accent" if bit else "plain"


class BitRow:
    """A bit vector as cells that wrap, hidden at first. ``above`` labels some positions."""

    def __init__(
        self,
        builder: SceneBuilder,
        panel: int,
        top: float,
        vector: BitVector,
        above: Mapping[int, str],
        row_height: float = BIT_ROW,
        *,
        per_row: int = CELLS_PER_ROW,
        indexed: bool = True,
    ) -> None:
        self.builder, self.vector = builder, vector
        places = [(x, top + y) for x, y in (grid_place(i, row_height, per_row) for i in range(len(vector)))]
        self.bottom = places[-1][1] + row_height
        self.cells = place_bits(builder, panel, vector, places)
        self._labels: list[list[int]] = [[] for _ in places]
        for i in range(0, len(places), 1 if len(places) <= MOST_INDEXED else per_row) if indexed else ():
            self._labels[i].append(caption(builder, panel, places[i][0], places[i][1] + 21, str(i), look="hidden"))
        for i, text in above.items():
            self._labels[i].append(caption(builder, panel, places[i][0], places[i][1] - 23, text, look="hidden"))
        self.names = [vector_label(builder, panel, y, vector.name) for _, y in places[::per_row]]

    def name_phrases(self, phrases: Iterable[int], hue_of: HueOf | None = None, size: float = SMALL) -> list[int]:
        """Put one phrase's name above each 1, and return these names."""
        names = []
        for position, phrase in zip(self.vector.bits.search(1), phrases, strict=True):
            cell, hue = self.builder.shapes[self.cells[position]], hue_of(phrase) if hue_of else None
            y = cell.y - (CELL + size * DISC_PER_SIZE) / 2 - 1
            names.append(phrase_label(self.builder, cell.panel, cell.x, y, phrase, size, look="hidden", hue=hue))
            self._labels[position].append(names[-1])
        return names

    def reveal(self, start: int = 0, stop: int | None = None) -> list[int]:
        """Show some cells from the next step on, and return them."""
        self.builder.change(self.names, look="vector")
        for i in range(len(self.cells))[start:stop]:
            self.builder.change(self.cells[i], look=bit_look(self.vector.bits[i]))
            for label in self._labels[i]:
                self.builder.change(label, look="plain" if self.builder.shapes[label].kind == "disc" else "soft")
        return self.cells[start:stop]
