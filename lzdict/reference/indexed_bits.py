"""Why rank and select are fast (section 2.2): ``succinct/bitvector.py`` in plain Python, at any scale.

The bits lie in words, whose 1s one instruction counts: popcount. Two small tables say which few words to look at.
``counts[b]`` is the number of 1s before block b, and ``samples`` has the position of every few 1s, then the length.
Rank reads one count and at most a block of words. Select reads a sample and scans on; where the next sample is more
than two blocks away, it first bisects the counts between the two.
"""

from typing import NamedTuple

from bitarray import bitarray

from lzdict.reference.bits import BitVector
from lzdict.reference.steps import Hook, Ranked, Selected, Step, ignore

FAR_BLOCKS = 2


class Scale(NamedTuple):
    """The bits of a word and of a block, and the 1s from one sample to the next."""

    word: int
    block: int
    sample: int


COMPILED = Scale(word=64, block=512, sample=64)
SMALL = Scale(word=4, block=8, sample=4)


class CountStored(Step):
    block: int
    count: int


class SampleStored(Step):
    """The ``k``-th 1 is at ``position``."""

    sample: int
    k: int
    position: int


class CountRead(Step):
    block: int
    count: int


class SampleRead(Step):
    """``before`` 1s precede ``position``, and the next sample is ``far`` from it."""

    sample: int
    position: int
    before: int
    far: bool


class CountProbed(Step):
    """The bisection reads that ``count`` 1s precede ``block``."""

    block: int
    count: int


class WordCounted(Step):
    """A popcount finds ``ones`` 1s in a word's bits from ``start`` to ``stop``, which makes ``total`` up to there."""

    start: int
    stop: int
    ones: int
    total: int


class IndexedBits:
    """It answers as ``BitVector`` does, for 1s. Select on 0s works alike, with samples of its own."""

    def __init__(self, vector: BitVector, scale: Scale = SMALL, emit: Hook = ignore) -> None:
        self.name, self.scale = vector.name, scale
        self.bits: bitarray = vector.bits
        self.counts: list[int] = []
        self.samples: list[int] = []
        self.ones = 0
        for block, start in enumerate(range(0, len(self.bits), scale.block)):
            self.counts.append(self.ones)
            emit(CountStored(block, self.ones))
            self.ones += self.bits.count(1, start, start + scale.block)
        for sample, position in enumerate(list(self.bits.search(1))[:: scale.sample]):
            self.samples.append(position)
            emit(SampleStored(sample, sample * scale.sample + 1, position))
        self.samples.append(len(self.bits))

    def _popcount(self, start: int, limit: int, before: int, emit: Hook) -> tuple[int, int]:
        """Count on from ``start`` to its word's end or the ``limit``; return where that is, and the total."""
        stop = min(start - start % self.scale.word + self.scale.word, limit)
        ones = self.bits.count(1, start, stop)
        emit(WordCounted(start, stop, ones, before + ones))
        return stop, before + ones

    def rank(self, position: int, emit: Hook = ignore) -> int:
        """Count the 1s in the positions 0 to ``position``, which is included."""
        block = position // self.scale.block
        start, total = block * self.scale.block, self.counts[block]
        emit(CountRead(block, total))
        while start <= position:
            start, total = self._popcount(start, position + 1, total, emit)
        emit(Ranked(self.name, 1, position, total))
        return total

    def select(self, k: int, emit: Hook = ignore) -> int:
        """Return the position of the ``k``-th 1, for ``k`` from 1 to ``ones``."""
        start, before = self._start_for(k, emit)
        while True:
            stop, total = self._popcount(start, len(self.bits), before, emit)
            if total >= k:
                break
            start, before = stop, total
        position = list(self.bits.search(1, start, stop))[k - before - 1]
        emit(Selected(self.name, 1, k, position))
        return position

    def _start_for(self, k: int, emit: Hook) -> tuple[int, int]:
        """Return a position at most a few blocks before the ``k``-th 1, and the number of 1s before it."""
        sample, size = (k - 1) // self.scale.sample, self.scale.block
        start, following = self.samples[sample : sample + 2]
        before, far = sample * self.scale.sample, following - start > FAR_BLOCKS * size
        emit(SampleRead(sample, start, before, far))
        low, high = start // size, min(following // size, len(self.counts) - 1)
        while far and low < high:
            middle = (low + high + 1) // 2
            emit(CountProbed(middle, self.counts[middle]))
            if self.counts[middle] < k:
                low, start, before = middle, middle * size, self.counts[middle]
            else:
                high = middle - 1
        return start, before
