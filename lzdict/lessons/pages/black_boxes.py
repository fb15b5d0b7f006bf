"""What the other pages take for granted: fast rank and select, a tree as parentheses, and the bytes of the file."""

from collections.abc import Callable
from dataclasses import replace

from lzdict.lessons.example_files import example_file
from lzdict.lessons.pages.blocks import Block, Link, Notice, Option, Row, Stage, View
from lzdict.lessons.pages.parts import IDEA, bounds, idea_blocks, paragraphs, what_to_show
from lzdict.lessons.pages.visit import Visit
from lzdict.lessons.tour.stories import paths, rank_index
from lzdict.scenes.black_boxes import parentheses, rank_select
from lzdict.scenes.black_boxes.file_bytes import file_scene
from lzdict.scenes.examples import DEFAULT_WORDS, example_of
from lzdict.scenes.model import Scene
from lzdict.scenes.stages.linear_drawing import LAYOUT_TITLES

BOXES = {"rank": "Rank and select", "parentheses": "Parentheses", "bytes": "The file's bytes"}
VECTORS = {name: f"Bit vector {name}" for name in rank_select.VECTORS}
METHODS = {"lzt-fc": "lzt-fc: front coding", "lzt-pd": "lzt-pd: path decomposition"}
LAYOUTS = {layout: f"Phrase trie: {LAYOUT_TITLES[layout].lower()}" for layout in ("drop-first", *LAYOUT_TITLES)}
NEEDS_A_LETTER = Notice("These words have no letters, so there is nothing to open. Add a word first.")
NEEDS_THE_APP = Notice(
    "The file is made by the compiled builder, which does not run in a browser. The app shows the bytes of your own "
    "words. Here, the files of the examples are ready."
)
ABOUT_RANK = paragraphs(
    "Every query of the paper's method leans on **rank** and **select**, and on their taking constant time. The trick "
    "is to count in advance, but only now and then. What lies between two stored answers is a few machine words, and "
    "**popcount** counts a whole word at once.",
    aside="Words and blocks are tiny here, so that they show. B and C are those of the layout that drops first "
    "phrases; P and E number the phrases of the path-decomposed trie. Select on 0s has samples of its own.",
)
ABOUT_PARENTHESES = paragraphs(
    "Write each node of a tree as an open parenthesis per child and then a close, in depth-first order. That is "
    "**DFUDS**, two bits per node. An open's partner is the close just before that child, so finding partners "
    "replaces pointers, both down and up. Point at a parenthesis to light its partner.",
    aside="The paths and their numbers are those of page 5. Blocks have 4 parentheses here, and 512 in lzt-pd.",
)
ABOUT_BYTES = paragraphs(
    "A saved dictionary is its memory, byte for byte. It is a tree of **blocks**: each is a row of 64-bit fields, and "
    "a field marked → holds the distance to a child. There are no addresses, so the file is used as it is, without "
    "being unpacked. Point at a phrase or a string to light the bytes that hold it, or at a byte to see whose it is.",
    aside="For a few words, fields and indexes outweigh the content. They hardly grow with the set. The compiled "
    "builder reads UTF-8 bytes in sorted order, and puts 16 phrases into a bucket.",
)


def view(visit: Visit) -> View:
    box = visit.choice("box", "Black box", BOXES)
    if box.value != "bytes" and not any(visit.words.words):
        return View([NEEDS_A_LETTER], [box])
    views: dict[str, Callable[[Visit], list[Block]]] = {"rank": _rank, "parentheses": _parentheses, "bytes": _bytes}
    return View([*views[box.value](visit), bounds(box.value)], [box])


def _staged(options: list[Option], scene: Scene, start: type | None = None) -> list[Block]:
    """Return the options, and under them the scene at its first event of this type."""
    step = scene.find(lambda event: type(event) is start)
    return [Row(options), Stage(scene, step)]


def _rank(visit: Visit) -> list[Block]:
    op = what_to_show(visit, {"build": "Build the index", "rank": "Rank at a position", "select": "Select a 1"})
    if op.value == IDEA:
        return [*idea_blocks(op, rank_index.story, "Build the index"), ABOUT_RANK]
    name = visit.choice("vector", "Bit vector", VECTORS, dropdown=True)
    words, bits = visit.words, rank_select.vector_of(visit.words, name.value)
    if op.value == "rank":
        i = visit.number("i", "Position", rank_select.suggested_position(bits), range(len(bits)), noun="position")
        scene = rank_select.rank_select_scene(words, name.value, position=i.value)
        return [*_staged([op, i, name], scene, rank_select.RankStarted), ABOUT_RANK]
    if op.value == "select":
        k = visit.number("k", "Which 1", rank_select.suggested_k(bits), range(1, bits.bits.count() + 1))
        scene = rank_select.rank_select_scene(words, name.value, k=k.value)
        return [*_staged([op, k, name], scene, rank_select.SelectStarted), ABOUT_RANK]
    return [*_staged([op, name], rank_select.rank_select_scene(words, name.value)), ABOUT_RANK]


def _parentheses(visit: Visit) -> list[Block]:
    op = what_to_show(visit, {"build": "Write the shape", "walk": "Walk in it"})
    if op.value == IDEA:
        first = Link("First see how the LZ-trie is cut into paths", "tour", {"stop": "storage", "part": "paths"})
        return [*idea_blocks(op, paths.parentheses, "Write the shape"), first, ABOUT_PARENTHESES]
    if op.value == "build":
        return [*_staged([op], parentheses.parentheses_scene(visit.words)), ABOUT_PARENTHESES]
    text = visit.text("q", "Text to follow", parentheses.suggested_text(visit.words), icon="search")
    scene = parentheses.parentheses_scene(visit.words, text.value)
    return [*_staged([op, text], scene, parentheses.WalkStarted), ABOUT_PARENTHESES]


def _bytes(visit: Visit) -> list[Block]:
    example = example_of(visit.words.words)
    if example is None and visit.build_file is None:
        ready = Link("Show the paper's example", "black_boxes", {"box": "bytes"}, DEFAULT_WORDS, look="primary")
        return [NEEDS_THE_APP, Row([ready, Link("How to get the app", "benchmark", icon="download")]), ABOUT_BYTES]
    if example is None and visit.query.get("build") != "1":
        wait = paragraphs(aside="This runs the compiled builder. The first time, it may have to be compiled itself.")
        return [ABOUT_BYTES, Link("Build the file", "black_boxes", {"build": "1"}, icon="build", look="primary"), wait]
    if visit.query.get("build") == "1":
        visit.choice("build", "Build the file", {"1": "Built"})
    method = visit.choice("method", "Form of the LZ-trie", METHODS, dropdown=True)
    layout = visit.choice("layout", "Layout of the phrase trie", LAYOUTS, dropdown=True)
    words = replace(visit.words, unit="bytes")
    if not words.fits:
        words = words.sample()
        visit.problems.append(f"As bytes, these words are too many to draw. This file has {len(words.words)} of them.")
    if example:
        data = example_file(example, method.value, layout.value)
    else:
        assert visit.build_file is not None
        data = visit.build_file(tuple(words.strings), method.value, layout.value)
    scene = file_scene(words, data)
    return [*_staged([method, layout], scene), ABOUT_BYTES]
