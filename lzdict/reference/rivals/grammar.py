"""Strings of symbols in which pairs of neighbours are replaced by rules. Re-Pair and phrase-fc both build on it."""

from collections import defaultdict

from lzdict.reference.rivals.base import text_bits, width
from lzdict.reference.rivals.steps import Drop, PairMerged, Rule, Symbol
from lzdict.reference.steps import Hook

Pair = tuple[Symbol, Symbol]
Places = list[tuple[int, int]]


class Grammar:
    """A pair never spans two strings. ``terminals`` are the symbols that the strings had at first."""

    def __init__(self, strings: list[list[Symbol]]) -> None:
        self.strings = strings
        self.terminals = {symbol for string in strings for symbol in string}
        self.rules: list[Pair] = []

    def pairs(self) -> dict[Pair, Places]:
        """Return each pair's places (string, index). They do not overlap: aaa holds the pair aa once."""
        places: dict[Pair, Places] = defaultdict(list)
        for number, string in enumerate(self.strings):
            for index in range(len(string) - 1):
                found = places[string[index], string[index + 1]]
                if not found or found[-1] != (number, index - 1):
                    found.append((number, index))
        return places

    def merge(self, pair: Pair, places: Places, emit: Hook) -> None:
        rule = Rule(len(self.rules))
        self.rules.append(pair)
        for number, index in reversed(places):
            self.strings[number][index : index + 2] = [rule]
        emit(PairMerged(rule, *pair, tuple(places)))

    def expand(self, symbols: list[Symbol]) -> list[Symbol]:
        """Replace rules by their pairs until only terminals are left."""
        terminals, waiting = [], symbols[::-1]
        while waiting:
            symbol = waiting.pop()
            if isinstance(symbol, Rule):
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
