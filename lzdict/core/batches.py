"""Batch queries: from Python objects to buffers and back in bulk, a chunk at a time, on several cores."""

import operator
from collections.abc import Iterable
from itertools import pairwise
from typing import Any

import numpy as np

from lzdict._errors import InputError, InputTypeError
from lzdict.core.entry_points import SEPARATOR
from lzdict.core.inputs import iterate
from lzdict.core.raw import Raw
from lzdict.succinct.memory import SLACK, Array, address
from lzdict.succinct.parallel import map_in_order

_CHUNK = 4096  # queries; their text stays in the cache between the kernel and Python
_OUT_BYTES = 1 << 19
_BYTES_SEPARATOR = bytes([SEPARATOR])
_TEXT_SEPARATOR = chr(SEPARATOR)


def checked_id(value: Any, count: int) -> int:
    """Return ``value`` as an int in [0, count)."""
    try:
        index = operator.index(value)
    except TypeError:
        raise InputTypeError(f"An ID is an integer, not {type(value).__name__}.") from None
    if not 0 <= index < count:
        valid = f"IDs run from 0 to {count - 1:,}" if count else "the dictionary is empty"
        raise IndexError(f"There is no ID {index}: {valid}.")
    return int(index)


def lookup_many(raw: Raw, strings: Iterable[Any], threads: int | None) -> Array:
    """Implement ``Dictionary.lookup_many``."""
    queries = strings if isinstance(strings, list) else list(iterate(strings, "strings"))
    ids = np.empty(len(queries), np.int64)

    def run(first: int) -> None:
        results = ids[first : first + _CHUNK]
        text, bounds = _joined(raw, queries[first : first + len(results)])
        bounds += address(text)
        root, scratch = raw.root, raw.workspace.scratch
        count = len(bounds) - 1
        raw.kernels.lookup_batch(root, address(bounds), count, address(results), raw.group, scratch)

    list(map_in_order(run, range(0, len(ids), _CHUNK), _checked_threads(threads)))
    return ids


def access_many(raw: Raw, ids: Iterable[int], threads: int | None) -> list[Any]:
    """Implement ``Dictionary.access_many``."""
    checked = _checked_ids(ids, raw.count)
    chunks = [checked[first : first + _CHUNK] for first in range(0, len(checked), _CHUNK)]
    strings: list[Any] = []
    for part in map_in_order(lambda chunk: _access_chunk(raw, chunk), chunks, _checked_threads(threads)):
        strings += part
    return strings


def _checked_threads(threads: int | None) -> int | None:
    if threads is not None and (not isinstance(threads, int) or threads < 1):
        raise InputError(f"threads must be a positive integer, or None for all cores, not {threads!r}.")
    return threads


def _checked_ids(ids: Any, count: int) -> Array:
    """Return a copy that no other thread can change between the check and the kernel."""
    if not isinstance(ids, list | np.ndarray):
        ids = list(iterate(ids, "IDs"))
    try:
        array = np.array(ids)
    except ValueError:  # ragged
        array = np.empty(0)
    if array.ndim == 1 and array.dtype.kind in "iu" and (not len(array) or 0 <= array.min() <= array.max() < count):
        return array.astype(np.int64, copy=False)
    return np.array([checked_id(value, count) for value in iterate(ids, "IDs")], np.int64)


def _joined(raw: Raw, queries: list[Any]) -> tuple[Array, Array]:
    """Return the queries in one buffer, each followed by one byte, and where each starts."""
    try:
        joined = _TEXT_SEPARATOR.join(queries).encode() if raw.text else _BYTES_SEPARATOR.join(queries)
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


def _access_chunk(raw: Raw, ids: Array) -> list[Any]:
    out = np.empty(_OUT_BYTES + (raw.group + 1) * (raw.longest + 1) + SLACK, np.uint8)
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
