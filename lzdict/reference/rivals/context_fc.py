"""context-fc, which is not from the paper: phrase-fc with a code table for each context. An ID is the sorted rank.

1. Strings become edits and pairs are merged, as in phrase-fc, but each edit closes with an end mark.
2. The token before says which table codes the next one. Two tables are shared: one for the tokens that start an edit,
   and one for those inside it.
3. A token gets a table of its own if that saves bits. It lists the tokens that often follow, and an escape to the
   shared table for all others. If it lists just one, that takes no bits at all.
"""

from collections import Counter, defaultdict
from dataclasses import dataclass
from math import log2

from bitarray import bitarray

from lzdict.reference.details import Detail
from lzdict.reference.rivals import steps
from lzdict.reference.rivals.codes import PrefixCode, huffman
from lzdict.reference.rivals.phrase_fc import MergedEdits
from lzdict.reference.rivals.steps import Drop, Symbol
from lzdict.reference.steps import Hook, Step, Text, ignore

FEWEST_FOLLOWS = 2


@dataclass(frozen=True)
class Mark:
    """The name of a shared table, or the symbol that leads from a token's own table to a shared one."""

    name: str


START, INSIDE, ESCAPE = Mark("start"), Mark("inside"), Mark("escape")

Cursor = tuple[int, Symbol]
"""A position in the bits, and the table that decodes them: a shared one, or a token's own."""


class TableEarned(Step):
    """A table of its own for ``token`` saves more bits than it costs. Its followers are at these (word, index)."""

    token: Symbol
    followers: tuple[tuple[Symbol, int], ...]
    places: tuple[tuple[int, int], ...]
    saves: int
    costs: int


class TableCoded(Step):
    """Each row has a symbol, how often the table codes it, and its code."""

    table: Symbol
    rows: tuple[tuple[Symbol, int, str], ...]


class TableRead(Detail):
    """The next bits of the string are the ``code`` of a token or of the escape, in ``table``."""

    word: int
    table: Symbol
    symbol: Symbol
    code: str


class _Certainty(PrefixCode):
    """The code of a table with one symbol, whose code word is empty."""

    def read(self, bits: bitarray, start: int) -> tuple[Symbol, int]:
        return next(iter(self.words)), start


class ContextFrontCoding(MergedEdits[Cursor]):
    def _difference(self, i: int, emit: Hook) -> list[Symbol]:
        return [*super()._difference(i, emit), self.empty]

    def _encode(self, emit: Hook) -> None:
        self.listed = self._choose_tables(emit)
        routes = [self.route(i) for i in range(len(self))]
        uses: dict[Symbol, Counter[Symbol]] = {table: Counter() for table in (START, INSIDE, *self.listed)}
        for table, symbol in (entry for route in routes for entry in route):
            uses[table][symbol] += 1
        self.tables = {table: _code(table, counts, emit) for table, counts in uses.items() if counts}
        for i, route in enumerate(routes):
            if i in self.heads:
                self.starts[i] = len(self.bits), START
            codes = tuple(self.tables[table].words[symbol] for table, symbol in route)
            self.bits.extend("".join(codes))
            emit(steps.StringEncoded(i, codes))

    def _before(self, i: int, index: int) -> Symbol:
        """Return the token before token ``index`` of string ``i``. Decoding can start at a head, so that has none."""
        if index:
            return self.grammar.strings[i][index - 1]
        return None if i in self.heads else self.grammar.strings[i - 1][-1]

    def _shared_after(self, token: Symbol) -> Mark:
        return START if token is None or self.grammar.expand([token])[-1] == self.empty else INSIDE

    def _table_after(self, token: Symbol) -> Symbol:
        return token if token in self.listed else self._shared_after(token)

    def _choose_tables(self, emit: Hook) -> dict[Symbol, set[Symbol]]:
        """Return the tokens that get a table, each with the followers that it lists."""
        places, shared = defaultdict(list), {START: Counter[Symbol](), INSIDE: Counter[Symbol]()}
        for i, tokens in enumerate(self.grammar.strings):
            for index, token in enumerate(tokens):
                places[self._before(i, index)].append((i, index))
                shared[self._shared_after(self._before(i, index))][token] += 1
        places.pop(None, None)
        listed, shared_bits = {}, {table: _ideal_bits(counts) for table, counts in shared.items()}
        for token, after in places.items():
            followers = Counter(self.grammar.strings[i][index] for i, index in after)
            often = Counter({other: count for other, count in followers.items() if count >= FEWEST_FOLLOWS})
            own = often + Counter({ESCAPE: len(after) - often.total()})
            bits_before = sum(count * shared_bits[self._shared_after(token)][other] for other, count in often.items())
            saves = round(bits_before - sum(own[symbol] * bits for symbol, bits in _ideal_bits(own).items()))
            if saves > (costs := self._table_bits(len(own))):
                listed[token] = set(often)
                emit(TableEarned(token, tuple(own.most_common()), tuple(after), saves, costs))
        return listed

    def route(self, i: int) -> list[tuple[Symbol, Symbol]]:
        """Return the (table, symbol) of each code of string ``i``."""
        route: list[tuple[Symbol, Symbol]] = []
        for index, token in enumerate(self.grammar.strings[i]):
            table = self._table_after(self._before(i, index))
            if table in self.listed and token not in self.listed[table]:
                route.append((table, ESCAPE))
                table = self._shared_after(table)
            route.append((table, token))
        return route

    def _read(self, i: int, cursor: Cursor, earlier: Text, emit: Hook) -> tuple[Text, Cursor]:
        (position, table), string, is_whole = cursor, earlier, False
        while not is_whole:
            symbol, position = self.tables[table].read(self.bits, position)
            emit(TableRead(i, table, symbol, self.tables[table].words[symbol]))
            if symbol == ESCAPE:
                table = self._shared_after(table)
                continue
            for part in self.grammar.derive(symbol, ignore):
                string = string[: len(string) - part.count] if isinstance(part, Drop) else string + part
            table, is_whole = self._table_after(symbol), part == self.empty
        return string, (position, table)

    def _table_bits(self, rows: int) -> int:
        """Return the bits of a token's own table: the token, and each row's symbol and the length of its code."""
        return self.grammar.symbol_bits + rows * (self.grammar.symbol_bits + (rows - 1).bit_length())

    def _code_table_bits(self) -> int:
        own = sum(self._table_bits(len(self.tables[token].words)) for token in self.listed)
        length_bits = max((code.length_bits for code in self.tables.values()), default=0)
        return length_bits * self.grammar.symbol_count + own


def _ideal_bits(counts: Counter[Symbol]) -> dict[Symbol, float]:
    """Return about how long each symbol's code is. Only a symbol that is alone takes less than one bit."""
    total = counts.total()
    return {symbol: max(log2(total / count), count < total) for symbol, count in counts.items()}


def _code(table: Symbol, counts: Counter[Symbol], emit: Hook) -> PrefixCode:
    code = huffman(counts, ignore) if len(counts) > 1 else _Certainty(dict.fromkeys(counts, ""), counts, ignore)
    emit(TableCoded(table, tuple((symbol, counts[symbol], word) for symbol, word in code.words.items())))
    return code
