"""The four panels of the whole dictionary, all finished: the cuts, the LZ-trie, the phrase trie and the arrays."""

from math import ceil
from typing import NamedTuple

from lzdict.reference.dictionary import POINTERS
from lzdict.reference.steps import Text
from lzdict.reference.trie import ROOT
from lzdict.scenes.builder import TEXT_SIZE, SceneBuilder
from lzdict.scenes.drawings import PHRASE_HEIGHT, PITCH, caption, phrase_boxes, phrases_width, vector_label
from lzdict.scenes.model import bounds
from lzdict.scenes.named_tries import NamedTrie, PhraseTrieDrawing
from lzdict.scenes.recording import Recording
from lzdict.scenes.stages.linear_drawing import Grid, LinearDrawing
from lzdict.scenes.trees import SNUG
from lzdict.scenes.wording import counted, right_to_left

# All text has one size here, so that all of it stays legible down to the same scale.
# The room is that of a window of 1440 by 900 at that scale.
TRIES_ROOM = 800, 805
ARRAYS_HEIGHT = 820
LOWEST_LZ_TRIE = 330
FEW_PHRASES = 20
CUTS_WIDTH = 290
CUT_LINE, WORD_GAP = PHRASE_HEIGHT + 2, 9
CELLS_PER_ROW = range(12, 19)
BAND, BIT_BAND, SIZE_LINE = 90, 56, 22


class CutRows(NamedTuple):
    """A word's shapes in the first panel."""

    first_pass: list[int]
    reparse: list[int]
    labels: list[int]
    id_label: int


class Panels:
    def __init__(self, run: Recording) -> None:
        self.run, self.result = run, run.result
        has_arrays = self.result.layout != POINTERS
        self.builder = builder = SceneBuilder("The whole dictionary", columns=(1, 1, 1) if has_arrays else (1, 1))
        self.rows = self._draw_cuts(builder.panel("1. Words cut into phrases"))
        lz_panel = builder.panel("2. LZ-trie: spells the phrases", column=1)
        left_over = max(TRIES_ROOM[1] - (len(run.result) + 1) * SNUG.pitch, LOWEST_LZ_TRIE)
        air = 10 if len(run.result.phrases) <= FEW_PHRASES else 0
        self.lz = NamedTrie(builder, lz_panel, run, snug=True, run=air, room=(TRIES_ROOM[0], left_over))
        self.lz.name_all()
        upper_panel = builder.panel("3. Phrase trie: spells the words", column=1)
        self.upper = PhraseTrieDrawing(builder, upper_panel, run, spelled=True)
        self.upper.reveal_all()
        if has_arrays:
            self._draw_arrays()

    def _draw_arrays(self) -> None:
        builder, run = self.builder, self.run
        grid = Grid(self._cells_per_row(), BAND, id_y=-24, label_size=TEXT_SIZE, indexed=False)
        self.arrays = LinearDrawing(builder, run, panel=builder.panel("4. The phrase trie as arrays", 2), grid=grid)
        self.arrays.reveal_all()
        self._draw_sizes(self.arrays.panel)

    def _draw_cuts(self, panel: int) -> list[CutRows]:
        builder, result, rows, y = self.builder, self.result, [], 0.0
        width = min(max(map(phrases_width, (*result.first_parse, *result.reparse)), default=0), CUTS_WIDTH)
        for word, (second, parse) in enumerate(zip(result.reparse, result.parses, strict=True)):
            lines, labels = [], []
            for name, phrases in (*self._first_cuts(word), ("reparse", second)):
                labels.append(caption(builder, panel, -6, y, name, anchor="end", size=TEXT_SIZE))
                boxes = phrase_boxes(builder, panel, y, phrases, width, CUT_LINE)
                lines.append(boxes)
                y = (builder.shapes[boxes[-1]].y if boxes else y) + CUT_LINE
            first_boxes = [box for line in lines[:-1] for box in line]
            builder.change(first_boxes, look="grey")
            for box, phrase in zip(boxes, parse, strict=True):
                builder.amend(box, hue=self.run.phrase_hue(phrase))
            line_end = max((bounds(builder.shapes[box])[2] for box in boxes), default=0)
            x = (width if right_to_left(second) else line_end) + 6
            number = builder.text(panel, x, y - CUT_LINE, f"ID {self.run.ids[parse]}", anchor="start", look="strong")
            rows.append(CutRows(first_boxes, boxes, labels, number))
            y += WORD_GAP
        return rows

    def _first_cuts(self, word: int) -> list[tuple[str, list[Text]]]:
        """Return the first pass's name with its cuts. A user's own first pass has cut nothing."""
        name = "LZ78" if self.result.recipe.first_pass == "lz78" else "first pass"
        return [(name, cuts) for cuts in self.result.first_parse[word : word + 1]]

    def _cells_per_row(self) -> int:
        """Return the shortest rows with which the arrays fit the height, which leaves the most width to the tries."""
        entries = sum(map(len, self.result.parses))
        counts = [len(group.C) for group in self.result.linear.classes if group.C]

        def height(per_row: int) -> float:
            return ceil(entries / per_row) * BAND + sum(ceil(bits / per_row) for bits in counts) * BIT_BAND

        room = ARRAYS_HEIGHT - 5 * SIZE_LINE
        return next((per_row for per_row in CELLS_PER_ROW if height(per_row) <= room), CELLS_PER_ROW[0])

    def _draw_sizes(self, panel: int) -> None:
        builder, linear = self.builder, self.result.linear
        costs = {name: bits for name, bits in linear.bit_costs().items() if bits}
        entries = {"S": len(linear.S), "L": len(linear.L)}
        y = max((bounds(shape)[3] for shape in builder.shapes if shape.panel == panel), default=0) + SIZE_LINE + 4
        for name, bits in costs.items():
            vector_label(builder, panel, y, name)
            if name in entries:
                caption(
                    builder,
                    panel,
                    -12,
                    y,
                    f"{entries[name]:,} × {counted(bits // entries[name], 'bit')}",
                    anchor="start",
                    size=TEXT_SIZE,
                )
            builder.text(panel, 8 * PITCH, y, counted(bits, "bit"), anchor="end")
            y += SIZE_LINE
        builder.text(panel, -12, y, "together", anchor="start", look="strong")
        builder.text(panel, 8 * PITCH, y, counted(sum(costs.values()), "bit"), anchor="end", look="strong")

    def upper_path(self, parse: tuple[int, ...]) -> list[int]:
        """Return the nodes of the phrase trie that a parse leads through, as far as there are any, from the root."""
        return [ROOT, *(node for _, node in self.upper.trie.walk(list(parse)))]

    def count_bits(self, number: int, first_phrase: int) -> list[int]:
        """Return the name and the 1 of an ID's first phrase in C, and the ID's own 0, if its class has a C."""
        for group in self.result.linear.classes:
            if group.C and 0 <= (index := number - group.first_id) < group.count:
                cells, name = self.arrays.bit_cells[group.C.name], self.arrays.count_names[group.C.name][first_phrase]
                return [name, cells[group.C.select(1, first_phrase + 1)], cells[group.C.select(0, index + 1)]]
        return []

    def shapes_of(self, word: int) -> list[int]:
        """Return all that stores a word, in all four panels. In each, what names the word comes last."""
        parse, row = self.result.parses[word], self.rows[word]
        number, path = self.run.ids[parse], self.upper_path(parse)
        shapes = [*row.reparse, row.id_label, *(shape for phrase in parse[::-1] for shape in self.lz.path_of(phrase))]
        shapes += [*(shape for node in path[1:] for shape in self.upper.tree.of(node)), self.upper.ids[path[-1]]]
        if parse:
            cells = self.arrays.strings[number]
            shapes += [*self.count_bits(number, parse[0]), *cells.bits, *cells.phrases, cells.label]
        return shapes
