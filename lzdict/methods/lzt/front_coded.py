"""LZT-fc: the phrases front coded in buckets, and numbered in byte order (section 4.1).

Where the greedy walk stops is what the query shares with the last phrase up to it. If that much is a phrase, it is
in the same bucket or takes a second search.
"""

from lzdict._progress import Progress
from lzdict.core.entry_points import GROUP, end_result, make_kernels, query_at
from lzdict.core.searches import SEARCH_SCRATCH, find_lane_buckets
from lzdict.core.settings import BUCKET_SIZES
from lzdict.methods.lzt.base import FORM_SCRATCH, LZ_TRIE, PHRASE_TRIE, Lzt, make_form
from lzdict.methods.lzt.parse import Parse, StoredPhrases
from lzdict.methods.lzt.phrase_trie import MOST_PHRASES
from lzdict.methods.lzt.row_search import NO_PARSE, ROW_SCRATCH, find_rows, read_rows
from lzdict.succinct import front_coding
from lzdict.succinct.block import child, field, set_field
from lzdict.succinct.front_coding import BUCKET, LANE, OWNER, QUERY, QUERY_LENGTH
from lzdict.succinct.jit import inline, routine
from lzdict.succinct.memory import load8, store8

_KEY_SAMPLING = 1
_SIZES_AT = max(SEARCH_SCRATCH, ROW_SCRATCH)  # where a group's scratch space has the size of each parse


@routine
def _scan(phrases: int, bucket: int, string: int, length: int, is_second: bool) -> tuple[int, int]:
    """Return the phrase where the walk stops and its length. Without one, return -1 and the length to seek in a second
    search, or 0 if the string cannot be a member."""
    _, _, matched, exact = front_coding.scan_bucket(phrases, bucket, string, length)
    if is_second or matched == length:
        return (exact, length) if exact >= 0 and matched == length else (-1, 0)
    return exact, matched


@routine
def _longest_phrase(phrases: int, string: int, length: int) -> tuple[int, int]:
    number, is_second = -1, False
    while number < 0 and length > 0:
        number, length = _scan(phrases, front_coding.find_bucket(phrases, string, length), string, length, is_second)
        is_second = True
    return number, length


@routine
def _write_phrase(phrases: int, number: int, out: int, scratch: int) -> int:
    return front_coding.write_string(phrases, number, out)


@inline
def _set_lane(lane: int, owner: int, string: int, length: int) -> None:
    set_field(lane, OWNER, owner)
    set_field(lane, QUERY, string)
    set_field(lane, QUERY_LENGTH, length)


@routine
def _parse_group(phrases: int, bounds: int, count: int, lanes: int, parses: int, most: int, sizes: int) -> None:
    """Parse all queries of a group in step, one search each per round."""
    busy = 0
    for index in range(count):
        string, length = query_at(bounds, index)
        set_field(sizes, index, 0)
        _set_lane(lanes + busy * LANE, index, string, length)
        busy += length > 0
    while busy:
        find_lane_buckets(phrases, lanes, busy)
        end, busy = lanes + busy * LANE, 0
        for lane in range(lanes, end, LANE):
            index, string, length = field(lane, OWNER), field(lane, QUERY), field(lane, QUERY_LENGTH)
            rest = field(bounds, index + 1) - 1 - string
            number, length = _scan(phrases, field(lane, BUCKET), string, length, length < rest)
            size = field(sizes, index)
            if length == 0 or size == most:
                set_field(sizes, index, NO_PARSE)
                continue
            if number >= 0:
                set_field(parses, index * most + size, number)
                set_field(sizes, index, size + 1)
                string, length = string + length, rest - length
            _set_lane(lanes + busy * LANE, index, string, length)
            busy += length > 0


@routine
def _lookup_group(structure: int, bounds: int, count: int, ids: int, scratch: int) -> None:
    trie, parses, sizes = child(structure, PHRASE_TRIE), scratch + FORM_SCRATCH, scratch + _SIZES_AT
    most = field(trie, MOST_PHRASES)
    _parse_group(child(structure, LZ_TRIE), bounds, count, scratch, parses, most, sizes)
    find_rows(trie, parses, sizes, count, ids, scratch)


@routine
def _access_group(structure: int, ids: int, count: int, out: int, ends: int, scratch: int) -> None:
    phrases, numbers, row_ends = child(structure, LZ_TRIE), scratch + FORM_SCRATCH, scratch + _SIZES_AT
    total = read_rows(child(structure, PHRASE_TRIE), ids, count, numbers, row_ends, scratch)
    for place in range(total):
        front_coding.expect_offset(phrases, field(numbers, place))
    for place in range(min(total, GROUP)):
        front_coding.expect_string(phrases, field(numbers, place))
    place = 0
    for index in range(count):
        while place < field(row_ends, index):
            front_coding.expect_string(phrases, field(numbers, min(place + GROUP, total - 1)))
            out += front_coding.write_string(phrases, field(numbers, place), out)
            place += 1
        out = end_result(out, ends, index)


@routine
def _count_below(phrases: int, string: int, length: int) -> int:
    last, _, matched, exact = front_coding.scan_bucket(
        phrases, front_coding.find_bucket(phrases, string, length), string, length
    )
    return last if matched == length and exact >= 0 else last + 1


@routine
def _phrases_below(phrases: int, string: int, length: int) -> tuple[int, int]:
    """The range ends at the string with its last letter raised. That is done in place, and undone."""
    low = _count_below(phrases, string, length)
    while length and load8(string + length - 1) == 0xFF:
        length -= 1
    if length == 0:
        return low, field(phrases, front_coding.COUNT)
    last = string + length - 1
    store8(last, load8(last) + 1)
    high = _count_below(phrases, string, length)
    store8(last, load8(last) - 1)
    return low, high


class LztFc(Lzt):
    """LZT with a front-coded LZ-trie."""

    _form = make_form(__name__, _longest_phrase, _phrases_below, _write_phrase)
    _kernels = make_kernels(__name__, _form.lookup, _form.access, _lookup_group, _access_group)

    @classmethod
    def encode_phrases(
        cls, parse: Parse, progress: Progress, bucket_size: int = BUCKET_SIZES["lzt-fc"]
    ) -> StoredPhrases:
        progress("Front coding the phrases", 0)
        shift = front_coding.shift_for(bucket_size)
        return StoredPhrases(*front_coding.encode(*parse.take_phrases(), shift, _KEY_SAMPLING))
