"""Hu-Tucker codes: the shortest prefix codes that keep the symbols' order, so coded strings compare like plain ones.

The block takes 9 bytes per symbol and a 2 kB table. Decoding looks up the first 10 bits, and steps on through the
symbols if the code is longer. Counts that sum to less than 2**32 give codes of at most 48 bits.
"""

import numpy as np

from lzdict.succinct.bitstream import PEEK_BITS, peek, put
from lzdict.succinct.block import Block, block, child, field
from lzdict.succinct.jit import inline
from lzdict.succinct.memory import Array, load8, load16, shift_right

_STARTS, _LENGTHS, _FIRST_SYMBOL = range(3)
_TABLE_BITS = 10


def _lightest_pair(nodes: list[tuple[int, list[int]]]) -> tuple[int, int]:
    """Return the two lightest nodes with no leaf between them, the leftmost among equals."""
    best, lightest = (nodes[0][0] + nodes[1][0], 0, 1), 0
    for index in range(1, len(nodes)):
        weight, leaves = nodes[index]
        best = min(best, (nodes[lightest][0] + weight, lightest, index))
        if len(leaves) == 1 or weight < nodes[lightest][0]:
            lightest = index
    return best[1], best[2]


def code_lengths(counts: list[int]) -> list[int]:
    """Return the length of each symbol's code, or 0 for a symbol that does not occur."""
    nodes = [(count, [symbol]) for symbol, count in enumerate(counts) if count]
    lengths = [int(len(nodes) == 1 and count > 0) for count in counts]
    while len(nodes) > 1:
        left, right = _lightest_pair(nodes)
        weight, leaves = nodes.pop(right)
        nodes[left] = (nodes[left][0] + weight, nodes[left][1] + leaves)
        for symbol in nodes[left][1]:
            lengths[symbol] += 1
    return lengths


def make_code(counts: Array) -> tuple[Block, int]:
    """Return the code for these counts, and the number of bits that all the symbols take in it."""
    lengths = np.array(code_lengths(counts.tolist()), np.int64)
    # Each code owns a stretch of the 57-bit numbers. In symbol order, one starts where the one before ends.
    starts = np.append(0, np.cumsum(np.where(lengths > 0, 1 << (PEEK_BITS - lengths), 0)))
    cells = np.arange(1 << _TABLE_BITS) << (PEEK_BITS - _TABLE_BITS)
    first_symbol = np.searchsorted(starts, cells, side="right") - 1
    return block(starts, lengths.astype(np.uint8), first_symbol.astype(np.uint16)), int(lengths @ counts)


@inline
def code_length(code: int, symbol: int) -> int:
    """Return the length of a symbol's code, or 0 if it has none."""
    return load8(child(code, _LENGTHS) + symbol)


@inline
def write(code: int, symbol: int, words: int, position: int) -> int:
    """Append a symbol that has a code, and return the position after it."""
    length = code_length(code, symbol)
    return put(words, position, field(child(code, _STARTS), symbol) >> (PEEK_BITS - length), length)


@inline
def read(code: int, stream: int, position: int) -> tuple[int, int]:
    """Return the symbol at ``position`` and the position after it."""
    window = shift_right(peek(stream, position), 64 - PEEK_BITS)
    symbol = load16(child(code, _FIRST_SYMBOL) + 2 * (window >> (PEEK_BITS - _TABLE_BITS)))
    while field(child(code, _STARTS), symbol + 1) <= window:
        symbol += 1
    return symbol, position + code_length(code, symbol)
