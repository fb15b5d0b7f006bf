"""The ways in which lines of text might be more than one string each, and how well each way fits them.

Every reading is weighed alike: each line either has its shape or is odd, and a few odd lines are forgiven.
"""

import csv
import json
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from lzdict.reader.formats.wordlists import frequency_pattern, is_split_by_space, split_fields

JSON_START = re.compile(r'\s*(\[\s*["{\[]|\{\s*")')

_ODD_SHARE = 0.1
_ENOUGH_LINES = 3
_TELLING_COLUMNS = 4
_SPREAD_LINES = 100
_LONGEST_COUNTED_PHRASE = 4  # words; a longer line with a number at one end is more likely a numbered sentence
_FLAGGED_STEM = re.compile(r"\w/[a-z]*+[A-Z\d]\w*+$")
# What a field that is no word looks like: a number or an address, a short code, or the start of a bracketed part.
_NO_WORD = re.compile(r"(?P<number>[-+]?\d[\d.,:eE+-]*$|::)|(?P<code>[A-Z]{1,3}\d?$)|(?P<bracket>[\[/])")
_STATE_AFTER_A_NAME = re.compile(r"(?<=[^\W\dA-Z]) [A-Z]{2}$")  # as in "Portland OR"


@dataclass(frozen=True)
class Reading:
    """``options`` ask for this reading, and ``fits`` tells of each line whether it has the shape."""

    options: dict[str, Any]
    fits: list[bool]
    distinctive: bool = False
    """Ordinary text does not have this shape by chance, as it has commas or a number at the end."""
    evident: bool = False
    """If no line is odd, the reader may take this reading without being asked."""

    @property
    def odd(self) -> int:
        return self.fits.count(False)

    @property
    def is_plausible(self) -> bool:
        fitting = len(self.fits) - self.odd
        needed = 2 if self.distinctive or not self.odd else _ENOUGH_LINES
        return fitting >= needed and self.odd <= max(1, _ODD_SHARE * len(self.fits))


def evident_format(lines: list[str]) -> str | None:
    """Return the format that the lines have beyond reasonable doubt: word counts, or a table with tabs."""
    readings = (_word_counts(lines), _table(lines, "\t")) if len(lines) >= _ENOUGH_LINES else ()
    return next((reading.options["format"] for reading in readings if reading.evident and not reading.odd), None)


def plausible_readings(lines: list[str], most: int) -> Iterator[Reading]:
    """Yield the readings that nearly all of the first ``most`` lines fit, the likeliest first."""
    first = lines[:most]
    counts = [] if _has_vectors(first) else [_word_counts(first)]
    tables = [_table(first, separator) for separator in "\t;,|"]
    by_space = is_split_by_space(frequency_pattern(first))
    columns = [*counts, *tables] if by_space else [*tables, *counts]  # "a,b,5" is a table's row, not "a,b" with a count
    readings = [_json_lines(first), *_told_by_the_first_line(first), *columns, fields_reading(lines)]
    return (reading for reading in readings if reading.is_plausible)


def json_value(line: str) -> object:
    try:
        return json.loads(line)
    except (ValueError, RecursionError):
        return None


def _json_lines(lines: list[str]) -> Reading:
    fits = [line.lstrip().startswith(('"', "[", "{")) and bool(json_value(line)) for line in lines]
    return Reading({"format": "jsonl"}, fits, distinctive=True)


def _told_by_the_first_line(lines: list[str]) -> Iterator[Reading]:
    first, all_fit = lines[0].strip(), [True] * len(lines)
    if re.fullmatch(r"\d{1,9}", first) and 2 * int(first) >= len(lines) and any(map(_FLAGGED_STEM.search, lines)):
        yield Reading({"format": "hunspell"}, all_fit, distinctive=True)
    if first.startswith(">") and any(line.isalpha() and line.isupper() for line in lines[1:2]):
        yield Reading({"format": "fasta"}, all_fit, distinctive=True)
    if JSON_START.match("".join(lines[:2])):
        yield Reading({"format": "json"}, all_fit, distinctive=True)


def _word_counts(lines: list[str]) -> Reading:
    """Counts are told from other numbers by a tab before them, or by their falling order."""
    pattern = frequency_pattern(lines)
    matches = list(map(pattern.fullmatch, lines))
    counts = [float(match["count"].replace(",", "")) for match in matches if match]
    words = {match["word"] for match in matches if match and not match["word"].isdecimal()}
    falling = len(set(counts)) > 1 and counts == sorted(counts, reverse=True)
    tabs = _steady_tabs(lines)
    evident = is_split_by_space(pattern) and (tabs == 1 or (not tabs and falling and len(words) > 0.9 * len(lines)))
    is_telling = falling or tabs == 1
    fits = [bool(match and (is_telling or len(match["word"].split()) <= _LONGEST_COUNTED_PHRASE)) for match in matches]
    return Reading({"format": "frequency"}, fits, distinctive=falling and all(fits), evident=evident)


def _has_vectors(lines: list[str]) -> bool:
    """Whether most lines end in several numbers, so that the last one is no count."""
    ends = (line.split()[1:][-2:] for line in lines)
    return 2 * sum(list(map(_shape, end)) == ["number", "number"] for end in ends) > len(lines)


def _table(lines: list[str], separator: str) -> Reading:
    """A tab makes a row of a line. Other separators are common in text, so a row must have the usual number."""
    lines = [line.strip() for line in lines]  # tabs that only indent make no columns
    ways = [[line.count(separator) + 1 for line in lines]]
    with suppress(csv.Error):  # in quotation marks, a cell may hold separators and line breaks
        ways.append([len(row) for row in csv.reader(lines, delimiter=separator)])
    has_tabs, options = separator == "\t", {"format": "csv", "separator": separator}
    evident, readings = has_tabs and _steady_tabs(lines) > 0, []
    for widths in ways:
        usual = Counter(widths).most_common(1)[0][0]
        fits = [width > 1 and (has_tabs or width == usual) for width in widths]
        readings.append(Reading(options, fits, distinctive=has_tabs, evident=evident))
    return min(readings, key=lambda reading: (not reading.is_plausible, reading.odd))


def _steady_tabs(lines: list[str]) -> int:
    """Return how many tabs are inside each line, or 0 if the lines differ in that."""
    counts = {line.strip().count("\t") for line in lines}
    return counts.pop() if len(counts) == 1 else 0


def fields_reading(lines: list[str]) -> Reading:
    """Take the first column of words, if white space parts it from a column of numbers, codes or brackets.

    Phrases have no such column. Neighbours in a sorted list may seem to, so the lines are taken from all over.
    """
    spread = lines[:: len(lines) // _SPREAD_LINES + 1]
    rows = [split_fields(_STATE_AFTER_A_NAME.sub("", line), _TELLING_COLUMNS) for line in spread]
    words, others = list[int](), list[list[bool]]()
    for index in range(_TELLING_COLUMNS):
        if not Reading({}, [index < len(row) for row in rows]).is_plausible:
            break
        shapes = [_shape(row[index]) if index < len(row) else None for row in rows]
        usual = Counter(shapes).most_common(1)[0][0]
        fits = [shape == usual for shape in shapes]
        is_path = (index, usual) == (0, "bracket")
        if usual and not is_path and Reading({}, fits).is_plausible:
            others.append(fits)
        else:
            words.append(index + 1)
    if not (words and others):
        return Reading({}, [False])
    header = {} if others[0][0] else {"header": True}
    return Reading({"format": "fields", "column": str(words[0])} | header, others[0])


def _shape(field: str) -> str | None:
    match = _NO_WORD.match(field)
    return match.lastgroup if match else None
