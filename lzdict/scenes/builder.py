"""Assemble a scene: place shapes, then alternate between changing them and closing a step."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

from lzdict.scenes.model import (
    STAGE,
    Change,
    Marker,
    Motion,
    Panel,
    Point,
    Scene,
    SceneStep,
    Shape,
    Side,
    bounds,
    text_width,
)
from lzdict.scenes.sentences import parts_of

MARGIN = 12
CELL = 26
TEXT_SIZE = 15
COLUMN_WIDTHS = 280, 900
_MOST_FOLDED = 480  # a tree that can fold needs no more


class SceneBuilder:
    """Methods that place a shape return its index, and pass keywords on to ``Shape``. Coordinates can be negative."""

    def __init__(self, title: str, code: Sequence[str] = (), columns: Sequence[float] = (1,)) -> None:
        self.title, self.code, self.columns = title, tuple(code), tuple(columns)
        self.shapes: list[Shape] = []
        self.facts: dict[str, object] = {}
        """Figures shown beside the drawing; each step takes a copy."""
        self._panels: list[Panel] = []
        self._steps: list[SceneStep] = []
        self._state: dict[int, Change] = {}
        self._pending: dict[int, Change] = {}
        self._motions: list[Motion] = []
        self._markers: dict[str, Marker] = {}

    def panel(self, title: str, column: int = 0, grow: float = 1) -> int:
        self._panels.append(Panel(title, 0, 0, column, grow))
        return len(self._panels) - 1

    def allow_folding(self, panel: int) -> None:
        self._panels[panel] = replace(self._panels[panel], folds=True)

    def add(self, shape: Shape) -> int:
        self.shapes.append(shape)
        return len(self.shapes) - 1

    def box(self, panel: int, x: float, y: float, text: str = "", w: float = CELL, h: float = CELL, **more: Any) -> int:
        """Place a box by its centre. Its text shrinks to fit."""
        more.setdefault("size", _fitting_size(text, w))
        return self.add(Shape("box", panel, x, y, w, h, text, **more))

    def disc(self, panel: int, x: float, y: float, text: str = "", w: float = CELL, **more: Any) -> int:
        more.setdefault("size", _fitting_size(text, w - 3))
        return self.add(Shape("disc", panel, x, y, w, w, text, **more))

    def text(self, panel: int, x: float, y: float, text: str, **more: Any) -> int:
        return self.add(Shape("text", panel, x, y, text=text, **more))

    def line(self, panel: int, points: Sequence[Point], *, curved: bool = False, **more: Any) -> int:
        """Place a line or a curve. Its text, if any, is midway between its ends unless ``x`` and ``y`` are given."""
        more.setdefault("x", (points[0][0] + points[-1][0]) / 2)
        more.setdefault("y", (points[0][1] + points[-1][1]) / 2)
        return self.add(Shape("curve" if curved else "line", panel, points=tuple(points), **more))

    def amend(self, shape: int, **fields: Any) -> None:
        """Alter a shape as it was placed, for all steps."""
        self.shapes[shape] = self.shapes[shape].altered(**fields)

    def change(self, shapes: int | Iterable[int], **state: Any) -> None:
        """From the next step on, give shapes another ``look``, ``hue`` or ``text``."""
        for index in _each(shapes):
            _, look, hue, text = before = self._state.get(index) or self._as_placed(index)
            after = Change(index, state.get("look", look), state.get("hue", hue), state.get("text", text))
            if after != before:
                self._state[index] = self._pending[index] = after

    def grow(self, shapes: int | Iterable[int], source: int) -> None:
        """In the next step, let shapes grow out of another."""
        self._motions += (Motion("grow", shape, source) for shape in _each(shapes))

    def travel(self, shape: int, source: int) -> None:
        """In the next step, let a shape come from where another is."""
        self._motions.append(Motion("travel", shape, source))

    def merge(self, shape: int, source: int) -> None:
        """In the next step, let a copy of ``source`` fly to a shape, and turn into it."""
        self._motions.append(Motion("merge", shape, source))

    def fall(self, shapes: int | Iterable[int]) -> None:
        """In the next step, let shapes drop away. Give them the look that stays behind with ``change``."""
        self._motions += (Motion("fall", shape) for shape in _each(shapes))

    def mark(self, name: str, on: int | Iterable[int], path: Iterable[int] = (), side: Side = "around") -> None:
        """In the next step only, show a ``Marker``."""
        self._markers[name] = Marker(name, _each(on), tuple(path), side)

    def hold_still(self) -> None:
        """Drop the motions and markers that were declared for the next step."""
        self._motions, self._markers = [], {}

    def step(
        self,
        sentence: str,
        line: int | None = None,
        level: int = STAGE,
        lit: Iterable[int] = (),
        event: Any = None,
        *,
        focus: int | None = None,
        context: Iterable[int] = (),
    ) -> None:
        """Close a step with the changes made since the last one. ``line`` is an index into the pseudocode."""
        parts = parts_of(sentence)
        step = SceneStep(
            "".join([part.text for part in parts]),
            line,
            level,
            tuple(self._pending.values()),
            tuple(lit),
            tuple([(name, str(value)) for name, value in self.facts.items()]),
            event,
            tuple(self._motions),
            tuple(self._markers.values()),
            focus,
            tuple(context),
            parts,
        )
        self._steps.append(step)
        self._pending = {}
        self.hold_still()

    @contextmanager
    def details(self, title: str = "Show how") -> Iterator[None]:
        """Make the steps of this block unfold from the one just closed. Their changes end with the block."""
        steps, state, facts = self._steps, dict(self._state), dict(self.facts)
        self._steps = []
        yield
        steps[-1] = replace(steps[-1], details=tuple(self._steps), details_title=title)
        self._steps, self._state, self.facts, self._pending = steps, state, facts, {}

    def finish(self, levels: Sequence[str] = Scene.levels, preview: str = "") -> Scene:
        """Fit each panel around its shapes.

        ``levels`` names the sizes of jump. With a ``preview`` sentence, an added first step shows the final picture.
        """
        frames = [self._frame(panel) for panel in range(len(self._panels))]
        panels = (replace(p, width=w, height=h) for p, (_, _, w, h) in zip(self._panels, frames, strict=True))
        shapes = (_moved(shape, *frames[shape.panel][:2]) for shape in self.shapes)
        steps = tuple(self._previewed(preview) if preview else self._steps)
        return Scene(self.title, tuple(panels), tuple(shapes), steps, self.code, self.columns, tuple(levels))

    def _as_placed(self, index: int) -> Change:
        shape = self.shapes[index]
        return Change(index, shape.look, shape.hue, shape.text)

    def _previewed(self, sentence: str) -> list[SceneStep]:
        first, *rest = self._steps
        reset = {index: self._as_placed(index) for index in self._state} | {c.shape: c for c in first.changes}
        self._pending = dict(self._state)
        self.step(sentence, context=first.context)
        preview = self._steps.pop()
        return [preview, replace(first, changes=tuple(reset.values())), *rest]

    def _frame(self, panel: int) -> tuple[float, float, float, float]:
        """Return the shift that brings a panel's shapes inside its margins, and its width and height."""
        boxes = [bounds(shape) for shape in self.shapes if shape.panel == panel] or [(0, 0, 0, 0)]
        lefts, tops, rights, bottoms = zip(*boxes, strict=True)
        dx, dy = MARGIN - min(lefts), MARGIN - min(tops)
        return dx, dy, round(max(rights) + dx + MARGIN), round(max(bottoms) + dy + MARGIN)


def sharing_width(scene: Scene) -> Scene:
    """Let the columns share the width as their drawings do, within bounds. Each column must have one panel."""
    least, most = COLUMN_WIDTHS
    widths = (min(max(panel.width, least), _MOST_FOLDED if panel.folds else most) for panel in scene.panels)
    return replace(scene, columns=tuple(widths))


def _each(shapes: int | Iterable[int]) -> tuple[int, ...]:
    return (shapes,) if isinstance(shapes, int) else tuple(shapes)


def _fitting_size(text: str, width: float) -> float:
    needed = text_width(text, TEXT_SIZE)
    return TEXT_SIZE if needed <= width - 4 or not text else round(TEXT_SIZE * (width - 4) / needed, 1)


def _moved(shape: Shape, dx: float, dy: float) -> Shape:
    points = tuple([(round(x + dx, 1), round(y + dy, 1)) for x, y in shape.points])
    return shape.altered(x=round(shape.x + dx, 1), y=round(shape.y + dy, 1), points=points)
