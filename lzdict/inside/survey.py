"""One pass over a whole LZT dictionary, whose tables then answer every question about it in a few reads.

Every byte of the dictionary is charged to a string:

    LZ-trie       divided among the phrases by the nodes that each adds to the trie, plus one;
                  a phrase's share is then divided equally among its uses
    phrase trie   with the header, divided by the bits that each string takes in S, B and C
"""

from dataclasses import dataclass, fields
from pathlib import Path

import numpy as np

from lzdict._progress import Progress, silent
from lzdict.core.dictionary import Dictionary
from lzdict.core.stringset import PADDING, StringSet
from lzdict.inside.kernels import mark_first_cuts
from lzdict.inside.phrases import Phrases, highest
from lzdict.inside.stored import StoredRows
from lzdict.methods.lzt.base import Lzt
from lzdict.succinct.hash_trie import MOST_SLOTS
from lzdict.succinct.memory import Array, address
from lzdict.succinct.sorting import gathered, sorted_order

NOTABLE = 15
STRETCHES = 120
INPUT, LZ_TRIE, PHRASE_TRIE = range(3)
"""The columns of ``Survey.totals`` and ``Survey.stretches``."""

_CHUNK = 1 << 16


@dataclass(frozen=True)
class Survey:
    """A string's rank is its place in byte order, in which the first pass read it."""

    ids: Array  # by rank
    ranks: Array  # by ID
    offsets: Array  # by rank: where the string starts in the sorted text
    first_cuts: Array  # a bit for each byte of that text: whether a new phrase of the first pass ends there
    totals: Array  # by ID, and one more: the bytes of the strings before it, in the input and in either trie
    stretches: Array  # the same bytes, for each of up to STRETCHES equal runs of ranks
    use_offsets: Array  # by phrase, and one more: the uses of the phrases before it
    users: Array  # the ID of each use, phrase by phrase
    phrase_bits: Array  # by phrase: what the LZ-trie charges for one use
    markup: Array  # one number: what the phrase trie charges for a bit of S, B or C, with their indexes
    most_used: Array
    longest: Array

    def save(self, folder: Path) -> None:
        """Write a new folder, which appears whole or not at all."""
        draft = folder.with_name(f"{folder.name}.part")
        draft.mkdir()
        for name, array in vars(self).items():
            np.save(draft / f"{name}.npy", array)
        draft.rename(folder)

    @classmethod
    def load(cls, folder: Path) -> "Survey":
        """Map a saved survey into memory, without reading it."""
        return cls(*(np.asarray(np.load(folder / f"{field.name}.npy", mmap_mode="r")) for field in fields(cls)))


def survey_folder(saved: Path) -> Path:
    """Return where the survey of a saved dictionary belongs."""
    return saved.with_suffix(".survey")


def strings_of(dictionary: Dictionary) -> tuple[StringSet, Array]:
    """Read all strings back. Return them in byte order, and the ID of each."""
    text, ends = bytearray(), np.zeros(len(dictionary) + 1, np.int64)
    for first in range(0, len(dictionary), _CHUNK):
        chunk = dictionary.access_many(range(len(dictionary))[first : first + _CHUNK])
        encoded = list(map(str.encode, chunk)) if dictionary.text else chunk
        ends[first + 1 : first + 1 + len(chunk)] = len(text) + np.cumsum(list(map(len, encoded)))
        text += b"".join(encoded)
    text += bytes(PADDING)
    data = np.frombuffer(text, np.uint8)
    ids = sorted_order(data, ends[:-1], ends[1:])
    return StringSet(*gathered(data, ends[ids], np.diff(ends)[ids], PADDING), dictionary.text), ids


def take_survey(dictionary: Lzt, progress: Progress = silent) -> Survey:
    """Read the whole dictionary."""
    progress("Looking inside: the first pass again", 1)
    ids, text_offsets, first_cuts = _first_pass(dictionary)
    progress("Looking inside: who uses which phrase", 1)
    phrases = Phrases(dictionary)
    (numbers, offsets), (lengths, added) = phrases.all_parses(), phrases.all_lengths()
    uses = np.bincount(numbers, minlength=len(phrases))
    users = np.repeat(np.arange(len(ids), dtype=np.int32), np.diff(offsets))[np.argsort(numbers, kind="stable")]

    lz_bytes = sum(size for part, size in dictionary.stats()["parts"].items() if part.startswith("LZ-trie"))
    phrase_bits = (added + 1) / max((added + 1).sum(), 1) * 8 * lz_bytes / uses  # divide first: these are 32 bits wide
    lz_totals = np.rint(_running(phrase_bits[numbers])[offsets] / 8)
    row_bits = _running(_row_bits(dictionary, np.diff(offsets)))
    markup = 8 * (dictionary.nbytes - lz_totals[-1]) / max(row_bits[-1], 1)
    ranks = np.argsort(ids)
    input_totals = _running(np.diff(text_offsets)[ranks] + 1)
    totals = np.column_stack([input_totals, lz_totals, np.rint(row_bits * markup / 8)]).astype(np.int64)

    return Survey(
        ids=ids,
        ranks=_narrowed(ranks),
        offsets=_narrowed(text_offsets),
        first_cuts=first_cuts,
        totals=_narrowed(totals),
        stretches=_stretches(totals, ids),
        use_offsets=_narrowed(_running(uses)),
        users=users,
        phrase_bits=phrase_bits.astype(np.float32),
        markup=np.array([markup]),
        most_used=highest(uses, NOTABLE),
        longest=highest(lengths, NOTABLE),
    )


def _narrowed(values: Array) -> Array:
    """Halve a table if its values, and the sum of any two, allow it."""
    return values.astype(np.int32) if values.max(initial=0) < 2**30 else values


def _running(values: Array) -> Array:
    return np.concatenate([[0], np.cumsum(values)])


def _first_pass(dictionary: Lzt) -> tuple[Array, Array, Array]:
    strings, ids = strings_of(dictionary)
    table = np.zeros(min(3 * dictionary.stats()["nodes_before"] // 2 + 2, MOST_SLOTS), np.int64)
    cuts = np.zeros(strings.offsets[-1] // 8 + 1, np.uint8)
    mark_first_cuts(address(strings.data), strings.offsets, address(table), len(table), cuts)
    return ids, strings.offsets, cuts


def _row_bits(dictionary: Lzt, sizes: Array) -> Array:
    """Return the bits that each string takes in S, B and C. The empty string takes one."""
    bits, rows = np.ones(len(sizes), np.int64), StoredRows(dictionary)
    for group, (first, later) in zip(rows.classes, rows.bits_per_phrase, strict=True):
        members = slice(group.first_id, group.first_id + group.count)
        bits[members] = first + (sizes[members] - 1) * later
    return bits


def _stretches(totals: Array, ids: Array) -> Array:
    count = min(STRETCHES, len(ids))
    starts = np.arange(count) * len(ids) // max(count, 1)
    return np.add.reduceat(np.diff(totals, axis=0)[ids], starts)
