"""What an exercise is. Nothing here knows a browser: a reply is a text, and so is everything that is shown."""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import ClassVar, NamedTuple

from lzdict._text import visible
from lzdict.lessons import links
from lzdict.reference.steps import Step, Text
from lzdict.reference.trie import letters
from lzdict.scenes.model import Scene
from lzdict.scenes.sentences import parts_of
from lzdict.scenes.stages import scene_for
from lzdict.scenes.word_set import WordSet
from lzdict.scenes.wording import glyph, shown

Fact = tuple[Hashable, ...]
"""Something that a worksheet can say. Its first item names its kind, as in ``("bits", "10010")``."""


class Given(NamedTuple):
    """A row of what the student needs to know. Each item may have an index or a name under it."""

    label: str
    items: Sequence[str]
    indexes: Sequence[object] = ()


@dataclass(frozen=True)
class Place:
    """The step of a teaching page that shows an event; without one, the page's last step."""

    page: str
    words: WordSet
    event: Step | None
    options: Mapping[str, str | int] = field(default_factory=dict)

    @property
    def scene(self) -> Scene:
        return scene_for(self.page, self.words, **self.options)

    @property
    def step(self) -> int:
        return self.scene.find(lambda event: event == self.event, default=len(self.scene.steps) - 1)

    @property
    def link(self) -> str:
        return links.link(self.page, self.words, self.step, **self.options)


class Verdict(NamedTuple):
    right: bool
    reason: str
    """Why a right reply is right, or a hint for a wrong one."""
    place: Place


class Unreadable(ValueError):
    """The reply is not of the kind that was asked for. It counts neither as right nor as wrong."""


class Exercise(ABC):
    title: ClassVar[str]
    hint: ClassVar[str] = "Your answer"

    words: WordSet
    marked_question: str
    """For a scene, with the names of phrases and arrays marked as ``sentences`` does."""
    answer: str
    """A right reply."""
    marked_solution: str
    """Why it is right."""
    place: Place
    """Where the answer shows."""
    choices: Sequence[str] = ()
    draft: str = ""
    easy: bool = False
    """Too easy to be drawn while there are others."""
    forced: bool = False
    """Only one reply is still possible, so a class has nothing to vote on."""

    @property
    def question(self) -> str:
        return _unmarked(self.marked_question)

    @property
    def solution(self) -> str:
        return _unmarked(self.marked_solution)

    @classmethod
    @abstractmethod
    def every(cls, words: WordSet) -> Sequence["Exercise"]:
        """Return all questions of this kind about the words, in the order in which the algorithm meets them."""

    @abstractmethod
    def givens(self) -> list[Given]: ...

    @abstractmethod
    def fault(self, reply: str) -> str:
        """Return a hint at what is wrong with a reply, or "" if nothing is."""

    def facts_asked(self) -> set[Fact]:
        """Return what would give the answer away, if another question on the same sheet stated it."""
        return set()

    def facts_stated(self) -> set[Fact]:
        """Return what the question and its givens state, and another question could ask for."""
        return set()

    def judge(self, reply: str) -> Verdict:
        fault = self.fault(reply)
        return Verdict(not fault, fault or self.solution, self.place)


def _unmarked(sentence: str) -> str:
    return "".join(part.text for part in parts_of(sentence))


def spelled(text: Text) -> str:
    """Return a string in full, letter by letter as the drawings write it. It has no white space."""
    return "".join(map(glyph, letters(text)))


def listed(texts: Iterable[Text]) -> list[str]:
    return [spelled(text) or "(empty)" for text in texts]


def in_full(label: str, text: Text) -> list[Given]:
    """Return a row with the whole of a string that a sentence cuts short, or no row."""
    return [Given(label, [spelled(text)])] if shown(text) != visible(text) else []


def read_number(reply: str) -> int:
    digits = reply.strip()
    if not (digits.isdecimal() and len(digits) < 10):
        raise Unreadable("Type a whole number, such as 3.")
    return int(digits)
