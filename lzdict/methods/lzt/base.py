"""LZT, the paper's dictionary: an LZ-trie that numbers the phrases, and a phrase trie that numbers the strings.

This module has what does not depend on how the LZ-trie is stored. A form of it supplies three routines:

    longest_phrase(lz_trie, string, length)      -> the number and length of the phrase where the greedy walk stops
    phrases_below(lz_trie, string, length)       -> the numbers [low, high) of the phrases that start with the string
    write_phrase(lz_trie, number, out, scratch)  -> the phrase's length

For a member, the walk always stops on a phrase. So a form may answer -1 whenever it stops elsewhere.
"""

from abc import abstractmethod
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from lzdict._progress import Progress, within
from lzdict.core.dictionary import PAD, Dictionary, Encoded
from lzdict.core.entry_points import Query
from lzdict.core.raw import Raw
from lzdict.core.stringset import StringSet
from lzdict.methods.lzt import lz78, phrase_trie
from lzdict.methods.lzt.phrase_trie import CLASS_COUNT, MOST_PHRASES
from lzdict.succinct.block import Block, block, child, field, set_field
from lzdict.succinct.jit import kernel, routine
from lzdict.succinct.memory import WORD, Array, address

LZ_TRIE, PHRASE_TRIE = range(2)

FORM_SCRATCH = 1 << 14
"""Bytes at the start of the scratch space that are the form's own. The parses follow."""

Search = Callable[[int, int, int], tuple[int, int]]


@dataclass(frozen=True)
class Form:
    """What is compiled for one form of the LZ-trie: two routines for ``make_kernels``, and two kernels."""

    lookup: Query
    access: Query
    parse_prefix: Callable[[int, int, int, int], tuple[int, int, int]]
    write_phrases: Callable[[int, int, Array, int, int], None]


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

    def write_phrases(lz_trie: int, first: int, lengths: Array, out: int, scratch: int) -> None:
        """Note the lengths of the phrases from number ``first`` on. The last one is left at ``out``."""
        for index in range(len(lengths)):
            lengths[index] = write_phrase(lz_trie, first + index, out, scratch)

    return Form(
        routine(lookup, owner), routine(access, owner), kernel(parse_prefix, owner), kernel(write_phrases, owner)
    )


@kernel
def _row(trie: int, string_id: int, out: int) -> int:
    first, stored, start, end = phrase_trie.locate_row(trie, string_id)
    return phrase_trie.read_row(first, stored, start, end, out)


@kernel
def _count_uses(trie: int, strings: int, parse: int, uses: Array) -> None:
    for string_id in range(strings):
        first, stored, start, end = phrase_trie.locate_row(trie, string_id)
        for index in range(phrase_trie.read_row(first, stored, start, end, parse)):
            uses[field(parse, index)] += 1


def _most_phrases(raw: Raw) -> int:
    return max(map(int, raw.description["stats"]["phrases_per_string"]), default=0)


class Lzt(Dictionary):
    """An LZ-compressed dictionary. IDs are positions in the phrase trie, so they depend on the layout."""

    _form: ClassVar[Form]

    @classmethod
    def _encode_set(cls, strings: StringSet, layout: str, progress: Progress) -> Encoded:
        parse = lz78.parse(strings, within(progress, 0, 0.75))
        lz_trie, lz_parts = cls._encode_phrases(parse, within(progress, 0.75, 0.9))
        numbers, offsets, counts = parse.numbers, parse.offsets, parse.counts
        progress("Phrase trie", 0.9)
        trie, trie_parts = phrase_trie.encode(numbers, offsets, counts["phrases_after"], layout)
        parts = {f"LZ-trie: {name}": size for name, size in lz_parts.items()}
        parts |= {f"phrase trie: {name}": size for name, size in trie_parts.items()}
        by_size = np.bincount(np.diff(offsets))
        histogram = {str(size): int(by_size[size]) for size in np.flatnonzero(by_size)}
        return Encoded(block(lz_trie, trie), parts, {"layout": layout, **counts, "phrases_per_string": histogram})

    @classmethod
    @abstractmethod
    def _encode_phrases(cls, parse: lz78.Parse, progress: Progress) -> tuple[Block, dict[str, int]]:
        """Build the LZ-trie. A form that does not number phrases in byte order renumbers the parse."""

    def _phrase_lengths(self, first: int, count: int) -> Array:
        lengths, workspace = np.empty(count, np.int32), self.raw.workspace
        self._form.write_phrases(
            self.raw.child(self.raw.structure, LZ_TRIE), first, lengths, workspace.out, workspace.scratch
        )
        return lengths

    def _phrase(self, number: int) -> bytes:
        return self.raw.workspace.written(self._phrase_lengths(number, 1)[0])

    @property
    def _phrase_trie(self) -> int:
        return self.raw.child(self.raw.structure, PHRASE_TRIE)

    @staticmethod
    def _scratch_bytes(raw: Raw) -> int:
        return FORM_SCRATCH + raw.group * WORD * (_most_phrases(raw) + 1)

    def _new_parse(self) -> Array:
        return np.zeros(_most_phrases(self.raw) + 2, np.int64)

    def _phrases_of(self, string_id: int) -> list[bytes]:
        parse = self._new_parse()
        size = _row(self._phrase_trie, string_id, address(parse))
        return [self._phrase(number) for number in parse[:size].tolist()]

    def _phrase_uses(self) -> Array:
        uses, parse = np.zeros(self.raw.description["stats"]["phrases_after"], np.int64), self._new_parse()
        _count_uses(self._phrase_trie, self.raw.count, address(parse), uses)
        return uses

    def _prefix_ranges(self, prefix: bytes) -> Iterator[range]:
        """Members with a prefix share all but the last phrase of its parse, and go on in one range of phrases."""
        if not prefix:
            yield range(self.raw.count)
            return
        text, parse = np.frombuffer(bytearray(prefix + PAD), np.uint8), self._new_parse()
        size, low, high = self._form.parse_prefix(self.raw.structure, address(text), len(prefix), address(parse))
        if low < high:
            for index in range(self.raw.field(self._phrase_trie, CLASS_COUNT)):
                yield range(*phrase_trie.id_range(self._phrase_trie, index, address(parse), size, low, high - 1))
