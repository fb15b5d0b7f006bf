"""What the plots of size against time share: the grid, and finding room for the labels."""

import math
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from itertools import pairwise
from typing import TypeVar

from lzdict.display.axis import LogAxis
from lzdict.display.html import Html, element

_MOST_TICKS = 9
PLOT_WIDTH, PLOT_HEIGHT = 900, 460  # the plot's least size in style.css, in pixels
_LETTER_WIDTH, _LINE_HEIGHT, _MARK = 7.5, 15, 9
_LABEL_PLACES = [(side, lines) for lines in (0.0, -0.6, 0.6, -1.1, 1.1, -1.7, 1.7) for side in ("right", "left")]
_LABEL_PASSES = 3

Point = tuple[float, float]  # from the top left, as shares of the plot's width and height
Box = tuple[float, float, float, float]  # left, top, right and bottom, in pixels
LabelPlace = tuple[str, float]  # the side of its mark, and how many lines below it
_Key = TypeVar("_Key", bound=Hashable)


def grid(
    across: LogAxis, across_tick: Callable[[float], str], up: LogAxis, up_tick: Callable[[float], str]
) -> list[Html]:
    def line(kind: str, place: str, label: str) -> Html:
        return element("i", element("b", label), class_=kind, style=place)

    return [
        *(line("upright", f"left:{across.share(tick):.2%}", across_tick(tick)) for tick in across.ticks(_MOST_TICKS)),
        *(line("level", f"top:{1 - up.share(tick):.2%}", up_tick(tick)) for tick in up.ticks(_MOST_TICKS)),
    ]


def in_pixels(point: Point) -> Point:
    return point[0] * PLOT_WIDTH, point[1] * PLOT_HEIGHT


def label_html(text: str, place: LabelPlace) -> Html:
    side, lines = place
    return element("b", text, class_=side, style=f"top:{lines * _LINE_HEIGHT:.0f}px")


def label_places(
    points: Mapping[_Key, Point], texts: Mapping[_Key, str], lines: Iterable[Sequence[Point]]
) -> dict[_Key, LabelPlace]:
    """Give each label the place at which it covers the least of the marks, the lines and the other labels.

    An early choice may take the only good place of a later label, so each chooses again once all have a place.
    """
    pixels = {key: in_pixels(point) for key, point in points.items()}
    fixed = [(x - _MARK + 2, y - _MARK + 2, x + _MARK - 2, y + _MARK - 2) for x, y in pixels.values()]
    fixed += [box for line in lines for start, end in pairwise(map(in_pixels, line)) for box in _along(start, end)]
    fixed += [(-PLOT_WIDTH, 0, 0, PLOT_HEIGHT), (PLOT_WIDTH, 0, 2 * PLOT_WIDTH, PLOT_HEIGHT)]  # beside the plot
    labels: dict[_Key, LabelPlace] = {}
    for key in list(pixels) * _LABEL_PASSES:
        others = [_label_box(texts[other], *pixels[other], *place) for other, place in labels.items() if other != key]
        boxes = {place: _label_box(texts[key], *pixels[key], *place) for place in _LABEL_PLACES}
        covered = {place: sum(_shared_area(box, other) for other in fixed + others) for place, box in boxes.items()}
        labels[key] = min(covered, key=covered.__getitem__)
    return labels


def _along(start: Point, end: Point) -> Iterator[Box]:
    """Cover a straight line with boxes. A level or upright one needs only one."""
    (x, y), width, height = start, end[0] - start[0], end[1] - start[1]
    count = max(1, math.ceil(min(abs(width), abs(height)) / _MARK))
    for (x1, y1), (x2, y2) in pairwise((x + width * k / count, y + height * k / count) for k in range(count + 1)):
        yield min(x1, x2) - 1, min(y1, y2) - 1, max(x1, x2) + 1, max(y1, y2) + 1


def _label_box(name: str, x: float, y: float, side: str, lines: float) -> Box:
    width, top = len(name) * _LETTER_WIDTH, y + (lines - 0.5) * _LINE_HEIGHT
    left = x + _MARK if side == "right" else x - _MARK - width
    return left, top, left + width, top + _LINE_HEIGHT


def _shared_area(one: Box, other: Box) -> float:
    width, height = min(one[2], other[2]) - max(one[0], other[0]), min(one[3], other[3]) - max(one[1], other[1])
    return max(width, 0) * max(height, 0)
