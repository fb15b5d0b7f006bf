"""Practice: for each topic an endless run of questions, in the form that the workbook asks them."""

import hashlib
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from lzdict.lessons.exercises.kinds import CLOSED_KINDS, KINDS, MOST_WORDS, draw, in_teaching_order, is_about
from lzdict.lessons.exercises.model import Exercise
from lzdict.lessons.exercises.questions import question_data, verdict_on
from lzdict.lessons.messages import Handlers, PracticeQuestion, PracticeReply
from lzdict.scenes.examples import DEFAULT_WORDS
from lzdict.scenes.word_set import WordSet

RIGHT_TO_FINISH = 2
"""So many questions of a topic must be right at the first try. One is enough for an open question."""

Json = dict[str, Any]


@dataclass(frozen=True)
class Practice:
    """A run starts with every question about the ``words``, and goes on with generated words.

    With a ``seed``, all its questions are drawn instead: from the words if there are any, and else from generated ones.
    """

    words: WordSet | None
    seed: int | None = None

    def data(self, start: str) -> Json:
        """Each topic brings its first question if that is quick to make. The others are asked for."""
        ready = KINDS if self == Practice(DEFAULT_WORDS) else [start]
        items = [
            {
                "name": kind,
                "title": KINDS[kind].title,
                "isOpen": kind not in CLOSED_KINDS,
                "needed": RIGHT_TO_FINISH if kind in CLOSED_KINDS else 1,
                "first": _first_question(self, kind) if kind in ready else None,
            }
            for kind in in_teaching_order()
        ]
        return {"kind": "practice", "items": items, "start": start}

    def handlers(self) -> Handlers:
        def question(request: PracticeQuestion) -> Json:
            return self.question_data(request["topic"], request["number"])

        def verdict(request: PracticeReply) -> Json:
            return verdict_on(self.question(request["topic"], request["number"])[0], request)

        return {"practice-question": question, "practice-reply": verdict}

    def question_data(self, kind: str, number: int) -> Json:
        exercise, note = self.question(kind, number)
        return question_data(exercise) | {"note": note, "id": _identity(exercise)}

    def question(self, kind: str, number: int) -> tuple[Exercise, str]:
        """Return a question, and a note on which words it is about."""
        if kind not in CLOSED_KINDS:
            return draw(kind, self.seed or 1), "There are many answers. The algorithm runs on yours."
        if self.seed is not None:
            exercise = draw(kind, self.seed + number, self.words)
            return exercise, _about_drawn(exercise, self.words)
        own = _every(kind, self.words) if self.words is not None else []
        if number < len(own):
            return own[number], f"Question {number + 1} of {len(own)} on the chosen words"
        why = "That was all on the chosen words." if own else "The chosen words raise no such question."
        return draw(kind, number - len(own) + 1), f"{why} These are generated ones."


@lru_cache(maxsize=64)
def _first_question(practice: Practice, kind: str) -> Json:
    return practice.question_data(kind, 0)


@lru_cache(maxsize=32)
def _every(kind: str, words: WordSet) -> list[Exercise]:
    return list(KINDS[kind].every(words))


def _identity(exercise: Exercise) -> str:
    """Return a short name by which a browser remembers that it has asked this question."""
    asked = repr((exercise.question, exercise.givens()))
    return hashlib.sha256(asked.encode()).hexdigest()[:10]


def _about_drawn(exercise: Exercise, words: WordSet | None) -> str:
    if words is None:
        return "These are generated words."
    if not is_about(exercise, words):
        return "The chosen words raise no such question. These are generated ones."
    if len(words.words) > MOST_WORDS:
        return f"To keep it short, this is about {MOST_WORDS} neighbours among the chosen words."
    return ""
