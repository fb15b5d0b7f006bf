"""The tour's outline: chapters have stops, and a stop has one or more parts, each a story."""

from collections.abc import Callable, Mapping
from dataclasses import KW_ONLY, dataclass, field, replace
from functools import lru_cache
from typing import NamedTuple

from lzdict.lessons.tour.story import Story
from lzdict.scenes.examples import EXAMPLES
from lzdict.scenes.model import Scene
from lzdict.scenes.word_set import WordSet
from lzdict.scenes.wording import primed_names


class Told(NamedTuple):
    """A story and its words. They are ``borrowed`` if the visitor's words do not show what it is about."""

    story: Story
    words: WordSet
    borrowed: bool


@dataclass(frozen=True)
class Part:
    """``tell`` returns None for words that show nothing, and the ``example`` then stands in.

    ``every_step`` draws the same idea for the full player, in which a link's ``step`` counts. It takes the visitor's
    words, unless the idea is ``rare`` and they lack it. A part with a ``side_trip`` title is off the main path.
    """

    name: str
    tell: Callable[[WordSet], Story | None]
    every_step: Callable[[WordSet], Scene] | None = None
    _: KW_ONLY
    example: str = "paper"
    rare: bool = False
    side_trip: str = ""
    small_print: str = ""
    """What the full player says about its picture."""

    def told(self, words: WordSet) -> Told:
        return _told(self, words)

    def full_scene(self, words: WordSet) -> Scene | None:
        if self.every_step is None:
            return None
        return self.every_step(words if any(words.words) and not self.rare else self.told(words).words)


def without_empty(words: WordSet) -> WordSet:
    """The empty string has no phrases. It is a special case everywhere, which the tour spares its reader."""
    return replace(words, words=tuple(filter(None, words.words)))


@lru_cache(maxsize=128)
def _told(part: Part, words: WordSet) -> Told:
    words = without_empty(words)
    if words.words and (story := part.tell(words)):
        return Told(story, words, borrowed=False)
    example = WordSet(EXAMPLES[part.example].words)
    with primed_names():
        story = part.tell(example)
    assert story is not None, part
    return Told(story, example, borrowed=True)


@dataclass(frozen=True)
class Onward:
    """A link to another page, for the same words."""

    label: str
    page: str
    options: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Stop:
    """The URL names a part other than the first by ``parameter``. ``onward`` links stand under its last beat."""

    title: str
    parts: tuple[Part, ...]
    onward: tuple[Onward, ...] = ()
    parameter: str = "part"
    appendix: str = ""
    """HTML to show under the stop."""
