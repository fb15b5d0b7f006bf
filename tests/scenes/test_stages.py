import json
import subprocess
import sys
from itertools import combinations, product

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from lzdict._paths import APP_DIR
from lzdict.player import scene_json
from lzdict.reference import steps
from lzdict.reference.dictionary import FORMS, POINTERS
from lzdict.reference.linear import LAYOUTS
from lzdict.scenes.examples import DEFAULT_WORDS, EXAMPLES
from lzdict.scenes.model import bounds
from lzdict.scenes.palette import LOOKS
from lzdict.scenes.recording import record
from lzdict.scenes.stages import scene_for
from lzdict.scenes.stages.parse import VIEWS
from lzdict.scenes.stages.storage import FORM_TITLES
from lzdict.scenes.word_set import WordSet

BUILDING = [
    *(("parse", {"view": view}) for view in VIEWS),
    ("reparse", {}),
    ("tries", {}),
    *(("bits", {"layout": layout}) for layout in LAYOUTS),
    *(("storage", {"form": form}) for form in FORM_TITLES),
]
texts = st.text("ab <é\0א", max_size=12)
wordsets = st.builds(
    WordSet,
    st.lists(texts, max_size=6).map(tuple),
    st.sampled_from(["sorted", "as-typed"]),
    st.sampled_from(["characters", "bytes"]),
)


def check_sound(scene):
    assert len(json.loads(scene_json(scene))["steps"]) == len(scene.steps)
    for shape in scene.shapes:
        left, top, right, bottom = bounds(shape)
        panel = scene.panels[shape.panel]
        assert 0 <= left <= right <= panel.width and 0 <= top <= bottom <= panel.height
    for step, shapes in zip(scene.steps, scene.frames(), strict=True):
        assert step.sentence.endswith(".") and "\0" not in step.sentence
        assert step.line is None or 0 <= step.line < len(scene.code)
        assert all(change.look in LOOKS for change in step.changes)
        assert all(shapes[index].look != "hidden" for index in step.lit), step.sentence


@settings(max_examples=20)
@given(wordsets)
@example(WordSet(()))
@example(WordSet(("",)))
@example(WordSet(("\udcff\udcfe", "abcdefghij")))
def test_every_stage_draws_any_words(wordset):
    for page, options in BUILDING:
        check_sound(scene_for(page, wordset, **options))


@settings(max_examples=15)
@given(wordsets, texts)
@example(WordSet(()), "")
@example(WordSet(("", "abcdefghij")), "")
@example(DEFAULT_WORDS, "bac")
@example(DEFAULT_WORDS, "bcbaa")
def test_every_query_ends_on_the_right_answer(wordset, query):
    for layout, form in product((*LAYOUTS, POINTERS), FORMS):
        for string in (query, *wordset.words[-1:]):
            scene = scene_for("queries", wordset, q=string, layout=layout, form=form)
            check_sound(scene)
            number, sentence = scene.steps[-1].event.id, scene.steps[-1].sentence
            assert (number >= 0) == (string in wordset.words) == sentence.startswith("Found")
            if number >= 0:
                scene = scene_for("queries", wordset, op="access", id=number, layout=layout, form=form)
                check_sound(scene)
                assert scene.steps[-1].event.string == wordset.in_unit(string)


@pytest.mark.parametrize(("query", "reason"), [("bac", "does not end on a phrase"), ("bcbaa", "the parse HFA")])
def test_a_miss_gives_its_reason(query, reason):
    assert reason in scene_for("queries", DEFAULT_WORDS, q=query).steps[-1].sentence


@pytest.mark.parametrize("name", EXAMPLES)
def test_examples_fit_and_no_nodes_overlap(name):
    wordset = WordSet(EXAMPLES[name].words)
    assert wordset.fits
    columns = {}
    for shape in scene_for("tries", wordset).shapes:
        if shape.kind == "disc":
            columns.setdefault((shape.panel, shape.x), []).append(shape)
    assert all(abs(a.y - b.y) > a.h for column in columns.values() for a, b in combinations(column, 2))


def test_examples_show_what_they_are_for():
    repaired = record(WordSet(EXAMPLES["repair"].words))
    assert {step.letter for step in repaired.stages["repair"]} & set(repaired.result.phrases)
    counts = record(WordSet(EXAMPLES["pruning"].words)).result.counts()
    assert counts["nodes_after"] < 2 / 3 * counts["nodes_before"]


def test_a_pruned_node_fades_at_its_step():
    scene = scene_for("reparse", WordSet(EXAMPLES["pruning"].words))
    step = scene.find(lambda event: isinstance(event, steps.NodePruned))
    node = scene.steps[step].lit[-1]
    assert [scene.shapes_at(at)[node].look for at in (step - 1, step, -1)] == ["plain", "faded", "faded"]


def test_a_preview_is_the_final_picture():
    scene = scene_for("tries", DEFAULT_WORDS)
    assert scene.shapes_at(0) == scene.shapes_at(-1) != scene.shapes_at(1)


def test_a_phrase_has_one_colour_on_every_page():
    result = record(DEFAULT_WORDS).result
    tags = {f"node-{node}": phrase for node, phrase in result.phrase_at.items()}
    tags |= {f"phrase-{phrase}": phrase for phrase in range(len(result.phrases))}
    for page in ("parse", "reparse", "tries", "bits", "storage", "queries"):
        hues = [(s.hue, tags[s.tag]) for s in scene_for(page, DEFAULT_WORDS).shapes_at(-1) if s.tag in tags]
        assert hues and all(hue == phrase for hue, phrase in hues)


def test_teaching_pages_import_no_compiler():
    script = (
        "import sys; from streamlit.testing.v1 import AppTest\n"
        "app = AppTest.from_file('app.py', default_timeout=100).run()\n"
        "for page in ('parse', 'reparse', 'tries', 'bits', 'storage', 'queries'):\n"
        "    assert not app.switch_page(f'pages/{page}.py').run().exception\n"
        "print('numba' in sys.modules)"
    )
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, cwd=APP_DIR)
    assert done.stdout.strip() == "False", done.stderr
