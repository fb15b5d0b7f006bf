"""The linearized phrase trie (section 4.2): every string as a row of phrase numbers, in four layouts.

The rows are sorted and split into classes. A string's ID is its position; the empty string, which has no row, is 0.

    plain        one class     S, and B with a 1 where a row starts
    by-length    six classes   rows of 1 to 5 phrases need no B; longer ones are stored as in plain
    drop-first   one class     S without first phrases; C has, per phrase, a 1 and then a 0 for each row it starts
    combined     six classes   by-length, with a C for each of the first five

B has one bit per phrase of the original row, so without first phrases row i starts in S at select1(B, i) - i. B and
C end with an extra 1. The table of classes is the paper's L. With p phrases, S takes ceil(log2 p) bits an entry.
"""

import numpy as np

from lzdict.succinct import packed
from lzdict.succinct.bitvector import (
    bit_vector,
    bit_vector_size,
    expect_select0,
    expect_select1,
    select0,
    select1_pair,
    words_with,
)
from lzdict.succinct.block import Block, block, child, field, set_field
from lzdict.succinct.jit import inline, kernel, routine
from lzdict.succinct.memory import WORD, Array
from lzdict.succinct.sorting import sorted_order

HAS_EMPTY, MOST_PHRASES, CLASS_COUNT, _CLASSES = range(4)
FIRST_ID, ROWS, _WIDTH, _DROPPED, _S, _B, _C, _CLASS_FIELDS = range(8)

LONGEST_FIXED = 5
_VARIABLE = 0


@kernel
def _gather_rows(numbers: Array, starts: Array, sizes: Array, dropped: int, stored: Array) -> None:
    count = 0
    for row in range(len(starts)):
        for index in range(starts[row] + dropped, starts[row] + sizes[row]):
            stored[count] = numbers[index]
            count += 1


def _unary(counts: Array, zeros: bool) -> Block:
    """Make a bit vector that has, for each count, a 1 and count - 1 0s, and a last 1."""
    ones = np.zeros(len(counts) + 1, np.int64)
    np.cumsum(counts, out=ones[1:])
    length = int(ones[-1]) + 1
    return bit_vector(words_with(ones, length), length, zeros=zeros)


def _encode_class(
    numbers: Array, starts: Array, sizes: Array, phrases: int, first_id: int, width: int, drop: bool
) -> tuple[Block, dict[str, int]]:
    dropped = int(drop and len(starts) > 0)
    stored = np.empty(int(sizes.sum()) - dropped * len(sizes), np.int32)
    _gather_rows(numbers, starts, sizes, dropped, stored)
    arrays = {"S": packed.pack(stored)}
    if width == _VARIABLE:
        arrays["B"] = _unary(sizes, zeros=False)
    if dropped:
        arrays["C"] = _unary(np.bincount(numbers[starts], minlength=phrases) + 1, zeros=True)
    coded = block(first_id, len(starts), width, dropped, *(arrays.get(name, 0) for name in "SBC"))
    return coded, {name: array.nbytes for name, array in arrays.items()}


def _sorted_rows(numbers: Array, offsets: Array) -> tuple[Array, Array]:
    """Return where the rows start and their sizes, in lexicographic order, which is that of their big-endian bytes."""
    bounds = 4 * offsets
    order = sorted_order(numbers.byteswap(inplace=True).view(np.uint8), bounds[:-1], bounds[1:])
    numbers.byteswap(inplace=True)
    del bounds
    return offsets[:-1].astype(np.int32)[order], np.diff(offsets).astype(np.int32)[order]


def _longest_fixed(layout: str) -> int:
    return LONGEST_FIXED if layout in ("by-length", "combined") else 0


def _drops_first(layout: str, width: int) -> bool:
    return layout == "drop-first" or (layout == "combined" and width != _VARIABLE)


def encode(numbers: Array, offsets: Array, phrases: int, layout: str) -> tuple[Block, dict[str, int]]:
    """Lay out the rows ``numbers[offsets[i]:offsets[i + 1]]``. Return the block and the sizes of S, B and C."""
    starts, sizes = _sorted_rows(numbers, offsets)
    first_id = has_empty = int(len(sizes) > 0 and sizes[0] == 0)
    fixed = _longest_fixed(layout)
    classes: list[Block] = []
    parts: dict[str, int] = {}
    for width in (*range(1, fixed + 1), _VARIABLE):
        rows = sizes > fixed if width == _VARIABLE else sizes == width
        drop = _drops_first(layout, width)
        coded, class_parts = _encode_class(numbers, starts[rows], sizes[rows], phrases, first_id, width, drop)
        classes.append(coded)
        first_id += int(rows.sum())
        for name, size in class_parts.items():
            parts[name] = parts.get(name, 0) + size
    return block(has_empty, sizes.max(initial=0), len(classes), *classes), parts


@kernel
def _tally(numbers: Array, offsets: Array, new_numbers: Array, fixed: int, tallies: Array) -> None:
    """Note for each width of class its rows, their phrases, and the largest first and later phrase among them."""
    for row in range(len(offsets) - 1):
        start, end = offsets[row], offsets[row + 1]
        if start < end:
            width = end - start if end - start <= fixed else _VARIABLE
            tallies[width, 0] += 1
            tallies[width, 1] += end - start
            tallies[width, 2] = max(tallies[width, 2], new_numbers[numbers[start]])
            for index in range(start + 1, end):
                tallies[width, 3] = max(tallies[width, 3], new_numbers[numbers[index]])


def size_of(numbers: Array, offsets: Array, new_numbers: Array, layout: str) -> int:
    """Return the bytes that ``encode`` would need once each number n is ``new_numbers[n]``, without encoding."""
    tallies = np.zeros((_longest_fixed(layout) + 1, 4), np.int64)
    _tally(numbers, offsets, new_numbers, len(tallies) - 1, tallies)
    size = WORD * (_CLASSES + len(tallies))
    for width, (rows, entries, largest_first, largest_later) in enumerate(tallies.tolist()):
        dropped = rows if _drops_first(layout, width) else 0
        size += WORD * _CLASS_FIELDS
        size += packed.size_of(entries - dropped, largest_later if dropped else max(largest_first, largest_later))
        if width == _VARIABLE:
            size += bit_vector_size(entries + 1, ones=rows + 1)
        if dropped:
            size += bit_vector_size(len(new_numbers) + rows + 1, ones=len(new_numbers) + 1, zeros=rows)
    return size


@inline
def class_at(trie: int, index: int) -> int:
    """Return class ``index``."""
    return child(trie, _CLASSES + index)


@inline
def class_for_size(trie: int, size: int) -> int:
    """Return the class that holds the rows of ``size`` phrases, at least one."""
    return class_at(trie, min(size, field(trie, CLASS_COUNT)) - 1)


@inline
def _class_of(trie: int, string_id: int) -> tuple[int, int]:
    """Return the class of a string that is not empty, and its row there."""
    index = field(trie, CLASS_COUNT) - 1
    while string_id < field(class_at(trie, index), FIRST_ID):
        index -= 1
    return class_at(trie, index), string_id - field(class_at(trie, index), FIRST_ID)


@inline
def _stored_span(rows: int, row: int) -> tuple[int, int]:
    """Return where a row lies in S."""
    width, dropped = field(rows, _WIDTH), field(rows, _DROPPED)
    if width != _VARIABLE:
        return row * (width - dropped), (row + 1) * (width - dropped)
    start, end = select1_pair(child(rows, _B), row)
    return start - row * dropped, end - (row + 1) * dropped


@inline
def expect_row_bits(trie: int, string_id: int) -> None:
    """Start loading the bits that locate a string's row."""
    if string_id >= field(trie, HAS_EMPTY):
        rows, row = _class_of(trie, string_id)
        if field(rows, _DROPPED):
            expect_select0(child(rows, _C), row)
        if field(rows, _WIDTH) == _VARIABLE:
            expect_select1(child(rows, _B), row)


@routine
def locate_row(trie: int, string_id: int) -> tuple[int, int, int, int]:
    """Return a string's first phrase if it was dropped (or -1), and its S with the span there, which starts to load."""
    if string_id < field(trie, HAS_EMPTY):
        return -1, 0, 0, 0
    rows, row = _class_of(trie, string_id)
    start, end = _stored_span(rows, row)
    packed.expect(child(rows, _S), start)
    first = select0(child(rows, _C), row) - row - 1 if field(rows, _DROPPED) else -1
    return first, child(rows, _S), start, end


@inline
def read_row(first: int, stored: int, start: int, end: int, out: int) -> int:
    """Write the row that ``locate_row`` found to the words at ``out``, and return its size."""
    set_field(out, 0, first)
    size = int(first >= 0)
    for index in range(start, end):
        set_field(out, size, packed.get(stored, index))
        size += 1
    return size


@inline
def expect_candidates(rows: int, parse: int) -> None:
    """Start loading what ``candidates`` reads."""
    if field(rows, _DROPPED):
        expect_select1(child(rows, _C), field(parse, 0))


@routine
def candidates(rows: int, parse: int) -> tuple[int, int]:
    """Return the rows [low, high) that a search for ``parse`` must look at."""
    if not field(rows, _DROPPED):
        return 0, field(rows, ROWS)
    first = field(parse, 0)
    start, end = select1_pair(child(rows, _C), first)
    return start - first, end - first - 1


@inline
def expect_probe_bits(rows: int, row: int) -> None:
    """Start loading what ``locate_probe`` reads."""
    if field(rows, _WIDTH) == _VARIABLE:
        expect_select1(child(rows, _B), row)


@inline
def locate_probe(rows: int, row: int) -> tuple[int, int]:
    """Return where a row lies in S, and start loading it."""
    start, end = _stored_span(rows, row)
    packed.expect(child(rows, _S), start)
    return start, end


@inline
def compare_probe(rows: int, start: int, end: int, parse: int, size: int) -> int:
    """Compare the candidate row at [start, end) of S with ``parse``: negative if the row sorts first, 0 if equal."""
    stored, index = child(rows, _S), field(rows, _DROPPED)
    while start < end and index < size:
        difference = packed.get(stored, start) - field(parse, index)
        if difference:
            return difference
        start, index = start + 1, index + 1
    return (end - start) - (size - index)


@routine
def search(rows: int, parse: int, size: int) -> tuple[int, bool]:
    """Return the ID of a class's first row that is not below ``parse``, and whether it is that very row."""
    low, high = candidates(rows, parse)
    while low < high:
        middle = (low + high) >> 1
        start, end = _stored_span(rows, middle)
        order = compare_probe(rows, start, end, parse, size)
        if order == 0:
            return field(rows, FIRST_ID) + middle, True
        low, high = (middle + 1, high) if order < 0 else (low, middle)
    return field(rows, FIRST_ID) + low, False


@inline
def find(trie: int, parse: int, size: int) -> int:
    """Return the ID of the string that has this parse, or -1."""
    if size == 0:
        return field(trie, HAS_EMPTY) - 1
    string_id, found = search(class_for_size(trie, size), parse, size)
    return string_id if found else -1


@kernel
def id_range(trie: int, index: int, parse: int, size: int, last_low: int, last_high: int) -> tuple[int, int]:
    """Return the IDs in class ``index`` whose rows start with the first ``size`` phrases of ``parse`` and go on with
    one in [last_low, last_high]. ``parse`` has room for two more words."""
    rows = class_at(trie, index)
    set_field(parse, size, last_low)
    low, _ = search(rows, parse, size + 1)
    set_field(parse, size, last_high)
    set_field(parse, size + 1, 2**32)  # above every phrase number
    high, _ = search(rows, parse, size + 2)
    return low, high
