"""The linearized phrase trie as cells: S above B in one panel, and L and C in another."""

from collections.abc import Container
from dataclasses import dataclass, field
from math import ceil

from lzdict.reference import steps
from lzdict.reference.linear import MAX_CLASS_LENGTH, ParseClass
from lzdict.scenes.builder import SceneBuilder
from lzdict.scenes.drawings import (
    BIT_ROW,
    CELLS_PER_ROW,
    PITCH,
    SMALL,
    BitRow,
    bit_look,
    caption,
    grid_place,
    place_bits,
    row_label,
    vector_label,
)
from lzdict.scenes.recording import Recording
from lzdict.scenes.wording import phrase_name

LAYOUT_TITLES = {
    "plain": "Plain",
    "by-length": "By length",
    "drop-first": "First phrase dropped",
    "combined": "Both combined",
}
_INDEX_TITLES = {
    "by-length": "L: where each length class begins in S",
    "drop-first": "C: a 1 per phrase, a 0 per string it starts",
    "combined": "L, and a C for each length class",
}
INDEX_SHARES = 0.45, 1.6  # the least and the most height of the panel for L and C, where that of S and B is 1
S_INDEX_Y, B_Y, B_INDEX_Y = -21, 30, 51


@dataclass(frozen=True)
class Grid:
    """How the cells are arranged. ``band`` is the height of a row of S with its B, and ``id_y`` where its IDs are."""

    per_row: int = CELLS_PER_ROW
    band: float = 128
    id_y: float = -39
    label_size: float = SMALL
    indexed: bool = True
    """Whether each cell has its position beside it."""


STEPPED = Grid()


def class_name(group: ParseClass) -> str:
    if group.length is None:
        return f"more than {MAX_CLASS_LENGTH} phrases"
    return "1 phrase" if group.length == 1 else f"{group.length} phrases"


@dataclass
class StringCells:
    """The shapes of one string. ``looks`` says how each of them looks once it is written."""

    label: int
    phrases: list[int] = field(default_factory=list)
    bits: list[int] = field(default_factory=list)
    looks: dict[int, str] = field(default_factory=dict)


class LinearDrawing:
    """There is one column per phrase of a parse. What a layout does not store keeps its column, in grey.

    ``counts`` names the vectors C to draw, by default all. With a ``panel``, all is drawn into that one.
    """

    def __init__(
        self,
        builder: SceneBuilder,
        run: Recording,
        column: int = 0,
        counts: Container[str] | None = None,
        *,
        panel: int | None = None,
        grid: Grid = STEPPED,
    ) -> None:
        self.builder, self.run, self.linear, self.grid = builder, run, run.result.linear, grid
        self.panel = builder.panel("S and B (grey and dashed: not stored)", column) if panel is None else panel
        self.strings: dict[int, StringCells] = {}
        self.bit_cells: dict[str, list[int]] = {}
        self.counts: dict[str, BitRow] = {}
        self.count_names: dict[str, list[int]] = {}
        """For each C, the disc with each phrase's name."""
        self.starts: list[int] = []
        self._columns = 0
        vectors = (group.C for group in self.linear.classes if group.C)
        self._vectors = [vector for vector in vectors if counts is None or vector.name in counts]
        written = [event for event in run.stages["linearize"] if isinstance(event, steps.ParseWritten)]
        for group in self.linear.classes:
            self._draw_class(group, [event for event in written if 0 <= event.id - group.first_id < group.count])
        for column_index in range(0, self._columns, grid.per_row):
            y = self._place(column_index)[1]
            row_label(builder, self.panel, y + grid.id_y, "ID", size=max(13, grid.label_size))
            for name, dy in (("S", 0), ("B", B_Y)):
                vector_label(builder, self.panel, y + dy, name)
        last_row = self._place(max(self._columns - 1, 0))[1]
        if panel is not None:
            self._draw_indexes(panel, last_row + B_Y + BIT_ROW)
        elif self.linear.layout != "plain":
            self._draw_indexes(builder.panel(_INDEX_TITLES[self.linear.layout], column, grow=self._index_share()), 0)

    def _place(self, column: int) -> tuple[float, float]:
        return grid_place(column, self.grid.band, self.grid.per_row)

    def _draw_class(self, group: ParseClass, written: list[steps.ParseWritten]) -> None:
        first_column = self._columns
        for event in written:
            self.strings[event.id] = self._draw_string(group, event, self._columns - first_column)
        if group.B:
            places = [(x, y + B_Y) for x, y in map(self._place, range(first_column, self._columns))]
            cells = self.bit_cells["B"] = place_bits(self.builder, self.panel, group.B, places)
            remaining = iter(zip(cells, group.B.bits, strict=True))
            for event in written:
                for _, (cell, bit) in zip(event.parse, remaining, strict=False):
                    self.strings[event.id].bits.append(cell)
                    self.strings[event.id].looks[cell] = bit_look(bit)

    def _draw_string(self, group: ParseClass, event: steps.ParseWritten, b_start: int) -> StringCells:
        builder, panel = self.builder, self.panel
        x, y = self._place(self._columns)
        size = 15 if event.id < 100 else 13  # Or the IDs of neighbouring cells would run together.
        cells = StringCells(builder.text(panel, x, y + self.grid.id_y, str(event.id), size=size, look="hidden"))
        cells.looks[cells.label] = "strong"
        dropped = len(event.parse) - (event.stop - event.start)
        for k, phrase in enumerate(event.parse):
            x, y = self._place(self._columns)
            self._columns += 1
            hue, pointing = self.run.phrase_hue(phrase), self.run.pointing(phrase)
            cells.phrases.append(builder.box(panel, x, y, phrase_name(phrase), look="hidden", hue=hue, **pointing))
            cells.looks[cells.phrases[-1]] = "grey" if k < dropped else "plain"
            if k >= dropped and self.grid.indexed:
                index = str(event.start + k - dropped)
                cells.looks[caption(builder, panel, x, y + S_INDEX_Y, index, look="hidden")] = "soft"
            if group.B and self.grid.indexed:
                cells.looks[caption(builder, panel, x, y + B_INDEX_Y, str(b_start + k), look="hidden")] = "soft"
            elif not group.B:
                note = f"Not stored: each string of this class has {class_name(group)}, so its start is computed."
                cells.looks[builder.box(panel, x, y + B_Y, str(int(k == 0)), look="hidden", note=note)] = "grey"
        return cells

    def _draw_indexes(self, panel: int, top: float) -> None:
        builder, linear, grid = self.builder, self.linear, self.grid
        if linear.by_length:
            vector_label(builder, panel, top, "L")
            for index, group in enumerate(linear.classes):
                x, note = index * (2 * PITCH + 2) + 10, f"Strings of {class_name(group)} begin at S[{group.start}]."
                self.starts.append(builder.box(panel, x, top, str(group.start), w=46, look="hidden", note=note))
                length = f"len {group.length or f'>{MAX_CLASS_LENGTH}'}"
                caption(builder, panel, x, top - 22, length, size=grid.label_size)
            top += BIT_ROW - 8
        phrases = range(linear.phrase_count)
        for vector in self._vectors:
            height = BIT_ROW + 4 if grid.indexed else BIT_ROW - 8
            row = BitRow(builder, panel, top, vector, {}, height, per_row=grid.per_row, indexed=grid.indexed)
            self.count_names[vector.name] = row.name_phrases(phrases, self.run.phrase_hue, grid.label_size)
            self.counts[vector.name], self.bit_cells[vector.name], top = row, row.cells, row.bottom

    def _index_share(self) -> float:
        """Share the column's height by the rows of cells that each panel has."""
        index_rows = self.linear.by_length + sum(ceil(len(vector) / CELLS_PER_ROW) for vector in self._vectors)
        share = index_rows * BIT_ROW / (max(ceil(self._columns / CELLS_PER_ROW), 1) * self.grid.band)
        return min(max(share, INDEX_SHARES[0]), INDEX_SHARES[1])

    def reveal_string(self, number: int) -> StringCells:
        for shape, look in self.strings[number].looks.items():
            self.builder.change(shape, look=look)
        return self.strings[number]

    def write_string(self, number: int, sources: list[int]) -> StringCells:
        """Reveal a string, whose phrases come from some other cells, and whose bits drop out of its phrases."""
        cells = self.reveal_string(number)
        for cell, source in zip(cells.phrases, sources, strict=True):
            self.builder.travel(cell, source)
        for bit, cell in zip(cells.bits, cells.phrases, strict=False):
            self.builder.grow(bit, cell)
        return cells

    def reveal_all(self) -> None:
        for number in self.strings:
            self.reveal_string(number)
        for row in self.counts.values():
            row.reveal()
        self.builder.change(self.starts, look="plain")

    def keep_only(self, low: int, high: int) -> None:
        """Fade the strings whose IDs are outside a range. Their bits stay, because select counts them."""
        for number, cells in self.strings.items():
            if not low <= number < high:
                self.builder.change([cells.label, *cells.phrases], look="faded")
