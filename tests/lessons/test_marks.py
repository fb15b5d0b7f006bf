"""The mark that grading gives a task is the verdict that the student saw."""

import json

import pytest

from lzdict.lessons.coding.calls import own_calls
from lzdict.lessons.coding.running import checking
from lzdict.lessons.coding.tasks import TASKS
from lzdict.lessons.homework.assignment import Assignment
from lzdict.lessons.homework.grading import marks_of
from lzdict.lessons.homework.hand_in import read_hand_in
from tests.lessons.hand_ins import checked_code, hand_in_file
from tests.lessons.test_coding import SLIPS, SOLUTION, slipped

NAMES = [f"Student {number}" for number in range(50)]
SEARCH_BY_WORDS = """
def lookup(word, phrases, S, B, C):
    low, high = 0, sum(B)
    while low < high:
        middle = (low + high) // 2
        found = access(middle, phrases, S, B, C)
        if found == word:
            return middle
        low, high = (middle + 1, high) if found < word else (low, middle)
    return -1
"""
WRONG = [
    *((task, slipped(old, new)) for task, old, new, _ in SLIPS),
    ("lookup", SOLUTION + SEARCH_BY_WORDS),
    ("reparse", slipped("stop < len(word) and", "stop < min(len(word), start + 4) and")),
    ("access", "def access(:"),
]


def verdict_and_mark(task, text, student):
    assignment = Assignment("0123abcd", (), (task,))
    code = checked_code(task, text, assignment.seed(student))
    file = json.dumps(hand_in_file(student, assignment, {}, {task: code})).encode()
    return code["passed"], marks_of(read_hand_in(file, assignment), assignment)[f"{task}()"]


@pytest.fixture(autouse=True)
def without_pictures(monkeypatch):
    """Shrinking and drawing a failure change neither the verdict nor the outputs, and would take most of the time."""
    monkeypatch.setattr("lzdict.lessons.coding.running.failures._simplest", lambda code, failure: failure)
    monkeypatch.setattr(checking, "_failed", lambda code, failure: {"passed": False})


@pytest.mark.parametrize("task", TASKS)
def test_a_right_solution_passes_and_gets_the_mark(task):
    assert {verdict_and_mark(task, SOLUTION, name) for name in NAMES} == {(True, True)}


@pytest.mark.parametrize(("task", "text"), WRONG, ids=[f"{task}-{number}" for number, (task, _) in enumerate(WRONG)])
def test_a_wrong_solution_fails_and_gets_no_mark(task, text):
    assert {verdict_and_mark(task, text, name) for name in NAMES} == {(False, False)}


def test_a_solution_that_is_wrong_only_on_one_student_s_inputs_fails_only_for_that_student():
    words = own_calls("first_pass", Assignment("0123abcd", (), ()).seed("Ada"))[-1].arguments[0]
    text = slipped("def first_pass(words):\n", f"def first_pass(words):\n    assert words != {words}\n")
    assert [verdict_and_mark("first_pass", text, name) for name in ("Ada", "Bob")] == [(False, False), (True, True)]
