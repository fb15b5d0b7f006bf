"""Naming the bytes of an LZ-trie in a .lzd file, front coded or path decomposed, and reading its phrases from them."""

from itertools import accumulate, pairwise

from lzdict._text import visible
from lzdict.inside.file_fields import CHILD, WORD, Field, FieldReader, Held, positions_of

TWO_BYTES, NINE_BYTES = 0x80, 0xFF
MARKER = 256

Label = list[int]
"""A path's bytes, with ``MARKER + 2 * k`` before a byte at which k paths leave."""


def front_coded_phrases(reader: FieldReader, at: int) -> list[bytes]:
    part = "LZ-trie"
    meanings = {
        "phrases": "the number of phrases",
        "bucket shift": "a bucket has 2 to this power phrases",
        "buckets": "the number of buckets",
        "key sampling": "of the buckets' heads, one in 2 to this power has a search key",
        "keys": "the number of search keys",
        f"{CHILD}keys": "the search keys",
        f"{CHILD}offsets": "where each bucket starts",
        f"{CHILD}entries": "the front-coded phrases",
    }
    count, shift, buckets, sampling, keys, keys_at, offsets_at, entry_at = reader.block(part, at, meanings)
    for key in range(keys):
        start, head = keys_at + WORD * key, key << sampling << shift
        meaning = "the first 63 bits of a bucket's head as one number, so that a search need not read the bucket"
        reader.note(Field(part, f"key {key}", start, start + WORD, "", meaning, _whole(start, start + WORD, head)))
    reader.packed(f"{part}, offsets", offsets_at, buckets, "the start of each bucket among the entries")
    phrases: list[bytes] = []
    for number in range(count):
        drop, start, stop = _entry(reader, entry_at)
        earlier, rest = phrases[-1] if number % (1 << shift) else b"", reader.data[start:stop]
        phrases.append(earlier[: len(earlier) - drop] + rest)
        value = f"drop {drop}, add {visible(rest)}"
        meaning = "how many bytes to drop and to add, then those to add"
        held = _whole(entry_at, stop, number)
        reader.note(Field(f"{part}, entries", f"entry {number}", entry_at, stop, value, meaning, held))
        entry_at = stop
    return phrases


def _whole(start: int, stop: int, phrase: int) -> tuple[Held]:
    return (Held("phrase", 8 * start, 8 * stop, phrase, phrase),)


def _entry(reader: FieldReader, at: int) -> tuple[int, int, int]:
    """Return how many bytes an entry drops, and where those that it adds start and stop."""
    first = reader.data[at]
    if first < TWO_BYTES:
        drop, add, start = first >> 4, first & 15, at + 1
    elif first != NINE_BYTES:
        drop, add, start = first - TWO_BYTES, reader.data[at + 1], at + 2
    else:
        drop, add, start = reader.peek(at + 1, 4), reader.peek(at + 5, 4), at + 9
    return drop, start, start + add


def path_decomposed_phrases(reader: FieldReader, at: int) -> list[bytes]:
    """The phrases are numbered in path order."""
    part = "LZ-trie"
    meanings = {f"{CHILD}paths": "the trie of paths", f"{CHILD}P": "bit vector P", f"{CHILD}E": "bit vector E"}
    trie_at, starts_at, ends_at = reader.block(part, at, meanings)
    meanings = {
        f"{CHILD}shape": "the parentheses",
        f"{CHILD}letters": "the branching letters",
        f"{CHILD}labels": "the paths' letters",
    }
    shape_at, letters_at, labels_at = reader.block(part, trie_at, meanings)
    paths = _shape(reader, shape_at).count(0)
    letters = reader.data[letters_at : letters_at + max(paths - 1, 0)]
    meaning = "for each open parenthesis but the first, the letter by which its path leaves"
    reader.note(Field(f"{part}, shape", "letters", letters_at, letters_at + len(letters), visible(letters), meaning))
    labels = _labels(reader, labels_at, paths)
    reader.bit_vector(f"{part}, P", starts_at, "a bit per node: 1 where a path starts, and one more at the end")
    ends = reader.bits_at(ends_at)
    ranks = list(accumulate(ends))
    what = "a bit per node: 1 where a phrase ends"
    reader.bit_vector(f"{part}, E", ends_at, what, lambda node: {"phrase": ranks[node] - 1} if ends[node] else {})
    nodes = _node_texts(labels, letters)
    return [nodes[node] for node in positions_of(ends)]


def _shape(reader: FieldReader, at: int) -> list[int]:
    part = "LZ-trie, shape"
    meanings = {
        f"{CHILD}bits": "the parentheses as a bit vector",
        "leaves": "the leaves of the tree of least excesses",
        f"{CHILD}least": "that tree",
    }
    bits_at, leaves, least_at = reader.block(part, at, meanings)
    meaning = "each block's least excess, under a tree of minima in heap order. Unused nodes hold the largest number"
    reader.numbers(part, "least excesses", least_at, 2 * leaves, 4, meaning)
    return reader.bit_vector(part, bits_at, "the parentheses, with 1 for an open and 0 for a close")


def _labels(reader: FieldReader, at: int, paths: int) -> list[Label]:
    part = "LZ-trie, labels"
    meanings = {
        "one-byte codes": "how many tokens have a code of one byte. The others take two",
        f"{CHILD}tokens": "the table of tokens",
        f"{CHILD}pool": "the tokens' symbols",
        f"{CHILD}offsets": "where each path's codes start, Elias-Fano coded",
        f"{CHILD}codes": "the labels as tokens",
    }
    short, tokens_at, pool_at, offsets_at, codes_at = reader.block(part, at, meanings)
    rows = []
    for path, (start, stop) in enumerate(pairwise(reader.elias_fano("LZ-trie, offsets", offsets_at, paths + 1))):
        rows.append(_tokens(reader.data[codes_at + start : codes_at + stop], short))
        value, meaning = f"tokens {', '.join(map(str, rows[-1]))}", "a path's letters and markers, as codes of tokens"
        reader.note(Field("LZ-trie, codes", f"path {path}", codes_at + start, codes_at + stop, value, meaning))
    count = max((token + 1 for row in rows for token in row), default=0)
    table = reader.numbers(part, "tokens", tokens_at, count, 4, "per token: 256 × its start in the pool + its length")
    spans = [divmod(entry, 256) for entry in table]
    meaning = f"symbols of two bytes: a letter, or a marker {MARKER} + 2k where k paths leave"
    pool = reader.numbers(part, "pool", pool_at, max(map(sum, spans), default=0), 2, meaning)
    tokens = [pool[start : start + length] for start, length in spans]
    return [[symbol for token in row for symbol in tokens[token]] for row in rows]


def _tokens(codes: bytes, short: int) -> list[int]:
    rest = iter(codes)
    return [code if code < short else short + (code - short << 8) + next(rest) for code in rest]


def _node_texts(labels: list[Label], letters: bytes) -> list[bytes]:
    """Return what each node spells, in path order. Of the paths that wait, the last to leave is the next."""
    texts, waiting, branching = [], [b""], iter(letters)
    for label in labels:
        texts.append(waiting.pop())
        for symbol in label:
            if symbol < MARKER:
                texts.append(texts[-1] + bytes([symbol]))
            else:
                waiting += [texts[-1] + bytes([next(branching)]) for _ in range((symbol - MARKER) // 2)]
    return texts
