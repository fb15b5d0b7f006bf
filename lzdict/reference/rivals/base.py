"""What all rivals have in common, and the rules by which their bits are counted.

A letter takes 8 bits per byte of its UTF-8 form, unless it is coded. A number takes as many bits as the largest of
its kind. Indexes for rank and select, and file headers, are not counted.
"""

import operator
from abc import ABC, abstractmethod
from collections.abc import Iterable

from lzdict.reference.front_coding import BUCKET_SIZE
from lzdict.reference.steps import Answered, Hook, Text, ignore

BYTE = 8


def text_bits(texts: Iterable[Text]) -> int:
    return BYTE * sum(len(text.encode() if isinstance(text, str) else text) for text in texts)


def width(largest: int) -> int:
    """Return the bits of a field that holds the numbers from 0 to ``largest``."""
    return max(1, largest.bit_length())


def plain_bits(words: list[Text]) -> int:
    """Return the size of the words as a file, one per line: what a ratio is taken of."""
    return text_bits(words) + BYTE * len(words)


class Rival(ABC):
    """Queries read only the stored form. ``words`` is kept for those who draw the steps."""

    def __init__(self, words: Iterable[Text], emit: Hook = ignore, bucket_size: int = BUCKET_SIZE) -> None:
        self.words = sorted(set(words))
        self.bucket_size = bucket_size
        self.empty = self.words[0][:0] if self.words else ""
        self._build(emit)

    def __len__(self) -> int:
        return len(self.words)

    def lookup(self, s: Text, emit: Hook = ignore) -> int:
        """Return the ID of ``s``, or -1."""
        found = self._find(s, emit)
        emit(Answered(found, s))
        return found

    def access(self, i: int, emit: Hook = ignore) -> Text:
        """Return the string with ID ``i``."""
        if not 0 <= operator.index(i) < len(self):
            raise IndexError(f"ID {i} is outside [0, {len(self)}).")
        string = self._spell(i, emit)
        emit(Answered(i, string))
        return string

    @abstractmethod
    def bit_costs(self) -> dict[str, int]:
        """Return the bits of each stored part."""

    @abstractmethod
    def _build(self, emit: Hook) -> None: ...

    @abstractmethod
    def _find(self, s: Text, emit: Hook) -> int: ...

    @abstractmethod
    def _spell(self, i: int, emit: Hook) -> Text: ...
