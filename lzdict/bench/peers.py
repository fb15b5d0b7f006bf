"""What a Python user would pick instead, each with its quickest ordinary calls.

All get the strings as the input has them. Where a library takes only bytes or only text, converting a query is on the
clock, as it would be for its user.
"""

from collections.abc import Callable
from dataclasses import replace
from importlib import import_module
from itertools import count
from math import isqrt
from sys import getsizeof
from typing import Any

import numpy as np

from lzdict._progress import Progress, silent
from lzdict.bench.results import PEER, REFERENCE
from lzdict.bench.settings import BATCH, SINGLE
from lzdict.bench.subject import Answerer, Contender, Subject, one_by_one, without_batches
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
    summary = "a nest of succinct Patricia tries, in C++"
    bytes_per_string, takes_any_order = 220, True

    def build(self, prepared: Any, progress: Progress) -> Any:
        return self._trie(prepared)

    def subject(self, built: Any, strings: StringSet) -> Subject:
        lookups, accesses = without_batches(built.get), without_batches(built.restore_key)
        return Subject(len(built.tobytes()), lookups, accesses, prefix_search=True)

    def _trie(self, keys: list[Any], **options: int) -> Any:
        return (self.library.Trie if isinstance(keys[0], str) else self.library.BinaryTrie)(keys, **options)


class SmallMarisa(Marisa):
    name, takes_any_order = "marisa-small", False
    summary = "marisa-trie with its smallest cache and as deep a nest of tries as pays"

    def prepare(self, strings: StringSet) -> Any:
        """Choose the depth. Each trie costs some 400 bytes, so for a large input any depth near the best will do."""
        keys = list(strings)
        if strings.input_bytes > _MOST_TO_SEARCH:
            return keys, min(isqrt(strings.input_bytes) // 100, _MOST_TRIES)
        return keys, min(_TRIES, key=lambda tries: len(self.build((keys, tries), silent).tobytes()))

    def build(self, prepared: Any, progress: Progress) -> Any:
        keys, tries = prepared
        return self._trie(keys, num_tries=tries, cache_size=self.library.TINY_CACHE)


class LexindexDict(Library):
    name, kind, module, package = "lexindex-dict", PEER, "lexindex", "lexindex"
    summary = "lexindex's DictIndex: front coding under a learned symbol table, in Rust"
    bytes_per_string, takes_any_order = 160, True

    def prepare(self, strings: StringSet) -> Any:
        return list(strings) if strings.text else [string.decode(_BYTES_AS_TEXT) for string in strings]

    def build(self, prepared: Any, progress: Progress) -> Any:
        return self.library.DictIndex(prepared)

    def subject(self, built: Any, strings: StringSet) -> Subject:
        # ids_of_bytes is its quickest batch: like lookup_many, it makes no Python ints. A miss has all bits set.
        lookups = {SINGLE: one_by_one(built.id), BATCH: lambda keys: np.frombuffer(built.ids_of_bytes(keys), np.int64)}
        accesses = {SINGLE: one_by_one(built.key), BATCH: built.keys_of}
        if not strings.text:
            lookups = {mode: _decoding_queries(answer) for mode, answer in lookups.items()}
            accesses = {mode: _encoding_answers(answer) for mode, answer in accesses.items()}
        return Subject(built.serialized_len(), lookups, accesses, sorted_ids=True, prefix_search=True)


def _decoding_queries(answer: Answerer) -> Answerer:
    return lambda queries: answer([query.decode(_BYTES_AS_TEXT) for query in queries])


def _encoding_answers(answer: Answerer) -> Answerer:
    return lambda ids: [string.encode(_BYTES_AS_TEXT) for string in answer(ids)]


class SmallLexindex(LexindexDict):
    name = "lexindex-small"
    summary = "lexindex's DictIndex with its largest blocks, of 1,024 strings"

    def build(self, prepared: Any, progress: Progress) -> Any:
        return self.library.DictIndex(prepared, block=1024)


class LexindexString(LexindexDict):
    name = "lexindex-string"
    summary = "lexindex's StringIndex: a finite-state transducer that also gives access by ID, in Rust"

    def build(self, prepared: Any, progress: Progress) -> Any:
        return self.library.StringIndex(prepared)


class Ducer(Library):
    name, kind, module, package = "ducer", PEER, "ducer", "ducer"
    summary = "a finite-state transducer from strings to their ranks, in Rust, with no access by ID"
    bytes_per_string = 60

    def prepare(self, strings: StringSet) -> Any:
        return list(replace(strings, text=False))

    def build(self, prepared: Any, progress: Progress) -> Any:
        return bytes(self.library.Map.build(":memory:", zip(prepared, count())))

    def subject(self, built: Any, strings: StringSet) -> Subject:
        get = self.library.Map(built).get
        lookups = _encoding_queries(get) if strings.text else without_batches(get)
        return Subject(len(built), lookups, sorted_ids=True, prefix_search=True)


def _encoding_queries(get: Callable[[bytes], Any]) -> dict[str, Answerer]:
    return {
        SINGLE: lambda queries: [get(query.encode()) for query in queries],
        BATCH: lambda queries: list(map(get, map(str.encode, queries))),
    }


class DictAndList(Library):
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
        lookups, accesses = without_batches(ids.get), without_batches(members.__getitem__)
        return Subject(nbytes, lookups, accesses, sorted_ids=True, prefix_search=True)  # by bisecting the list


PEERS: dict[str, type[Contender]] = {
    peer.name: peer for peer in (Marisa, SmallMarisa, LexindexDict, SmallLexindex, LexindexString, Ducer, DictAndList)
}
