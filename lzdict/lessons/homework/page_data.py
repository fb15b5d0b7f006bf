"""Homework in the form that the workbook shows it, and the answers to its requests."""

from typing import Any

from lzdict.lessons.coding.page_data import task_item
from lzdict.lessons.coding.tasks import TASKS
from lzdict.lessons.exercises.kinds import CLOSED_KINDS, KINDS, in_teaching_order
from lzdict.lessons.exercises.questions import question_without_key, reply_without_verdict
from lzdict.lessons.homework import hand_in
from lzdict.lessons.homework.assignment import LONGEST_NAME, Assignment, checked_name, student_key
from lzdict.lessons.messages import Handlers, HomeworkFile, HomeworkName, HomeworkQuestion, HomeworkReply
from lzdict.scenes.wording import sentence_case

Json = dict[str, Any]


def form_data() -> Json:
    """Return what a lecturer can choose from."""
    return {
        "kind": "homework-form",
        "questions": {name: KINDS[name].title for name in in_teaching_order() if name in CLOSED_KINDS},
        "open": {
            name: sentence_case(kind.title.removeprefix("Open: "))
            for name, kind in KINDS.items()
            if name not in CLOSED_KINDS
        },
        "tasks": {name: task.title for name, task in TASKS.items()},
    }


def homework_data(assignment: Assignment, title: str) -> Json:
    """A question and a task can have one name, so a question's item has a prefix."""
    questions = [
        {"type": "question", "name": f"question-{kind}", "topic": kind, "title": KINDS[kind].title}
        for kind in assignment.questions
    ]
    return {
        "kind": "homework",
        "title": title,
        "items": [
            *questions,
            *(task_item(TASKS[name]) | {"title": f"Code: {TASKS[name].title}"} for name in assignment.tasks),
        ],
        "header": {"format": hand_in.FORMAT, "version": hand_in.VERSION, "assignment": assignment.parameters()},
        "longestName": LONGEST_NAME,
        "mostBytes": hand_in.MOST_BYTES,
    }


def handlers(assignment: Assignment) -> Handlers:
    """A student arrives with a name or with a file, and then asks for each question and saves a reply to it."""

    def by_name(request: HomeworkName) -> Json:
        return _student(assignment, checked_name(request["student"]))

    def by_file(request: HomeworkFile) -> Json:
        loaded = hand_in.read_hand_in(request["file"].encode(errors="replace"), assignment)
        return _student(assignment, loaded.student) | {"work": {"answers": loaded.answers, "code": loaded.code}}

    def question(request: HomeworkQuestion) -> Json:
        exercise = assignment.question(request["topic"], checked_name(request["student"]))
        return question_without_key(exercise, request.get("saved"))

    def reply(request: HomeworkReply) -> Json:
        return reply_without_verdict(assignment.question(request["topic"], checked_name(request["student"])), request)

    return {"homework-name": by_name, "homework-file": by_file, "homework-question": question, "homework-reply": reply}


def _student(assignment: Assignment, name: str) -> Json:
    return {"name": name, "key": student_key(name), "seed": assignment.seed(name)}
