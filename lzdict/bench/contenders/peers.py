"""What a Python user would pick instead, each with its quickest ordinary calls.

All get the strings as the input has them. Where a library takes only bytes or only text, converting a query is on the
clock, as it would be for its user.
"""

import pickle
from collections.abc import Callable
from dataclasses import replace
from importlib import import_module
from itertools import count
from math import isqrt
from pathlib import Path
from sys import getsizeof
from typing import Any, ClassVar

import numpy as np

from lzdict._progress import Progress, silent
from lzdict.bench.contenders.base import Answerer, Contender, Subject, one_by_one, without_batches
from lzdict.bench.results import PEER, REFERENCE, Usage
from lzdict.bench.settings import BATCH, SINGLE
from lzdict.core.stringset import StringSet

_TRIES, _MOST_TRIES = (2, 3, 4, 6, 10, 16), 127  # depths to try, and marisa-trie's limit
_MOST_TO_SEARCH = 2 * 10**6  # bytes of input
_BYTES_AS_TEXT = "latin-1"  # keeps the order


class Library(Contender):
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


class Marisa(Library):
    name, kind, module, package = "marisa-trie", PEER, "marisa_trie", "marisa-trie"
    summary = "a compact trie whose long labels are stored in further tries, in C++"
    bytes_per_string, takes_any_order = 220, True

    def build(self, prepared: Any, progress: Progress) -> Any:
        return self._trie(prepared)

    def subject(self, built: Any, strings: StringSet) -> Subject:
        lookups, accesses = without_batches(built.get), without_batches(built.restore_key)
        return Subject(len(built.tobytes()), lookups, accesses, prefix_search=True)

    def usage(self, text: bool) -> Usage:
        file, trie = f"{self.name}.bin", "marisa_trie.Trie" if text else "marisa_trie.BinaryTrie"
        make = f'{trie}({self._arguments()}).save("{file}")'
        return Usage(file, "import marisa_trie", make, f'd = {trie}().mmap("{file}")', "d.get(s)", "d.restore_key(i)")

    def _arguments(self) -> str:
        return "strings"

    def _trie(self, keys: list[Any], **options: int) -> Any:
        return (self.library.Trie if isinstance(keys[0], str) else self.library.BinaryTrie)(keys, **options)


class SmallMarisa(Marisa):
    name, takes_any_order = "marisa-small", False
    summary = "marisa-trie, set for the least space"

    def prepare(self, strings: StringSet) -> Any:
        """Choose the depth. Each trie costs some 400 bytes, so for a large input any depth near the best will do."""
        keys = list(strings)
        if strings.input_bytes > _MOST_TO_SEARCH:
            return keys, min(isqrt(strings.input_bytes) // 100, _MOST_TRIES)
        return keys, min(_TRIES, key=lambda tries: len(self.build((keys, tries), silent).tobytes()))

    def build(self, prepared: Any, progress: Progress) -> Any:
        keys, self._tries = prepared
        return self._trie(keys, num_tries=self._tries, cache_size=self.library.TINY_CACHE)

    def _arguments(self) -> str:
        return f"strings, num_tries={self._tries}, cache_size=marisa_trie.TINY_CACHE"


class LexindexDict(Library):
    name, kind, module, package = "lexindex-dict", PEER, "lexindex", "lexindex"
    summary = "lexindex's DictIndex: front coding with short codes for frequent phrases, in Rust"
    bytes_per_string, takes_any_order = 160, True
    index, is_ordered = "DictIndex", True
    options: ClassVar[dict[str, Any]] = {}

    def prepare(self, strings: StringSet) -> Any:
        return list(strings) if strings.text else [string.decode(_BYTES_AS_TEXT) for string in strings]

    def build(self, prepared: Any, progress: Progress) -> Any:
        return getattr(self.library, self.index)(prepared, **self.options)

    def subject(self, built: Any, strings: StringSet) -> Subject:
        # ids_of_bytes is its quickest batch: like lookup_many, it makes no Python ints. A miss has all bits set.
        signed = np.dtype(built.ID_DTYPE.removeprefix("u"))
        lookups = {SINGLE: one_by_one(built.id), BATCH: lambda keys: np.frombuffer(built.ids_of_bytes(keys), signed)}
        accesses = {SINGLE: one_by_one(built.key), BATCH: built.keys_of}
        if not strings.text:
            lookups = {mode: _decoding_queries(answer) for mode, answer in lookups.items()}
            accesses = {mode: _encoding_answers(answer) for mode, answer in accesses.items()}
        ordered = self.is_ordered
        return Subject(built.serialized_len(), lookups, accesses, sorted_ids=ordered, prefix_search=ordered)

    def usage(self, text: bool) -> Usage:
        file, index = f"{self.name}.bin", f"lexindex.{self.index}"
        query = "s" if text else f's.decode("{_BYTES_AS_TEXT}")'
        keys = "strings" if text else f"[{query} for s in strings]"
        arguments = ", ".join([keys, *(f"{name}={value}" for name, value in self.options.items())])
        make = f'{index}({arguments}).save("{file}")'
        access = "d.key(i)" if text else f'd.key(i).encode("{_BYTES_AS_TEXT}")'
        return Usage(file, "import lexindex", make, f'd = {index}.load_mmap("{file}")', f"d.id({query})", access)


def _decoding_queries(answer: Answerer) -> Answerer:
    return lambda queries: answer([query.decode(_BYTES_AS_TEXT) for query in queries])


def _encoding_answers(answer: Answerer) -> Answerer:
    return lambda ids: [string.encode(_BYTES_AS_TEXT) for string in answer(ids)]


class SmallLexindex(LexindexDict):
    name = "lexindex-small"
    summary = "lexindex's DictIndex, set for the least space"
    options: ClassVar = {"block": 1024}


class RoutedLexindex(LexindexDict):
    name = "lexindex-routed"
    summary = "lexindex's DictIndex, with a table in memory that speeds up lookups"

    def build(self, prepared: Any, progress: Progress) -> Any:
        built = super().build(prepared, progress)
        built.route_microblocks()
        return built

    def subject(self, built: Any, strings: StringSet) -> Subject:
        table_bytes = built.route_microblocks()  # a pickle does not hold the table, so this may make it again
        subject = super().subject(built, strings)
        return replace(subject, nbytes=subject.nbytes + table_bytes)

    def usage(self, text: bool) -> Usage:
        usage = super().usage(text)
        return replace(usage, open=f"{usage.open}; d.route_microblocks()")


class LexindexString(LexindexDict):
    name, index = "lexindex-string", "StringIndex"
    summary = "lexindex's StringIndex: an automaton, in which strings share their starts and their endings"


class LexindexHash(LexindexDict):
    name, index, is_ordered = "lexindex-hash", "PerfectHashIndex", False
    summary = "lexindex's PerfectHashIndex: a hash table that is very fast, and does not compress"
    copies_of_input = 5


class Ducer(Library):
    name, kind, module, package = "ducer", PEER, "ducer", "ducer"
    summary = "an automaton that turns a string into its ID, but not back, in Rust"
    bytes_per_string = 60

    def prepare(self, strings: StringSet) -> Any:
        return list(replace(strings, text=False))

    def build(self, prepared: Any, progress: Progress) -> Any:
        return bytes(self.library.Map.build(":memory:", zip(prepared, count())))

    def subject(self, built: Any, strings: StringSet) -> Subject:
        get = self.library.Map(built).get
        lookups = _encoding_queries(get) if strings.text else without_batches(get)
        return Subject(len(built), lookups, sorted_ids=True, prefix_search=True)

    def usage(self, text: bool) -> Usage:
        file, key = f"{self.name}.bin", "s.encode()" if text else "s"
        make = f'ducer.Map.build("{file}", [({key}, i) for i, s in enumerate(sorted(set(strings)))])'
        opened = f'with open("{file}", "rb") as f: d = ducer.Map(mmap.mmap(f.fileno(), 0, access=mmap.ACCESS_READ))'
        return Usage(file, "import ducer, mmap", make, opened, f"d.get({key})", "")

    def save(self, built: Any, path: Path) -> None:
        path.write_bytes(built)


def _encoding_queries(get: Callable[[bytes], Any]) -> dict[str, Answerer]:
    return {
        SINGLE: lambda queries: [get(query.encode()) for query in queries],
        BATCH: lambda queries: list(map(get, map(str.encode, queries))),
    }


class DictAndList(Library):
    name, kind = "dict+list", REFERENCE
    summary = "a plain Python dict and list, with no compression"
    bytes_per_string = 200
    copies_of_input = 3

    def build(self, prepared: Any, progress: Progress) -> Any:
        return dict(zip(prepared, count())), list(prepared)

    def subject(self, built: Any, strings: StringSet) -> Subject:
        ids, members = built
        objects = sum(map(getsizeof, members)) + len(ids) * getsizeof(len(ids))
        nbytes = getsizeof(ids) + getsizeof(members) + objects
        lookups, accesses = without_batches(ids.get), without_batches(members.__getitem__)
        return Subject(nbytes, lookups, accesses, sorted_ids=True, prefix_search=True)  # by bisecting the list

    def usage(self, text: bool) -> Usage:
        file = "dict.pickle"
        make = f'with open("{file}", "wb") as f: pickle.dump(({{s: i for i, s in enumerate(strings)}}, strings), f)'
        opened = f'with open("{file}", "rb") as f: d = pickle.load(f)'
        return Usage(file, "import pickle", make, opened, "d[0].get(s)", "d[1][i]")

    def save(self, built: Any, path: Path) -> None:
        with path.open("wb") as file:
            pickle.dump(built, file)


_LEXINDEXES = LexindexDict, SmallLexindex, RoutedLexindex, LexindexString, LexindexHash
PEERS: dict[str, type[Contender]] = {
    peer.name: peer for peer in (Marisa, SmallMarisa, *_LEXINDEXES, Ducer, DictAndList)
}
