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


def readable_workbook(document: Document) -> IO[bytes]:
    """Return the file itself, or a checked copy in the usual namespaces."""
    parts = document.content.workbook
    if not parts:
        return document.binary_file()
    is_strict = _STRICT in parts.open("xl/workbook.xml").read(_HEAD_BYTES)
    return _copy(parts) if is_strict or not parts.is_bounded else document.binary_file()


def _copy(parts: Archive) -> IO[bytes]:
    from zipfile import ZipFile

    file, size = io.BytesIO(), 0
    with ZipFile(file, "w") as copy:
        for name in parts.sizes:
            part = read_all(parts.open(name)) if name.endswith((".xml", ".rels")) else b""
            size += len(part)
            limits.check_size(size)
            copy.writestr(name, _usual_xml(part))
    return file


def _usual_xml(part: bytes) -> bytes:
    if b"<!DOCTYPE" in part.replace(b"\0", b""):  # also in UTF-16
        raise ValueError("The format allows no document type, whose entities could expand without bound.")
    for strict, usual in _NAMESPACES.items():
        part = part.replace(strict, usual)
    return part
