"""Larsson and Moffat's Re-Pair as a dictionary: one grammar for all strings. An ID is the string's sorted rank."""

from lzdict.reference.bits import BitVector
from lzdict.reference.rivals.base import Rival
from lzdict.reference.rivals.grammar import Grammar
from lzdict.reference.rivals.steps import StringCompared
from lzdict.reference.steps import Hook, Text
from lzdict.reference.trie import compare, letters


class RePair(Rival):
    """``symbols`` holds the shortened strings. ``starts`` has a 1 for each string, then a 0 for each of its symbols."""

    def _build(self, emit: Hook) -> None:
        self.grammar = Grammar([letters(word) for word in self.words])
        while pairs := self.grammar.pairs():
            pair, places = max(pairs.items(), key=lambda item: len(item[1]))
            if len(places) < 2:
                break
            self.grammar.merge(pair, places, emit)
        self.symbols = [symbol for string in self.grammar.strings for symbol in string]
        self.starts = BitVector("starts")
        for string in self.grammar.strings:
            self.starts.append_unary(len(string))

    def _spell(self, i: int) -> Text:
        start, stop = self.starts.select(1, i + 1) - i, self.starts.select(1, i + 2) - (i + 1)
        return self.empty.join(self.grammar.expand(self.symbols[start:stop]))

    def _find(self, s: Text, emit: Hook) -> int:
        """Symbols do not sort as their letters do, so each probe of the binary search expands a string."""
        low, high = 0, len(self)
        while low < high:
            middle = (low + high) // 2
            order = compare(s, self._spell(middle))
            emit(StringCompared(middle, order))
            if order == 0:
                return middle
            low, high = (low, middle) if order < 0 else (middle + 1, high)
        return -1

    def bit_costs(self) -> dict[str, int]:
        strings = {"symbols": self.grammar.symbol_bits * len(self.symbols), "string starts": len(self.starts)}
        return strings | self.grammar.bit_costs()
