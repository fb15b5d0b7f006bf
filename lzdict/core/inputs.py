"""Checking the strings that a caller passes, and getting them into one buffer."""

import os
import sys
import traceback
import warnings
from collections.abc import Iterator
from itertools import chain, islice, takewhile
from typing import Any

import numpy as np

from lzdict._errors import InputError, InputTypeError
from lzdict.core import columns
from lzdict.core.lzd import position
from lzdict.core.stringset import StringSet

MAX_INPUT_BYTES = 2**31 - 2**16
"""Builders keep positions in 32 bits, so the strings' lengths plus one each stay below 2 GiB."""

BYTES_TYPES = (bytes, bytearray, memoryview)
_CHUNK = 1 << 16


def as_string_set(strings: Any) -> StringSet:
    """Return the distinct strings, sorted, or raise an error that says what is wrong with them."""
    if isinstance(strings, StringSet):
        result = strings
    elif (column := columns.arrow_column(strings)) is not None:
        result = _collect_column(column)
    elif _is_file(strings):
        result = _collect(filter(None, _lines_left(strings)))  # blank lines go, as in lzdict.read
    else:
        result = _collect(iterate(strings, "strings"))
    _check_size(result.input_bytes)
    return result


def listed(strings: Any) -> list[Any]:
    """Return the strings as a list, which may be the caller's own."""
    if type(strings) is list:  # a subclass may tell any length, and give any slice
        return strings
    return list(_lines_left(strings) if _is_file(strings) else iterate(strings, "strings"))


def iterate(items: Any, what: str) -> Iterator[Any]:
    """Iterate over a collection of strings or IDs, which a single string is not."""
    if isinstance(items, (str, os.PathLike, *BYTES_TYPES)):
        remedy = " To use a file's lines, pass lzdict.read(path)." if what == "strings" else ""
        raise InputTypeError(
            f"Expected a collection of {what}, not a single {type(items).__name__}. Put it in a list.{remedy}"
        )
    try:
        return iter(items)  # type: ignore[no-any-return]
    except TypeError:
        kind = "None" if items is None else type(items).__name__
        raise InputTypeError(f"Expected a collection of {what}, such as a list, not {kind}.") from None


def exact_bytes(string: Any, errors: str = "strict") -> bytes:
    """Return the bytes that a str or one of BYTES_TYPES holds, whatever methods a subclass puts in the way."""
    if type(string) is bytes:
        return string
    return str.encode(string, "utf-8", errors) if isinstance(string, str) else memoryview(string).tobytes()


def _is_file(items: Any) -> bool:
    return hasattr(items, "readline") and hasattr(items, "__iter__")


def _lines(file: Any) -> Iterator[Any]:
    """Yield an open file's lines without their ends, and without the byte-order mark that ``open`` lets through."""
    for number, line in enumerate(file):
        if isinstance(line, str):
            yield (line if number else line.removeprefix("\ufeff")).removesuffix("\n").removesuffix("\r")
        else:
            yield line.removesuffix(b"\n").removesuffix(b"\r")


def _lines_left(file: Any) -> Iterator[Any]:
    """Return the lines from where the file stands, and warn if that is its end."""
    lines = _lines(file)
    first = list(islice(lines, 1))
    if not first and position(file):
        warnings.warn(
            "The file gave no lines, because it had already been read or written to its end. "
            "Rewind it with file.seek(0), or open it again.",
            stacklevel=_frames_to_the_caller(),
        )
    return chain(first, lines)


def _frames_to_the_caller() -> int:
    """Return the stacklevel that points a warning at the line which called this package."""
    frames = (frame for frame, _ in traceback.walk_stack(sys._getframe(1)))
    return 1 + sum(
        1 for _ in takewhile(lambda frame: frame.f_globals.get("__name__", "").startswith("lzdict."), frames)
    )


def _check_size(input_bytes: int) -> None:
    if input_bytes > MAX_INPUT_BYTES:
        raise InputError(
            f"The strings take more than {MAX_INPUT_BYTES:,} bytes (just under 2 GiB), the most that one dictionary "
            "holds. Split them over several dictionaries."
        )


def _collect(items: Iterator[Any]) -> StringSet:
    data, lengths, count, text = bytearray(), [np.zeros(1, np.int64)], 0, True
    while chunk := list(islice(items, _CHUNK)):
        if count == 0:
            text = isinstance(chunk[0], str)
        try:
            encoded = list(map(str.encode if text else bytes.__bytes__, chunk))  # type: ignore[arg-type]
        except (TypeError, UnicodeEncodeError):
            encoded = [_encode(item, index, text) for index, item in enumerate(chunk, count)]
        lengths.append(np.fromiter(map(len, encoded), np.int64, len(encoded)))
        count += len(chunk)
        _check_size(len(data) + int(lengths[-1].sum()) + count)
        data += b"".join(encoded)
    offsets = np.cumsum(np.concatenate(lengths))
    return StringSet.from_spans(np.frombuffer(data, np.uint8), offsets[:-1], offsets[1:], text)


def _collect_column(column: Any) -> StringSet:
    text = columns.holds_text(column)
    if text is None and len(column):
        raise _missing(0)
    data, ends = bytearray(), [np.zeros(1, np.int64)]
    for piece in columns.pieces(column, _CHUNK):
        if len(piece.missing):
            raise _missing(piece.missing[0])
        if text:
            columns.check_text(piece)
        ends.append(len(data) + piece.offsets[1:])
        _check_size(len(data) + len(piece.data) + piece.first + len(ends[-1]))
        data += piece.data.data
    offsets = np.concatenate(ends)
    return StringSet.from_spans(np.frombuffer(data, np.uint8), offsets[:-1], offsets[1:], text is not False)


def _missing(index: int) -> InputTypeError:
    return InputTypeError(f"Item {index:,} is missing, and a dictionary holds only strings. Drop the missing values.")


def _encode(item: Any, index: int, text: bool) -> bytes:
    if not isinstance(item, (str, *BYTES_TYPES)):
        kind = "None" if item is None else f"of type {type(item).__name__}"
        raise InputTypeError(f"Item {index:,} is {kind}, not a str or bytes. Convert it or leave it out.")
    if isinstance(item, str) != text:
        first, this = ("str", "bytes") if text else ("bytes", "str")
        raise InputTypeError(
            f"The strings mix str and bytes: item 0 is {first} and item {index:,} is {this}. "
            "Encode or decode them, so that all have one type."
        )
    try:
        return exact_bytes(item)
    except UnicodeEncodeError as error:
        raise InputError(
            f"Item {index:,} has a lone surrogate, U+{ord(error.object[error.start]):04X}, which UTF-8 cannot hold. "
            "Pass bytes instead, for example os.fsencode(s) for file names."
        ) from None
