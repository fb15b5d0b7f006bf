"""The paper's rivals, phrase-fc and context-fc, stepped on the same words with their sizes side by side."""

from collections.abc import Callable
from dataclasses import replace

from lzdict.display.html import element, joined
from lzdict.lessons.pages.blocks import Block, Columns, Link, Notice, Number, Prose, Row, Stage, Text, View
from lzdict.lessons.pages.catalogue import link_to
from lzdict.lessons.pages.parts import IDEA, bounds, idea_blocks, paragraphs, string_to_look_up, what_to_show
from lzdict.lessons.pages.queries import id_to_access
from lzdict.lessons.pages.visit import Visit
from lzdict.lessons.rival_sizes import sizes_html, with_size
from lzdict.lessons.tour.stories import codes, compact_trie, edits
from lzdict.scenes.rivals import RIVAL_SCENES, is_ready_made, rival_scene
from lzdict.scenes.rivals.base import QueryStarted, RivalScene
from lzdict.scenes.stages.queries import suggested_query
from lzdict.scenes.word_set import WordSet

ARGUMENTS: dict[str, Callable[[Visit], Text | Number]] = {"lookup": string_to_look_up, "access": id_to_access}
BUCKET_SIZES = {size: f"Buckets of {size}" for size in ("4", "2", "8", "16")}
TO_SIZES = Prose(element("a", "All sizes ↓", href="#sizes"))
HOW_COUNTED = paragraphs(
    aside="These are the bare bits of the readable versions. A letter takes 8 bits per byte unless it is coded, and a "
    "number as many as the largest of its kind. The paper's method has its phrases front coded and its first "
    "phrases dropped. A real dictionary adds headers and indexes, which outweigh all this for a few words."
)
IDEAS = {
    "fc": edits.front_coding,
    "htfc": codes.story,
    "repair": edits.re_pair,
    "pdt": compact_trie.in_full,
    "phrase-fc": edits.phrase_fc,
    "context-fc": edits.context_fc,
}
METHODS = {name: scene.title.removesuffix(" (not from the paper)") for name, scene in RIVAL_SCENES.items()}


def view(visit: Visit) -> View:
    words = visit.words
    if not words.words:
        return View([Notice("An empty set leaves nothing to compare. Add a word first.")])
    method = visit.choice("method", "Method", METHODS)
    op = what_to_show(visit, {"build": "Build", "lookup": "Look up", "access": "Access"})
    query = ARGUMENTS[op.value](visit) if op.value in ARGUMENTS else None
    bucket = visit.choice("bucket", "Bucket size", BUCKET_SIZES, dropdown=True)
    rival = RIVAL_SCENES[method.value]
    below: list[Block] = [bounds(method.value), _comparison(rival, words, int(bucket.value))]
    if op.value == IDEA:
        return View([*idea_blocks(op, IDEAS[method.value], "Build"), *below], [method])

    options: list[Block] = [op, query, bucket] if query else [op, bucket]
    if rival.showcase not in ((), words.words) and is_ready_made(words):
        suited = replace(words, words=rival.showcase)
        options.append(Link("Use words that suit it", "rivals", words=suited, look="button"))
    scene = rival_scene(method.value, words, query.value if query else suggested_query(words), int(bucket.value))
    start = scene.find(lambda event: isinstance(event, QueryStarted)) if query else 0
    controls = Row([*options, Row([TO_SIZES], "right")])
    return View([controls, Stage(scene, start), *below], [method])


def _comparison(rival: type[RivalScene], words: WordSet, bucket_size: int) -> Columns:
    about = Prose(joined(element("h2", rival.title, id="sizes"), paragraphs(rival.about).html))
    sizes = Prose(sizes_html(words, bucket_size, marked=rival.title))
    lab = link_to("benchmark", "Compare them on a large file")
    growth = Link("Watch it start to pay", "inside", {"view": "growth"}, icon="trending_down")
    return Columns([[about, lab], [sizes, paragraphs(with_size()), growth, HOW_COUNTED]], (2, 3))
