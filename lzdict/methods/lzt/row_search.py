"""The phrase trie's search and rows for a whole group of queries, in step, so that their cache misses overlap."""

from lzdict.core.entry_points import GROUP
from lzdict.methods.lzt import phrase_trie
from lzdict.methods.lzt.phrase_trie import FIRST_ID, HAS_EMPTY, MOST_PHRASES
from lzdict.succinct.block import field, set_field
from lzdict.succinct.jit import inline, routine
from lzdict.succinct.memory import WORD

_ROWS, _PARSE, _LOW, _HIGH, _START, _END = range(6)
_LANE = 6 * WORD

ROW_SCRATCH = GROUP * (_LANE + WORD)
NO_PARSE = -1
"""The size of the parse of a string that cannot be a member."""


@inline
def _set_range(lane: int, low: int, high: int) -> bool:
    """Note the rows that are left, and start loading for the next probe. Return whether there are any."""
    set_field(lane, _LOW, low)
    set_field(lane, _HIGH, high)
    phrase_trie.expect_probe_bits(field(lane, _ROWS), (low + high) >> 1)
    return low < high


@inline
def _probe(lane: int, size: int, result: int) -> bool:
    """Compare with the middle row, and write its ID to ``result`` if it is the one. Return whether to go on."""
    rows, low, high = field(lane, _ROWS), field(lane, _LOW), field(lane, _HIGH)
    middle = (low + high) >> 1
    order = phrase_trie.compare_probe(rows, field(lane, _START), field(lane, _END), field(lane, _PARSE), size)
    if order == 0:
        set_field(result, 0, field(rows, FIRST_ID) + middle)
        return False
    below = order >> 63
    return _set_range(lane, low + ((middle + 1 - low) & below), middle + ((high - middle) & below))


@routine
def _begin(trie: int, parses: int, sizes: int, count: int, ids: int, lanes: int, busy_list: int) -> int:
    """Settle the empty and the missing parses, list the others, and return how many those are."""
    busy = 0
    for index in range(count):
        lane, size = lanes + index * _LANE, field(sizes, index)
        set_field(ids, index, field(trie, HAS_EMPTY) - 1 if size == 0 else -1)
        if size > 0:
            set_field(lane, _ROWS, phrase_trie.class_for_size(trie, size))
            set_field(lane, _PARSE, parses + WORD * index * field(trie, MOST_PHRASES))
            phrase_trie.expect_candidates(field(lane, _ROWS), field(lane, _PARSE))
            set_field(busy_list, busy, index)
            busy += 1
    were_busy, busy = busy, 0
    for place in range(were_busy):
        index = field(busy_list, place)
        lane = lanes + index * _LANE
        low, high = phrase_trie.candidates(field(lane, _ROWS), field(lane, _PARSE))
        set_field(busy_list, busy, index)
        busy += _set_range(lane, low, high)
    return busy


@routine
def find_rows(trie: int, parses: int, sizes: int, count: int, ids: int, lanes: int) -> None:
    """Write the ID of each parse, or -1. Parses lie MOST_PHRASES words apart."""
    busy_list = lanes + GROUP * _LANE
    busy = _begin(trie, parses, sizes, count, ids, lanes, busy_list)
    while busy:
        for place in range(busy):
            lane = lanes + field(busy_list, place) * _LANE
            start, end = phrase_trie.locate_probe(field(lane, _ROWS), (field(lane, _LOW) + field(lane, _HIGH)) >> 1)
            set_field(lane, _START, start)
            set_field(lane, _END, end)
        were_busy, busy = busy, 0
        for place in range(were_busy):
            index = field(busy_list, place)
            set_field(busy_list, busy, index)
            busy += _probe(lanes + index * _LANE, field(sizes, index), ids + WORD * index)


@routine
def read_rows(trie: int, ids: int, count: int, numbers: int, row_ends: int, spans: int) -> int:
    """Write the rows of a group back to back, note where each ends, and return their total size."""
    for index in range(count):
        phrase_trie.expect_row_bits(trie, field(ids, index))
    for index in range(count):
        for place, value in enumerate(phrase_trie.locate_row(trie, field(ids, index))):
            set_field(spans, 4 * index + place, value)
    total = 0
    for index in range(count):
        span, row = spans + 4 * WORD * index, numbers + WORD * total
        total += phrase_trie.read_row(field(span, 0), field(span, 1), field(span, 2), field(span, 3), row)
        set_field(row_ends, index, total)
    return total
