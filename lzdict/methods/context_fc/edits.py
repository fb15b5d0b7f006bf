"""The first stage of context-fc: sorted strings become chains of edits, written as symbols.

Strings form buckets, and buckets form groups. A group's first string is stored apart. Then comes a chain with the heads
of its other buckets, each as an edit of the head before, and a chain for each bucket, with its other strings. An edit
is "drop k bytes", the new bytes, and END. With a packing, a run of its letters is a single symbol that gives the run's
length, and the letters go to the stream as they are, in a few bits each.

Phrases are learned within *items*. An item has at most one drop, at its start, and at most one run, after its bytes.
"""

from dataclasses import dataclass

import numpy as np

from lzdict.core.stringset import StringSet
from lzdict.succinct.block import field, set_field
from lzdict.succinct.jit import inline, kernel, routine
from lzdict.succinct.memory import Array, address, load8, load64, store8, store16
from lzdict.succinct.strings import common_prefix

MOST_DROPPED, LONGEST_RUN = 127, 31

DROP = 256
"""Symbol DROP + k drops k bytes."""
RUN = DROP + MOST_DROPPED + 1
"""Symbol RUN + k adds k packed letters."""
END = RUN + LONGEST_RUN + 1
CHAIN = END + 1
"""Starts a chain. It is an item of its own, and takes no bits."""
ALPHABET = CHAIN + 1

_SHORTEST_RUN = 2
_UNPACKED = -1
_SYMBOLS, _OFFSETS, _LETTERS = range(3)
_WRITTEN = 3  # a sink is the three arrays' addresses, or zeros to only measure, and then how much each has


@dataclass(frozen=True)
class Layout:
    """A bucket has 2**bucket_shift strings, and a group 2**heads_shift buckets."""

    bucket_shift: int
    heads_shift: int

    @property
    def group_strings(self) -> int:
        """The number of strings in a full group."""
        return 1 << (self.bucket_shift + self.heads_shift)


@dataclass(frozen=True)
class Edits:
    """Item i is ``symbols[offsets[i]:offsets[i + 1]]``. ``letters`` has the runs' letters, as places in the packing."""

    symbols: Array
    offsets: Array
    letters: Array


@inline
def _advance(sink: int, array: int) -> int:
    written = field(sink, _WRITTEN + array)
    set_field(sink, _WRITTEN + array, written + 1)
    return written


@inline
def _put(sink: int, symbol: int) -> None:
    index = _advance(sink, _SYMBOLS)
    if load64(sink):
        store16(field(sink, _SYMBOLS) + 2 * index, symbol)


@inline
def _end_item(sink: int, symbol: int) -> None:
    _put(sink, symbol)
    index = _advance(sink, _OFFSETS)
    if load64(sink):
        set_field(field(sink, _OFFSETS), index + 1, field(sink, _WRITTEN + _SYMBOLS))


@inline
def _put_letters(sink: int, at: int, count: int, places: Array) -> None:
    for letter in range(at, at + count):
        index = _advance(sink, _LETTERS)
        if load64(sink):
            store8(field(sink, _LETTERS) + index, places[load8(letter)])


@routine
def _put_bytes(sink: int, at: int, end: int, places: Array) -> None:
    while at < end:
        run = 0
        while run < min(end - at, LONGEST_RUN) and places[load8(at + run)] != _UNPACKED:
            run += 1
        if run < _SHORTEST_RUN:
            _put(sink, load8(at))
            at += 1
            continue
        _put_letters(sink, at, run, places)
        at += run
        if at < end:
            _end_item(sink, RUN + run)
        else:
            _put(sink, RUN + run)


@routine
def _put_chain(sink: int, text: int, offsets: Array, first: int, end: int, step: int, places: Array) -> None:
    _end_item(sink, CHAIN)
    for before in range(first, end - step, step):
        old, new = text + offsets[before], text + offsets[before + step]
        old_length, length = text + offsets[before + 1] - old, text + offsets[before + step + 1] - new
        keep = common_prefix(old, new, min(old_length, length))
        drop = old_length - keep
        while drop > MOST_DROPPED:
            _end_item(sink, DROP + MOST_DROPPED)
            drop -= MOST_DROPPED
        _put(sink, DROP + drop)
        _put(sink, load8(new + keep))  # never packed: it is above the byte that it replaces, so far from uniform
        _put_bytes(sink, new + keep + 1, new + length, places)
        _end_item(sink, END)


@kernel
def _put_groups(sink: int, text: int, offsets: Array, bucket: int, group: int, places: Array) -> None:
    count = len(offsets) - 1
    for first in range(0, count, group):
        end = min(first + group, count)
        _put_chain(sink, text, offsets, first, end, bucket, places)
        for head in range(first, end, bucket):
            _put_chain(sink, text, offsets, head, min(head + bucket, end), 1, places)


def write(strings: StringSet, layout: Layout, packing: Array) -> Edits:
    """Write all chains. ``packing`` has the bytes that go in runs, and may be empty."""
    places = np.full(256, _UNPACKED, np.int64)
    places[packing] = np.arange(len(packing))

    def put_all(*arrays: int) -> list[int]:
        sink, bucket = np.array([*arrays, 0, 0, 0], np.int64), 1 << layout.bucket_shift
        _put_groups(address(sink), address(strings.data), strings.offsets, bucket, layout.group_strings, places)
        return list(sink[_WRITTEN:])

    symbols, items, letters = put_all(0, 0, 0)
    edits = Edits(np.empty(symbols, np.uint16), np.zeros(items + 1, np.int64), np.empty(letters, np.uint8))
    put_all(address(edits.symbols), address(edits.offsets), address(edits.letters))
    return edits
