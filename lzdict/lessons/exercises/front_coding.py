"""The exercise on front coding: read one phrase out of its bucket."""

from lzdict.lessons.exercises.model import Exercise, Fact, Given, Place, Unreadable, spelled
from lzdict.reference import steps
from lzdict.scenes.recording import record
from lzdict.scenes.word_set import WordSet
from lzdict.scenes.wording import counted, phrase_name, quote


class ReadEntry(Exercise):
    title = "Read a front-coded phrase"
    hint = "The phrase"

    def __init__(self, words: WordSet, event: steps.PhraseCoded) -> None:
        result = record(words).result
        self.words, self.event, self.place = words, event, Place("storage", words, event)
        self.numbers = range(event.phrase - event.phrase % result.front_coded.bucket_size, event.phrase + 1)
        self.entries = [result.front_coded.entries[number] for number in self.numbers]
        self.phrases = [result.phrases[number] for number in self.numbers]
        self.answer, self.easy = spelled(self.phrases[-1]), len(self.numbers) == 2
        self.marked_question = (
            "Each entry of this bucket says how many letters it shares with the phrase above, and then has the rest. "
            f"What is phrase {phrase_name(event.phrase)}?"
        )
        self.marked_solution = (
            f"The phrase above is {quote(self.phrases[-2])}. Keep {counted(event.shared, 'letter')} of it and add "
            f"{quote(event.rest)}, which gives {quote(self.phrases[-1])}."
        )

    @classmethod
    def every(cls, words: WordSet) -> list[Exercise]:
        events = record(words).stages["front-coding"]
        return [cls(words, event) for event in events if isinstance(event, steps.PhraseCoded) and event.shared]

    def givens(self) -> list[Given]:
        entries = [f"{shared}, {spelled(rest)}" for shared, rest in self.entries]
        return [Given("Letters shared, and the rest", entries, list(map(phrase_name, self.numbers)))]

    def facts_asked(self) -> set[Fact]:
        return {("phrase", self.event.phrase, self.answer)}

    def fault(self, reply: str) -> str:
        if not (reply := reply.strip()):
            raise Unreadable("The phrase has at least one letter.")
        if reply == self.answer:
            return ""
        if not reply.endswith(spelled(self.event.rest)):
            return "A phrase ends with the letters of its own entry. The shared ones come before them."
        return (
            "The end is right. Work down from the top: the shared letters are the first ones of the whole phrase above."
        )
