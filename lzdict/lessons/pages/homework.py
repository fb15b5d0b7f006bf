"""Homework: the form on which a lecturer sets it, or, at the link that this gives, a student's work."""

from lzdict._errors import InputError
from lzdict._text import clipped
from lzdict.lessons.exercises.worksheet import CONVENTIONS
from lzdict.lessons.homework.assignment import LONGEST_NAME, PARAMETERS, read_assignment
from lzdict.lessons.homework.page_data import form_data, handlers, homework_data
from lzdict.lessons.pages.blocks import Link, View
from lzdict.lessons.pages.parts import paragraphs, workbook
from lzdict.lessons.pages.visit import Visit


def view(visit: Visit) -> View:
    given = {name: visit.query[name] for name in PARAMETERS if visit.query.get(name)}
    if not given:
        return View([workbook(form_data())], uses_words=False)
    for name, value in given.items():
        visit.remember(name, value)
    try:
        assignment = read_assignment(given)
    except InputError as error:
        visit.problems.append(str(error))
        return View(
            [Link("Set new homework", "homework", dict.fromkeys(PARAMETERS, ""), look="button")], uses_words=False
        )
    data = homework_data(assignment, clipped(given.get("title", ""), LONGEST_NAME))
    return View([workbook(data, handlers(assignment)), paragraphs(aside=CONVENTIONS)], uses_words=False)
