"""Excel workbooks (xlsx): one column of one sheet, with cells as they are shown."""

import datetime
import re
import warnings
from collections.abc import Iterator
from contextlib import closing
from itertools import islice
from typing import Any

from lzdict._errors import Error, InputError
from lzdict._text import quoted
from lzdict.reader import limits
from lzdict.reader.formats.document import Document
from lzdict.reader.formats.table import SAMPLE_ROWS, column_of
from lzdict.reader.formats.workbook_parts import readable_workbook
from lzdict.reader.report import listing
from lzdict.reader.spans import Spans

_ESCAPED_CONTROL = re.compile("_x(00[01][0-9A-F])_")


class _Converted(str):
    """The text of a cell that the spreadsheet holds as a number, a date or an error."""


class _Cells:
    """Gives the rows of a workbook's sheets, and counts them: gaps and shared strings cost the file nothing."""

    def __init__(self) -> None:
        self._count = self._letters = 0

    def rows(self, sheet: Any) -> Iterator[list[str]]:
        sheet.reset_dimensions()  # some programs state a wrong size, which would cut the sheet short
        for row in sheet.iter_rows():
            self._count += len(row) or 1
            self._letters += sum(len(cell.value) for cell in row if isinstance(cell.value, str))
            limits.check_values(self._count, "cells")
            limits.check_size(self._letters)
            yield [_shown(cell) for cell in row]


def read_workbook(document: Document) -> Spans:
    """Take one column of the sheet asked for, or of the longest."""
    from openpyxl import load_workbook

    try:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", module="openpyxl")  # about styles and extensions, which are not read
            with closing(load_workbook(readable_workbook(document), read_only=True, data_only=True)) as workbook:
                rows = document.wanted(_Cells().rows(_choose_sheet(workbook, document)))
                return document.collect(_noting_converted(column_of(rows, document), document))
    except (Error, MemoryError):
        raise
    except Exception as error:  # openpyxl passes on whatever its zip and XML parsers raise
        raise InputError("The workbook is damaged. Open it in a spreadsheet and save it again.") from error


def _choose_sheet(workbook: Any, document: Document) -> Any:
    report, wanted = document.report, document.options.sheet
    sheets = {sheet.title: sheet for sheet in workbook.worksheets}
    report.sheets = list(sheets)
    if wanted is not None and wanted not in sheets:
        raise InputError(f"There is no sheet {quoted(wanted)}. Choose one (--sheet) of {listing(report.sheets)}.")
    if wanted is None:
        cells = _Cells()
        lengths = {name: sum(map(any, islice(cells.rows(sheet), SAMPLE_ROWS))) for name, sheet in sheets.items()}
        wanted = max(lengths, key=lambda name: (sheets[name].sheet_state == "visible", lengths[name]))
        if others := [name for name in sheets if name != wanted and lengths[name]]:
            report.notes.append(
                f"The strings were taken from sheet {quoted(wanted)}, not from {listing(others)}. "
                "To change that, choose the sheet (--sheet)."
            )
            report.offer_each("sheet", others)
    report.sheet = wanted
    return sheets[wanted]


def _shown(cell: Any) -> str:
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, str) and cell.data_type != "e":
        return _ESCAPED_CONTROL.sub(lambda escape: chr(int(escape[1], 16)), value)
    if isinstance(value, bool):
        return _Converted(str(value).upper())
    if isinstance(value, datetime.datetime) and value.time() == datetime.time():
        return _Converted(value.date())
    if isinstance(value, int | float) and value % 1 == 0:
        digits = len(cell.number_format) if set(cell.number_format) == {"0"} else 1
        return _Converted(f"{int(value):0{digits}d}")
    return _Converted(value)


def _noting_converted(cells: Iterator[str], document: Document) -> Iterator[str]:
    noted = False
    for cell in cells:
        if isinstance(cell, _Converted) and not noted:
            noted = True
            document.report.notes.append(
                f"The spreadsheet holds cells such as {quoted(cell)} as numbers, dates or errors, so they may differ "
                "from what was typed. To keep that, format the column as text before typing."
            )
        yield cell
