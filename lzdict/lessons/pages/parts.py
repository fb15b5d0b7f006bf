"""The parts that several pages are made of."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

from lzdict.display.html import element, joined
from lzdict.lessons.bounds import bounds_html
from lzdict.lessons.markup import marked_paragraphs, table_html
from lzdict.lessons.messages import Handlers
from lzdict.lessons.pages.blocks import Block, Choice, Lesson, Link, Prose, Row, Stage, Text
from lzdict.lessons.pages.catalogue import PAGES
from lzdict.lessons.pages.visit import Visit
from lzdict.lessons.tour.story import Story
from lzdict.player import workbook_css
from lzdict.scenes.examples import DEFAULT_WORDS
from lzdict.scenes.model import Scene
from lzdict.scenes.stages import SCENES
from lzdict.scenes.stages.queries import suggested_query
from lzdict.scenes.word_set import WordSet

IDEA = "idea"


def paragraphs(*texts: str, aside: str = "") -> Prose:
    """Return ``marked_paragraphs``, and then the small print."""
    return Prose(joined(marked_paragraphs(texts), element("p.aside", aside) if aside else None))


def bounds(topic: str) -> Prose:
    return Prose(bounds_html(topic))


def workbook(data: Mapping[str, Any], handlers: Handlers | None = None) -> Lesson:
    """Return a lesson of player/workbook/. Its style sheet comes along, so that no other page has to load it."""
    return Lesson({**data, "workbook": workbook_css()}, handlers or {})


def figures_table(caption: str, headings: Sequence[str], rows: Iterable[Sequence[object]]) -> Prose:
    return Prose(table_html(caption, headings, ([str(cell) for cell in row] for row in rows), "figures"))


def stage_blocks(page: str, scene: Scene, shows: str, step: int = 0) -> list[Block]:
    """Return a step page's player, under what it ``shows`` and the next page. Below are the way back and its costs."""
    order = ["home", *SCENES, "rivals"]
    before, after = order[order.index(page) - 1], order[order.index(page) + 1]
    back = Link(PAGES[before].title, before, icon="arrow_back")
    onward = Link(f"Then: {PAGES[after].title}", after, icon="arrow_forward", look="onward")
    return [Row([paragraphs(shows), onward], "distribute"), Stage(scene, step), Row([back]), bounds(page)]


def what_to_show(visit: Visit, others: Mapping[str, str]) -> Choice:
    """Open on the idea with its small example, unless the visitor has chosen words, or a link names a step."""
    default = IDEA if visit.words == DEFAULT_WORDS and "step" not in visit.query else next(iter(others))
    return visit.choice("op", "Show", {IDEA: "The idea", **others}, default=default)


def idea_blocks(op: Choice, tell: Callable[[WordSet], Story | None], then: str) -> list[Block]:
    """Return a story about the paper's example or a fixed one, under a pointer to the next choice."""
    story = tell(DEFAULT_WORDS)
    assert story is not None
    lead = paragraphs(aside=f"This is a small fixed example. Choose “{then}” to step through your own words.")
    return [Row([op, lead]), Stage(story.scene)]


def string_to_look_up(visit: Visit) -> Text:
    return visit.text("q", "String to look up", suggested_query(visit.words), icon="search")
