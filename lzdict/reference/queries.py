"""Lookup and access (section 3.2), on any form of the two tries."""

import operator
from collections.abc import Iterator
from typing import Protocol

from lzdict._errors import InputTypeError
from lzdict.reference import steps
from lzdict.reference.linear import LinearTrie
from lzdict.reference.phrase_trie import PhraseTrie
from lzdict.reference.steps import Hook, Parse, Text, ignore


class PhraseStore(Protocol):
    """A form of the LZ-trie."""

    def longest_prefix(self, s: Text, start: int, emit: Hook) -> tuple[int, int] | None: ...
    def spell(self, phrase: int, emit: Hook) -> Text: ...


class Queries:
    """Lookup and access on ``count`` strings of the type of ``empty``, wherever the two tries are kept."""

    def __init__(self, phrases: PhraseStore, parses: PhraseTrie | LinearTrie, count: int, empty: Text) -> None:
        self._phrase_store, self._parse_store, self._count, self._empty = phrases, parses, count, empty

    def lookup(self, s: Text, on_step: Hook | None = None) -> int:
        """Return the ID of ``s``, or -1: parse it greedily, then search for the parse.

        >>> lzdict.reference.build(["aba", "ababa", "abc"]).lookup("abc")
        2
        """
        if not isinstance(s, type(self._empty) if len(self) else (str, bytes)):
            raise InputTypeError(f"This dictionary holds {type(self._empty).__name__}, not {type(s).__name__}.")
        emit = ignore if on_step is None else on_step
        parse = self._parse_query(s, emit)
        found = -1 if parse is None else self._parse_store.find(parse, emit)
        emit(steps.Answered(found, s))
        return found

    def _parse_query(self, s: Text, emit: Hook) -> Parse | None:
        parse, start = [], 0
        while start < len(s):
            match = self._phrase_store.longest_prefix(s, start, emit)
            if match is None:
                emit(steps.PhraseMissing(start))
                return None
            phrase, stop = match
            emit(steps.PhraseFound(start, stop, phrase))
            parse.append(phrase)
            start = stop
        return tuple(parse)

    def access(self, i: int, on_step: Hook | None = None) -> Text:
        """Return the string with ID ``i``: read its parse, then spell each phrase.

        >>> lzdict.reference.build(["aba", "ababa", "abc"]).access(2)
        'abc'
        """
        i = operator.index(i)
        if not 0 <= i < len(self):
            raise IndexError(f"ID {i} is outside [0, {len(self)}).")
        emit = ignore if on_step is None else on_step
        string = self._empty
        for phrase in self._parse_store.read(i, emit):
            text = self._phrase_store.spell(phrase, emit)
            emit(steps.PhraseSpelled(phrase, text))
            string += text
        emit(steps.Answered(i, string))
        return string

    def __len__(self) -> int:
        return self._count

    def __contains__(self, s: Text) -> bool:
        return self.lookup(s) >= 0

    def __iter__(self) -> Iterator[Text]:
        return map(self.access, range(len(self)))
