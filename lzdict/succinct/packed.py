"""Packed integers: n values of w bits each, where w (at most 57) is the width of the largest.

Space: n * w bits and two fields. Reading one value is one unaligned load.
"""

import numpy as np

from lzdict.succinct.block import Block, block, field
from lzdict.succinct.jit import inline, kernel
from lzdict.succinct.memory import WORD, Array, load64, prefetch, shift_right

_WIDTH, _DATA = range(2)
_DATA_AT = 2 * WORD  # the only child follows the fields at once


@kernel
def _fill(values: Array, width: int, words: Array) -> None:
    for index in range(len(values)):
        value, bit = values[index] + 0, index * width
        words[bit >> 6] |= value << (bit & 63)
        words[(bit >> 6) + 1] |= shift_right(value >> 1, 63 - (bit & 63))


def pack(values: Array) -> Block:
    """Pack non-negative integers."""
    width = int(values.max(initial=0)).bit_length()
    used = -(-len(values) * width // 64)
    words = np.zeros(used + 2, np.int64)
    _fill(np.ascontiguousarray(values), width, words)
    return block(width, words[:used])


def size_of(count: int, largest: int) -> int:
    """Return the bytes that ``pack`` needs for so many values."""
    return _DATA_AT + WORD * -(-count * largest.bit_length() // 64)


@inline
def get(packed: int, index: int) -> int:
    """Return value ``index``."""
    width = field(packed, _WIDTH)
    bit = index * width
    return (load64(packed + _DATA_AT + (bit >> 3)) >> (bit & 7)) & ((1 << width) - 1)


@inline
def expect(packed: int, index: int) -> None:
    """Start loading value ``index`` into the cache."""
    prefetch(packed + _DATA_AT + ((index * field(packed, _WIDTH)) >> 3))
