"""Elias-Fano coding of n ascending integers up to u: about 2 + log2(u / n) bits each, read with one select.

The low bits of each value are packed. The high bits go in unary: value i sets bit i + (value >> low bits).
"""

import numpy as np

from lzdict.succinct import packed
from lzdict.succinct.bitvector import bit_vector, expect_select1, select1_pair, words_with
from lzdict.succinct.block import Block, block, child, field
from lzdict.succinct.jit import inline, routine
from lzdict.succinct.memory import Array

_LOW_BITS, _LOW, _HIGH = range(3)
_SAMPLING = 7


def encode(values: Array) -> Block:
    """Code at least one ascending, non-negative integer; repeats are allowed."""
    low_bits = max((int(values[-1]) // len(values)).bit_length() - 1, 0)
    low = packed.pack(values & ((1 << low_bits) - 1))
    ones = np.arange(len(values))
    ones += values >> low_bits
    length = int(ones[-1]) + 1
    high = bit_vector(words_with(ones, length), length, sampling=_SAMPLING)
    return block(low_bits, low, high)


@routine
def span(coded: int, index: int) -> tuple[int, int]:
    """Return values ``index`` and ``index + 1``."""
    low, low_bits = child(coded, _LOW), field(coded, _LOW_BITS)
    start, end = packed.get(low, index), packed.get(low, index + 1)
    first, second = select1_pair(child(coded, _HIGH), index)
    return (first - index) << low_bits | start, (second - index - 1) << low_bits | end


@inline
def expect(coded: int, index: int) -> None:
    """Start loading what ``span`` reads."""
    packed.expect(child(coded, _LOW), index)
    expect_select1(child(coded, _HIGH), index)
