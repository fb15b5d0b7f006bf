"""Open a path or a file object, unwrap compression and archives by their content, and load what is inside."""

import io
import os
import re
import zlib
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from tempfile import SpooledTemporaryFile
from typing import IO, Any

import numpy as np

from lzdict._errors import Error, InputError, InputTypeError
from lzdict._progress import Progress
from lzdict._text import quoted
from lzdict.reader import limits
from lzdict.reader.archives import Archive, affix_name, choose_member
from lzdict.reader.limits import HEAD_BYTES
from lzdict.reader.report import ReadReport
from lzdict.reader.spans import Buffer
from lzdict.reader.streams import decompressed

Source = str | os.PathLike[str] | IO[bytes]
Opener = Callable[[], IO[bytes]]

_SIGNATURES = {
    "gzip": rb"\x1f\x8b\x08",
    "bz2": rb"BZh[1-9](1AY&SY|\x17rE8P\x90)",
    "xz": rb"\xfd7zXZ\x00",
    "zstd": rb"\x28\xb5\x2f\xfd|[\x50-\x5f]\x2a\x4d\x18",
    "zip": rb"PK(\x03\x04|\x05\x06)",
    "tar": rb"(?s).{257}ustar(\x0000|  \x00)",
}
_PACKED_SUFFIX = re.compile(r"\.(gz|gzip|bgz|bz2|xz|zst|zstd)$", re.IGNORECASE)
_WORKBOOK_MEMBER = "xl/workbook.xml"
_MAX_LAYERS = 4
_READ_STEP = 1 << 22
_AFFIX_BYTES = 1 << 22
# Past both of these, unpacking only counts until it is clear that the whole is within the limit.
_TRUSTED_BYTES = 1 << 26
_TRUSTED_EXPANSION = 50


@dataclass
class Content:
    """The innermost file. ``reopen`` gives a stream at its start; ``size`` is unknown while it is packed."""

    name: str
    reopen: Opener
    packed_size: int
    size: int | None
    affixes: bytes | None = None
    """The start of the .aff file beside a Hunspell .dic file."""
    head: bytes = b""
    workbook: Archive | None = None
    """The parts of an xlsx file."""

    @property
    def fits_in_head(self) -> bool:
        """Whether ``head`` is the whole of it."""
        return len(self.head) < HEAD_BYTES

    def load(self, progress: Progress, by_lines: bool = False) -> Buffer:
        """Return all its bytes. With ``by_lines``, unpacking gives up at a line that is too long for a string."""
        if self.fits_in_head:
            return np.frombuffer(bytearray(self.head), np.uint8)
        if self.size is not None:
            return _read_exactly(self.reopen(), self.size, progress)
        with _unpacking():
            return self._unpack(progress, by_lines)

    def _unpack(self, progress: Progress, by_lines: bool) -> Buffer:
        trusted = max(_TRUSTED_BYTES, _TRUSTED_EXPANSION * self.packed_size)
        stream, data = self.reopen(), bytearray()
        size = line = 0
        while piece := stream.read(_READ_STEP):
            size += len(piece)
            limits.check_size(size)
            if by_lines:
                line = 0 if b"\n" in piece or b"\r" in piece else line + len(piece)
                limits.check_length(line)
            if size <= trusted:
                data += piece
            progress("Unpacking", size / (size + 2 * self.packed_size))  # the end is not known, only approached
        if size <= trusted:
            return np.frombuffer(data, np.uint8)
        del data
        return _read_exactly(self.reopen(), size, lambda phase, done: progress("Unpacking", 1.0))


def source_name(source: Source) -> str:
    """Return the file's name without its folder, or raise if ``source`` is neither a path nor a binary file."""
    if isinstance(source, str | os.PathLike):
        return Path(os.fsdecode(source)).name
    if isinstance(getattr(source, "file", source), io.TextIOBase):  # tempfile wraps its files
        raise InputTypeError('The file is open in text mode. Open it with "rb", or pass its path.')
    if getattr(source, "closed", False) is True:
        raise InputError("The file is closed. Open it again, or pass its path.")
    if not hasattr(source, "read"):
        raise InputTypeError(
            f"Expected a path or a binary file, not {type(source).__name__}. "
            "Wrap a file's bytes in io.BytesIO; pass a list of strings straight to lzdict.build."
        )
    name = getattr(source, "name", None) or getattr(getattr(source, "_fp", None), "name", None)  # bz2's and lzma's
    return Path(os.fsdecode(name)).name if isinstance(name, str | bytes | os.PathLike) else "input"


@contextmanager
def open_content(source: Source, member: str | None, report: ReadReport) -> Iterator[Content]:
    """Unwrap ``source`` layer by layer. A file object is read from its start and is left open."""
    with ExitStack() as stack:
        path = Path(os.fsdecode(source)) if isinstance(source, str | os.PathLike) else None
        with _unpacking():  # the caller's file may itself unpack, as one from gzip.open does
            file = _rewindable(stack.enter_context(_open_path(path)) if path else source, stack)
            size = file.seek(0, os.SEEK_END)
            limits.check_size(size)
            stack.callback(file.seek, 0)
            content = Content(report.name, lambda: _rewound(file), size, size, _affixes_beside(path))
            _unwrap(content, member, report, stack)
        if member is not None and not report.members:
            raise InputError("The file is not an archive, so it has no member to choose. Leave out --member.")
        yield content


def _open_path(path: Path) -> IO[bytes]:
    if path.is_dir():
        raise InputError(f"{quoted(str(path), 200)} is a folder. Name a file in it.")
    try:
        return path.open("rb")
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        raise InputError(f"Cannot open {quoted(str(path), 200)}: {reason}. Check the path.") from error


def _affixes_beside(path: Path | None) -> bytes | None:
    if path and (name := affix_name(path.name)):
        with suppress(OSError), path.with_name(name).open("rb") as file:
            return file.read(_AFFIX_BYTES)
    return None


def _rewindable(file: Any, stack: ExitStack) -> IO[bytes]:
    """Return the file itself if it can seek, else (as for a pipe) a temporary copy."""
    if hasattr(file, "seekable") and file.seekable():
        return file
    copy = stack.enter_context(SpooledTemporaryFile(_TRUSTED_BYTES))  # noqa: SIM115
    while piece := file.read(_READ_STEP):
        copy.write(piece)
        limits.check_size(copy.tell())
    return _rewound(copy)


def _rewound(file: IO[bytes]) -> IO[bytes]:
    file.seek(0)
    return file


def _read_exactly(stream: Any, size: int, progress: Progress) -> Buffer:
    data = np.empty(size, np.uint8)
    done = 0
    while done < size and (count := stream.readinto(data[done : done + _READ_STEP].data)):
        done += count
        progress("Reading", done / size)
    return data[:done]


@contextmanager
def _unpacking() -> Iterator[None]:
    """Turn whatever a decompressor raises into one message; each library has its own kinds of error."""
    try:
        yield
    except Error:
        raise
    except unpacking_errors() as error:
        raise InputError(
            f"The file cannot be unpacked: it is cut off, damaged or locked ({quoted(str(error), 100)}). "
            "Get a fresh copy, or unpack it with the program that made it."
        ) from error


def unpacking_errors() -> tuple[type[Exception], ...]:
    from lzma import LZMAError
    from tarfile import TarError
    from zipfile import BadZipFile

    from zstandard import ZstdError

    return OSError, EOFError, ValueError, RuntimeError, zlib.error, LZMAError, TarError, BadZipFile, ZstdError


def _unwrap(content: Content, member: str | None, report: ReadReport, stack: ExitStack) -> None:
    for _ in range(_MAX_LAYERS + 1):
        content.head = _read_head(content.reopen())
        content.name = _PACKED_SUFFIX.sub("", content.name)  # even if the caller or a browser has unpacked it
        kind = next((kind for kind, pattern in _SIGNATURES.items() if re.match(pattern, content.head)), None)
        if kind is None:
            return
        if kind in ("zip", "tar"):
            archive = Archive(kind, content.reopen(), stack)
            if _WORKBOOK_MEMBER in archive.sizes:
                limits.check_size(sum(archive.sizes.values()))
                content.workbook = archive
                return
            _enter_member(content, archive, choose_member(archive, None if report.members else member, report))
        else:
            content.reopen = partial(decompressed, kind, content.reopen)
        content.size = None
        report.containers.append(kind)
    raise InputError(f"The file is packed more than {_MAX_LAYERS} times over. Unpack it first.")


def _enter_member(content: Content, archive: Archive, name: str) -> None:
    content.name, content.reopen = name, partial(archive.open, name)
    affixes = affix_name(name)
    content.affixes = archive.open(affixes).read(_AFFIX_BYTES) if affixes and affixes in archive.sizes else None


def _read_head(stream: IO[bytes]) -> bytes:
    head = b""
    while len(head) < HEAD_BYTES and (piece := stream.read(HEAD_BYTES - len(head))):
        head += piece
    return head
