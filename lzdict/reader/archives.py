"""The files in a zip or tar archive, and the choice of one."""

import re
from collections.abc import Callable
from contextlib import ExitStack, suppress
from copy import copy
from functools import partial
from typing import IO, Any

from lzdict._errors import InputError
from lzdict._text import quoted, visible
from lzdict.reader import limits
from lzdict.reader.report import ReadReport, choices
from lzdict.reader.streams import unzipped

_CLUTTER = re.compile(r"(^|/)(__MACOSX/|\._|\.DS_Store$|Thumbs\.db$|desktop\.ini$)")
_OFFICE_MEMBERS = {"[Content_Types].xml", "META-INF/manifest.xml"}
# Compression methods, by the numbers that the zip format gives them.
_STORED, _DEFLATED = 0, 8
_BOUNDED_METHODS = (_STORED, _DEFLATED)
_OTHER_METHODS = {12: "bz2", 14: "lzma", 93: "zstd"}
_UTF8_NAME = 1 << 11  # among a zip member's flags


class Archive:
    """The regular files of an archive in a stream that can seek. ``sizes`` has each name, with its stated size.

    ``is_bounded`` tells whether another library may open the zip, since zipfile can unpack all of it in small pieces.
    """

    def __init__(self, kind: str, stream: IO[bytes], stack: ExitStack) -> None:
        self.sizes: dict[str, int] = {}
        self.is_bounded = True
        self._openers: dict[str, Callable[[], Any]] = {}
        if kind == "zip":
            self._list_zip(stream, stack)
        else:
            self._list_tar(stream, stack)

    @property
    def is_office_document(self) -> bool:
        return bool(_OFFICE_MEMBERS & self.sizes.keys())

    def open(self, name: str) -> IO[bytes]:
        limits.check_size(self.sizes[name])
        return self._openers[name]()

    def _list_zip(self, stream: IO[bytes], stack: ExitStack) -> None:
        from zipfile import ZipFile

        zipped = stack.enter_context(ZipFile(stream))
        self.is_bounded = all(info.compress_type in _BOUNDED_METHODS for info in zipped.infolist())
        for info in zipped.infolist():
            if not info.filename.endswith("/"):
                name = _zip_name(info)
                self.sizes[name], self._openers[name] = info.file_size, partial(_open_zipped, zipped, info)

    def _list_tar(self, stream: IO[bytes], stack: ExitStack) -> None:
        from tarfile import TarFile

        tarred = stack.enter_context(TarFile(fileobj=stream))
        for info in tarred:
            limits.check_size(info.offset_data + info.size)
            if info.isfile():
                self.sizes[info.name], self._openers[info.name] = info.size, partial(tarred.extractfile, info)


def _zip_name(info: Any) -> str:
    """Many programs write UTF-8 without the flag for it, and zipfile then reads code page 437."""
    if not info.flag_bits & _UTF8_NAME:
        with suppress(UnicodeError):
            return info.filename.encode("cp437").decode()
    return info.filename


def _open_zipped(zipped: Any, info: Any) -> IO[bytes]:
    """Leave to zipfile only what it unpacks in bounded pieces. With its other methods, it ignores the stated size."""
    if info.compress_type in _BOUNDED_METHODS:
        return zipped.open(info)
    if info.compress_type not in _OTHER_METHODS:
        raise InputError(
            f"{quoted(info.filename)} is packed with zip method {info.compress_type}, which is not read. "
            "Unpack it with the program that made it, or zip it again with Deflate."
        )
    stored = copy(info)
    stored.compress_type, stored.file_size, stored.CRC = _STORED, info.compress_size, None
    return unzipped(_OTHER_METHODS[info.compress_type], partial(zipped.open, stored), info.file_size, info.CRC)


def is_clutter(name: str) -> bool:
    """Return whether a file is one that macOS or Windows adds to a folder."""
    return bool(_CLUTTER.search(name))


def affix_name(name: str) -> str | None:
    """Return the name of the .aff file that belongs to a Hunspell .dic file, or None for any other."""
    return name[:-3] + "aff" if name.lower().endswith(".dic") else None


def choose_member(archive: Archive, wanted: str | None, report: ReadReport) -> str:
    """Return the name of the member asked for, or of the only one."""
    if archive.is_office_document:
        raise InputError("This is an office document, not a list of strings. Save it as plain text, CSV or xlsx.")
    names = [name for name in archive.sizes if not is_clutter(name)]
    report.members = report.members or names
    if not names:
        raise InputError("The archive holds no file. Choose another.")
    if wanted is None:
        affixes = set(map(affix_name, names))
        matches = [name for name in names if name not in affixes]
    else:
        alike = [name for name in names if wanted in (visible(name), name.rpartition("/")[2])]
        matches = [wanted] if wanted in names else alike
    if len(matches) == 1:
        report.member = report.member or matches[0]
        return matches[0]
    if wanted is not None:
        found = f"{len(matches):,} members named" if matches else "no member"
        raise InputError(
            f"The archive has {found} {quoted(wanted)}. Choose one (--member) of {choices(matches or names)}."
        )
    report.offer_each("member", matches)
    raise InputError(f"The archive holds {len(names):,} files: {choices(names)}. Choose the member (--member).")
