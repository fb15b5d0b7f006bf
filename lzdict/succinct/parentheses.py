"""Balanced parentheses: a bit vector in which 1 opens and 0 closes, with a search for the matching one.

The excess at a position is the number of opens minus closes before it. A binary tree keeps the least excess in each
block of 512 bits (12.5% to 25% extra). A search scans its own block a word at a time, climbs the tree to the nearest
block that gets low enough, and scans that: O(log n).
"""

from itertools import accumulate

import numpy as np

from lzdict.succinct.bitvector import (
    BLOCK_BITS,
    BLOCK_SHIFT,
    BYTE_TOPS,
    EACH_BYTE,
    WORDS,
    bit_vector,
    ones_before_block,
    ones_per_byte,
)
from lzdict.succinct.block import Block, block, child, field
from lzdict.succinct.jit import inline, kernel, routine
from lzdict.succinct.memory import Array, address, load8, load32, popcount, shift_right, swap_bytes, trailing_zeros

BITS, _LEAVES, _LEAST = range(3)
_SAMPLING = 8
_NEVER = 2**31 - 1
_FORWARD, _BACKWARD = range(2)
_BYTE_ENDS = 0xC0B8B0A8A0989088 - 2**64  # byte k is 128 + 8 * (k + 1)


def _reach(steps: list[int]) -> list[int]:
    """For each depth 0 to 8, the number of steps after which the running sum first is ``-depth``; 0 if never."""
    sums = list(accumulate(steps))
    return [sums.index(-depth) + 1 if -depth in sums else 0 for depth in range(9)]


_STEPS = [[1 if byte >> bit & 1 else -1 for bit in range(8)] for byte in range(256)]
_LOWEST = np.array([min(accumulate(steps)) for steps in _STEPS], np.int8)
_REACH = np.array([[_reach(steps[::way]) for steps in _STEPS] for way in (1, -1)], np.int8)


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
def _excess_at_block(bits: int, index: int) -> int:
    return 2 * ones_before_block(bits, index) - index * BLOCK_BITS


@inline
def _steps_to_fall(word: int, depth: int, way: int) -> int:
    """Return after how many bits a word's excess has fallen by ``depth``, or 0. Its bytes are read from the lowest,
    and each from its lowest bit or, the other ``way``, from its highest.

    A byte is looked at only if it would get there with all its closes first. That is tested for all eight at once.
    """
    if depth > 64:
        return 0
    ones = ones_per_byte(word)
    before = ones * EACH_BYTE - ones
    suspects = (_BYTE_ENDS - depth * EACH_BYTE - 2 * before - ones) & BYTE_TOPS
    while suspects:
        at = trailing_zeros(suspects) - 7
        steps = _REACH[way, shift_right(word, at) & 0xFF, (depth + 2 * shift_right(before, at) - at) & 15]
        if steps:
            return at + steps
        suspects &= suspects - 1
    return 0


@routine
def _scan_forward(words: int, position: int, end: int, depth: int) -> int:
    """Return the first position in [position, end) after which the excess has fallen by ``depth``. Without one, return
    minus how much further it must fall from ``end``."""
    while position < end:
        skipped = position & 63  # a partial word is filled up with opens, which cannot end the search
        word = ~shift_right(~field(words, position >> 6), skipped)
        steps = _steps_to_fall(word, depth, _FORWARD)
        if steps:
            return position + steps - 1
        depth += 2 * popcount(word) - 64 - skipped
        position += 64 - skipped
    return -depth


@routine
def _scan_backward(words: int, position: int, start: int, depth: int) -> int:
    """Return the last position in [start, position) at which the excess is ``depth`` below that at ``position``.
    Without one, return minus how much further it must fall from ``start``."""
    while position > start:
        skipped = -position & 63
        word = swap_bytes(~(field(words, (position - 1) >> 6) << skipped))  # seen from behind, a close opens
        steps = _steps_to_fall(word, depth, _BACKWARD)
        if steps:
            return position - steps
        depth += 2 * popcount(word) - 64 - skipped
        position -= 64 - skipped
    return -depth


@inline
def _nearest_block(parens: int, start: int, step: int, excess: int) -> int:
    """Return the first block after (step 1) or before (step -1) block ``start`` that gets down to ``excess``."""
    leaves, least = field(parens, _LEAVES), child(parens, _LEAST)
    near_child = 0 if step == 1 else 1
    node = leaves + start
    while (node & 1 != near_child) | (load32(least + 4 * (node ^ 1)) > excess):
        node >>= 1
    node += step
    while node < leaves:
        node = 2 * node + near_child
        node += step & ((excess - load32(least + 4 * node)) >> 63)
    return node - leaves


@routine
def first_unmatched_close(parens: int, position: int) -> int:
    """Return the first close from ``position`` on that has no open there. After an open, that is its match."""
    bits = child(parens, BITS)
    words, own = child(bits, WORDS), position >> BLOCK_SHIFT
    found = _scan_forward(words, position, (own + 1) * BLOCK_BITS, 1)
    if found >= 0:
        return found
    excess = _excess_at_block(bits, own + 1) + found
    other = _nearest_block(parens, own, 1, excess)
    return _scan_forward(words, other * BLOCK_BITS, (other + 1) * BLOCK_BITS, _excess_at_block(bits, other) - excess)


@routine
def find_open(parens: int, position: int) -> int:
    """Return the position of the open that matches the close at ``position``."""
    bits = child(parens, BITS)
    words, own = child(bits, WORDS), position >> BLOCK_SHIFT
    found = _scan_backward(words, position, own * BLOCK_BITS, 1)
    if found >= 0:
        return found
    excess = _excess_at_block(bits, own) + found
    after = _nearest_block(parens, own, -1, excess) + 1
    return _scan_backward(words, after * BLOCK_BITS, (after - 1) * BLOCK_BITS, _excess_at_block(bits, after) - excess)
