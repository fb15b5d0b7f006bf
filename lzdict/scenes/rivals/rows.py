"""The rivals' drawings of strings: rows that wrap, and the string that an access is putting together."""

from collections.abc import Mapping, Sequence
from textwrap import wrap

from lzdict.reference.steps import Text
from lzdict.reference.trie import common_prefix, letters
from lzdict.scenes.builder import SceneBuilder
from lzdict.scenes.drawings import LINE, ROW, SMALL, LetterRow, letters_per_line, line_count
from lzdict.scenes.model import Point
from lzdict.scenes.wording import glyph

BUCKET_GAP = 16
BITS_PER_LINE = 46
BITS_LINE, BITS_BELOW = 16, 23


class Rows:
    """Where each string's cells go, ``per_line`` to a line, with room below them for its code words."""

    def __init__(
        self, lengths: Sequence[int], per_line: int, bucket_size: int | None, codes: Mapping[int, Sequence[str]]
    ) -> None:
        self.per_line = min(max(lengths, default=0), per_line) or 1
        self._bits = {word: wrap(" ".join(words), BITS_PER_LINE) for word, words in codes.items()}
        self.tops: list[float] = []
        self._bottoms: list[float] = []
        y = 0
        for word, length in enumerate(lengths):
            y += BUCKET_GAP if bucket_size and word % bucket_size == 0 else 0
            self.tops.append(y)
            y += (line_count(length, self.per_line) - 1) * LINE
            self._bottoms.append(y)
            y += ROW + len(self._bits.get(word, ())) * BITS_LINE

    def place(self, word: int, index: int, pitch: float) -> Point:
        line, column = divmod(index, self.per_line)
        return column * pitch, self.tops[word] + line * LINE

    def write_bits(self, builder: SceneBuilder, panel: int, word: int, x: float) -> list[int]:
        """Show a string's code words under its cells, and return their lines."""
        y, style = self._bottoms[word] + BITS_BELOW, {"anchor": "start", "size": SMALL + 1, "look": "hidden"}
        lines = [builder.text(panel, x, y + k * BITS_LINE, bits, **style) for k, bits in enumerate(self._bits[word])]
        builder.change(lines, look="plain")
        return lines


class DecodedRow:
    """Empty slots, as many as the ``longest`` string on the way has letters."""

    def __init__(self, builder: SceneBuilder, longest: Text) -> None:
        self.builder, self.text = builder, longest[:0]
        panel, per_line = builder.panel("The string so far", grow=0.27), letters_per_line([longest])
        self.row = LetterRow(builder, panel, 0, letters(longest), look="hidden", per_line=per_line)
        self.cells = self.row.cells
        builder.change(self.cells, look="soft", text="")

    def write(self, start: int, text: Text, sources: Sequence[int]) -> list[int]:
        """Let letters come from their sources, of which the last serves for all that remain. Return their cells."""
        cells = self.cells[start : start + len(text)]
        for index, (cell, letter) in enumerate(zip(cells, letters(text), strict=True)):
            self.builder.change(cell, look="accent", text=glyph(letter))
            self.builder.travel(cell, sources[min(index, len(sources) - 1)])
        return cells

    def turn_into(self, text: Text, sources: Sequence[int]) -> list[int]:
        """Keep what the string shares with ``text``, drop the rest, and write the new letters."""
        shared, dropped = common_prefix(self.text, text), self.cells[len(text) : len(self.text)]
        self.builder.change(self.cells[:shared], look="plain")
        self.builder.change(dropped, look="soft", text="")
        self.builder.fall(dropped)
        self.text = text
        return self.write(shared, text[shared:], sources)
