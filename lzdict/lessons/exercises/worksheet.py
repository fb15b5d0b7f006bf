"""Exercises as HTML, and a worksheet as one file that prints with its answer key on a page of its own."""

from collections.abc import Sequence

from lzdict.display.html import Html, document, element, joined
from lzdict.lessons.exercises.challenges import Challenge
from lzdict.lessons.exercises.model import Exercise, Given
from lzdict.lessons.markup import CSS, chips
from lzdict.scenes.palette import COLOURS, variables_css

CONVENTIONS = (
    "Positions and IDs count from 0. rank₁(B, i) counts the 1s in positions 0 to i, and select₁(B, k) is the position "
    "of the k-th 1. A phrase never crosses the end of a string."
)
_STAND_ALONE = "The questions are about different sets of words, so answer each from what it gives."
_ALWAYS_LIGHT = f".lz-lesson {{ {variables_css(COLOURS, 'light')} }}"
_PRINT_CSS = """
@page { margin: 16mm; }
:root { color-scheme: light; background: white; }
body { max-width: 46em; margin: 1.5em auto; padding: 0 1em; }
main { font: 11pt system-ui, sans-serif; }
h1 { margin: 0 0 0.5em; font-size: 1.5em; }
header { display: flex; align-items: start; justify-content: space-between; gap: 1em; }
button { padding: 0.4em 1.2em; font: inherit; }
ol { padding-left: 2.4em; }
li { margin-bottom: 1.3em; break-inside: avoid; }
li::marker { font-weight: 700; }
.lz-lesson li .question { margin-bottom: 0.3em; font-size: 1em; }
.lz-lesson .blank { margin-top: 1.1em; border-bottom: 1px solid var(--line); color: var(--soft); font-size: 0.85em; }
.key { margin-top: 3em; break-before: page; }
.key li { margin-bottom: 0.6em; }
@media print { body { max-width: none; margin: 0; padding: 0; } button { display: none; } .key { margin-top: 0; } }
"""


def _items_html(given: Given) -> Html:
    if not given.items:
        return element("span.aside", "nothing")
    if not given.indexes:
        return chips(given.items)
    pairs = zip(given.items, given.indexes, strict=True)
    return joined(element("span.indexed", chips([item]), element("small", str(index))) for item, index in pairs)


def exercise_html(exercise: Exercise) -> Html:
    """Return the question and what is given."""
    rows = [(element("dt", given.label), element("dd", _items_html(given))) for given in exercise.givens()]
    return joined(element("p.question", exercise.question), element("dl.givens", rows) if rows else None)


def _key_html(exercises: Sequence[Exercise]) -> Html:
    answers = (
        element(
            "li",
            "For example: " if isinstance(exercise, Challenge) else None,
            chips(exercise.answer.split()),
            element("p", exercise.solution),
        )
        for exercise in exercises
    )
    return element("section.key", element("h2", "Answer key"), element("ol", answers))


def worksheet_html(exercises: Sequence[Exercise], *, with_key: bool = True) -> Html:
    """The sheet does not name its seed, which would lead a student to the key."""
    title = "LZ-compressed string dictionaries: worksheet"
    questions = (element("li", exercise_html(each), element("p.blank", f"{each.hint}:")) for each in exercises)
    sheet = element(
        "main.lz-lesson",
        element("header", element("h1", title), element("button", "Print", onclick="print()")),
        element("p.blank", "Name:"),
        element("p.aside", f"{_STAND_ALONE} {CONVENTIONS}"),
        element("ol", questions),
        _key_html(exercises) if with_key else None,
    )
    return document(title, CSS + _ALWAYS_LIGHT + _PRINT_CSS, sheet)
