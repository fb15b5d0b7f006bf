"""Exercises in the form that the player asks them, and Python's side of its ``ask`` channel.

The browser only collects picks. It looks their verdict up in the question's ``verdicts``, or else asks for it.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import product
from math import prod
from typing import Any

from lzdict.lessons.exercises.boards import board_of
from lzdict.lessons.exercises.boards.model import Board, Picks
from lzdict.lessons.exercises.boards.words import words_board
from lzdict.lessons.exercises.challenges import Challenge
from lzdict.lessons.exercises.model import Exercise, Unreadable
from lzdict.player import scene_data
from lzdict.scenes.word_set import WordSet

MOST_PREPARED = 128
"""A question with up to so many possible replies brings all their verdicts, and needs no Python."""

Json = dict[str, Any]


def question_data(exercise: Exercise) -> Json:
    if isinstance(exercise, Challenge):
        return _open_data(exercise, exercise.start)
    board = board_of(exercise)
    verdicts = {",".join(map(str, picks)): _verdict(exercise, board.reply(picks)) for picks in possible_picks(board)}
    return _board_data(board) | {"verdicts": verdicts, "link": exercise.place.link}


def possible_picks(board: Board) -> Iterable[Picks]:
    """Return all that a learner can pick, or nothing if that is too much to prepare."""
    if board.form == "one":
        return [[index] for index in range(len(board.targets))]
    counts = [len(target.states) for target in board.targets]
    return list(product(*map(range, counts))) if board.form == "each" and prod(counts) <= MOST_PREPARED else []


def quiz_data(exercises: Sequence[Exercise]) -> Json:
    """Return the first question and the number of them. ``quiz_answers`` has the others."""
    return {"kind": "quiz", "count": len(exercises), "first": question_data(exercises[0])}


def quiz_answers(exercises: Sequence[Exercise]) -> Callable[[Mapping[str, Any]], Json]:
    """Return what answers a request, which has the ``question``'s number, and perhaps ``picks`` or ``text``."""

    def answer(request: Mapping[str, Any]) -> Json:
        exercise = exercises[request["question"]]
        if isinstance(exercise, Challenge):
            return _open_verdict(exercise, request)
        if "picks" in request:
            return _verdict(exercise, board_of(exercise).reply(request["picks"]))
        return question_data(exercise)

    return answer


def _board_data(board: Board) -> Json:
    targets = [
        {"shape": shape, "label": label, "states": [state._asdict() for state in states]}
        for shape, label, states in board.targets
    ]
    data = {"form": board.form, "instruction": board.instruction, "targets": targets, "slots": board.slots}
    return data | {"scene": scene_data(board.scene)}


def _verdict(exercise: Exercise, reply: str) -> Json:
    """A wrong reply gets only a hint. The solution is the board's last step."""
    try:
        fault = exercise.fault(reply)
    except Unreadable as error:
        return {"status": "unreadable", "text": str(error)}
    return {"status": "wrong" if fault else "right", "text": fault}


def _open_data(exercise: Challenge, words: WordSet) -> Json:
    typing = {"label": exercise.hint, "words": sorted(words.words), "example": exercise.answer}
    return _board_data(words_board(exercise, words)) | {"verdicts": {}, "typing": typing}


def _open_verdict(exercise: Challenge, request: Mapping[str, Any]) -> Json:
    """Judge typed words, or those of the grid that showed ``words``. The verdict brings a board of the new ones."""
    reply = request.get("text")
    if reply is None:
        reply = words_board(exercise, WordSet(tuple(request["words"]))).reply(request["picks"])
    try:
        right, reason, place = exercise.judge(reply)
    except Unreadable as error:
        return {"status": "unreadable", "text": str(error)}
    question = _open_data(exercise, place.words) | {"link": place.link}
    return {"status": "right" if right else "wrong", "text": reason, "question": question}
