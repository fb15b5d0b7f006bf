"""What all methods share. A method subclasses this, and supplies an encoder, its kernels and prefix ranges."""

import copy
from abc import abstractmethod
from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, ClassVar, NoReturn, Self

import numpy as np

from lzdict._errors import UnsupportedError
from lzdict._progress import Progress
from lzdict.core import batches, lzd, single_calls
from lzdict.core.entry_points import GROUP, Kernels
from lzdict.core.inputs import BYTES_TYPES
from lzdict.core.interface import Dictionary
from lzdict.core.raw import Raw
from lzdict.core.settings import defaults_of
from lzdict.core.stringset import StringSet
from lzdict.succinct.block import Block, block
from lzdict.succinct.memory import Array

SORTED_METHODS = ("phrase-fc", "context-fc", "fc", "htfc", "repair")
_FIRST_CHUNK, _LARGEST_CHUNK = 16, 8192


@dataclass(frozen=True)
class Encoded:
    """A method's structure, the bytes of its named parts, and any further statistics."""

    structure: Block
    parts: dict[str, int]
    stats: dict[str, Any] = field(default_factory=dict)
    chosen: dict[str, int] = field(default_factory=dict)  # the values that it took for settings that allow "auto"
    format_version: int = 1  # the oldest that can hold it


class _NeedsSortedIds:
    """Stands for a query that a method lacks, and says where to find it."""

    def __set_name__(self, owner: type, name: str) -> None:
        self._name = name

    def __get__(self, dictionary: "CompiledDictionary | None", owner: type) -> NoReturn:
        method = dictionary.method if dictionary is not None else owner.__name__
        raise UnsupportedError(
            f"{method} has no {self._name}, because its IDs are not in sorted order. "
            f"Build with one of: {', '.join(SORTED_METHODS)}. Every method has with_prefix and prefixes_of."
        )


class CompiledDictionary(Dictionary[Any]):
    """A dictionary in one buffer, which compiled code queries. ``interface.py`` documents its public methods."""

    _kernels: ClassVar[Kernels]
    bisect: Any = _NeedsSortedIds()
    prefix_range: Any = _NeedsSortedIds()

    def __init__(self, description: dict[str, Any], body: Array) -> None:
        self.method: str = description["stats"]["method"]
        self.layout: str | None = description["stats"].get("layout")
        self.text: bool = description["text"]
        self._body = body
        self.raw = Raw(description, body, self._kernels, self._scratch_bytes)

    @classmethod
    def build(cls, method: str, strings: StringSet, layout: str, progress: Progress, settings: dict[str, Any]) -> Self:
        """Encode ``strings``, with the ``settings`` that differ from the defaults. Users call ``lzdict.build``."""
        encoded = cls._encode_set(strings, layout, progress, **settings)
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
        used = settings | encoded.chosen
        stats |= encoded.stats | {name: value for name, value in used.items() if value != defaults_of(method)[name]}
        description = {"text": strings.text, "longest": longest, "stats": stats}
        if encoded.format_version > 1:
            description["version"] = encoded.format_version
        return cls(description, body)

    @classmethod
    @abstractmethod
    def _encode_set(cls, strings: StringSet, layout: str, progress: Progress) -> Encoded:
        """Build the method's structure. A method with settings takes each as a further keyword."""

    @staticmethod
    @abstractmethod
    def _scratch_bytes(raw: Raw) -> int:
        """Return how much scratch space the method's queries need."""

    @abstractmethod
    def _prefix_ranges(self, prefix: bytes) -> Iterable[range]:
        """Return the IDs of the members that start with ``prefix``, ascending. The dictionary is not empty."""

    @cached_property
    def lookup(self) -> Callable[..., int]:  # type: ignore[override]
        return single_calls.bind(self.raw, "lookup")

    @cached_property
    def access(self) -> Callable[..., Any]:  # type: ignore[override]
        return single_calls.bind(self.raw, "access")

    def lookup_many(self, strings: Iterable[Any], threads: int | None = None) -> Array:
        return batches.lookup_many(self.raw, strings, threads)

    def access_many(self, ids: Iterable[Any], threads: int | None = None) -> list[Any]:
        return batches.access_many(self.raw, ids, threads)

    def with_prefix(self, p: str | bytes) -> Iterator[Any]:
        prefix = self.raw.as_bytes(p)
        possible = self.raw.count and len(prefix) <= self.raw.longest
        return self._strings_in(self._prefix_ranges(prefix) if possible else ())

    def prefixes_of(self, s: str | bytes) -> list[Any]:
        query = self.raw.as_bytes(s)[: self.raw.longest]
        found = [prefix for prefix in self._possible_prefixes(query) if self.raw.find(prefix) >= 0]
        return [prefix.decode() for prefix in found] if self.text else found

    @property
    def nbytes(self) -> int:
        return int(self._body.nbytes)

    def stats(self) -> dict[str, Any]:
        stored = copy.deepcopy(dict(self.raw.description["stats"]))
        settings = {name: stored.pop(name, default) for name, default in defaults_of(self.method).items()}
        return stored | settings

    def save(self, path: lzd.Place) -> None:
        lzd.save(path, self.raw.description, self._body)

    def __len__(self) -> int:
        return self.raw.count

    def __contains__(self, s: Any) -> bool:
        return isinstance(s, (str, *BYTES_TYPES)) and self.lookup(s) >= 0

    def __iter__(self) -> Iterator[Any]:
        return self._strings_in([range(self.raw.count)])

    def __reduce__(self) -> tuple[Any, ...]:
        return self.raw.pickled()

    def __repr__(self) -> str:
        return f"<lzdict {self.method}: {self.raw.count:,} strings in {self.nbytes:,} bytes>"

    def _possible_prefixes(self, query: bytes) -> Iterator[bytes]:
        """Yield the query's prefixes for as long as some member starts with them."""

        def leads_nowhere(length: int) -> bool:
            return not any(self._prefix_ranges(query[:length]))

        end = bisect_left(range(len(query) + 1), True, key=leads_nowhere) if len(self) else 0
        return (query[:length] for length in range(end))

    def _strings_in(self, ranges: Iterable[range]) -> Iterator[Any]:
        size = _FIRST_CHUNK
        for ids in ranges:
            while ids:
                size = min(2 * size, _LARGEST_CHUNK * self.raw.group // GROUP)
                yield from self.access_many(ids[:size], threads=1)
                ids = ids[size:]
