"""Many prefix codes at once, each decoded from 64 bytes whatever its alphabet.

A code's symbols are numbered by falling frequency, and its code space is cut into 16 cells. A symbol fills one or
more whole cells, or a cell holds 2**k symbols with codes of one length. So the first 4 bits pick a cell, which tells
the length and the first symbol. That costs about 0.1 bits a symbol more than Huffman's code. A code with a single
symbol takes no bits.
"""

from dataclasses import dataclass

import numpy as np

from lzdict.succinct.jit import inline, kernel, routine
from lzdict.succinct.memory import Array, load32, shift_right

_CELL_BITS = 4
_CELLS, _CELL_BYTES = 1 << _CELL_BITS, 4
CODE_BYTES = _CELLS * _CELL_BYTES

_LENGTH_BITS = 5  # of a cell; above them is the signed difference between a symbol and its code
_LEAST_FILL, _MOST_FILL, _FILL_STEP, _FULL = 24, 72, 2, 64


@dataclass(frozen=True)
class Codes:
    """Each symbol's code and its length, and the decoder's cells."""

    codes: Array
    lengths: Array
    cells: Array


@inline
def _shape(length: int) -> tuple[int, int]:
    """Return how many cells go to how many symbols at this length of code."""
    return max(_CELLS >> length, 1), max((1 << length) >> _CELL_BITS, 1)


@routine
def _next_length(sums: Array, at: int, end: int, free: int, length: int, fill: int) -> int:
    """Return the least length from ``length`` on that gives a cell ``fill`` 64ths of its fair share, and fits."""
    while True:
        cells, symbols = _shape(length)
        if at + symbols >= end:
            if cells <= free:
                return length
        elif cells < free and (sums[at + symbols] - sums[at]) * free * _FULL >= (sums[end] - sums[at]) * cells * fill:
            return length
        length += 1


@routine
def _lay_out(sums: Array, at: int, end: int, fill: int, codes: Array, lengths: Array, cells: Array) -> int:
    """Give the symbols [at, end) their codes and the cells their content, and return the bits of all uses."""
    cell = length = bits = 0
    while at < end:
        length = _next_length(sums, at, end, _CELLS - cell, min(length, _CELL_BITS), fill)
        taken, symbols = _shape(length)
        code, stop = (cell << length) >> _CELL_BITS, min(at + symbols, end)
        for index in range(cell, cell + taken):
            cells[index] = (at - code) << _LENGTH_BITS | length
        for symbol in range(at, stop):
            codes[symbol], lengths[symbol] = code + symbol - at, length
        bits += length * (sums[stop] - sums[at])
        cell, at = cell + taken, stop
    return bits


@kernel
def _make(sums: Array, bounds: Array, codes: Array, lengths: Array, cells: Array) -> None:
    for code in range(len(cells)):
        best = 2**63 - 1
        for fill in range(_LEAST_FILL, _MOST_FILL, _FILL_STEP):
            bits = _lay_out(sums, bounds[code], bounds[code + 1], fill, codes, lengths, cells[code])
            best = min(best, bits * _MOST_FILL + fill)
        _lay_out(sums, bounds[code], bounds[code + 1], best % _MOST_FILL, codes, lengths, cells[code])


def make_codes(counts: Array, bounds: Array) -> Codes:
    """Make code i for the symbols [bounds[i], bounds[i + 1]), at most 2**21, whose counts fall."""
    codes, lengths = np.zeros((2, len(counts)), np.int32)
    cells = np.zeros((len(bounds) - 1, _CELLS), np.int32)
    _make(np.append(0, np.cumsum(counts)), bounds, codes, lengths, cells)
    return Codes(codes, lengths, cells)


@inline
def read(cells: int, code: int, window: int) -> tuple[int, int]:
    """Return the symbol of code number ``code`` that is at the top of ``window``, and its length."""
    cell = load32(cells + CODE_BYTES * code + _CELL_BYTES * shift_right(window, 64 - _CELL_BITS))
    length = cell & ((1 << _LENGTH_BITS) - 1)
    return ((cell << 32) >> (32 + _LENGTH_BITS)) + shift_right(shift_right(window, 1), 63 - length), length
