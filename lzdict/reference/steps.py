"""The typed, frozen steps that the reference passes to ``on_step``.

``word`` is an index into the dictionary's ``words``, ``node`` a node of the trie at hand (the root is 0), and
``phrase`` a phrase's number in sorted order. Positions count from 0 and ranges are half-open. ``order`` is -1, 0 or 1
as the thing sought is smaller than, equal to or larger than the thing that it was compared with.

The steps of building, lookup and access are public: docs/steps.md lists them. Their names and fields must stay.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, dataclass_transform

Text = Any
"""A string, a phrase or one letter: ``str`` in a dictionary of characters, and ``bytes`` in one of bytes."""

Parse = tuple[int, ...]
"""A string in the phrase alphabet."""


@dataclass_transform(frozen_default=True)
class Step:
    """Base of all steps. Every subclass is a frozen dataclass."""

    def __init_subclass__(cls) -> None:
        dataclass(frozen=True)(cls)


Hook = Callable[[Step], object]


def ignore(step: Step) -> None:
    """The hook of a caller who does not watch."""


# Parsing (sections 2.1 and 3)


class StageStarted(Step):
    """The steps up to the next such one belong to this stage."""

    stage: str


class WordStarted(Step):
    word: int


class EdgeFollowed(Step):
    """The letter at ``position`` leads on to ``node``."""

    word: int
    position: int
    node: int


class PhraseAdded(Step):
    """The letters from ``start`` to ``stop`` are a new phrase, and ``node`` is its new leaf."""

    word: int
    start: int
    stop: int
    node: int


class PhraseReused(Step):
    """The letters from ``start`` to ``stop`` are the phrase of the existing ``node``."""

    word: int
    start: int
    stop: int
    node: int


class Linked(Step):
    """``node`` gets a link to the phrase before it in its word."""

    node: int
    predecessor: int


class EndStored(Step):
    """``A[word] = node``."""

    word: int
    node: int


class LetterAdded(Step):
    """The repair puts a missing single letter under the root."""

    letter: Text
    node: int


class SizeTried(Step):
    """With this ``min_uses``, the dictionary would take so many ``bits``."""

    min_uses: int
    bits: int


class PhraseGiven(Step):
    """The user's own first pass gave the phrase ``text``, which ends at ``node``."""

    text: Text
    node: int


class RoundStarted(Step):
    """A round begins that removes the nodes with fewer than ``limit`` uses."""

    limit: int


class UsesCounted(Step):
    """So many phrases of the latest parse end at ``node`` or below it."""

    node: int
    uses: int


class NodeRemoved(Step):
    node: int
    uses: int


class NodePruned(Step):
    node: int


class PhraseNamed(Step):
    """``starred`` says that the phrase is a prefix of another, and so ends in a star leaf."""

    phrase: int
    node: int
    starred: bool


class PhraseInserted(Step):
    """Phrase ``position`` of the word leads to ``node`` of the phrase trie, which may be ``new``."""

    word: int
    position: int
    phrase: int
    node: int
    new: bool


class IdAssigned(Step):
    word: int
    node: int
    id: int


# Storing (section 4)


class ClassOpened(Step):
    """Class ``index`` of the linearized trie begins at ``start`` in S."""

    index: int
    start: int


class ParseWritten(Step):
    """What is stored of the parse went to ``S[start:stop]``."""

    id: int
    parse: Parse
    start: int
    stop: int


class CountWritten(Step):
    """``vector`` got a 1 at ``position``, and then a 0 for each of the ``count`` strings that start with the phrase."""

    vector: str
    position: int
    phrase: int
    count: int


class PhraseCoded(Step):
    """Front coding keeps the phrase as ``shared`` letters of the one before it, and then ``rest``."""

    phrase: int
    shared: int
    rest: Text


class PathCut(Step):
    path: int
    nodes: tuple[int, ...]


class PathMarked(Step):
    """The path's nodes got the bits from ``start`` to ``stop`` in both bit vectors."""

    path: int
    start: int
    stop: int


# Queries


class LetterRead(Step):
    """The query's letter at ``position`` leads on to ``node``."""

    position: int
    node: int


class PhraseFound(Step):
    start: int
    stop: int
    phrase: int


class PhraseMissing(Step):
    """No phrase can be cut at ``start``."""

    start: int


class HeadCompared(Step):
    """The binary search over buckets compares ``key`` with the head ``phrase``."""

    key: Text
    phrase: int
    order: int


class EntryScanned(Step):
    """The scan of a bucket decodes ``phrase`` and compares ``key`` with it."""

    key: Text
    phrase: int
    order: int


class KeyShortened(Step):
    """Only ``key``, what the query shares with its predecessor ``phrase``, can still be the longest prefix."""

    key: Text
    phrase: int


class SlotMapped(Step):
    """The node at ``offset`` of ``path`` has bit ``position``, the ``rank``-th 1 of E, and is ``phrase``."""

    path: int
    offset: int
    position: int
    rank: int
    phrase: int


class Selected(Step):
    vector: str
    bit: int
    k: int
    position: int


class Ranked(Step):
    vector: str
    bit: int
    position: int
    count: int


class ClassChosen(Step):
    index: int


class RangeChosen(Step):
    """The binary search starts on the IDs from ``low`` to ``high``."""

    low: int
    high: int


class ParseRead(Step):
    """``S[start:stop]`` holds what is stored of the parse."""

    id: int
    parse: Parse
    start: int
    stop: int


class ParseCompared(Step):
    """After comparing with string ``id``, the IDs from ``low`` to ``high`` are left."""

    id: int
    order: int
    low: int
    high: int


class PhraseFollowed(Step):
    """The edge of ``phrase`` above ``node`` of the phrase trie is walked: down in a lookup, up in an access."""

    phrase: int
    node: int


class PhraseSpelled(Step):
    phrase: int
    text: Text


class NodeSpelled(Step):
    """The first idea reads the phrase of ``node`` by climbing to the root."""

    node: int


class WalkStopped(Step):
    """The first idea's lookup cuts the letters from ``start`` to ``stop``, at ``node``."""

    start: int
    stop: int
    node: int


class Answered(Step):
    """A query is over; ``id`` is -1 for a string that was not found."""

    id: int
    string: Text
