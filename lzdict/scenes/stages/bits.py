"""Page 4: the phrase trie written out as S, B, L and C."""

from lzdict.reference import steps
from lzdict.reference.linear import LAYOUTS, LinearTrie
from lzdict.scenes.builder import SceneBuilder
from lzdict.scenes.drawings import PITCH, ROW, caption, row_label
from lzdict.scenes.model import PHRASE, STAGE, STRING, Scene
from lzdict.scenes.recording import record
from lzdict.scenes.stages.linear_drawing import LAYOUT_TITLES, LinearDrawing, class_name
from lzdict.scenes.word_set import WordSet
from lzdict.scenes.wording import counted, phrase_name, quote, shown

CODE = {  # Each line has a name by which a step lights it.
    "plain": {
        "sort": "sort the parses",
        "each": "for each parse:",
        "write": "  append its phrases to S, and to B a 1 and then 0s",
    },
    "by-length": {
        "sort": "sort by length, then by phrases",
        "class": "for each class: note its start in L",
        "each": "  for each parse:",
        "write": "    append its phrases to S; only the longest class needs B",
    },
    "drop-first": {
        "sort": "sort the parses",
        "each": "for each parse:",
        "write": "  append all but its first phrase to S, and a bit per phrase to B",
        "count": "for each phrase: append to C a 1, and a 0 per string that starts with it",
    },
    "combined": {
        "sort": "sort by length, then by phrases",
        "class": "for each class: note its start in L",
        "write": "  append each parse to S, without its first phrase if it is short",
        "count": "  for each phrase: append to the class's C a 1, and a 0 per string",
    },
}
IDEAS = {
    "plain": "S is all the parses in sorted order, and B has a 1 where each begins.",
    "by-length": "Parses of equal length lie together, so arithmetic replaces B, and L says where each length begins.",
    "drop-first": "In sorted order the first phrases only rise, so the counts in C can replace them.",
    "combined": "Each length class drops its first phrases into a C of its own, and needs no B.",
}


def layout_costs(wordset: WordSet) -> dict[str, dict[str, int]]:
    """Return the bits of each part of each layout."""
    result = record(wordset).result
    return {
        layout: LinearTrie(result.parses, len(result.phrases), layout, steps.ignore).bit_costs() for layout in LAYOUTS
    }


def bits_scene(wordset: WordSet, layout: str = "plain") -> Scene:
    return _Bits(wordset, layout).scene()


def _unary(zeros: int) -> str:
    return f"a 1 and {counted(zeros, 'zero')}" if zeros else "just a 1"


class _Bits:
    def __init__(self, wordset: WordSet, layout: str) -> None:
        self.run, self.layout = record(wordset, layout), layout
        self.result = self.run.result
        title = f"Bit vectors: {LAYOUT_TITLES[layout].lower()}"
        self.builder = builder = SceneBuilder(title, tuple(CODE[layout].values()), columns=(1, 2.3))
        self.lines = {name: index for index, name in enumerate(CODE[layout])}
        self.totals = {name: sum(parts.values()) for name, parts in layout_costs(wordset).items()}
        builder.facts = {LAYOUT_TITLES[name]: counted(total, "bit") for name, total in self.totals.items()}
        panel = builder.panel("Parses, by ID")
        self.rows = [self._draw_parse(panel, number) for number in range(len(self.result))]
        self.drawing = LinearDrawing(builder, self.run, column=1)
        self.group = self.result.linear.classes[0]

    def _draw_parse(self, panel: int, number: int) -> list[int]:
        y, parse = number * ROW, self.result.linear.read(number, steps.ignore)
        label = row_label(self.builder, panel, y, str(number))
        caption(
            self.builder, panel, len(parse) * PITCH - 8, y, shown(self.result.access(number)), anchor="start", size=13
        )
        cells = [
            self.builder.box(panel, k * PITCH, y, phrase_name(phrase), hue=phrase, **self.run.pointing(phrase))
            for k, phrase in enumerate(parse)
        ]
        return [*cells, label]

    def scene(self) -> Scene:
        builder, linear = self.builder, self.result.linear
        order = "by their number of phrases, and then alphabetically" if linear.by_length else "alphabetically"
        empty = " The empty string has no phrases: it is one flag, with ID 0." if linear.has_empty else ""
        builder.step(f"Sort the parses {order}. A string's place in this order is its ID.{empty}", self.lines["sort"])
        for event in self.run.stages["linearize"]:
            self._show(event)
        parts = ", ".join(f"{bits:,} for {name}" for name, bits in linear.bit_costs().items() if bits)
        builder.step(f"This layout takes {counted(self.totals[self.layout], 'bit')}{': ' * bool(parts)}{parts}.")
        hint = "Click a bit for its rank and select, or step on" if linear.vectors else "Step on"
        return builder.finish(preview=f"{IDEAS[self.layout]} {hint} to see it written.")

    def _show(self, event: steps.Step) -> None:
        builder, drawing = self.builder, self.drawing
        match event:
            case steps.ClassOpened(index, start) if self.result.linear.by_length:
                self.group = self.result.linear.classes[index]
                builder.change(drawing.starts[index], look="plain")
                sentence = (
                    f"The class of {class_name(self.group)} has {counted(self.group.count, 'string')}, and begins at "
                    f"S[{start}]. Note that in L."
                )
                builder.step(sentence, self.lines["class"], STAGE, [drawing.starts[index]], event)
            case steps.ParseWritten(number):
                cells = drawing.reveal_string(number)
                lit = [*self.rows[number], *cells.phrases, *cells.bits]
                builder.step(self._written(event), self.lines["write"], STRING, lit, event)
            case steps.CountWritten(vector, position, phrase, count):
                lit = drawing.counts[vector].reveal(position, position + count + 1)
                scope = " of this class" if self.result.linear.by_length else ""
                sentence = (
                    f"Phrase {phrase_name(phrase)} begins {counted(count, 'string')}{scope}, so {vector} gets "
                    f"{_unary(count)}."
                )
                builder.step(sentence, self.lines["count"], PHRASE, lit, event)

    def _written(self, event: steps.ParseWritten) -> str:
        parse, name = event.parse, self.run.name
        if self.group.C is None:
            to_s = f"Write it to S at {event.start}."
        elif parse[1:]:
            to_s = f"Leave out {name(parse[:1])}, and write {name(parse[1:])} to S at {event.start}."
        else:
            to_s = "Without its first phrase, nothing is left for S."
        to_b = "It needs no bits in B." if self.group.B is None else f"B gets {_unary(len(parse) - 1)}."
        return f"ID {event.id} is {quote(self.result.access(event.id))}, or {name(parse)}. {to_s} {to_b}"
