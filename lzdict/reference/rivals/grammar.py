"""Strings of symbols in which pairs of neighbours are replaced by rules. Re-Pair and phrase-fc both build on it."""

from bisect import bisect_left
from collections import defaultdict

from lzdict.reference.rivals.base import text_bits, width
from lzdict.reference.rivals.steps import Drop, PairMerged, Rule, RuleApplied, Symbol
from lzdict.reference.steps import Hook

Pair = tuple[Symbol, Symbol]
Places = list[tuple[int, int]]
Origin = tuple[int, int]
"""A string's number, and the index at which a symbol's first terminal stood in it. Unlike a place, it never shifts."""


class Grammar:
    """A pair never spans two strings. ``terminals`` are the symbols that the strings had at first.

    Each pair's occurrences are kept up to date, so that a merge touches only the neighbours of what it replaces.
    """

    def __init__(self, strings: list[list[Symbol]]) -> None:
        self.strings = strings
        self.terminals = {symbol for string in strings for symbol in string}
        self.rules: list[Pair] = []
        self._expansions: list[list[Symbol]] = []
        self._origins = [list(range(len(string))) for string in strings]
        self._occurrences: dict[Pair, set[Origin]] = defaultdict(set)
        for number, string in enumerate(strings):
            for pair, origin in self._pairs_at(number, 0, len(string)):
                self._occurrences[pair].add(origin)

    def _pairs_at(self, number: int, start: int, stop: int) -> list[tuple[Pair, Origin]]:
        """Return the pairs of a string that begin at the indexes from ``start`` to ``stop``."""
        string, origins = self.strings[number], self._origins[number]
        indexes = range(max(start, 0), min(stop, len(string) - 1))
        return [((string[index], string[index + 1]), (number, origins[index])) for index in indexes]

    def first_origin(self, pair: Pair) -> Origin:
        return min(self._occurrences[pair])

    def places(self, pair: Pair) -> Places:
        """Return a pair's places (string, index). They do not overlap: aaa holds the pair aa once."""
        found: Places = []
        for number, origin in sorted(self._occurrences[pair]):
            index = bisect_left(self._origins[number], origin)
            if not found or found[-1] != (number, index - 1):
                found.append((number, index))
        return found

    def repeated_pairs(self) -> list[Pair]:
        """Return the pairs that occur more than once, in the order in which they first do."""
        return sorted((pair for pair, found in self._occurrences.items() if len(found) > 1), key=self.first_origin)

    def merge(self, pair: Pair, emit: Hook) -> set[Pair]:
        """Replace a pair by a new rule, and return the pairs that this makes."""
        rule, places, made = Rule(len(self.rules)), self.places(pair), set()
        self.rules.append(pair)
        self._expansions.append(self.expand(list(pair)))
        for number, index in reversed(places):
            for old, origin in self._pairs_at(number, index - 1, index + 2):
                self._occurrences[old].remove(origin)
            self.strings[number][index : index + 2] = [rule]
            del self._origins[number][index + 1]
            for new, origin in self._pairs_at(number, index - 1, index + 1):
                self._occurrences[new].add(origin)
                made.add(new)
        emit(PairMerged(rule, *pair, tuple(places)))
        return made

    def expand(self, symbols: list[Symbol]) -> list[Symbol]:
        """Return the terminals that symbols stand for, as they were noted when each rule was made."""
        terminals = []
        for symbol in symbols:
            terminals += self._expansions[symbol.number] if isinstance(symbol, Rule) else [symbol]
        return terminals

    def derive(self, symbol: Symbol, emit: Hook) -> list[Symbol]:
        """Expand a symbol from the stored rules alone: replace rules by their pairs until only terminals are left."""
        terminals, waiting = [], [symbol]
        while waiting:
            symbol = waiting.pop()
            if isinstance(symbol, Rule):
                emit(RuleApplied(symbol, *self.rules[symbol.number]))
                waiting.extend(reversed(self.rules[symbol.number]))
            else:
                terminals.append(symbol)
        return terminals

    @property
    def symbol_count(self) -> int:
        return len(self.terminals) + len(self.rules)

    @property
    def symbol_bits(self) -> int:
        return width(self.symbol_count - 1)

    def bit_costs(self) -> dict[str, int]:
        """Return the bits that say what each symbol means."""
        drops = [symbol.count for symbol in self.terminals if isinstance(symbol, Drop)]
        alphabet = text_bits(symbol for symbol in self.terminals if not isinstance(symbol, Drop))
        return {
            "rules": 2 * self.symbol_bits * len(self.rules),
            "alphabet": alphabet + len(drops) * width(max(drops, default=0)),
        }
