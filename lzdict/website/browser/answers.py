"""What the shell can ask of Python. Each request names a page and its URL's query, so nothing is kept in between."""

import base64
import json
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import lru_cache
from pathlib import Path
from typing import Any, TypedDict

from lzdict._errors import InputError
from lzdict.display.html import element, joined
from lzdict.export.downloads import PICTURES, Group, downloads, media_type, needs_typst
from lzdict.inside.prepared import PREPARED_DIR
from lzdict.lessons import links
from lzdict.lessons.coding.running.checking import Verdict, check
from lzdict.lessons.coding.running.finale import finale
from lzdict.lessons.coding.starter import starter_file
from lzdict.lessons.messages import LessonRequest, Reply, reply_to
from lzdict.lessons.pages.blocks import Download, Lesson, Stage, View
from lzdict.lessons.pages.catalogue import PAGES, view_of, words_in_address
from lzdict.lessons.pages.visit import Visit
from lzdict.scenes.examples import DEFAULT_WORDS
from lzdict.scenes.palette import THEMES
from lzdict.scenes.word_set import WordSet
from lzdict.website.browser.controls import button, labelled, notice, segments
from lzdict.website.browser.get_the_app import how_to_get_the_app
from lzdict.website.browser.page_html import PageHtml
from lzdict.website.browser.words import changed_words

Query = Mapping[str, str]


class Shown(TypedDict):
    """A view of a page. shell/views.js says what the fields are for."""

    html: str
    mounts: list[str]
    board: str
    hasWorkbook: bool
    resets: Mapping[str, Sequence[str]]
    query: dict[str, str]
    tied: list[str]
    damaged: bool


def answer(request: str) -> str:
    """Serve a call from shell/worker.js, from JSON to JSON. Its ``kind`` names a function, and the rest are keywords.

    The samples are fetched only when they are needed. If one is missing, the reply names it, and the shell asks again.
    """
    arguments = json.loads(request)
    kind, page = arguments.pop("kind"), arguments.get("page", "")
    try:
        reply = Reply(page=page, kind=kind, answer=_CALLS[kind](**arguments))
    except FileNotFoundError as error:
        if Path(error.filename).parent != PREPARED_DIR:
            raise
        reply = Reply(page=page, kind="missing-sample", answer=error.filename)
    return json.dumps(reply)


def show(page: str, query: Query, from_link: bool = True) -> Shown:
    """Return a page's HTML and the player's data, with the query that restores them."""
    visit, view = _visited(page, query, from_link)
    drawn = PageHtml(page, visit, view)
    return Shown(
        html=drawn.html,
        mounts=[json.dumps(data, separators=(",", ":")) for data in drawn.mounts],
        board=drawn.board,
        hasWorkbook=any("workbook" in data for data in drawn.mounts),
        resets=visit.resets,
        query=words_in_address(page, visit.words) | visit.values(),
        tied=visit.tied_to_words(),
        damaged=bool(visit.problems),
    )


def link_problems(page: str, query: Query) -> str:
    """Return the HTML that says what is wrong with a link."""
    visit, _ = _visited(page, query, from_link=True)
    return joined(notice(problem, "warning") for problem in visit.problems)


def change_words(page: str, query: Query, change: Mapping[str, Any]) -> dict[str, Any]:
    return changed_words(_words_of(query, []), change)


def ask(page: str, query: Query, request: LessonRequest) -> Reply:
    """Pass on what the page's lesson asks."""
    lessons = (block for block in _mounted(page, query) if isinstance(block, Lesson))
    return reply_to(request, page, {kind: handle for each in lessons for kind, handle in each.handlers.items()})


def run_task(task: str, text: str, seed: int | None = None) -> Verdict:
    """Check a student's code. The shell sends this and ``run_finale`` to a worker of their own."""
    return check(task, text, seed)


def run_finale(texts: Mapping[str, str], query: str) -> Verdict:
    return finale(texts, query)


def export_menu(page: str, query: Query, place: Query, picture: str = PICTURES[0], theme: str = THEMES[0]) -> str:
    """Return the HTML of the Export menu for the place that the player is at."""
    pictures = segments("picture", "Picture", {name: name for name in PICTURES}, picture)
    themes = segments("theme", "Colours", {name: name.capitalize() for name in THEMES}, theme)
    parts = [element("div.row", labelled("Picture", pictures, "div"), labelled("Colours", themes, "div"))]
    for group in _export_groups(page, query, place, picture, theme):
        offers = (offer for offer in group.offers if not needs_typst(offer.file_name))
        buttons = (button(offer.label, "download", data_file_name=offer.file_name) for offer in offers)
        parts += [element("p", element("strong", group.heading), f" {group.detail}"), element("div.row", buttons)]
    parts.append(element("p", element("strong", "In your own page")))
    parts.append(element("div.row", button("Copy the code of an iframe", "copyEmbedding")))
    return joined(parts, element("p.small", "The app also exports PNG, PDF and GIF."))


def download(
    page: str, query: Query, place: Query, file_name: str, picture: str = PICTURES[0], theme: str = THEMES[0]
) -> dict[str, str]:
    """Return a file that the page or its Export menu offers, in base64."""
    made = next(make for name, make in _files(page, query, place, picture, theme) if name == file_name)()
    data = made.encode() if isinstance(made, str) else made
    return {"data": base64.b64encode(data).decode(), "type": media_type(file_name)}


def _files(
    page: str, query: Query, place: Query, picture: str, theme: str
) -> Iterator[tuple[str, Callable[[], str | bytes]]]:
    _, view = _visited(page, query)
    yield from ((block.file_name, block.make) for block in view.walk() if isinstance(block, Download))
    for group in _export_groups(page, query, place, picture, theme):
        yield from ((offer.file_name, offer.make) for offer in group.offers)


def _export_groups(page: str, query: Query, place: Query, picture: str, theme: str) -> list[Group]:
    match _mounted(page, query)[0]:
        case Stage(scene):
            stage = Stage(scene, links.read_step(place) or 0)
        case Lesson(stage_at=stage_at):
            assert stage_at is not None
            stage = stage_at(place)
    first = _visited(page, query)[1].exports.groups(theme)
    return [*first, *downloads(stage.scene, stage.step, _words_of(query, []), theme, picture)]


def _mounted(page: str, query: Query) -> list[Stage | Lesson]:
    _, view = _visited(page, query)
    return [block for block in view.walk() if isinstance(block, Stage | Lesson)]


def _visited(page: str, query: Query, from_link: bool = False) -> tuple[Visit, View]:
    return _view_for(page, frozenset(query.items()), from_link)


@lru_cache(maxsize=8)
def _view_for(page: str, parameters: frozenset[tuple[str, str]], from_link: bool) -> tuple[Visit, View]:
    query, problems = dict(parameters), list[str]()
    visit = Visit(_words_of(query, problems), query, problems=problems, from_link=from_link)
    if PAGES[page].app_only:
        return visit, how_to_get_the_app(page)
    return visit, view_of(page, visit)


def _words_of(query: Query, problems: list[str]) -> WordSet:
    words = None
    try:
        words = links.read_words(query)
        links.read_step(query)
    except InputError as error:
        problems.append(str(error))
    return DEFAULT_WORDS if words is None else words


_CALLS: dict[str, Callable[..., Any]] = {
    call.__name__: call
    for call in (show, link_problems, change_words, ask, run_task, run_finale, starter_file, export_menu, download)
}
