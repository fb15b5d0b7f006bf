"""The .lzd file: a fixed header, a JSON description and a dictionary's buffer. docs/format.md specifies it."""

import hashlib
import io
import json
import mmap
import os
import secrets
import stat
import struct
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import Any, BinaryIO, cast

import numpy as np
from numpy.typing import NDArray

from lzdict._errors import Error, InputTypeError

MAGIC = b"\x89LZD\r\n\x1a\n"
VERSION = 2
"""The newest that this release reads. A dictionary is written in the oldest version that can hold it."""
UNPICKLER = "lzdict.methods.dictionary:_unpickle"
"""The function that every pickle names."""

_FRONT = struct.Struct("<8sIIQ")  # magic, version, description bytes, body bytes
_DIGEST_BYTES = 32
_HEADER_BYTES = _FRONT.size + _DIGEST_BYTES
_ALIGNMENT = 64
_PIECE_BYTES = 1 << 22

Body = NDArray[np.uint8]
Place = str | os.PathLike[str] | BinaryIO


class SavedFileError(Error):
    """A dictionary file cannot be read or written."""


class MissingFileError(SavedFileError, FileNotFoundError):
    """There is no dictionary file at a path."""


def save(place: Place, description: dict[str, Any], body: Body) -> None:
    """Write a file. At a path it appears whole or not at all, and a file that was there survives a failure."""
    text = json.dumps(description, separators=(",", ":")).encode()
    text += b" " * (-(_HEADER_BYTES + len(text)) % _ALIGNMENT)
    front = _FRONT.pack(MAGIC, version_of(description), len(text), body.nbytes)
    parts = front, _digest(front, text, body), text, body.data
    if isinstance(place, str | os.PathLike):
        _save_at(os.fspath(place), parts)
    else:
        _write(_checked_file(place, "write"), parts)


def load(place: Place, mapped: bool = True) -> tuple[dict[str, Any], Body]:
    """Check all of a file, and return its description and its body. Only a regular file at a path is ``mapped``."""
    if not isinstance(place, str | os.PathLike):
        return _read(_checked_file(place, "read"), "The file")
    name = repr(os.fspath(place))
    try:
        with open(place, "rb") as file:
            status = os.fstat(file.fileno())
            if not stat.S_ISREG(status.st_mode):
                return _read(file, name)
            header = file.read(_HEADER_BYTES)
            _check_size(name, status.st_size, _HEADER_BYTES + _bytes_after(name, header))
            if not mapped:
                return _contents(name, header, np.fromfile(file, np.uint8))
            whole = np.frombuffer(mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ), np.uint8)
    except OSError as error:
        kind = MissingFileError if isinstance(error, FileNotFoundError) else SavedFileError
        raise kind(f"Cannot open {name}: {error.strerror}. Check the path and its permissions.") from error
    return _contents(name, header, whole[_HEADER_BYTES:])


def is_saved(path: str) -> bool:
    """Tell whether ``path`` is a regular file that starts like a dictionary."""
    if not (os.path.isfile(path) and os.access(path, os.R_OK)):
        return False
    with open(path, "rb") as file:
        return file.read(len(MAGIC)) == MAGIC


def position(file: Any) -> int:
    """Return how far a file has been read or written, or 0 if it cannot tell, as a pipe cannot."""
    with suppress(AttributeError, OSError):
        return int(file.tell())
    return 0


def version_of(description: dict[str, Any]) -> int:
    """Return the format version that a dictionary needs."""
    return int(description.get("version", 1))


def check_version(name: str, version: int) -> None:
    """Refuse what a later release wrote."""
    if version > VERSION:
        raise SavedFileError(
            f"{name} has format version {version}, and this lzdict reads up to version {VERSION}. Upgrade lzdict."
        )


def _checked_file(file: Any, verb: str) -> BinaryIO:
    if not hasattr(file, verb):
        raise InputTypeError(
            f"Expected the path of a .lzd file, not {type(file).__name__}. Pass a str, a Path or a binary file object."
        )
    if isinstance(getattr(file, "file", file), io.TextIOBase):  # tempfile wraps its files
        raise InputTypeError(f"The file is open for text, and a dictionary is binary. Open it with '{verb[0]}b'.")
    return cast(BinaryIO, file)


def _write(file: BinaryIO, parts: Iterable[bytes | memoryview]) -> None:
    for part in parts:
        rest = memoryview(part)
        while rest:  # an unbuffered file may take less than it is given
            piece = rest[:_PIECE_BYTES].tobytes()
            written = file.write(piece)
            rest = rest[len(piece) if written is None else written :]


def _save_at(path: str, parts: Iterable[bytes | memoryview]) -> None:
    target = Path(os.path.realpath(path))
    if target.exists() and not target.is_file():
        raise SavedFileError(f"Cannot write {path!r}: it is a folder or a device. Name a file.")
    draft = target.with_name(f".lzd-{secrets.token_hex(8)}.part")
    try:
        try:
            with draft.open("xb") as file:
                file.writelines(parts)
                file.flush()
                os.fsync(file.fileno())
            _replace(target, draft, path)
        finally:
            if draft.exists():
                draft.unlink()
    except OSError as error:
        raise SavedFileError(
            f"Cannot write {path!r}: {error.strerror}. Choose a folder that exists, is writable and has room."
        ) from error


def _replace(target: Path, draft: Path, path: str) -> None:
    if target.exists():
        draft.chmod(target.stat().st_mode)
    try:
        draft.replace(target)
    except PermissionError as error:  # the folder took the draft, so it is the old file that resists
        raise SavedFileError(
            f"Cannot replace {path!r}: it is in use or protected. On Windows a loaded dictionary holds its file. "
            "Load it with mmap=False, delete the loaded dictionary first, or save under another name."
        ) from error


def _read(file: BinaryIO, name: str) -> tuple[dict[str, Any], Body]:
    """Read one dictionary, and leave the file just behind it."""
    start = position(file)
    header = bytes(_take(file, _HEADER_BYTES))
    if start and not header.startswith(MAGIC):
        raise SavedFileError(
            f"{name} has been read or written up to byte {start:,}, and no dictionary starts there. "
            "Rewind it with file.seek(0)."
        )
    expected = _bytes_after(name, header)
    rest = _take(file, expected)
    _check_size(name, _HEADER_BYTES + len(rest), _HEADER_BYTES + expected)
    return _contents(name, header, np.frombuffer(rest, np.uint8))


def _take(file: BinaryIO, size: int) -> bytearray:
    """Read up to ``size`` bytes. A damaged header may ask for any amount, so memory follows what arrives."""
    data = bytearray()
    while len(data) < size and (piece := file.read(min(size - len(data), _PIECE_BYTES))):
        data += piece
    return data


def _bytes_after(name: str, header: bytes) -> int:
    """Return how many bytes follow a header."""
    if not header or not MAGIC.startswith(header[: len(MAGIC)]):
        raise SavedFileError(f"{name} is not an lzdict dictionary. Make one with: lzdict build FILE -o OUT.lzd")
    if len(header) < _HEADER_BYTES:
        raise SavedFileError(f"{name} is cut off inside its header. Copy or build it again.")
    _, version, text_bytes, body_bytes = _FRONT.unpack_from(header)
    check_version(name, version)
    return int(text_bytes + body_bytes)


def _check_size(name: str, size: int, expected: int) -> None:
    if size != expected:
        cause = "cut off" if size < expected else "damaged"
        raise SavedFileError(
            f"{name} is {cause}: it has {size:,} bytes and should have {expected:,}. Copy or build it again."
        )


def _contents(name: str, header: bytes, rest: Body) -> tuple[dict[str, Any], Body]:
    text_bytes = _FRONT.unpack_from(header)[2]
    text, body = rest[:text_bytes].tobytes(), rest[text_bytes:]
    if _digest(header[: _FRONT.size], text, body) != header[_FRONT.size :]:
        raise SavedFileError(f"{name} is damaged: its checksum does not match. Copy or build it again.")
    return json.loads(text), body


def _digest(front: bytes, text: bytes, body: Body) -> bytes:
    digest = hashlib.sha256(front + text)
    digest.update(body.data)
    return digest.digest()
