"""Read a set of strings from a file: unpack it, decode it, parse its format, and say what was understood."""

import unicodedata
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from itertools import islice
from typing import Any

import numpy as np

from lzdict._errors import Error, InputError, missing_package
from lzdict._progress import Progress, silent, within
from lzdict.core.stringset import StringSet
from lzdict.reader import formats
from lzdict.reader.containers import Content, Source, open_content, source_name
from lzdict.reader.decoding import choose_encoding, to_utf8
from lzdict.reader.formats.detect import binary_format, settle_text_format
from lzdict.reader.formats.document import Document
from lzdict.reader.formats.hunspell import declared_encoding
from lzdict.reader.oddities import note_oddities
from lzdict.reader.oddity_notes import trimmed
from lzdict.reader.options import FORMATS, ReadOptions
from lzdict.reader.report import ReadReport
from lzdict.reader.spans import CR, LF, Buffer, Spans, pack

_FIRST_STRINGS = 10
_LOADED, _PARSED = 0.25, 0.4  # shares of the whole job


class ReadWarning(UserWarning):
    """The reader had to guess, or saw something in the strings that is easy to overlook."""


def read(source: Source, *, progress: Progress | None = None, **options: Any) -> StringSet:
    """Return the distinct strings of a path or a binary file, sorted, ready for ``lzdict.build``.

    A file object is read from its start, wherever it stood, and is left open at its start.

    Compression, encoding and format are recognized. The result's ``report`` says what was understood, and each
    guess is also issued as a warning. The keywords that settle a guess (``format``, ``encoding``, ``column`` and
    others) are listed in docs/input.md. Raises ``lzdict.Error`` if the file cannot be read or is ambiguous.

    >>> strings = lzdict.read(io.BytesIO(b"word,count\\npear,7\\nfig,5\\n"), column="word")
    >>> list(strings)
    ['fig', 'pear']
    """
    strings = read_with(source, ReadOptions.from_keywords(options), progress)
    for note in strings.report.notes:
        warnings.warn(note, ReadWarning, stacklevel=2)
    return strings


def read_with(source: Source, options: ReadOptions, progress: Progress | None = None) -> StringSet:
    """Do as ``read`` does, without warnings: for callers that show the report themselves."""
    progress = progress or silent
    report = ReadReport(source_name(source))
    with _explained_failures():
        spans = _read_spans(source, options, report, progress)
        progress("Sorting", _PARSED)
        strings = StringSet.from_spans(spans.data, spans.starts, spans.ends, spans.text)
    _count(report, len(spans), len(strings))
    progress("Sorting", 1.0)
    return replace(strings, report=report)


def read_in_order(source: Source, **options: Any) -> tuple[list[Any], ReadReport]:
    """Return the distinct strings of a small input in the order in which they first appear, and the report."""
    report = ReadReport(source_name(source))
    with _explained_failures():
        spans = _read_spans(source, ReadOptions.from_keywords(options), report, silent)
        strings = list(dict.fromkeys(spans))
    _count(report, len(spans), len(strings))
    return strings, report


def preview(source: Source, whole: bool = False, **options: Any) -> ReadReport:
    """Report on the start of a file, or on the ``whole`` of a small one.

    If it cannot be read, the report's ``problem`` says why; nothing is raised.
    """
    report = ReadReport(source_name(source))
    try:
        with _explained_failures():
            spans = _read_spans(source, ReadOptions.from_keywords(options), report, silent, whole)
        _count(report, len(spans), len(dict.fromkeys(spans)))  # A set would need more memory.
    except Error as error:
        report.fail(error)
    return report


@contextmanager
def _explained_failures() -> Iterator[None]:
    try:
        yield
    except ModuleNotFoundError as error:
        raise missing_package(error) from error
    except MemoryError:
        raise InputError("There is not enough memory to read the file. Free some, or split the file.") from None


def _count(report: ReadReport, strings: int, distinct: int) -> None:
    report.strings = distinct
    report.drop("repeats", strings - distinct)


def _read_spans(
    source: Source, options: ReadOptions, report: ReadReport, progress: Progress, whole: bool = True
) -> Spans:
    progress("Reading", 0.0)
    with open_content(source, options.member, report) as content:
        if not content.head:
            raise InputError("The file is empty. Choose one that holds strings, such as one per line.")
        document = _open_document(content, options, report, within(progress, 0, _LOADED), whole)
        progress("Finding the strings", _LOADED)
        spans = _tidy(formats.parse(document), options, report)
    if not len(spans) and report.complete:
        dropped = f" Dropped: {report.dropped_text()}." if report.dropped else ""
        raise InputError(f"Read as {FORMATS[str(report.format)]}, the file holds no strings.{dropped} Check it.")
    report.first = list(islice(spans, _FIRST_STRINGS))
    note_oddities(spans, report)
    return spans


def _open_document(
    content: Content, options: ReadOptions, report: ReadReport, progress: Progress, whole: bool
) -> Document:
    """Settle the format and the encoding from the head of the file, then load as much of it as is wanted."""
    report.format = binary_format(content, options)
    if report.format:
        return Document(content, np.empty(0, np.uint8), options, report, whole)
    choose_encoding(content.head, options, report, declared_encoding(content.affixes))
    head_report = replace(report, complete=content.fits_in_head, dropped={})
    head = to_utf8(np.frombuffer(bytearray(content.head), np.uint8), options, head_report)
    report.complete = content.fits_in_head
    settle_text_format(Document(content, _whole_lines(head, content.fits_in_head), options, report, whole=False))
    if whole and not content.fits_in_head:
        report.complete = True
        data = to_utf8(content.load(progress, by_lines=report.format not in ("json", "fasta")), options, report)
    else:
        report.dropped = head_report.dropped
        data = _whole_lines(head, report.complete or report.format == "json")
    return Document(content, data, options, report, whole)


def _whole_lines(head: Buffer, complete: bool) -> Buffer:
    """Cut an unfinished last line off the head of a file, unless it is the only one."""
    line_ends = np.flatnonzero((head == LF) | (head == CR))
    return head if complete or not len(line_ends) else head[: line_ends[-1] + 1]


def _tidy(spans: Spans, options: ReadOptions, report: ReadReport) -> Spans:
    """Make the changes that the options ask for."""
    if not (options.trim or options.fold_case or options.normalize):
        return spans
    if not spans.text and (options.fold_case or options.normalize):
        raise InputError("The column holds bytes, which have no case or Unicode form. Leave out those options.")
    strings = (_tidied(string, options) for string in spans)
    tidied = pack(strings if options.keep_empty else filter(None, strings), spans.text)
    report.drop("strings of spaces only", len(spans) - len(tidied))
    return tidied


def _tidied(string: str | bytes, options: ReadOptions) -> str | bytes:
    if isinstance(string, bytes):
        return string.strip()
    if options.trim:
        string = trimmed(string)
    if options.fold_case:
        string = string.casefold()
    return unicodedata.normalize(options.normalize, string) if options.normalize else string  # type: ignore[arg-type]
