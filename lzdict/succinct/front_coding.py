"""Front coding of sorted, distinct strings, with search and access.

The strings are cut into buckets of 2**shift. Each is stored as "drop d bytes from the one before, then add these a
bytes"; a bucket's first string, its head, follows the empty string. An entry starts with d and a:

    0dddaaaa                 d < 8 and a < 16
    1ddddddd aaaaaaaa        d < 127 and a < 256
    11111111 d:32 a:32       otherwise

Each bucket costs a packed offset. Every 2**sampling-th head also has its first 63 bits in an array of keys, which
settles most of a search without touching the buckets. A search is O(log n) comparisons and one scan of a bucket.
"""

import numpy as np

from lzdict.succinct import packed
from lzdict.succinct.block import Block, block, child, field, set_field
from lzdict.succinct.jit import inline, kernel, routine
from lzdict.succinct.memory import (
    CACHE_LINE,
    WORD,
    Array,
    address,
    copy,
    load8,
    load32,
    new_bytes,
    prefetch,
    shift_right,
    store8,
    store32,
)
from lzdict.succinct.strings import common_prefix, compare, copy_over, leading_bytes, shared_prefixes

COUNT, SHIFT, _BUCKETS, _SAMPLING, _KEY_COUNT, _KEYS, _OFFSETS, _DATA = range(8)

_TWO_BYTES, _NINE_BYTES = 0x80, 0xFF

QUERY, QUERY_LENGTH, BUCKET, _HIGH, _KEY, _HEAD, OWNER = range(7)
"""The words of a lane: one search among several that advance together. OWNER is the caller's to use."""
LANE = 8 * WORD


@inline
def _key(string: int, length: int) -> int:
    return shift_right(leading_bytes(string, length), 1)


@inline
def _header_size(drop: int, add: int) -> int:
    if drop < 8 and add < 16:
        return 1
    return 2 if drop < _NINE_BYTES - _TWO_BYTES and add < 256 else 9


@inline
def _write_header(at: int, drop: int, add: int) -> None:
    size = _header_size(drop, add)
    if size == 1:
        store8(at, drop << 4 | add)
    elif size == 2:
        store8(at, _TWO_BYTES | drop)
        store8(at + 1, add)
    else:
        store8(at, _NINE_BYTES)
        store32(at + 1, drop)
        store32(at + 5, add)


@inline
def _read_header(at: int) -> tuple[int, int, int]:
    """Return an entry's drop, its number of new bytes, and their address."""
    first = load8(at)
    if first < _TWO_BYTES:
        return first >> 4, first & 15, at + 1
    if first != _NINE_BYTES:
        return first - _TWO_BYTES, load8(at + 1), at + 2
    return load32(at + 1), load32(at + 5), at + 9


@kernel
def _write(text: int, offsets: Array, shared: Array, shift: int, data: int, starts: Array, keys: Array) -> int:
    """Write the buckets to ``data`` and return their size. With no address, only measure."""
    size = previous = 0
    for index in range(len(shared)):
        string, length, keep = text + offsets[index], offsets[index + 1] - offsets[index], shared[index] + 0
        if index & ((1 << shift) - 1) == 0:
            starts[index >> shift], keys[index >> shift] = size, _key(string, length)
            keep = previous = 0
        header = _header_size(previous - keep, length - keep)
        if data:
            _write_header(data + size, previous - keep, length - keep)
            copy(data + size + header, string + keep, length - keep)
        size += header + length - keep
        previous = length
    return size


def shift_for(bucket_size: int) -> int:
    """Return the exponent of a power of two."""
    return bucket_size.bit_length() - 1


def encode(data: Array, offsets: Array, shift: int, sampling: int = 0) -> tuple[Block, dict[str, int]]:
    """Front code the strings ``data[offsets[i]:offsets[i + 1]]``. Return the block and its parts' sizes."""
    shared = shared_prefixes(data, offsets)
    buckets = -(-len(shared) >> shift)
    starts, keys = np.empty(buckets, np.int64), np.empty(buckets, np.int64)
    size = _write(address(data), offsets, shared, shift, 0, starts, keys)
    coded = new_bytes(size)
    _write(address(data), offsets, shared, shift, address(coded), starts, keys)
    keys, pointers = keys[:: 1 << sampling], packed.pack(starts)
    parts = {"buckets": size, "bucket offsets": pointers.nbytes, "search keys": keys.nbytes}
    return block(len(shared), shift, buckets, sampling, len(keys), keys, pointers, coded[:size]), parts


@inline
def _bucket_address(coded: int, bucket: int) -> int:
    return child(coded, _DATA) + packed.get(child(coded, _OFFSETS), bucket)


@inline
def expect_offset(coded: int, index: int) -> None:
    """Start loading the offset of the bucket that holds string ``index``."""
    packed.expect(child(coded, _OFFSETS), index >> field(coded, SHIFT))


@inline
def expect_string(coded: int, index: int) -> None:
    """Start loading the bucket that holds string ``index``."""
    at = _bucket_address(coded, index >> field(coded, SHIFT))
    prefetch(at)
    prefetch(at + CACHE_LINE)


@inline
def write_string(coded: int, index: int, out: int) -> int:
    """Write string ``index`` to ``out`` and return its length. ``out`` has room for the longest string, and slack."""
    shift = field(coded, SHIFT)
    at, length = _bucket_address(coded, index >> shift), 0
    for _ in range((index & ((1 << shift) - 1)) + 1):
        drop, add, at = _read_header(at)
        copy_over(out + length - drop, at, add)
        length += add - drop
        at += add
    return length


@inline
def _halve(keys: int, base: int, half: int, key: int) -> int:
    """One step of a binary search for the last key that is at most ``key``, by arithmetic instead of a branch."""
    return base + (half & ~((key - field(keys, base + half)) >> 63))


@routine
def _last_key_up_to(coded: int, key: int) -> int:
    """Return the index of the last key that is at most ``key``, or 0."""
    keys, base, size = child(coded, _KEYS), 0, field(coded, _KEY_COUNT)
    while size > 1:
        prefetch(keys + WORD * (base + (size >> 2)))
        prefetch(keys + WORD * (base + (size >> 1) + (size >> 2)))
        base = _halve(keys, base, size >> 1, key)
        size -= size >> 1
    return base


@inline
def _candidates(coded: int, last: int, key: int) -> tuple[int, int]:
    """Return the buckets [low, high] that the keys leave open. Heads with the query's own key may be on either side."""
    keys, sampling, first = child(coded, _KEYS), field(coded, _SAMPLING), last
    step = 1
    while first > 0 and field(keys, first) == key:
        first, step = max(first - step, 0), 4 * step
    return first << sampling, min((last + 1) << sampling, field(coded, _BUCKETS)) - 1


@inline
def _narrow(head: int, query: int, length: int, low: int, high: int) -> tuple[int, int]:
    """Halve the buckets [low, high], given the address of the middle one."""
    _, head_length, head = _read_header(head)
    middle = (low + high + 1) >> 1
    not_above = (compare(head, head_length, query, length) - 1) >> 63
    return low + ((middle - low) & not_above), middle - 1 + ((high - middle + 1) & not_above)


@routine
def find_bucket(coded: int, query: int, length: int) -> int:
    """Return the last bucket whose head is at most the query, or 0. There is at least one string."""
    key = _key(query, length)
    low, high = _candidates(coded, _last_key_up_to(coded, key), key)
    while low < high:
        low, high = _narrow(_bucket_address(coded, (low + high + 1) >> 1), query, length, low, high)
    return low


@routine
def _search_keys_together(coded: int, lanes: int, end: int) -> None:
    keys, size = child(coded, _KEYS), field(coded, _KEY_COUNT)
    for lane in range(lanes, end, LANE):
        set_field(lane, _KEY, _key(field(lane, QUERY), field(lane, QUERY_LENGTH)))
        set_field(lane, BUCKET, 0)
    while size > 1:
        for lane in range(lanes, end, LANE):
            set_field(lane, BUCKET, _halve(keys, field(lane, BUCKET), size >> 1, field(lane, _KEY)))
        size -= size >> 1


@routine
def find_buckets(coded: int, lanes: int, count: int, open_lanes: int) -> None:
    """Do ``find_bucket`` for ``count`` lanes in step, so that their cache misses overlap, and start loading the
    buckets. ``open_lanes`` is scratch space of one word a lane."""
    end, still_open = lanes + count * LANE, 0
    _search_keys_together(coded, lanes, end)
    for lane in range(lanes, end, LANE):
        low, high = _candidates(coded, field(lane, BUCKET), field(lane, _KEY))
        set_field(lane, BUCKET, low)
        set_field(lane, _HIGH, high)
        set_field(open_lanes, still_open, lane)
        still_open += low < high
    while still_open:
        for index in range(still_open):
            lane = field(open_lanes, index)
            set_field(lane, _HEAD, _bucket_address(coded, (field(lane, BUCKET) + field(lane, _HIGH) + 1) >> 1))
            prefetch(field(lane, _HEAD))
        were_open, still_open = still_open, 0
        for index in range(were_open):
            lane = field(open_lanes, index)
            query, length = field(lane, QUERY), field(lane, QUERY_LENGTH)
            low, high = _narrow(field(lane, _HEAD), query, length, field(lane, BUCKET), field(lane, _HIGH))
            set_field(lane, BUCKET, low)
            set_field(lane, _HIGH, high)
            set_field(open_lanes, still_open, lane)
            still_open += low < high
    for lane in range(lanes, end, LANE):
        expect_string(coded, field(lane, BUCKET) << field(coded, SHIFT))


@inline
def scan_bucket(coded: int, bucket: int, query: int, length: int) -> tuple[int, int, int, int]:
    """Find the last string in a bucket that is at most the query.

    Return its index (one less than the head's if there is none), its length, how many bytes it shares with the query,
    and the index of the string that consists of just those bytes, or -1 if the bucket has none.
    """
    index = bucket << field(coded, SHIFT)
    end = min(index + (1 << field(coded, SHIFT)), field(coded, COUNT))
    at, current, matched, exact = _bucket_address(coded, bucket), 0, 0, -1
    while index < end:
        drop, add, at = _read_header(at)
        if current - drop <= matched:  # otherwise it keeps the byte that made the one before too small
            if current - drop < matched:
                break
            more = common_prefix(at, query + matched, min(add, length - matched))
            if more == add:
                exact = index
            elif matched + more == length or load8(at + more) > load8(query + matched + more):
                break
            elif more:
                exact = -1
            matched += more
        current += add - drop
        at += add
        index += 1
    return index - 1, current, matched, exact
