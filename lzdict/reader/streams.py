"""Decompress gzip, bz2, xz and zstd in bounded pieces, through all the streams that a file holds.

The libraries' own readers lose data without a word: bz2 and lzma stop at padding or at a damaged later stream, and
zstandard takes a cut-off file for a finished one.
"""

import io
import os
import zlib
from collections.abc import Callable, Iterator
from itertools import count
from typing import IO, Any

from lzdict.reader import limits

_PIECE = 1 << 20
_FILLER = b"\0\t\n\r\x1a "  # padding, or what an editor adds to a file; no stream starts with one of these
# zlib and zstandard give all that they can at once, so they are fed little: they expand up to 1,000 and 32,000 times.
_STEPS = {"gzip": 1 << 14, "bz2": 1 << 16, "xz": 1 << 16, "zstd": 1 << 10}
_LZMA_OVERRUN = 1 << 10  # bytes that may come out after the end of a stream that has no end mark


def decompressed(kind: str, packed: Callable[[], IO[bytes]]) -> IO[bytes]:
    """Return the unpacked stream of the file that ``packed`` opens. Reading raises if a part is damaged or missing."""
    return io.BufferedReader(_Joined(lambda: _pieces(kind, packed())))


def unzipped(kind: str, packed: Callable[[], IO[bytes]], size: int, checksum: int) -> IO[bytes]:
    """Do as ``decompressed`` does for a zip's member, which must have its stated size and CRC-32."""

    def checked_pieces() -> Iterator[bytes]:
        made = found = 0
        for piece in _zip_lzma_pieces(packed()) if kind == "lzma" else _pieces(kind, packed()):
            within_overrun = kind == "lzma" and made + len(piece) <= size + _LZMA_OVERRUN
            kept = piece[: max(size - made, 0)] if within_overrun else piece
            made, found = made + len(kept), zlib.crc32(kept, found)
            yield kept
        if made > size:
            raise ValueError("a member is larger than it states")
        if made < size or found != checksum:
            raise ValueError("a member does not have its stated size and checksum")

    return io.BufferedReader(_Joined(checked_pieces))


def read_all(stream: IO[bytes]) -> bytes:
    """Return the rest of a stream, or refuse as soon as it is over the limit on size."""
    data = io.BytesIO()
    while piece := stream.read(_PIECE):
        limits.check_size(data.tell() + len(piece))
        data.write(piece)
    return data.getvalue()


def _pieces(kind: str, packed: IO[bytes]) -> Iterator[bytes]:
    step, data = _STEPS[kind], b""
    for number in count(1):
        while not (data := data.lstrip(_FILLER)):
            if not (data := packed.read(step)):
                return
        decompressor = _decompressor(kind)
        yield from _output(decompressor, data)
        while not decompressor.eof:
            if not (data := packed.read(step)):
                raise EOFError(f"{kind} stream {number} is unfinished")
            yield from _output(decompressor, data)
        data = decompressor.unused_data


def _zip_lzma_pieces(packed: IO[bytes]) -> Iterator[bytes]:
    """A zip has four bytes of its own, LZMA's five bytes of settings, and the data. A .lzma file has a size between."""
    from lzma import FORMAT_ALONE, LZMADecompressor

    settings, unknown_size = packed.read(9)[4:], b"\xff" * 8
    decompressor, data = LZMADecompressor(FORMAT_ALONE), settings + unknown_size
    while data and not decompressor.eof:
        yield from _output(decompressor, data)
        data = packed.read(_STEPS["xz"])


def _decompressor(kind: str) -> Any:
    if kind == "gzip":
        return zlib.decompressobj(zlib.MAX_WBITS | 16)
    if kind == "bz2":
        from bz2 import BZ2Decompressor

        return BZ2Decompressor()
    if kind == "xz":
        from lzma import FORMAT_XZ, LZMADecompressor

        return LZMADecompressor(FORMAT_XZ)
    from zstandard import ZstdDecompressor

    return ZstdDecompressor(max_window_size=1 << 31).decompressobj()  # a window takes memory only as it is filled


def _output(decompressor: Any, data: bytes) -> Iterator[bytes]:
    if not hasattr(decompressor, "needs_input"):
        yield decompressor.decompress(data)
        return
    yield decompressor.decompress(data, _PIECE)
    while not (decompressor.eof or decompressor.needs_input):
        yield decompressor.decompress(b"", _PIECE)


class _Joined(io.RawIOBase):
    """Pieces of bytes as one stream. It seeks, as an archive inside needs, by making them again from the start."""

    def __init__(self, pieces: Callable[[], Iterator[bytes]]) -> None:
        self._make_pieces = pieces
        self._start()

    def readable(self) -> bool:
        return True

    def seekable(self) -> bool:
        return True

    def readinto(self, target: Any) -> int:
        piece = self._take(len(target))
        target[: len(piece)] = piece
        return len(piece)

    def seek(self, offset: int, whence: int = os.SEEK_SET) -> int:
        while whence == os.SEEK_END and self._take(_PIECE):
            pass
        goal = offset if whence == os.SEEK_SET else self._position + offset
        if goal < self._position:
            self._start()
        while self._position < goal and self._take(goal - self._position):
            pass
        return self._position

    def _start(self) -> None:
        self._pieces, self._pending, self._position = filter(None, self._make_pieces()), memoryview(b""), 0

    def _take(self, size: int) -> memoryview:
        pending = self._pending or memoryview(next(self._pieces, b""))
        piece, self._pending = pending[:size], pending[size:]
        self._position += len(piece)
        limits.check_size(self._position)
        return piece
