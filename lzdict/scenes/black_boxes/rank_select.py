"""How two small tables and a popcount make rank and select fast, on one of the words' own bit vectors."""

from functools import lru_cache

from lzdict.reference import indexed_bits, steps
from lzdict.reference.bits import BitVector
from lzdict.reference.indexed_bits import COMPILED, SMALL, IndexedBits
from lzdict.scenes.builder import SceneBuilder
from lzdict.scenes.drawings import PITCH, ROW, bit_look, caption, place_bits, row_label
from lzdict.scenes.model import LETTER, PHRASE, STAGE, Scene
from lzdict.scenes.recording import record
from lzdict.scenes.sentences import vector
from lzdict.scenes.stages.query_views import bit_call
from lzdict.scenes.word_set import WordSet
from lzdict.scenes.wording import counted, ordinal, with_bit

VECTORS = ("C", "B", "P", "E")
CODE = {
    "count": "for each block: store the 1s before it",
    "sample": f"for every {ordinal(SMALL.sample)} 1: store its position",
    "read count": "rank(i): read the count of i's block",
    "add": "  add the popcounts of its words up to i",
    "read sample": "select(k): go to the sample before k",
    "bisect": "  if the next is far: bisect the counts",
    "scan": "  add popcounts until k is reached",
    "pick": "  pick the bit in that word",
}
BITS_X, WORD_GAP, BLOCK_ROW = 62, 12, 62
TERM_WIDTH, TERM_PITCH, SUM_ROW = 42, 68, 88


class RankStarted(steps.Step):
    """Marks the step at which the rank begins."""


class SelectStarted(steps.Step):
    """Marks the step at which the select begins."""


def vector_of(wordset: WordSet, name: str) -> BitVector:
    """Return B or C of the layout that drops first phrases, or P or E. The words have at least one letter."""
    result = record(wordset, "drop-first").result
    return (result.linear.vectors | {"P": result.path_decomposed.P, "E": result.path_decomposed.E})[name]


def suggested_position(bits: BitVector) -> int:
    """Return a position late in a late block, whose rank needs a count and two words."""
    return max(range(SMALL.block - 2, len(bits), SMALL.block), default=len(bits) - 1)


def suggested_k(bits: BitVector) -> int:
    """Return the last 1 that is as far from its sample as any."""
    ones = bits.bits.count()
    return ones - ones % SMALL.sample or ones


@lru_cache(maxsize=16)
def rank_select_scene(wordset: WordSet, name: str = "C", position: int | None = None, k: int | None = None) -> Scene:
    """Return the index being built, the rank of a ``position``, and the select of the ``k``-th 1."""
    bits = vector_of(wordset, name)
    return _RankSelect(bits).scene(suggested_position(bits) if position is None else position, k or suggested_k(bits))


class _RankSelect:
    def __init__(self, bits: BitVector) -> None:
        self.events: list[steps.Step] = []
        self.index, self.name = IndexedBits(bits, SMALL, self.events.append), vector(bits.name)
        self.builder = builder = SceneBuilder("Rank and select", tuple(CODE.values()), columns=(1, 1))
        self._draw_bits(builder.panel(f"{bits.name}, in words of {SMALL.word} bits"), bits)
        self._draw_samples(builder.panel(f"Samples: every {ordinal(SMALL.sample)} 1", column=1))
        self.sums = builder.panel("The 1s so far", column=1, grow=1.3)
        self.terms: list[int] = []
        self.sum_y, self.k, self.before = -SUM_ROW, 0, 0

    def _draw_bits(self, panel: int, bits: BitVector) -> None:
        builder, places = self.builder, []
        for position in range(len(bits)):
            block, column = divmod(position, SMALL.block)
            places.append((BITS_X + column * PITCH + column // SMALL.word * WORD_GAP, block * BLOCK_ROW))
            caption(builder, panel, places[-1][0], places[-1][1] + 25, str(position))
        self.cells = place_bits(builder, panel, bits, places)
        for cell, bit in zip(self.cells, bits.bits, strict=True):
            builder.change(cell, look=bit_look(bit))
        caption(builder, panel, 8, -27, "count")
        self.counts = []
        for block, count in enumerate(self.index.counts):
            row_label(builder, panel, block * BLOCK_ROW, f"block {block}")
            note = f"The number of 1s before block {block} is {count}."
            self.counts.append(builder.box(panel, 8, block * BLOCK_ROW, "", TERM_WIDTH, look="soft", note=note))

    def _draw_samples(self, panel: int) -> None:
        self.samples = []
        for sample in range(len(self.index.samples) - 1):
            row_label(self.builder, panel, sample * ROW, f"the {ordinal(sample * SMALL.sample + 1)} 1 is at")
            self.samples.append(self.builder.box(panel, 8, sample * ROW, "", TERM_WIDTH, look="soft"))

    def _step(self, sentence: str, line: str, lit: list[int], event: steps.Step, level: int = PHRASE) -> None:
        self.builder.step(sentence, list(CODE).index(line), level, lit, event)

    def scene(self, position: int, k: int) -> Scene:
        self.builder.step(
            f"Counting through all of bit vector {self.name} would be slow. But a processor counts the 1s of a word, "
            f"here {SMALL.word} bits, in one instruction: popcount. Two small tables will say which few words to "
            "count.",
            context=self.cells[:1],
        )
        for event in self.events:
            self._show(event)
        self._begin(f"{with_bit('rank', 1)} of {position}")
        sentence = f"Now a rank: how many 1s are there up to position {position}?"
        self._step(sentence, "read count", [self.cells[position]], RankStarted(), STAGE)
        self.index.rank(position, self._show)
        self._begin(f"{with_bit('select', 1)} of {k}")
        self.k = k
        sentence = f"Now a select: where is the {ordinal(k)} 1?"
        self._step(sentence, "read sample", [self.samples[(k - 1) // SMALL.sample]], SelectStarted(), STAGE)
        self.index.select(k, self._show)
        self.builder.step(
            f"The compiled methods do the same with words of {COMPILED.word} bits, blocks of {COMPILED.block}, and "
            f"every {ordinal(COMPILED.sample)} 1. At 32 bits an entry, the counts add {32 / COMPILED.block:.2%} to the "
            "vector, and the samples half a bit per 1.",
            context=self.terms[-1:],
        )
        return self.builder.finish(("word", "table entry", "query", "stage"))

    def _begin(self, title: str) -> None:
        self.terms, self.sum_y = [], self.sum_y + SUM_ROW
        heading = self.builder.text(self.sums, -TERM_WIDTH / 2, self.sum_y - 28, title, anchor="start", look="hidden")
        self.builder.change(heading, look="strong")

    def _add_term(self, value: int, origin: str, source: int, sign: str = "+") -> int:
        """Let a number come from its source to the end of the sum."""
        builder, x, y = self.builder, len(self.terms) * TERM_PITCH, self.sum_y
        shapes = [caption(builder, self.sums, x, y + 23, origin, look="hidden")]
        if self.terms:
            shapes.append(builder.text(self.sums, x - TERM_PITCH / 2, y, sign, look="hidden"))
        self.terms.append(builder.box(self.sums, x, y, str(value), TERM_WIDTH, look="hidden"))
        builder.change(shapes, look="soft")
        builder.change(self.terms[-1], look="good" if sign == "=" else "plain")
        builder.travel(self.terms[-1], source)
        return self.terms[-1]

    def _show(self, event: steps.Step) -> None:
        match event:
            case indexed_bits.CountStored():
                self._store_count(event)
            case indexed_bits.SampleStored(sample, k, position):
                self.builder.change(self.samples[sample], look="plain", text=str(position), hue=sample)
                self.builder.change(self.cells[position], look="strong", hue=sample)
                self.builder.travel(self.samples[sample], self.cells[position])
                sentence = f"The {ordinal(k)} 1 is at position {position}. Keep that as a sample."
                self._step(sentence, "sample", [self.cells[position], self.samples[sample]], event)
            case indexed_bits.CountRead(block, count):
                self.builder.mark("word", self.counts[block])
                lit = [self._add_term(count, "count", self.counts[block]), self.counts[block]]
                sentence = f"The position is in block {block}. Its count, {count}, stands for all the bits before it."
                self._step(sentence, "read count", lit, event)
            case indexed_bits.SampleRead():
                self._read_sample(event)
            case indexed_bits.CountProbed():
                self._probe(event)
            case indexed_bits.WordCounted():
                self._count_word(event)
            case steps.Ranked(position=position, count=count):
                total = self._add_term(count, "rank", self.terms[-1], "=")
                sentence = f"{bit_call(event)}, from one count and at most one block, however long the vector is."
                self._step(sentence, "add", [self.cells[position], total], event, STAGE)
            case steps.Selected(position=position):
                self.builder.mark("word", self.cells[position])
                self.builder.change(self.cells[position], look="good")
                sentence = f"It is the {ordinal(self.k - self.before)} 1 of those bits: {bit_call(event)}."
                self._step(sentence, "pick", [self.cells[position]], event, STAGE)

    def _store_count(self, event: indexed_bits.CountStored) -> None:
        box, sentence = self.counts[event.block], "No 1 comes before block 0, so its count is 0."
        above = self.cells[max(event.block - 1, 0) * SMALL.block : event.block * SMALL.block]
        self.builder.change(box, look="plain", text=str(event.count))
        if above:
            earlier = self.index.counts[event.block - 1]
            self.builder.travel(box, self.counts[event.block - 1])
            sentence = (
                f"Add the 1s of block {event.block - 1} to its count: {earlier} + {event.count - earlier} = "
                f"{event.count} come before block {event.block}."
            )
        self._step(sentence, "count", [*above, box], event)

    def _read_sample(self, event: indexed_bits.SampleRead) -> None:
        self.builder.mark("word", self.cells[event.position])
        lit = [self._add_term(event.before, "before", self.samples[event.sample]), self.samples[event.sample]]
        sentence = f"The sample says that the {ordinal(event.before + 1)} 1 is at {event.position}, so start there."
        far = " The next sample is far off, so first bisect the counts between them." if event.far else ""
        self._step(sentence + far, "read sample", [*lit, self.cells[event.position]], event)

    def _probe(self, event: indexed_bits.CountProbed) -> None:
        box, verdict = self.counts[event.block], "lies before it"
        if event.count < self.k:
            verdict = "is not before it: skip to there"
            self.builder.change(self.terms[0], text=str(event.count))
            self.builder.travel(self.terms[0], box)
        self.builder.mark("word", box)
        sentence = f"The count of block {event.block} is {event.count}, so the {ordinal(self.k)} 1 {verdict}."
        self._step(sentence, "bisect", [box], event)

    def _count_word(self, event: indexed_bits.WordCounted) -> None:
        cells, self.before = self.cells[event.start : event.stop], event.total - event.ones
        self.builder.mark("word", cells)
        masked = "" if len(cells) == SMALL.word else f", masked to {counted(len(cells), 'bit')},"
        sentence = f"The popcount of this word{masked} is {event.ones}, which makes {event.total}."
        if self.k:
            sentence += " That is not enough yet." if event.total < self.k else f" So the {ordinal(self.k)} 1 is in it."
        term = self._add_term(event.ones, "popcount", cells[-1])
        self._step(sentence, "scan" if self.k else "add", [term, *cells], event, LETTER)
