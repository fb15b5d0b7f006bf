"""Every byte of a small lzt-fc or lzt-pd file, named, with the phrases and the strings that the bytes hold."""

from bisect import bisect_right
from dataclasses import dataclass
from itertools import accumulate

from lzdict._errors import InputError
from lzdict.inside import stored
from lzdict.inside.buffer import StoredBits
from lzdict.inside.file_fields import Field, FieldNamer, all_bits, positions_of
from lzdict.inside.file_phrases import front_coded_phrases, path_decomposed_phrases
from lzdict.inside.rows import StoredClass, StoredRows
from lzdict.reference.steps import ignore

METHODS = ("lzt-fc", "lzt-pd")
SLACK = 64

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
    method = stored.description_of(memoryview(data))[0]["stats"]["method"]
    if method not in METHODS:
        raise InputError(f"This file holds {method}. Only the bytes of {' and '.join(METHODS)} can be named.")
    file = stored.StoredFile(memoryview(data))
    namer = FieldNamer(file.buffer)
    _header(namer, file.body.at)
    namer.block("Body", file.body)
    namer.block("Body", file.tries)
    if file.entries is None:
        phrases = path_decomposed_phrases(namer, file.tries.child("LZ-trie"))
    else:
        phrases = front_coded_phrases(namer, file.entries)
    _phrase_trie(namer, file.rows)
    meaning = "zeros, so that a query may read whole words past the last array"
    namer.note(Field("End", "slack", len(data) - SLACK, len(data), "", meaning))
    parses = [file.rows.read(string_id, ignore) for string_id in range(file.stats["strings"])]
    return FileMap(data, method, namer.finish(), phrases, parses)


def _header(namer: FieldNamer, body_at: int) -> None:
    part = "Header"
    meaning = "it marks a dictionary. Its 0D 0A and 0A are line breaks, so a copy that rewrote those is noticed"
    namer.note(Field(part, "magic", 0, stored.VERSION_AT, "LZD", meaning))
    meaning = "the format's version. Like all numbers, it has its lowest byte first"
    namer.numbers(part, "version", stored.VERSION_AT, 1, 4, meaning)
    namer.numbers(part, "description bytes", stored.DESCRIPTION_BYTES_AT, 1, 4, "the length of the description")
    meaning = "the length of the body, which is all that a query reads"
    namer.numbers(part, "body bytes", stored.BODY_BYTES_AT, 1, 8, meaning)
    meaning = "the SHA-256 of all other bytes of the file"
    namer.note(Field(part, "checksum", stored.DIGEST_AT, stored.DESCRIPTION_AT, "", meaning))
    meaning = "JSON with the method and its statistics, padded with spaces to a multiple of 64"
    namer.note(Field(part, "description", stored.DESCRIPTION_AT, body_at, "", meaning))


def _phrase_trie(namer: FieldNamer, rows: StoredRows) -> None:
    namer.block("Phrase trie", rows.block)
    for number, group in enumerate(rows.stored, 1):
        _class(namer, f"Class {number}" if rows.by_length else "Phrase trie", group)


def _class(namer: FieldNamer, part: str, group: StoredClass) -> None:
    block = namer.block(part, group.block)
    if group.B is None:
        starts = [row * block["phrases a row"] for row in range(block["rows"] + 1)]
    else:
        starts = positions_of(all_bits(group.B))
    starts_in_s = [start - row * block["first dropped"] for row, start in enumerate(starts)]

    def string_at(index: int, bounds: list[int]) -> dict[str, int]:
        return {"string": block["first ID"] + bisect_right(bounds, index) - 1} if index < bounds[-1] else {}

    namer.packed(f"{part}, S", group.S, "phrase numbers", lambda index: string_at(index, starts_in_s))
    if group.B is not None:
        what = "a 1 where a string starts, and one more at the end"
        namer.bit_vector(f"{part}, B", group.B, what, lambda position: string_at(position, starts))
    if group.C is not None:
        _first_phrases(namer, f"{part}, C", group.C, block["first ID"])


def _first_phrases(namer: FieldNamer, part: str, C: StoredBits, first_id: int) -> None:
    bits = all_bits(C)
    ranks = list(accumulate(bits))

    def owner(position: int) -> dict[str, int]:
        phrase = {"phrase": ranks[position] - 1} if position < len(bits) - 1 else {}
        return phrase if bits[position] else phrase | {"string": first_id + position - ranks[position]}

    namer.bit_vector(part, C, "a 1 per phrase, a 0 per string that starts with it, and a last 1", owner)
