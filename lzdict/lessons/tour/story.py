"""A story is a scene that is told in beats. Each beat changes one thing in the picture, and has one short text."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import count
from typing import Literal, NamedTuple
from zlib import crc32

from lzdict.lessons.tour.sizes import Built
from lzdict.reference.steps import Text
from lzdict.scenes.builder import SceneBuilder
from lzdict.scenes.model import Scene
from lzdict.scenes.sentences import chip, plain, pointer
from lzdict.scenes.wording import LONGEST_PARSE, isolated, shown

MapPart = Literal["strings", "trie", "parses", "arrays", "all"]


class Choice(NamedTuple):
    """An answer to a question. A wrong one has ``feedback``, which says why it is wrong."""

    text: str
    feedback: str = ""


@dataclass(frozen=True)
class Beat:
    """What a step of a story has besides its picture and text. The beat after one with ``choices`` has the answer."""

    part: MapPart
    built: Built
    choices: tuple[Choice, ...] = ()


@dataclass(frozen=True)
class Story:
    """There is one beat for each step of the scene."""

    scene: Scene
    beats: tuple[Beat, ...]


class Teller(SceneBuilder):
    """Builds a story. ``part`` is what the map lights and ``built`` what it counts, from the next beat on."""

    def __init__(self, title: str, part: MapPart, built: Built, columns: Sequence[float] = (1,)) -> None:
        super().__init__(title, columns=columns)
        self.part, self.built = part, built
        self._beats: list[Beat] = []
        self._tags = count()

    def cite(self, string: Text, shapes: Iterable[int] = (), hue: int | None = None) -> str:
        """Return a string or a phrase for a text. Pointing at it there lights the shapes."""
        return chip(isolated(shown(string)), hue, self._tag(shapes))

    def point(self, words: str, shapes: Iterable[int]) -> str:
        """Return words for a text. Pointing at them there lights the shapes."""
        return pointer(words, self._tag(shapes))

    def _tag(self, shapes: Iterable[int]) -> str:
        shapes, tag = list(shapes), f"said-{next(self._tags)}"
        for shape in shapes:
            self.amend(shape, echoes=(*self.shapes[shape].echoes, tag))
        return tag if shapes else ""

    def tell(self, text: str, lit: Iterable[int] = (), context: Iterable[int] = ()) -> None:
        """Close a beat."""
        self.step(text, lit=lit, context=context)
        self._beats.append(Beat(self.part, self.built))

    def ask(self, text: str, right: str, wrong: Iterable[Choice], lit: Iterable[int] = ()) -> None:
        """Close a beat that is a question. With some words, two mistakes give one answer, or even the right one."""
        self.step(text, lit=lit)
        distinct = {plain(choice.text): choice for choice in [*wrong, Choice(right)]}
        choices = [distinct[text] for text in sorted(distinct, key=lambda text: crc32(text.encode()))]
        self._beats.append(Beat(self.part, self.built, tuple(choices)))

    def later(self, *shapes: int) -> list[int]:
        """Hide shapes from the start, until ``show`` is called."""
        for shape in shapes:
            self.amend(shape, look="hidden")
        return list(shapes)

    def show(self, shapes: Iterable[int], look: str = "plain") -> list[int]:
        """Let shapes appear from the next beat on, and return them."""
        shapes = list(shapes)
        self.change(shapes, look=look)
        return shapes

    def appearing(self, *shapes: int, look: str = "plain") -> list[int]:
        """Let shapes that have just been placed appear only from the next beat on."""
        return self.show(self.later(*shapes), look)

    def story(self) -> Story:
        return Story(self.finish(), tuple(self._beats))


def cuts(pieces: Sequence[Text], hues: Sequence[int | None] = ()) -> str:
    """Return a string's pieces for a text, with a bar at each cut."""
    hues = hues or [None] * len(pieces)
    first = zip(pieces[:LONGEST_PARSE], hues, strict=False)
    more = "|…" if len(pieces) > LONGEST_PARSE else ""
    return "|".join(chip(isolated(shown(piece)), hue) for piece, hue in first) + more
