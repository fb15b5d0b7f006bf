"""The course that every rival's scene takes: build, count the bits, then look up or access."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from itertools import takewhile
from typing import Any, ClassVar

from lzdict.reference import steps
from lzdict.reference.details import PathRead
from lzdict.reference.rivals import RIVALS
from lzdict.reference.rivals.base import plain_bits
from lzdict.reference.rivals.steps import BucketOpened, StringDecoded, StringEncoded
from lzdict.reference.steps import Step, Text
from lzdict.scenes.builder import SceneBuilder
from lzdict.scenes.model import PHRASE, STAGE, Scene
from lzdict.scenes.narration import narrate
from lzdict.scenes.rivals.rows import DecodedRow, Rows
from lzdict.scenes.stages.query_views import COMPARED
from lzdict.scenes.word_set import WordSet
from lzdict.scenes.wording import counted, glyph, quote, sentence_case

END_MARK = "↵"
BUCKET_SEARCH = {"heads": "lookup: binary search the heads,", "scan": "  then scan one bucket"}


class QueryStarted(Step):
    """Marks the step of a scene at which building is over."""


class LookupStarted(QueryStarted):
    pass


class AccessStarted(QueryStarted):
    pass


def letter_glyph(letter: Text) -> str:
    return glyph(letter) if letter else END_MARK


def letter_name(letter: Text) -> str:
    return quote(letter) if letter else f"the end mark {END_MARK}"


class RivalScene(ABC):
    """A subclass draws in ``_draw``, and tells its own steps in ``_show``.

    It fills ``rows`` with each string's shapes, the label first. An access puts its string together in ``decoded``.
    """

    name: ClassVar[str]
    title: ClassVar[str]
    idea: ClassVar[str]
    """The first step's sentence."""
    about: ClassVar[str]
    """Markdown for under the player."""
    code: ClassVar[dict[str, str]]
    """Each line of pseudocode has a name by which a step lights it. The lookup's lines are the last."""
    access_code: ClassVar[dict[str, str]] = {
        "bucket": "access: go to the ID's bucket,",
        "decode": "  decode up to the ID",
    }
    showcase: ClassVar[tuple[str, ...]] = ()
    """Words on which the method shows more than it does on the paper's."""
    columns: ClassVar[tuple[float, ...]] = (1,)
    levels: ClassVar[tuple[str, ...]] = ("step", "probe", "bucket", "stage")

    def __init__(self, wordset: WordSet, bucket_size: int) -> None:
        self.events: list[Step] = []
        self.rival: Any = RIVALS[self.name](wordset.strings, self.events.append, bucket_size)
        self.words: list[Text] = self.rival.words
        self.rows: list[list[int]] = []
        self.query: Text = self.rival.empty
        self.left = range(len(self.words))
        """The IDs that the query can still end on."""

    @abstractmethod
    def _draw(self) -> None: ...

    @abstractmethod
    def _show(self, event: Step) -> None: ...

    def lookup_scene(self, query: Text) -> Scene:
        events: list[Step] = []
        self.query, found = query, self.rival.lookup(query, events.append)
        self._build(self.code)
        self._step(f"Now look up {quote(query)}.", event=LookupStarted(), context=self._start_lookup())
        narrate(self.builder, events[:-1], self._show_query)
        if found < 0:
            self._step(f"Lookup returns −1: {self._why_absent()}.", event=events[-1])
        else:
            self._step(f"Found: {quote(query)} has ID {found}.", lit=self.rows[found][::-1], event=events[-1])
        return self.builder.finish(self.levels)

    def access_scene(self, number: int) -> Scene:
        events: list[Step] = []
        self.query = self.rival.access(number, events.append)
        building = takewhile(lambda line: not line[1].startswith("lookup"), self.code.items())
        self._build(dict(building) | self.access_code)
        on_the_way = (event.string for event in events if isinstance(event, StringDecoded | steps.Answered))
        self.decoded = DecodedRow(self.builder, max(on_the_way, key=len))
        self._step(f"Now access ID {number}.", lit=self.rows[number][:1], event=AccessStarted())
        narrate(self.builder, events[:-1], self._show_query, plain=(PathRead,))
        string = self.decoded.cells[: len(self.query)]
        self.builder.change(string, look="good")
        self._step(f"ID {number} is {quote(self.query)}.", event=events[-1], context=string[:1])
        return self.builder.finish(self.levels)

    def _build(self, code: dict[str, str]) -> None:
        self.lines, self.builder = list(code), SceneBuilder(self.title, tuple(code.values()), self.columns)
        self._draw()
        self._main: Sequence[int] = self._first_shapes()
        self._step(self.idea)
        for event in self.events:
            self._show(event)
        self._count_bits()

    def _first_shapes(self) -> list[int]:
        """Return what the first step keeps in view."""
        return self.rows[0][:1] if self.rows else []

    def _start_lookup(self) -> list[int]:
        """Show where a lookup starts, and return what to keep in view."""
        self._ring(self.left)
        return self.rows[len(self.rows) // 2][:1] if self.rows else []

    def _ring(self, left: range) -> None:
        """In the next step, close in on some IDs."""
        self.left = left
        if left:
            labels = [self.rows[number][0] for number in left]
            widest = max(labels, key=lambda label: len(self.builder.shapes[label].text))
            self.builder.mark("range", (labels[0], labels[-1], widest))

    def _step(
        self,
        sentence: str,
        line: str = "",
        level: int = STAGE,
        lit: Iterable[int] = (),
        event: Step | None = None,
        context: Sequence[int] = (),
    ) -> None:
        """Close a step. One that lights nothing stays where the step before was."""
        lit = list(lit)
        self._main = (lit or context or self._main)[-1:]
        index = self.lines.index(line) if line else None
        self.builder.step(sentence, index, level, lit, event, context=context or self._main)

    def _count_bits(self) -> None:
        costs = self.rival.bit_costs()
        self.builder.facts = {sentence_case(part): counted(bits, "bit") for part, bits in costs.items()}
        self._step(
            f"Built. Its parts take {counted(sum(costs.values()), 'bit')}; the same words as plain text take "
            f"{plain_bits(self.words):,}."
        )

    def _show_query(self, event: Step) -> None:
        size = self.rival.bucket_size
        match event:
            case steps.HeadCompared(_, head, order):
                self._ring(range(self.left.start, head) if order < 0 else range(head, self.left.stop))
                sentence = f"{sentence_case(self._compared(head, order))}, the head of bucket {head // size}."
                self._step(sentence, "heads", PHRASE, self.rows[head][::-1], event)
            case steps.EntryScanned(_, word, order):
                self._ring(range(word, self.left.stop if order > 0 else word + 1))
                sentence = f"Decode ID {word} in that bucket: {self._compared(word, order)}."
                self._step(sentence, "scan", PHRASE, self.rows[word][::-1], event)
            case BucketOpened(word, head):
                self._ring(range(head, word + 1))
                sentence = (
                    f"{word} ÷ {size} is {head // size}, with {word - head} left over. So ID {word} is in bucket "
                    f"{head // size}, {counted(word - head, 'string')} after its head."
                )
                self._step(sentence, "bucket", PHRASE, self.rows[head][:1], event)
            case _:
                self._show(event)

    def _show_decoded(self, event: StringDecoded, how: str, sources: list[int]) -> None:
        """Tell one string of an access, whose new letters come from ``sources``."""
        self._ring(range(event.word, event.word + 1))
        lit = [*self.decoded.turn_into(event.string, sources), *self.rows[event.word][::-1]]
        self._step(f"{how} That makes {quote(event.string)}.", "decode", PHRASE, lit, event)

    def _compared(self, word: int, order: int) -> str:
        return f"{quote(self.query)} {COMPARED[order]} {quote(self.words[word])}"

    def _why_absent(self) -> str:
        return f"the search has passed the place where {quote(self.query)} would be in sorted order"

    def _lay_out(self, lengths: Sequence[int], per_line: int, *, in_buckets: bool = True) -> Rows:
        codes = {event.word: event.codes for event in self.events if isinstance(event, StringEncoded)}
        return Rows(lengths, per_line, self.rival.bucket_size if in_buckets else None, codes)
