"""A board: a scene whose first step asks and whose second answers, and the shapes that the learner can press."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from lzdict.lessons.exercises.model import Exercise
from lzdict.scenes.builder import SceneBuilder
from lzdict.scenes.model import Scene

Form = Literal["one", "each", "sequence"]
"""What the learner's picks are: one target, the state of each target, or some targets in order."""

Picks = Sequence[int]


class State(NamedTuple):
    """How a target looks, and what a screen reader calls that. Typing the ``text`` also chooses it."""

    name: str
    look: str
    text: str = ""


class Target(NamedTuple):
    """Pressing it goes to its next state. The first is the one that it is drawn in."""

    shape: int
    label: str
    states: tuple[State, ...]


@dataclass(frozen=True)
class Board:
    scene: Scene
    form: Form
    instruction: str
    targets: tuple[Target, ...]
    reply: Callable[[Picks], str]
    """Writes picks as the reply that the exercise judges."""
    slots: tuple[int, ...] = ()
    """For a sequence, the shapes that show what was picked."""


class BoardBuilder(SceneBuilder):
    """Draw what is given, ``ask``, change the drawing to the answer, and take the ``board``."""

    def __init__(self, exercise: Exercise, columns: Sequence[float] = (1,)) -> None:
        super().__init__(exercise.title, columns=columns)
        self.exercise = exercise
        self.targets: list[Target] = []

    def allow_folding(self, panel: int) -> None:
        """A board's trees stay whole, since any node may matter to the answer."""

    def target(self, shape: int, label: str, *states: State) -> None:
        self.amend(shape, pick=str(len(self.targets)), note=label, covers=None)
        self.targets.append(Target(shape, label, states))

    def ask(self, focus: int, context: Iterable[int] = ()) -> None:
        """Close the first step. The notes of all but the targets are taken away, since they can hold the answer."""
        for index, shape in enumerate(self.shapes):
            if not shape.pick:
                self.amend(index, note="", covers=None)
        self.step(self.exercise.marked_question, focus=focus, context=context)

    def board(
        self, form: Form, instruction: str, reply: Callable[[Picks], str], lit: Iterable[int], slots: Iterable[int] = ()
    ) -> Board:
        self.step(self.exercise.marked_solution, lit=lit)
        return Board(self.finish(), form, instruction, tuple(self.targets), reply, tuple(slots))
