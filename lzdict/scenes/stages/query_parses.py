"""How the phrase trie shows the steps of a query: with its pointers, or in one of the four linear layouts."""

from lzdict.reference import details, steps
from lzdict.reference.steps import Parse
from lzdict.scenes.model import PHRASE
from lzdict.scenes.named_tries import PhraseTrieDrawing
from lzdict.scenes.sentences import vector
from lzdict.scenes.stages.linear_drawing import LinearDrawing, class_name
from lzdict.scenes.stages.query_views import COMPARED, MOST_LIT, Query
from lzdict.scenes.wording import counted, ordinal

FEW_PHRASES = 36
S, B, L = map(vector, "SBL")


class PhraseTrieView:
    """A token walks down from the root in a lookup, and climbs from the ID's node in an access."""

    def __init__(self, query: Query) -> None:
        self.query, self.builder, self.run = query, query.builder, query.run
        self.followed = 0
        self.drawing = PhraseTrieDrawing(self.builder, self.builder.panel("Phrase trie", column=1, grow=2), self.run)
        self.drawing.reveal_all()

    def start(self, number: int) -> list[int]:
        """Show where an access starts, and return what to keep in view."""
        node = self.drawing.tree.nodes[self.run.result.phrase_trie.end_nodes[number]]
        self.builder.mark("parse", node)
        return [node]

    def string(self, number: int) -> list[int]:
        node = self.run.result.phrase_trie.end_nodes[number]
        return [*self.drawing.tree.along(self.drawing.trie.path(node)), self.drawing.ids[node]]

    def why_absent(self) -> str:
        parse = self.query.row.parse
        if self.followed < len(parse):
            return f"the phrase trie has no edge for {self.run.chip(parse[self.followed])} there"
        return "no string ends at that node of the phrase trie"

    def tell(self, event: steps.Step) -> None:
        assert isinstance(event, steps.PhraseFollowed), event
        tree, row, name = self.drawing.tree, self.query.row, self.run.chip(event.phrase)
        self.followed += 1
        if self.query.looking_up:
            tree.walk(self.builder, [event.node], "parse")
            sentence, named = f"Follow {name} in the phrase trie.", row.names[self.followed - 1]
        else:
            self.builder.mark("parse", tree.nodes[self.drawing.trie.parent[event.node]], [tree.edges[event.node]])
            sentence, named = f"Climbing to the root reads {name}.", row.name(-self.followed, tree.nodes[event.node])
        self.query.say(sentence, "walk", [named, *tree.of(event.node)])


class LinearView:
    """Two bars close in on the strings that a lookup can still find."""

    def __init__(self, query: Query) -> None:
        self.query, self.builder, self.run, self.row = query, query.builder, query.run, query.row
        self.drawing = LinearDrawing(self.builder, self.run, column=1, counts=self._counts_to_draw())
        self.drawing.reveal_all()
        self.class_index, self.group = 0, self.run.result.linear.classes[0]
        self.probed: Parse = ()
        self.left = range(0)
        self.starting = True  # Selects come in pairs: where a range starts, and then where it stops.

    def _counts_to_draw(self) -> set[str] | None:
        """Each C has a bit per phrase. Where that is many, draw only the C that the query reads."""
        if len(self.run.result.phrases) <= FEW_PHRASES:
            return None
        return {"C", f"C{len(self.row.parse)}"}

    def start(self, number: int) -> list[int]:
        return self.string(number)[:1]

    def string(self, number: int) -> list[int]:
        return self.drawing.strings[number].phrases if number in self.drawing.strings else []

    def why_absent(self) -> str:
        if not self.row.parse:
            return "the flag for it is not set"
        return f"its letters all parse, but no string has the parse {self.run.chips(self.row.parse)}"

    def tell(self, event: steps.Step) -> None:
        if isinstance(event, steps.RangeChosen | steps.ParseCompared):
            self.left = range(event.low, event.high)
            self.drawing.keep_only(event.low, event.high)
            self.builder.facts["Candidates"] = len(self.left)
        self._mark_range()
        match event:
            case steps.ClassChosen(index):
                self.class_index, self.group = index, self.run.result.linear.classes[index]
                subject = "The parse belongs to" if self.query.looking_up else f"By {L}, the ID lies in"
                sentence = f"{subject} the class of {class_name(self.group)}, which begins at {S}[{self.group.start}]."
                self.query.say(sentence, "class", [self.drawing.starts[index]])
            case steps.Selected() | steps.Ranked():
                cells = self.drawing.bit_cells[event.vector]
                if isinstance(event, steps.Ranked):
                    self.row.name(0, cells[event.position])
                question, result = self._purpose(event)
                self.query.say_bit_call(event, cells, question, "read" if event.vector == "B" else "first", result)
            case steps.RangeChosen():
                sentence = f"Search for {self.run.chips(self.row.parse)}. {self._what_is_left()}"
                self.query.say(sentence, "search", self._next_probe() or self.row.names[:1], PHRASE)
            case steps.ParseRead():
                self._read(event)
            case steps.ParseCompared(number, order):
                comparison = f"{self.run.chips(self.row.parse)} {COMPARED[order]} {self.run.chips(self.probed)}."
                sentence = f"{comparison} {self._what_is_left()}" if order else comparison
                lit = self._next_probe() if order and self.left else self.string(number)
                self.query.say(sentence, "compare", lit, PHRASE)
            case details.SpanComputed():
                self._compute(event)

    def _mark_range(self) -> None:
        if self.left:
            self.builder.mark("low", self.string(self.left[0])[0], side="before")
            self.builder.mark("high", self.string(self.left[-1])[-1], side="after")

    def _next_probe(self) -> list[int]:
        return [self.drawing.strings[self.left[(len(self.left) - 1) // 2]].label] if self.left else []

    def _what_is_left(self) -> str:
        left = self.left
        if len(left) > 1:
            return f"IDs {left[0]} to {left[-1]} are left; try the middle one, {left[(len(left) - 1) // 2]}."
        return f"Only ID {left[0]} is left." if left else "No ID is left."

    def _purpose(self, event: steps.Selected | steps.Ranked) -> tuple[str, str]:
        """Return the question that a rank or a select answers, and what follows from its answer."""
        if isinstance(event, steps.Ranked):
            found = f"The {ordinal(event.count)} phrase is {self.run.chip(event.count - 1)}."
            return "Which phrase does that 0 belong to?", found
        if event.bit == 0:
            return f"Which phrase does ID {self.group.first_id + event.k - 1} start with? Each string has one 0.", ""
        starting, self.starting = self.starting, not self.starting
        if event.vector == "B":
            number = self.group.first_id + event.k - (1 if starting else 2)
            if starting:
                return f"Where does the parse of ID {number} start?", ""
            return f"The parse of ID {number} ends where the next one starts.", ""
        name, zeros = self.run.chip(self.row.parse[0]), event.position - event.k + 1
        if starting:
            skipped = f"Skip the {counted(zeros, 'zero')} before it." if zeros else ""
            return f"Which strings start with phrase {name}?", skipped
        return f"The strings that start with phrase {name} end at the next 1.", "Each has one 0 between the two 1s."

    def _read(self, event: steps.ParseRead) -> None:
        self.probed, cells = event.parse, self.string(event.id)
        if not self.query.looking_up:
            for index in range(self.group.C is not None, len(cells)):
                self.row.name(index, cells[index])
        self.query.say(self._reading(event), "read", cells[::-1])

    def _reading(self, event: steps.ParseRead) -> str:
        chips, stored = self.run.chips, event.stop - event.start
        place = f"{S}[{event.start}]" if stored == 1 else f"{S}[{event.start}..{event.stop - 1}]"
        known = f"ID {event.id} has the parse {chips(event.parse)}"
        if self.group.length is not None and stored:
            product = self._product(event.id - self.group.first_id)
            known = f"All parses of this class are equally long, so ours starts at {product}. {known}"
        if self.group.C is None:
            return f"{known}, in {place}."
        rest = f"{place} has the rest, {chips(event.parse[1:])}" if stored else f"{S} has nothing more"
        return f"{known}: bit vector {vector(self.group.C.name)} gave its first phrase, and {rest}."

    def _product(self, index: int) -> str:
        start, entries = self.group.start, self._entries()
        return f"{start} + {index} × {entries} = {start + index * entries}"

    def _entries(self) -> int:
        """Return what each string of a class without B takes in S."""
        return (self.group.length or 0) - (self.group.C is not None)

    def _compute(self, event: details.SpanComputed) -> None:
        group, number = self.group, self.group.first_id + event.index
        cells, earlier = self.string(number), counted(event.index, "string")
        first = cells[min(group.C is not None, len(cells) - 1)]
        before = [self.drawing.strings[other].label for other in range(group.first_id, number)[-MOST_LIT:]]
        if group.length is not None:
            sentence = f"This class begins with ID {group.first_id}, so it has {earlier} before ID {number}."
            self.query.say(sentence, "read", before, context=[first])
            self._mark_range()
            sentence = (
                f"Each has {counted(self._entries(), 'phrase')} in {S}, and {L} says that they begin at {group.start}. "
                f"So multiply: ID {number} starts at {self._product(event.index)}."
            )
            lit = [self.drawing.starts[self.class_index]]
        elif group.C is not None:
            bit = event.start + event.index
            sentence = (
                f"{B} has a bit for every phrase, but {S} lacks the first of each string. With {earlier} before it, ID "
                f"{number} starts in {S} at {bit} − {event.index} = {event.start}."
            )
            lit = [*before, self.drawing.bit_cells["B"][bit]]
        else:
            sentence = (
                f"{B} covers only this class, which by {L} begins at {group.start}. So ID {number} starts in {S} at "
                f"{group.start} + {event.start - group.start} = {event.start}."
            )
            lit = [self.drawing.starts[self.class_index]]
        self.builder.mark("bit", first)
        self.query.say(sentence, "read", [*lit, first])
