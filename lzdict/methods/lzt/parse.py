"""A parse of all strings: what the passes hand to the encoders of the two tries."""

import mmap
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from lzdict.core.stringset import PADDING
from lzdict.succinct.block import Block
from lzdict.succinct.jit import kernel
from lzdict.succinct.memory import Array
from lzdict.succinct.parallel import map_in_order
from lzdict.succinct.sorting import gathered, sorted_order
from lzdict.succinct.strings import shared_prefixes

CHUNK_BYTES = 1 << 21
_RENUMBERED_AT_ONCE = 1 << 17


class StoredPhrases(NamedTuple):
    """A form of the LZ-trie, and its parts' bytes. One that has its own order gives each phrase's new number."""

    lz_trie: Block
    parts: dict[str, int]
    new_numbers: Array | None = None


@dataclass
class Parse:
    """The used phrases in byte order, and each string as phrase numbers: ``numbers[offsets[i]:offsets[i + 1]]``."""

    phrases: tuple[Array, Array]  # their buffer, and their offsets in it
    numbers: Array
    offsets: Array
    first_pass_counts: tuple[int, int]  # its nodes, and the phrases that it cut

    @property
    def phrase_count(self) -> int:
        return len(self.phrases[1]) - 1

    def take_phrases(self) -> tuple[Array, Array]:
        """Hand over the phrases' buffer and offsets, once. They can outweigh the input, so they should not linger."""
        phrases = self.phrases
        del self.phrases
        return phrases

    def uses(self) -> Array:
        """Return how often each phrase is used."""
        uses = np.zeros(self.phrase_count, np.int32)
        _count(self.numbers, uses)
        return uses

    def counts(self) -> dict[str, int]:
        """Return the counts of the paper's table 1."""
        data, bounds = self.phrases
        return {
            "nodes_before": self.first_pass_counts[0],
            "nodes_after": int(bounds[-1] - shared_prefixes(data, bounds).sum(dtype=np.int64)),
            "phrases_after": self.phrase_count,
            "parsing_before": self.first_pass_counts[1],
            "parsing_after": len(self.numbers),
        }


@kernel
def _count(numbers: Array, uses: Array) -> None:
    """NumPy's ``bincount`` would first copy the numbers to 64 bits."""
    for number in numbers:
        uses[number] += 1


@kernel
def _first_uses(numbers: Array, starts: Array, spans: Array) -> None:
    used = 0
    for index in range(len(numbers)):
        if numbers[index] == used:
            spans[0, used], spans[1, used] = starts[index], starts[index + 1]
            used += 1


def first_uses(numbers: Array, starts: Array, used: int) -> Array:
    """Return where in the text each phrase's first use starts and ends. Phrases are numbered in that order."""
    spans = np.empty((2, used), np.int32)
    _first_uses(numbers, starts, spans)
    return spans


def sorted_phrases(text: Array, spans: Array, numbers: Array) -> tuple[Array, Array]:
    """Return the buffer and offsets of the phrases at ``spans``, in byte order. Renumber the parse to match."""
    order = sorted_order(text, *spans)
    for bounds in spans:
        bounds[:] = bounds[order]
    ranks = np.empty_like(order)
    ranks[order] = np.arange(len(order), dtype=np.int32)
    renumber(numbers, ranks)
    del order, ranks
    spans[1] -= spans[0]
    return gathered(text, spans[0], spans[1], PADDING)


def sparse_room(count: int, kind: type[np.integer]) -> Array:
    """Return an array of which only the written pages cost memory, and which gives them back when it is dropped.

    An array from NumPy may stay in the process's heap, where those of many rounds would add up.
    """
    return np.frombuffer(mmap.mmap(-1, max(count, 1) * np.dtype(kind).itemsize, access=mmap.ACCESS_COPY), kind, count)


def renumber(numbers: Array, new_numbers: Array) -> None:
    """Replace each number n by ``new_numbers[n]``, in place."""

    def replace(first: int) -> None:
        part = numbers[first : first + _RENUMBERED_AT_ONCE]
        part[:] = new_numbers.take(part)

    list(map_in_order(replace, range(0, len(numbers), _RENUMBERED_AT_ONCE)))
