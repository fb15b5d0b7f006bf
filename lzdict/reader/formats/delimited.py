"""CSV and TSV: find the separator and the quoting, and read one column with the standard library's parser."""

import csv
import re
from collections import Counter
from collections.abc import Iterator
from itertools import chain, islice
from typing import Any

from lzdict._errors import InputError
from lzdict.reader import limits
from lzdict.reader.formats.document import Document
from lzdict.reader.formats.table import SAMPLE_ROWS, column_of
from lzdict.reader.spans import Spans, count_of

_SEPARATORS = "\t;,|"  # of two that fit equally well, the first is less likely to be part of a string
_SEPARATOR_LINE = re.compile(r'"?sep=([^"\r\n])"?\s*')  # Excel's way to state it
_STEADY = 0.9
_KEEP_QUOTES = "Keep the quotation marks"
_ROW_NUMBER_NAMES = {"", "#", "id", "index", "n", "no", "nr", "number", "rank", "row"}
_LINE_ENDS = re.compile("[\r\n]+")


def read_csv(document: Document) -> Spans:
    """Take one column, with every value as typed."""
    csv.field_size_limit(max(csv.field_size_limit(), limits.MAX_STRING_BYTES))
    sample = list(islice(document.lines(), SAMPLE_ROWS))
    stated = _SEPARATOR_LINE.fullmatch(sample[0]) if sample else None
    document.report.drop("separator line", bool(stated))
    above = bool(stated) + (document.options.skip_rows or 0)
    sample = sample[above:]
    separator = document.options.separator or (stated[1] if stated else _find_separator(sample, document.content.name))
    quotes = document.options.quotes
    if quotes is None:
        quotes = separator != "\t" or _has_quoted_fields(document, above)
    rows = _rows(document, bool(stated), _dialect(sample, separator, quotes))
    if not document.options.skip_rows and document.options.header is not False:
        rows = _with_named_row_column(rows, quoted_header=bool(sample and _is_all_quoted(sample[0], separator)))
    return document.collect(column_of(rows, document, bounded=separator != " " or document.options.column is None))


def _is_all_quoted(line: str, separator: str) -> bool:
    return bool(re.fullmatch(rf'"[^"]*+"({re.escape(separator)}"[^"]*+")++\s*', line))


def _with_named_row_column(rows: Iterator[list[str]], quoted_header: bool) -> Iterator[list[str]]:
    """R writes each row's name or number first, and leaves that column out of the header. Give it a name."""
    sample = list(islice(rows, SAMPLE_ROWS))
    header, *body = [row for row in sample if row] or [[]]
    if body and all(len(row) == len(header) + 1 for row in body) and any(row[-1] for row in body):
        counts_up = [row[0] for row in body] == [str(number) for number in range(1, len(body) + 1)]
        if quoted_header or (counts_up and header[0].strip().casefold() not in _ROW_NUMBER_NAMES):
            header.insert(0, "row")
    return chain(sample, rows)


def _find_separator(lines: list[str], name: str) -> str:
    usual = "\t" if name.lower().endswith((".tsv", ".tab")) else ","
    fits = {separator: _fit(lines, separator, separator == usual) for separator in _SEPARATORS}
    fits["\t"] = max(fits["\t"], _fit([line.replace('"', "'") for line in lines], "\t", usual == "\t"))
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


def _dialect(lines: list[str], separator: str, quotes: bool) -> dict[str, Any]:
    cut = [line for line in lines if separator in line]
    padded = len(cut) > 1 and all(line.count(separator) == line.count(separator + " ") for line in cut)
    return {
        "delimiter": separator,
        "quoting": csv.QUOTE_MINIMAL if quotes else csv.QUOTE_NONE,
        "skipinitialspace": padded or separator == " ",
        "strict": True,
    }


def _has_quoted_fields(document: Document, above: int) -> bool:
    """Tell whether tab-separated text quotes as spreadsheets do. In most, a quotation mark is an ordinary letter."""
    if not count_of(b'"', document.data) or _quotes_are_sound(document, above):
        return True
    document.report.notes.append("Quotation marks do not enclose whole fields, so they were kept (--no-quotes).")
    return False


def _quotes_are_sound(document: Document, above: int) -> bool:
    """Look at all rows, since one stray mark may be anywhere. Note a row that may be several."""
    reader = csv.reader(islice(document.lines(), above, None), delimiter="\t", strict=True)
    quotes_all = _is_all_quoted(next(islice(document.lines(), above, None), ""), "\t")
    finished, first_joined, width = 0, None, 0
    try:
        for row in reader:
            if reader.line_num > finished + 1:
                if not quotes_all and _swallows_rows(row, width):
                    return False
                first_joined = first_joined or above + finished + 1
            else:
                width = max(width, len(row))
            finished = reader.line_num
    except csv.Error as error:
        return _breaks_off(error, document) and reader.line_num - finished < SAMPLE_ROWS
    if first_joined:
        document.report.suggest(
            f"Quotation marks join line {document.line_number(first_joined - 1)} with the next into one row. "
            "If they are ordinary letters, use --no-quotes.",
            _KEEP_QUOTES,
            quotes=False,
        )
    return True


def _swallows_rows(row: list[str], width: int) -> bool:
    """Whether a field holds both line ends and tabs, and each line of the row would be a row by itself.

    The rows so far have up to ``width`` fields. If this row has as many, a line with more would be no row.
    """
    if not any("\t" in field and _LINE_ENDS.search(field) for field in row):
        return False
    widths = [line.count("\t") + 1 for line in _LINE_ENDS.split("\t".join(row))]
    return min(widths) > 1 and not len(row) == width < max(widths)


def _breaks_off(error: csv.Error, document: Document) -> bool:
    """Whether the error only says that the start of a file ends inside a quoted field."""
    return not document.report.complete and "end of data" in str(error)


def _rows(document: Document, above: int, dialect: dict[str, Any]) -> Iterator[list[str]]:
    reader = csv.reader(islice(document.lines(), above, None), **dialect)
    finished = 0
    try:
        for row in reader:
            finished = reader.line_num
            yield row
    except csv.Error as error:
        if "field limit" in str(error):
            limits.check_length(csv.field_size_limit() + 1)
        if not _breaks_off(error, document):
            document.report.offer(_KEEP_QUOTES, quotes=False)
            document.report.offer_whole_lines()
            raise InputError(
                f"Line {document.line_number(above + finished)} has a quotation mark that does not enclose a whole "
                "field. Mend it, keep quotation marks as they are (--no-quotes), or keep whole lines (--format lines)."
            ) from error
