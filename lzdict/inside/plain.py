"""What ``inside`` and the growth curve hand to the scenes: plain data, which needs no NumPy to read.

A ``word`` is a string as text, in which bytes that are not UTF-8 are surrogate escapes.
"""

from typing import TypedDict


class Size(TypedDict):
    """One size of a growing set."""

    strings: int
    input_bytes: int
    bytes: dict[str, int]  # by method
    phrases: int
    parsing: int  # phrases in all parses
    lz_trie_bytes: int  # of lzt-pd
    cut: list[int]  # the lengths of the followed string's phrases


class Growth(TypedDict):
    """Ever larger subsets of one set. Each holds the one before, and the string whose start is the word ``followed``."""

    followed: str
    sizes: list[Size]
