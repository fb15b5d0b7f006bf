"""The course that every rival's scene takes: build, count the bits, look up."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from typing import Any, ClassVar

from lzdict.reference import steps
from lzdict.reference.rivals import RIVALS
from lzdict.reference.rivals.base import plain_bits
from lzdict.reference.rivals.steps import StringEncoded
from lzdict.reference.steps import Step, Text
from lzdict.scenes.builder import SceneBuilder
from lzdict.scenes.drawings import SMALL
from lzdict.scenes.model import PHRASE, STAGE, Scene
from lzdict.scenes.stages.query_views import COMPARED
from lzdict.scenes.word_set import WordSet
from lzdict.scenes.wording import counted, glyph, quote, sentence_case

END_MARK = "↵"
BUCKET_GAP = 16
CODED_ROW = 48
BITS_BELOW = 23
BUCKET_SEARCH = {"heads": "lookup: binary search the heads,", "scan": "  then scan one bucket"}


class LookupStarted(Step):
    """Marks the step of a scene at which building is over."""


def letter_glyph(letter: Text) -> str:
    return glyph(letter) if letter else END_MARK


def letter_name(letter: Text) -> str:
    return quote(letter) if letter else f"the end mark {END_MARK}"


class RivalScene(ABC):
    """A subclass draws in ``_draw``, fills ``rows`` with each string's shapes, and tells its own steps in ``_show``."""

    name: ClassVar[str]
    title: ClassVar[str]
    idea: ClassVar[str]
    """The first step's sentence."""
    about: ClassVar[str]
    """Markdown for under the player."""
    code: ClassVar[dict[str, str]]
    """Each line of pseudocode has a name by which a step lights it."""
    showcase: ClassVar[tuple[str, ...]] = ()
    """Words on which the method shows more than it does on the paper's."""
    columns: ClassVar[tuple[float, ...]] = (1,)
    levels: ClassVar[tuple[str, ...]] = ("step", "probe", "bucket", "stage")

    def __init__(self, wordset: WordSet, bucket_size: int) -> None:
        self.events: list[Step] = []
        self.rival: Any = RIVALS[self.name](wordset.strings, self.events.append, bucket_size)
        self.words: list[Text] = self.rival.words
        self.builder = SceneBuilder(self.title, tuple(self.code.values()), self.columns)
        self.rows: list[list[int]] = []
        self.query: Text = self.rival.empty

    @abstractmethod
    def _draw(self) -> None: ...

    @abstractmethod
    def _show(self, event: Step) -> None: ...

    def scene(self, query: Text) -> Scene:
        self._draw()
        self._step(self.idea)
        for event in self.events:
            self._show(event)
        self._count_bits()
        self.query = query
        self._step(f"Now look up {quote(query)}.", event=LookupStarted())
        self.rival.lookup(query, self._show_query)
        return self.builder.finish(self.levels)

    def _step(
        self, sentence: str, line: str = "", level: int = STAGE, lit: Iterable[int] = (), event: Step | None = None
    ) -> None:
        self.builder.step(sentence, list(self.code).index(line) if line else None, level, lit, event)

    def _count_bits(self) -> None:
        costs = self.rival.bit_costs()
        self.builder.facts = {sentence_case(part): counted(bits, "bit") for part, bits in costs.items()}
        self._step(
            f"Built. Its parts take {counted(sum(costs.values()), 'bit')}; the same words as plain text take "
            f"{plain_bits(self.words):,}."
        )

    def _show_query(self, event: Step) -> None:
        match event:
            case steps.HeadCompared(_, head, order):
                sentence = f"{self._compared(head, order)}, the head of bucket {head // self.rival.bucket_size}."
                self._step(sentence, "heads", PHRASE, self.rows[head][::-1], event)
            case steps.EntryScanned(_, word, order):
                sentence = f"Decode ID {word} in that bucket: {self._compared(word, order)}."
                self._step(sentence, "scan", PHRASE, self.rows[word][::-1], event)
            case steps.Answered(-1):
                self._step(f"Lookup returns −1: {self._why_absent()}.", event=event)
            case steps.Answered(number):
                self._step(f"Found: {quote(self.query)} has ID {number}.", lit=self.rows[number][::-1], event=event)
            case _:
                self._show(event)

    def _compared(self, word: int, order: int) -> str:
        return f"{quote(self.query)} {COMPARED[order]} {quote(self.words[word])}"

    def _why_absent(self) -> str:
        return f"the search has passed the place where {quote(self.query)} would be in sorted order"

    def _row_y(self, word: int, height: float) -> float:
        return word * height + word // self.rival.bucket_size * BUCKET_GAP

    def _write_bits(self, event: StringEncoded, panel: int, x: float) -> list[int]:
        """Show a string's code words under its row, and return what to light."""
        y = self._row_y(event.word, CODED_ROW) + BITS_BELOW
        bits = self.builder.text(panel, x, y, " ".join(event.codes), anchor="start", size=SMALL + 1, look="hidden")
        self.builder.change(bits, look="plain")
        return [*self.rows[event.word], bits]
