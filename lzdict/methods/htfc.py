"""HTFC: front coding in buckets, under Hu-Tucker codes (Brisaboa et al.). IDs are ranks in byte order.

A string is the length that it shares with the one before (a head has none), its other letters, and an end symbol
that sorts first. The codes keep the letters' order, so a lookup codes the query once and bisects the heads without
decoding them. Shared lengths have a code of their own, in which 255 means "add 255 and read on".

The block has the bucket shift as a sixth field, unless buckets are of 8. Format version 1 knew no other size.
"""

import numpy as np

from lzdict._progress import Progress
from lzdict.core.dictionary import Encoded
from lzdict.core.entry_points import end_result, make_kernels
from lzdict.core.ordered import OrderedDictionary
from lzdict.core.raw import Raw
from lzdict.core.settings import BUCKET_SIZES
from lzdict.core.stringset import StringSet
from lzdict.succinct import bitstream, hu_tucker, packed
from lzdict.succinct.bitstream import PEEK_BITS, peek
from lzdict.succinct.block import block, child, field, set_field
from lzdict.succinct.front_coding import shift_for
from lzdict.succinct.jit import inline, kernel, routine
from lzdict.succinct.memory import (
    CACHE_LINE,
    WORD,
    Array,
    address,
    load8,
    low_bits,
    prefetch,
    shift_right,
    store8,
    swap_bytes,
)
from lzdict.succinct.strings import compare, shared_prefixes

_COUNT, _LETTER_CODE, _SHARED_CODE, _OFFSETS, _STREAM, _SHIFT = range(6)

_VERSION_1_SHIFT = 3
_END = 0  # letter b is symbol b + 1
_READ_ON = 255


@inline
def _shift(coded: int) -> int:
    """The first child follows the last field, so the distance to it tells whether there is a sixth one."""
    return field(coded, _SHIFT) if field(coded, _LETTER_CODE) > WORD * _SHIFT else _VERSION_1_SHIFT


@kernel
def _count_symbols(text: int, offsets: Array, shared: Array, shift: int, letters: Array, lengths: Array) -> None:
    for index in range(len(shared)):
        for at in range(text + offsets[index] + shared[index], text + offsets[index + 1]):
            letters[load8(at) + 1] += 1
        letters[_END] += 1
        if low_bits(index, shift):
            lengths[_READ_ON] += shared[index] // _READ_ON
            lengths[shared[index] % _READ_ON] += 1


@routine
def _write_letters(code: int, string: int, end: int, words: int, position: int) -> int:
    """Append letters and the end symbol. Return the position after them, or -1 if a letter has no code."""
    for at in range(string, end):
        if hu_tucker.code_length(code, load8(at) + 1) == 0:
            return -1
        position = hu_tucker.write(code, load8(at) + 1, words, position)
    return hu_tucker.write(code, _END, words, position)


@kernel
def _write(
    text: int, offsets: Array, shared: Array, shift: int, letters: int, lengths: int, words: int, starts: Array
) -> None:
    position = 0
    for index in range(len(shared)):
        if low_bits(index, shift) == 0:
            starts[index >> shift] = position
        else:
            for rest in range(shared[index], -1, -_READ_ON):
                position = hu_tucker.write(lengths, min(rest, _READ_ON), words, position)
        start, end = text + offsets[index] + shared[index], text + offsets[index + 1]
        position = _write_letters(letters, start, end, words, position)


@routine
def _read_string(coded: int, position: int, is_head: bool, out: int) -> tuple[int, int]:
    """Turn the string before, at ``out``, into the one at ``position``. Return its length and the next position."""
    stream, letters, length = child(coded, _STREAM), child(coded, _LETTER_CODE), 0
    symbol = 0 if is_head else _READ_ON
    while symbol == _READ_ON:
        symbol, position = hu_tucker.read(child(coded, _SHARED_CODE), stream, position)
        length += symbol
    symbol, position = hu_tucker.read(letters, stream, position)
    while symbol != _END:
        store8(out + length, symbol - 1)
        length += 1
        symbol, position = hu_tucker.read(letters, stream, position)
    return length, position


@inline
def _head_is_above(stream: int, position: int, query: int, query_bits: int) -> bool:
    """Compare coded strings. No coded string starts another, so they differ within the query's bits or are equal."""
    for done in range(0, query_bits, PEEK_BITS):
        unused = 64 - min(query_bits - done, PEEK_BITS)
        difference = shift_right(peek(stream, position + done), unused) - shift_right(peek(query, done), unused)
        if difference:
            return difference > 0
    return False


@routine
def _lookup(coded: int, string: int, length: int, scratch: int) -> int:
    set_field(scratch, 0, 0)
    query_bits = _write_letters(child(coded, _LETTER_CODE), string, string + length, scratch, 0)
    if query_bits < 0:
        return -1
    for index in range(query_bits // 64 + 1):
        set_field(scratch, index, swap_bytes(field(scratch, index)))
    shift = _shift(coded)
    offsets, low, high = child(coded, _OFFSETS), 0, (field(coded, _COUNT) - 1) >> shift
    while low < high:
        middle = (low + high + 1) >> 1
        is_above = _head_is_above(child(coded, _STREAM), packed.get(offsets, middle), scratch, query_bits)
        low, high = (low, middle - 1) if is_above else (middle, high)
    position = packed.get(offsets, low)
    for index in range(low << shift, min((low + 1) << shift, field(coded, _COUNT))):
        member_length, position = _read_string(coded, position, index == low << shift, scratch)
        order = compare(scratch, member_length, string, length)
        if order >= 0:
            return index if order == 0 else -1
    return -1


@routine
def _access(coded: int, index: int, out: int, scratch: int) -> int:
    position, length = packed.get(child(coded, _OFFSETS), index >> _shift(coded)), 0
    for place in range(low_bits(index, _shift(coded)) + 1):
        length, position = _read_string(coded, position, place == 0, out)
    return length


@routine
def _access_group(coded: int, ids: int, count: int, out: int, ends: int, scratch: int) -> None:
    for index in range(count):
        at = child(coded, _STREAM) + (packed.get(child(coded, _OFFSETS), field(ids, index) >> _shift(coded)) >> 3)
        prefetch(at)
        prefetch(at + CACHE_LINE)
    for index in range(count):
        out = end_result(out + _access(coded, field(ids, index), out, scratch), ends, index)


class Htfc(OrderedDictionary):
    """Hu-Tucker front coding."""

    _kernels = make_kernels(__name__, _lookup, _access, access_group=_access_group)

    @classmethod
    def _encode_set(
        cls, strings: StringSet, layout: str, progress: Progress, bucket_size: int = BUCKET_SIZES["htfc"]
    ) -> Encoded:
        progress("Counting letters", 0.1)
        text, shared = address(strings.data), shared_prefixes(strings.data, strings.offsets)
        shared[::bucket_size], shift = 0, shift_for(bucket_size)
        letter_counts, length_counts = np.zeros(257, np.int64), np.zeros(_READ_ON + 1, np.int64)
        _count_symbols(text, strings.offsets, shared, shift, letter_counts, length_counts)
        letter_code, letter_bits = hu_tucker.make_code(letter_counts)
        length_code, length_bits = hu_tucker.make_code(length_counts)
        progress("Coding", 0.4)
        words, starts = bitstream.new_words(letter_bits + length_bits), np.empty(-(-len(shared) >> shift), np.int64)
        letters, lengths = letter_code.to_buffer(), length_code.to_buffer()
        _write(text, strings.offsets, shared, shift, address(letters), address(lengths), address(words), starts)
        stream, offsets = bitstream.finished(words, letter_bits + length_bits), packed.pack(starts)
        codes = letter_code.nbytes + length_code.nbytes
        parts = {"buckets": stream.nbytes, "bucket offsets": offsets.nbytes, "codes": codes}
        fields = len(strings), letter_code, length_code, offsets, stream
        if shift == _VERSION_1_SHIFT:
            return Encoded(block(*fields), parts)
        return Encoded(block(*fields, shift), parts, format_version=2)

    @staticmethod
    def _scratch_bytes(raw: Raw) -> int:
        return WORD * (raw.longest + 2)  # a coded query, at less than a word a letter
