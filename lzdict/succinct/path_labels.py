"""The labels of a path-decomposed trie, compressed as in Grossi and Ottaviano's PDT.

Labels are rows of 16-bit symbols, parsed into learned phrases. The most frequent tokens take one byte and the others
two. Tokens are stored expanded, so reading one is a look-up, and labels are found through Elias-Fano offsets.
"""

import numpy as np

from lzdict._progress import Progress
from lzdict.succinct import elias_fano, vocabulary
from lzdict.succinct.block import Block, block, child, field
from lzdict.succinct.jit import inline, kernel
from lzdict.succinct.memory import Array, load8, load16, load32, prefetch
from lzdict.succinct.pairs import Grammar

_SHORT_CODES, _TOKENS, _POOL, _OFFSETS, _CODES = range(5)

ALPHABET = 768
END = -1
"""What ``next_symbol`` returns after a label's last symbol."""

_MOST_PHRASES = 1 << 15
_LENGTH_BITS = 8
_TOKEN_BYTES = 4


def _short_codes(tokens: int) -> int:
    """Return how many first bytes can be codes of their own. Each of the others leads to 256 tokens."""
    return 256 - max(-(-(tokens - 256) // 255), 0)


def _gain(grammar: Grammar, left: Array, right: Array, count: Array, scale: float) -> Array:
    """Each use saves about a byte, and the table grows by an entry and the part of the phrase that is not shared."""
    return count * scale - _TOKEN_BYTES - (grammar.lengths[left] + grammar.lengths[right])


def _bits(counts: Array) -> Array:
    bits = np.full(len(counts), 16.0)
    bits[np.argsort(-counts, kind="stable")[: _short_codes(int(np.count_nonzero(counts)))]] = 8
    return bits


_POLICY = vocabulary.Policy(
    ALPHABET, _gain, _bits, sample_symbols=1 << 22, most_phrases=_MOST_PHRASES, longest_phrase=255, least_count=4
)


@kernel
def _write(tokens: Array, offsets: Array, ranks: Array, short: int, codes: Array) -> None:
    """Write the codes, and turn the labels' offsets from tokens into bytes."""
    index = size = 0
    for label in range(1, len(offsets)):
        while index < offsets[label]:
            rank = ranks[tokens[index]]
            if rank >= short:
                codes[size] = short + ((rank - short) >> 8)
                rank = (rank - short) & 0xFF
                size += 1
            codes[size] = rank
            size += 1
            index += 1
        offsets[label] = size


def encode(symbols: Array, offsets: Array, progress: Progress) -> tuple[Block, dict[str, int]]:
    """Compress the labels ``symbols[offsets[i]:offsets[i + 1]]``. Return the block and its parts' sizes."""
    parsed = vocabulary.compress(symbols, offsets, _POLICY, progress)
    used = parsed.used_by_frequency()
    short, ranks = _short_codes(len(used)), np.zeros(len(parsed.counts), np.int64)
    ranks[used] = np.arange(len(used))
    codes = np.empty(len(parsed.tokens) + parsed.counts[used[short:]].sum(), np.uint8)
    _write(parsed.tokens, parsed.offsets, ranks, short, codes)
    starts, ends = parsed.bounds[used], parsed.bounds[used + 1]
    spelled = parsed.symbols.tobytes()
    pool, places = vocabulary.pooled([spelled[2 * start : 2 * end] for start, end in zip(starts, ends, strict=True)])
    table = (places // 2 << _LENGTH_BITS | ends - starts).astype(np.uint32)
    pointers = elias_fano.encode(parsed.offsets)
    parts = {"labels": codes.nbytes, "label offsets": pointers.nbytes, "label phrases": table.nbytes + pool.nbytes}
    return block(short, table, pool, pointers, codes), parts


Cursor = tuple[int, int, int, int]
"""A place in a label: the addresses of the next code and of the end of the codes, and the same for the token."""


@inline
def expect_label(labels: int, index: int) -> None:
    """Start loading what ``find_label`` reads."""
    elias_fano.expect(child(labels, _OFFSETS), index)


@inline
def find_label(labels: int, index: int) -> tuple[int, int]:
    """Return where a label's codes start and end, and start loading them."""
    start, end = elias_fano.span(child(labels, _OFFSETS), index)
    prefetch(child(labels, _CODES) + start)
    return start, end


@inline
def open_label(labels: int, start: int, end: int) -> Cursor:
    """Return a cursor at the start of the label that ``find_label`` found."""
    return child(labels, _CODES) + start, child(labels, _CODES) + end, 0, 0


@inline
def next_symbol(labels: int, cursor: Cursor) -> tuple[int, Cursor]:
    """Return the next symbol, or END, and the cursor after it."""
    code, codes_end, symbol, token_end = cursor
    if symbol == token_end:
        if code == codes_end:
            return END, cursor
        rank, short = load8(code), field(labels, _SHORT_CODES)
        is_long = (short - 1 - rank) >> 63
        rank += (255 * (rank - short) + load8(code + 1)) & is_long
        code += 1 - is_long
        entry = load32(child(labels, _TOKENS) + _TOKEN_BYTES * rank)
        symbol = child(labels, _POOL) + 2 * (entry >> _LENGTH_BITS)
        token_end = symbol + 2 * (entry & ((1 << _LENGTH_BITS) - 1))
    return load16(symbol), (code, codes_end, symbol + 2, token_end)
