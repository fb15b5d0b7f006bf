"""Hand-in files as the homework page writes them."""

from lzdict.lessons.coding.running.checking import check
from lzdict.lessons.coding.tasks import TASKS
from lzdict.lessons.exercises.kinds import KINDS
from lzdict.lessons.homework.assignment import Assignment
from tests.lessons.test_coding import SOLUTION

EVERYTHING = Assignment("0123abcd", tuple(KINDS), tuple(TASKS))


def checked_code(task, text, seed):
    """Return a task's entry after Check."""
    verdict = check(task, text, seed)
    return {"text": text} | {name: verdict[name] for name in ("passed", "commonOutputs", "outputs")}


def hand_in_file(student, assignment, answers, code):
    header = {"format": "lzdict-hand-in", "version": 2, "assignment": assignment.parameters()}
    return header | {"student": student, "answers": answers, "code": code}


def perfect_file(student, assignment=EVERYTHING):
    answers = {kind: {"reply": assignment.question(kind, student).answer, "picks": []} for kind in assignment.questions}
    code = {task: checked_code(task, SOLUTION, assignment.seed(student)) for task in assignment.tasks}
    return hand_in_file(student, assignment, answers, code)
