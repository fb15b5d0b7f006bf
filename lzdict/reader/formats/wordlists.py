"""Formats with one string on each line: plain lines, words with frequencies, and columns split by white space."""

import re
from collections.abc import Iterator
from itertools import chain, islice

import numpy as np

from lzdict._errors import InputError
from lzdict._text import quoted
from lzdict.reader.formats.document import Document
from lzdict.reader.formats.table import SAMPLE_ROWS, choose_column, column_names, show_example
from lzdict.reader.spans import Spans, split_lines

_COUNT = r"(?P<count>\d{1,3}(?:,\d{3}){1,8}|\d+(?:\.\d+)?(?:[eE][-+]?\d+)?)"
_FREQUENCY_PATTERNS = [
    re.compile(pattern)
    for pattern in (
        rf"(?P<word>[^\t]+)\t{_COUNT}\s*",
        rf" *{_COUNT}\t(?P<word>[^\t]+)",
        rf"(?P<word>.*[^ ]) +{_COUNT}\s*",
        rf" *{_COUNT} (?P<word>.+)",  # as `uniq -c` writes
        rf"(?P<word>.+?)[,;:|$] ?{_COUNT}\s*",
    )
]
_SAMPLE_LINES = 1000
_GAP = re.compile("[ \t]+")


def read_lines(document: Document) -> Spans:
    """Take each line as a string. Unless there are comments to drop, none is copied."""
    options, report, data = document.options, document.report, document.data
    lines = document.lines()
    skipped = list(islice(lines, (options.skip_rows or 0) + bool(options.header)))
    report.drop("lines at the top", len(skipped))
    if options.comment:
        return document.collect(line.rstrip("\r\n") for line in lines)
    data = data[sum(len(line.encode(errors="surrogateescape")) for line in skipped) :]
    spans, blank = split_lines(data, text=not options.raw)
    if blank and options.keep_empty:
        report.drop("repeats", blank - 1)
        return Spans(data, np.append(spans.starts, len(data)), np.append(spans.ends, len(data)), spans.text)
    report.drop("blank lines", blank)
    return spans


def split_fields(line: str, most: int = 0) -> list[str]:
    """Cut a line at its runs of spaces and tabs, ``most`` times if that is given."""
    return _GAP.split(line.strip(" \t"), maxsplit=most)


def read_fields(document: Document) -> Spans:
    """Take one column of rows of any width, by default the first. Quotation marks are ordinary letters."""
    options, lines = document.options, (line for _, line in document.numbered_lines())
    is_named = isinstance(options.column, str) and not options.column.isdecimal()
    has_header = is_named if options.header is None else options.header
    header = split_fields(next(lines, "")) if has_header else []
    document.report.drop("header row", has_header)
    sample = list(islice(lines, SAMPLE_ROWS))
    rows = list(map(split_fields, sample))
    names = column_names(header, max(1, len(header), *map(len, rows)))
    show_example(rows, document)
    column = choose_column(names, [index == 0 for index in range(len(names))], document)
    _note_further_fields(rows, column, document)
    cut = (split_fields(line, column + 1) for line in chain(sample, lines))
    return document.collect(row[column] if column < len(row) else None for row in cut)


def _note_further_fields(rows: list[list[str]], column: int, document: Document) -> None:
    """Where some rows end with the column and others go on, the further fields may be strings too, as hosts are."""
    further = [field for row in rows for field in row[column + 1 :]]
    if further and any(len(row) == column + 1 for row in rows):
        document.report.notes.append(
            f"Some rows go on after the column. In the first {len(rows):,} rows, that leaves out {len(further):,} "
            f"{'field' if len(further) == 1 else 'fields'}, such as {quoted(further[0])}. "
            "If those are strings too, put each on a line of its own."
        )


def frequency_pattern(lines: list[str]) -> re.Pattern[str]:
    """Return the pattern, with groups "word" and "count", that fits the most lines."""
    return max(_FREQUENCY_PATTERNS, key=lambda pattern: sum(bool(pattern.fullmatch(line)) for line in lines))


def is_split_by_space(pattern: re.Pattern[str]) -> bool:
    """Whether white space parts word and count. A comma is too common in plain lines to be a separator unasked."""
    return pattern is not _FREQUENCY_PATTERNS[-1]


def read_frequencies(document: Document) -> Spans:
    """Take the word from lines that hold a word and a number, in either order."""
    return document.collect(_counted_words(document))


def _counted_words(document: Document) -> Iterator[str]:
    options, report = document.options, document.report
    lines = document.numbered_lines()
    sample = list(islice(lines, _SAMPLE_LINES))
    pattern = frequency_pattern([line for _, line in sample])
    for index, (number, line) in enumerate(chain(sample, lines)):
        match = pattern.fullmatch(line)
        if index == 0 and (options.header or (options.header is None and not match)):
            report.drop(f"header {quoted(line)}")
        elif match:
            report.drop("frequencies")
            yield match["word"]
        else:
            report.offer_whole_lines()
            raise InputError(
                f"Line {number} is not a word with a frequency like the others: {quoted(line)}. "
                "Mend it, or keep each whole line (--format lines)."
            )
