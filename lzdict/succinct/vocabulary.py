"""Learning a vocabulary of phrases on a sample, and parsing all the data with it at the least cost, on all cores.

The data is a list of items, each a row of 16-bit symbols below 1024. A token is a single symbol or a learned phrase.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from lzdict._progress import Progress, within
from lzdict.succinct.block import field, set_field
from lzdict.succinct.hash_trie import EMPTY, ROOT, VALUE_SHIFT, edge, extend, probe
from lzdict.succinct.jit import inline, kernel
from lzdict.succinct.memory import WORD, Array, address
from lzdict.succinct.pairs import BREAK, Grammar, merge_pairs
from lzdict.succinct.parallel import chunks, map_in_order

_CHUNK_SYMBOLS = 1 << 18
_LONGEST_SAMPLED = 1 << 16  # symbols of one item
_COST_UNITS = 16  # per bit
_GOLDEN = 0x9E3779B1
_LONGEST_PARSED = 1 << 16  # symbols; a longer item is parsed in pieces, so that costs fit their bits
_NO_TOKEN_COST = 1 << 30
_LENGTH_SHIFT, _COST_SHIFT = 21, 29


@dataclass(frozen=True)
class Policy:
    """What a method wants from its vocabulary.

    ``gain(grammar, left, right, count, scale)`` is the worth of a phrase for each pair, where the data is ``scale``
    times the sample. ``bits(counts)`` is what one use of each token costs, given how often all are used.
    """

    alphabet: int
    gain: Callable[[Grammar, Array, Array, Array, float], Array]
    bits: Callable[[Array], Array]
    sample_symbols: int
    most_phrases: int
    longest_phrase: int
    least_count: int


@dataclass(frozen=True)
class Phrases:
    """Token t stands for ``symbols[bounds[t]:bounds[t + 1]]``, and is used ``counts[t]`` times, maybe 0.

    The first tokens are the single symbols. A longer one that is not used is not offered to a parse.
    """

    symbols: Array
    bounds: Array
    counts: Array


@dataclass(frozen=True)
class Parsed(Phrases):
    """Item i is the tokens ``tokens[offsets[i]:offsets[i + 1]]``."""

    tokens: Array
    offsets: Array

    def used_by_frequency(self) -> Array:
        """Return the tokens that are used, the most frequent first."""
        return np.argsort(-self.counts, kind="stable")[: np.count_nonzero(self.counts)]


@kernel
def _copy_items(symbols: Array, starts: Array, lengths: Array, sequence: Array) -> None:
    size = 0
    for item in range(len(starts)):
        for index in range(starts[item], starts[item] + lengths[item]):
            sequence[size] = symbols[index]
            size += 1
        sequence[size] = BREAK
        size += 1


def _sample(symbols: Array, offsets: Array, budget: int) -> tuple[Array, float]:
    """Return evenly scattered items as a sequence for Re-Pair, and how many times more data there is."""
    count = len(offsets) - 1
    share = min(budget / (len(symbols) + count + 1), 1.0)
    picked = np.flatnonzero(np.arange(count, dtype=np.uint32) * np.uint32(_GOLDEN) <= share * 2**32)
    lengths = np.minimum(offsets[picked + 1] - offsets[picked], _LONGEST_SAMPLED)
    lengths = lengths[np.cumsum(lengths) <= 2 * budget]
    sequence = np.empty(lengths.sum() + len(lengths), np.int32)
    _copy_items(symbols, offsets[picked[: len(lengths)]], lengths, sequence)
    return sequence, max(len(symbols), 1) / max(int(lengths.sum()), 1)


@kernel
def _expand(left: Array, right: Array, alphabet: int, bounds: Array, symbols: Array) -> None:
    for symbol in range(alphabet):
        symbols[symbol] = symbol
    size = alphabet
    for rule in range(len(left)):
        for part in (left[rule], right[rule]):
            for index in range(bounds[part], bounds[part + 1]):
                symbols[size] = symbols[index]
                size += 1


@kernel
def _fill_trie(symbols: Array, bounds: Array, tokens: Array, table: int, slots: int) -> None:
    """Insert the tokens. A node's value is its token plus one; of two tokens with one spelling, the first counts."""
    for token in tokens:
        node, hashed = ROOT, 0
        for index in range(bounds[token], bounds[token + 1]):
            hashed, sought = extend(hashed, symbols[index]), edge(node, symbols[index])
            node = probe(table, slots, hashed, sought)
            set_field(table, node, field(table, node) | sought)
        if field(table, node) >> VALUE_SHIFT == 0:
            set_field(table, node, field(table, node) | (token + 1) << VALUE_SHIFT)


@inline
def _cheapest_start(symbols: Array, start: int, end: int, table: int, slots: int, costs: Array, rest: int) -> int:
    """Return the best way to parse from ``start`` as one word: its cost, its first token's length, and that token.

    The words at ``rest`` hold the same for the later positions. ``costs[0]`` belongs to nodes that are no token.
    """
    node, hashed, best = ROOT, 0, 2**63 - 1
    for index in range(start, end):
        hashed = extend(hashed, symbols[index])
        node = probe(table, slots, hashed, edge(node, symbols[index]))
        if field(table, node) == EMPTY:
            break
        value, length = field(table, node) >> VALUE_SHIFT, index + 1 - start
        cost = costs[value] + (field(rest, length) >> _COST_SHIFT)
        best = min(best, cost << _COST_SHIFT | length << _LENGTH_SHIFT | value)
    return best


@kernel
def _parse(
    symbols: Array, offsets: Array, table: int, slots: int, costs: Array, ways: int, tokens: Array, sizes: Array
) -> int:
    """Find each item's cheapest parse, from its end backwards. Note its number of tokens, and return the total."""
    count = 0
    for item in range(len(sizes)):
        first = count
        for start in range(offsets[item], offsets[item + 1], _LONGEST_PARSED):
            length = min(offsets[item + 1] - start, _LONGEST_PARSED)
            set_field(ways, length, 0)
            for place in range(length - 1, -1, -1):
                way = _cheapest_start(symbols, start + place, start + length, table, slots, costs, ways + WORD * place)
                set_field(ways, place, way)
            place = 0
            while place < length:
                tokens[count] = (field(ways, place) & ((1 << _LENGTH_SHIFT) - 1)) - 1
                place += (field(ways, place) >> _LENGTH_SHIFT) & 0xFF
                count += 1
        sizes[item] = count - first
    return count


@kernel
def _count(tokens: Array, counts: Array) -> None:
    for token in tokens:
        counts[token] += 1


def _trie_and_costs(phrases: Phrases, bits: Array) -> tuple[Array, Array]:
    lengths = np.diff(phrases.bounds)
    offered = np.flatnonzero((phrases.counts > 0) | (lengths == 1))
    table = np.zeros(2 * int(lengths[offered].sum()), np.int64)
    _fill_trie(phrases.symbols, phrases.bounds, offered, address(table), len(table))
    return table, np.append(_NO_TOKEN_COST, np.rint(_COST_UNITS * bits)).astype(np.int32)


def parse(symbols: Array, offsets: Array, phrases: Phrases, bits: Array, progress: Progress) -> Parsed:
    """Parse the items ``symbols[offsets[i]:offsets[i + 1]]`` at the least cost, where token t costs ``bits[t]``."""
    table, costs = _trie_and_costs(phrases, bits)
    token_offsets = np.zeros(len(offsets), np.int64)

    def parse_piece(piece: tuple[int, int]) -> Array:
        first, last = piece
        ways, found = np.empty(_LONGEST_PARSED + 1, np.int64), np.empty(offsets[last] - offsets[first], np.int32)
        items, sizes = offsets[first : last + 1], token_offsets[first + 1 : last + 1]
        return found[: _parse(symbols, items, address(table), len(table), costs, address(ways), found, sizes)]

    pieces = chunks(offsets, _CHUNK_SYMBOLS)
    # Room for one token per symbol; the pages that are never written cost no memory.
    tokens, size, counts = np.empty(len(symbols), np.int32), 0, np.zeros(len(bits), np.int64)
    for done, found in enumerate(map_in_order(parse_piece, pieces)):
        progress("Parsing into phrases", done / len(pieces))
        tokens[size : size + len(found)] = found
        size += len(found)
        _count(found, counts)
    return Parsed(phrases.symbols, phrases.bounds, counts, tokens[:size], np.cumsum(token_offsets, out=token_offsets))


@kernel
def _detours(symbols: Array, bounds: Array, table: int, slots: int, costs: Array, ways: int, found: Array) -> None:
    for token in range(len(found)):
        start, end = bounds[token], bounds[token + 1]
        set_field(ways, end - start, 0)
        for place in range(end - start - 1, -1, -1):
            way = _cheapest_start(symbols, start + place, end - (place == 0), table, slots, costs, ways + WORD * place)
            set_field(ways, place, way)
        found[token] = field(ways, 0) >> _COST_SHIFT


def detour_bits(phrases: Phrases, bits: Array) -> Array:
    """Return the least cost of spelling each token with shorter ones. For a single symbol it is huge."""
    table, costs = _trie_and_costs(phrases, bits)
    ways, found = np.empty(_LONGEST_PARSED + 1, np.int64), np.empty(len(bits), np.int64)
    _detours(phrases.symbols, phrases.bounds, address(table), len(table), costs, address(ways), found)
    return found / _COST_UNITS


def learn(symbols: Array, offsets: Array, policy: Policy, progress: Progress) -> tuple[Phrases, float]:
    """Learn phrases on a sample of the items. Return them as counted there, and how many times more data there is."""
    sequence, scale = _sample(symbols, offsets, policy.sample_symbols)

    def score(grammar: Grammar, left: Array, right: Array, count: Array) -> Array:
        fits = grammar.lengths[left] + grammar.lengths[right] <= policy.longest_phrase
        return np.where(fits, policy.gain(grammar, left, right, count, scale), 0)

    grammar = merge_pairs(sequence, policy.alphabet, score, policy.least_count, policy.most_phrases, progress)
    bounds = np.append(0, np.cumsum(grammar.lengths))
    spelled = np.empty(bounds[-1], np.uint16)
    _expand(grammar.left, grammar.right, grammar.alphabet, bounds, spelled)
    return Phrases(spelled, bounds, grammar.counts), scale


def compress(symbols: Array, offsets: Array, policy: Policy, progress: Progress) -> Parsed:
    """Learn phrases for the items ``symbols[offsets[i]:offsets[i + 1]]``, and parse the items."""
    phrases, _ = learn(symbols, offsets, policy, within(progress, 0, 0.6))
    return parse(symbols, offsets, phrases, policy.bits(phrases.counts), within(progress, 0.6, 1))


def pooled(strings: list[bytes]) -> tuple[Array, Array]:
    """Put strings in one pool, where one that starts or ends another takes no room. Return it and their starts."""
    host: dict[bytes, bytes] = {}
    last = b""
    for string in sorted(set(strings), reverse=True):
        host[string] = last = last if last.startswith(string) else string
    pool, start_of, last = bytearray(), {}, b""
    for string in sorted(set(host.values()), key=lambda string: string[::-1], reverse=True):
        if not last.endswith(string):
            pool += string
            last = string
        start_of[string] = len(pool) - len(string)
    return np.frombuffer(pool, np.uint8), np.array([start_of[host[string]] for string in strings], np.int64)
