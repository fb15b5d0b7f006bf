"""What a parser is given, and the few things that all parsers do with it."""

import codecs
import io
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import IO, TypeVar

from lzdict._progress import silent
from lzdict.reader.containers import Content
from lzdict.reader.options import ReadOptions
from lzdict.reader.report import ReadReport
from lzdict.reader.spans import Buffer, Spans, chunks, pack

_PREVIEW_ROWS = 1000

Row = TypeVar("Row")


@dataclass(frozen=True)
class Document:
    """``data`` is a text format's UTF-8 (or raw) bytes: all of them if the report is complete, else the first."""

    content: Content
    data: Buffer
    options: ReadOptions
    report: ReadReport
    whole: bool

    def text(self) -> str:
        """Return the data as one str, in which raw bytes are escaped."""
        return str(self.data.data, "utf-8", "surrogateescape")

    def lines(self) -> Iterator[str]:
        """Yield the lines with their ends. Only LF, CRLF and CR end one."""
        pieces = codecs.iterdecode((chunk.tobytes() for _, chunk in chunks(self.data)), "utf-8", "surrogateescape")
        pending = ""
        for piece in pieces:
            if "\n" not in piece and "\r" not in piece:
                pending += piece
                continue
            *finished, pending = io.StringIO(pending + piece, newline="")
            yield from finished
        yield from io.StringIO(pending, newline="")

    def numbered_lines(self) -> Iterator[tuple[int, str]]:
        """Yield the lines that are not blank, without their ends, each with its number from 1."""
        for number, line in enumerate(self.lines(), 1):
            if line.isspace():
                self.report.drop("blank lines")
            else:
                yield number, line.rstrip("\r\n")

    def binary_file(self) -> IO[bytes]:
        """Return a binary format's file, in which its library can seek."""
        if self.content.size is not None:
            return self.content.reopen()
        return io.BytesIO(self.content.load(silent).data)

    def wanted(self, rows: Iterable[Row]) -> Iterator[Row]:
        """Yield a binary format's rows: all of them, or the first for a preview."""
        for count, row in enumerate(rows):
            if count == _PREVIEW_ROWS and not self.whole:
                self.report.complete = False
                return
            yield row

    def collect(self, values: Iterable[str | bytes | None], binary: bool = False) -> Spans:
        """Pack the values, and count those that are missing or empty."""
        return pack(self._present(values), text=not (binary or self.options.raw))

    def _present(self, values: Iterable[str | bytes | None]) -> Iterator[str | bytes]:
        for value in values:
            if value is None:
                self.report.drop("missing values")
            elif value or self.options.keep_empty:
                yield value
            else:
                self.report.drop("empty values")
