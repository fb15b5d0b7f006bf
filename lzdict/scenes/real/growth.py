"""Watch it start to pay: one step for each size of a growing set."""

from collections.abc import Sequence
from itertools import accumulate, pairwise
from math import log
from typing import TYPE_CHECKING

from lzdict.scenes.builder import SceneBuilder
from lzdict.scenes.drawings import caption
from lzdict.scenes.model import GLYPH_WIDTH, LETTER, STAGE, Point, Scene, text_width
from lzdict.scenes.real.pieces import legible
from lzdict.scenes.wording import counted

if TYPE_CHECKING:
    from lzdict.inside.plain import Growth, Size

TITLE = "Watch it start to pay"
HUES = {"lzt-pd": 6, "lzt-fc": 0, "pdt": 2, "htfc": 1, "fc": 5, "phrase-fc": 3}
LZT, RIVALS = ("lzt-pd", "lzt-fc"), ("pdt", "htfc", "fc")

_ROW, _ROWS_HEIGHT, _STRING_WIDTH, _WIDEST_LETTER, _TEXT = 30, 350, 400, 24, 12.5
_WIDTH, _HEIGHT = 330, 270
_TOP = 3.0  # the largest ratio on the chart
_RATIOS = (0.01, 0.02, 0.05, 0.1, 0.2, 0.3, 0.5, 1, 2, 3)
_POWERS = ("10", "100", "1k", "10k", "100k", "1M", "10M", "100M", "1G")


def ratios(size: "Size") -> dict[str, float]:
    """Return each method's bytes as a share of the plain list's."""
    return {method: stored / size["input_bytes"] for method, stored in size["bytes"].items()}


def mean_phrase(size: "Size") -> float:
    return (size["input_bytes"] - size["strings"]) / max(size["parsing"], 1)


def growth_scene(growth: "Growth") -> Scene:
    builder, sizes = SceneBuilder(TITLE, columns=(1.2, 1)), growth["sizes"]
    cuts, chart = _Cuts(builder, growth), _Chart(builder, sizes)
    for index, size in enumerate(sizes):
        label, newest = cuts.show(index), chart.show(index)
        news = _news(sizes[index - 1], size) if index else ""
        level = STAGE if news or not index else LETTER
        builder.step(f"{_standing(size)} {news}".strip(), level=level, lit=[label], context=newest)
    builder.step(verdict(sizes[-1]), lit=[label], context=newest)
    return builder.finish(("size", "crossing", "crossing", "crossing"))


def _standing(size: "Size") -> str:
    shares = ratios(size)
    ours, rival = (min(methods, key=shares.__getitem__) for methods in (LZT, RIVALS))
    return (
        f"With {counted(size['strings'], 'string')}, the mean phrase has {mean_phrase(size):.1f} bytes. {ours} takes "
        f"{shares[ours]:,.0%} of the plain list, and the best of the paper's rivals, {rival}, {shares[rival]:,.0%}."
    )


def _beaten(size: "Size") -> list[str]:
    sizes = {"the plain list": size["input_bytes"]} | {rival: size["bytes"][rival] for rival in RIVALS}
    return [name for name, stored in sizes.items() if min(size["bytes"][method] for method in LZT) < stored]


def _news(before: "Size", size: "Size") -> str:
    passed = [name for name in _beaten(size) if name not in _beaten(before)]
    lost = [name for name in _beaten(before) if name not in _beaten(size)]
    news = (("LZT has become smaller than", passed), ("LZT has become larger than", lost))
    return " ".join(f"{opening} {_listed(names)}." for opening, names in news if names)


def verdict(size: "Size") -> str:
    """Say where LZT ends up among the paper's rivals, and why."""
    ahead, uses = [rival for rival in RIVALS if rival not in _beaten(size)], size["parsing"] / max(size["phrases"], 1)
    if not ahead:
        return (
            f"Here LZT beats {_listed(RIVALS)}. They save mostly on shared beginnings, while a phrase can start "
            "anywhere, and so catches repeats in mid-string."
        )
    return (
        f"Here LZT loses to {_listed(ahead)}. LZ78 learns slowly: a phrase is used only {uses:.1f} times, yet storing "
        f"the phrases is {size['lz_trie_bytes'] / size['bytes']['lzt-pd']:.0%} of lzt-pd, and a use takes "
        f"{max(size['phrases'] - 1, 1).bit_length()} bits."
    )


def _listed(names: Sequence[str]) -> str:
    return " and ".join(filter(None, [", ".join(names[:-1]), names[-1]]))


class _Cuts:
    """The followed string, in one row for each size."""

    def __init__(self, builder: SceneBuilder, growth: "Growth") -> None:
        self.builder, self.panel = builder, builder.panel("How one string is cut, as the set grows")
        self.string = growth["followed"].encode(errors="surrogateescape")
        self.row = min(_ROW, _ROWS_HEIGHT / len(growth["sizes"]))
        self.pitch = max(min(_WIDEST_LETTER, _STRING_WIDTH / max(len(self.string), 1)), _TEXT * GLYPH_WIDTH)
        caption(builder, self.panel, -10, -self.row, "strings", anchor="end", size=_TEXT)
        self.rows = [self._place(index * self.row, size) for index, size in enumerate(growth["sizes"])]

    def _place(self, y: float, size: "Size") -> list[int]:
        builder, count = self.builder, f"{size['strings']:,}"
        spans = list(pairwise(min(stop, len(self.string)) for stop in accumulate(size["cut"], initial=0)))
        shapes = [builder.text(self.panel, -10, y, count, anchor="end", size=_TEXT, look="faded")]
        for (start, stop), text in zip(spans, legible(self.string[a:b] for a, b in spans), strict=True):
            x, w = (start + stop) / 2 * self.pitch, (stop - start) * self.pitch
            text = text if text_width(text, _TEXT) <= w + 1 else "…"
            shapes.append(builder.box(self.panel, x, y, text, round(w, 1), self.row - 3, size=_TEXT, look="hidden"))
        return shapes

    def show(self, index: int) -> int:
        label, *phrases = self.rows[index]
        self.builder.change(label, look="plain")
        self.builder.change(phrases, look="plain")  # without colours, which here stand for the methods
        for phrase, source in zip(phrases, self.rows[index - 1][1:] if index else [], strict=False):
            self.builder.travel(phrase, source)
        return label


class _Chart:
    """Size against the number of strings, on logarithmic axes. A line enters from the top."""

    def __init__(self, builder: SceneBuilder, sizes: "list[Size]") -> None:
        self.builder, self.panel, self.sizes = builder, builder.panel("Size, by the number of strings", column=1), sizes
        self.bottom = 0.85 * min(1, *(min(ratios(size).values()) for size in sizes))
        self._axes()
        self.lines = [[], *([self._line(method, *pair) for method in HUES] for pair in pairwise(sizes))]
        self.legend = {method: self._key(method, *divmod(place, 3)) for place, method in enumerate(HUES)}

    def _key(self, method: str, row: int, column: int) -> int:
        x, y = 20 + 128 * column, _HEIGHT + 46 + 27 * row
        return self.builder.box(self.panel, x, y, w=124, h=23, size=_TEXT, hue=HUES[method], tag=method)

    def _x(self, strings: int) -> float:
        first, last = self.sizes[0]["strings"], self.sizes[-1]["strings"]
        return _WIDTH * log(strings / first) / (log(last / first) or 1)

    def _y(self, ratio: float) -> float:
        return _HEIGHT * log(_TOP / ratio) / log(_TOP / self.bottom)

    def _axes(self) -> None:
        builder, panel = self.builder, self.panel
        for ratio in (ratio for ratio in _RATIOS if ratio >= self.bottom):
            y = self._y(ratio)
            builder.line(panel, [(0, y), (_WIDTH, y)], look="branch" if ratio == 1 else "soft")
            caption(builder, panel, -6, y, f"{ratio:.0%}", anchor="end", size=_TEXT)
        caption(builder, panel, _WIDTH, self._y(1) - 10, "plain list", anchor="end", size=_TEXT)
        for power, label in enumerate(_POWERS, 1):
            if self.sizes[0]["strings"] <= 10**power <= self.sizes[-1]["strings"]:
                x = self._x(10**power)
                builder.line(panel, [(x, 0), (x, _HEIGHT + 4)], look="soft")
                caption(builder, panel, x, _HEIGHT + 15, label, size=_TEXT)

    def _line(self, method: str, before: "Size", size: "Size") -> int:
        start, end = ((self._x(each["strings"]), self._y(ratios(each)[method])) for each in (before, size))
        points = _below_top(start, end), _below_top(end, start)
        return self.builder.line(self.panel, points, look="hidden", hue=HUES[method], tag=method)

    def show(self, index: int) -> list[int]:
        shares = ratios(self.sizes[index])
        for method, line in zip(HUES, self.lines[index], strict=False):
            if max(y for _, y in self.builder.shapes[line].points) > 0:
                self.builder.change(line, look="thick" if method in LZT else "strong")
        for method, box in self.legend.items():
            look = "strong" if shares[method] == min(shares.values()) else "plain"
            self.builder.change(box, text=f"{method} {shares[method]:.0%}", look=look)
        return [self.legend[LZT[0]]]


def _below_top(point: Point, other: Point) -> Point:
    """Move a line's end along it, down to the chart's top edge."""
    (x, y), (other_x, other_y) = point, other
    if y >= 0 or other_y <= 0:
        return x, max(y, 0)
    return x + (other_x - x) * y / (y - other_y), 0
