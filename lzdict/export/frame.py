"""One step of a scene as something to draw, and the choice of steps for a document that cannot hold all."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from lzdict._text import terminal_text
from lzdict.scenes.model import Scene, SceneStep, Shape
from lzdict.scenes.motion import Sprite, marker_sprites
from lzdict.scenes.palette import Paint, paint

MAX_PDF_PAGES = 300
MAX_GIF_STEPS = 120

_BETWEEN_ISOLATES = re.compile("[^\u2066-\u2069]+")


@dataclass(frozen=True)
class Mark:
    """A shape that can be seen, with its index in the scene and its colours."""

    index: int
    shape: Shape
    paint: Paint

    @property
    def text(self) -> str:
        return printable(self.shape.text)


@dataclass(frozen=True)
class Frame:
    """``shapes`` are the scene's as they are at step ``number``, from 0."""

    scene: Scene
    number: int
    shapes: Sequence[Shape]
    theme: str

    @classmethod
    def at(cls, scene: Scene, step: int, theme: str = "light") -> "Frame":
        """Return the frame of a step; -1 is the last."""
        return cls(scene, range(len(scene.steps))[step], scene.shapes_at(step), theme)

    @property
    def step(self) -> SceneStep:
        return self.scene.steps[self.number]

    @property
    def position(self) -> str:
        return f"Step {self.number + 1} of {len(self.scene.steps)}"

    def marks(self, panel: int, among: Sequence[int] | None = None) -> list[Mark]:
        """Return what a panel shows, or those of it ``among`` some shapes, in drawing order: lines first."""
        lit = set(self.step.lit)
        marks = [
            Mark(index, shape, paint(shape.look, shape.hue, self.theme, index in lit))
            for index in (range(len(self.shapes)) if among is None else among)
            if (shape := self.shapes[index]).panel == panel and shape.look != "hidden"
        ]
        return sorted(marks, key=lambda mark: not mark.shape.points)

    def overlay(self, panel: int, sprites: Sequence[Sprite] | None = None) -> list[Mark]:
        """Return what lies above a panel's shapes: these sprites, or else the step's markers at rest."""
        marks = []
        for shape, opacity in marker_sprites(self.step.markers, self.shapes) if sprites is None else sprites:
            if shape.panel == panel and shape.look != "hidden":
                painted = paint(shape.look, shape.hue, self.theme)
                marks.append(Mark(-1, shape, replace(painted, opacity=painted.opacity * opacity)))
        return marks


def frames_of(scene: Scene, steps: Sequence[int], theme: str) -> Iterator[Frame]:
    """Yield the frames of some steps in ascending order. Each is valid until the next is asked for."""
    wanted = set(steps)
    for number, shapes in enumerate(scene.frames()):
        if number in wanted:
            yield Frame(scene, number, shapes, theme)


def choose_steps(scene: Scene, limit: int) -> list[int]:
    """Return at most ``limit`` steps: all, or those that finish the smallest piece of work that lets them fit.

    The first and the last step are always among them. If whole strings are still too many, they are thinned evenly.
    """
    last = len(scene.steps) - 1
    steps = list(range(last + 1))
    for level in sorted({step.level for step in scene.steps}):
        coarser = [number for number in steps if scene.steps[number].level >= level or number in (0, last)]
        if len(steps) <= limit or len(coarser) < limit // 4:
            break
        steps = coarser
    if len(steps) <= limit:
        return steps
    return [steps[round(index * (len(steps) - 1) / (limit - 1))] for index in range(limit)]


def printable(text: str) -> str:
    """Return text on one line, without the characters that XML, DOT or TeX cannot hold.

    The isolates that ``wording`` puts around right-to-left words stay, since they keep a sentence in order.
    """
    escaped = _BETWEEN_ISOLATES.sub(lambda run: terminal_text(run[0]), text)
    return escaped.replace("\ufffe", "\\ufffe").replace("\uffff", "\\uffff")
