"""What every dictionary offers. A method subclasses this and supplies an encoder, its kernels and prefix ranges."""

import copy
import os
import threading
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from pkgutil import resolve_name
from typing import Any, ClassVar, Self

import numpy as np

from lzdict._errors import InputTypeError
from lzdict._progress import Progress
from lzdict.core import batches, lzd
from lzdict.core.entry_points import GROUP, STRUCTURE, Kernels
from lzdict.core.inputs import BYTES_TYPES
from lzdict.core.stringset import StringSet
from lzdict.succinct.block import Block, block
from lzdict.succinct.memory import SLACK, WORD, Array, address, new_bytes

PAD = bytes(SLACK)
_GROUP_BYTES = 1 << 20  # with very long strings a group is made smaller, to keep its buffers to about this
_FIRST_CHUNK, _LARGEST_CHUNK = 16, 8192


@dataclass(frozen=True)
class Encoded:
    """A method's structure, the bytes of its named parts, and any further statistics."""

    structure: Block
    parts: dict[str, int]
    stats: dict[str, Any] = field(default_factory=dict)


class _Workspace(threading.local):
    """Each thread's own buffers: ``out`` takes one string, and ``scratch`` is the method's to use.

    Decoding may overshoot a string's end by as much as the longest string.
    """

    def __init__(self, longest: int, scratch_bytes: int) -> None:
        self._buffers = out, scratch = new_bytes(2 * longest), new_bytes(scratch_bytes)
        self.scratch = address(scratch)
        self.for_access = address(out), self.scratch, out.data


class Dictionary(ABC):
    """An immutable set of strings, each with an ID in [0, len(self)). Any number of threads may query it at once."""

    _kernels: ClassVar[Kernels]

    def __init__(self, description: dict[str, Any], body: Array) -> None:
        self._description, self._body = description, body
        self.method: str = description["stats"]["method"]
        self.layout: str | None = description["stats"].get("layout")
        self.text: bool = description["text"]
        self._count: int = description["stats"]["strings"]
        self._longest = max(description["longest"], 0)
        self._group = min(max(_GROUP_BYTES // (self._longest + 1), 1), GROUP)
        self._root = address(body)
        self._structure = self._child(self._root, STRUCTURE)
        self._workspace = _Workspace(self._longest, self._scratch_bytes())
        self._encode: Callable[[Any], bytes] = str.encode if self.text else bytes.__bytes__
        self._lookup, self._access = self._kernels.lookup, self._kernels.access

    @classmethod
    def build(cls, method: str, strings: StringSet, layout: str, progress: Progress) -> Self:
        """Encode ``strings``. Users call ``lzdict.build``."""
        encoded = cls._encode_set(strings, layout, progress)
        longest = int(np.diff(strings.offsets).max(initial=-1))
        body = block(longest, encoded.structure).to_buffer()
        stats = {
            "method": method,
            "strings": len(strings),
            "input_bytes": strings.input_bytes,
            "bytes": body.nbytes,
            "ratio": body.nbytes / strings.input_bytes if len(strings) else 0.0,
            "parts": encoded.parts | {"header": body.nbytes - sum(encoded.parts.values())},
        }
        return cls({"text": strings.text, "longest": longest, "stats": stats | encoded.stats}, body)

    @classmethod
    @abstractmethod
    def _encode_set(cls, strings: StringSet, layout: str, progress: Progress) -> Encoded:
        """Build the method's structure."""

    @abstractmethod
    def _scratch_bytes(self) -> int:
        """Return how much scratch space the method's queries need."""

    @abstractmethod
    def _prefix_ranges(self, prefix: bytes) -> Iterable[range]:
        """Return the IDs of the members that start with ``prefix``, ascending. The dictionary is not empty."""

    def lookup(self, s: str | bytes) -> int:
        """Return the ID of ``s``, or -1 if it is not a member."""
        try:
            padded = self._encode(s) + PAD
        except (TypeError, UnicodeEncodeError):
            padded = self._as_bytes(s) + PAD
        return self._lookup(self._root, padded, self._workspace.scratch)

    def access(self, i: int) -> Any:
        """Return the string with ID ``i``: str or bytes, as built."""
        if type(i) is not int or not 0 <= i < self._count:
            i = batches.checked_id(i, self._count)
        out, scratch, view = self._workspace.for_access
        string = view[: self._access(self._root, i, out, scratch)].tobytes()
        return string.decode() if self.text else string

    def lookup_many(self, strings: Iterable[str] | Iterable[bytes], threads: int | None = None) -> Array:
        """Return the IDs of ``strings`` as an int64 array. A large batch uses ``threads`` cores, by default all."""
        return batches.lookup_many(self, strings, threads)

    def access_many(self, ids: Iterable[int], threads: int | None = None) -> list[Any]:
        """Return the strings with these IDs. A large batch uses ``threads`` cores, by default all."""
        return batches.access_many(self, ids, threads)

    def with_prefix(self, p: str | bytes) -> Iterator[Any]:
        """Iterate lazily, in ID order, over the members that start with ``p``."""
        prefix = self._as_bytes(p)
        possible = self._count and len(prefix) <= self._longest
        return self._strings_in(self._prefix_ranges(prefix) if possible else ())

    @property
    def nbytes(self) -> int:
        """Every byte that queries read, indexes and tables included."""
        return int(self._body.nbytes)

    def stats(self) -> dict[str, Any]:
        """Return the size, its parts and the method's counts."""
        return copy.deepcopy(dict(self._description["stats"]))

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write a .lzd file, atomically."""
        lzd.save(path, self._description, self._body)

    def __len__(self) -> int:
        return self._count

    def __contains__(self, s: Any) -> bool:
        return isinstance(s, (str, *BYTES_TYPES)) and self.lookup(s) >= 0  # type: ignore[arg-type]

    def __iter__(self) -> Iterator[Any]:
        return self._strings_in([range(self._count)])

    def __reduce__(self) -> tuple[Any, ...]:
        return resolve_name(lzd.UNPICKLER), (lzd.VERSION, self._description, self._body.tobytes())

    def __repr__(self) -> str:
        return f"<lzdict {self.method}: {self._count:,} strings in {self.nbytes:,} bytes>"

    def _as_bytes(self, s: Any) -> bytes:
        """Encode a query. A lone surrogate becomes bytes that no member has, at its place in the order."""
        if isinstance(s, str) and (self.text or not self._count):
            return s.encode(errors="surrogatepass")
        if isinstance(s, BYTES_TYPES) and (not self.text or not self._count):
            return bytes(s)
        held, fix = ("str", "Decode bytes first.") if self.text else ("bytes", "Encode a str first.")
        kind = "None" if s is None else type(s).__name__
        raise InputTypeError(f"This dictionary holds {held}, so a query must be {held}, not {kind}. {fix}")

    def _field(self, at: int, index: int) -> int:
        """Read field ``index`` of the block at address ``at``."""
        return int(np.frombuffer(self._body, np.int64, 1, at - self._root + WORD * index)[0])

    def _child(self, at: int, index: int) -> int:
        return at + self._field(at, index)

    def _access_bytes(self, index: int) -> bytes:
        out, scratch, view = self._workspace.for_access
        return view[: self._access(self._root, index, out, scratch)].tobytes()

    def _strings_in(self, ranges: Iterable[range]) -> Iterator[Any]:
        size = _FIRST_CHUNK
        for ids in ranges:
            while ids:
                size = min(2 * size, _LARGEST_CHUNK * self._group // GROUP)
                yield from self.access_many(ids[:size], threads=1)
                ids = ids[size:]
