"""Exercises in the form that the player asks them, and the answers to what it sends back.

The browser only collects picks. It looks their verdict up in the question's ``verdicts``, or else asks for it.
"""

from collections.abc import Iterable
from dataclasses import replace
from itertools import product
from math import prod
from typing import Any

from lzdict._errors import InputError
from lzdict.lessons.exercises.boards import board_of
from lzdict.lessons.exercises.boards.model import Board, Picks
from lzdict.lessons.exercises.boards.words import words_board
from lzdict.lessons.exercises.challenges import Challenge
from lzdict.lessons.exercises.model import Exercise, Unreadable
from lzdict.lessons.messages import Picked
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


def verdict_on(exercise: Exercise, request: Picked) -> Json:
    """Judge a request's ``picks``, or for an open question its ``text``."""
    if isinstance(exercise, Challenge):
        return _open_verdict(exercise, request)
    return _verdict(exercise, _reply_in(exercise, request))


def question_without_key(exercise: Exercise, saved: str | None = None) -> Json:
    """Return a question for homework. An open one shows the words of its ``saved`` reply."""
    if not isinstance(exercise, Challenge):
        board = board_of(exercise)
        asking = replace(board.scene, steps=board.scene.steps[:1])
        return _board_data(replace(board, scene=asking)) | {"verdicts": {}}
    try:
        words = exercise.judge(saved or "").place.words
    except (Unreadable, InputError):
        words = exercise.start
    data = _open_data(exercise, words)
    return data | {"typing": data["typing"] | {"example": ""}}


def reply_without_verdict(exercise: Exercise, request: Picked) -> Json:
    """Return a request as the reply to hand in. Only one that cannot be judged at all gets a remark."""
    reply = _reply_in(exercise, request)
    if (verdict := _verdict(exercise, reply))["status"] == "unreadable":
        return verdict
    redrawn = {"question": question_without_key(exercise, reply)} if isinstance(exercise, Challenge) else {}
    return {"status": "saved", "text": "You can still change it.", "reply": reply} | redrawn


def _reply_in(exercise: Exercise, request: Picked) -> str:
    """For an open question, that is the typed words, or those of the grid that showed ``words``."""
    if not isinstance(exercise, Challenge):
        return board_of(exercise).reply(request["picks"])
    if "text" in request:
        return str(request["text"])
    return words_board(exercise, WordSet(tuple(request["words"]))).reply(request["picks"])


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


def _open_verdict(exercise: Challenge, request: Picked) -> Json:
    """The verdict brings a board of the new words."""
    try:
        right, reason, place = exercise.judge(_reply_in(exercise, request))
    except Unreadable as error:
        return {"status": "unreadable", "text": str(error)}
    question = _open_data(exercise, place.words) | {"link": place.link}
    return {"status": "right" if right else "wrong", "text": reason, "question": question}
