"""What a Python user would pick instead, each with its default options and its quickest ordinary calls."""

from dataclasses import replace
from importlib import import_module
from itertools import count
from sys import getsizeof
from typing import Any

import numpy as np

from lzdict._progress import Progress
from lzdict.bench.results import PEER, REFERENCE
from lzdict.bench.subject import Contender, Subject, WrongAnswer, without_batches
from lzdict.core.stringset import StringSet

_ZSTD_LEVEL = 9


class _Library(Contender):
    """A library that is imported when it is first needed, and builds from a list of strings."""

    module = "builtins"
    library: Any
    bytes_per_string: int  # for the memory estimate, the list's own objects included
    copies_of_input = 4

    def peak_bytes(self, input_bytes: int, strings: int) -> int:
        return self.copies_of_input * input_bytes + self.bytes_per_string * strings

    def warm_up(self, progress: Progress) -> None:
        self.library = import_module(self.module)

    def prepare(self, strings: StringSet) -> Any:
        return list(strings)


class Marisa(_Library):
    name, kind, module = "marisa-trie", PEER, "marisa_trie"
    summary = "a nest of succinct Patricia tries, in C++"
    bytes_per_string = 220

    def build(self, prepared: Any, progress: Progress) -> Any:
        return (self.library.Trie if isinstance(prepared[0], str) else self.library.BinaryTrie)(prepared)

    def subject(self, built: Any, strings: StringSet) -> Subject:
        lookups, accesses = without_batches(built.get), without_batches(built.restore_key)
        return Subject(len(built.tobytes()), lookups, accesses, strings.text)


class Ducer(_Library):
    name, kind, module = "ducer", PEER, "ducer"
    summary = "a finite-state transducer from strings to their ranks, in Rust, with no access by ID"
    bytes_per_string = 60

    def prepare(self, strings: StringSet) -> Any:
        return list(replace(strings, text=False))

    def build(self, prepared: Any, progress: Progress) -> Any:
        return self.library.Map.build(":memory:", zip(prepared, count()))

    def subject(self, built: Any, strings: StringSet) -> Subject:
        return Subject(memoryview(built).nbytes, without_batches(self.library.Map(built).get))


class DictAndList(_Library):
    name, kind = "dict+list", REFERENCE
    summary = "a Python dict for lookup and a list for access, with no compression"
    bytes_per_string = 200
    copies_of_input = 3

    def build(self, prepared: Any, progress: Progress) -> Any:
        return dict(zip(prepared, count())), list(prepared)

    def subject(self, built: Any, strings: StringSet) -> Subject:
        ids, members = built
        objects = sum(map(getsizeof, members)) + len(ids) * getsizeof(len(ids))
        nbytes = getsizeof(ids) + getsizeof(members) + objects
        return Subject(nbytes, without_batches(ids.get), without_batches(members.__getitem__), strings.text)


class Zstd(_Library):
    name, kind, module = "zstd", REFERENCE, "zstandard"
    summary = f"the sorted lines as one Zstandard frame at level {_ZSTD_LEVEL}, with no queries"
    bytes_per_string = 24
    copies_of_input = 6

    def prepare(self, strings: StringSet) -> Any:
        return np.insert(strings.data[: strings.offsets[-1]], strings.offsets[1:], ord("\n"))

    def build(self, prepared: Any, progress: Progress) -> Any:
        return self.library.ZstdCompressor(level=_ZSTD_LEVEL).compress(prepared)

    def subject(self, built: Any, strings: StringSet) -> Subject:
        if not np.array_equal(np.frombuffer(self.library.decompress(built), np.uint8), self.prepare(strings)):
            raise WrongAnswer("it does not decompress to its input")
        return Subject(len(built))


PEERS: dict[str, type[Contender]] = {peer.name: peer for peer in (Marisa, Ducer, DictAndList, Zstd)}
