import io
import re
import subprocess
import sys

import pytest
from pypdf import PdfReader

from lzdict.bench import published
from lzdict.lessons import real_data
from lzdict.lessons.glossary import GLOSSARY, prose_html
from lzdict.lessons.pages.catalogue import view_of
from lzdict.lessons.pages.visit import Visit
from lzdict.lessons.tour.deck import deck_data, lecture, part_at, tour_pdf
from lzdict.lessons.tour.model import Stepped
from lzdict.lessons.tour.published import MEASURES, published_scene
from lzdict.lessons.tour.stops import STOPS
from lzdict.scenes.examples import DEFAULT_WORDS, EXAMPLES
from lzdict.scenes.recording import record
from lzdict.scenes.word_set import WordSet

PARTS = [(name, part) for name, stop in STOPS.items() for part in stop.parts]
SETS = [DEFAULT_WORDS, WordSet(()), WordSet(("",)), WordSet(("x",)), WordSet(EXAMPLES["greek"].words, unit="bytes")]


def key_sentences(stop, part):
    view = part_at({"stop": stop, "part": part}).view(DEFAULT_WORDS)
    return " ".join(view.scene.steps[key].sentence for key in view.keys)


@pytest.mark.parametrize("words", SETS)
def test_each_stop_opens_at_the_step_that_it_talks_about(words):
    for _, part in PARTS:
        view = part.view(words)
        assert 0 <= view.step < len(view.scene.steps)
        assert list(view.keys) == sorted(set(view.keys) & set(range(len(view.scene.steps))))
        if isinstance(part, Stepped) and part.wanted:
            assert part.wanted(view.scene.steps[view.step].event, record(view.words).result)
            assert view.step in view.keys


def test_the_running_example_gives_way_only_where_it_shows_nothing():
    assert [name for name, part in PARTS if part.view(DEFAULT_WORDS).words != DEFAULT_WORDS] == ["repair", "pruning"]


def test_every_term_is_explained_and_every_explanation_is_used():
    html = "".join(prose_html(stop.text) for stop in STOPS.values())
    assert "[" not in html
    assert len(set(re.findall(r'role="tooltip" id="[^"]+">([^<]+)', html))) == len(GLOSSARY)


def test_a_lecture_takes_about_sixty_presses_and_its_pdf_has_a_page_for_each():
    presses = [(stop, view.scene.steps[key]) for _, stop, view in lecture(DEFAULT_WORDS) for key in view.keys]
    assert 55 <= len(presses) <= 66
    pages = PdfReader(io.BytesIO(tour_pdf(DEFAULT_WORDS))).pages
    for page, (stop, step) in zip(pages, presses, strict=True):
        text = "".join(page.extract_text().split())
        assert stop.title.replace(" ", "") in text
        assert step.static_sentence.replace(" ", "") in text


def test_the_stops_show_the_access_and_the_multiplication_that_they_promise():
    found = re.search(r"Found: (“\w+”) has ID (\d)", key_sentences("queries", "lookup"))
    assert f"ID {found[2]} is {found[1]}" in key_sentences("queries", "access")
    start, index, length, place = map(
        int, re.search(r"(\d+) \+ (\d+) × (\d+) = (\d+)", key_sentences("by-length", "multiply")).groups()
    )
    assert start + index * length == place and index > 0 and length > 1


def test_the_chart_s_bars_are_as_long_as_the_published_figures():
    scene = published_scene()
    for step, field in enumerate(MEASURES):
        for panel, results in enumerate(published.TABLE_3.values()):
            bars = [s.w for s in scene.shapes_at(step) if (s.panel, s.kind, s.look) == (panel, "box", "plain")]
            values = [getattr(results[method], field) for method in published.METHODS]
            assert [bar / max(bars) for bar in bars] == pytest.approx([v / max(values) for v in values], abs=0.03)


def test_the_measurements_bear_out_the_size_stop_s_text():
    for data, growth in real_data.curves().items():
        first, last = growth["sizes"][0], growth["sizes"][-1]["bytes"]
        assert min(first["bytes"]["lzt-pd"], first["bytes"]["lzt-fc"]) > first["input_bytes"]
        assert last["lzt-pd"] < last["fc"]
        assert (last["lzt-pd"] < last["pdt"]) == (data == "Synthetic")


def test_other_words_parts_come_on_request():
    words = WordSet(EXAMPLES["large"].words)
    assert not any(part["content"] for stop in deck_data(words)["stops"] for part in stop["parts"])
    (lesson,) = view_of("tour", Visit(words)).blocks
    assert lesson.ask({"stop": "queries", "part": "access"})["scene"]["title"].startswith("Access")
    assert lesson.stage_at({"stop": "size", "data": "DNA", "step": "3"}).step == 2


@pytest.mark.parametrize("query", [{"stop": "nowhere"}, {"stop": "size", "data": "Klingon"}])
def test_an_unknown_place_is_named_with_the_choices(query):
    visit = Visit(DEFAULT_WORDS, query)
    view_of("tour", visit)
    assert "It must be one of" in visit.problems[0]


def test_the_lessons_need_no_compiler():
    modules = ("ui.page_view", "lessons.pages.tour", "lessons.pages.what_if", "lessons.pages.exercises")
    imports = "; ".join(f"import lzdict.{module}" for module in (*modules, "lessons.rival_sizes"))
    subprocess.run([sys.executable, "-c", f"import sys; {imports}; assert 'numba' not in sys.modules"], check=True)
