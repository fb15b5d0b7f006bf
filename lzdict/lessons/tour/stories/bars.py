"""Bars to compare sizes or times, each under its label."""

from collections.abc import Sequence
from typing import NamedTuple

from lzdict.lessons.tour.story import Teller

LONGEST_BAR, BAR_HEIGHT, TEXT = 290, 20, 14


class Piece(NamedTuple):
    value: float
    hue: int | None = None


class Bars:
    """Each bar appears in the next beat, below the one before. A bar of ``largest`` has the full length."""

    def __init__(self, teller: Teller, panel: int, largest: float, top: float = 0) -> None:
        self.teller, self.panel, self.largest, self.y = teller, panel, largest, top

    def heading(self, text: str, look: str = "strong") -> int:
        shape = self.teller.text(self.panel, 0, self.y, text, anchor="start", size=TEXT)
        self.y += 22
        return self.teller.appearing(shape, look=look)[0]

    def add(self, label: str, pieces: Sequence[Piece], figure: str, notes: Sequence[str] = ()) -> list[int]:
        """Return the bar's pieces. Its ``figure`` stands at its end, and any ``notes`` below it."""
        teller, x, boxes = self.teller, 0.0, []
        if label:
            self.heading(label, "plain")
        for value, hue in pieces:
            length = max(LONGEST_BAR * value / self.largest, 1)
            box = teller.box(self.panel, x + length / 2, self.y, "", length, BAR_HEIGHT, hue=hue)
            boxes += teller.appearing(box, look="grey" if hue is None else "plain")
            x += length
        teller.appearing(teller.text(self.panel, x + 8, self.y, figure, anchor="start", size=TEXT), look="strong")
        self.y += 21
        for note in notes:
            teller.appearing(teller.text(self.panel, 0, self.y, note, anchor="start", size=12), look="soft")
            self.y += 16
        self.y += 10 if label else 3
        return boxes

    def legend(self, names: dict[str, int]) -> None:
        """Say what each hue stands for, one to a line."""
        for name, hue in names.items():
            key = self.teller.box(self.panel, 8, self.y, "", 16, 16, hue=hue)
            self.teller.appearing(key, self.teller.text(self.panel, 22, self.y, name, anchor="start", size=TEXT))
            self.y += 22
