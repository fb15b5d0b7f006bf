"""The phrase trie gives way to the arrays S and B, and then the first phrases give way to C."""

from lzdict.lessons.tour import sizes
from lzdict.lessons.tour.sizes import Built
from lzdict.lessons.tour.stories.examples import longest_of, told_ids
from lzdict.lessons.tour.stories.pictures import PlainArrays, counts_row
from lzdict.lessons.tour.story import Choice, Story, Teller
from lzdict.reference import steps
from lzdict.scenes.recording import Recording, record
from lzdict.scenes.sentences import term, vector
from lzdict.scenes.stages.parse_rows import parse_rows
from lzdict.scenes.word_set import WordSet
from lzdict.scenes.wording import counted

S, B, C = map(vector, "SBC")
COLUMNS = (1, 2.3)
LISTED = 8  # first phrases that a text reads out


def _unary(zeros: int) -> str:
    return " ".join("1" + "0" * zeros)


def _listed(run: Recording, phrases: list[int]) -> str:
    return ", ".join(map(run.chip, phrases[:LISTED])) + (", and so on" if phrases[LISTED:] else "")


class _Arrays:
    """The parses by ID, beside S and B."""

    def __init__(self, teller: Teller, words: WordSet) -> None:
        self.teller, self.words, self.run = teller, words, record(words)
        self.parses = sorted(self.run.result.parses)
        self.rows = parse_rows(teller, teller.panel("The parses, by ID"), self.run)
        self.panel = teller.panel("The arrays", column=1)
        self.arrays = PlainArrays(teller, self.panel, self.run)


def plain(words: WordSet) -> Story | None:
    if not (few := told_ids(record(words))):
        return None
    it = _Arrays(Teller("All parses in one array", "parses", Built.TWO_TRIES, COLUMNS), words)
    _pointers_are_the_problem(it)
    _the_array(it)
    asked = longest_of(it.run, few)
    _the_first_bits(it, few[0], asked if asked != few[0] else None)
    _the_bit_vector(it, asked)
    return it.teller.story()


def _pointers_are_the_problem(it: _Arrays) -> None:
    teller, size = it.teller, sizes.total_bits(it.words, Built.TWO_TRIES)
    teller.tell(
        f"The dictionary works, but it takes {size:,} bits, where the plain list takes "
        f"{sizes.list_bits(it.words):,}. Nearly all of that is pointers, so we will get rid of them. Start with the "
        f"phrase trie: all that it holds is {teller.point('this sorted list', (row[0] for row in it.rows))} of parses.",
        context=it.rows[0],
    )


def _the_array(it: _Arrays) -> None:
    teller, cells = it.teller, it.arrays.S
    teller.part = "arrays"
    it.arrays.reveal_s()
    for cell, source in zip(cells, (cell for row in it.rows for cell in row[:-1]), strict=True):
        teller.travel(cell, source)
    teller.tell(
        f"Write the parses one after another into {teller.point('one array', cells)}, called {S}. An entry is stored "
        f"as a number, 0 for {it.run.chip(0)} and so on, so with {counted(len(it.run.result.phrases), 'phrase')} it "
        f"takes {counted(sizes.entry_bits(it.words), 'bit')}. But now we cannot see where one parse ends and the "
        "next begins.",
        context=cells[:1],
    )


def _the_first_bits(it: _Arrays, told: int, asked: int | None) -> None:
    teller, span = it.teller, it.arrays.spans[told]
    bits = it.arrays.B.reveal(0, span.stop)[span]
    text = (
        f"So write a bit under each entry: 1 where a parse starts, and 0 where it goes on. ID {told} has the parse "
        f"{it.run.chips(it.parses[told])}, so it gets {teller.point(_unary(len(it.parses[told]) - 1), bits)}."
    )
    lit = [*it.rows[told], *it.arrays.S[span], *bits]
    if asked is None:
        teller.tell(text, lit)
        return
    later = len(it.parses[asked]) - 1
    wrong = [
        Choice(_unary(later)[::-1], "That marks where the parse ends. The 1 goes where it starts."),
        Choice(_unary(later + 1), "That is one bit too many. There is one bit under each entry."),
    ]
    question = f"Your turn: which bits does {teller.point(f'ID {asked}', it.rows[asked])} get?"
    teller.ask(f"{text} {question}", _unary(later), wrong, lit)


def _the_bit_vector(it: _Arrays, asked: int) -> None:
    teller, cells = it.teller, it.arrays.B.reveal()
    teller.built, own = Built.ARRAYS, cells[it.arrays.spans[asked]]
    namesake = f", which has nothing to do with the phrase {it.run.chip(1)}" if it.run.result.phrases[1:] else ""
    teller.tell(
        f"ID {asked} gets {teller.point(_unary(len(own) - 1), own)}, and so on. Such a "
        f"{teller.point('row of bits', cells)} is called a {term('bit vector')}, and the paper names this one "
        f"{B}{namesake}. Together, {S} and {B} replace the phrase trie, in "
        f"{sizes.part_bits(it.words, Built.ARRAYS)['arrays']:,} bits.",
        own,
    )


class _Counts(_Arrays):
    """The same, with C below. ``firsts`` are the cells of S that it replaces."""

    def __init__(self, teller: Teller, words: WordSet) -> None:
        super().__init__(teller, words)
        dropped = record(words, "drop-first")
        self.events = [event for event in dropped.stages["linearize"] if isinstance(event, steps.CountWritten)]
        self.C = counts_row(teller, self.panel, self.arrays.B.bottom, dropped)
        self.firsts = [self.arrays.S[span.start] for span in self.arrays.spans]
        self.arrays.reveal()

    def write(self, event: steps.CountWritten) -> tuple[str, list[int]]:
        """Write a phrase's bits, and return them in words and as shapes."""
        one, *zeros = self.C.reveal(event.position, event.position + event.count + 1)
        earlier_strings = event.position - event.phrase  # Of the bits before this 1, one for each phrase is a 1.
        sources = self.firsts[earlier_strings : earlier_strings + event.count]
        for zero, source in zip(zeros, sources, strict=True):
            self.teller.merge(zero, source)
        starts = counted(event.count, "parse") if event.count else "no parse"
        bits = _unary(event.count) if event.count <= LISTED else f"a 1 and {event.count} zeros"
        text = f"{self.run.chip(event.phrase)} starts {starts}, so it gets {self.teller.point(bits, [one, *zeros])}"
        return text, [*sources, *zeros, one]


def drop_first(words: WordSet) -> Story | None:
    seconds = [parse[1] for parse in sorted(record(words).result.parses) if len(parse) > 1]
    if seconds == sorted(seconds):
        return None
    it = _Counts(Teller("Counting the first phrases", "arrays", Built.ARRAYS, COLUMNS), words)
    _first_phrases_are_sorted(it)
    _counts_as_bits(it)
    _first_phrases_leave(it)
    _why_not_the_second_phrases(it, seconds)
    return it.teller.story()


def _first_phrases_are_sorted(it: _Counts) -> None:
    teller, in_rows = it.teller, [row[0] for row in it.rows]
    teller.tell(
        f"{S} can be shorter still. Read {teller.point('the first phrase', [*it.firsts, *in_rows])} of each parse: "
        f"{_listed(it.run, [parse[0] for parse in it.parses])}. They are in alphabetical order, so we only need to "
        "know how often each occurs.",
        [*reversed(in_rows), *reversed(it.firsts)],
    )


def _counts_as_bits(it: _Counts) -> None:
    (first, first_shapes), (second, second_shapes) = map(it.write, it.events[:2])
    it.teller.tell(
        "Write the counts as bits: for each phrase a 1, followed by a 0 for each parse that starts with it. "
        f"Phrase {first}. Phrase {second}.",
        [*first_shapes, *second_shapes],
    )
    for event in it.events[2:]:
        it.write(event)
    it.teller.tell(
        f"Go on through all the phrases. This is {it.teller.point('the bit vector', it.C.cells)} {C}. It has one 1 "
        "for each phrase, and one 0 for each string.",
        context=it.C.cells[:1],
    )


def _first_phrases_leave(it: _Counts) -> None:
    teller, rest = it.teller, sorted(set(it.arrays.S) - set(it.firsts))
    teller.change(it.firsts, look="hidden")
    teller.fall(it.firsts)
    teller.built = Built.FIRST_DROPPED
    teller.tell(
        f"Now the first phrases can leave {S}, which shrinks from {len(it.arrays.S)} entries to "
        f"{teller.point(str(len(rest)), rest)}. {B} stays as it is, so each 1 there now stands for a removed phrase, "
        f"and each 0 for an entry of {S}. The gaps that you see in {S} are not stored.",
        context=rest[:1],
    )


def _why_not_the_second_phrases(it: _Counts, seconds: list[int]) -> None:
    teller, having_one = it.teller, [number for number, parse in enumerate(it.parses) if len(parse) > 1]
    in_rows = [it.rows[number][1] for number in having_one]
    in_s = [it.arrays.S[it.arrays.spans[number]][1] for number in having_one]
    teller.ask(
        f"Your turn. Why can we not replace {teller.point('the second phrases', in_rows)} by counts in the same way?",
        "Down the list, they are not in order.",
        [
            Choice(
                "Some parses have no second phrase.",
                f"That is no obstacle: {B} already tells which parses have one.",
            ),
            Choice(
                "Their counts would take too many bits.",
                f"They would take no more bits than {C} does. Ask what the counts would fail to tell.",
            ),
        ],
        in_rows[::-1],
    )
    teller.tell(
        f"Read them from the top: {_listed(it.run, seconds)}. Counts would say how often each occurs, but not which "
        "string has which. Only for phrases in sorted order do the counts tell that too.",
        [*reversed(in_rows), *in_s],
    )
