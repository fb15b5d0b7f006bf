"""The one pass over a whole LZT dictionary that makes its survey. ``inside/survey.py`` says what is in one."""

from pathlib import Path
from typing import cast

import numpy as np

from lzdict._progress import Progress, silent
from lzdict.core.interface import Dictionary
from lzdict.core.stringset import PADDING, StringSet
from lzdict.inside.compiled.kernels import mark_first_cuts
from lzdict.inside.compiled.phrases import CompiledPhrases, highest
from lzdict.inside.rows import StoredRows
from lzdict.inside.stored import StoredFile
from lzdict.inside.survey import Summary, Survey, Tables, mapped, survey_folder
from lzdict.methods.lzt.base import Lzt
from lzdict.methods.registry import COMPILING, load
from lzdict.succinct.hash_trie import MOST_SLOTS
from lzdict.succinct.jit import when_compiling
from lzdict.succinct.memory import Array, address
from lzdict.succinct.sorting import gathered, sorted_order

NOTABLE = 15
STRETCHES = 120

_CHUNK = 1 << 16


def prepare(saved: Path, progress: Progress) -> None:
    """Write the survey beside a dictionary's file, and compile all that a look inside will call."""
    dictionary = cast(Lzt, load(saved))
    with when_compiling(lambda: progress(f"Looking inside: {COMPILING}", 1)):
        survey = take_survey(dictionary, StoredFile(mapped(saved)), progress)
    if len(phrases := CompiledPhrases(dictionary)):
        phrases.longest_prefix(phrases[0])
        phrases.starting_with(phrases[0])
    survey.save(survey_folder(saved))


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


def take_survey(dictionary: Lzt, file: StoredFile, progress: Progress = silent) -> Survey:
    """Read the whole dictionary. ``file`` is the same one, saved."""
    progress("Looking inside: the first pass again", 1)
    ids, text_offsets, first_cuts = _first_pass(dictionary)
    progress("Looking inside: who uses which phrase", 1)
    phrases = CompiledPhrases(dictionary)
    (numbers, offsets), (lengths, added) = phrases.all_parses(), phrases.all_lengths()
    uses, shares, ranks = np.bincount(numbers, minlength=len(phrases)), added + 1, np.argsort(ids)
    users = np.repeat(np.arange(len(ids), dtype=np.int32), np.diff(offsets))[np.argsort(numbers, kind="stable")]

    lz_bytes = sum(size for part, size in dictionary.stats()["parts"].items() if part.startswith("LZ-trie"))
    bits_per_share = 8 * lz_bytes / max(int(shares.sum(dtype=np.int64)), 1)
    lz_trie_before = np.rint(_running((shares * bits_per_share / uses)[numbers])[offsets] / 8)
    row_bits_before = _running(_row_bits(file.rows, np.diff(offsets)))
    bits_per_row_bit = float(8 * (dictionary.nbytes - lz_trie_before[-1]) / max(row_bits_before[-1], 1))
    phrase_trie_before = np.rint(row_bits_before * bits_per_row_bit / 8)
    input_before = _running(np.diff(text_offsets)[ranks] + 1)

    summary = Summary(
        stretches=(8 * _by_stretch(lz_trie_before + phrase_trie_before, ids) / _by_stretch(input_before, ids)).tolist(),
        bits_per_share=bits_per_share,
        bits_per_row_bit=bits_per_row_bit,
        most_text=highest(uses * lengths, NOTABLE).tolist(),
        longest=highest(lengths, NOTABLE).tolist(),
    )
    tables = Tables(
        ids=_table(ids),
        ranks=_table(ranks),
        offsets=_table(text_offsets),
        first_cuts=first_cuts.data,
        input_before=_table(input_before),
        lz_trie_before=_table(lz_trie_before),
        phrase_trie_before=_table(phrase_trie_before),
        uses_before=_table(_running(uses)),
        users=_table(users),
        shares=_table(shares),
    )
    return Survey(summary, tables)


def _table(values: Array) -> memoryview:
    """Return integers of 32 bits if the values allow it, and else of 64."""
    return values.astype(np.intc if values.max(initial=0) < 2**31 else np.longlong, copy=False).data


def _running(values: Array) -> Array:
    return np.concatenate([[0], np.cumsum(values)])


def _first_pass(dictionary: Lzt) -> tuple[Array, Array, Array]:
    strings, ids = strings_of(dictionary)
    table = np.zeros(min(3 * dictionary.stats()["nodes_before"] // 2 + 2, MOST_SLOTS), np.int64)
    cuts = np.zeros(strings.offsets[-1] // 8 + 1, np.uint8)
    mark_first_cuts(address(strings.data), strings.offsets, address(table), len(table), cuts)
    return ids, strings.offsets, cuts


def _row_bits(rows: StoredRows, sizes: Array) -> Array:
    """Return the bits that each string takes in S, B and C. The empty string takes one."""
    bits = np.ones(len(sizes), np.int64)
    for group, stored in zip(rows.classes, rows.stored, strict=True):
        first, later = stored.bits_per_phrase()
        members = slice(group.first_id, group.first_id + group.count)
        bits[members] = first + (sizes[members] - 1) * later
    return bits


def _by_stretch(before: Array, ids: Array) -> Array:
    """Given running sums by ID, return the sum for each of up to STRETCHES equal runs of ranks."""
    count = min(STRETCHES, len(ids))
    starts = np.arange(count) * len(ids) // max(count, 1)
    return np.add.reduceat(np.diff(before)[ids], starts)
