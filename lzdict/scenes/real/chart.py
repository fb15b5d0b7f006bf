"""The axes on which a growing set's size is drawn, in the tour and in "Watch it start to pay"."""

from collections.abc import Sequence
from itertools import pairwise

from lzdict.display.axis import LogAxis
from lzdict.scenes.builder import SceneBuilder
from lzdict.scenes.drawings import caption
from lzdict.scenes.model import Point, text_width

TEXT = 14
_GRID = (0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5)


class SizeChart:
    """The number of strings goes across, and the size as a share of the plain list goes up."""

    def __init__(self, builder: SceneBuilder, panel: int, counts: LogAxis, ratios: LogAxis, extent: Point) -> None:
        self._builder, self._panel, self._counts, self._ratios = builder, panel, counts, ratios
        self.width, self.height = extent
        for ratio in (ratio for ratio in _GRID if ratios.low <= ratio <= ratios.high):
            y = self.place(counts.low, ratio)[1]
            builder.line(panel, [(0, y), (self.width, y)], look="branch" if ratio == 1 else "soft")
            caption(builder, panel, -6, y, f"{ratio:.0%}", anchor="end", size=TEXT)
        caption(builder, panel, -6, self.place(counts.low, 1)[1] + 16, "plain list", anchor="end", size=TEXT)
        self._count_ticks()
        caption(builder, panel, self.width / 2, self.height + 38, "strings (both axes logarithmic)", size=TEXT)

    def place(self, strings: float, ratio: float) -> Point:
        return self.width * self._counts.share(strings), self.height * (1 - self._ratios.share(ratio))

    def _count_ticks(self) -> None:
        """Mark the whole set, and every other power of ten whose label has room before that one."""
        last = int(self._counts.high)
        room = self.width - text_width(f"{last:,}", TEXT)
        powers = (10**power for power in range(1, len(str(last)), 2))
        for strings in [*(each for each in powers if self.place(each, 1)[0] < room), last]:
            x = self.place(strings, 1)[0]
            self._builder.line(self._panel, [(x, 0), (x, self.height + 4)], look="soft")
            caption(self._builder, self._panel, x, self.height + 16, f"{strings:,}", size=TEXT)


def spread_apart(heights: Sequence[float], pitch: float, lowest: float) -> list[float]:
    """Return places for labels near these heights, in the same order, ``pitch`` apart and not beyond ``lowest``."""
    order, places = sorted(range(len(heights)), key=heights.__getitem__), list(heights)
    for above, index in pairwise(order):
        places[index] = max(places[index], places[above] + pitch)
    for index in reversed(order):
        places[index] = min(places[index], lowest)
        lowest = places[index] - pitch
    return places
