"""The third stage of context-fc: the tables that code each token by what came before it.

A table is a prefix code over *entries*. An entry stands for a token or for nothing, and names the table that decodes
the next code. There are three kinds of table:

- A *home* has an entry for each token of its class, which leads to that token's exit.
- An *exit* has an empty entry for each home. So any token can follow any other in two steps.
- A *shortcut* table belongs to one entry. It has the tokens that often follow that entry, and an empty entry that
  escapes to where the entry led before. An entry there can get a table in the next round, so contexts grow longer
  wherever that saves more bits than it costs.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from math import isqrt

import numpy as np

from lzdict._progress import Progress, silent, within
from lzdict.methods.context_fc.edits import ALPHABET, CHAIN
from lzdict.methods.context_fc.phrases import ENTRY_BITS
from lzdict.succinct import classes
from lzdict.succinct.cell_codes import CODE_BYTES
from lzdict.succinct.jit import inline, kernel
from lzdict.succinct.memory import Array
from lzdict.succinct.vocabulary import Parsed

NO_TOKEN = -1
TABLE_BITS = 13

_ROUNDS = 3
_MOST_STEPS = _ROUNDS + 2  # for one token
_MOST_CLASSES = 128
_TOKENS_PER_CLASS_PAIR = 300
_SAMPLE_TOKENS, _SLICE_TOKENS = 6 << 20, 1 << 12
_CHUNK_TOKENS = 1 << 18
_STEP_TOLL = 0.3  # bits charged per step for the time that it takes
_LEAST_PAIRS = 3
_ENTRY_SHIFT, _COST_SHIFT, _COST_UNITS = 24, 14, 16


@dataclass
class Model:
    """Entry e is in table ``tables[e]``, stands for ``tokens[e]`` and leads to table ``nexts[e]``.

    Entry t is token t in its home. The exits are the first tables, and their entries follow, one for each home. The
    homes are the next tables. Shortcut table i has the entries [bounds[i], bounds[i + 1]): its escape, then by token.
    """

    size: int
    homes: Array
    tables: Array
    tokens: Array
    nexts: Array
    bounds: Array

    def steps(self, tokens: Array, progress: Progress = silent) -> Iterator[Array]:
        """Yield the entries that code ``tokens``, some at a time."""
        table = 0
        for start in range(0, len(tokens), _CHUNK_TOKENS):
            progress("Coding", start / len(tokens))
            chunk = tokens[start : start + _CHUNK_TOKENS]
            steps = np.empty(_MOST_STEPS * len(chunk), np.int32)
            count = _walk(chunk, table, self.size, self.homes, self.tokens, self.nexts, self.bounds, steps)
            table = int(self.nexts[steps[count - 1]])
            yield steps[:count]

    def uses(self, tokens: Array, progress: Progress = silent) -> Array:
        """Return how often coding ``tokens`` uses each entry."""
        counts = np.zeros(len(self.tokens), np.int64)
        for steps in self.steps(tokens, progress):
            counts += np.bincount(steps, minlength=len(counts))
        return counts


@inline
def _shortcut(token: int, escape: int, end: int, entry_tokens: Array) -> int:
    entry, size = escape, end - escape
    while size > 1:
        entry += (size >> 1) * (entry_tokens[entry + (size >> 1)] <= token)
        size -= size >> 1
    return entry if entry_tokens[entry] == token else escape


@kernel
def _walk(
    tokens: Array, table: int, size: int, homes: Array, entry_tokens: Array, nexts: Array, bounds: Array, steps: Array
) -> int:
    index = count = 0
    while index < len(tokens):
        token = tokens[index] + 0
        if token == CHAIN or size <= table < 2 * size:
            entry = token
        elif table < size:
            entry = len(homes) + table * size + homes[token]
        else:
            entry = _shortcut(token, bounds[table - 2 * size], bounds[table - 2 * size + 1], entry_tokens)
        steps[count], table = entry, nexts[entry]
        count += 1
        index += entry_tokens[entry] == token
    return count


def _sample(tokens: Array) -> Array:
    """Return evenly spread slices of the tokens."""
    if len(tokens) <= _SAMPLE_TOKENS:
        return tokens
    slices = _SAMPLE_TOKENS // _SLICE_TOKENS
    return tokens[: len(tokens) // slices * slices].reshape(slices, -1)[:, :_SLICE_TOKENS].ravel()


def _keys(parsed: Parsed, outer: Array, inward: int) -> Array:
    """Return a key for each token by its symbols at ``outer`` and next to that."""
    inner = np.clip(outer + inward, parsed.bounds[:-1], parsed.bounds[1:] - 1)
    return parsed.symbols[outer].astype(np.int64) * ALPHABET + parsed.symbols[inner]


def _two_steps(parsed: Parsed, sample: Array, progress: Progress) -> Model:
    """Return the model that has only exits and homes."""
    size = min(isqrt(len(parsed.tokens) // _TOKENS_PER_CLASS_PAIR) + 1, _MOST_CLASSES)
    keys = _keys(parsed, parsed.bounds[1:] - 1, -1), _keys(parsed, parsed.bounds[:-1], 1)
    exits, homes = (found.astype(np.int64) for found in classes.find(sample, *keys, size, progress))
    exit_of, home_of = np.divmod(np.arange(size * size), size)
    tokens = np.append(np.arange(len(homes)), np.full(size * size, NO_TOKEN))
    tables, nexts = np.append(size + homes, exit_of), np.append(exits, size + home_of)
    return Model(size, homes, tables, tokens, nexts, np.array([len(tokens)]))


@kernel
def _note_pairs(steps: Array, entry_tokens: Array, costs: Array, before: int, pairs: Array) -> tuple[int, int]:
    """Write a word for each token: the last token's entry, its own, and its cost. Return their number, and the last."""
    count = cost = 0
    for entry in steps:
        cost += costs[entry]
        if entry_tokens[entry] != NO_TOKEN:
            pairs[count] = (before << _ENTRY_SHIFT | entry) << _COST_SHIFT | cost
            count += entry != CHAIN
            before, cost = entry + 0, 0
    return count, before


def _frequent_pairs(model: Model, sample: Array, uses: Array) -> tuple[Array, Array, Array, Array]:
    """Return the entries of tokens that often follow each other, how often, and the bits that the second one takes."""
    bits = np.log2(np.maximum(np.bincount(model.tables, uses), 1)[model.tables] / np.maximum(uses, 1))
    costs = np.rint(_COST_UNITS * (bits + _STEP_TOLL)).astype(np.int32)
    pairs, size, before = np.empty(len(sample) + 1, np.int64), 0, CHAIN
    for steps in model.steps(sample):
        count, before = _note_pairs(steps, model.tokens, costs, before, pairs[size:])
        size += count
    pairs = pairs[:size]
    pairs.sort()
    repeated = pairs[_LEAST_PAIRS - 1 :]
    words, counts = np.unique(repeated[repeated == pairs[: len(repeated)]], return_counts=True)
    firsts, seconds = np.divmod(words >> _COST_SHIFT, 1 << _ENTRY_SHIFT)
    return firsts, seconds, counts + _LEAST_PAIRS - 1, words % (1 << _COST_SHIFT) / _COST_UNITS


def _worthwhile_pairs(model: Model, sample: Array, scale: float) -> tuple[Array, Array]:
    """Return the pairs of entries for which a shortcut pays, where the data is ``scale`` times the sample."""
    uses = model.uses(sample)
    firsts, seconds, counts, bits = _frequent_pairs(model, sample, uses)
    direct = np.maximum(np.log2(np.maximum(uses[firsts], 1) / counts), counts < uses[firsts]) + _STEP_TOLL
    gains = scale * counts * (bits - direct) - ENTRY_BITS
    pays = gains > 0
    firsts, seconds, counts, gains = firsts[pays], seconds[pays], counts[pays], gains[pays]
    escapes = np.maximum(uses - np.bincount(firsts, counts, len(uses)), 0)
    escape_bits = escapes * (np.log2(np.maximum(uses, 1) / np.maximum(escapes, 1)) + _STEP_TOLL)
    worth = np.bincount(firsts, gains, len(uses)) - scale * escape_bits - 8 * CODE_BYTES - ENTRY_BITS
    room = (1 << TABLE_BITS) - 2 * model.size - len(model.bounds)
    worth[np.argsort(-worth, kind="stable")[room // 2 :]] = 0  # half of the room stays for later rounds
    return firsts[worth[firsts] > 0], seconds[worth[firsts] > 0]


def _add_shortcuts(model: Model, firsts: Array, seconds: Array) -> None:
    """Give each of the entries ``firsts`` a table with the tokens of its ``seconds``."""
    owners, places = np.unique(firsts, return_inverse=True)
    first_table = 2 * model.size + len(model.bounds) - 1
    escapes_to = model.nexts[owners]
    model.nexts[owners] = first_table + np.arange(len(owners))
    places = np.append(np.arange(len(owners)), places)
    tokens = np.append(np.full(len(owners), NO_TOKEN), model.tokens[seconds])
    order = np.lexsort((tokens, places))
    model.bounds = np.append(model.bounds, len(model.tokens) + np.cumsum(np.bincount(places)))
    model.tables = np.append(model.tables, first_table + places[order])
    model.tokens = np.append(model.tokens, tokens[order])
    model.nexts = np.append(model.nexts, np.append(escapes_to, model.nexts[seconds])[order])


def fit(parsed: Parsed, progress: Progress) -> Model:
    """Fit the tables to a sample of the tokens. They can code any sequence of tokens."""
    sample = _sample(parsed.tokens)
    model = _two_steps(parsed, sample, within(progress, 0, 0.5))
    for done in range(_ROUNDS):
        progress("Finding contexts", 0.5 + 0.5 * done / _ROUNDS)
        _add_shortcuts(model, *_worthwhile_pairs(model, sample, len(parsed.tokens) / max(len(sample), 1)))
    return model
