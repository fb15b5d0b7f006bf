"""What is pressed on a drawing reaches the exercise as the reply that it looks like."""

import json

import pytest

from lzdict.lessons.exercises.boards import board_of
from lzdict.lessons.exercises.kinds import CLOSED_KINDS, KINDS, draw
from lzdict.lessons.exercises.questions import question_data, quiz_answers
from lzdict.scenes.examples import EXAMPLES
from lzdict.scenes.word_set import WordSet
from tests.lessons.answers import right_picks

AWKWARD = ("<img src=x>", 'a"b\\', "**x**", " ", "", "a|b", "a b a b", "naïve", "日本", "שלום", "\0\t", "\udcff\udcfe")
OPEN_KINDS = [kind for kind in KINDS if kind not in CLOSED_KINDS]


@pytest.mark.parametrize("kind", CLOSED_KINDS)
@pytest.mark.parametrize("words", [WordSet(AWKWARD), WordSet(AWKWARD[:-1]), WordSet(EXAMPLES["pruning"].words)])
def test_a_board_asks_without_telling_and_its_answer_is_judged_right(kind, words):
    exercises = KINDS[kind].every(words)
    assert exercises
    for number, exercise in enumerate(exercises):
        assert exercise.judge(exercise.answer).right
        board = board_of(exercise)
        asking, answering = board.scene.steps
        assert (asking.sentence, answering.sentence) == (exercise.question, exercise.solution)
        assert not asking.lit
        assert [shape.note for shape in board.scene.shapes if shape.note] == [
            label for _, label, _ in sorted(board.targets)
        ]
        assert quiz_answers(exercises)({"question": number, "picks": right_picks(exercise)})["status"] == "right"


@pytest.mark.parametrize("kind", CLOSED_KINDS)
def test_any_other_press_gets_a_hint_and_not_the_solution(kind):
    exercise = draw(kind, 3)
    board, right = board_of(exercise), right_picks(exercise)
    for index in range(len(board.targets)):
        flipped = [state ^ (target == index) for target, state in enumerate(right)]
        picks = {"one": [index], "each": flipped, "sequence": [*right, index]}[board.form]
        verdict = quiz_answers([exercise])({"question": 0, "picks": picks})
        assert (verdict["status"] == "right") == (picks == right)
        assert picks == right or (verdict["text"] and exercise.solution not in verdict["text"])


@pytest.mark.parametrize("kind", ["cut", "reparse", "rank", "select", "probe"])
def test_prepared_verdicts_are_those_that_python_gives_when_asked(kind):
    exercise = draw(kind, 2)
    verdicts = json.loads(json.dumps(question_data(exercise)))["verdicts"]
    assert [verdict["status"] for verdict in verdicts.values()].count("right") == 1
    for key, verdict in verdicts.items():
        assert quiz_answers([exercise])({"question": 0, "picks": list(map(int, key.split(",")))}) == verdict


@pytest.mark.parametrize("kind", OPEN_KINDS)
def test_an_open_question_starts_unsolved_and_redraws_the_words_that_it_is_given(kind):
    exercise = draw(kind, 0)
    answer, question = quiz_answers([exercise]), question_data(exercise)
    for text, status in [(None, "wrong"), (exercise.answer, "right"), ("<b> 日本 " + "x" * 40, None)]:
        if text:
            question = answer({"question": 0, "text": text})["question"]
            assert question["typing"]["words"] == sorted(text.split())
        words = question["typing"]["words"]
        untouched = answer({"question": 0, "picks": [0] * len(question["targets"]), "words": words})
        assert untouched["question"]["typing"]["words"] == words
        assert status in (None, untouched["status"])
    assert answer({"question": 0, "text": "a" * 2001})["status"] == "unreadable"
