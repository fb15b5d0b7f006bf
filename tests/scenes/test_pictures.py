"""The pictures say what the sentences say, for any words and in little work."""

import cProfile
import random
from itertools import combinations, pairwise

import pytest

from lzdict.player import scene_json
from lzdict.reference import steps
from lzdict.scenes import recording
from lzdict.scenes.examples import DEFAULT_WORDS, EXAMPLES
from lzdict.scenes.model import bounds, text_width
from lzdict.scenes.palette import HUES
from lzdict.scenes.recording import record
from lzdict.scenes.stages import SCENES, scene_for
from lzdict.scenes.trees import tidy_rows
from lzdict.scenes.word_set import WordSet
from tests.scenes.test_stages import BUILDING

HEBREW = WordSet(("שלום", "שלומי"))
GROWING = {  # by the number of letters
    "distinct letters twice": lambda n: ("".join(chr(0x4E00 + i) for i in range(n // 2)) * 2,),
    "one run": lambda n: ("a" * n,),
    "many words": lambda n: tuple("".join(random.Random(i).choices("abcdefghij", k=10)) for i in range(n // 10)),
}


def calls(page, words, options):
    recording._recorded.cache_clear()
    with cProfile.Profile(subcalls=False) as profile:
        scene_json(SCENES[page](WordSet(words), **options))
    return sum(entry.callcount for entry in profile.getstats())


@pytest.mark.parametrize("kind", GROWING)
def test_work_grows_no_faster_than_the_words(kind):
    for page, options in BUILDING:
        few, many = (calls(page, GROWING[kind](letters), options) for letters in (100, 400))
        assert many < 5 * few, (page, options)


@pytest.mark.parametrize("seed", range(20))
def test_a_tree_keeps_its_order_and_no_two_nodes_share_a_place(seed):
    pick, children, depth = random.Random(seed), {}, {0: 0}
    for node in range(1, 60):
        parent = pick.randrange(max(0, node - seed - 1), node)
        children.setdefault(parent, []).append(node)
        depth[node] = depth[parent] + 1
    rows, level = tidy_rows(0, children, clearance=1), [0]
    while level := [child for node in level for child in children.get(node, ())]:
        assert all(rows[a] < rows[b] for a, b in pairwise(level))
    taken = {(depth[node], rows[node]) for node in depth}
    assert not any((depth[leaf] + 1, rows[leaf]) in taken for leaf in depth if leaf not in children)


def along_curve(points):
    for a, b, c, d in (points[i : i + 4] for i in range(0, len(points) - 1, 3)):
        for t in (k / 40 for k in range(41)):
            weights = (1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t**3
            yield [sum(w * point[axis] for w, point in zip(weights, (a, b, c, d), strict=True)) for axis in (0, 1)]


@pytest.mark.parametrize("name", ["paper", "english", "urls", "japanese"])
def test_links_avoid_nodes_and_labels(name):
    shapes = [shape for shape in scene_for("parse", WordSet(EXAMPLES[name].words), view="links").shapes if shape.panel]
    nodes, labels = [s for s in shapes if s.kind == "disc"], [s for s in shapes if s.points and s.text]
    for x, y in (point for link in shapes if link.arrow for point in along_curve(link.points)):
        assert all((x - node.x) ** 2 + (y - node.y) ** 2 > 13.5**2 for node in nodes)
        assert not any(abs(x - s.x) < text_width(s.text, s.size) / 2 and abs(y - s.y) < s.size / 2 for s in labels)


def test_a_failed_lookup_shows_the_greedy_walk_and_the_stored_route_together():
    scene = scene_for("parse", DEFAULT_WORDS, view="lookup")
    shapes = scene.shapes_at(scene.find(lambda event: isinstance(event, steps.Answered) and event.id < 0))
    walked = [shapes[edge.ends[1]].text for edge in shapes if edge.look == "astray"]
    stored = [shape.text for shape in shapes if shape.kind == "disc" and shape.look == "good"]
    assert walked == ["1", "4", "5"] and sorted(stored) == ["1", "2", "3"]


@pytest.mark.parametrize("name", EXAMPLES)
def test_a_phrase_has_one_colour_on_every_page_and_no_other_phrase_has_that(name):
    run = record(words := WordSet(EXAMPLES[name].words))
    hues = {f"node-{node}": run.hue(node) for node in range(len(run.result.trie.parent))}
    hues |= {f"phrase-{phrase}": hues[f"node-{node}"] for phrase, node in enumerate(run.result.phrase_nodes)}
    for page in ("parse", "reparse", "tries", "bits"):
        cells = [s for s in scene_for(page, words).shapes_at(-1) if s.kind == "box" and s.tag]
        assert cells and all(cell.hue == hues[cell.tag] for cell in cells)
    given = [hue for tag, hue in hues.items() if tag.startswith("node") and hue is not None]
    assert given and len({hue % len(HUES) for hue in given}) == len(given)


@pytest.mark.parametrize("page", ["parse", "reparse", "tries", "bits", "storage", "queries"])
def test_no_two_phrases_of_the_paper_s_example_share_a_colour(page):
    scene = scene_for(page, DEFAULT_WORDS)
    for step in range(len(scene.steps)):
        coloured = {(shape.hue, shape.tag) for shape in scene.shapes_at(step) if shape.hue is not None and shape.tag}
        assert len({hue % len(HUES) for hue, _ in coloured}) == len({tag for _, tag in coloured})
    assert len(coloured) >= 9


@pytest.mark.parametrize("name", ["english", "urls", "large"])
def test_with_more_phrases_than_colours_the_most_used_that_repeat_have_one(name):
    run = record(WordSet(EXAMPLES[name].words))
    coloured = [uses for phrase, uses in run.uses.items() if run.phrase_hue(phrase) is not None]
    assert sorted(coloured) == sorted(uses for uses in run.uses.values() if uses > 1)[-len(HUES) :]


@pytest.mark.parametrize("page", ["parse", "reparse", "tries", "bits"])
def test_a_long_word_wraps(page):
    scene = scene_for(page, WordSet(("".join(random.Random(0).choices("abcdef", k=150)), "b")))
    panel = 1 if page == "tries" else 0
    boxes = [bounds(shape) for shape in scene.shapes if shape.panel == panel and shape.kind == "box"]
    assert scene.panels[panel].width < 500
    assert all(a[2] <= b[0] or b[2] <= a[0] or a[3] <= b[1] or b[3] <= a[1] for a, b in combinations(boxes, 2))


@pytest.mark.parametrize(("page", "panel"), [("parse", 0), ("tries", 1)])
def test_a_right_to_left_word_starts_on_the_right(page, panel):
    cells = [shape for shape in scene_for(page, HEBREW).shapes if shape.panel == panel and shape.kind == "box"]
    first_row = sorted((cell for cell in cells if cell.y == cells[0].y), key=lambda cell: -cell.x)
    assert "".join(cell.text for cell in first_row) == "שלום"


def test_a_right_to_left_parse_is_one_isolated_run():
    assert any("\u2068ש|ל|ו|ם\u2069" in step.sentence for step in scene_for("reparse", HEBREW).steps)


def test_static_sentences_ask_for_no_pointing():
    told = [step for page, options in BUILDING for step in scene_for(page, DEFAULT_WORDS, **options).steps]
    asking = [step for step in told if any(verb in step.sentence for verb in ("Point at", "Click", "Press", "tep on"))]
    assert asking and all(len(step.static_sentence) < len(step.sentence) for step in asking)


def test_the_three_panels_of_the_tries_open_on_one_string():
    wordset = WordSet(EXAMPLES["large"].words)
    scene, first = scene_for("tries", wordset), record(wordset).result.parses[0]
    shown = [scene.shapes[index] for index in scene.steps[0].context]
    assert {shape.panel for shape in shown} == {0, 1, 2}
    assert {shape.tag for shape in shown} == {f"phrase-{phrase}" for phrase in first}
