"""Exercises as HTML, and a worksheet as one file that prints with its answer key on a page of its own."""

from collections.abc import Sequence

from lzdict.lessons.exercises.challenges import Challenge
from lzdict.lessons.exercises.model import Exercise, Given
from lzdict.lessons.markup import STYLE, chips, tag

CONVENTIONS = (
    "Positions and IDs count from 0. rank₁(B, i) counts the 1s in positions 0 to i, and select₁(B, k) is the position "
    "of the k-th 1. A phrase never crosses the end of a string."
)
_PRINT_STYLE = """<style>
@page { margin: 16mm; }
:root { color-scheme: light; background: white; }
body { max-width: 46em; margin: 1.5em auto; padding: 0 1em; font: 11pt system-ui, sans-serif; }
h1 { margin: 0 0 0.5em; font-size: 1.5em; }
header { display: flex; align-items: start; justify-content: space-between; gap: 1em; }
button { padding: 0.4em 1.2em; font: inherit; }
ol { padding-left: 1.7em; }
li { margin-bottom: 1.3em; break-inside: avoid; }
li::marker { font-weight: 700; }
.lz-lesson li .question { margin-bottom: 0.3em; font-size: 1em; }
.lz-lesson .blank { margin-top: 1.1em; border-bottom: 1px solid var(--line); color: var(--soft); font-size: 0.85em; }
.key { margin-top: 3em; break-before: page; }
.key li { margin-bottom: 0.6em; }
@media print { body { max-width: none; margin: 0; padding: 0; } button { display: none; } .key { margin-top: 0; } }
</style>"""


def _items_html(given: Given) -> str:
    if not given.items:
        return tag("span", "nothing", "aside")
    if not given.indexes:
        return chips(given.items)
    pairs = zip(given.items, given.indexes, strict=True)
    return "".join(f'<span class="indexed">{chips([item])}{tag("small", index)}</span>' for item, index in pairs)


def exercise_html(exercise: Exercise) -> str:
    """Return the question and what is given."""
    rows = "".join(f"{tag('dt', given.label)}<dd>{_items_html(given)}</dd>" for given in exercise.givens())
    return tag("p", exercise.question, "question") + (f'<dl class="givens">{rows}</dl>' if rows else "")


def _key_html(exercises: Sequence[Exercise], name: str) -> str:
    answers = "".join(
        f"<li>{'For example: ' * isinstance(exercise, Challenge)}{chips(exercise.answer.split())}"
        f"{tag('p', exercise.solution)}</li>"
        for exercise in exercises
    )
    return f'<section class="key">{tag("h2", f"Answer key for {name}")}<ol>{answers}</ol></section>'


def worksheet_html(exercises: Sequence[Exercise], seed: int, *, with_key: bool = True) -> str:
    name = f"worksheet {seed}"
    title = f"LZ-compressed string dictionaries: {name}"
    questions = "".join(f"<li>{exercise_html(each)}{tag('p', f'{each.hint}:', 'blank')}</li>" for each in exercises)
    return (
        '<!doctype html><html lang="en"><head><meta charset="utf-8">'
        f'<meta name="viewport" content="width=device-width">{tag("title", title)}{STYLE}{_PRINT_STYLE}</head><body>'
        f'<main class="lz-lesson"><header>{tag("h1", title)}<button onclick="print()">Print</button></header>'
        f"{tag('p', 'Name:', 'blank')}{tag('p', CONVENTIONS, 'aside')}<ol>{questions}</ol>"
        f"{_key_html(exercises, name) if with_key else ''}</main></body></html>"
    )
