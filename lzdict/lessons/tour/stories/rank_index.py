"""Why rank and select are fast: two small tables on a row of bits that is too long to count by eye."""

from lzdict.lessons.tour.sizes import Built
from lzdict.lessons.tour.story import Story, Teller
from lzdict.reference.bits import BitVector
from lzdict.reference.indexed_bits import COMPILED
from lzdict.scenes.drawings import PITCH, ROW, bit_look, caption
from lzdict.scenes.word_set import WordSet
from lzdict.scenes.wording import ordinal

BITS = "01101001 11010110 00101100 10110101 01001110"
BLOCK, SAMPLE, RANKED, SELECTED = 8, 6, 35, 16
_BLOCK_ROW, _COUNT_X = 52, -62


class _Indexed:
    def __init__(self) -> None:
        self.teller = teller = Teller("Why rank and select are fast", "arrays", Built.ELSEWHERE, columns=(1.6, 1))
        self.bits, self.panel, self.cells = BitVector(""), teller.panel("A bit vector, with its positions"), []
        self.bits.bits.extend(BITS)
        for position, bit in enumerate(self.bits.bits):
            x, y = position % BLOCK * PITCH, position // BLOCK * _BLOCK_ROW
            self.cells.append(teller.box(self.panel, x, y, str(bit), look=bit_look(bit)))
            caption(teller, self.panel, x, y + 21, str(position))
        self.samples_panel = teller.panel("The table for select", column=1)

    def ones_before(self, position: int) -> int:
        return self.bits.rank(1, position - 1)


def story(words: WordSet) -> Story:
    it = _Indexed()
    it.teller.tell(
        f"How many 1s are there up to position {RANKED}? Counting along "
        f"{it.teller.point('all these bits', it.cells[: RANKED + 1])} would be slow, and a real bit vector has "
        "millions. So we count in advance, but store the result only now and then.",
        it.cells[: RANKED + 1],
    )
    _rank(it, counts := _the_counts(it))
    _select(it, samples := _the_samples(it))
    it.teller.tell(
        f"A real block has {COMPILED.block} bits, so {it.teller.point('its count', counts)} of 32 bits adds only "
        f"{32 / COMPILED.block:.0%}, and only every {ordinal(COMPILED.sample)} 1 is in "
        f"{it.teller.point('the second table', samples)}. A processor counts the 1s among {COMPILED.word} bits in one "
        f"step, called popcount. So counting within a block takes at most {COMPILED.block // COMPILED.word} steps.",
        [*samples, *counts],
    )
    return it.teller.story()


def _the_counts(it: _Indexed) -> list[int]:
    teller, counts = it.teller, []
    teller.appearing(caption(teller, it.panel, _COUNT_X, -28, "1s before"), look="soft")
    for line, start in enumerate(range(0, len(it.cells), BLOCK)):
        counts += teller.appearing(
            teller.box(it.panel, _COUNT_X, line * _BLOCK_ROW, str(it.ones_before(start)), 40, hue=0)
        )
    teller.tell(
        f"Cut the bits into blocks of {BLOCK}, here one to a line. For each block, store "
        f"{teller.point('how many 1s come before it', counts)}. That is the table for rank.",
        counts,
    )
    return counts


def _rank(it: _Indexed, counts: list[int]) -> None:
    teller, start = it.teller, RANKED - RANKED % BLOCK
    count, cells, before, rank = (
        counts[RANKED // BLOCK],
        it.cells[start : RANKED + 1],
        it.ones_before(start),
        it.bits.rank(1, RANKED),
    )
    teller.tell(
        f"Position {RANKED} is in the last block, and the table has {teller.point(str(before), [count])} for it. Count "
        f"only {teller.point('the rest', cells)}, which gives {before} + {rank - before} = {rank}. That never reads "
        "more than one block, however long the bit vector is.",
        [count, *cells],
    )


def _the_samples(it: _Indexed) -> list[int]:
    teller, panel, samples, ones = it.teller, it.samples_panel, [], []
    for line, k in enumerate(range(1, it.bits.bits.count() + 1, SAMPLE)):
        position = it.bits.select(1, k)
        teller.appearing(teller.text(panel, -26, line * ROW, f"the {ordinal(k)} 1 is at", anchor="end"))
        samples += teller.appearing(teller.box(panel, 0, line * ROW, str(position), 40, hue=2))
        ones.append(it.cells[position])
    teller.change(ones, look="strong", hue=2)
    teller.tell(
        f"Select gets a table of its own. It holds {teller.point('the position', samples)} of the first 1, and then of "
        f"{teller.point(f'every {ordinal(SAMPLE)} 1 after it', ones)}.",
        [*ones, *samples],
    )
    return samples


def _select(it: _Indexed, samples: list[int]) -> None:
    teller, sample = it.teller, (SELECTED - 1) // SAMPLE
    known = sample * SAMPLE + 1
    start, found = it.bits.select(1, known), it.bits.select(1, SELECTED)
    teller.change(it.cells[found], look="good")
    teller.tell(
        f"Where is the {ordinal(SELECTED)} 1? The table says that the {ordinal(known)} is at "
        f"{teller.point(str(start), [samples[sample]])}. So start there, and count just {SELECTED - known} more 1s, "
        f"to {teller.point(f'position {found}', [it.cells[found]])}.",
        [samples[sample], *it.cells[start : found + 1]],
    )
    teller.change(it.cells[found], look="accent")
