"""Streams of variable-length codes, most significant bit first, so that comparing streams compares their codes."""

import numpy as np

from lzdict.succinct.block import field, set_field
from lzdict.succinct.jit import inline
from lzdict.succinct.memory import Array, load64, shift_right, swap_bytes

PEEK_BITS = 57
"""How many of the bits from ``peek`` are valid."""


def new_words(bits: int) -> Array:
    """Return cleared words to ``put`` this many bits in."""
    return np.zeros(bits // 64 + 2, np.int64)


@inline
def put(words: int, position: int, code: int, length: int) -> int:
    """Append a code of 1 to 63 bits at bit ``position``, and return the position after it."""
    aligned = code << (64 - length)
    index, used = position >> 6, position & 63
    set_field(words, index, field(words, index) | shift_right(aligned, used))
    set_field(words, index + 1, (aligned << 1) << (63 - used))
    return position + length


def finished(words: Array, bits: int) -> Array:
    """Turn the words that ``put`` filled into the stream's bytes, in place."""
    return words.byteswap(inplace=True).view(np.uint8)[: -(-bits // 8)]


@inline
def peek(stream: int, position: int) -> int:
    """Return the bits from ``position`` on, at the top of a word."""
    return swap_bytes(load64(stream + (position >> 3))) << (position & 7)
