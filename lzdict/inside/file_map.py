"""Every byte of a small lzt-fc or lzt-pd file, named, with the phrases and the strings that the bytes hold."""

import json
from bisect import bisect_right
from dataclasses import dataclass
from itertools import accumulate, pairwise

from lzdict._errors import InputError
from lzdict.inside.file_fields import CHILD, WORD, Field, FieldReader, positions_of
from lzdict.inside.file_phrases import front_coded_phrases, path_decomposed_phrases

PHRASE_READERS = {"lzt-fc": front_coded_phrases, "lzt-pd": path_decomposed_phrases}
MAGIC_BYTES, DIGEST_AT, DESCRIPTION_AT, SLACK = 8, 24, 56, 64

Parse = tuple[int, ...]


@dataclass(frozen=True)
class FileMap:
    """``fields`` follow one another without a gap. The ``phrases`` and each ID's parse are read from them alone."""

    data: bytes
    method: str
    fields: tuple[Field, ...]
    phrases: list[bytes]
    parses: list[Parse]


def map_file(data: bytes) -> FileMap:
    """Name the bytes of a file that ``Dictionary.save`` wrote."""
    reader = FieldReader(data)
    method, body = _header(reader)
    if method not in PHRASE_READERS:
        raise InputError(f"This file holds {method}. Only the bytes of {' and '.join(PHRASE_READERS)} can be named.")
    meanings = {"longest": "the bytes of the longest string, or −1", f"{CHILD}{method}": "the method's block"}
    _, structure = reader.block("Body", body, meanings)
    meanings = {f"{CHILD}LZ-trie": "the phrases", f"{CHILD}phrase trie": "the strings as rows of phrases"}
    lz_trie, phrase_trie = reader.block("Body", structure, meanings)
    phrases, parses = PHRASE_READERS[method](reader, lz_trie), _phrase_trie(reader, phrase_trie)
    meaning = "zeros, so that a query may read whole words past the last array"
    reader.note(Field("End", "slack", len(data) - SLACK, len(data), "", meaning))
    return FileMap(data, method, reader.finish(), phrases, parses)


def _header(reader: FieldReader) -> tuple[str, int]:
    """Return the method, and where the body starts."""
    part = "Header"
    reader.note(Field(part, "magic", 0, MAGIC_BYTES, "LZD", "it marks a dictionary, and shows changed line ends"))
    reader.number(part, "version", 8, "the format's version. Like all numbers, it has its lowest byte first", 4)
    body = DESCRIPTION_AT + reader.number(part, "description bytes", 12, "the length of the description", 4)
    reader.number(part, "body bytes", 16, "the length of the body, which is all that a query reads")
    reader.note(Field(part, "checksum", DIGEST_AT, DESCRIPTION_AT, "", "the SHA-256 of all other bytes of the file"))
    meaning = "JSON with the method and its statistics, padded with spaces to a multiple of 64"
    reader.note(Field(part, "description", DESCRIPTION_AT, body, "", meaning))
    return json.loads(reader.data[DESCRIPTION_AT:body])["stats"]["method"], body


def _phrase_trie(reader: FieldReader, at: int) -> list[Parse]:
    count = reader.peek(at + 2 * WORD)
    names = ["Phrase trie"] if count == 1 else [f"Class {index + 1}" for index in range(count)]
    meanings = {
        "has empty": "1 if the empty string is a member. It has no phrases, and takes ID 0",
        "most phrases": "the phrases of the longest parse",
        "classes": "the number of classes. Their table is the paper's L",
        **{f"{CHILD}class {index + 1}": "a sorted run of parses" for index in range(count)},
    }
    has_empty, _, _, *classes = reader.block("Phrase trie", at, meanings)
    parses: list[Parse] = [()] * has_empty
    for name, start in zip(names, classes, strict=True):
        parses += _class(reader, name, start)
    return parses


def _class(reader: FieldReader, part: str, at: int) -> list[Parse]:
    meanings = {
        "first ID": "the ID of this class's first string",
        "rows": "the number of its strings",
        "phrases a row": "the phrases of each of them, or 0 if bit vector B marks their starts",
        "first dropped": "1 if bit vector C stands in for their first phrases",
        f"{CHILD}S": "the array S",
        f"{CHILD}B": "bit vector B",
        f"{CHILD}C": "bit vector C",
    }
    first_id, rows, width, dropped, s_at, b_at, c_at = reader.block(part, at, meanings)
    starts = positions_of(reader.bits_at(b_at)) if b_at else [row * width for row in range(rows + 1)]
    stored = [start - row * dropped for row, start in enumerate(starts)]

    def string_at(index: int, bounds: list[int]) -> dict[str, int]:
        return {"string": first_id + bisect_right(bounds, index) - 1} if index < bounds[-1] else {}

    entries = reader.packed(f"{part}, S", s_at, stored[-1], "phrase numbers", lambda index: string_at(index, stored))
    if b_at:
        what = "a 1 where a string starts, and one more at the end"
        reader.bit_vector(f"{part}, B", b_at, what, lambda position: string_at(position, starts))
    firsts = _first_phrases(reader, f"{part}, C", c_at, first_id) if c_at else [()] * rows
    return [(*first, *entries[start:stop]) for first, (start, stop) in zip(firsts, pairwise(stored), strict=True)]


def _first_phrases(reader: FieldReader, part: str, at: int, first_id: int) -> list[Parse]:
    bits = reader.bits_at(at)
    ranks = list(accumulate(bits))

    def owner(position: int) -> dict[str, int]:
        phrase = {"phrase": ranks[position] - 1} if position < len(bits) - 1 else {}
        return phrase if bits[position] else phrase | {"string": first_id + position - ranks[position]}

    reader.bit_vector(part, at, "a 1 per phrase, a 0 per string that starts with it, and a last 1", owner)
    return [(rank - 1,) for rank, bit in zip(ranks, bits, strict=True) if not bit]
