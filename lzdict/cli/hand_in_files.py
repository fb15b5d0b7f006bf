"""Find the files to grade in folders and zips.

A course platform hands over one folder or zip, with a folder for each student. Some students zip their own file too.
"""

import io
from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path, PurePosixPath
from typing import IO, Literal

from lzdict._errors import InputError
from lzdict.display.numbers import size
from lzdict.lessons.homework.grading import File
from lzdict.lessons.homework.hand_in import MOST_BYTES
from lzdict.reader.archives import Archive, is_clutter
from lzdict.reader.containers import unpacking_errors

MOST_MEMBERS = 20_000
MOST_UNPACKED = 1_000_000_000
"""These two hold for each zip on the disk, together with the zips inside it."""
LARGEST_INNER_ZIP = 20_000_000
MOST_NESTED = 3

_ZIP_STARTS = (b"PK\x03\x04", b"PK\x05\x06")  # with files, and empty
_UNPACK_IT = "Unpack it yourself, and grade the folder."


@dataclass(frozen=True)
class _Member:
    """A file in a zip. With a ``problem``, it could not be unpacked."""

    name: str
    data: bytes = b""
    problem: str = ""

    def open(self, mode: Literal["rb"], /) -> IO[bytes]:
        if self.problem:
            raise InputError(self.problem)
        return io.BytesIO(self.data)

    def __str__(self) -> str:
        return self.name


class _TooMuch(Exception):
    """A zip has more members or bytes than are read."""


def files_at(paths: Iterable[Path]) -> Iterator[File]:
    """Yield the files at these paths. Hidden files and a system's own are left out, unless a path names them."""
    for path in paths:
        inside = (file for file in path.rglob("*") if file.is_file() and not _is_hidden(file.relative_to(path)))
        for file in sorted(inside) if path.is_dir() else [path]:
            yield from _unzipped(file) if _is_zip(file) else [file]


def _is_hidden(path: Path | PurePosixPath) -> bool:
    """Office programs start the names of their lock files with ~$."""
    return is_clutter(path.as_posix()) or any(part.startswith((".", "~$")) for part in path.parts)


def _is_zip(file: Path) -> bool:
    try:
        if not file.is_file():  # A pipe can be read only once.
            return False
        with file.open("rb") as stream:
            return stream.read(4) in _ZIP_STARTS
    except OSError:  # Grading will say why.
        return False


def _unzipped(file: Path) -> Iterator[File]:
    try:
        with file.open("rb") as stream:
            yield from _Unpacking().members(str(file), stream, depth=1)
    except _TooMuch:
        limits = f"{MOST_MEMBERS:,} files or {size(MOST_UNPACKED)}"
        yield _Member(str(file), problem=f"Oversized: this zip has over {limits}, and the rest is unread. {_UNPACK_IT}")


class _Unpacking:
    """Unpacks one zip in memory, a file at a time, and counts what that takes."""

    def __init__(self) -> None:
        self._members = self._bytes = 0

    def members(self, name: str, stream: IO[bytes], depth: int) -> Iterator[File]:
        with ExitStack() as stack:
            try:
                archive = Archive("zip", stream, stack)
            except unpacking_errors():
                yield _Member(name, problem="Damaged: this zip cannot be opened. Download it or ask for it again.")
                return
            paths = {member: PurePosixPath(member.replace("\\", "/")) for member in sorted(archive.sizes)}
            wanted = [member for member, path in paths.items() if not _is_hidden(path)]
            if archive.is_office_document:
                yield _Member(name)  # It gets the same row as any other file that is no hand-in.
            elif not wanted:
                yield _Member(name, problem="Damaged: this zip is empty. Ask for it again.")
            else:
                for member in wanted:
                    yield from self._member(f"{name}/{paths[member]}", archive, member, depth)

    def _member(self, name: str, archive: Archive, member: str, depth: int) -> Iterator[File]:
        self._members += 1
        if self._members > MOST_MEMBERS or self._bytes > MOST_UNPACKED:
            raise _TooMuch
        try:
            with archive.open(member) as stream:
                data = stream.read(4)
                is_zip = data in _ZIP_STARTS
                data += stream.read(LARGEST_INNER_ZIP if is_zip else MOST_BYTES)
        except unpacking_errors():
            yield _Member(name, problem=f"Unreadable: it is damaged in the zip, or has a password. {_UNPACK_IT}")
            return
        self._bytes += len(data)
        if not is_zip:
            yield _Member(name, data)
        elif len(data) > LARGEST_INNER_ZIP or depth == MOST_NESTED:
            limits = f"has at most {size(LARGEST_INNER_ZIP)}, and is at most {MOST_NESTED} zips deep"
            yield _Member(name, problem=f"Oversized: a zip that is read inside another {limits}. {_UNPACK_IT}")
        else:
            yield from self.members(name, io.BytesIO(data), depth + 1)
