"""The home page: what a string dictionary is, and the ways on."""

from dataclasses import replace

from lzdict.lessons.home import at_scale_html, cut_lines, cutter_data
from lzdict.lessons.markup import tag
from lzdict.lessons.pages.blocks import Block, Columns, Lesson, Link, Prose, Row, View, WordsBox
from lzdict.lessons.pages.catalogue import link_to
from lzdict.lessons.pages.parts import paragraphs
from lzdict.lessons.pages.visit import Visit

STAGES = {
    "parse": "Cut the strings into phrases while a trie grows.",
    "reparse": "Cut them again, so that a lookup can repeat the cuts.",
    "tries": "One trie for the phrases, and one for the strings.",
    "bits": "Flatten the second trie; rank and select find the way.",
    "storage": "Pack the first trie, by front coding or into paths.",
    "queries": "Follow any lookup or access through all of it.",
}
FURTHER = {
    "rivals": "See the rival methods",
    "what_if": "Change a word and compare",
    "exercises": "Test yourself",
    "benchmark": "Upload a real dictionary and measure it",
}
CARDS_IN_A_ROW = 3

TITLE = Prose(f'<div class="hero">{tag("h1", "LZ-compressed string dictionaries")}</div>')
INTRODUCTION = paragraphs(
    "A **string dictionary** gives each string of a set a number. **Lookup** turns a string into its ID, and "
    "**access** turns the ID back into the string. Databases and search engines keep millions of strings this way.",
    "This one cuts the strings into phrases that repeat, stores each phrase once, and answers both queries without "
    "unpacking.",
)
CREDIT = paragraphs(
    aside="The method is Julian Arz and Johannes Fischer's, from their paper “LZ-Compressed String Dictionaries”. "
    "Section numbers on these pages are that paper's."
)
TO_GROWTH = Link("Watch it start to pay", "tour", {"stop": "size"}, icon="trending_down")


def view(visit: Visit) -> View:
    tour = replace(link_to("tour", "Start the tour"), look="primary")
    starts = Row([tour, Link("Start stepping", "parse", icon="play_arrow", look="button"), WordsBox()])
    box = Lesson(cutter_data(visit.words), cut_lines)
    to_scale = [TO_GROWTH, link_to("inside", "Look inside a real dictionary")]
    blocks: list[Block] = [
        Columns([[TITLE, INTRODUCTION, starts], [box]], (1, 1.05), centred=True),
        Columns([[Prose(at_scale_html())], to_scale], (1, 1.05), centred=True),
        *map(_cards, range(0, len(STAGES), CARDS_IN_A_ROW)),
        Row([link_to(page, label) for page, label in FURTHER.items()]),
        CREDIT,
    ]
    return View(blocks, has_header=False)


def _cards(first: int) -> Columns:
    stages = list(STAGES.items())[first : first + CARDS_IN_A_ROW]
    return Columns([[link_to(page), paragraphs(about)] for page, about in stages], [1] * len(stages), cards=True)
