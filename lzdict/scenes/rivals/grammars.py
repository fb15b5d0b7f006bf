"""The two rivals that merge pairs of symbols: Re-Pair, and phrase-fc."""

from typing import Any, ClassVar, NamedTuple

from lzdict.reference.rivals import steps
from lzdict.reference.rivals.steps import Drop, Rule, Symbol
from lzdict.reference.steps import Step
from lzdict.scenes.drawings import ROW, row_label
from lzdict.scenes.model import LETTER, PHRASE, STAGE, STRING
from lzdict.scenes.rivals.base import BUCKET_SEARCH, CODED_ROW, RivalScene
from lzdict.scenes.wording import counted, glyph, quote, shown

PITCH = 31
GAP = 4
NAME_WIDTH = 42
NAME_PITCH = NAME_WIDTH + GAP
ARROW_WIDTH = 22


class Token(NamedTuple):
    """A box over the cells from ``start`` to ``stop`` of a row."""

    shape: int
    start: int
    stop: int


def symbol_name(symbol: Symbol) -> str:
    if isinstance(symbol, Rule):
        return f"R{symbol.number + 1}"
    return f"−{symbol.count}" if isinstance(symbol, Drop) else glyph(symbol)


def _style(symbol: Symbol) -> dict[str, object]:
    if isinstance(symbol, Rule):
        return {"look": "plain", "hue": symbol.number}
    return {"look": "accent" if isinstance(symbol, Drop) else "plain"}


class _MergingScene(RivalScene):
    """Rows of symbols in which a rule's box takes the place of the two that it replaces, beside the list of rules."""

    levels = ("step", "rule or probe", "string", "stage")

    def _draw_panels(self, title: str) -> None:
        self.panel = self.builder.panel(title)
        self.rules_panel = self.builder.panel("Rules", column=1)
        self.tokens: list[list[Token]] = []
        self.row_ys: list[float] = []

    def _add_row(self, y: float, symbols: list[Symbol], look: str) -> None:
        label = row_label(self.builder, self.panel, y, shown(self.words[len(self.rows)]))
        cells = [
            self.builder.box(self.panel, k * PITCH, y, symbol_name(symbol), PITCH - GAP, look=look)
            for k, symbol in enumerate(symbols)
        ]
        self.rows.append([label, *cells])
        self.tokens.append([Token(cell, k, k + 1) for k, cell in enumerate(cells)])
        self.row_ys.append(y)

    def _spelled(self, symbol: Symbol) -> str:
        first, *rest = symbols = self.rival.grammar.expand([symbol])
        if isinstance(first, Drop):
            return symbol_name(first) + (f" {shown(self.rival.empty.join(rest))}" if rest else "")
        return shown(self.rival.empty.join(symbols))

    def _meaning(self, symbol: Symbol) -> str:
        first, *rest = symbols = self.rival.grammar.expand([symbol])
        if isinstance(first, Drop):
            return f"drop {first.count}" + (f" and add {quote(self.rival.empty.join(rest))}" if rest else "")
        return quote(self.rival.empty.join(symbols))

    def _pointing(self, symbol: Symbol) -> dict[str, Any]:
        if not isinstance(symbol, Rule):
            return {}
        return {"tag": f"rule-{symbol.number}", "note": f"{symbol_name(symbol)} stands for {self._meaning(symbol)}."}

    def _name_box(self, panel: int, x: float, y: float, symbol: Symbol) -> int:
        box = self.builder.box(panel, x, y, symbol_name(symbol), NAME_WIDTH, look="hidden", **self._pointing(symbol))
        self.builder.change(box, **_style(symbol))
        return box

    def _label(self, panel: int, x: float, y: float, text: str) -> int:
        label = self.builder.text(panel, x, y, text, anchor="start", size=14, look="hidden")
        self.builder.change(label, look="plain")
        return label

    def _list_rule(self, event: steps.PairMerged) -> int:
        panel, y, pair_x = self.rules_panel, event.rule.number * ROW, NAME_PITCH + ARROW_WIDTH
        self._label(panel, NAME_PITCH / 2 + GAP, y, "→")
        self._name_box(panel, pair_x, y, event.left)
        self._name_box(panel, pair_x + NAME_PITCH, y, event.right)
        self._label(panel, pair_x + 1.7 * NAME_PITCH, y, self._spelled(event.rule))
        return self._name_box(panel, 0, y, event.rule)

    def _replace(self, word: int, index: int, rule: Rule) -> int:
        left, right = self.tokens[word][index : index + 2]
        x, width = (left.start + right.stop - 1) / 2 * PITCH, (right.stop - left.start) * PITCH - GAP
        box = self.builder.box(
            self.panel, x, self.row_ys[word], symbol_name(rule), width, look="hidden", **self._pointing(rule)
        )
        self.builder.change([left.shape, right.shape], look="hidden")
        self.builder.change(box, **_style(rule))
        self.tokens[word][index : index + 2] = [Token(box, left.start, right.stop)]
        self.rows[word][index + 1 : index + 3] = [box]
        return box

    def _merge(self, event: steps.PairMerged, finding: str) -> None:
        pair, times = f"{symbol_name(event.left)} {symbol_name(event.right)}", counted(len(event.places), "time")
        found = [token.shape for word, index in event.places[::-1] for token in self.tokens[word][index : index + 2]]
        self._step(f"{finding} “{pair}”, which occurs {times}.", "find", LETTER, found)
        boxes = [self._replace(word, index, event.rule) for word, index in reversed(event.places)]
        self._count_symbols(rules=event.rule.number + 1)
        sentence = (
            f"Replace it by the new symbol {symbol_name(event.rule)}, which stands for {self._meaning(event.rule)}."
        )
        self._step(sentence, "merge", PHRASE, [*boxes, self._list_rule(event)], event)

    def _count_symbols(self, rules: int) -> None:
        self.builder.facts = {"Symbols in the strings": sum(map(len, self.tokens)), "Rules": rules}


class RePairScene(_MergingScene):
    name = "repair"
    title = "Re-Pair"
    idea = "Re-Pair finds repeats anywhere in the strings: it replaces the most frequent pair, again and again."
    about = (
        "**Re-Pair** builds a grammar, so like LZ78 it profits from a repeat wherever it stands. It looks at the whole "
        "set before each choice, which makes it small and slow to build. Its symbols do not sort as their letters do, "
        "so each probe of a lookup has to expand a string."
    )
    code: ClassVar = {
        "repeat": "while a pair occurs twice or more:",
        "find": "  find the most frequent pair",
        "merge": "  replace it by a new symbol",
        "search": "lookup: binary search, expanding each probed string",
    }
    columns = (1.6, 1)

    def _draw(self) -> None:
        self._draw_panels("The strings as symbols")
        for number, symbols in enumerate(self.rival.grammar.strings):
            self._add_row(number * ROW, self.rival.grammar.expand(symbols), "plain")
        self._count_symbols(rules=0)

    def _show(self, event: Step) -> None:
        match event:
            case steps.PairMerged():
                self._merge(event, "The most frequent pair is")
            case steps.StringCompared(word, order):
                sentence = f"Expand the middle candidate, ID {word}: {self._compared(word, order)}."
                self._step(sentence, "search", PHRASE, self.rows[word][::-1], event)


class PhraseScene(_MergingScene):
    name = "phrase-fc"
    title = "phrase-fc (not from the paper)"
    idea = "Not from the paper: phrase-fc front codes the strings, then merges frequent pairs in what is left."
    about = (
        "**phrase-fc is not from the paper.** It is this project's own method, and its nearest relative is Re-Pair "
        "front coding (RPFC in libCSD). Front coding removes shared beginnings, and merged pairs catch the repeats "
        "that remain. Because “drop k letters” is a symbol like any other, one token can stand for a whole change of "
        "ending, such as from *walked* to *walking*. An ID is the string's rank in sorted order. The compiled method "
        "has the same three stages, with larger buckets and other thresholds."
    )
    code: ClassVar = {
        "drop": "write each string as “drop k letters” and its new letters",
        "round": "in rounds, while pairs are frequent:",
        "find": "  take a frequent pair",
        "merge": "  replace it by a new token",
        "assign": "give the tokens Huffman codes",
        "write": "write the strings in that code",
        **BUCKET_SEARCH,
    }
    showcase = tuple(stem + ending for stem in ("jump", "talk", "walk", "work") for ending in ("", "ed", "ing"))
    columns = (1.3, 1)

    def _draw(self) -> None:
        self._draw_panels("The strings as tokens (−k: drop k letters)")
        self.codes_panel = self.builder.panel("Huffman codes", column=1)
        self.codes_listed = 0
        for number, symbols in enumerate(self.rival.grammar.strings):
            self._add_row(self._row_y(number, CODED_ROW), self.rival.grammar.expand(symbols), "hidden")

    def _show(self, event: Step) -> None:
        match event:
            case steps.DifferenceCoded():
                self._difference(event)
            case steps.RoundStarted(number, pairs):
                sentence = f"Round {number}: count all pairs. It will merge {counted(pairs, 'frequent pair')}."
                self._step(sentence, "round", STAGE, event=event)
            case steps.PairMerged():
                self._merge(event, "Take the pair")
            case steps.CodeAssigned(token, count, code):
                y, self.codes_listed = self.codes_listed * ROW, self.codes_listed + 1
                self._label(self.codes_panel, NAME_PITCH * 0.7, y, f"{count:>3}×  {code}")
                sentence = f"The token for {self._meaning(token)} is used {counted(count, 'time')}. Its code is {code}."
                self._step(sentence, "assign", PHRASE, [self._name_box(self.codes_panel, 0, y, token)], event)
            case steps.StringEncoded(word, codes):
                cost = f"{counted(len(codes), 'token')} in {counted(sum(map(len, codes)), 'bit')}"
                sentence = f"{quote(self.words[word])} is {cost}. It needs no end mark: the next drop ends it."
                self._step(sentence, "write", STRING, self._write_bits(event, self.panel, (GAP - PITCH) / 2), event)

    def _difference(self, event: steps.DifferenceCoded) -> None:
        _, drop, *cells = row = self.rows[event.word]
        self.builder.change(drop, look="accent")
        self.builder.change(cells, look="plain")
        word = quote(self.words[event.word])
        if event.base is None:
            sentence = f"{word} is stored in full, so that decoding can start here: drop nothing, and add all of it."
        else:
            earlier = "the head before it" if event.word in self.rival.heads else "the string before it"
            sentence = (
                f"To get {word} from {earlier}, {quote(self.words[event.base])}, drop "
                f"{counted(event.drop, 'letter')} and add {quote(event.rest)}."
            )
        self._step(sentence, "drop", STRING, row[::-1], event)
