"""LZT, the paper's dictionary: an LZ-trie that numbers the phrases, and a phrase trie that numbers the strings.

This module has what does not depend on how the LZ-trie is stored. A form of it supplies three routines:

    longest_phrase(lz_trie, string, length)      -> the number and length of the phrase where the greedy walk stops
    phrases_below(lz_trie, string, length)       -> the numbers [low, high) of the phrases that start with the string
    write_phrase(lz_trie, number, out, scratch)  -> the phrase's length

For a member, the walk always stops on a phrase. So a form may answer -1 whenever it stops elsewhere.
"""

from abc import abstractmethod
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Any, ClassVar

import numpy as np

from lzdict._progress import Progress
from lzdict._settings import MinUses
from lzdict.core.dictionary import CompiledDictionary, Encoded
from lzdict.core.entry_points import Query
from lzdict.core.raw import Raw
from lzdict.core.stringset import StringSet
from lzdict.methods.lzt import phrase_trie
from lzdict.methods.lzt.parse import Parse, StoredPhrases
from lzdict.methods.lzt.phrase_trie import CLASS_COUNT, MOST_PHRASES
from lzdict.succinct.block import child, field, set_field
from lzdict.succinct.jit import kernel, routine
from lzdict.succinct.memory import WORD, Array, address

LZ_TRIE, PHRASE_TRIE = range(2)

FORM_SCRATCH = 1 << 14
"""Bytes at the start of the scratch space that are the form's own. The parses follow."""

Search = Callable[[int, int, int], tuple[int, int]]


@dataclass(frozen=True)
class Form:
    """What is compiled for one form of the LZ-trie: two routines for ``make_kernels``, two of its own, and a kernel."""

    lookup: Query
    access: Query
    longest_phrase: Search
    write_phrase: Query
    parse_prefix: Callable[[int, int, int, int], tuple[int, int, int]]


def make_form(owner: str, longest_phrase: Search, phrases_below: Search, write_phrase: Query) -> Form:
    """Compile the queries around a form's routines."""

    def lookup(structure: int, string: int, length: int, scratch: int) -> int:
        trie, parse, size, end = child(structure, PHRASE_TRIE), scratch + FORM_SCRATCH, 0, string + length
        while string < end:
            number, taken = longest_phrase(child(structure, LZ_TRIE), string, end - string)
            if number < 0 or size == field(trie, MOST_PHRASES):
                return -1
            set_field(parse, size, number)
            size, string = size + 1, string + taken
        return phrase_trie.find(trie, parse, size)

    def access(structure: int, string_id: int, out: int, scratch: int) -> int:
        parse, length = scratch + FORM_SCRATCH, 0
        first, stored, start, end = phrase_trie.locate_row(child(structure, PHRASE_TRIE), string_id)
        for index in range(phrase_trie.read_row(first, stored, start, end, parse)):
            length += write_phrase(child(structure, LZ_TRIE), field(parse, index), out + length, scratch)
        return length

    def parse_prefix(structure: int, string: int, length: int, parse: int) -> tuple[int, int, int]:
        """Parse until the rest starts a phrase. Return the parse's size and the phrases [low, high) it starts."""
        lz_trie = child(structure, LZ_TRIE)
        for size in range(field(child(structure, PHRASE_TRIE), MOST_PHRASES)):
            low, high = phrases_below(lz_trie, string, length)
            if low < high:
                return size, low, high
            number, taken = longest_phrase(lz_trie, string, length)
            if number < 0:
                break
            set_field(parse, size, number)
            string, length = string + taken, length - taken
        return 0, 0, 0

    return Form(routine(lookup), routine(access), longest_phrase, write_phrase, kernel(parse_prefix, owner))


def _most_phrases(raw: Raw) -> int:
    return max(map(int, raw.description["stats"]["phrases_per_string"]), default=0)


class Tries:
    """The raw layer of LZT: where its two tries lie, and how a prefix leads to IDs."""

    def __init__(self, raw: Raw, form: Form) -> None:
        self.raw, self.form = raw, form
        self.lz_trie, self.phrase_trie = (raw.child(raw.structure, index) for index in (LZ_TRIE, PHRASE_TRIE))

    def new_parse(self) -> Array:
        """Return room for any parse, and two more words."""
        return np.zeros(self.raw.field(self.phrase_trie, MOST_PHRASES) + 2, np.int64)

    def parse_prefix(self, prefix: bytes) -> tuple[Array, range]:
        """Members with a prefix share all but the last phrase of its parse, and go on in one range of phrases.
        Return the two for a prefix that is not empty."""
        parse = self.new_parse()
        size, low, high = self.raw.search(self.form.parse_prefix, prefix, address(parse))
        return parse[:size], range(low, high)

    def ids_of(self, shared: Array, following: range) -> Iterator[range]:
        """Yield, for each class, the IDs whose parses start with ``shared`` and go on with one of ``following``."""
        parse = np.concatenate([shared, [0, 0]])
        for index in range(self.raw.field(self.phrase_trie, CLASS_COUNT) if following else 0):
            bounds = following[0], following[-1]
            yield range(*phrase_trie.id_range(self.phrase_trie, index, address(parse), len(shared), *bounds))


class Lzt(CompiledDictionary):
    """An LZ-compressed dictionary. IDs are positions in the phrase trie, so they depend on the layout."""

    _form: ClassVar[Form]

    @classmethod
    def _encode_set(
        cls,
        strings: StringSet,
        layout: str,
        progress: Progress,
        first_pass: str = "lz78",
        min_uses: MinUses = 1,
        **form_settings: Any,
    ) -> Encoded:
        from lzdict.methods.lzt.encoder import encode  # A program that only queries need not wait for it.

        return encode(strings, partial(cls.encode_phrases, **form_settings), layout, first_pass, min_uses, progress)

    @classmethod
    @abstractmethod
    def encode_phrases(cls, parse: Parse, progress: Progress) -> StoredPhrases:
        """Build the LZ-trie, taking the phrases out of the parse. A form with settings takes each as a keyword."""

    @cached_property
    def tries(self) -> Tries:
        """The layer under the public one."""
        return Tries(self.raw, self._form)

    @staticmethod
    def _scratch_bytes(raw: Raw) -> int:
        return FORM_SCRATCH + raw.group * WORD * (_most_phrases(raw) + 1)

    def _prefix_ranges(self, prefix: bytes) -> Iterable[range]:
        return self.tries.ids_of(*self.tries.parse_prefix(prefix)) if prefix else [range(self.raw.count)]
