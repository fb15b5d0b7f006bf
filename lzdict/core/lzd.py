"""The .lzd file: a fixed header, a JSON description and a dictionary's buffer. docs/format.md specifies it."""

import hashlib
import json
import mmap
import os
import secrets
import struct
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lzdict._errors import Error, InputTypeError

MAGIC = b"\x89LZD\r\n\x1a\n"
VERSION = 1
UNPICKLER = "lzdict.methods.dictionary:_unpickle"
"""The function that every pickle names."""

_FRONT = struct.Struct("<8sIIQ")  # magic, version, description bytes, body bytes
_DIGEST_BYTES = 32
_HEADER_BYTES = _FRONT.size + _DIGEST_BYTES
_ALIGNMENT = 64

Body = NDArray[np.uint8]


class SavedFileError(Error):
    """A dictionary file cannot be read or written."""


class MissingFileError(SavedFileError, FileNotFoundError):
    """There is no dictionary file at a path."""


def save(path: str | os.PathLike[str], description: dict[str, Any], body: Body) -> None:
    """Write a file. It appears whole or not at all, and a file that was there survives a failure."""
    target = Path(os.path.realpath(_checked(path)))
    if target.exists() and not target.is_file():
        raise SavedFileError(f"Cannot write {str(path)!r}: it is a folder or a device. Name a file.")
    text = json.dumps(description, separators=(",", ":")).encode()
    text += b" " * (-(_HEADER_BYTES + len(text)) % _ALIGNMENT)
    front = _FRONT.pack(MAGIC, VERSION, len(text), body.nbytes)
    draft = target.with_name(f".lzd-{secrets.token_hex(8)}.part")
    try:
        with draft.open("xb") as file:
            try:
                file.writelines((front, _digest(front, text, body), text, body.data))
                file.flush()
                os.fsync(file.fileno())
                file.close()
                if target.exists():
                    draft.chmod(target.stat().st_mode)
                draft.replace(target)
            finally:
                draft.unlink(missing_ok=True)
    except OSError as error:
        raise SavedFileError(
            f"Cannot write {str(path)!r}: {error.strerror}. Choose a folder that exists, is writable and has room."
        ) from error


def load(path: str | os.PathLike[str]) -> tuple[dict[str, Any], Body]:
    """Map a file, check all of it, and return its description and its body."""
    name = repr(str(_checked(path)))
    try:
        with open(path, "rb") as file:
            header = file.read(_HEADER_BYTES)
            text_bytes = _check_header(name, header, os.fstat(file.fileno()).st_size)
            mapped = mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)
    except OSError as error:
        kind = MissingFileError if isinstance(error, FileNotFoundError) else SavedFileError
        raise kind(f"Cannot open {name}: {error.strerror}. Check the path and its permissions.") from error
    text = mapped[_HEADER_BYTES : _HEADER_BYTES + text_bytes]
    body = np.frombuffer(mapped, np.uint8)[_HEADER_BYTES + text_bytes :]
    if _digest(header[: _FRONT.size], text, body) != header[_FRONT.size :]:
        raise SavedFileError(f"{name} is damaged: its checksum does not match. Copy or build it again.")
    return json.loads(text), body


def is_saved(path: str) -> bool:
    """Tell whether ``path`` is a regular file that starts like a dictionary."""
    if not (os.path.isfile(path) and os.access(path, os.R_OK)):
        return False
    with open(path, "rb") as file:
        return file.read(len(MAGIC)) == MAGIC


def check_version(name: str, version: int) -> None:
    """Refuse what a later release wrote."""
    if version > VERSION:
        raise SavedFileError(
            f"{name} has format version {version}, and this lzdict reads up to version {VERSION}. Upgrade lzdict."
        )


def _checked(path: Any) -> str:
    if not isinstance(path, str | os.PathLike):
        raise InputTypeError(f"Expected the path of a .lzd file, not {type(path).__name__}. Pass a str or a Path.")
    return os.fspath(path)


def _check_header(name: str, header: bytes, file_bytes: int) -> int:
    """Return the length of the description."""
    if not header or not MAGIC.startswith(header[: len(MAGIC)]):
        raise SavedFileError(f"{name} is not an lzdict dictionary. Make one with: lzdict build FILE -o OUT.lzd")
    if len(header) < _HEADER_BYTES:
        raise SavedFileError(f"{name} is cut off inside its header. Copy or build it again.")
    _, version, text_bytes, body_bytes = _FRONT.unpack_from(header)
    check_version(name, version)
    expected = _HEADER_BYTES + text_bytes + body_bytes
    if file_bytes != expected:
        cause = "cut off" if file_bytes < expected else "damaged"
        raise SavedFileError(
            f"{name} is {cause}: it has {file_bytes:,} bytes and should have {expected:,}. Copy or build it again."
        )
    return int(text_bytes)


def _digest(front: bytes, text: bytes, body: Body) -> bytes:
    digest = hashlib.sha256(front + text)
    digest.update(body.data)
    return digest.digest()
