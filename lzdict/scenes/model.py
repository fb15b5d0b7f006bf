"""A scene: shapes in fixed places, and steps that change how they look. It knows no algorithm and no browser."""

import math
import unicodedata
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import Any, Literal, NamedTuple

Point = tuple[float, float]
Side = Literal["around", "before", "after"]

LETTER, PHRASE, STRING, STAGE = range(4)
"""How large a piece of work a step completes. Jumping by one level also stops at all higher ones."""

GLYPH_WIDTH = 0.61
ARROW_LENGTH = 9.0


@dataclass(frozen=True)
class Shape:
    """Coordinates are pixels within the panel, with y downwards.

    A box or a disc is centred on (x, y), as is its text. A text sits at (x, y), vertically centred. A line joins its
    ``points``; a curve has a start and then three points per cubic Bézier piece. Both have their text at (x, y).
    """

    kind: Literal["box", "disc", "text", "line", "curve"]
    panel: int
    x: float
    y: float
    w: float = 0
    h: float = 0
    text: str = ""
    look: str = "plain"
    hue: int | None = None
    size: float = 15
    anchor: Literal["start", "middle", "end"] = "middle"
    points: tuple[Point, ...] = ()
    arrow: bool = False
    ends: tuple[int, int] | None = None
    """For an edge of a graph, the two shapes that it joins."""
    tag: str = ""
    """Pointing at this shape lights all shapes that have this tag, or have it among their ``echoes``."""
    echoes: tuple[str, ...] = ()
    note: str = ""
    """Shown while the shape is pointed at or picked."""
    covers: tuple[int, int] | None = None
    """A half-open range of shapes that light up with the note."""
    parent: int | None = None
    """For a node of a tree, the node above it."""
    rides: int | None = None
    """For a label beside a node of a tree, that node. It moves and folds with it."""
    pick: str = ""
    """If set, the shape is a button, and the player's ``pick`` event has this value."""

    def altered(self, **fields: Any) -> "Shape":
        """As ``dataclasses.replace``, but several times faster: a scene can have tens of thousands of shapes."""
        shape = object.__new__(Shape)
        object.__setattr__(shape, "__dict__", self.__dict__ | fields)
        return shape


@dataclass(frozen=True)
class Panel:
    """One drawing. Panels of one ``column`` are stacked, and share its height by ``grow``."""

    title: str
    width: float
    height: float
    column: int = 0
    grow: float = 1
    folds: bool = False
    """Whether it holds a tree, which the player may fold."""


class Change(NamedTuple):
    """The new state of a shape."""

    shape: int
    look: str
    hue: int | None
    text: str


class Motion(NamedTuple):
    """How a shape gets to its state in a step. The source can be in another panel.

    It can ``grow`` out of the source or ``travel`` from it, or appear once a copy of the source has come to ``merge``
    into it. With ``fall``, which has no source, the shape as it was drops away.
    """

    kind: Literal["grow", "travel", "merge", "fall"]
    shape: int
    source: int | None = None


class Marker(NamedTuple):
    """A token, cursor or range: a ring around some shapes of one panel, or a bar on one side of them.

    It slides from where the step before had a marker of this name. On its way it walks the edges of ``path``, each in
    the direction that leads to ``on[0]``.
    """

    name: str
    on: tuple[int, ...]
    path: tuple[int, ...] = ()
    side: Side = "around"


class TextPiece(NamedTuple):
    """A piece of a sentence. Its kind is "phrase", "vector", "term", "pointer", "hint", or empty for prose.

    Pointing at a piece with a ``tag`` lights the shapes that have this tag, or have it among their ``echoes``.
    """

    text: str
    kind: str = ""
    hue: int | None = None
    tag: str = ""


@dataclass(frozen=True)
class SceneStep:
    """``changes`` last; all else holds for this step only. Each panel scrolls to the last of its lit shapes."""

    sentence: str
    line: int | None = None
    level: int = STAGE
    changes: tuple[Change, ...] = ()
    lit: tuple[int, ...] = ()
    facts: tuple[tuple[str, str], ...] = ()
    event: Any = None
    """The step of the reference that this one shows."""
    motions: tuple[Motion, ...] = ()
    markers: tuple[Marker, ...] = ()
    focus: int | None = None
    """The shape that the sentence is about, if that is not the last lit one."""
    context: tuple[int, ...] = ()
    """Shapes to keep in view without lighting them."""
    marked: tuple[TextPiece, ...] = ()
    details: tuple["SceneStep", ...] = ()
    """Steps that unfold from this one on request. Their changes end with the last of them."""
    details_title: str = ""

    @property
    def main(self) -> int | None:
        """The shape that is in view whatever the screen."""
        return self.focus if self.focus is not None else next(reversed(self.lit or self.context), None)

    @property
    def parts(self) -> tuple[TextPiece, ...]:
        """The sentence in pieces. One that was replaced after it was marked is all prose."""
        return (
            self.marked if "".join(part.text for part in self.marked) == self.sentence else (TextPiece(self.sentence),)
        )

    @property
    def static_sentence(self) -> str:
        """The sentence without the hints that hold only in the player."""
        return "".join(part.text for part in self.parts if part.kind != "hint")


class Slider(NamedTuple):
    """What a scene's steps stand for, if they are the values of a setting and not moments in time."""

    name: str
    values: tuple[str, ...]


@dataclass(frozen=True, eq=False)
class Scene:
    """A shape is known by its index. Shapes are drawn in order, lines and curves first. There is at least one step."""

    title: str
    panels: tuple[Panel, ...]
    shapes: tuple[Shape, ...]
    steps: tuple[SceneStep, ...]
    code: tuple[str, ...] = ()
    columns: tuple[float, ...] = (1,)
    """The columns' shares of the width."""
    levels: tuple[str, ...] = ("letter", "phrase", "string", "stage")
    slider: Slider | None = None

    def frames(self) -> Iterator[list[Shape]]:
        """Yield all shapes as they are at each step in turn. The list is reused."""
        shapes = list(self.shapes)
        for step in self.steps:
            for shape, look, hue, text in step.changes:
                shapes[shape] = shapes[shape].altered(look=look, hue=hue, text=text)
            yield shapes

    def shapes_at(self, step: int) -> list[Shape]:
        """Return all shapes, hidden ones too, as they are at a step; -1 is the last."""
        wanted = range(len(self.steps))[step]
        return next(shapes for index, shapes in enumerate(self.frames()) if index == wanted)

    def unfolded(self) -> "Scene":
        """Return the scene with every detail as a step of its own."""
        steps: list[SceneStep] = []
        undo: dict[int, Change] = {}
        for step, shapes in zip(self.steps, self.frames(), strict=True):
            changes = undo | {change.shape: change for change in step.changes}
            steps += [replace(step, changes=tuple(changes.values()), details=()), *step.details]
            touched = (change.shape for detail in step.details for change in detail.changes)
            undo = {i: Change(i, shapes[i].look, shapes[i].hue, shapes[i].text) for i in touched}
        return replace(self, steps=tuple(steps))

    def find(self, wanted: Callable[[Any], bool], default: int = 0) -> int:
        """Return the first step whose event is ``wanted``."""
        return next((i for i, step in enumerate(self.steps) if step.event is not None and wanted(step.event)), default)


def text_width(text: str, size: float) -> float:
    """Estimate the width of a text in the drawings' fixed-width font."""
    if text.isascii():
        return size * GLYPH_WIDTH * len(text)
    return size * sum(1.0 if unicodedata.east_asian_width(letter) in "WF" else GLYPH_WIDTH for letter in text)


def arrow_head(shape: Shape) -> tuple[Point, Point, Point]:
    """Return the triangle at the end of a line or curve."""
    (x0, y0), (x, y) = shape.points[-2:]
    angle = math.atan2(y - y0, x - x0)
    left, right = (
        (x - ARROW_LENGTH * math.cos(angle + turn), y - ARROW_LENGTH * math.sin(angle + turn)) for turn in (-0.4, 0.4)
    )
    return (x, y), left, right


def bounds(shape: Shape) -> tuple[float, float, float, float]:
    """Return the left, top, right and bottom of a shape."""
    if shape.points:
        xs, ys = zip(*shape.points, strict=True)
        return min(xs), min(ys), max(xs), max(ys)
    if shape.kind == "text":
        width = max(shape.w, text_width(shape.text, shape.size))
        left = shape.x - width * {"start": 0, "middle": 0.5, "end": 1}[shape.anchor]
        return left, shape.y - shape.size / 2, left + width, shape.y + shape.size / 2
    return shape.x - shape.w / 2, shape.y - shape.h / 2, shape.x + shape.w / 2, shape.y + shape.h / 2
