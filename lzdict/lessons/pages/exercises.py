"""Practice, topic by topic, and the printable worksheet."""

from lzdict.lessons.exercises.kinds import KINDS
from lzdict.lessons.exercises.practice import Practice
from lzdict.lessons.exercises.selection import worksheet_questions
from lzdict.lessons.exercises.worksheet import CONVENTIONS, worksheet_html
from lzdict.lessons.pages.blocks import Block, Choice, Download, Number, Row, Sheet, View
from lzdict.lessons.pages.parts import paragraphs, workbook
from lzdict.lessons.pages.visit import Visit

MODES = {"practice": "Practice", "worksheet": "Worksheet"}
TOPICS = {name: kind.title for name, kind in KINDS.items()}
SOURCES = {"generated": "Generated words", "own": "The chosen words"}
KEYS = {"with": "With the answer key", "without": "Without"}
SEEDS = range(1_000_000)


def view(visit: Visit) -> View:
    visit.resets = {"mode": ("seed", "source")}
    _read_earlier_modes(visit)
    mode = visit.choice("mode", "Mode", MODES)
    return View(_practice(visit) if mode.value == "practice" else _worksheet(visit), beside_title=[mode])


def _read_earlier_modes(visit: Visit) -> None:
    """Links can name the two modes that practice replaced. "practise" drew its questions with a seed."""
    query = visit.query
    if query.get("mode") == "predict":
        visit.query = {name: value for name, value in query.items() if name != "seed"} | {"mode": "practice"}
    elif query.get("mode") == "practise":
        visit.query = {"seed": "1", **query, "mode": "practice", "topic": query.get("kind", next(iter(KINDS)))}


def _source_and_seed(visit: Visit) -> tuple[Choice, Number]:
    return visit.choice("source", "Words to ask about", SOURCES), visit.number("seed", "Seed", 1, SEEDS)


def _practice(visit: Visit) -> list[Block]:
    """No field shows these options, so only a link sets them."""
    practice, start = Practice(visit.words), next(iter(KINDS))
    if "seed" in visit.query:
        source, seed = _source_and_seed(visit)
        practice = Practice(visit.words if source.value == "own" else None, seed.value)
    if "seed" in visit.query or "topic" in visit.query:
        start = visit.choice("topic", "Topic", TOPICS).value
    return [workbook(practice.data(start), practice.handlers()), paragraphs(aside=CONVENTIONS)]


def _worksheet(visit: Visit) -> list[Block]:
    (source, seed), key = _source_and_seed(visit), visit.choice("key", "Answer key", KEYS)
    words = visit.words if source.value == "own" else None
    html = worksheet_html(worksheet_questions(seed.value, words), with_key=key.value == "with")
    download = Download("Download", "worksheet.html", lambda: html)
    return [Row([source, Row([paragraphs("Seed"), seed]), key, download]), Sheet(html, "The worksheet")]
