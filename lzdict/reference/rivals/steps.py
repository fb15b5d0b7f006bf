"""The steps that only the rivals emit. They share the others with the paper's method (``reference.steps``).

``word`` is an index into the rival's sorted ``words``.
"""

from dataclasses import dataclass
from typing import Any

from lzdict.reference.details import Detail
from lzdict.reference.steps import Step, Text


@dataclass(frozen=True)
class Rule:
    """The symbol that stands for a merged pair."""

    number: int


@dataclass(frozen=True)
class Drop:
    """The symbol "drop ``count`` letters from the end of the earlier string"."""

    count: int


Symbol = Any
"""A letter, a ``Rule`` or a ``Drop``."""


class LettersCounted(Step):
    """The letters in order, each with its count. The empty letter ends a string."""

    counts: tuple[tuple[Text, int], ...]


class NodesCombined(Step):
    """Hu-Tucker makes ``node`` the parent of two others. The letters are the nodes from 0 up."""

    node: int
    left: int
    right: int
    weight: int


class DepthsRead(Step):
    depths: tuple[int, ...]


class CodeAssigned(Step):
    symbol: Symbol
    count: int
    code: str


class StringEncoded(Step):
    """The code words that were written for the string."""

    word: int
    codes: tuple[str, ...]


class RoundStarted(Step):
    number: int
    pairs: int


class PairMerged(Step):
    """``rule`` replaces the pair at each (word, index) of ``places``. An index is from before the replacement."""

    rule: Rule
    left: Symbol
    right: Symbol
    places: tuple[tuple[int, int], ...]


class DifferenceCoded(Step):
    """The string is ``base`` less its last ``drop`` letters, plus ``rest``. A string stored in full has no base."""

    word: int
    base: int | None
    drop: int
    rest: Text


class StringCompared(Step):
    """The binary search expands a string and compares the query with it."""

    word: int
    order: int


class EdgeTaken(Step):
    """The query's next letter leads to ``node`` on ``path``; ``branched`` if it had to leave another path."""

    path: int
    node: int
    branched: bool


class BucketOpened(Step):
    """An access to ``word`` starts at the ``head`` of its bucket."""

    word: int
    head: int


class StringDecoded(Step):
    """An access decodes a string: the one sought, or one that it is coded against."""

    word: int
    string: Text


class SymbolDecoded(Detail):
    """The next bits of the string are the ``code`` of a letter or a token."""

    word: int
    symbol: Symbol
    code: str


class SymbolExpanded(Step):
    """Symbol ``index`` of the string stands for ``text``."""

    word: int
    index: int
    symbol: Symbol
    text: Text


class RuleApplied(Detail):
    """An expansion replaces ``rule`` by its pair."""

    rule: Rule
    left: Symbol
    right: Symbol
