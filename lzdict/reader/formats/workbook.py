"""Excel workbooks (xlsx): one column of one sheet, with cells as they are shown."""

import warnings
from collections.abc import Iterator
from contextlib import closing
from itertools import islice
from typing import IO, Any

from lzdict._errors import Error, InputError
from lzdict._text import quoted
from lzdict.reader import limits
from lzdict.reader.formats.document import Document
from lzdict.reader.formats.table import SAMPLE_ROWS, column_of
from lzdict.reader.formats.workbook_cells import Converted, shown
from lzdict.reader.formats.workbook_parts import readable_workbook
from lzdict.reader.report import choices
from lzdict.reader.spans import Spans


def _rows(sheet: Any) -> Iterator[list[str]]:
    """Yield a sheet's rows, and count their letters: shared strings cost the file nothing."""
    sheet.reset_dimensions()  # some programs state a wrong size, which would cut the sheet short
    letters = 0
    for row in sheet.iter_rows():
        letters += sum(len(cell.value) for cell in row if isinstance(cell.value, str))
        limits.check_size(letters)
        yield [shown(cell) for cell in row]


def read_workbook(document: Document) -> Spans:
    """Take one column of the sheet asked for, or of the longest."""
    try:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", module="openpyxl")  # about styles and extensions, which are not read
            with closing(_open(readable_workbook(document))) as workbook:
                rows = document.wanted(_rows(_choose_sheet(workbook, document)))
                return document.collect(_noting_converted(column_of(rows, document), document))
    except (Error, MemoryError):
        raise
    except Exception as error:  # openpyxl passes on whatever its zip and XML parsers raise
        raise InputError("The workbook is damaged. Open it in a spreadsheet and save it again.") from error


def _open(file: IO[bytes]) -> Any:
    """Do as openpyxl's load_workbook does, but leave the escapes in shared strings for ``shown`` to undo.

    openpyxl deletes each "x005F_" there, after which an escape and a text that only looks like one are the same.
    """
    from openpyxl.cell.text import Text
    from openpyxl.reader.excel import ExcelReader
    from openpyxl.xml.constants import SHARED_STRINGS, SHEET_MAIN_NS
    from openpyxl.xml.functions import iterparse

    class Reader(ExcelReader):
        def read_strings(self) -> None:
            if (listed := self.package.find(SHARED_STRINGS)) is None:
                return
            with self.archive.open(listed.PartName[1:]) as part:
                for _, node in iterparse(part):
                    if node.tag == f"{{{SHEET_MAIN_NS}}}si":
                        self.shared_strings.append(Text.from_tree(node).content)
                        node.clear()

    reader = Reader(file, read_only=True, data_only=True)
    reader.read()
    return reader.wb


def _choose_sheet(workbook: Any, document: Document) -> Any:
    report, wanted = document.report, document.options.sheet
    sheets = {sheet.title: sheet for sheet in workbook.worksheets}
    report.sheets = list(sheets)
    if wanted is not None and wanted not in sheets:
        raise InputError(f"There is no sheet {quoted(wanted)}. Choose one (--sheet) of {choices(report.sheets)}.")
    if wanted is None:
        lengths = {name: sum(map(any, islice(_rows(sheet), SAMPLE_ROWS))) for name, sheet in sheets.items()}
        wanted = max(lengths, key=lambda name: (sheets[name].sheet_state == "visible", lengths[name]))
        if others := [name for name in sheets if name != wanted and lengths[name]]:
            report.notes.append(
                f"The strings were taken from sheet {quoted(wanted)}, not from {choices(others)}. "
                "To change that, choose the sheet (--sheet)."
            )
            report.offer_each("sheet", others)
    report.sheet = wanted
    return sheets[wanted]


def _noting_converted(cells: Iterator[str], document: Document) -> Iterator[str]:
    noted = False
    for cell in cells:
        if isinstance(cell, Converted) and not noted:
            noted = True
            document.report.notes.append(
                f"The spreadsheet holds cells such as {quoted(cell)} as numbers, dates or errors, so they may differ "
                "from what was typed. To keep that, format the column as text before typing."
            )
        yield cell
