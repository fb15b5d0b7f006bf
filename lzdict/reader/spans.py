"""Strings as ranges of one byte buffer, in the file's order: what every format is read into."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import islice

import numpy as np
from numpy.typing import NDArray

from lzdict._errors import InputError
from lzdict._text import quoted
from lzdict.reader import limits

Buffer = NDArray[np.uint8]
Positions = NDArray[np.int64]

CHUNK = 1 << 18
"""Bytes per step of a pass over a buffer: few enough for the temporaries to stay in the cache."""
LF, CR = b"\n\r"

_BATCH = 4096  # strings


@dataclass(frozen=True)
class Spans:
    """String i is ``data[starts[i]:ends[i]]``. Starts ascend. If ``text`` is set, the strings are valid UTF-8."""

    data: Buffer
    starts: Positions
    ends: Positions
    text: bool

    def __len__(self) -> int:
        return len(self.starts)

    def __getitem__(self, index: int) -> str | bytes:
        string = self.data[self.starts[index] : self.ends[index]].tobytes()
        return string.decode() if self.text else string

    def __iter__(self) -> Iterator[str | bytes]:
        view = self.data.data
        for first in range(0, len(self), _BATCH):
            batch = slice(first, first + _BATCH)
            for start, end in zip(self.starts[batch].tolist(), self.ends[batch].tolist(), strict=True):
                yield str(view[start:end], "utf-8") if self.text else bytes(view[start:end])


def pack(strings: Iterable[str | bytes], text: bool) -> Spans:
    """Copy strings into one buffer, a batch at a time. Unless ``text`` is set, a str may carry escaped bytes."""
    data, lengths = bytearray(), bytearray()
    errors = "strict" if text else "surrogateescape"
    remaining = iter(strings)
    count = 0
    while batch := _encoded_batch(remaining, errors):
        sizes = np.fromiter(map(len, batch), np.int64, len(batch))
        count += len(batch)
        limits.check_length(int(sizes.max()))
        limits.check_size(len(data) + int(sizes.sum()))
        limits.check_count(count)
        data += b"".join(batch)
        lengths += sizes.tobytes()
    offsets = np.zeros(count + 1, np.int64)
    np.cumsum(np.frombuffer(lengths, np.int64), out=offsets[1:])
    return Spans(np.frombuffer(data, np.uint8), offsets[:-1], offsets[1:], text)


def _encoded_batch(strings: Iterator[str | bytes], errors: str) -> list[bytes]:
    batch = list(islice(strings, _BATCH))
    try:
        return [string.encode("utf-8", errors) if isinstance(string, str) else string for string in batch]
    except UnicodeEncodeError as error:
        raise InputError(
            f"The string {quoted(error.object)} holds a lone surrogate, half of a character, which is not text. "
            "Mend or remove it."
        ) from None


def chunks(data: Buffer, overlap: int = 0) -> Iterator[tuple[int, Buffer]]:
    """Yield consecutive pieces of the buffer with their offsets, each reaching ``overlap`` bytes into the next."""
    for offset in range(0, len(data), CHUNK):
        yield offset, data[offset : offset + CHUNK + overlap]


def split_lines(data: Buffer, text: bool) -> tuple[Spans, int]:
    """Return the lines that are not empty, and how many are. LF, CRLF and CR end a line."""
    feeds = returns = 0
    for _, chunk in chunks(data):
        feeds += int(np.count_nonzero(chunk == LF))
        returns += int(np.count_nonzero(chunk == CR))
    if feeds + returns >= limits.MAX_STRINGS:
        limits.check_count(sum(len(starts) for starts, _ in _filled_lines(data, bool(returns))))
    room = min(feeds + returns + 1, limits.MAX_STRINGS)
    starts, ends = np.empty(room, np.int64), np.empty(room, np.int64)
    count = 0
    for new_starts, new_ends in _filled_lines(data, bool(returns)):
        filled = slice(count, count + len(new_starts))
        starts[filled], ends[filled] = new_starts, new_ends
        count = filled.stop
    unterminated = len(data) > 0 and data[-1] not in (LF, CR)
    lines = feeds + returns - (_count_crlf(data) if returns else 0) + int(unterminated)
    return Spans(data, starts[:count], ends[:count], text), lines - count


def _filled_lines(data: Buffer, has_returns: bool) -> Iterator[tuple[Positions, Positions]]:
    """Yield, chunk by chunk, the starts and ends of the runs between line-end bytes."""
    start = 0
    for offset, chunk in chunks(data):
        ends = np.flatnonzero((chunk == LF) | (chunk == CR) if has_returns else chunk == LF)
        if not len(ends):
            limits.check_length(offset + len(chunk) - start)
            continue
        ends += offset
        starts = np.concatenate(([start], ends[:-1] + 1))
        start = int(ends[-1]) + 1
        lengths = ends - starts
        limits.check_length(int(lengths.max()))
        yield (starts, ends) if lengths.all() else (starts[lengths > 0], ends[lengths > 0])
    if start < len(data):
        limits.check_length(len(data) - start)
        yield np.array([start]), np.array([len(data)])


def _count_crlf(data: Buffer) -> int:
    return sum(int(np.count_nonzero((chunk[:-1] == CR) & (chunk[1:] == LF))) for _, chunk in chunks(data, overlap=1))


def count_of(signs: bytes, data: Buffer) -> int:
    """Return how many bytes of the data are among ``signs``."""
    return sum(int(np.count_nonzero(chunk == sign)) for _, chunk in chunks(data) for sign in set(signs))


def count_line_ends(data: Buffer) -> int:
    return count_of(b"\n\r", data) - _count_crlf(data)


def line_number(data: Buffer, position: int) -> int:
    """Return the line, from 1, that holds the byte at ``position``."""
    return count_line_ends(data[:position]) + 1
