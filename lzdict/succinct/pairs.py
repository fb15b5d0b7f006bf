"""Re-Pair in rounds: frequent pairs of adjacent symbols become new symbols, many pairs at a time.

True Re-Pair replaces one most frequent pair per step. A round here takes every pair that scores at least a fixed
share of the best. Where two of them overlap the better one wins, and a pair that loses most of its occurrences that
way waits for a later round. Each position knows the number of the pair that starts there, so only pairs with a new
symbol are hashed. A round is three scans; working space is 8 bytes a symbol and about 40 bytes a distinct pair.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from lzdict._progress import Progress
from lzdict.succinct.hash_trie import extend, home
from lzdict.succinct.jit import inline, kernel
from lzdict.succinct.memory import Array

BREAK = -1
"""Ends each item of a sequence. No pair spans it."""
MOST_ROUNDS = 120
"""This also bounds the depth of the grammar."""

_NO_PAIR, _UNKNOWN = 0, -1
_SHARE_OF_BEST = 0.5
_LEAST_FALL = 0.75  # of the threshold, per round
_WORTH_A_ROUND = 0.002  # replacements per symbol
_FIRST_SLOTS = 1 << 12
_SCRAMBLE = 0x9E3779B1


@dataclass
class Grammar:
    """Symbol ``alphabet + r`` stands for ``left[r]`` followed by ``right[r]``. Both are lower symbols.

    For every symbol, ``lengths`` has the length of its expansion and ``counts`` its occurrences in ``sequence``.
    """

    alphabet: int
    left: Array
    right: Array
    lengths: Array
    counts: Array
    sequence: Array


Score = Callable[[Grammar, Array, Array, Array], Array]
"""score(grammar, left, right, count): the gain from a rule for each pair. Pairs with a gain below 1 get none."""


@inline
def _find_slot(table: Array, keys: Array, key: int) -> int:
    slot = home(extend(extend(0, key), 0), len(table))
    while table[slot] != _NO_PAIR and keys[table[slot]] != key:
        slot = (slot + 1) & (len(table) - 1)
    return slot


@kernel
def _number_pairs(
    sequence: Array, pair_at: Array, position: int, table: Array, keys: Array, counts: Array, old: int, known: int
) -> tuple[int, int]:
    """Number and count the pairs from ``position`` on. Stop if the table gets half full.

    The numbers from ``old`` to ``known`` are this round's. Return the position reached and the new ``known``.
    """
    for pair in range(old, known):
        table[_find_slot(table, keys, keys[pair])] = pair
    while position < len(sequence):
        pair = pair_at[position]
        if pair == _UNKNOWN:
            pair = _NO_PAIR
            if sequence[position] != BREAK and sequence[position + 1] != BREAK:
                key = sequence[position] << 32 | sequence[position + 1]
                slot = _find_slot(table, keys, key)
                if table[slot] == _NO_PAIR:
                    if known == len(keys):
                        break
                    table[slot], keys[known] = known, key
                    known += 1
                pair = table[slot]
            pair_at[position] = pair
        counts[pair] += 1
        position += 1
    return position, known


@kernel
def _choose(pair_at: Array, priority: Array, uses: Array) -> None:
    """Count where each pair with a priority beats its neighbours, and mark those places by negation."""
    position = 0
    while position < len(pair_at):
        pair = pair_at[position]
        if priority[pair] and priority[pair] >= priority[pair_at[position + 1]]:
            uses[pair] += 1
            pair_at[position] = -pair
            position += 1
        position += 1


@kernel
def _replace(sequence: Array, pair_at: Array, symbols: Array, renumbered: Array) -> int:
    """Replace the marked pairs that have a symbol, renumber the others, and return the new length."""
    position = length = 0
    while position < len(sequence):
        pair = pair_at[position]
        if pair < 0 and symbols[-pair]:
            sequence[length], pair_at[length] = symbols[-pair], _UNKNOWN
            pair_at[max(length - 1, 0)] = _UNKNOWN
            position += 1
        else:
            sequence[length], pair_at[length] = sequence[position], renumbered[abs(pair)]
        position += 1
        length += 1
    return length


class _Rounds:
    """The state between rounds. Pair 0 stands for "no pair, or one too rare to matter"."""

    def __init__(self, sequence: Array, alphabet: int, least_count: int) -> None:
        counts = np.zeros(alphabet + 1, np.int64)
        for part in np.array_split(sequence, len(sequence) // 2**20 + 1):
            counts += np.bincount(part - BREAK, minlength=alphabet + 1)
        none = np.empty(0, np.int64)
        self.grammar = Grammar(alphabet, none, none, np.ones(alphabet, np.int64), counts[1:], sequence)
        self.least_count = least_count
        self.pair_at = np.full(len(sequence), _UNKNOWN, np.int32)
        self.keys: Array = np.zeros(1, np.int64)
        self.symbols = np.zeros(1, np.int32)  # the rule that a pair has already, or 0
        self.threshold = np.inf

    def count_pairs(self) -> Array:
        """Number the pairs that are new, and return the count of every pair."""
        old = known = len(self.keys)
        position, slots = 0, max(_FIRST_SLOTS, 1 << old.bit_length())
        counts: Array = np.zeros(old, np.int32)
        while position < len(self.pair_at):
            self.keys, counts = (np.pad(array, (0, old + slots // 2 - len(array))) for array in (self.keys, counts))
            table = np.zeros(slots, np.int32)
            position, known = _number_pairs(
                self.grammar.sequence, self.pair_at, position, table, self.keys, counts, old, known
            )
            slots *= 4
        self.keys, self.symbols = self.keys[:known], np.pad(self.symbols, (0, known - old))
        counts[_NO_PAIR] = 0
        return counts[:known]

    def run(self, score: Score, most_rules: int) -> int:
        """Do one round and return the number of replacements."""
        counts = self.count_pairs()
        alive = np.flatnonzero(counts >= np.where(self.symbols, 1, self.least_count))
        left, right, has_rule = self.keys[alive] >> 32, self.keys[alive] & 0xFFFFFFFF, self.symbols[alive] > 0
        gains = np.where(has_rule, 0, score(self.grammar, left, right, counts[alive]))
        self.threshold = max(min(_SHARE_OF_BEST * gains.max(initial=0), _LEAST_FALL * self.threshold), 1)
        chosen = np.flatnonzero(has_rule | (gains >= self.threshold))
        # Ties are broken alike wherever a pair occurs, but not in the order of the text.
        chosen = chosen[np.lexsort((alive[chosen] * _SCRAMBLE & 0xFFFFFFFF, gains[chosen], has_rule[chosen]))]
        pairs, left, right = alive[chosen], left[chosen], right[chosen]
        priority, uses = np.zeros(len(counts), np.int32), np.zeros(len(counts), np.int32)
        priority[pairs] = np.arange(1, len(pairs) + 1)
        _choose(self.pair_at, priority, uses)
        used = uses[pairs]
        holds_up = (used >= self.least_count) & (2 * used >= counts[pairs])
        holds_up &= score(self.grammar, left, right, np.maximum(used, 1)) >= 1
        new = np.flatnonzero(holds_up & ~has_rule[chosen])[::-1][: most_rules - len(self.grammar.left)]
        self.add_rules(pairs[new], left[new], right[new])
        return self.replace(alive, pairs, used)

    def add_rules(self, pairs: Array, left: Array, right: Array) -> None:
        """Give each pair a symbol."""
        grammar = self.grammar
        self.symbols[pairs] = len(grammar.lengths) + np.arange(len(pairs))
        grammar.left, grammar.right = np.append(grammar.left, left), np.append(grammar.right, right)
        grammar.lengths = np.append(grammar.lengths, grammar.lengths[left] + grammar.lengths[right])
        grammar.counts = np.pad(grammar.counts, (0, len(pairs)))

    def replace(self, alive: Array, pairs: Array, used: Array) -> int:
        """Rewrite the sequence, and forget the pairs that are not ``alive``."""
        grammar, has_rule = self.grammar, self.symbols[pairs] > 0
        pairs, used = pairs[has_rule], used[has_rule].astype(np.int64)
        grammar.counts[self.symbols[pairs]] += used
        np.subtract.at(grammar.counts, self.keys[pairs] >> 32, used)
        np.subtract.at(grammar.counts, self.keys[pairs] & 0xFFFFFFFF, used)
        renumbered = np.zeros(len(self.keys), np.int32)
        renumbered[alive] = np.arange(1, len(alive) + 1)
        length = _replace(grammar.sequence, self.pair_at, self.symbols, renumbered)
        grammar.sequence, self.pair_at = grammar.sequence[:length], self.pair_at[:length]
        kept = np.append(_NO_PAIR, alive)
        self.keys, self.symbols = self.keys[kept], self.symbols[kept]
        return int(used.sum())


def merge_pairs(
    sequence: Array, alphabet: int, score: Score, least_count: int, most_rules: int, progress: Progress
) -> Grammar:
    """Compress an int32 sequence in place. Every item in it, the last too, ends with BREAK."""
    rounds, first_threshold = _Rounds(sequence, alphabet, least_count), 0.0
    for _ in range(MOST_ROUNDS):
        replaced = rounds.run(score, most_rules)
        first_threshold = first_threshold or rounds.threshold + 1
        progress("Merging pairs", 1 - float(np.log(rounds.threshold) / np.log(first_threshold)))
        is_spent = rounds.threshold == 1 and replaced <= _WORTH_A_ROUND * len(rounds.pair_at)
        if is_spent or len(rounds.grammar.left) == most_rules:
            break
    return rounds.grammar
