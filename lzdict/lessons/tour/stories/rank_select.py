"""Rank and select on a bare row of bits, and then select on B: a jump to one parse, and a binary search."""

from lzdict.lessons.tour.sizes import Built
from lzdict.lessons.tour.stories.examples import longest_of, told_ids
from lzdict.lessons.tour.stories.pictures import PlainArrays, bit_row
from lzdict.lessons.tour.story import Choice, Story, Teller
from lzdict.reference import steps
from lzdict.reference.bits import BitVector
from lzdict.scenes.drawings import CELLS_PER_ROW, PITCH, BitRow, caption, row_label
from lzdict.scenes.recording import record
from lzdict.scenes.sentences import term, vector
from lzdict.scenes.word_set import WordSet
from lzdict.scenes.wording import ordinal

S, B = map(vector, "SB")
BITS = "0110010110"  # no count that is used below equals a position
SELECTED_ONE, RANKED, SELECTED_ZERO = 3, 7, 4


class Counting:
    """Numbers above some of a row's bits, which count them. Each count replaces the one before."""

    def __init__(self, teller: Teller, row: BitRow, above: float = 24) -> None:
        self.teller, self.row, self.above = teller, row, above
        self._numbers: list[int] = []

    def count(self, bit: int, up_to: int) -> list[int]:
        """Number the bits of one value up to a position, and return them with their numbers."""
        teller = self.teller
        self.clear()
        cells = [
            cell for cell, value in zip(self.row.cells[: up_to + 1], self.row.vector.bits, strict=False) if value == bit
        ]
        counted = list(enumerate(cells, 1))[-CELLS_PER_ROW:]  # in a long row, only the last ones
        for number, cell in counted:
            shape = teller.shapes[cell]
            self._numbers.append(
                caption(teller, shape.panel, shape.x, shape.y - self.above, str(number), look="hidden", size=14)
            )
        teller.change(self._numbers, look="good")
        return [*self._numbers, *(cell for _, cell in counted)]

    def clear(self) -> None:
        self.teller.change(self._numbers, look="hidden")
        self._numbers = []


def bare_row(words: WordSet) -> Story:
    teller, bits = Teller("Rank and select", "arrays", Built.ARRAYS), BitVector("")
    bits.bits.extend(BITS)
    row = bit_row(teller, panel := teller.panel("A row of bits, for practice"), 0, bits, 64)
    row_label(teller, panel, 21, "position", size=12)
    row.reveal()
    counting = Counting(teller, row)
    _select(counting)
    _rank(counting)
    _a_select_to_try(counting)
    return teller.story()


def _select(counting: Counting) -> None:
    teller, row, bits = counting.teller, counting.row, counting.row.vector
    found = bits.select(1, SELECTED_ONE)
    lit = counting.count(1, found)
    teller.tell(
        f"To use {B}, we need two operations on bits, so try them on any row first. Where is the "
        f"{ordinal(SELECTED_ONE)} 1? {teller.point('Count the 1s', lit)} from the left: it is at position {found}, "
        "since positions start at 0.",
        [row.cells[found]],
    )

    first_zero = bits.select(0, 2)
    counting.count(0, first_zero)
    teller.tell(
        f"Finding the position of a given 1 or 0 is called {term('select')}. So select of the "
        f"{ordinal(SELECTED_ONE)} 1 gave {found}, and select of {teller.point('the 2nd 0', [row.cells[first_zero]])} "
        f"gives {first_zero}.",
        [row.cells[first_zero]],
    )


def _rank(counting: Counting) -> None:
    teller, row, bits = counting.teller, counting.row, counting.row.vector
    lit = counting.count(1, RANKED)
    teller.mark("cursor", row.cells[RANKED], side="after")
    teller.tell(
        f"Now the opposite question: how many 1s are there up to position {RANKED}, that one included? There are "
        f"{teller.point(str(bits.rank(1, RANKED)), lit)}, and such a count of 1s, or of 0s, is called {term('rank')}. "
        "With small extra tables, rank and select take only a few steps, however long the row is.",
        [row.cells[RANKED]],
    )


def _a_select_to_try(counting: Counting) -> None:
    teller, row, bits = counting.teller, counting.row, counting.row.vector
    counting.clear()
    k, answer = ordinal(SELECTED_ZERO), bits.select(0, SELECTED_ZERO)
    wrong = [
        Choice(
            f"position {bits.select(1, SELECTED_ZERO)}",
            f"That position holds the {k} 1. Count the 0s, and start the positions at 0.",
        ),
        Choice(
            f"position {SELECTED_ZERO}", f"That position holds the {ordinal(bits.rank(0, SELECTED_ZERO))} 0. Count on."
        ),
        Choice(
            f"position {bits.select(0, SELECTED_ZERO + 1)}",
            "That is one 0 too far. The 0 at the very start counts too.",
        ),
    ]
    teller.ask(f"Your turn. Select the {k} 0: where is it?", f"position {answer}", wrong)
    counting.count(0, answer)
    teller.tell(
        f"The {k} 0 is at position {answer}. Select turns a count into a position, and rank turns a position into a "
        "count.",
        [row.cells[answer]],
    )


def search(words: WordSet) -> Story | None:
    run = record(words)
    parses, few = sorted(run.result.parses), told_ids(run)
    if not few or not (probes := _probes(words, few[-1]))[1:]:
        return None
    teller = Teller("Jumping to a parse", "arrays", Built.ARRAYS)
    arrays = PlainArrays(teller, panel := teller.panel("The arrays"), run)
    arrays.reveal()
    number = longest_of(run, few)
    span, counting = arrays.spans[number], Counting(teller, arrays.B, above=58)
    lit = counting.count(1, span.start)
    teller.tell(
        f"Back to our arrays: where is the parse of ID {number}? IDs start at 0, so it is the {ordinal(number + 1)} "
        f"parse, and each parse starts at a 1 of {B}. Select {teller.point(f'the {ordinal(number + 1)} 1', lit)}, "
        f"which is at position {span.start}.",
        [arrays.B.cells[span.start]],
    )
    teller.tell(
        f"Read {S} from there until the next 1 in {B}, which gives {run.chips(parses[number])}. So an access can jump "
        "straight to the parse of any ID.",
        [*arrays.B.cells[span], *arrays.S[span]],
    )

    counting.clear()
    _binary_search(teller, panel, arrays, run.chips(parses[few[-1]]), [probe.id for probe in probes])
    return teller.story()


def _binary_search(teller: Teller, panel: int, arrays: PlainArrays, sought: str, tried: list[int]) -> None:
    starts = (teller.shapes[arrays.S[span.start]] for span in arrays.spans)
    labels = [
        caption(teller, panel, cell.x, cell.y - 26, str(each), look="hidden", size=14)
        for each, cell in enumerate(starts)
    ]
    teller.change([*labels, caption(teller, panel, -PITCH, -26, "ID", look="hidden", size=14)], look="soft")

    for each, span in enumerate(arrays.spans):
        if each not in tried:
            teller.change([labels[each], *arrays.S[span], *arrays.B.cells[span]], look="faded")
    teller.tell(
        f"A lookup has a parse, say {sought}, and needs its ID. The parses are sorted, and select can jump to any of "
        f"them, so use {term('binary search')}. Here it tries {', then '.join(f'ID {each}' for each in tried)}.",
        [labels[tried[-1]], *arrays.S[arrays.spans[tried[-1]]]],
    )


def _probes(words: WordSet, number: int) -> list[steps.ParseCompared]:
    result, events = record(words).result, list[steps.Step]()
    result.lookup(result.access(number), events.append)
    return [event for event in events if isinstance(event, steps.ParseCompared)]
