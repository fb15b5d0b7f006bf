"""A bit vector with rank and select. Positions and ranks count from 0; the length is below 2**32.

Rank keeps one 32-bit count per 512 bits (6.25% extra) and adds up at most eight words. Select keeps the position of
every 2**sampling-th one or zero (half a bit each at the default, 64) and scans on from there; where two samples lie
far apart, it first bisects the rank counts between them. Rank is O(1), select O(1) on dense bits, O(log n) at worst.
"""

import numpy as np

from lzdict.succinct.block import Block, block, child, field
from lzdict.succinct.jit import inline, kernel, routine
from lzdict.succinct.memory import WORD, Array, leading_zeros, load32, popcount, prefetch, shift_right, trailing_zeros

LENGTH, _SAMPLING, WORDS, _COUNTS, _ONE_SAMPLES, _ZERO_SAMPLES, _FIELDS = range(7)

BLOCK_SHIFT = 9
BLOCK_BITS = 1 << BLOCK_SHIFT
_BLOCK_WORDS = BLOCK_BITS // 64
_SCAN_UP_TO = 2 * BLOCK_BITS
_ONES, _ZEROS = 0, -1  # a word XOR this has a 1 for each bit that is sought

EACH_BYTE = 0x0101010101010101
BYTE_TOPS = 0x8080808080808080 - 2**64
_SELECT_IN_BYTE = np.array(
    [[*(bit for bit in range(8) if byte >> bit & 1), *[0] * (8 - byte.bit_count())] for byte in range(256)], np.int8
).ravel()


@inline
def ones_per_byte(word: int) -> int:
    """Return a word in which each byte counts the 1s in that byte of ``word``. Times EACH_BYTE, they are summed."""
    counts = word - (shift_right(word, 1) & 0x5555555555555555)
    counts = (counts & 0x3333333333333333) + (shift_right(counts, 2) & 0x3333333333333333)
    return (counts + shift_right(counts, 4)) & 0x0F0F0F0F0F0F0F0F


@inline
def _select_in_word(word: int, rank: int) -> int:
    running = ones_per_byte(word) * EACH_BYTE
    skipped = 8 * popcount((((rank * EACH_BYTE) | BYTE_TOPS) - running) & BYTE_TOPS)
    rank -= shift_right(running << 8, skipped) & 0xFF
    return skipped + _SELECT_IN_BYTE[(8 * (shift_right(word, skipped) & 0xFF) + rank) & 0x7FF]


@kernel
def _set_bits(words: Array, positions: Array) -> None:
    for position in positions:
        words[position >> 6] |= 1 << (position & 63)


@kernel
def _fill_samples(words: Array, sought: int, sampling: int, samples: Array) -> None:
    seen = taken = 0
    for index in range(len(words)):
        word = words[index] ^ sought
        while taken < len(samples) - 1 and taken << sampling < seen + popcount(word):
            samples[taken] = 64 * index + _select_in_word(word, (taken << sampling) - seen)
            taken += 1
        seen += popcount(word)


def words_with(ones: Array, length: int) -> Array:
    """Return the words of a vector of ``length`` bits with 1s at the positions ``ones``."""
    words = np.zeros(length // 64 + 1, np.int64)
    _set_bits(words, np.ascontiguousarray(ones, np.int64))
    return words


def bit_vector(words: Array, length: int, *, ones: bool = True, zeros: bool = False, sampling: int = 6) -> Block:
    """Index the bits from ``words_with``; ``ones`` and ``zeros`` say which kinds of select are needed."""
    per_block = np.add.reduceat(np.bitwise_count(words.view(np.uint64)), range(0, len(words), _BLOCK_WORDS), dtype=int)
    counts = np.concatenate(([0], np.cumsum(per_block))).astype(np.uint32)

    def samples(sought: int, total: int) -> Array:
        positions = np.full(-(-total >> sampling) + 1, length, np.uint32)
        _fill_samples(words, sought, sampling, positions)
        return positions

    total = int(counts[-1])
    one_samples = samples(_ONES, total) if ones else 0
    return block(length, sampling, words, counts, one_samples, samples(_ZEROS, length - total) if zeros else 0)


def bit_vector_size(length: int, ones: int, zeros: int | None = None, sampling: int = 6) -> int:
    """Return the bytes that ``bit_vector`` needs to select among so many ``ones``, and perhaps ``zeros``."""
    words = length // 64 + 1
    counts = -(-words // _BLOCK_WORDS) + 1
    samples = [-(-total >> sampling) + 1 for total in (ones, zeros) if total is not None]
    return WORD * (_FIELDS + words + sum(-(-entries // 2) for entries in (counts, *samples)))  # two entries a word


@inline
def bit(bits: int, position: int) -> int:
    """Return the bit at ``position``."""
    return (field(child(bits, WORDS), position >> 6) >> (position & 63)) & 1


@inline
def ones_before_block(bits: int, index: int) -> int:
    """Return the number of 1s in the first ``index`` blocks."""
    return load32(child(bits, _COUNTS) + 4 * index)


@routine
def rank1(bits: int, position: int) -> int:
    """Return the number of 1s in [0, position)."""
    words = child(bits, WORDS)
    count = ones_before_block(bits, position >> BLOCK_SHIFT)
    index = (position >> BLOCK_SHIFT) * _BLOCK_WORDS
    while index < position >> 6:
        count += popcount(field(words, index))
        index += 1
    return count + popcount(field(words, index) & ((1 << (position & 63)) - 1))


@inline
def _before_block(bits: int, sought: int, index: int) -> int:
    ones = ones_before_block(bits, index)
    return ones if sought == _ONES else index * BLOCK_BITS - ones


@inline
def _select(bits: int, sought: int, samples: int, rank: int) -> int:
    sample = rank >> field(bits, _SAMPLING)
    position, next_position = load32(samples + 4 * sample), load32(samples + 4 * sample + 4)
    left = rank - (sample << field(bits, _SAMPLING))
    if next_position - position > _SCAN_UP_TO:
        low, high = position >> BLOCK_SHIFT, next_position >> BLOCK_SHIFT
        while low < high:
            middle = (low + high + 1) >> 1
            before = _before_block(bits, sought, middle)
            if before <= rank:
                low, position, left = middle, middle * BLOCK_BITS, rank - before
            else:
                high = middle - 1
    words, index = child(bits, WORDS), position >> 6
    word = (field(words, index) ^ sought) & (-1 << (position & 63))
    while popcount(word) <= left:
        left -= popcount(word)
        index += 1
        word = field(words, index) ^ sought
    return 64 * index + _select_in_word(word, left)


@routine
def select1(bits: int, rank: int) -> int:
    """Return the position of the 1 that has ``rank`` 1s before it."""
    return _select(bits, _ONES, child(bits, _ONE_SAMPLES), rank)


@routine
def select0(bits: int, rank: int) -> int:
    """Return the position of the 0 that has ``rank`` 0s before it."""
    return _select(bits, _ZEROS, child(bits, _ZERO_SAMPLES), rank)


@inline
def select1_pair(bits: int, rank: int) -> tuple[int, int]:
    """Return ``select1`` of ``rank`` and of ``rank + 1``. The second is usually in the same word."""
    position = select1(bits, rank)
    rest = shift_right(field(child(bits, WORDS), position >> 6), position & 63) & ~1
    return position, position + trailing_zeros(rest) if rest else select1(bits, rank + 1)


@inline
def _previous(bits: int, sought: int, position: int) -> int:
    words, index = child(bits, WORDS), position >> 6
    word = (field(words, index) ^ sought) & ((1 << (position & 63)) - 1)
    while word == 0 and index > 0:
        index -= 1
        word = field(words, index) ^ sought
    return 64 * index + 63 - leading_zeros(word)


@inline
def previous_zero(bits: int, position: int) -> int:
    """Return the position of the last 0 before ``position``, or -1. It scans, so the run of 1s should be short."""
    return _previous(bits, _ZEROS, position)


@inline
def previous_one(bits: int, position: int) -> int:
    """Return the position of the last 1 before ``position``, or -1. It scans, so the run of 0s should be short."""
    return _previous(bits, _ONES, position)


@inline
def expect_rank(bits: int, position: int) -> None:
    """Start loading what ``rank1`` reads."""
    prefetch(child(bits, _COUNTS) + 4 * (position >> BLOCK_SHIFT))
    prefetch(child(bits, WORDS) + (position >> BLOCK_SHIFT) * (BLOCK_BITS // 8))
    prefetch(child(bits, WORDS) + (position >> 3))


@inline
def _expect(bits: int, samples: int, rank: int) -> None:
    prefetch(child(bits, WORDS) + (load32(samples + 4 * (rank >> field(bits, _SAMPLING))) >> 3))


@inline
def expect_select1(bits: int, rank: int) -> None:
    """Start loading the words that ``select1`` will scan."""
    _expect(bits, child(bits, _ONE_SAMPLES), rank)


@inline
def expect_select0(bits: int, rank: int) -> None:
    """Start loading the words that ``select0`` will scan."""
    _expect(bits, child(bits, _ZERO_SAMPLES), rank)
