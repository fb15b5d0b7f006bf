"""Batch queries: from Python objects to buffers and back in bulk, a chunk at a time, on several cores."""

import operator
from collections.abc import Iterable
from itertools import groupby, pairwise
from typing import Any

import numpy as np

from lzdict._errors import InputError
from lzdict.core import columns
from lzdict.core.entry_points import SEPARATOR
from lzdict.core.ids import checked_ids
from lzdict.core.inputs import listed
from lzdict.core.raw import Raw
from lzdict.succinct.jit import kernel
from lzdict.succinct.memory import SLACK, Array, address, copy, empty_bytes
from lzdict.succinct.parallel import map_in_order

_CHUNK = 4096  # queries; their text stays in the cache between the kernel and Python
_OUT_BYTES = 1 << 19
_BYTES_SEPARATOR = bytes([SEPARATOR])
_TEXT_SEPARATOR = chr(SEPARATOR)


def lookup_many(raw: Raw, strings: Iterable[Any], threads: int | None) -> Array:
    """Implement ``Dictionary.lookup_many``."""
    if (column := columns.arrow_column(strings)) is not None:
        return _lookup_column(raw, column, _checked_threads(threads))
    queries = listed(strings)
    ids = np.empty(len(queries), np.int64)

    def run(first: int) -> None:
        results = ids[first : first + _CHUNK]
        chunk = queries[first : first + len(results)]  # a copy, which no other thread can change
        if len(chunk) < len(results):
            raise InputError("The list of queries got shorter during the call. Pass a copy that nothing else changes.")
        _lookup_joined(raw, *_joined(raw, chunk), results)

    list(map_in_order(run, range(0, len(ids), _CHUNK), _checked_threads(threads)))
    return ids


def access_many(raw: Raw, ids: Iterable[int], threads: int | None) -> list[Any]:
    """Implement ``Dictionary.access_many``."""
    checked = checked_ids(ids, raw.count)
    chunks = [checked[first : first + _CHUNK] for first in range(0, len(checked), _CHUNK)]
    strings: list[Any] = []
    for part in map_in_order(lambda chunk: _access_chunk(raw, chunk), chunks, _checked_threads(threads)):
        strings += part
    return strings


def _checked_threads(threads: Any) -> int | None:
    if threads is None:
        return None
    if not isinstance(threads, int | np.integer) or threads < 1:
        raise InputError(f"threads must be a positive integer, or None for all cores, not {threads!r}.")
    return operator.index(threads)


def _lookup_joined(raw: Raw, text: Array, bounds: Array, ids: Array) -> None:
    """Look up the queries that start at ``bounds`` in ``text``, each followed by one byte, and fill ``ids``."""
    if len(bounds) != len(ids) + 1:
        raise AssertionError("The kernel writes one ID for each query.")
    bounds += address(text)
    raw.kernels.lookup_batch(raw.root, address(bounds), len(ids), address(ids), raw.group, raw.workspace.scratch)


def _joined(raw: Raw, queries: list[Any]) -> tuple[Array, Array]:
    """Return the queries in one buffer, each followed by one byte, and where each starts."""
    try:
        joined = _TEXT_SEPARATOR.join(queries).encode() if raw.text else _joined_bytes(queries)
        text = np.frombuffer(b"".join((_BYTES_SEPARATOR, joined, _BYTES_SEPARATOR, bytes(SLACK))), np.uint8)
        bounds = np.flatnonzero(text == SEPARATOR) + 1
        if len(bounds) == len(queries) + 1:
            return text, bounds
    except (TypeError, UnicodeEncodeError):
        pass
    # Some query contains the separator or is unusual, so each is measured and checked.
    encoded = [raw.as_bytes(query) for query in queries]
    bounds = np.cumsum([0, *(len(query) + 1 for query in encoded)], dtype=np.int64)
    return np.frombuffer(_BYTES_SEPARATOR.join([*encoded, bytes(SLACK)]), np.uint8), bounds


def _joined_bytes(queries: list[Any]) -> bytes:
    """``bytes.join`` takes the memory of any object that shows it, such as NumPy's str and integers."""
    if not all(issubclass(kind, bytes) for kind, _ in groupby(queries, type)):
        raise TypeError
    return _BYTES_SEPARATOR.join(queries)


@kernel
def _spread(data: Array, offsets: Array, text: Array, bounds: Array) -> None:
    """Copy strings that lie back to back to ``text``, with a byte after each, and note where they start."""
    bounds[0] = 0
    for index in range(len(offsets) - 1):
        start, end = offsets[index], offsets[index + 1]
        copy(text.ctypes.data + start + index, data.ctypes.data + start, end - start)
        bounds[index + 1] = end + index + 1


def _lookup_column(raw: Raw, column: Any, threads: int | None) -> Array:
    ids, is_text = np.full(len(column), -1, np.int64), columns.holds_text(column)
    if is_text is None or column.null_count == len(column):
        return ids
    raw.as_bytes("" if is_text else b"")  # refuses the other type

    def run(piece: columns.Piece) -> None:
        text, bounds = empty_bytes(len(piece.data) + len(piece.offsets)), np.empty_like(piece.offsets)
        _spread(piece.data, piece.offsets, text, bounds)
        _lookup_joined(raw, text, bounds, ids[piece.first : piece.first + len(bounds) - 1])
        ids[piece.missing] = -1

    list(map_in_order(run, columns.pieces(column, _CHUNK), threads))
    return ids


def _access_chunk(raw: Raw, ids: Array) -> list[Any]:
    out = empty_bytes(_OUT_BYTES + (raw.group + 1) * (raw.longest + 1))
    ends = np.empty(len(ids), np.int64)
    start, group, scratch = address(out), raw.group, raw.workspace.scratch
    strings: list[Any] = []
    while len(ids):
        done = raw.kernels.access_batch(
            raw.root, address(ids), len(ids), start, start + _OUT_BYTES, address(ends), group, scratch
        )
        strings += _split(out, ends[:done] - start, raw.text)
        ids = ids[done:]
    return strings


def _split(out: Array, ends: Array, text: bool) -> list[Any]:
    results = out.data[: ends[-1] - 1]
    strings = str(results, "utf-8").split(_TEXT_SEPARATOR) if text else results.tobytes().split(_BYTES_SEPARATOR)
    if len(strings) == len(ends):
        return strings
    pieces = [results[start : end - 1].tobytes() for start, end in pairwise([0, *ends.tolist()])]
    return [piece.decode() for piece in pieces] if text else pieces
