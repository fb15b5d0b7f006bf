"""A sorted set of strings in one byte buffer: what the reader returns and the methods build from."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lzdict._compiler import has_compiler

PADDING = 64
"""Spare bytes after the last string, so that kernels may read whole words past its end."""

_SORT_IN_PYTHON_BELOW = 50_000  # strings; fewer are not worth loading a compiler for
_ITERATION_CHUNK = 4096


@dataclass(frozen=True, eq=False, repr=False)
class StringSet:
    """Distinct strings in byte order. String i is ``data[offsets[i]:offsets[i + 1]]``.

    ``data`` has at least PADDING bytes after the last string. If ``text`` is set, the strings are valid UTF-8 and
    are handed out as str. ``report`` is the reader's account of the file, if they came from one.
    """

    data: NDArray[np.uint8]
    offsets: NDArray[np.int64]
    text: bool
    report: Any = None

    @classmethod
    def from_bytes(cls, strings: Iterable[bytes], text: bool) -> "StringSet":
        """Sort a few encoded strings and drop repeats."""
        distinct = sorted(set(strings))
        offsets = np.zeros(len(distinct) + 1, np.int64)
        np.cumsum(np.fromiter(map(len, distinct), np.int64, len(distinct)), out=offsets[1:])
        return cls(np.frombuffer(bytearray().join([*distinct, bytes(PADDING)]), np.uint8), offsets, text)

    @classmethod
    def from_spans(
        cls, data: NDArray[np.uint8], starts: NDArray[np.int64], ends: NDArray[np.int64], text: bool
    ) -> "StringSet":
        """Sort the strings ``data[starts[i]:ends[i]]`` and drop repeats. ``data`` needs no padding and is not kept."""
        if len(starts) < _SORT_IN_PYTHON_BELOW or not has_compiler():
            spans = zip(starts.tolist(), ends.tolist(), strict=True)
            return cls.from_bytes((data[start:end].tobytes() for start, end in spans), text)
        from lzdict.succinct.sorting import sorted_distinct

        return cls(*sorted_distinct(data, starts, ends, PADDING), text)

    @property
    def input_bytes(self) -> int:
        """The strings' lengths plus one each, as the paper counts."""
        return int(self.offsets[-1]) + len(self)

    def raw(self, index: int) -> bytes:
        """Return the bytes of string ``index`` in [0, len(self))."""
        return self.data[self.offsets[index] : self.offsets[index + 1]].tobytes()

    def __len__(self) -> int:
        return len(self.offsets) - 1

    def __getitem__(self, index: int | slice) -> Any:
        """Return one string, or a list of them for a slice."""
        if isinstance(index, slice):
            return [self[at] for at in range(len(self))[index]]
        string = self.raw(range(len(self))[index])
        return string.decode() if self.text else string

    def __iter__(self) -> Iterator[Any]:
        for first in range(0, len(self), _ITERATION_CHUNK):
            bounds = self.offsets[first : first + _ITERATION_CHUNK + 1]
            chunk = self.data[bounds[0] : bounds[-1]].tobytes()
            strings = [chunk[start:end] for start, end in pairwise((bounds - bounds[0]).tolist())]
            yield from map(bytes.decode, strings) if self.text else strings

    def __repr__(self) -> str:
        return f"<StringSet of {len(self):,} strings, {self.input_bytes:,} bytes>"
