"""Balanced parentheses: a bit vector in which 1 opens and 0 closes, with a search for the matching one.

The excess at a position is the number of opens minus closes before it. A binary tree keeps the least excess in each
block of 512 bits (12.5% to 25% extra). A search scans its own block a byte at a time, climbs the tree to the nearest
block that gets low enough, and scans that: O(log n).
"""

from itertools import accumulate

import numpy as np

from lzdict.succinct.bitvector import BLOCK_BITS, BLOCK_SHIFT, WORDS, bit_vector, rank1
from lzdict.succinct.block import Block, block, child, field
from lzdict.succinct.jit import inline, kernel, routine
from lzdict.succinct.memory import Array, address, load8, load32, popcount

BITS, _LEAVES, _LEAST = range(3)
_SAMPLING = 8
_NEVER = 2**31 - 1
_NOT_FOUND = -1


def _reach(steps: list[int]) -> list[int]:
    """For each depth 0 to 8, the number of steps after which the running sum first is ``-depth``; 0 if never."""
    sums = list(accumulate(steps))
    return [sums.index(-depth) + 1 if -depth in sums else 0 for depth in range(9)]


_STEPS = [[1 if byte >> bit & 1 else -1 for bit in range(8)] for byte in range(256)]
_LOWEST = np.array([min(accumulate(steps)) for steps in _STEPS], np.int8)
_FORWARD = np.array([_reach(steps) for steps in _STEPS], np.int8)
_BACKWARD = np.array([_reach([-step for step in reversed(steps)]) for steps in _STEPS], np.int8)


@kernel
def _fill_least(data: int, length: int, least: Array) -> None:
    """Fill the tree. A block's least excess covers both of its ends, so that it serves both directions."""
    leaves, excess = len(least) // 2, 0
    for position in range(0, length, 8):
        byte, leaf = load8(data + (position >> 3)), leaves + (position >> BLOCK_SHIFT)
        least[leaf] = max(min(least[leaf], excess, excess + _LOWEST[byte]), 0)
        excess += 2 * popcount(byte) - 8
    for node in range(leaves - 1, 0, -1):
        least[node] = min(least[2 * node], least[2 * node + 1])


def index(words: Array, length: int) -> Block:
    """Index a balanced sequence. Its bits support select on 0s."""
    leaves = 1 << (length >> BLOCK_SHIFT).bit_length()
    least = np.full(2 * leaves, _NEVER, np.int32)
    _fill_least(address(words), length, least)
    return block(bit_vector(words, length, ones=False, zeros=True, sampling=_SAMPLING), leaves, least)


@inline
def _excess(bits: int, position: int) -> int:
    return 2 * rank1(bits, position) - position


@routine
def _scan_forward(data: int, position: int, end: int, depth: int) -> int:
    """Return the first position in [position, end) after which the excess has fallen by ``depth``."""
    while position < end:
        skipped = position & 7  # a partial byte is filled up with opens, which cannot end the search
        byte = ((load8(data + (position >> 3)) | 0xFF00) >> skipped) & 0xFF
        if depth <= 8 and _FORWARD[byte, depth]:
            return position + _FORWARD[byte, depth] - 1
        depth += 2 * popcount(byte) - 8 - skipped
        position += 8 - skipped
    return _NOT_FOUND


@routine
def _scan_backward(data: int, position: int, start: int, depth: int) -> int:
    """Return the last position in [start, position) at which the excess is ``depth`` below that at ``position``."""
    while position > start:
        skipped = -position & 7  # a partial byte is filled up with closes, which cannot end the search
        byte = (load8(data + ((position - 1) >> 3)) << skipped) & 0xFF
        if depth <= 8 and _BACKWARD[byte, depth]:
            return position - _BACKWARD[byte, depth]
        depth -= 2 * popcount(byte) - 8 + skipped
        position -= 8 - skipped
    return _NOT_FOUND


@routine
def _nearest_block(parens: int, start: int, step: int, excess: int) -> int:
    """Return the first block after (step 1) or before (step -1) block ``start`` that gets down to ``excess``."""
    leaves, least = field(parens, _LEAVES), child(parens, _LEAST)
    near_child = 0 if step == 1 else 1
    node = leaves + start
    while node & 1 != near_child or load32(least + 4 * (node + step)) > excess:
        node >>= 1
    node += step
    while node < leaves:
        node = 2 * node + near_child
        if load32(least + 4 * node) > excess:
            node += step
    return node - leaves


@routine
def first_unmatched_close(parens: int, position: int) -> int:
    """Return the first close from ``position`` on that has no open there. After an open, that is its match."""
    bits = child(parens, BITS)
    data, own = child(bits, WORDS), position >> BLOCK_SHIFT
    found = _scan_forward(data, position, (own + 1) * BLOCK_BITS, 1)
    if found != _NOT_FOUND:
        return found
    excess = _excess(bits, position) - 1
    start = _nearest_block(parens, own, 1, excess) * BLOCK_BITS
    return _scan_forward(data, start, start + BLOCK_BITS, _excess(bits, start) - excess)


@routine
def find_open(parens: int, position: int) -> int:
    """Return the position of the open that matches the close at ``position``."""
    bits = child(parens, BITS)
    data, own = child(bits, WORDS), position >> BLOCK_SHIFT
    found = _scan_backward(data, position, own * BLOCK_BITS, 1)
    if found != _NOT_FOUND:
        return found
    excess = _excess(bits, position) - 1
    end = (_nearest_block(parens, own, -1, excess) + 1) * BLOCK_BITS
    return _scan_backward(data, end, end - BLOCK_BITS, _excess(bits, end) - excess)
