"""CSV and TSV: find the separator and the quoting, and read one column with the standard library's parser."""

import csv
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any

from lzdict._errors import InputError
from lzdict.reader import limits
from lzdict.reader.formats.document import Document
from lzdict.reader.formats.table import SAMPLE_ROWS, column_of
from lzdict.reader.spans import Spans

_SEPARATORS = "\t;,|"  # of two that fit equally well, the first is less likely to be part of a string
_SEPARATOR_LINE = re.compile(r'"?sep=([^"\r\n])"?\s*')  # Excel's way to state it
_STEADY = 0.9


def read_csv(document: Document) -> Spans:
    """Take one column, with every value as typed."""
    csv.field_size_limit(max(csv.field_size_limit(), limits.MAX_STRING_BYTES))
    sample = list(islice(document.lines(), SAMPLE_ROWS))
    stated = _SEPARATOR_LINE.fullmatch(sample[0]) if sample else None
    document.report.drop("separator line", bool(stated))
    sample = sample[bool(stated) + (document.options.skip_rows or 0) :]
    separator = document.options.separator or (stated[1] if stated else _find_separator(sample, document.content.name))
    rows = _rows(islice(document.lines(), bool(stated), None), _dialect(sample, separator, document), document)
    return document.collect(column_of(rows, document, bounded=True))


def _find_separator(lines: list[str], name: str) -> str:
    usual = "\t" if name.lower().endswith((".tsv", ".tab")) else ","
    fits = {separator: _fit(lines, separator, separator == usual) for separator in _SEPARATORS}
    best = max(fits, key=fits.__getitem__)
    return best if fits[best] and not (usual == "\t" and fits[usual]) else usual


def _fit(lines: list[str], separator: str, is_usual: bool) -> float:
    """Return the share of rows that the separator cuts into the same number of fields, if that makes a table."""
    widths = [len(row) for row in csv.reader(lines, delimiter=separator) if "".join(row).strip()]
    common = Counter(width for width in widths if width > 1).most_common(1)
    if not common:
        return 0
    width, count = common[0]
    below_title = len(widths) - widths.index(width)
    steady = is_usual or (count >= _STEADY * below_title and (count > 1 or len(widths) == 1))
    return count / len(widths) if steady and 2 * count >= len(widths) else 0


def _dialect(lines: list[str], separator: str, document: Document) -> dict[str, Any]:
    quotes = document.options.quotes
    if quotes is None and separator == "\t" and not _quotes_are_sound(lines, separator):
        quotes = False
        document.report.notes.append("Quotation marks do not enclose whole fields, so they were kept (--no-quotes).")
    cut = [line for line in lines if separator in line]
    padded = len(cut) > 1 and all(line.count(separator) == line.count(separator + " ") for line in cut)
    return {
        "delimiter": separator,
        "quoting": csv.QUOTE_NONE if quotes is False else csv.QUOTE_MINIMAL,
        "skipinitialspace": padded or separator == " ",
        "strict": True,
    }


def _quotes_are_sound(lines: list[str], separator: str) -> bool:
    reader = csv.reader(lines, delimiter=separator, strict=True)
    try:
        list(reader)
    except csv.Error:
        return reader.line_num == SAMPLE_ROWS  # the sample may end inside a quoted field
    return True


def _rows(lines: Iterable[str], dialect: dict[str, Any], document: Document) -> Iterator[list[str]]:
    reader = csv.reader(lines, **dialect)
    finished = 0
    try:
        for row in reader:
            finished = reader.line_num
            yield row
    except csv.Error as error:
        if "field limit" in str(error):
            limits.check_length(csv.field_size_limit() + 1)
        if document.report.complete or "end of data" not in str(error):
            raise InputError(
                f"Line {finished + 1} has a quotation mark that does not enclose a whole field. Mend it, keep "
                "quotation marks as they are (--no-quotes), or keep whole lines (--format lines)."
            ) from error
