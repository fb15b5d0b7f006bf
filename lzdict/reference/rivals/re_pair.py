"""Larsson and Moffat's Re-Pair as a dictionary: one grammar for all strings. An ID is the string's sorted rank."""

from heapq import heappop, heappush
from itertools import count

from lzdict.reference.bits import BitVector
from lzdict.reference.rivals.base import Rival
from lzdict.reference.rivals.grammar import Grammar, Origin, Pair
from lzdict.reference.rivals.steps import StringCompared, SymbolExpanded
from lzdict.reference.steps import Hook, Text, ignore
from lzdict.reference.trie import compare, letters


def merge_most_frequent(grammar: Grammar, emit: Hook) -> None:
    """Merge the most frequent pair, of equals the one that occurs first, until none occurs twice.

    A merge only ever makes the older pairs rarer. So a pair that has kept the priority with which it was queued is the
    best, and one that has not is queued again.
    """
    queue: list[tuple[tuple[int, Origin], int, Pair]] = []
    arrival = count()

    def priority(pair: Pair) -> tuple[int, Origin] | None:
        uses = len(grammar.places(pair))
        return (-uses, grammar.first_origin(pair)) if uses > 1 else None

    def enqueue(*pairs: Pair) -> None:
        for pair in pairs:
            if current := priority(pair):
                heappush(queue, (current, next(arrival), pair))

    enqueue(*grammar.repeated_pairs())
    while queue:
        queued, _, pair = heappop(queue)
        if priority(pair) == queued:
            enqueue(*grammar.merge(pair, emit))
        else:
            enqueue(pair)


class RePair(Rival):
    """``symbols`` holds the shortened strings. ``starts`` has a 1 for each string, then a 0 for each of its symbols."""

    def _build(self, emit: Hook) -> None:
        self.grammar = Grammar([letters(word) for word in self.words])
        merge_most_frequent(self.grammar, emit)
        self.symbols = [symbol for string in self.grammar.strings for symbol in string]
        self.starts = BitVector("starts")
        for string in self.grammar.strings:
            self.starts.append_unary(len(string))

    def _spell(self, i: int, emit: Hook) -> Text:
        start, stop = self.starts.select(1, i + 1) - i, self.starts.select(1, i + 2) - (i + 1)
        string = self.empty
        for index, symbol in enumerate(self.symbols[start:stop]):
            text = self.empty.join(self.grammar.derive(symbol, emit))
            emit(SymbolExpanded(i, index, symbol, text))
            string += text
        return string

    def _find(self, s: Text, emit: Hook) -> int:
        """Symbols do not sort as their letters do, so each probe of the binary search expands a string."""
        low, high = 0, len(self)
        while low < high:
            middle = (low + high) // 2
            order = compare(s, self._spell(middle, ignore))
            emit(StringCompared(middle, order))
            if order == 0:
                return middle
            low, high = (low, middle) if order < 0 else (middle + 1, high)
        return -1

    def bit_costs(self) -> dict[str, int]:
        strings = {"symbols": self.grammar.symbol_bits * len(self.symbols), "string starts": len(self.starts)}
        return strings | self.grammar.bit_costs()
