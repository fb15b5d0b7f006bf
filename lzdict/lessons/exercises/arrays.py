"""Exercises on the linearized phrase trie: rank, select, writing C, the binary search and decoding an ID."""

import re
from collections.abc import Iterator
from itertools import zip_longest

from lzdict.lessons.exercises.model import Exercise, Fact, Given, Place, Unreadable, listed, read_number, spelled
from lzdict.lessons.exercises.parsing import written_reparse
from lzdict.reference import steps
from lzdict.reference.bits import BitVector
from lzdict.scenes import sentences as marks
from lzdict.scenes.recording import record
from lzdict.scenes.word_set import WordSet, as_word, is_text
from lzdict.scenes.wording import counted, cut, in_quotes, ordinal, phrase_name, quote, with_bit

DROP_FIRST = "drop-first"
S, B, C = map(marks.vector, "SBC")


def _vector_given(vector: BitVector) -> Given:
    return Given(vector.name, str(vector), range(len(vector)))


def _alphabet_given(words: WordSet) -> Given:
    phrases = record(words).result.phrases
    return Given("Phrases and their names", listed(phrases), [phrase_name(i) for i in range(len(phrases))])


def _parses_given(words: WordSet) -> Given:
    run = record(words)
    return Given("Parses, by ID", [run.name(parse) for parse in sorted(run.result.parses)], range(len(run.result)))


def _alphabet_facts(words: WordSet) -> set[Fact]:
    phrases = listed(record(words).result.phrases)
    return {("phrases in use", *phrases), *(("phrase", number, phrase) for number, phrase in enumerate(phrases))}


def _parses_facts(words: WordSet) -> set[Fact]:
    """The parses are given by their phrases' names, but another question may have the list of those."""
    strings = {("string", number, string) for number, string in enumerate(listed(record(words).result))}
    return {*strings, *(("cuts", parse) for parse in written_reparse(words))}


def _access_steps(words: WordSet) -> Iterator[tuple[steps.Step, Place]]:
    """Yield the steps of accessing each ID in turn, with first phrases dropped."""
    result = record(words, DROP_FIRST).result
    for number in range(len(result)):
        events: list[steps.Step] = []
        result.access(number, events.append)
        for event in events:
            yield event, Place("queries", words, event, {"op": "access", "id": number, "layout": DROP_FIRST})


class _OnVector(Exercise):
    """A question about one bit vector, which is all that is given."""

    def __init__(self, vector: str, place: Place, answer: int) -> None:
        self.words, self.place, self.answer = place.words, place, str(answer)
        self.vector = record(self.words, DROP_FIRST).result.linear.vectors[vector]

    def givens(self) -> list[Given]:
        return [_vector_given(self.vector)]

    def facts_stated(self) -> set[Fact]:
        return {("bits", str(self.vector))}


class Rank(_OnVector):
    title = "Compute a rank"
    hint = "The rank"

    def __init__(self, event: steps.Ranked, place: Place) -> None:
        super().__init__(event.vector, place, event.count)
        self.event = event
        self.marked_question = f"What is {with_bit('rank', event.bit)}({marks.vector(event.vector)}, {event.position})?"
        self.marked_solution = f"Count the {event.bit}s in positions 0 to {event.position}: that gives {event.count}."

    @classmethod
    def every(cls, words: WordSet) -> list[Exercise]:
        return [cls(event, place) for event, place in _access_steps(words) if isinstance(event, steps.Ranked)]

    def facts_stated(self) -> set[Fact]:
        return super().facts_stated() | {("position", str(self.vector), self.event.position)}

    def fault(self, reply: str) -> str:
        number, event = read_number(reply), self.event
        if number == event.count:
            return ""
        if number == event.position + 1 - event.count:
            return f"{number} is the number of {1 - event.bit}s there."
        amount = "few" if number < event.count else "many"
        return (
            f"{number} is too {amount}. Count the {event.bit}s from position 0, and include position {event.position}."
        )


class Select(_OnVector):
    title = "Compute a select"
    hint = "The position"

    def __init__(self, event: steps.Selected, place: Place) -> None:
        super().__init__(event.vector, place, event.position)
        self.event = event
        self.marked_question = f"What is {with_bit('select', event.bit)}({marks.vector(event.vector)}, {event.k})?"
        self.marked_solution = (
            f"The {ordinal(event.k)} {event.bit} of {marks.vector(event.vector)} is at position {event.position}."
        )

    @classmethod
    def every(cls, words: WordSet) -> list[Exercise]:
        found = {event: cls(event, place) for event, place in _access_steps(words) if isinstance(event, steps.Selected)}
        return [exercise for event, exercise in found.items() if event.position < len(exercise.vector)]

    def facts_asked(self) -> set[Fact]:
        return {("position", str(self.vector), self.event.position)}

    def fault(self, reply: str) -> str:
        position, bit = read_number(reply), self.event.bit
        if position == self.event.position:
            return ""
        if position >= len(self.vector):
            return f"The last position is {len(self.vector) - 1}."
        if self.vector.bits[position] != bit:
            return f"Position {position} holds a {1 - bit}. Positions count from 0."
        return f"Position {position} holds the {ordinal(self.vector.rank(bit, position))} {bit}."


class WriteC(Exercise):
    title = "Write C"
    hint = "The bits of C"

    def __init__(self, words: WordSet) -> None:
        run = record(words, DROP_FIRST)
        self.words = words
        self.counts = [event for event in run.stages["linearize"] if isinstance(event, steps.CountWritten)]
        self.place = Place("bits", words, self.counts[-1], {"layout": DROP_FIRST})
        self.answer = str(run.result.linear.vectors["C"])
        self.groups = re.findall("10*", self.answer)
        self.marked_question = (
            f"The phrases run from {run.chip(0)} to {run.chip(len(self.groups) - 1)}. Write the bit vector {C}, which "
            "stands in for the first phrase of each parse."
        )
        self.marked_solution = (
            f"Each phrase gets a 1, then a 0 per string that starts with it: {' '.join(self.groups)}."
        )

    @classmethod
    def every(cls, words: WordSet) -> list[Exercise]:
        return [cls(words)] if any(words.words) else []

    def givens(self) -> list[Given]:
        return [_alphabet_given(self.words), _parses_given(self.words)]

    def facts_asked(self) -> set[Fact]:
        return {("bits", self.answer)}

    def facts_stated(self) -> set[Fact]:
        return _alphabet_facts(self.words) | _parses_facts(self.words)

    def fault(self, reply: str) -> str:
        bits = "".join(reply.split())
        if not re.fullmatch("[01]+", bits):
            raise Unreadable("Type 0s and 1s. Spaces between them are fine.")
        for event, given, right in zip_longest(self.counts, re.findall("^0+|10*", bits), self.groups):
            if event is None:
                return f"There are only {counted(len(self.groups), 'phrase')}, so C has no more 1s than that."
            if given != right:
                name = phrase_name(event.phrase)
                return f"The part of C for phrase {name} is not right. Count the parses that start with {name}."
        return ""


class NextProbe(Exercise):
    title = "Name the next probe"
    hint = "The ID that is probed"

    def __init__(self, words: WordSet, word: int, earlier: list[steps.ParseCompared], probe: steps.ParseRead) -> None:
        self.run = run = record(words)
        self.words, self.earlier = words, earlier
        self.place = Place("queries", words, probe, {"q": as_word(run.result.words[word]), "layout": "plain"})
        self.low, self.high, self.answer = earlier[-1].low, earlier[-1].high, str(probe.id)
        self.forced = self.high - self.low == 1
        probed = ", then ".join(f"ID {event.id}" for event in earlier)
        self.marked_question = (
            f"The binary search for the parse {run.chips(run.result.parses[word])} has probed {probed}. "
            "Which ID is next? Of two middle ones it takes the lower."
        )
        side = "after" if earlier[-1].order > 0 else "before"
        left = f"only ID {self.low}" if self.forced else f"IDs {self.low} to {self.high - 1}"
        self.marked_solution = (
            f"The parse comes {side} that of ID {earlier[-1].id}, which leaves {left}. The next probe is {probe.id}."
        )

    @classmethod
    def every(cls, words: WordSet) -> list[Exercise]:
        result, found = record(words).result, list[Exercise]()
        for index, word in enumerate(result.words):
            events: list[steps.Step] = []
            if is_text(as_word(word)):  # A link cannot name any other query.
                result.lookup(word, events.append)
            compared = [event for event in events if isinstance(event, steps.ParseCompared)]
            probes = [event for event in events if isinstance(event, steps.ParseRead)]
            found += [cls(words, index, compared[:done], probes[done]) for done in range(1, len(probes))]
        return found

    def givens(self) -> list[Given]:
        return [_parses_given(self.words)]

    def facts_stated(self) -> set[Fact]:
        return _parses_facts(self.words)

    def fault(self, reply: str) -> str:
        number = read_number(reply)
        if number == int(self.answer):
            return ""
        if self.low <= number < self.high:
            return f"ID {number} is still possible, but the search goes to the middle."
        return f"ID {number} is ruled out already. Does the sought parse come before or after the last probe's?"


class Decode(Exercise):
    title = "Decode an ID"
    hint = "The string"

    def __init__(self, event: steps.ParseRead, place: Place) -> None:
        run = record(place.words, DROP_FIRST)
        self.words, self.result, self.place, self.event = place.words, run.result, place, event
        self.word, self.parse = run.result.access(event.id), event.parse
        self.answer, self.easy = spelled(self.word), len(event.parse) == 1
        self.marked_question = f"First phrases are dropped in this layout. Which string has ID {event.id}?"
        first, others = event.parse[0], event.parse[1:]
        rest = f"{B} and {S} give the rest, {run.chips(others)}" if others else f"{B} shows that it is alone"
        self.marked_solution = (
            f"In {C}, the string's 0 follows the 1 of phrase {run.chip(first)}; {rest}. That spells "
            f"{cut(run.result.phrases[phrase] for phrase in event.parse)}, which is {quote(self.word)}."
        )

    @classmethod
    def every(cls, words: WordSet) -> list[Exercise]:
        return [cls(event, place) for event, place in _access_steps(words) if isinstance(event, steps.ParseRead)]

    def givens(self) -> list[Given]:
        linear = self.result.linear
        stored = Given("S", [phrase_name(phrase) for phrase in linear.S], range(len(linear.S)))
        empty = [Given("Has ID 0 and no bits", ["(empty)"])] if linear.has_empty else []
        return [_alphabet_given(self.words), stored, *map(_vector_given, linear.vectors.values()), *empty]

    def facts_asked(self) -> set[Fact]:
        return {("string", self.event.id, self.answer)}

    def facts_stated(self) -> set[Fact]:
        return _alphabet_facts(self.words) | {("bits", str(vector)) for vector in self.result.linear.vectors.values()}

    def fault(self, reply: str) -> str:
        if not reply:
            raise Unreadable("The string has at least one phrase.")
        if reply.strip() == self.answer or reply == as_word(self.word):
            return ""
        others, first = listed(self.result), spelled(self.result.phrases[self.parse[0]])
        known = f"{in_quotes(reply.strip())} has ID {others.index(reply.strip())}. " if reply.strip() in others else ""
        if not reply.strip().startswith(first):
            return f"{known}Start with C: each string has a 0 there, after the 1 of its first phrase."
        return f"{known}The start is right. The vector B says how many phrases follow; S lacks all first ones."
