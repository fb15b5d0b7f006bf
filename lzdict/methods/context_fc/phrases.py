"""The second stage of context-fc: choosing the phrases that edits are parsed into.

Frequent phrases come from merging pairs on a sample, and long rare ones from a search of all edits. A parse then shows
which of them are used, and a phrase stays if its uses save more bits than it takes to store.
"""

from dataclasses import replace

import numpy as np

from lzdict._progress import Progress, within
from lzdict.methods.context_fc.edits import ALPHABET, Edits
from lzdict.methods.phrase_fc.encoder import POLICY
from lzdict.succinct import repeats, vocabulary
from lzdict.succinct.memory import Array
from lzdict.succinct.vocabulary import Parsed, Phrases

MOST_ADDED = 127
POOL_BITS = 24
ENTRY_BITS = 42
"""About what an entry of a table takes."""

_POLICY = replace(POLICY, alphabet=ALPHABET, longest_phrase=MOST_ADDED, sample_symbols=8 << 20)
_MOST_PHRASES = 1 << 20
_BITS_PER_POOL_BYTE = 5  # less than 8, since phrases share their bytes
_LEAST_VOTES = 2


def _pieces(symbols: Array, starts: Array, lengths: Array, counts: Array) -> Phrases:
    bounds = np.append(0, np.cumsum(lengths))
    return Phrases(symbols[np.repeat(starts - bounds[:-1], lengths) + np.arange(bounds[-1])], bounds, counts)


def _most_used(counts: Array, lengths: Array, room: int) -> Array:
    """Return the most used phrases that fit the tables, and ``room`` bytes of the pool."""
    order = np.argsort(-counts, kind="stable")[:_MOST_PHRASES]
    return order[np.cumsum(lengths[order]) <= room]


def propose(edits: Edits, progress: Progress) -> Phrases:
    """Return the candidates, with a guess at how often each is used."""
    learned, scale = vocabulary.learn(edits.symbols, edits.offsets, _POLICY, within(progress, 0, 0.8))
    starts, lengths, votes = repeats.find(edits.symbols, edits.offsets, MOST_ADDED, within(progress, 0.8, 1))
    kept = _most_used(votes, lengths, (1 << POOL_BITS) - len(learned.symbols))
    kept = kept[votes[kept] >= _LEAST_VOTES]
    found = _pieces(edits.symbols, starts[kept], lengths[kept], votes[kept] + 1)
    return Phrases(
        np.append(learned.symbols, found.symbols),
        np.append(learned.bounds, learned.bounds[-1] + found.bounds[1:]),
        np.append(np.rint(scale * learned.counts).astype(np.int64), found.counts),
    )


def parse(edits: Edits, phrases: Phrases, progress: Progress) -> Parsed:
    """Parse the edits, where a token costs the more the rarer it has been."""
    return vocabulary.parse(edits.symbols, edits.offsets, phrases, _POLICY.bits(phrases.counts), progress)


def pruned(phrases: Phrases) -> Phrases:
    """Return the single symbols, and the phrases that pay for their entry and their bytes."""
    bits, lengths = _POLICY.bits(phrases.counts), np.diff(phrases.bounds)
    saved = phrases.counts * (vocabulary.detour_bits(phrases, bits) - bits)
    kept = np.flatnonzero((saved > ENTRY_BITS + _BITS_PER_POOL_BYTE * lengths) | (lengths == 1))
    return _pieces(phrases.symbols, phrases.bounds[kept], lengths[kept], phrases.counts[kept])
