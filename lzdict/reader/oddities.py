"""Point out what is easy to overlook in the strings. Nothing here changes them, and no check visits each in Python."""

import unicodedata
from collections.abc import Iterator
from itertools import islice

import numpy as np
from numpy.typing import NDArray

from lzdict.reader.oddity_notes import ASCII_SPACES, SPACES, damage_notes, forms_note, spaces_note
from lzdict.reader.report import ReadReport
from lzdict.reader.spans import Buffer, Positions, Spans, chunks

_BLOCK = 1 << 16  # strings
_CANDIDATES = 2000  # strings that a check may look at in Python
_FIRST_COMBINING_LEAD = 0xCC  # in UTF-8, the accents U+0300 to U+037F start with 0xCC or 0xCD


def note_oddities(spans: Spans, report: ReadReport) -> None:
    """Add a note for each kind of oddity that the strings have."""
    if note := _outer_spaces(spans):
        report.suggest(note, "Trim the spaces", trim=True)
    if spans.text:
        if note := _unicode_forms(spans):
            report.suggest(note, "Normalize to NFC", normalize="NFC")
        report.notes += damage_notes(list(map(str, islice(spans, _CANDIDATES))))


def _outer_spaces(spans: Spans) -> str | None:
    patterns = [space.encode() for space in (SPACES if spans.text else ASCII_SPACES)]
    count, example = 0, 0
    for first in range(0, len(spans) if len(spans.data) else 0, _BLOCK):
        starts, ends = spans.starts[first : first + _BLOCK], spans.ends[first : first + _BLOCK]
        spaced = np.union1d(
            _edged_with(spans.data, starts, ends, patterns, at_end=False),
            _edged_with(spans.data, starts, ends, patterns, at_end=True),
        )
        if len(spaced) and not count:
            example = first + int(spaced[0])
        count += len(spaced)
    return spaces_note(count, spans[example]) if count else None


def _edged_with(data: Buffer, starts: Positions, ends: Positions, patterns: list[bytes], at_end: bool) -> Positions:
    """Return the indexes of the strings that start, or end, with one of the patterns."""
    edge = data.take(ends - 1 if at_end else starts, mode="clip")
    found = []
    for pattern in patterns:
        matching = np.flatnonzero(edge == pattern[-1 if at_end else 0])
        matching = matching[ends[matching] - starts[matching] >= len(pattern)]
        for index, byte in enumerate(pattern):
            origins = ends[matching] - len(pattern) if at_end else starts[matching]
            matching = matching[data[origins + index] == byte]
        found.append(matching)
    return np.concatenate(found)


def _unicode_forms(spans: Spans) -> str | None:
    decomposed = _first_not_in_form("NFC", spans, _combining_marks(spans.data))
    if decomposed is None:
        return None
    return forms_note(decomposed, _first_not_in_form("NFD", spans, _beyond_ascii(spans.data)))


def _first_not_in_form(form: str, spans: Spans, places: Iterator[Positions]) -> str | None:
    """Look at a bounded number of the strings at these places in the buffer."""
    indexes = (
        index
        for positions in places
        for index in np.unique(np.searchsorted(spans.starts, positions, "right") - 1).tolist()
        if index >= 0
    )
    strings = (str(spans[index]) for index in islice(indexes, _CANDIDATES))
    return next((string for string in strings if not unicodedata.is_normalized(form, string)), None)  # type: ignore[arg-type]


def _combining_marks(data: Buffer) -> Iterator[Positions]:
    for offset, chunk in chunks(data, overlap=2):
        highest = chunk.max()
        if highest >= _FIRST_COMBINING_LEAD:
            yield offset + np.flatnonzero(chunk & 0xFE == _FIRST_COMBINING_LEAD)
        if highest >= 0xE1:
            yield offset + np.flatnonzero(_asian_marks(chunk))


def _asian_marks(chunk: Buffer) -> NDArray[np.bool_]:
    """Mark Hangul vowels written apart (U+1140 to U+117F) and the kana voicing marks (U+3099, U+309A)."""
    first, second, third = chunk[:-2], chunk[1:-1], chunk[2:]
    vowels = (first == 0xE1) & (second == 0x85)
    return vowels | ((first == 0xE3) & (second == 0x82) & ((third == 0x99) | (third == 0x9A)))


def _beyond_ascii(data: Buffer) -> Iterator[Positions]:
    for offset, chunk in chunks(data):
        yield offset + np.flatnonzero((chunk >= 0xC3) & (chunk & 0xFE != _FIRST_COMBINING_LEAD))
