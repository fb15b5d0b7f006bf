"""How each stored form of the two tries shows the steps of a query."""

from typing import NamedTuple

from lzdict.reference import steps
from lzdict.reference.steps import Parse
from lzdict.scenes.builder import SceneBuilder
from lzdict.scenes.drawings import NamedTrie, PhraseTrieDrawing
from lzdict.scenes.model import LETTER
from lzdict.scenes.recording import Recording
from lzdict.scenes.stages.linear_drawing import LinearDrawing, class_name
from lzdict.scenes.stages.storage import BITS_TITLE, BucketDrawing, PathDrawing
from lzdict.scenes.wording import counted, ordinal, phrase_name, quote, with_bit

COMPARED = {-1: "comes before", 0: "equals", 1: "comes after"}


class Told(NamedTuple):
    """A step to show. ``line`` names a line of the pseudocode."""

    sentence: str
    line: str
    lit: list[int]
    level: int = LETTER


def _bit_operation(event: steps.Selected | steps.Ranked, cells: list[int], meaning: str, line: str) -> Told:
    """Tell a rank or a select with what it is for."""
    if isinstance(event, steps.Ranked):
        call = f"{with_bit('rank', event.bit)}({event.vector}, {event.position}) = {event.count}"
        return Told(f"{call}: {meaning}.", line, cells[: event.position + 1])
    if event.position == len(cells):
        sentence = (
            f"{event.vector} has no {ordinal(event.k)} {event.bit}, so take its end, {event.position}: {meaning}."
        )
        return Told(sentence, line, cells[-1:])
    call = f"{with_bit('select', event.bit)}({event.vector}, {event.k}) = {event.position}"
    return Told(f"{call}: {meaning}.", line, [cells[event.position]])


class TrieView:
    """The LZ-trie with its pointers."""

    def __init__(self, builder: SceneBuilder, run: Recording) -> None:
        self.result = run.result
        self.trie = NamedTrie(builder, builder.panel("LZ-trie", grow=3), run)
        self.trie.name_all()

    def phrase(self, phrase: int) -> list[int]:
        return self.trie.path_of(phrase)

    def tell(self, event: steps.Step) -> Told | None:
        if not isinstance(event, steps.LetterRead):
            return None
        letter, text = quote(self.result.trie.label[event.node]), quote(self.result.text_of(event.node))
        return Told(f"Read {letter}. The LZ-trie has {text}, so go on.", "match", self.trie.tree.of(event.node))


class PathView(TrieView):
    def __init__(self, builder: SceneBuilder, run: Recording) -> None:
        self.result = run.result
        panels = builder.panel("LZ-trie, cut into paths", grow=3), builder.panel(BITS_TITLE, column=1)
        self.drawing = PathDrawing(builder, *panels, run)
        self.trie = self.drawing.trie
        self.places: dict[int, tuple[int, int]] = {}
        for number, path in enumerate(self.drawing.store.paths):
            self.drawing.colour(number)
            self.places |= {node: (number, offset) for offset, node in enumerate(path.nodes)}
        self.drawing.mark()

    def tell(self, event: steps.Step) -> Told | None:
        match event:
            case steps.LetterRead(node=node):
                path, offset = self.places[node]
                move = f"stays on path {path}, at offset {offset}" if offset else f"branches off to path {path}"
                sentence = f"Read {quote(self.result.trie.label[node])}. It {move}."
                return Told(sentence, "match", self.trie.tree.of(node))
            case steps.Selected(vector="P", k=k):
                meaning = f"the bits of path {k - 1} start there"
            case steps.Selected(vector="E"):
                meaning = "that bit is the node where the phrase ends"
            case steps.Ranked(vector="P", count=count):
                meaning = f"the node is on path {count - 1}"
            case steps.Ranked(vector="E", count=count):
                meaning = f"adding the offset gives this bit, the {ordinal(count)} phrase in path order"
            case steps.SlotMapped(path, offset, position, _, phrase):
                sentence = f"So (path {path}, offset {offset}) is phrase {phrase_name(phrase)}."
                return Told(sentence, "match", [self.drawing.rows["E"].cells[position], *self.phrase(phrase)])
            case _:
                return None
        return _bit_operation(event, self.drawing.rows[event.vector].cells, meaning, "match")


class BucketView:
    def __init__(self, builder: SceneBuilder, run: Recording) -> None:
        self.phrases = run.result.phrases
        self.drawing = BucketDrawing(builder, builder.panel("LZ-trie as front-coded buckets", grow=3), run)
        self.stored = [self.drawing.code(phrase) for phrase in range(len(self.phrases))]

    def phrase(self, phrase: int) -> list[int]:
        return [*self.stored[phrase], self.drawing.rows[phrase][0]]

    def tell(self, event: steps.Step) -> Told | None:
        match event:
            case steps.HeadCompared(key, phrase, order):
                bucket, head = phrase // self.drawing.store.bucket_size, quote(self.phrases[phrase])
                sentence = f"Search the buckets: {quote(key)} {COMPARED[order]} {head}, the head of bucket {bucket}."
            case steps.EntryScanned(key, phrase, order):
                sentence = f"Scan the bucket: {quote(key)} {COMPARED[order]} {quote(self.phrases[phrase])}."
            case steps.KeyShortened(key, phrase):
                sentence = (
                    f"The nearest phrase before it, {quote(self.phrases[phrase])}, is no prefix of it. Only what they "
                    f"share, {quote(key)}, can be the next phrase."
                )
            case _:
                return None
        return Told(sentence, "match", self.phrase(phrase))


class PhraseTrieView:
    """The phrase trie with its pointers. ``parse`` is the query's, as far as it is known."""

    def __init__(self, builder: SceneBuilder, run: Recording, looking_up: bool) -> None:
        self.run, self.looking_up = run, looking_up
        self.parse: Parse = ()
        self.followed = 0
        self.drawing = PhraseTrieDrawing(builder, builder.panel("Phrase trie", column=1, grow=2), run)
        self.drawing.reveal_all()

    def string(self, number: int) -> list[int]:
        node = self.run.result.phrase_trie.end_nodes[number]
        return [*self.drawing.tree.along(self.drawing.trie.path(node)), self.drawing.ids[node]]

    def why_absent(self) -> str:
        if self.followed < len(self.parse):
            return f"the phrase trie has no edge for {phrase_name(self.parse[self.followed])} there"
        return "no string ends at that node of the phrase trie"

    def tell(self, event: steps.Step) -> Told | None:
        if not isinstance(event, steps.PhraseFollowed):
            return None
        self.followed += 1
        name = phrase_name(event.phrase)
        sentence = f"Follow {name} in the phrase trie." if self.looking_up else f"Climbing to the root reads {name}."
        return Told(sentence, "walk", self.drawing.tree.of(event.node))


class LinearView:
    def __init__(self, builder: SceneBuilder, run: Recording, looking_up: bool) -> None:
        self.run, self.looking_up, self.builder = run, looking_up, builder
        self.parse: Parse = ()
        self.probed: Parse = ()
        self.drawing = LinearDrawing(builder, run, column=1)
        self.drawing.reveal_all()
        self.group = run.result.linear.classes[0]
        self.starting = True  # Selects come in pairs: where a range starts, and then where it stops.

    def string(self, number: int) -> list[int]:
        return self.drawing.strings[number].phrases if number in self.drawing.strings else []

    def why_absent(self) -> str:
        if not self.parse:
            return "the flag for it is not set"
        return f"its letters all parse, but no string has the parse {self.run.name(self.parse)}"

    def tell(self, event: steps.Step) -> Told | None:
        match event:
            case steps.ClassChosen(index):
                self.group = group = self.run.result.linear.classes[index]
                subject = "The parse belongs to" if self.looking_up else "By L, the ID lies in"
                sentence = f"{subject} the class of {class_name(group)}, which begins at S[{group.start}]."
                return Told(sentence, "class", [self.drawing.starts[index]])
            case steps.Selected() | steps.Ranked():
                line = "read" if event.vector == "B" else "first"
                return _bit_operation(event, self.drawing.bit_cells[event.vector], self._meaning(event), line)
            case steps.RangeChosen(low, high):
                sentence = f"Search for {self.run.name(self.parse)}. {self._narrow(low, high)}"
                return Told(sentence, "search", self._labels(low, high))
            case steps.ParseRead():
                self.probed = event.parse
                return Told(self._reading(event), "read", self.string(event.id))
            case steps.ParseCompared(number, order, low, high):
                comparison = f"{self.run.name(self.parse)} {COMPARED[order]} {self.run.name(self.probed)}."
                left = self._narrow(low, high)
                lit = self._labels(low, high) if order else self.string(number)
                return Told(f"{comparison} {left}" if order else comparison, "compare", lit)
        return None

    def _labels(self, low: int, high: int) -> list[int]:
        """Return the IDs of a range, its middle last."""
        numbers = [*range(low, high), (low + high - 1) // 2] if low < high else []
        return [self.drawing.strings[number].label for number in numbers]

    def _narrow(self, low: int, high: int) -> str:
        self.drawing.keep_only(low, high)
        self.builder.facts["Candidates"] = high - low
        if high - low > 1:
            return f"IDs {low} to {high - 1} are left; try the middle one, {(low + high - 1) // 2}."
        return f"Only ID {low} is left." if low < high else "No ID is left."

    def _meaning(self, event: steps.Selected | steps.Ranked) -> str:
        if isinstance(event, steps.Ranked):
            return f"the string starts with the {ordinal(event.count)} phrase, {phrase_name(event.count - 1)}"
        if event.bit == 0:
            return f"this 0 stands for ID {self.group.first_id + event.k - 1}"
        starting, self.starting = self.starting, not self.starting
        if event.vector == "B":
            number = self.group.first_id + event.k - (1 if starting else 2)
            return f"the parse of ID {number} {'starts there' if starting else 'ends just before it'}"
        name, zeros = phrase_name(self.parse[0]), event.position - event.k + 1
        if starting:
            return f"this 1 stands for phrase {name}. The 0s before it ({zeros}) are strings with a smaller first one"
        return f"the 0s from the previous 1 up to there are the strings that start with phrase {name}"

    def _reading(self, event: steps.ParseRead) -> str:
        name, stored = self.run.name, event.stop - event.start
        place = f"S[{event.start}]" if stored == 1 else f"S[{event.start}..{event.stop - 1}]"
        if self.group.C is None:
            return f"ID {event.id} has the parse {name(event.parse)}, in {place}."
        known = f"ID {event.id} has the parse {name(event.parse)}: the vector {self.group.C.name} gave its first phrase"
        if not stored:
            return f"{known}, and S has nothing more."
        earlier = event.id - self.group.first_id
        shift = (
            f" (S lags behind B by the {counted(earlier, 'phrase')} dropped so far)" if self.group.B and earlier else ""
        )
        return f"{known}, and {place} has the rest, {name(event.parse[1:])}{shift}."
