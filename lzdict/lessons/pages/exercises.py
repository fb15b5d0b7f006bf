"""Predict mode, single exercises and the printable worksheet."""

from collections.abc import Mapping, Sequence
from functools import lru_cache

from lzdict.lessons.exercises.kinds import CLOSED_KINDS, KINDS, MOST_WORDS, draw, is_about
from lzdict.lessons.exercises.model import Exercise
from lzdict.lessons.exercises.questions import quiz_answers, quiz_data
from lzdict.lessons.exercises.worksheet import CONVENTIONS, worksheet_html
from lzdict.lessons.pages.blocks import Block, Choice, Download, Lesson, Link, Number, Prose, Row, Sheet, View
from lzdict.lessons.pages.parts import paragraphs
from lzdict.lessons.pages.visit import Visit
from lzdict.scenes.word_set import WordSet

MODES = {"predict": "Predict", "practise": "Practise", "worksheet": "Worksheet"}
SOURCES = {"generated": "Generated words", "own": "The chosen words"}
KEYS = {"with": "With the answer key", "without": "Without"}
SEEDS = range(1_000_000)


def view(visit: Visit) -> View:
    mode = visit.choice("mode", "Mode", MODES)
    if mode.value == "predict":
        topic = _choose_kind(visit, "topic", CLOSED_KINDS)
        return View(_predict(topic.value, visit.words), beside_title=[mode, topic])
    return View(_practise(visit) if mode.value == "practise" else _worksheet(visit), beside_title=[mode])


def _choose_kind(visit: Visit, name: str, kinds: Mapping[str, type[Exercise]]) -> Choice:
    return visit.choice(name, "Kind", {name: kind.title for name, kind in kinds.items()}, dropdown=True)


def _choose_source(visit: Visit) -> tuple[WordSet | None, Number, list[Block]]:
    """Return the words to ask about, or None for generated ones; the seed; and the fields for both."""
    source = visit.choice("source", "Words to ask about", SOURCES)
    seed = visit.number("seed", "Seed", 1, SEEDS)
    return visit.words if source.value == "own" else None, seed, [source, Row([paragraphs("Seed"), seed])]


def _quiz(exercises: Sequence[Exercise], note: str) -> tuple[Lesson, Prose]:
    lesson = Lesson(quiz_data(exercises) | {"note": note}, quiz_answers(exercises))
    return lesson, paragraphs(aside=CONVENTIONS)


@lru_cache(maxsize=16)
def _predict(kind: str, words: WordSet) -> tuple[Lesson, Prose]:
    if exercises := KINDS[kind].every(words):
        return _quiz(exercises, "")
    generated = KINDS[kind].every(draw(kind, seed=0).words)
    return _quiz(generated, "The chosen words raise no such question, so here are generated ones.")


def _practise(visit: Visit) -> list[Block]:
    kind = _choose_kind(visit, "kind", KINDS)
    source, seed, fields = _choose_source(visit)
    exercise = draw(kind.value, seed.value, source)
    if kind.value not in CLOSED_KINDS:
        return [Row([kind]), *_quiz([exercise], "There are many answers. The algorithm runs on yours.")]
    following = {"seed": str((seed.value + 1) % len(SEEDS))}
    another = Link("Another one", "exercises", following, icon="refresh", look="button")
    return [Row([kind, *fields, another]), *_quiz([exercise], _source_note(exercise, source))]


def _source_note(exercise: Exercise, source: WordSet | None) -> str:
    if source is not None and not is_about(exercise, source):
        return "The chosen words raise no such question, so this one is about generated words."
    if source is not None and len(source.words) > MOST_WORDS:
        return f"To keep it short, this is about {MOST_WORDS} neighbours among the chosen words."
    return ""


def _worksheet(visit: Visit) -> list[Block]:
    source, seed, fields = _choose_source(visit)
    key = visit.choice("key", "Answer key", KEYS)
    html = worksheet_html([draw(kind, seed.value, source) for kind in KINDS], seed.value, with_key=key.value == "with")
    download = Download("Download", f"worksheet-{seed.value}.html", lambda: html)
    return [Row([*fields, key, download]), Sheet(html, "The worksheet")]
