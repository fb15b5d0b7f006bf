"""Front coding of the words, plain and with a Hu-Tucker code."""

from typing import ClassVar

from lzdict.reference.rivals import steps
from lzdict.reference.steps import PhraseCoded, Step, Text
from lzdict.reference.trie import letters
from lzdict.scenes.drawings import LETTER_WIDTH, ROW, LetterRow, caption
from lzdict.scenes.model import LETTER, PHRASE, STAGE, STRING
from lzdict.scenes.rivals.base import BUCKET_SEARCH, END_MARK, RivalScene, letter_glyph, letter_name
from lzdict.scenes.trees import NODE
from lzdict.scenes.wording import counted, quote, sentence_case

LABEL_X, COUNT_X = -64, -38
BITS_X = -LETTER_WIDTH / 2
WIDE_NODE = 34
TREE_COLUMN = 42
LETTER_X, DEPTH_X, CODE_X = 38, 84, 120


class FrontCodingScene(RivalScene):
    name = "fc"
    title = "Front coding"
    idea = "Sorted strings often begin as the one before them does. Front coding stores only what is new."
    about = (
        "**Front coding** is the quickest to build and to query, but it only saves shared *beginnings*: a repeated "
        "middle or ending is stored again each time. Larger buckets store fewer strings whole, and take longer to "
        "scan. The paper uses buckets of 8."
    )
    code: ClassVar = {
        "each": "for each string, in sorted order:",
        "head": "  if it heads a bucket: store it whole",
        "entry": "  else store how many letters it shares with the one before, and the rest",
        **BUCKET_SEARCH,
    }
    per_line: ClassVar[int] = 28

    def _draw(self) -> None:
        builder = self.builder
        self.panel = panel = builder.panel("Shared count and the rest (grey: not stored)")
        self.layout = self._lay_out([len(word) for word in self.words], self.per_line)
        for number, (word, y) in enumerate(zip(self.words, self.layout.tops, strict=True)):
            row = LetterRow(builder, panel, y, letters(word), f"ID {number}", per_line=self.layout.per_line)
            builder.amend(row.label, x=LABEL_X)
            count = builder.box(panel, COUNT_X, y, str(self.rival.entries[number][0]), look="hidden")
            if number in self.rival.heads:
                builder.amend(count, kind="text", text="head", size=12)
            self.rows.append([row.label, count, *row.cells])

    def _code_row(self, event: PhraseCoded) -> list[int]:
        _, count, *cells = self.rows[event.phrase]
        self.builder.change(cells[: event.shared], look="grey")
        self.builder.change(cells[event.shared :], look="plain", hue=event.phrase // self.rival.bucket_size)
        self.builder.change(count, look="soft" if event.phrase in self.rival.heads else "accent")
        return [count, *cells[event.shared :]]

    def _show(self, event: Step) -> None:
        match event:
            case PhraseCoded():
                self._store(event)
            case steps.StringDecoded(word):
                shared, rest = self.rival.entries[word]
                how = f"ID {word} keeps {counted(shared, 'letter')} of the string before, and adds {quote(rest)}."
                if word in self.rival.heads:
                    how = f"The head, ID {word}, is stored whole."
                self._show_decoded(event, how, self.rows[word][2 + shared :])

    def _store(self, event: PhraseCoded) -> None:
        number, word, lit = event.phrase, quote(self.words[event.phrase]), self._code_row(event)[::-1]
        self.builder.mark("range", self.rows[number][0])
        if number in self.rival.heads:
            sentence = f"{word} is the head of bucket {number // self.rival.bucket_size}, so it is stored whole."
            self._step(sentence_case(sentence), "head", STRING, lit, event)
            return
        _, count, *cells = self.rows[number]
        for cell in cells[: event.shared]:
            self.builder.merge(count, cell)
        shares = f"shares {counted(event.shared, 'letter')} with {quote(self.words[number - 1])}"
        self._step(f"{word} {shares}, so store {event.shared} and {quote(event.rest)}.", "entry", LETTER, lit, event)


class HuTuckerScene(FrontCodingScene):
    name = "htfc"
    title = "Hu-Tucker codes"
    idea = "Start from front coding, and spend fewer bits on the frequent letters, in a code that keeps their order."
    about = (
        "A **Hu-Tucker code** is the shortest code whose code words sort as their letters do. So a lookup encodes the "
        "query once, and compares its bits with the heads' bits without decoding them. The tree that the algorithm "
        "builds may have crossing edges: only the depths of its leaves are kept."
    )
    code: ClassVar = {
        "count": "front code, and count the letters",
        "join": "repeat: join the rarest pair with no unjoined letter between them",
        "depths": "keep only each letter's depth",
        "assign": "give out code words in order",
        "write": "write the strings in that code",
        **BUCKET_SEARCH,
    }
    showcase = ("banana", "bandana", "cabana", "canal", "lava", "nasal", "salad", "savanna")
    columns = (1, 1.15)
    levels = ("step", "probe", "string", "stage")
    per_line = 14

    def _draw(self) -> None:
        super()._draw()
        self.tree_panel = self.builder.panel("The code: counts, depths and code words", column=1)
        self.alphabet: list[Text] = []
        self.row_of: dict[Text, int] = {}
        self.names: list[int] = []
        self.nodes: list[int] = []
        self.node_rows: list[int] = []
        self.columns_used: list[int] = []

    def _show(self, event: Step) -> None:
        match event:
            case PhraseCoded():
                self._code_row(event)
            case steps.LettersCounted():
                self._list_letters(event)
            case steps.NodesCombined():
                self._join(event)
            case steps.DepthsRead(depths):
                lit = [self._reveal(DEPTH_X, row, str(depth)) for row, depth in enumerate(depths)]
                sentence = "One tree is left. A letter's depth in it is the length of its code word."
                if len(set(depths)) == 1 < len(depths):
                    sentence += " These letters are about equally common, so all get the same length."
                self._step(sentence, "depths", STAGE, lit[::-1], event)
            case steps.CodeAssigned(letter, _, code):
                row = self.row_of[letter]
                rule = "the smallest" if row == 0 else "the next"
                sentence = f"Give {letter_name(letter)} {rule} code word of {counted(len(code), 'bit')}: {code}."
                lit = [self.nodes[row], self._reveal(CODE_X, row, code, anchor="start")]
                self._step(sentence, "assign", PHRASE, lit, event)
            case steps.StringEncoded(word, codes):
                rest, bits = self.rival.entries[word][1], self.layout.write_bits(self.builder, self.panel, word, BITS_X)
                self.builder.grow(bits, self.rows[word][-1])
                sentence = f"{quote(rest)} and the end mark take {counted(sum(map(len, codes)), 'bit')}."
                lit = [*bits, *self.rows[word][::-1]]
                self._step(f"Write the stored part of ID {word}: {sentence}", "write", STRING, lit, event)
            case steps.SymbolDecoded(word, letter, code):
                name = self.names[self.row_of[letter]]
                self.builder.mark("letter", name)
                sentence = f"The next bits of ID {word} are {code}, the code word of {letter_name(letter)}."
                self._step(sentence, "decode", LETTER, [self.rows[word][0], name], event)
            case _:
                super()._show(event)

    def _reveal(self, x: float, row: int, text: str, **more: object) -> int:
        shape = self.builder.text(self.tree_panel, x, row * ROW, text, look="hidden", **more)
        self.builder.change(shape, look="plain")
        self.builder.grow(shape, self.names[row])
        return shape

    def _weight_disc(self, x: float, y: float, weight: int) -> int:
        return self.builder.disc(
            self.tree_panel, x, y, str(weight), NODE if weight < 1000 else WIDE_NODE, look="hidden"
        )

    def _list_letters(self, event: steps.LettersCounted) -> None:
        builder, panel = self.builder, self.tree_panel
        for x, heading in ((0, "uses"), (DEPTH_X, "depth"), (CODE_X + 14, "code")):
            caption(builder, panel, x, -26, heading)
        for row, (letter, count) in enumerate(event.counts):
            self.alphabet.append(letter)
            self.row_of[letter] = row
            self.nodes.append(self._weight_disc(0, row * ROW, count))
            self.names.append(builder.box(panel, LETTER_X, row * ROW, letter_glyph(letter), look="hidden"))
            builder.change([self.nodes[-1], self.names[-1]], look="plain")
            self.node_rows.append(row)
            self.columns_used.append(0)
        sentence = (
            f"Count the letters that front coding stores, and an end mark {END_MARK} per string. Keep them in order."
        )
        self._step(sentence, "count", STAGE, self.nodes[::-1], event)

    def _join(self, event: steps.NodesCombined) -> None:
        """Put the parent in its first child's row, left of all that is drawn in the rows that it spans."""
        builder, top, bottom = self.builder, self.node_rows[event.left], self.node_rows[event.right]
        column = max(self.columns_used[top : bottom + 1]) + 1
        self.columns_used[top : bottom + 1] = [column] * (bottom + 1 - top)
        x, y = -column * TREE_COLUMN, top * ROW
        parent = self._weight_disc(x, y, event.weight)
        children = [self.nodes[event.left], self.nodes[event.right]]
        edges = [
            builder.line(self.tree_panel, [(x, y), (x, end.y), (end.x, end.y)], look="hidden", ends=(parent, child))
            for child in children
            for end in [builder.shapes[child]]
        ]
        builder.change(edges, look="plain")
        builder.change(children, look="soft")
        builder.change(parent, look="accent")
        builder.grow(parent, children[1])
        self.nodes.append(parent)
        self.node_rows.append(top)
        pair = " and ".join(map(self._node_name, (event.left, event.right)))
        sentence = f"The rarest pair with no unjoined letter between them is {pair}. Join them: {event.weight}."
        self._step(sentence, "join", PHRASE, [*edges, *children, parent], event)

    def _node_name(self, node: int) -> str:
        weight = self.builder.shapes[self.nodes[node]].text
        return f"{letter_name(self.alphabet[node]) if node < len(self.alphabet) else 'a tree'} ({weight})"

    def _why_absent(self) -> str:
        unknown = [letter for letter in letters(self.query) if letter not in self.row_of]
        return f"{quote(unknown[0])} has no code word, so no string has it" if unknown else super()._why_absent()
