"""Prepare an xlsx file's XML parts for openpyxl, which knows no Strict Open XML and parses whatever it is given."""

import io
from typing import IO

from lzdict.reader import limits
from lzdict.reader.archives import Archive
from lzdict.reader.formats.document import Document
from lzdict.reader.streams import read_all

_STRICT, _USUAL = b'"http://purl.oclc.org/ooxml/', b'"http://schemas.openxmlformats.org/'
_NAMESPACES = {
    _STRICT + b"spreadsheetml/main": _USUAL + b"spreadsheetml/2006/main",
    _STRICT + b"officeDocument/relationships": _USUAL + b"officeDocument/2006/relationships",
}
_HEAD_BYTES = 1 << 12
_CELL_PARTS = ("xl/worksheets/", "xl/sharedStrings", "xl/calcChain")
_COST_OF_OTHER_MARKUP = 8  # a style becomes a far larger object than a cell
_READINGS = 4  # a sheet is read for its size, for its length, and for its cells


def readable_workbook(document: Document) -> IO[bytes]:
    """Return the file itself, or a checked copy in the usual namespaces."""
    parts = document.content.workbook
    if not parts:
        return document.binary_file()
    is_strict = _STRICT in parts.open("xl/workbook.xml").read(_HEAD_BYTES)
    return _copy(parts) if is_strict or limits.are_small() or not parts.is_bounded else document.binary_file()


def _copy(parts: Archive) -> IO[bytes]:
    from zipfile import ZipFile

    file, size, markup = io.BytesIO(), 0, 0
    with ZipFile(file, "w") as copy:
        for name in parts.sizes:
            part = read_all(parts.open(name)) if name.endswith((".xml", ".rels")) else b""
            size += len(part)
            markup += (part.count(b"<") + part.count(b"=")) * (
                1 if name.startswith(_CELL_PARTS) else _COST_OF_OTHER_MARKUP
            )
            limits.check_size(size)
            limits.check_values(markup, "pieces of markup")
            copy.writestr(name, _usual_xml(part))
    return _Metered(file.getvalue()) if limits.are_small() else file


def _usual_xml(part: bytes) -> bytes:
    if b"<!DOCTYPE" in part.replace(b"\0", b""):  # also in UTF-16
        raise ValueError("The format allows no document type, whose entities could expand without bound.")
    for strict, usual in _NAMESPACES.items():
        part = part.replace(strict, usual)
    return part


class _Metered(io.BytesIO):
    """A file that cannot be read over and over, as it would be if many sheets named the same part."""

    def __init__(self, data: bytes) -> None:
        super().__init__(data)
        self._left = _READINGS * len(data)

    def read(self, size: int | None = -1) -> bytes:
        data = super().read(size)
        self._left -= len(data)
        if self._left < 0:
            raise ValueError("Several sheets share one part.")
        return data
