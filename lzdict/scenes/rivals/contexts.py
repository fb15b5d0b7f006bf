"""context-fc: phrase-fc's rows and rules, and then a code table for each context."""

from collections.abc import Sequence
from typing import ClassVar

from lzdict.reference.rivals import steps
from lzdict.reference.rivals.context_fc import ESCAPE, INSIDE, START, TableCoded, TableEarned, TableRead
from lzdict.reference.rivals.steps import Drop, Rule, Symbol
from lzdict.reference.steps import Step, Text
from lzdict.scenes.drawings import ROW
from lzdict.scenes.model import LETTER, PHRASE, STRING
from lzdict.scenes.rivals.base import BUCKET_SEARCH, END_MARK
from lzdict.scenes.rivals.grammars import GAP, NAME_PITCH, NAME_WIDTH, PITCH, PhraseScene, symbol_name
from lzdict.scenes.rivals.rows import Rows
from lzdict.scenes.wording import counted, isolated, quote, sentence_case, shown

ESCAPE_NAME = "esc"
NO_BITS = "no\N{NO-BREAK SPACE}bits"
MOST_NAMED = 3
STEMS = ("call", "help", "jump", "kick", "look", "play", "pull", "talk", "walk", "work")
SHARED = {START: "at a string's start", INSIDE: "inside a string"}


def _name(symbol: Symbol) -> str:
    return ESCAPE_NAME if symbol == ESCAPE else symbol_name(symbol)


def _table_name(table: Symbol) -> str:
    return f"the shared “{table.name}” table" if table in SHARED else f"the table of “{_name(table)}”"


class ContextScene(PhraseScene):
    name = "context-fc"
    title = "context-fc (not from the paper)"
    idea = (
        "Not from the paper. Write each string as an edit of the one before, and join frequent pairs into tokens. Then "
        "give a token a shorter code where the token before makes it likely."
    )
    about = (
        "**context-fc is not from the paper.** It is this project's smallest method. phrase-fc has one code for all "
        "tokens, so *ing* costs the same wherever it stands. Here the token before picks the code table: if *ing* "
        "always follows *ed*, it costs nothing. Tables take room too, so on a few words little is gained. The compiled "
        "method learns up to 128 classes of tokens in place of the two shared tables, and can look back further than "
        "one token. It also finds long, rare repeats, and packs letters that are as good as random, as in DNA."
    )
    code: ClassVar = {
        "drop": f"write each string as “drop k letters”, its new letters and {END_MARK}",
        **{line: PhraseScene.code[line] for line in ("round", "find", "merge")},
        "own": "give a token its own table if that saves bits",
        "assign": "give each table Huffman codes",
        "write": "write each token in the table that the one before picks",
        **BUCKET_SEARCH,
    }
    showcase = tuple(stem + ending for stem in STEMS for ending in ("", "ed", "ing", "s"))

    def _draw(self) -> None:
        self._draw_rows(f"The strings as tokens (−k: drop k letters, {END_MARK}: end)", "hidden", in_buckets=True)
        self.codes_panel = self.builder.panel("Code tables", column=1)
        self.titles: dict[Symbol, int] = {}
        self.entries: dict[tuple[Symbol, Symbol], int] = {}

    def _lay_out(self, lengths: Sequence[int], per_line: int, *, in_buckets: bool = True) -> Rows:
        written = (event for event in self.events if isinstance(event, steps.StringEncoded))
        codes = {event.word: [code or NO_BITS for code in event.codes] for event in written}
        return Rows(lengths, per_line, self.rival.bucket_size, codes)

    def _parts(self, symbol: Symbol) -> tuple[list[Drop], list[Text], bool]:
        """Return a token's drop and its text, each if it has one, and whether it ends an edit."""
        symbols, empty = self.rival.grammar.expand([symbol]), self.rival.empty
        drops = [part for part in symbols if isinstance(part, Drop)]
        text = empty.join(symbols[len(drops) :])
        return drops, [text] if text else [], empty in symbols

    def _spelled(self, symbol: Symbol) -> str:
        drops, texts, ends = self._parts(symbol)
        names = [*map(symbol_name, drops), *map(shown, texts)]
        return " ".join([*names, END_MARK] if ends else names)

    def _meaning(self, symbol: Symbol) -> str:
        drops, texts, ends = self._parts(symbol)
        actions = [f"drop {drop.count}" for drop in drops] + [f"add {quote(text)}" for text in texts]
        return ", ".join([*actions, "end"] if ends else actions)

    def _told(self, token: Symbol) -> str:
        return f"“{symbol_name(token)}”" + (f" ({isolated(self._spelled(token))})" if isinstance(token, Rule) else "")

    def _show(self, event: Step) -> None:
        match event:
            case TableEarned():
                self._earn(event)
            case TableCoded():
                self._list_table(event)
            case steps.StringEncoded():
                self._write(event)
            case TableRead():
                self._read(event)
            case _:
                super()._show(event)

    def _earn(self, event: TableEarned) -> None:
        named = [
            f"{'something else' if symbol == ESCAPE else self._told(symbol)} {counted(count, 'time')}"
            for symbol, count in event.followers[:MOST_NAMED]
        ]
        followers = ", ".join(named) + (", and so on" if len(event.followers) > MOST_NAMED else "")
        sentence = (
            f"After {self._told(event.token)} comes {followers}. A table of its own saves about "
            f"{counted(event.saves, 'bit')} and takes {event.costs}, so it gets one."
        )
        lit = [self.tokens[word][index].shape for word, index in reversed(event.places)]
        self._step(sentence, "own", PHRASE, lit, event)

    def _list_table(self, event: TableCoded) -> None:
        panel, table = self.codes_panel, event.table
        top = (len(self.titles) + len(self.entries)) * ROW
        title = f"Shared: {SHARED[table]}" if table in SHARED else f"After {_name(table)}"
        self.titles[table] = self._label(panel, -NAME_WIDTH / 2, top, title)
        self.builder.change(self.titles[table], look="strong")
        for row, (symbol, count, code) in enumerate(event.rows, 1):
            self.entries[table, symbol] = self._entry_box(top + row * ROW, symbol)
            self._label(panel, NAME_PITCH * 0.7, top + row * ROW, f"{count:>3}×  {code or NO_BITS}")
        boxes = [self.entries[table, symbol] for symbol, _, _ in event.rows]
        self.builder.grow(boxes, self.titles[table])
        self._step(self._about_table(event), "assign", PHRASE, [*boxes[::-1], self.titles[table]], event)

    def _entry_box(self, y: float, symbol: Symbol) -> int:
        if symbol != ESCAPE:
            return self._name_box(self.codes_panel, 0, y, symbol)
        note = "The escape: the token is not in this table, so its code in the shared table follows."
        box = self.builder.box(self.codes_panel, 0, y, ESCAPE_NAME, NAME_WIDTH, look="hidden", note=note)
        self.builder.change(box, look="soft")
        return box

    def _about_table(self, event: TableCoded) -> str:
        name, symbols = sentence_case(_table_name(event.table)), [symbol for symbol, _, _ in event.rows]
        if len(symbols) == 1:
            return f"{name} holds only {self._told(symbols[0])}. What is certain takes no bits."
        if ESCAPE in symbols:
            return f"{name} holds {counted(len(symbols) - 1, 'token')}, and an escape to the shared table for the rest."
        return f"{name} holds {len(symbols)} tokens. The more frequent a token, the shorter its code."

    def _write(self, event: steps.StringEncoded) -> None:
        word, size = event.word, sum(map(len, event.codes))
        sentence = f"{quote(self.words[word])} is {counted(len(self.tokens[word]), 'token')} in {counted(size, 'bit')}."
        if "" in event.codes:
            sentence += " A token that is certain to follow takes none."
        bits = self.layout.write_bits(self.builder, self.panel, word, (GAP - PITCH) / 2)
        self.builder.grow(bits, self.rows[word][-1])
        entries = [self.entries[entry] for entry in self.rival.route(word)]
        self._step(sentence_case(sentence), "write", STRING, [*entries, *bits, *self.rows[word][::-1]], event)

    def _read(self, event: TableRead) -> None:
        entry, table = self.entries[event.table, event.symbol], _table_name(event.table)
        self.builder.mark("token", entry)
        if event.symbol == ESCAPE:
            found = "the escape: go on in the shared table"
        else:
            found = f"“{_name(event.symbol)}”: {self._meaning(event.symbol)}"
        how = (
            f"In {table}, the next bits, {event.code}, are" if event.code else f"No bit is read, as {table} holds only"
        )
        self._step(f"{how} {found}.", "decode", LETTER, [self.rows[event.word][0], entry], event)
