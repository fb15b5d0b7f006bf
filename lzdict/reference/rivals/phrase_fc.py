"""phrase-fc, which is not from the paper: front coding whose entries are merged into phrases and Huffman coded.

Its nearest relative is Re-Pair front coding (RPFC in libCSD). An ID is the string's sorted rank.

1. Each string becomes a symbol "drop k letters from the string before", followed by its new letters. A bucket's head
   is coded against the head before it, and every few heads one is stored in full.
2. Frequent pairs of neighbours are merged in rounds. Drop symbols take part, so one token can stand for a whole change
   of ending.
3. The tokens get Huffman codes. A string ends where the next token begins with a drop, so it needs no end mark.
"""

from abc import abstractmethod
from collections import Counter
from collections.abc import Iterator
from typing import Generic, TypeVar

from bitarray import bitarray

from lzdict.reference.rivals import steps
from lzdict.reference.rivals.base import width
from lzdict.reference.rivals.buckets import Bucketed
from lzdict.reference.rivals.codes import huffman
from lzdict.reference.rivals.grammar import Grammar, Pair
from lzdict.reference.rivals.steps import Drop, Symbol
from lzdict.reference.steps import Hook, Text, ignore
from lzdict.reference.trie import common_prefix, letters

BUCKETS_PER_FULL_STRING = 4
FEWEST_USES = 3
"""A rule costs two symbols, so a pair that occurs twice saves nothing."""

Cursor = TypeVar("Cursor")


class MergedEdits(Bucketed, Generic[Cursor]):
    """Steps 1 and 2. A subclass codes the tokens into ``bits``, and notes in ``starts`` where each head is read."""

    def _build(self, emit: Hook) -> None:
        self.grammar = Grammar([self._difference(i, emit) for i in range(len(self))])
        rounds = 0
        while chosen := self._choose_pairs():
            rounds += 1
            emit(steps.RoundStarted(rounds, len(chosen)))
            for pair in chosen:
                self.grammar.merge(pair, emit)
        self.bits = bitarray()
        self.starts: dict[int, Cursor] = {}
        self._encode(emit)

    @abstractmethod
    def _encode(self, emit: Hook) -> None: ...

    @abstractmethod
    def _read(self, i: int, cursor: Cursor, earlier: Text, emit: Hook) -> tuple[Text, Cursor]:
        """Apply entry ``i``, at ``cursor``, to the string that it was coded against; return it and where it stops."""

    @abstractmethod
    def _code_table_bits(self) -> int: ...

    def _last_full_string(self, i: int) -> int:
        return i - i % (self.bucket_size * BUCKETS_PER_FULL_STRING)

    def _difference(self, i: int, emit: Hook) -> list[Symbol]:
        base = None if i == self._last_full_string(i) else i - (self.bucket_size if i in self.heads else 1)
        earlier = self.empty if base is None else self.words[base]
        shared = common_prefix(earlier, self.words[i])
        drop, rest = len(earlier) - shared, self.words[i][shared:]
        emit(steps.DifferenceCoded(i, base, drop, rest))
        return [Drop(drop), *letters(rest)]

    def _choose_pairs(self) -> list[Pair]:
        """Take the pairs at least half as frequent as the best, less those that could overlap a more frequent one."""
        counts = Counter({pair: len(self.grammar.places(pair)) for pair in self.grammar.repeated_pairs()})
        enough = max(FEWEST_USES, max(counts.values(), default=0) / 2)
        chosen, lefts, rights = [], set(), set()
        for (left, right), count in counts.most_common():
            if count >= enough and left not in rights and right not in lefts:
                chosen.append((left, right))
                lefts.add(left)
                rights.add(right)
        return chosen

    def _bucket(self, head: int, emit: Hook = ignore) -> Iterator[Text]:
        string = self.empty
        for earlier_head in range(self._last_full_string(head), head, self.bucket_size):
            string, _ = self._read(earlier_head, self.starts[earlier_head], string, emit)
            emit(steps.StringDecoded(earlier_head, string))
        cursor = self.starts[head]
        for i in range(head, min(head + self.bucket_size, len(self))):
            string, cursor = self._read(i, cursor, string, emit)
            yield string

    def bit_costs(self) -> dict[str, int]:
        return {
            "tokens": len(self.bits),
            **self.grammar.bit_costs(),
            "code table": self._code_table_bits(),
            "bucket starts": width(len(self.bits)) * len(self.starts),
        }


class PhraseFrontCoding(MergedEdits[int]):
    """A cursor is a position in the bits."""

    def _encode(self, emit: Hook) -> None:
        self.code = huffman(Counter(token for string in self.grammar.strings for token in string), emit)
        for i, tokens in enumerate(self.grammar.strings):
            if i in self.heads:
                self.starts[i] = len(self.bits)
            codes = tuple(self.code.words[token] for token in tokens)
            self.bits.extend("".join(codes))
            emit(steps.StringEncoded(i, codes))

    def _read(self, i: int, cursor: int, earlier: Text, emit: Hook) -> tuple[Text, int]:
        entry: list[Symbol] = []
        while cursor < len(self.bits):
            token, stop = self.code.read(self.bits, cursor)
            symbols = self.grammar.derive(token, ignore)
            if entry and isinstance(symbols[0], Drop):
                break
            emit(steps.SymbolDecoded(i, token, self.code.words[token]))
            entry += symbols
            cursor = stop
        drop, *rest = entry
        return earlier[: len(earlier) - drop.count] + self.empty.join(rest), cursor

    def _code_table_bits(self) -> int:
        return self.code.length_bits * self.grammar.symbol_count
