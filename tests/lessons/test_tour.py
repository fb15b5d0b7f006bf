import re
import subprocess
import sys

import pytest

from lzdict.lessons import figures
from lzdict.lessons.glossary import GLOSSARY, prose_html
from lzdict.lessons.stops import CURVE, PUBLISHED, STOPS
from lzdict.scenes.examples import DEFAULT_WORDS, EXAMPLES
from lzdict.scenes.recording import record
from lzdict.scenes.word_set import WordSet

STEPPED = {name: stop for name, stop in STOPS.items() if stop.page not in (CURVE, PUBLISHED)}
SETS = [DEFAULT_WORDS, WordSet(()), WordSet(("",)), WordSet(("x",)), WordSet(EXAMPLES["greek"].words, unit="bytes")]


@pytest.mark.parametrize("words", SETS)
def test_each_stop_opens_at_the_step_that_it_talks_about(words):
    for stop in STEPPED.values():
        view = stop.view(words)
        assert 0 <= view.step < len(view.scene.steps)
        assert stop.wanted is None or stop.wanted(view.scene.steps[view.step].event, record(view.words).result)


def test_the_running_example_gives_way_only_where_it_shows_nothing():
    others = [name for name, stop in STEPPED.items() if stop.view(DEFAULT_WORDS).words != DEFAULT_WORDS]
    assert others == ["repair", "pruning"]


def test_every_term_is_explained_and_every_explanation_is_used():
    html = "".join(prose_html(stop.text) for stop in STOPS.values())
    assert "[" not in html
    assert len(set(re.findall(r'role="tooltip" id="[^"]+">([^<]+)', html))) == len(GLOSSARY)


def test_the_curve_bears_out_the_text():
    for points in figures.curves().values():
        for method in ("lzt-fc", "lzt-pd"):
            assert points[0]["bytes"][method] > points[0]["input_bytes"]
            assert points[-1]["bytes"][method] < points[-1]["input_bytes"]


def test_the_curve_is_what_its_command_measures():
    from lzdict.bench import curve

    for title, sample in curve.SAMPLES.items():
        for strings, stored in zip(curve.subsets(sample), figures.curves()[title][:8], strict=False):
            measured = curve.point(strings)
            assert measured["input_bytes"] == stored["input_bytes"]
            assert measured["bytes"] == pytest.approx(stored["bytes"], rel=0.02), curve.__doc__


def test_the_curve_s_sentence_names_the_first_size_that_compresses():
    points = [
        {"strings": n, "input_bytes": 100, "bytes": {"lzt-fc": size}} for n, size in ((8, 300), (16, 90), (32, 50))
    ]
    assert figures.curve_sentence(points).endswith("It gets below 100% between 8 and 16 strings, and takes 50% at 32.")


def test_the_lessons_need_no_compiler():
    modules = ("ui.tour", "ui.what_if_form", "ui.exercises", "lessons.rival_sizes")
    imports = "; ".join(f"import lzdict.{module}" for module in modules)
    subprocess.run([sys.executable, "-c", f"import sys; {imports}; assert 'numba' not in sys.modules"], check=True)
