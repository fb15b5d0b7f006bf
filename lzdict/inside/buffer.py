"""Lazy, read-only views of the building blocks in a dictionary's buffer. docs/format.md has their layout.

A place is a distance from the start of the buffer. Each view reads only what it is asked for, and notes where.
"""

from bisect import bisect_left

import numpy as np
from bitarray import bitarray
from bitarray.util import count_n

from lzdict.core.raw import Raw
from lzdict.reference.bits import BitVector
from lzdict.reference.steps import Hook, Ranked, Selected, ignore
from lzdict.succinct.bitvector import BLOCK_BITS
from lzdict.succinct.memory import WORD

_COUNT_BYTES = 4


class Buffer:
    """``reads`` has the range of each read, but for those of a block's few fields."""

    def __init__(self, raw: Raw) -> None:
        self._body = raw.body
        self.reads: list[tuple[int, int]] = []

    def fields(self, at: int, count: int) -> list[int]:
        return np.frombuffer(self._body, np.int64, count, at).tolist()

    def read(self, at: int, size: int) -> bytes:
        if size:
            self.reads.append((at, at + size))
        return self._body[at : at + size].tobytes()

    def number(self, at: int, size: int) -> int:
        return int.from_bytes(self.read(at, size), "little")

    def bits(self, at: int, start: int, stop: int) -> bitarray:
        """Read the bits [start, stop) of the words at ``at``."""
        first, bits = start // 8, bitarray(endian="little")
        bits.frombytes(self.read(at + first, -(-stop // 8) - first if start < stop else 0))
        return bits[start - 8 * first : stop - 8 * first]


class Packed:
    """``count`` integers of ``width`` bits each."""

    def __init__(self, buffer: Buffer, at: int, count: int) -> None:
        self.at, self.count, self._buffer = at, count, buffer
        self.width, self._data = buffer.fields(at, 2)

    def values(self, start: int, stop: int) -> list[int]:
        bits = self._buffer.bits(self.at + self._data, start * self.width, stop * self.width)
        digits = np.frombuffer(bits.unpack(), np.uint8).reshape(stop - start, self.width)
        return (digits @ (1 << np.arange(self.width))).tolist()


class StoredBits(BitVector):
    """A stored bit vector, without its closing 1. Rank and select go through its index."""

    def __init__(self, name: str, buffer: Buffer, at: int) -> None:
        self.name, self.at, self._buffer = name, at, buffer
        self._length, self._sampling, *children = buffer.fields(at, 6)
        self._words, self._counts, ones, zeros = (at + child for child in children)
        self._samples = zeros, ones

    def __len__(self) -> int:
        return self._length - 1

    def __str__(self) -> str:
        return self.window(0, len(self))

    def window(self, start: int, stop: int) -> str:
        return self._buffer.bits(self._words, start, stop).to01()

    def rank(self, bit: int, position: int, emit: Hook = ignore) -> int:
        block = position // BLOCK_BITS
        count = self._before(bit, block) + self._buffer.bits(self._words, block * BLOCK_BITS, position + 1).count(bit)
        emit(Ranked(self.name, bit, position, count))
        return count

    def select(self, bit: int, k: int, emit: Hook = ignore) -> int:
        """The closing 1 lies where the reference says that a missing 1 does."""
        position, left = self._near(bit, k)
        while (word := self._buffer.bits(self._words, position, (position | 8 * WORD - 1) + 1)).count(bit) < left:
            position, left = position + len(word), left - word.count(bit)
        position += count_n(word, left, bit) - 1
        emit(Selected(self.name, bit, k, position))
        return position

    def _before(self, bit: int, block: int) -> int:
        ones = self._buffer.number(self._counts + _COUNT_BYTES * block, _COUNT_BYTES)
        return ones if bit else block * BLOCK_BITS - ones

    def _near(self, bit: int, k: int) -> tuple[int, int]:
        """Return a position shortly before the ``k``-th ``bit``, and which such bit it is from there on."""
        sample = (k - 1) >> self._sampling
        at = self._samples[bit] + _COUNT_BYTES * sample
        start, stop = (self._buffer.number(at + step, _COUNT_BYTES) for step in (0, _COUNT_BYTES))
        if stop - start > 2 * BLOCK_BITS:
            later = range(start // BLOCK_BITS + 1, stop // BLOCK_BITS + 1)
            if passed := bisect_left(later, k, key=lambda block: self._before(bit, block)):
                return later[passed - 1] * BLOCK_BITS, k - self._before(bit, later[passed - 1])
        return start, k - (sample << self._sampling)
