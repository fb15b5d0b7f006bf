"""Routes of straight lines, and curves along them."""

import math
from collections.abc import Sequence
from itertools import pairwise

from lzdict.scenes.model import Point

_ROUNDING = 0.45  # of a corner's radius: how far its control points lie from the corner


def along(route: Sequence[Point], t: float) -> Point:
    """Return the point at a share of a route's length."""
    left = t * sum(math.dist(a, b) for a, b in pairwise(route))
    for a, b in pairwise(route):
        length = math.dist(a, b)
        if left < length:
            return a[0] + (b[0] - a[0]) * left / length, a[1] + (b[1] - a[1]) * left / length
        left -= length
    return route[-1]


def rounded(corners: Sequence[Point], radius: float) -> tuple[Point, ...]:
    """Return the points of a curve that joins these by straight lines, with its corners rounded."""
    points = [corners[0]]
    for index, corner in enumerate(corners[1:-1], 1):
        enter, leave = (
            along([corner, other], min(radius / (math.dist(corner, other) or 1), 1 if other in corners[:1] else 0.5))
            for other in (corners[index - 1], corners[index + 1])
        )
        controls = (along([corner, end], _ROUNDING) for end in (enter, leave))
        points += [points[-1], enter, enter, *controls, leave]
    return (*points, points[-1], points[-1], corners[-1])
