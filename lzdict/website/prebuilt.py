"""The views that show without Python: each page on the paper's example, as it opens and with any one choice changed."""

from collections.abc import Iterator

from lzdict.lessons.home import OPENING_WORDS
from lzdict.lessons.links import link_query
from lzdict.lessons.pages.blocks import Choice
from lzdict.lessons.pages.catalogue import PAGES, view_of
from lzdict.lessons.pages.visit import Visit
from lzdict.scenes.examples import DEFAULT_WORDS
from lzdict.website.browser.answers import Shown, show

# The way back home from any other page, and the way from there with the words that its box opens with.
_ALSO = {"home": [link_query(DEFAULT_WORDS)], "explore": [link_query(OPENING_WORDS)]}


def prebuilt_views() -> Iterator[tuple[str, dict[str, str], Shown]]:
    """Yield a page, a query, and what Python in the browser would answer to it."""
    for page in PAGES:
        for query in ({}, *_one_choice_changed(page), *_ALSO.get(page, ())):
            yield page, query, show(page, query)


def _one_choice_changed(page: str) -> Iterator[dict[str, str]]:
    if PAGES[page].app_only:
        return
    visit = Visit(DEFAULT_WORDS)
    view_of(page, visit)
    for option in visit.options.values():
        if isinstance(option, Choice):
            yield from ({option.name: value} for value in option.choices if value != option.value)
