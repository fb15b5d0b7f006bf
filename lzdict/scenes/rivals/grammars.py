"""The two rivals that merge pairs of symbols: Re-Pair, and phrase-fc."""

from typing import Any, ClassVar, NamedTuple

from lzdict.reference.rivals import steps
from lzdict.reference.rivals.steps import Drop, Rule, Symbol
from lzdict.reference.steps import Step
from lzdict.scenes.drawings import ROW, row_label
from lzdict.scenes.model import LETTER, PHRASE, STAGE, STRING, text_width
from lzdict.scenes.rivals.base import BUCKET_SEARCH, RivalScene, letter_glyph
from lzdict.scenes.wording import counted, isolated, quote, sentence_case, shown

PITCH = 31
GAP = 4
PER_LINE = 14
LONGEST_LABEL = 12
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
    return f"−{symbol.count}" if isinstance(symbol, Drop) else letter_glyph(symbol)


def _style(symbol: Symbol) -> dict[str, object]:
    if isinstance(symbol, Rule):
        return {"look": "plain", "hue": symbol.number}
    return {"look": "accent" if isinstance(symbol, Drop) else "plain"}


class _MergingScene(RivalScene):
    """Rows of symbols in which a rule's box takes the place of the two that it replaces, beside the list of rules."""

    levels = ("step", "rule or probe", "string", "stage")

    def _draw_rows(self, title: str, look: str, *, in_buckets: bool) -> None:
        builder, grammar = self.builder, self.rival.grammar
        self.panel, self.rules_panel = builder.panel(title), builder.panel("Rules", column=1)
        self.tokens: list[list[Token]] = []
        self.rule_rows: list[list[int]] = []
        strings = [grammar.expand(symbols) for symbols in grammar.strings]
        self.layout = self._lay_out([len(string) for string in strings], PER_LINE, in_buckets=in_buckets)
        named = all(len(word) <= LONGEST_LABEL for word in self.words)
        labels = [isolated(shown(word)) if named else f"ID {number}" for number, word in enumerate(self.words)]
        width = max((text_width(label, 13) for label in labels), default=0)  # A ring around any two fits all between.
        for word, (label, string) in enumerate(zip(labels, strings, strict=True)):
            cells = [
                builder.box(self.panel, *self.layout.place(word, k, PITCH), symbol_name(symbol), PITCH - GAP, look=look)
                for k, symbol in enumerate(string)
            ]
            self.rows.append([row_label(builder, self.panel, self.layout.tops[word], label, w=width), *cells])
            self.tokens.append([Token(cell, k, k + 1) for k, cell in enumerate(cells)])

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

    def _list_rule(self, event: steps.PairMerged) -> list[int]:
        panel, y, pair_x = self.rules_panel, event.rule.number * ROW, NAME_PITCH + ARROW_WIDTH
        self._label(panel, NAME_PITCH / 2 + GAP, y, "→")
        pair = [
            self._name_box(panel, pair_x, y, event.left),
            self._name_box(panel, pair_x + NAME_PITCH, y, event.right),
        ]
        self._label(panel, pair_x + 1.7 * NAME_PITCH, y, self._spelled(event.rule))
        self.rule_rows.append([*pair, self._name_box(panel, 0, y, event.rule)])
        return self.rule_rows[-1]

    def _replace(self, word: int, index: int, rule: Rule) -> int:
        """The rule's box covers the cells of its pair, as far as they are on one line."""
        left, right = self.tokens[word][index : index + 2]
        cells = min(right.stop - left.start, self.layout.per_line - left.start % self.layout.per_line)
        x, y = self.layout.place(word, left.start, PITCH)
        width, style = max(cells * PITCH - GAP, NAME_WIDTH), {"look": "hidden", **self._pointing(rule)}
        box = self.builder.box(self.panel, x + (width + GAP - PITCH) / 2, y, symbol_name(rule), width, **style)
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
        *pair_boxes, name = self._list_rule(event)
        for listed, source in zip(pair_boxes, found[-2:], strict=True):
            self.builder.travel(listed, source)
        for box in boxes:
            self.builder.travel(box, name)
        self._count_symbols(rules=event.rule.number + 1)
        sentence = (
            f"Replace it by the new symbol {symbol_name(event.rule)}, which stands for {self._meaning(event.rule)}."
        )
        self._step(sentence, "merge", PHRASE, [name, *boxes], event)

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
    access_code: ClassVar = {"expand": "access: expand each symbol of the string by the rules"}
    columns = (1.4, 1)

    def _draw(self) -> None:
        self._draw_rows("The strings as symbols", "plain", in_buckets=False)
        self._count_symbols(rules=0)

    def _show(self, event: Step) -> None:
        match event:
            case steps.PairMerged():
                self._merge(event, "The most frequent pair is")
            case steps.StringCompared(word, order):
                sides = {-1: range(self.left.start, word), 0: range(word, word + 1), 1: range(word + 1, self.left.stop)}
                self._ring(sides[order])
                sentence = f"Expand the middle candidate, ID {word}: {self._compared(word, order)}."
                self._step(sentence, "search", PHRASE, self.rows[word][::-1], event)
            case steps.SymbolExpanded(word, index, symbol, text):
                token = self.tokens[word][index]
                self.builder.mark("token", token.shape)
                lit = [*self.decoded.write(token.start, text, [token.shape]), token.shape]
                what = (
                    f"{symbol_name(symbol)} expands to" if isinstance(symbol, Rule) else "The next symbol is the letter"
                )
                self._step(f"{what} {quote(text)}.", "expand", PHRASE, lit, event)
            case steps.RuleApplied(rule, left, right):
                self.builder.mark("rule", self.rule_rows[rule.number])
                sentence = f"Replace {symbol_name(rule)} by its pair, “{symbol_name(left)} {symbol_name(right)}”."
                self._step(sentence, "expand", LETTER, self.rule_rows[rule.number], event)


class PhraseScene(_MergingScene):
    name = "phrase-fc"
    title = "phrase-fc (not from the paper)"
    idea = "Not from the paper: phrase-fc front codes the strings, then finds its tokens as Re-Pair finds rules."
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
        self._draw_rows("The strings as tokens (−k: drop k letters)", "hidden", in_buckets=True)
        self.codes_panel = self.builder.panel("Huffman codes", column=1)
        self.coded: dict[Symbol, int] = {}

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
                y = len(self.coded) * ROW
                self.coded[token] = self._name_box(self.codes_panel, 0, y, token)
                self._label(self.codes_panel, NAME_PITCH * 0.7, y, f"{count:>3}×  {code}")
                sentence = f"The token for {self._meaning(token)} is used {counted(count, 'time')}. Its code is {code}."
                self._step(sentence, "assign", PHRASE, [self.coded[token]], event)
            case steps.StringEncoded(word, codes):
                cost = f"{counted(len(codes), 'token')} in {counted(sum(map(len, codes)), 'bit')}"
                sentence = f"{quote(self.words[word])} is {cost}. It needs no end mark: the next drop ends it."
                bits = self.layout.write_bits(self.builder, self.panel, word, (GAP - PITCH) / 2)
                self.builder.grow(bits, self.rows[word][-1])
                self._step(sentence_case(sentence), "write", STRING, [*bits, *self.rows[word][::-1]], event)
            case steps.StringDecoded():
                self._decode(event)
            case steps.SymbolDecoded(word, token, code):
                self.builder.mark("token", self.coded[token])
                sentence = f"The next bits of ID {word} are {code}, the code of the token for {self._meaning(token)}."
                self._step(sentence, "decode", LETTER, [self.rows[word][0], self.coded[token]], event)

    def _decode(self, event: steps.StringDecoded) -> None:
        entry = self.events[event.word]
        assert isinstance(entry, steps.DifferenceCoded)
        if entry.base is None:
            how = f"Start at ID {event.word}, the nearest head that is stored in full."
        else:
            subject = f"The next head, ID {event.word}," if event.word in self.rival.heads else f"ID {event.word}"
            how = f"{subject} drops {counted(entry.drop, 'letter')} and adds {quote(entry.rest)}."
        self._show_decoded(event, how, self.rows[event.word][1:])

    def _difference(self, event: steps.DifferenceCoded) -> None:
        _, drop, *cells = row = self.rows[event.word]
        self.builder.change(drop, look="accent")
        self.builder.change(cells, look="plain")
        self.builder.grow(row[1:], row[0])
        word = quote(self.words[event.word])
        if event.base is None:
            sentence = f"{word} is stored in full, so that decoding can start here: drop nothing, and add all of it."
        else:
            earlier = "the head before it" if event.word in self.rival.heads else "the string before it"
            sentence = (
                f"To get {word} from {earlier}, {quote(self.words[event.base])}, drop "
                f"{counted(event.drop, 'letter')} and add {quote(event.rest)}."
            )
        self._step(sentence_case(sentence), "drop", STRING, row[::-1], event)
