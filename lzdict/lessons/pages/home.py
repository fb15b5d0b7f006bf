"""The home page: what a string dictionary is, and the ways on."""

from dataclasses import replace

from lzdict.display.html import element
from lzdict.lessons.home import OPENING_WORDS, at_scale_html, cutter_data
from lzdict.lessons.pages.blocks import Block, Columns, Lesson, Prose, Row, View
from lzdict.lessons.pages.catalogue import link_to, offer_to_split
from lzdict.lessons.pages.parts import paragraphs
from lzdict.lessons.pages.visit import Visit
from lzdict.scenes.examples import DEFAULT_WORDS

WAYS_ON = {
    "parse": ("Go step by step", "Watch each step of building and searching, on any words."),
    "exercises": ("Test yourself", "Answer questions on the drawings, and get a hint for each miss."),
    "inside": ("Look inside a real one", "Zoom through a dictionary of the world's towns, and find yours."),
    "benchmark": ("Measure your own file", "Find out which structure stores your strings best."),
}

TITLE = Prose(element("div.hero", element("h1", "LZ-compressed string dictionaries")))
INTRODUCTION = paragraphs(
    "A **string dictionary** gives each string of a set a number, its ID. It can turn any string into its ID, and any "
    "ID back into its string. Databases and search engines keep millions of strings this way.",
    "This one cuts the strings into parts that repeat, called **phrases**, and stores each phrase only once. LZ stands "
    "for Lempel and Ziv, who invented this way of cutting.",
)
CREDIT = paragraphs(
    aside="The method is Julian Arz and Johannes Fischer's, from their paper “LZ-Compressed String Dictionaries”. "
    "Section numbers on these pages are that paper's."
)


def view(visit: Visit) -> View:
    tour = replace(link_to("tour", "Start the tour"), look="primary")
    start = Row([tour, paragraphs(aside="It takes about 30 minutes. You only need to know what a trie is.")])
    is_untouched = visit.words == DEFAULT_WORDS and "words" not in visit.query
    box = Lesson(cutter_data(OPENING_WORDS if is_untouched else visit.words))
    cards: list[list[Block]] = [[link_to(page, label), paragraphs(about)] for page, (label, about) in WAYS_ON.items()]
    blocks: list[Block] = [
        Columns([[TITLE, INTRODUCTION, start], [box, *offer_to_split("home", visit.words)]], (1, 1.05), centred=True),
        Columns(cards, [1] * len(cards), cards=True),
        Columns([[Prose(at_scale_html())], [CREDIT]], (1, 1.05), centred=True),
    ]
    return View(blocks, has_header=False)
