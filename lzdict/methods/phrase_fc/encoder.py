"""Building phrase-fc: from sorted strings to edits, from edits to learned tokens, and from tokens to bits.

Strings form buckets, and buckets form groups. A group's first string is kept in a front-coded list of its own. Its
part of the stream has the heads of its other buckets, each as an edit of the head before, and then each bucket's other
strings, each as an edit of the string before. An edit is a symbol "drop k bytes", then the new bytes. A token is a
run of an edit's symbols, so one token can stand for a whole change of word ending.
"""

import numpy as np

from lzdict._progress import Progress, within
from lzdict.core.stringset import PADDING, StringSet
from lzdict.succinct import bitstream, front_coding, huffman, packed, vocabulary
from lzdict.succinct.block import Block, block
from lzdict.succinct.jit import kernel, routine
from lzdict.succinct.memory import Array, address, load8
from lzdict.succinct.pairs import Grammar
from lzdict.succinct.sorting import gathered
from lzdict.succinct.strings import common_prefix

COUNT, FIRST_STRINGS, DECODER, TOKENS, POOL, GROUP_OFFSETS, BUCKET_OFFSETS, STREAM = range(8)

BUCKET_SHIFT, HEADS_SHIFT = 4, 4
BUCKET, HEADS = 1 << BUCKET_SHIFT, 1 << HEADS_SHIFT
GROUP_STRINGS = BUCKET * HEADS

TOKEN_BYTES = 5
"""A token's entry, low bits first: 1 if it starts an edit, the bytes it drops, the bytes it adds, and their place."""
DROP_SHIFT, ADD_SHIFT, POOL_SHIFT, POOL_BITS = 1, 9, 16, 24
MOST_DROPPED, MOST_ADDED = 255, 127

_DROP = 256  # symbol _DROP + k starts an edit by dropping k bytes
_DROP_MORE = _DROP + MOST_DROPPED + 1  # drops another 255, and is never part of a phrase
_FIRST_STRINGS_SHIFT = 2
_TOKEN_TOLL = 1.5  # bits charged per token for the time that decoding it takes
_BITS_PER_PHRASE_BYTE = 4  # less than 8, since phrases share their bytes


@routine
def _write_edit(text: int, offsets: Array, before: int, index: int, symbols: Array, size: int) -> int:
    old_length, length = offsets[before + 1] - offsets[before], offsets[index + 1] - offsets[index]
    keep = common_prefix(text + offsets[before], text + offsets[index], min(old_length, length))
    symbols[size] = _DROP + (old_length - keep) % MOST_DROPPED
    size += 1
    for _ in range((old_length - keep) // MOST_DROPPED):
        symbols[size] = _DROP_MORE
        size += 1
    for place in range(length - keep):
        symbols[size + place] = load8(text + offsets[index] + keep + place)
    return size + length - keep


@kernel
def _write_edits(text: int, offsets: Array, symbols: Array, bounds: Array) -> None:
    count, edits = len(offsets) - 1, 0
    for first in range(0, count, GROUP_STRINGS):
        last = min(first + GROUP_STRINGS, count)
        for step in (BUCKET, 1):
            for index in range(first + step, last, step):
                if step == BUCKET or index % BUCKET:
                    bounds[edits + 1] = _write_edit(text, offsets, index - step, index, symbols, bounds[edits])
                    edits += 1
    # An edit ends where the next one starts, so one more follows the last.
    symbols[bounds[edits]] = _DROP
    bounds[edits + 1] = bounds[edits] + 1


def _edits(strings: StringSet) -> tuple[Array, Array]:
    """Return the symbols of all edits in the order of the stream, and where each edit starts."""
    groups = -(-len(strings) // GROUP_STRINGS)
    symbols = np.empty(strings.input_bytes + 2 * strings.input_bytes // MOST_DROPPED + 1, np.uint16)
    bounds = np.zeros(len(strings) - groups + 2, np.int64)
    _write_edits(address(strings.data), strings.offsets, symbols, bounds)
    return symbols[: bounds[-1]], bounds


def _x_log_x(x: Array) -> Array:
    return x * np.log2(np.maximum(x, 1))


def _gain(grammar: Grammar, left: Array, right: Array, count: Array, scale: float) -> Array:
    """Return the bits that a phrase saves: the fall in the tokens' entropy and their toll, less its table entry."""
    total, lefts, rights = grammar.counts.sum(), grammar.counts[left], grammar.counts[right]
    same = left == right
    count = np.where(same, np.minimum(count, lefts // 2), count)
    saved = _x_log_x(total) - _x_log_x(total - count) + _x_log_x(count)
    saved -= _x_log_x(lefts) - _x_log_x(lefts - count * (1 + same))
    saved -= ~same * (_x_log_x(rights) - _x_log_x(rights - count))
    entry = 8 * TOKEN_BYTES + _BITS_PER_PHRASE_BYTE * (grammar.lengths[left] + grammar.lengths[right])
    gain = scale * (saved + _TOKEN_TOLL * count) - entry
    return np.where((left == _DROP_MORE) | (right == _DROP_MORE), 0, np.round(gain / scale / 8))


def _bits(counts: Array) -> Array:
    return np.log2((counts.sum() + 1) / np.maximum(counts, 0.5)) + _TOKEN_TOLL


POLICY = vocabulary.Policy(
    _DROP_MORE + 1,
    _gain,
    _bits,
    sample_symbols=12 << 20,
    most_phrases=(1 << POOL_BITS) // MOST_ADDED - 256,
    longest_phrase=MOST_ADDED,
    least_count=3,
)


def _token_table(parsed: vocabulary.Parsed, used: Array) -> tuple[Array, Array]:
    """Return the entries of the ``used`` tokens, and the pool of their bytes."""
    first = parsed.symbols[parsed.bounds[used]].astype(np.int64)
    starts, ends = parsed.bounds[used] + (first >= _DROP), parsed.bounds[used + 1]
    spelled = parsed.symbols.astype(np.uint8).tobytes()
    pool, places = vocabulary.pooled([spelled[a:b] for a, b in zip(starts.tolist(), ends.tolist(), strict=True)])
    starts_edit, drops = (first >= _DROP) & (first != _DROP_MORE), np.clip(first - _DROP, 0, MOST_DROPPED)
    entries = starts_edit | drops << DROP_SHIFT | (ends - starts) << ADD_SHIFT | places << POOL_SHIFT
    return entries.view(np.uint8).reshape(-1, 8)[:, :TOKEN_BYTES], pool


@kernel
def _write_stream(tokens: Array, offsets: Array, codes: Array, lengths: Array, words: int) -> None:
    """Write the tokens' codes, and turn the edits' offsets from tokens into bits."""
    index = position = 0
    for edit in range(1, len(offsets)):
        while index < offsets[edit]:
            position = bitstream.put(words, position, codes[tokens[index]], lengths[tokens[index]])
            index += 1
        offsets[edit] = position


def _pointers(edit_offsets: Array, count: int) -> tuple[Block, Block]:
    """Return where each group starts in the stream, and where each bucket starts in its group."""
    group, place = np.divmod(np.arange(-(-count // BUCKET)), HEADS)
    heads = np.minimum(len(group) - group * HEADS, HEADS) - 1
    first_edit = group * (GROUP_STRINGS - 1)
    buckets = edit_offsets[first_edit + heads + place * (BUCKET - 1)] - edit_offsets[first_edit]
    return packed.pack(edit_offsets[first_edit[::HEADS]]), packed.pack(buckets)


def first_strings(strings: StringSet, group_strings: int) -> Block:
    """Return the front-coded list of every group's first string."""
    starts, ends = strings.offsets[:-1:group_strings].copy(), strings.offsets[1::group_strings]
    return front_coding.encode(*gathered(strings.data, starts, ends - starts, PADDING), _FIRST_STRINGS_SHIFT)[0]


def encode(strings: StringSet, progress: Progress) -> tuple[Block, dict[str, int], dict[str, int]]:
    """Return the structure, its parts' sizes, and its numbers of phrases and tokens."""
    progress("Front coding", 0.02)
    parsed = vocabulary.compress(*_edits(strings), POLICY, within(progress, 0.05, 0.9))
    progress("Coding", 0.9)
    used = parsed.used_by_frequency()
    code, (entries, pool) = huffman.make_code(parsed.counts[used]), _token_table(parsed, used)
    codes, lengths = np.zeros((2, len(parsed.counts)), np.int32)
    codes[used], lengths[used] = code.codes, code.lengths
    bits = int(parsed.counts @ lengths)
    words = bitstream.new_words(bits)
    _write_stream(parsed.tokens, parsed.offsets, codes, lengths, address(words))
    stream, (groups, buckets) = bitstream.finished(words, bits), _pointers(parsed.offsets, len(strings))
    firsts = first_strings(strings, GROUP_STRINGS)
    parts = {
        "tokens": stream.nbytes,
        "phrases": entries.nbytes + pool.nbytes + code.decoder.nbytes,
        "bucket offsets": groups.nbytes + buckets.nbytes,
        "search index": firsts.nbytes,
    }
    structure = block(len(strings), firsts, code.decoder, entries, pool, groups, buckets, stream)
    return structure, parts, {"phrases": len(used), "tokens": len(parsed.tokens)}
