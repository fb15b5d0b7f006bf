"""What ``inside`` and ``lesson_data`` hand to the scenes: plain data, which needs no NumPy to read."""

from typing import Literal, TypedDict

from lzdict.reference.steps import Step


class Size(TypedDict):
    """One size of a growing set."""

    strings: int
    input_bytes: int
    bytes: dict[str, int]  # by method
    parts: dict[str, int]  # the bytes of lzt-fc, as in its stats
    phrases: int
    parsing: int  # phrases in all parses
    cut: list[int]  # the lengths of the followed string's phrases


class Line(TypedDict):
    """One method on the chart of a growing set."""

    name: str  # in plain words
    kind: Literal["lzt", "rival", "extra"]  # the paper's method, a rival in the paper, or not from the paper


class Growth(TypedDict):
    """Ever larger subsets of a set. Each holds the one before, and the string whose start is ``followed``."""

    followed: str  # bytes that are not UTF-8 are surrogate escapes
    lines: dict[str, Line]  # by method
    sizes: list[Size]


class Round(TypedDict):
    """A dictionary with one value of ``min_uses``."""

    min_uses: int
    phrases: int
    parsing: int  # phrases in all parses
    lz_trie: dict[str, int]  # bytes, by method
    phrase_trie: dict[str, int]  # the same, with the header
    by_uses: list[int]  # how many phrases fall in each group of ``USE_GROUPS``
    cut: list[int]  # the lengths of the followed string's phrases


USE_GROUPS = (1, 2, 3, 4, 5, 10, 20, 50)
"""The fewest uses of each group of phrases."""


class Sweep(TypedDict):
    """One set, with ever more of its rare phrases removed."""

    followed: str  # as in Growth
    strings: int
    input_bytes: int
    rivals: dict[str, int]  # bytes, by plain name
    rounds: list[Round]


class TracedStep(TypedDict):
    """One step of a query. Long texts and parses in it are cut short."""

    step: Step
    reads: list[tuple[int, int]]  # the ranges of the buffer that were read since the moment before
    window: tuple[int, list[int]]  # for a step in S, B or C: a position there, and the values from it on


class Trace(TypedDict):
    """A query on a compiled dictionary. If the last moment is no ``Answered``, there were too many to keep."""

    method: str
    accessed: bool
    string: bytes  # its start
    length: int
    id: int
    strings: int
    phrase_count: int
    bucket_size: int  # 0 if the LZ-trie has no buckets
    nbytes: int
    regions: list[tuple[str, int]]  # each part of the buffer, and where it starts
    phrases: list[tuple[int, bytes]]  # those that the moments name
    moments: list[TracedStep]
