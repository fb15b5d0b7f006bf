"""A scene's picture on the way from one step to the next, for exports. The player's motion.js draws the same."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from lzdict.scenes.curves import along, rounded
from lzdict.scenes.model import Marker, Motion, Point, Scene, Shape, bounds

MARKER_GAP = 4
FALL = 46
MERGED_SCALE = 0.5

Convert = Callable[[Point, int, int], Point]
"""Takes a point, its panel and another panel, and returns the same place on the page in the other's coordinates."""


class Sprite(NamedTuple):
    """A shape to draw above all others. It is in its panel's coordinates, but may lie outside the panel."""

    shape: Shape
    opacity: float = 1.0


class Moment(NamedTuple):
    """All shapes, with those hidden that are on their way, and the sprites."""

    shapes: list[Shape]
    sprites: list[Sprite]


class _Frame(NamedTuple):
    x: float
    y: float
    w: float
    h: float
    radius: float


def between(scene: Scene, step: int, progress: float, convert: Convert | None = None) -> Moment:
    """Return the picture at ``progress``, from 0 to 1, of the way into a step. At 1 the sprites are just its markers.

    Without ``convert``, what would come from another panel fades in where it belongs.
    """
    now, shapes = scene.steps[step], scene.shapes_at(step)
    if progress >= 1 or step == 0:
        return Moment(shapes, marker_sprites(now.markers, shapes))
    t, before = progress * progress * (3 - 2 * progress), scene.shapes_at(step - 1)
    earlier = {marker.name: marker for marker in scene.steps[step - 1].markers}
    sprites = [_sprite(motion, before, shapes, t, convert) for motion in now.motions]
    sprites += [_sliding(marker, earlier.get(marker.name), shapes, t) for marker in now.markers]
    for motion in now.motions:
        if motion.kind != "fall":
            shapes[motion.shape] = shapes[motion.shape].altered(look="hidden")
    return Moment(shapes, sprites)


def marker_sprites(markers: Sequence[Marker], shapes: Sequence[Shape]) -> list[Sprite]:
    """Return a step's markers at rest, as closed curves."""
    return [Sprite(_outline(_frame(marker, shapes), shapes[marker.on[0]].panel)) for marker in markers]


def _sprite(motion: Motion, before: list[Shape], after: list[Shape], t: float, convert: Convert | None) -> Sprite:
    shape = after[motion.shape]
    if motion.source is None:
        return Sprite(_placed(before[motion.shape], (shape.x, shape.y + FALL * t * t), 1), 1 - t)
    source = after[motion.source]
    start = (source.x, source.y)
    if source.panel != shape.panel:
        if convert is None:
            return Sprite(shape, t)
        start = convert(start, source.panel, shape.panel)
    at = along([start, (shape.x, shape.y)], t)
    if motion.kind == "merge":
        return Sprite(_placed(source.altered(panel=shape.panel, look="plain"), at, 1 - t * (1 - MERGED_SCALE)))
    return Sprite(_placed(shape, at, max(t, 0.01) if motion.kind == "grow" else 1))


def _placed(shape: Shape, at: Point, scale: float) -> Shape:
    points = tuple((at[0] + (x - shape.x) * scale, at[1] + (y - shape.y) * scale) for x, y in shape.points)
    return shape.altered(x=at[0], y=at[1], w=shape.w * scale, h=shape.h * scale, size=shape.size * scale, points=points)


def _sliding(marker: Marker, earlier: Marker | None, shapes: Sequence[Shape], t: float) -> Sprite:
    panel, end = shapes[marker.on[0]].panel, _frame(marker, shapes)
    start = _frame(earlier, shapes) if earlier and shapes[earlier.on[0]].panel == panel else None
    route = [*([start[:2]] if start else []), *reversed(list(_way_back(marker, shapes))), end[:2]]
    w, h, radius = (a + (b - a) * t for a, b in zip((start or end)[2:], end[2:], strict=True))
    return Sprite(_outline(_Frame(*along(route, t), w, h, radius), panel), 1 if len(route) > 1 else t)


def _way_back(marker: Marker, shapes: Sequence[Shape]) -> Iterator[Point]:
    """Yield the points of a marker's path from its end to its start. An edge can be walked in either direction."""
    node = marker.on[0]
    for edge in (shapes[index] for index in reversed(marker.path)):
        assert edge.ends is not None
        forwards = edge.ends[1] == node
        node = edge.ends[0 if forwards else 1]
        yield from edge.points[::-1] if forwards else edge.points
        yield shapes[node].x, shapes[node].y


def _frame(marker: Marker, shapes: Sequence[Shape]) -> _Frame:
    lefts, tops, rights, bottoms = zip(*(bounds(shapes[index]) for index in marker.on), strict=True)
    left, right = min(lefts) - MARKER_GAP, max(rights) + MARKER_GAP
    y, h = (min(tops) + max(bottoms)) / 2, max(bottoms) - min(tops) + 2 * MARKER_GAP
    if marker.side != "around":
        return _Frame(left + 1 if marker.side == "before" else right - 1, y, 2, h, 1)
    round_ = len(marker.on) == 1 and shapes[marker.on[0]].kind == "disc"
    return _Frame((left + right) / 2, y, right - left, h, h / 2 if round_ else 2 * MARKER_GAP - 1)


def _outline(frame: _Frame, panel: int) -> Shape:
    x, y, w, h, radius = frame
    corners = [(x + w / 2, y - h / 2), (x + w / 2, y + h / 2), (x - w / 2, y + h / 2), (x - w / 2, y - h / 2)]
    top = (x, y - h / 2)
    return Shape("curve", panel, x, y, look="token", points=rounded([top, *corners, top], radius))
