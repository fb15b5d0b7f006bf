"""A stop of the tour has a text and parts. A part is a scene with key steps for a clicker, or a question."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import NamedTuple

from lzdict.lessons import links
from lzdict.lessons.exercises.boards import board_of
from lzdict.lessons.exercises.kinds import KINDS, MOST_WORDS
from lzdict.lessons.exercises.model import Exercise
from lzdict.lessons.exercises.questions import possible_picks
from lzdict.reference.dictionary import ReferenceDictionary
from lzdict.reference.steps import Step
from lzdict.scenes.examples import EXAMPLES
from lzdict.scenes.model import STAGE, STRING, Scene
from lzdict.scenes.recording import record
from lzdict.scenes.stages import scene_for
from lzdict.scenes.word_set import WordSet

Wanted = Callable[[Step, ReferenceDictionary], bool]
Options = Mapping[str, str | int]

LAST = -1
"""As a key step or an opening, the last."""


class View(NamedTuple):
    """A part for some words. It opens at ``step``, and a clicker visits the ``keys``."""

    words: WordSet
    scene: Scene
    step: int
    keys: Sequence[int]
    link: str = ""
    exercise: Exercise | None = None


@dataclass(frozen=True)
class Part(ABC):
    """Its ``task`` replaces the stop's. A clicker passes by a ``side_trip``.

    Words that show nothing give way to the ``example``.
    """

    name: str
    label: str
    _: KW_ONLY
    task: str = ""
    side_trip: bool = False
    example: str = "paper"

    def view(self, words: WordSet) -> View:
        view = (self._view(words) if any(words.words) else None) or self._view(WordSet(EXAMPLES[self.example].words))
        assert view is not None, self
        return view

    @abstractmethod
    def _view(self, words: WordSet) -> View | None: ...


@dataclass(frozen=True)
class Stepped(Part):
    """A teaching page's scene, which opens at the first step that is ``wanted``, and ``then`` goes to later ones.

    With a ``run_up``, a clicker starts where that step's string does.
    """

    page: str
    options: Options = field(default_factory=dict)
    wanted: Wanted | None = None
    then: tuple[Wanted | int, ...] = ()
    run_up: bool = False
    choose: Callable[[WordSet], Options] | None = None
    """Gives the options that depend on the words."""

    def _view(self, words: WordSet) -> View | None:
        options = {**self.options, **(self.choose(words) if self.choose else {})}
        scene = scene_for(self.page, words, **options)
        opening = _next_step(scene, words, self.wanted, after=-1) if self.wanted else 0
        if opening is None:
            return None
        starts = [step for step in range(opening) if self.run_up and scene.steps[step].level >= STRING]
        keys = [*starts[-1:], opening]
        for wanted in self.then:
            step = (
                range(len(scene.steps))[wanted]
                if isinstance(wanted, int)
                else _next_step(scene, words, wanted, keys[-1])
            )
            keys += [step] if step is not None and step > keys[-1] else []
        return View(words, scene, opening, keys, links.link(self.page, words, opening, **options))


def _next_step(scene: Scene, words: WordSet, wanted: Wanted, after: int) -> int | None:
    result, later = record(words).result, list(enumerate(scene.steps))[after + 1 :]
    return next((number for number, step in later if step.event is not None and wanted(step.event, result)), None)


def every_step(scene: Scene) -> Sequence[int]:
    return range(len(scene.steps))


def main_steps(scene: Scene) -> Sequence[int]:
    return [number for number, step in enumerate(scene.steps) if step.level == STAGE]


@dataclass(frozen=True)
class Drawn(Part):
    """Any other scene. ``keys`` chooses the steps that a clicker visits, and it may have a ``page`` of its own."""

    draw: Callable[[WordSet], Scene]
    keys: Callable[[Scene], Sequence[int]] = every_step
    page: str = ""
    options: Options = field(default_factory=dict)
    opening: int = 0
    """Which of the key steps it opens at."""

    def _view(self, words: WordSet) -> View:
        keys = self.keys(scene := self.draw(words))
        return View(
            words, scene, keys[self.opening], keys, self.page and links.link(self.page, words, 0, **self.options)
        )


@dataclass(frozen=True)
class Asked(Part):
    """An exercise whose verdicts can all be prepared, so that it works offline. A clicker reveals its answer."""

    kind: str
    _: KW_ONLY
    task: str = "Answer on the drawing. A miss gets a hint."

    def _view(self, words: WordSet) -> View | None:
        if len(words.words) > MOST_WORDS:
            return None
        found = [each for each in KINDS[self.kind].every(words) if not (each.easy or each.forced)]
        for exercise in found[len(found) // 2 :]:  # The stop itself has shown the early ones.
            if possible_picks(board := board_of(exercise)):
                return View(words, board.scene, 0, (0, 1), exercise=exercise)
        return None


@dataclass(frozen=True)
class Onward:
    """A link to another page, for the same words."""

    label: str
    page: str
    options: Options = field(default_factory=dict)


@dataclass(frozen=True)
class Stop:
    """``point`` is what a class should take from it. The URL names a part other than the first by ``parameter``."""

    title: str
    point: str
    text: tuple[str, ...]
    task: str
    parts: tuple[Part, ...]
    onward: tuple[Onward, ...] = ()
    parameter: str = "part"
    appendix: str = ""
    """HTML to show under the stop."""
