"""Canonical Huffman codes for large alphabets, decoded with two small table look-ups and no branch.

Symbols are numbered by falling frequency, so codes of one length are consecutive numbers. Each length starts at a
multiple of 2**-12 of the code space; the gaps cost about 0.01 bits a symbol, and the first 12 bits then tell any
code's length. The block takes 4 kB whatever the alphabet.
"""

from dataclasses import dataclass

import numpy as np

from lzdict.succinct.bitstream import peek
from lzdict.succinct.block import Block, block, field
from lzdict.succinct.jit import inline, kernel
from lzdict.succinct.memory import WORD, Array, load8, shift_right

LONGEST_CODE = 28
"""Two codes fit in one ``peek``."""

_TABLE_BITS = 12
_LENGTHS_AT = 2 * WORD  # the children have fixed sizes, so the decoder need not read where they are
_BASES_AT = _LENGTHS_AT + (1 << _TABLE_BITS)
_RESERVE = 2**-8  # of the code space, for the gaps


@dataclass(frozen=True)
class Code:
    """Each symbol's code and its length, and the decoder's tables."""

    codes: Array
    lengths: Array
    decoder: Block


@kernel
def _depths(weights: Array, parents: Array, depths: Array) -> None:
    """Build Huffman's tree. ``weights`` has the leaves in rising order, then room for the inner nodes."""
    leaves = (len(weights) + 1) // 2
    leaf, inner = 0, leaves
    for node in range(leaves, len(weights)):
        for _ in range(2):
            if leaf < leaves and (inner == node or weights[leaf] <= weights[inner]):
                lightest, leaf = leaf, leaf + 1
            else:
                lightest, inner = inner, inner + 1
            weights[node] += weights[lightest]
            parents[lightest] = node
    for node in range(len(weights) - 2, -1, -1):
        depths[node] = depths[parents[node]] + 1


def _lengths(counts: Array, least: int, reserve: int) -> Array:
    """Return rising code lengths, with every count at least ``least`` and one more symbol left out to make room."""
    rising = np.maximum(counts[::-1], least)
    place = np.searchsorted(rising, reserve)
    weights = np.pad(np.insert(rising, place, reserve), (0, len(counts)))
    depths = np.zeros_like(weights)
    _depths(weights, np.zeros_like(weights), depths)
    return np.sort(np.delete(depths[: len(counts) + 1], place))


def _assign(lengths: Array) -> Code | None:
    """Hand out the codes, or return None if they do not fit."""
    codes, bases = np.arange(len(lengths)), np.zeros(LONGEST_CODE + 1, np.int64)
    table, cell = np.ones(1 << _TABLE_BITS, np.uint8), 0
    for length, first, count in zip(*(a.tolist() for a in np.unique(lengths, True, return_counts=True)), strict=True):
        cells = -(-(count << _TABLE_BITS) >> length)
        if length > LONGEST_CODE or cell + cells > len(table):
            return None
        table[cell : cell + cells] = length
        bases[length] = first - ((cell << length) >> _TABLE_BITS)
        cell += cells
    return Code(codes - bases[lengths], lengths, block(table, bases))


def make_code(counts: Array) -> Code:
    """Make the code for at least one count, in falling order."""
    total = int(counts.sum())
    least, reserve = total >> (LONGEST_CODE - 4), int(total * _RESERVE) + 1
    while (code := _assign(_lengths(counts, least, reserve))) is None:
        least, reserve = 2 * least + 1, 2 * reserve
    return code


@inline
def read(decoder: int, stream: int, position: int, window: int) -> tuple[int, int, int]:
    """Decode the symbol at the top of ``window``, which is at ``position``. Return it, the next position and the next
    window. Loading the stream does not wait for the table, which keeps the chain from symbol to symbol short."""
    length = load8(decoder + _LENGTHS_AT + shift_right(window, 64 - _TABLE_BITS))
    symbol = field(decoder + _BASES_AT, length) + shift_right(window, 64 - length)
    return symbol, position + length, peek(stream, position) << length
