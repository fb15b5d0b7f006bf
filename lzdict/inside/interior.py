"""A compiled LZT dictionary with its survey: what the page "Inside a real dictionary" reads.

No method's work grows with the dictionary, but for binary searches.
"""

from bisect import bisect_left
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path

import numpy as np

from lzdict._progress import Progress
from lzdict.inside.overview import LzTrie, PhraseTrie
from lzdict.inside.phrases import Phrases
from lzdict.inside.stored import StoredRows
from lzdict.inside.survey import INPUT, LZ_TRIE, PHRASE_TRIE, Survey, survey_folder, take_survey
from lzdict.methods.lzt.base import Lzt

SHOWN_BYTES = 240
"""Of one string."""


@dataclass(frozen=True)
class Use:
    """A phrase in a string, and what the string is charged for it."""

    number: int
    text: bytes
    bits: float


@dataclass(frozen=True)
class CutString:
    """``uses`` cover the string's first SHOWN_BYTES."""

    id: int
    length: int
    phrase_count: int
    stored_bytes: int
    uses: list[Use]


@dataclass(frozen=True)
class Phrase:
    number: int
    text: bytes
    uses: int


class Interior:
    """Any number of threads may read it at once."""

    def __init__(self, dictionary: Lzt, survey: Survey) -> None:
        self.dictionary, self.survey, self.stats = dictionary, survey, dictionary.stats()
        self.phrases = Phrases(dictionary)
        self.lz_trie, self.phrase_trie = LzTrie(self.phrases), PhraseTrie(self.phrases)
        self._rows = StoredRows(dictionary)

    def __len__(self) -> int:
        return len(self.dictionary)

    def string(self, string_id: int, most: int = SHOWN_BYTES) -> bytes:
        """Return a string's first ``most`` bytes. The rest of a long one is not read."""
        return b"".join(phrase for _, phrase in self.phrases.first_phrases(string_id, most))[:most]

    def id_at(self, rank: int) -> int:
        """Return the ID of the string at this place in byte order."""
        return int(self.survey.ids[rank])

    def rank_of(self, prefix: bytes) -> int:
        """Return how many strings sort before a prefix."""
        return bisect_left(range(len(self)), prefix, key=lambda rank: self.string(self.id_at(rank), len(prefix)))

    def cut(self, string_id: int) -> CutString:
        """Return a string as the reparse cut it."""
        cost = self.survey.totals[string_id + 1] - self.survey.totals[string_id]
        index = max(sum(group.first_id <= string_id for group in self._rows.classes) - 1, 0)
        first, later = (bits * self.survey.markup[0] for bits in self._rows.bits_per_phrase[index])
        uses = [
            Use(number, text, float(self.survey.phrase_bits[number] + (later if place else first)))
            for place, (number, text) in enumerate(self.phrases.first_phrases(string_id, SHOWN_BYTES))
        ]
        stored = int(cost[LZ_TRIE] + cost[PHRASE_TRIE])
        return CutString(string_id, int(cost[INPUT]) - 1, self.phrases.parse(string_id, 0)[1], stored, uses)

    def first_pass(self, rank: int) -> list[bytes]:
        """Return the first SHOWN_BYTES of a string as the first pass cut them."""
        text, start = self.string(self.id_at(rank)), int(self.survey.offsets[rank])
        bits = np.unpackbits(self.survey.first_cuts[start // 8 : (start + len(text)) // 8 + 1], bitorder="little")
        stops = np.flatnonzero(bits[start % 8 :][: len(text)]) + 1
        return [text[begin:end] for begin, end in pairwise(sorted({0, *stops.tolist(), len(text)}))]

    def phrase(self, number: int) -> Phrase:
        return Phrase(number, self.phrases[number], self.uses_of(range(number, number + 1)))

    def uses_of(self, numbers: range) -> int:
        return int(self.survey.use_offsets[numbers.stop] - self.survey.use_offsets[numbers.start])

    def users(self, number: int, start: int, stop: int) -> list[int]:
        """Return the IDs of a phrase's uses from ``start`` to ``stop``. A string may use it more than once."""
        first, last = self.survey.use_offsets[number : number + 2]
        return self.survey.users[first:last][start:stop].tolist()


def prepare(dictionary: Lzt, saved: Path, progress: Progress) -> None:
    """Write the survey beside a dictionary's file, and compile all that a look inside will call."""
    interior = Interior(dictionary, take_survey(dictionary, progress))
    if len(interior.phrases):
        phrase = interior.phrases[0]
        interior.phrases.longest_prefix(phrase)
        interior.phrase_trie.count(interior.phrase_trie.key_at(phrase))
        interior.cut(dictionary.raw.find(dictionary.raw.bytes_of(0)))
    interior.survey.save(survey_folder(saved))


def opened(dictionary: Lzt, saved: Path) -> Interior:
    """Return a look inside a dictionary that was prepared."""
    return Interior(dictionary, Survey.load(survey_folder(saved)))
