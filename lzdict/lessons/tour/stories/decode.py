"""An access through C, B and S: one worked through, and one for the reader in another dictionary."""

from lzdict.lessons.tour.sizes import Built
from lzdict.lessons.tour.stories.examples import told_ids
from lzdict.lessons.tour.stories.pictures import bit_row, counts_row, phrase_row
from lzdict.lessons.tour.stories.rank_select import Counting
from lzdict.lessons.tour.story import Choice, Story, Teller
from lzdict.scenes.drawings import PITCH, ROW, grid_place, row_label, vector_label
from lzdict.scenes.model import Scene
from lzdict.scenes.recording import Recording, record
from lzdict.scenes.sentences import vector
from lzdict.scenes.stages import scene_for
from lzdict.scenes.word_set import WordSet
from lzdict.scenes.wording import isolated, ordinal, phrase_name, primed_names, shown

S, B, C = map(vector, "SBC")
PRACTICE, PRACTICE_ID = WordSet(("no", "noon", "not", "onto", "toot")), 4
_NUMBERS = ("no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine")


def _in_words(count: int, one: str, many: str = "") -> str:
    """Spell a small count out, since a digit here would look like a bit."""
    return f"{_NUMBERS[count] if count < len(_NUMBERS) else count} {one if count == 1 else many or one + 's'}"


class _Decoding:
    """The phrases beside the three arrays, and where one ID's parse is in them."""

    def __init__(self, title: str, run: Recording, number: int) -> None:
        self.run, self.number, self.parse = run, number, sorted(run.result.parses)[number]
        self.teller = teller = Teller(title, "arrays", Built.FIRST_DROPPED, columns=(1, 3.4))
        linear, panel = run.result.linear, teller.panel("The phrases")
        self.phrases = [
            [
                teller.box(
                    panel, 0, phrase * ROW, phrase_name(phrase), hue=run.phrase_hue(phrase), **run.pointing(phrase)
                ),
                teller.text(panel, 22, phrase * ROW, isolated(shown(text)), anchor="start"),
            ]
            for phrase, text in enumerate(run.result.phrases)
        ]
        panel = teller.panel("The arrays", column=1)
        self.C = counts_row(teller, panel, 0, run)
        self.B = bit_row(teller, panel, self.C.bottom + 14, linear.vectors["B"], 76)
        top = self.B.bottom - 6
        self.S = phrase_row(teller, panel, run, linear.S, top, ROW)
        vector_label(teller, panel, top, "S")
        self.C.reveal()
        self.B.reveal()
        teller.change(self.S, look="plain")
        y = top + grid_place(len(self.S) - 1, ROW)[1] + 2 * ROW
        row_label(teller, panel, y, f"ID {number}", look="strong")
        self.result = [
            teller.box(panel, k * PITCH, y, phrase_name(phrase), look="hidden", hue=run.phrase_hue(phrase))
            for k, phrase in enumerate(self.parse)
        ]
        self.nth = ordinal(number + 1)
        self.in_c, self.in_b = Counting(teller, self.C, above=42), Counting(teller, self.B)
        self.zero, self.one = self.C.vector.select(0, number + 1), self.B.vector.select(1, number + 1)
        self.skipped = self.B.vector.rank(0, self.one)
        self.own_bits = self.B.cells[self.one : self.one + len(self.parse)]
        self.own_entries = self.S[self.skipped : self.skipped + len(self.parse) - 1]

    def spelled(self, parse: tuple[int, ...]) -> str:
        phrases = self.run.result.phrases
        return self.teller.cite(phrases[0][:0].join(phrases[phrase] for phrase in parse))


def _told_id(run: Recording) -> int | None:
    """Prefer a long parse after another of several phrases, whose two counts in C differ."""
    parses, few = sorted(run.result.parses), told_ids(run)
    return max(
        few, key=lambda number: (parses[number][0] != number, number != few[0], len(parses[number])), default=None
    )


def story(words: WordSet) -> Story | None:
    run = record(words, "drop-first")
    if (number := _told_id(run)) is None:
        return None
    it = _Decoding("Reading one string back", run, number)
    _all_that_is_stored(it)
    _the_first_phrase(it)
    _the_later_phrases(it)
    _a_shorter_search(it)
    return it.teller.story()


def _all_that_is_stored(it: _Decoding) -> None:
    teller, number, nth = it.teller, it.number, it.nth
    teller.tell(
        f"This is all that we now store of the parses: {teller.point('the counts', it.C.cells)} {C}, "
        f"{teller.point('the starts', it.B.cells)} {B}, and {teller.point('the later phrases', it.S)} {S}, without "
        f"gaps. Is it enough to get a string back? Let us try ID {number}, which is the {nth} string.",
        context=it.C.cells[:1],
    )


def _the_first_phrase(it: _Decoding) -> None:
    teller, nth, first, in_c = it.teller, it.nth, it.parse[0], it.in_c
    lit = in_c.count(0, it.zero)
    teller.tell(
        f"Which phrase does the {nth} string start with? Each string has "
        f"one 0 in {C}, so select {teller.point(f'the {nth} 0', lit)}.",
        [it.C.cells[it.zero]],
    )

    lit = in_c.count(1, it.zero)
    teller.change(it.result[0], look="plain")
    teller.travel(it.result[0], it.phrases[first][0])
    teller.tell(
        f"Each phrase has one 1 in {C}, and a string's 0 comes after the 1 of its first phrase. So use rank to count "
        f"{teller.point('the 1s before this 0', lit)}: there are {first + 1}. The {ordinal(first + 1)} phrase is "
        f"{it.run.chip(first)}.",
        [*it.phrases[first], it.result[0], it.C.cells[it.zero]],
    )


def _the_later_phrases(it: _Decoding) -> None:
    teller, run, nth, in_b = it.teller, it.run, it.nth, it.in_b
    it.in_c.clear()
    lit = in_b.count(1, it.one)
    teller.tell(
        f"How many phrases follow? Each string has one 1 in {B}, so select {teller.point(f'the {nth} 1', lit)}. It is "
        f"followed by {teller.point(_in_words(len(it.own_entries), 'zero'), it.own_bits[1:])}, so the string has "
        f"{_in_words(len(it.own_entries), 'more phrase')} in {S}.",
        it.own_bits,
    )

    lit = in_b.count(0, it.one)
    teller.change(it.result, look="plain")
    for cell, source in zip(it.result[1:], it.own_entries, strict=True):
        teller.travel(cell, source)
    teller.tell(
        f"Where in {S} are they? Each 0 in {B} stands for one entry of {S}, so count "
        f"{teller.point('the 0s before our 1', lit)}, and skip that many: "
        f"{_in_words(it.skipped, 'entry', 'entries')}. Next come {run.chips(it.parse[1:])}, so the parse is "
        f"{run.chips(it.parse)}, which spells {it.spelled(it.parse)}.",
        [it.own_bits[0], *it.result, *it.own_entries],
    )


def _a_shorter_search(it: _Decoding) -> None:
    teller, run, first, in_c = it.teller, it.run, it.parse[0], it.in_c
    it.in_b.clear()
    ids = [each for each, parse in enumerate(sorted(run.result.parses)) if parse[0] == first]
    one = it.C.vector.select(1, first + 1)
    earlier = in_c.count(0, one)
    run_of_zeros, which = (
        it.C.cells[one + 1 : one + 1 + len(ids)],
        f"IDs {ids[0]} to {ids[-1]}" if ids[1:] else f"ID {ids[0]}",
    )
    teller.tell(
        f"{C} speeds up a lookup too. For a parse that starts with {run.chip(first)}, select the {ordinal(first + 1)} "
        f"1: {teller.point('the 0s right after it', run_of_zeros)} stand for the only strings that start so. They "
        f"come after {teller.point(_in_words(ids[0], 'other zero'), earlier)}, so the binary search needs to try only "
        f"{which}.",
        [it.C.cells[one], *run_of_zeros],
    )


@primed_names()
def question(words: WordSet) -> Story:
    """The reader has seen every parse of the tour's own words, so this is about others."""
    run = record(PRACTICE, "drop-first")
    it = _Decoding("Reading a string back yourself", run, PRACTICE_ID)
    teller, nth, (first, *rest) = it.teller, ordinal(PRACTICE_ID + 1), it.parse
    wrong = [
        Choice(
            run.chips(sorted(run.result.parses)[PRACTICE_ID - 1]),
            f"That is ID {PRACTICE_ID - 1}. IDs start at 0, so you need the {nth} 0 of {C} and the {nth} 1 of {B}.",
        ),
        Choice(
            run.chips((first, *run.result.linear.S[: len(rest)])),
            f"The first phrase is right. But the first entries of {S} belong to earlier strings: count the 0s of {B} "
            "before this string's 1, and skip that many.",
        ),
        Choice(
            run.chips((PRACTICE_ID, *rest)),
            f"The first phrase is not simply the {nth} one. Find the {nth} 0 of {C}, and count the 1s before it.",
        ),
    ]
    question = (
        "Your turn, with a dictionary of other words, whose phrases are called A′, B′ and so on. What is the parse of "
        f"ID {PRACTICE_ID}?"
    )
    teller.ask(question, run.chips(it.parse), wrong)
    teller.change(it.result, look="plain")
    teller.tell(
        f"{teller.point(f'The {nth} 0', [it.C.cells[it.zero]])} of {C} comes after the 1 of {run.chip(first)}. "
        f"{teller.point(f'The {nth} 1', it.own_bits)} of {B} has {_in_words(it.skipped, 'zero')} before it, so skip "
        f"that many entries of {S}, and read one entry for each 0 right after it: {run.chips(tuple(rest))}. The parse "
        f"{run.chips(it.parse)} spells {it.spelled(it.parse)}.",
        [it.C.cells[it.zero], *it.own_bits, *it.own_entries, *it.result],
    )
    return teller.story()


def every_step(words: WordSet) -> Scene:
    number = _told_id(record(words, "drop-first")) or 0
    return scene_for("queries", words, op="access", layout="drop-first", id=number)
