"""Formats with one string on each line: plain lines, Hunspell dictionaries, and words with their frequencies."""

import codecs
import re
from collections.abc import Iterator
from itertools import chain, islice
from pathlib import Path

import numpy as np

from lzdict._errors import InputError
from lzdict._text import quoted
from lzdict.reader.formats.document import Document
from lzdict.reader.spans import Spans, split_lines

_COUNT = r"(?P<count>\d{1,3}(?:,\d{3})+|\d+(?:\.\d+)?(?:[eE][-+]?\d+)?)"
_FREQUENCY_PATTERNS = [
    re.compile(pattern)
    for pattern in (
        rf"(?P<word>[^\t]+)\t{_COUNT}\s*",
        rf" *{_COUNT}\t(?P<word>[^\t]+)",
        rf"(?P<word>.*[^ ]) +{_COUNT}\s*",
        rf" *{_COUNT} (?P<word>.+)",  # as `uniq -c` writes
        rf"(?P<word>.+?)[,;:] ?{_COUNT}\s*",
    )
]
_UNMISTAKABLE_PATTERNS = 4  # a comma is too common in plain lines to be taken for a separator unasked
_SAMPLE_LINES = 1000
# A Hunspell entry ends at its flags (after an unescaped slash) or at its morphological fields.
_END_OF_STEM = re.compile(r"(?<=[^\\])/|\t| +[a-z]{2}:")
_AFFIX_ENCODING = re.compile(rb"(?m)^(?:\xef\xbb\xbf)?SET[ \t]+(?:microsoft-)?([\w-]+)")
_AFFIX_HEAD = 1 << 16


def read_lines(document: Document) -> Spans:
    """Take each line as a string, without copying any."""
    options, report, data = document.options, document.report, document.data
    if skip := (options.skip_rows or 0) + bool(options.header):
        skipped = list(islice(document.lines(), skip))
        data = data[sum(len(line.encode(errors="surrogateescape")) for line in skipped) :]
        report.drop("lines at the top", len(skipped))
    spans, blank = split_lines(data, text=not options.raw)
    if blank and options.keep_empty:
        report.drop("repeats", blank - 1)
        return Spans(data, np.append(spans.starts, len(data)), np.append(spans.ends, len(data)), spans.text)
    report.drop("blank lines", blank)
    return spans


def read_hunspell(document: Document) -> Spans:
    """Take the stems of a .dic file. Affix rules are not applied."""
    return document.collect(_stems(document))


def _stems(document: Document) -> Iterator[str]:
    for index, (_, line) in enumerate(document.numbered_lines()):
        if index == 0 and line.split()[0].isdecimal():
            document.report.drop("count line")
        elif line.startswith(("#", "\t", " ")):
            document.report.drop("comment lines")
        else:
            stem, *rest = _END_OF_STEM.split(line, maxsplit=1)
            document.report.drop("flags after a word", len(rest))
            yield stem.replace("\\/", "/")


def declared_encoding(path: Path | None) -> str | None:
    """Return the encoding that the .aff file beside a Hunspell .dic file states, if there is one."""
    if path is None or path.suffix.lower() != ".dic":
        return None
    try:
        with path.with_suffix(".aff").open("rb") as affixes:
            stated = _AFFIX_ENCODING.search(affixes.read(_AFFIX_HEAD))
        return codecs.lookup(stated[1].decode()).name if stated else None
    except (OSError, LookupError):
        return None


def frequency_pattern(lines: list[str]) -> re.Pattern[str] | None:
    """Return the pattern, with groups "word" and "count", that plainly fits all the lines."""
    patterns = _FREQUENCY_PATTERNS[:_UNMISTAKABLE_PATTERNS]
    return next((pattern for pattern in patterns if all(map(pattern.fullmatch, lines))), None)


def read_frequencies(document: Document) -> Spans:
    """Take the word from lines that hold a word and a number, in either order."""
    return document.collect(_counted_words(document))


def _counted_words(document: Document) -> Iterator[str]:
    options, report = document.options, document.report
    lines = (entry for entry in document.numbered_lines() if entry[0] > (options.skip_rows or 0))
    sample = list(islice(lines, _SAMPLE_LINES))
    pattern = max(_FREQUENCY_PATTERNS, key=lambda pattern: sum(bool(pattern.fullmatch(line)) for _, line in sample))
    report.drop("lines at the top", options.skip_rows or 0)
    for index, (number, line) in enumerate(chain(sample, lines)):
        match = pattern.fullmatch(line)
        if index == 0 and (options.header or (options.header is None and not match)):
            report.drop(f"header {quoted(line)}")
        elif match:
            report.drop("frequencies")
            yield match["word"]
        else:
            raise InputError(
                f"Line {number} is not a word with a frequency like the others: {quoted(line)}. "
                "Mend it, or keep each whole line (--format lines)."
            )
