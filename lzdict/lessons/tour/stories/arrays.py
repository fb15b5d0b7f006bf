"""The phrase trie gives way to the arrays S and B, and then the first phrases give way to C."""

from lzdict.lessons.tour import sizes
from lzdict.lessons.tour.sizes import Built
from lzdict.lessons.tour.stories.examples import told_ids
from lzdict.lessons.tour.stories.pictures import PlainArrays, counts_row
from lzdict.lessons.tour.story import Choice, Story, Teller
from lzdict.reference import steps
from lzdict.scenes.recording import record
from lzdict.scenes.sentences import term, vector
from lzdict.scenes.stages.parse_rows import parse_rows
from lzdict.scenes.word_set import WordSet
from lzdict.scenes.wording import counted

S, B, C = map(vector, "SBC")
COLUMNS = (1, 2.3)
LISTED = 8  # first phrases that a text reads out


def _unary(zeros: int) -> str:
    return " ".join("1" + "0" * zeros)


def plain(words: WordSet) -> Story | None:
    run = record(words)
    if not (few := told_ids(run)):
        return None
    teller, parses = Teller("All parses in one array", "parses", Built.TWO_TRIES, COLUMNS), sorted(run.result.parses)
    rows = parse_rows(teller, teller.panel("The parses, by ID"), run)
    arrays = PlainArrays(teller, teller.panel("The arrays", column=1), run)
    teller.tell(
        f"The dictionary works, but it takes {sizes.total_bits(words, Built.TWO_TRIES):,} bits, where the plain list "
        f"takes {sizes.list_bits(words):,}. Nearly all of that is pointers, so we will get rid of them. Start with the "
        f"phrase trie: all that it holds is {teller.point('this sorted list', (row[0] for row in rows))} of parses.",
        context=rows[0],
    )

    teller.part = "arrays"
    arrays.reveal_s()
    for cell, source in zip(arrays.S, (cell for row in rows for cell in row[:-1]), strict=True):
        teller.travel(cell, source)
    teller.tell(
        f"Write the parses one after another into {teller.point('one array', arrays.S)}, called {S}. An entry is "
        f"stored as a number, 0 for {run.chip(0)} and so on, so with {counted(len(run.result.phrases), 'phrase')} it "
        f"takes {counted(sizes.entry_bits(words), 'bit')}. But now we cannot see where one parse ends and the next "
        "begins.",
        context=arrays.S[:1],
    )

    number, span = few[0], arrays.spans[few[0]]
    bits = arrays.B.reveal(0, span.stop)[span]
    teller.tell(
        f"So write a bit under each entry: 1 where a parse starts, and 0 where it goes on. ID {number} has the parse "
        f"{run.chips(parses[number])}, so it gets {teller.point(_unary(len(parses[number]) - 1), bits)}.",
        [*rows[number], *arrays.S[span], *bits],
    )

    teller.built = Built.ARRAYS
    namesake = f", which has nothing to do with the phrase {run.chip(1)}" if len(run.result.phrases) > 1 else ""
    teller.tell(
        f"Such a {teller.point('row of bits', arrays.B.reveal())} is called a {term('bit vector')}. The paper names "
        f"this one {B}{namesake}. Together, {S} and {B} replace the phrase trie, in "
        f"{sizes.part_bits(words, Built.ARRAYS)['arrays']:,} bits.",
        context=arrays.B.cells[:1],
    )
    return teller.story()


def drop_first(words: WordSet) -> Story | None:
    run, dropped = record(words), record(words, "drop-first")
    counts = [event for event in dropped.stages["linearize"] if isinstance(event, steps.CountWritten)]
    parses = sorted(run.result.parses)
    seconds = [parse[1] for parse in parses if len(parse) > 1]
    if seconds == sorted(seconds):
        return None
    teller = Teller("Counting the first phrases", "arrays", Built.ARRAYS, COLUMNS)
    rows = parse_rows(teller, teller.panel("The parses, by ID"), run)
    arrays = PlainArrays(teller, panel := teller.panel("The arrays", column=1), run)
    row_of_c = counts_row(teller, panel, arrays.B.bottom, dropped)
    arrays.reveal()
    firsts = [arrays.S[span.start] for span in arrays.spans]
    listed = ", ".join(run.chip(parse[0]) for parse in parses[:LISTED]) + (", and so on" if parses[LISTED:] else "")
    teller.tell(
        f"{S} can be shorter still. Read {teller.point('the first phrase', [*firsts, *(row[0] for row in rows)])} of "
        f"each parse: {listed}. They are in alphabetical order, so we only need to know how often each occurs.",
        [*(row[0] for row in reversed(rows)), *reversed(firsts)],
    )

    def write(event: steps.CountWritten) -> tuple[str, list[int]]:
        """Write a phrase's bits, and return them in words and as shapes."""
        one, *zeros = row_of_c.reveal(event.position, event.position + event.count + 1)
        sources = firsts[event.position - event.phrase :][: event.count]
        for zero, source in zip(zeros, sources, strict=True):
            teller.merge(zero, source)
        starts = "no parse" if not event.count else counted(event.count, "parse")
        bits = _unary(event.count) if event.count <= LISTED else f"a 1 and {event.count} zeros"
        return f"{run.chip(event.phrase)} starts {starts}, so it gets {teller.point(bits, [one, *zeros])}", [
            *sources,
            *zeros,
            one,
        ]

    (first, first_shapes), (second, second_shapes) = map(write, counts[:2])
    teller.tell(
        "Write the counts as bits: for each phrase a 1, followed by a 0 for each parse that starts with it. "
        f"Phrase {first}. Phrase {second}.",
        [*first_shapes, *second_shapes],
    )
    for event in counts[2:]:
        write(event)
    teller.tell(
        f"Go on through all the phrases. This is {teller.point('the bit vector', row_of_c.cells)} {C}. It has one 1 "
        "for each phrase, and one 0 for each string.",
        context=row_of_c.cells[:1],
    )

    rest = [cell for cell in arrays.S if cell not in set(firsts)]
    teller.change(firsts, look="hidden")
    teller.fall(firsts)
    teller.built = Built.FIRST_DROPPED
    teller.tell(
        f"Now the first phrases can leave {S}, which shrinks from {len(arrays.S)} entries to "
        f"{teller.point(str(len(rest)), rest)}. {B} stays as it is, so each 1 there now stands for a removed phrase, "
        f"and each 0 for an entry of {S}. The gaps that you see in {S} are not stored.",
        context=rest[:1],
    )

    second_cells = [row[1] for row, parse in zip(rows, parses, strict=True) if len(parse) > 1]
    teller.ask(
        f"Your turn. Why can we not replace {teller.point('the second phrases', second_cells)} by counts in the same "
        "way?",
        "Down the list, they are not in order.",
        [
            Choice(
                "Some parses have no second phrase.",
                f"That is true, but no obstacle: {B} already tells which parses have one.",
            ),
            Choice(
                "Their counts would take too many bits.",
                f"They would take no more bits than {C} does. Ask what the counts would fail to tell.",
            ),
        ],
        second_cells[::-1],
    )
    read = ", ".join(map(run.chip, seconds[:LISTED])) + (", and so on" if seconds[LISTED:] else "")
    teller.tell(
        f"Read them from the top: {read}. Counts would say how often each occurs, but not which string has which. Only "
        "for phrases in sorted order do the counts tell that too.",
        [*reversed(second_cells), *(arrays.S[span][1] for span in arrays.spans if arrays.S[span][1:])],
    )
    return teller.story()
