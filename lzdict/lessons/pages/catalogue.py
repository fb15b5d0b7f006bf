"""The list of pages, in the order of the menu."""

from dataclasses import dataclass, replace
from importlib import import_module

from lzdict.lessons import links
from lzdict.lessons.pages.blocks import Link, View
from lzdict.lessons.pages.visit import Visit
from lzdict.lessons.typed_words import split_list
from lzdict.scenes.examples import DEFAULT_WORDS
from lzdict.scenes.word_set import WordSet

STEPS = "Step by step"
LOGO = (
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32">'
    '<path d="M25 7L7 16l18 9" fill="none" stroke="#7d8799" stroke-width="3"/>'
    '<circle cx="7" cy="16" r="6" fill="#1f55c9"/><circle cx="25" cy="7" r="6" fill="#e69f00"/>'
    '<circle cx="25" cy="25" r="6" fill="#009e73"/></svg>'
)


@dataclass(frozen=True)
class PageInfo:
    section: str
    title: str
    icon: str
    """The name of one of Google's Material Symbols."""
    app_only: str = ""
    """For a page that needs the compiled methods, what it does. It has no ``view``: the site says how to get it."""


PAGES = {
    "home": PageInfo("", "Home", "home"),
    "explore": PageInfo("", "Explore", "hub"),
    "tour": PageInfo("", "Guided tour", "explore"),
    "parse": PageInfo(STEPS, "1. LZ78 parse", "content_cut"),
    "reparse": PageInfo(STEPS, "2. Reparse", "replay"),
    "tries": PageInfo(STEPS, "3. Both tries", "account_tree"),
    "bits": PageInfo(STEPS, "4. Bit vectors", "view_week"),
    "storage": PageInfo(STEPS, "5. Storing the LZ-trie", "inventory_2"),
    "queries": PageInfo(STEPS, "6. Queries", "search"),
    "inside": PageInfo("", "Inside a real dictionary", "travel_explore"),
    "rivals": PageInfo("Go further", "The rivals", "compare_arrows"),
    "black_boxes": PageInfo("Go further", "Black boxes", "deployed_code"),
    "what_if": PageInfo("Go further", "What if", "science"),
    "exercises": PageInfo("Try it", "Exercises", "quiz"),
    "build": PageInfo("Try it", "Build it yourself", "code"),
    "homework": PageInfo("Try it", "Homework", "assignment"),
    "benchmark": PageInfo(
        "Measure",
        "Benchmark lab",
        "speed",
        "The lab takes a file of your own strings, stores it with each method, and tells you which one suits it best.",
    ),
    "reproduce": PageInfo(
        "Measure",
        "Reproduce the paper",
        "fact_check",
        "This page repeats the paper's experiment on its synthetic set, and puts the results beside the published "
        "ones.",
    ),
}


def sections() -> dict[str, list[str]]:
    """Return the pages under each title of the menu."""
    titles = dict.fromkeys(info.section for info in PAGES.values())
    return {title: [page for page, info in PAGES.items() if info.section == title] for title in titles}


def view_of(page: str, visit: Visit) -> View:
    view: View = import_module(f"{__package__}.{page}").view(visit)
    if view.has_header and view.uses_words:
        return replace(view, beside_title=[*view.beside_title, *offer_to_split(page, visit.words)])
    return view


def offer_to_split(page: str, words: WordSet) -> list[Link]:
    """Return a button, if a list of words on one line was taken as a single word."""
    parts = split_list(words.words)
    if parts is None or not (split := replace(words, words=parts)).fits:
        return []
    label = f"Split the line into {len(parts) - len(words.words) + 1} words"
    return [Link(label, page, words=split, icon="content_cut", look="button")]


def words_in_address(page: str, words: WordSet) -> dict[str, str]:
    """Return the words as a page's address has them. Until there are others, the home page's address is bare."""
    return {} if page == "home" and words == DEFAULT_WORDS else links.link_query(words)


def link_to(page: str, label: str = "") -> Link:
    """Return a link with the page's icon, and by default its title."""
    return Link(label or PAGES[page].title, page, icon=PAGES[page].icon)
