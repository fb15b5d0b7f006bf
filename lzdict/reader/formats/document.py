"""What a parser is given, and the few things that all parsers do with it."""

import codecs
import io
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import islice
from typing import IO, TypeVar

from lzdict._progress import silent
from lzdict.reader.containers import Content
from lzdict.reader.formats.comments import is_comment, without_remark
from lzdict.reader.options import ReadOptions
from lzdict.reader.report import ReadReport
from lzdict.reader.spans import Buffer, Spans, chunks, pack

_PREVIEW_ROWS = 1000
_QUOTING_FORMATS = ("csv", "jsonl")  # in which a comment sign after a space may well be inside a string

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
        """Yield the lines with their ends, and without comments. Only LF, CRLF and CR end one."""
        return self._all_lines() if self.options.comment is None else (line for _, line in self._uncommented())

    def line_number(self, index: int) -> int:
        """Return the number in the file, from 1, of the line that ``lines`` yields at ``index``."""
        return next(islice(self._uncommented(), index, None))[0]

    def count_comments(self) -> None:
        if sign := self.options.comment:
            self.report.drop("comment lines", sum(is_comment(line, sign) for line in self._all_lines()))

    def _uncommented(self) -> Iterator[tuple[int, str]]:
        lines, sign = enumerate(self._all_lines(), 1), self.options.comment
        if sign is None:
            return lines
        kept = ((number, line) for number, line in lines if not is_comment(line, sign))
        if self.report.format in _QUOTING_FORMATS:
            return kept
        return ((number, without_remark(line, sign)) for number, line in kept)

    def _all_lines(self) -> Iterator[str]:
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
        """Yield the lines that are neither skipped nor blank, without their ends, each with its number from 1."""
        lines = self._uncommented()
        self.report.drop("lines at the top", sum(1 for _ in islice(lines, self.options.skip_rows or 0)))
        for number, line in lines:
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
