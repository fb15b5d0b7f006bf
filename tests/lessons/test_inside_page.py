"""The page that looks inside a dictionary: on the samples, on awkward sets, and from released links."""

import random
from dataclasses import replace

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from lzdict.inside.prepared import PREPARED
from lzdict.lessons.escapes import as_bytes, as_typed
from lzdict.lessons.pages.blocks import Board, Notice, Stage
from lzdict.lessons.pages.catalogue import view_of
from lzdict.lessons.pages.inside.page import VIEWS
from lzdict.lessons.pages.sources import sample_source
from lzdict.lessons.pages.visit import Visit
from lzdict.methods.registry import REGISTRY
from lzdict.scenes.examples import DEFAULT_WORDS
from tests.inside.sets import AWKWARD, inside
from tests.parsed_html import Parsed


def shown(query, interior=None):
    """Return the visit and the page's blocks by type. An ``interior`` stands in for the default sample."""
    own = interior is not None and {"Towns": replace(sample_source("Towns"), open=lambda method: interior, example=b"")}
    visit = Visit(DEFAULT_WORDS, {"data": "Towns"} | query if own else query, sources=own or None)
    return visit, {type(block): block for block in view_of("inside", visit).walk()}


def board_of(query, interior=None):
    visit, blocks = shown(query, interior)
    assert not visit.problems and len(blocks[Board].html.encode()) < 500_000
    return Parsed(blocks[Board].html)


def lead_of(query, interior=None):
    return Parsed(shown(query, interior)[1][Board].html.partition("</section>")[0])


@pytest.mark.parametrize("method", ["lzt-fc", "lzt-pd"])
@pytest.mark.parametrize("name", list(AWKWARD)[1:])
def test_every_button_leads_to_a_page_on_which_strings_stay_text(name, method):
    interior = inside(AWKWARD[name], method)
    for view in ("tries", "strings", "bytes", "query"):
        ways = board_of({"view": view}, interior).ways
        for changes in [{}, {"prefix": "no such"}, *ways[:: len(ways) // 3 + 1]]:
            assert not board_of({"view": view} | changes, interior).names & {"img", "onerror", "script"}


def test_markup_and_raw_bytes_can_be_read():
    assert "onerror=alert(1)>" in board_of({}, inside(AWKWARD["markup"])).text
    assert r"caf\xe9" in board_of({}, inside(AWKWARD["raw bytes"])).text


@pytest.mark.parametrize("view", ["tries", "strings", "bytes", "query"])
def test_an_empty_dictionary_says_so_and_can_be_asked(view):
    _, blocks = shown({"view": view}, inside([]))
    assert Stage in blocks if view == "query" else "no strings" in blocks[Notice].text


@pytest.mark.parametrize("view", VIEWS)
def test_each_view_opens_with_a_sentence_about_its_data_and_places_to_try(view):
    leads = {data: lead_of({"data": data, "view": view}) for data in PREPARED}
    assert len({lead.text for lead in leads.values()}) == len(PREPARED)
    for data, lead in leads.items():
        assert 1 <= len(lead.ways) <= 2
        for changes in lead.ways:
            query = {"data": data, "view": view}
            assert "step" in changes or board_of(query | changes).text != board_of(query).text


def test_the_tries_sentence_names_a_letter_that_only_phrases_start_with_or_says_that_there_is_none():
    assert "start with “x”, but none of the strings" in lead_of({}, inside([f"{n}xx{n}x" for n in range(99)])).text
    assert "look alike" in lead_of({}, inside(["a" * length for length in range(1, 30)])).text


def test_the_growth_opens_complete_with_every_method_by_its_plain_name():
    stage = shown({"view": "growth"})[1][Stage]
    labels = [shape.text.partition("% ")[2] for shape in stage.scene.shapes_at(stage.step) if shape.tag and shape.text]
    assert stage.step == len(stage.scene.steps) - 1
    assert labels == [method.plain_name for method in REGISTRY.values()]


@pytest.mark.parametrize(
    ("query", "data"),
    [
        ({}, "Towns"),
        ({"view": "bytes", "prefix": ""}, "Towns"),
        ({"prefix": "https://docs.example.org/"}, "URLs"),
        ({"view": "query", "op": "access", "id": "7"}, "URLs"),
        ({"view": "growth", "step": "3"}, "URLs"),
        ({"data": "Polish", "view": "bytes", "prefix": "przec"}, "Polish"),
    ],
)
def test_a_released_link_opens_the_sample_that_it_meant(query, data):
    visit, _ = shown(query)
    assert (visit.values()["data"], visit.problems) == (data, [])


def test_what_only_the_app_has_is_named():
    visit, _ = shown({"data": "Synthetic", "prefix": "abc", "method": "lzt-pd"})
    assert ["not here" in visit.problems[0], "Only the app" in visit.problems[1]] == [True, True]
    assert visit.values() == {"data": "Towns", "method": "lzt-fc", "view": "tries", "prefix": ""}


def test_a_view_keeps_the_places_of_the_others():
    visit, _ = shown({"data": "DNA", "view": "growth", "prefix": "GAT", "q": "A"})
    assert visit.values().items() >= {("prefix", "GAT"), ("q", "A")}


@given(st.binary())
@example(rb"C:\x41\\x")
def test_any_bytes_can_be_typed(string):
    assert as_bytes(as_typed(string)) == string


def test_text_is_typed_as_it_is():
    assert as_typed("C:\\żółć".encode()) == "C:\\żółć"


def test_phrases_that_start_inside_a_character_are_not_said_to_look_like_the_strings():
    rng = random.Random(1)
    thai = inside({"".join(rng.choices("กขคงจฉชซญดตถ", k=6)) for _ in range(3000)}, "lzt-fc")
    assert "start in the middle of a character" in board_of({"view": "tries"}, thai).text
    assert "look alike" not in board_of({"view": "tries"}, thai).text


def test_a_prefix_that_no_string_has_is_said_above_the_strings():
    assert "No string starts with" in board_of({"view": "strings", "prefix": "Qqq"}).text
    assert "No string starts with" not in board_of({"view": "strings", "prefix": "https"}).text


def test_the_growth_of_the_synthetic_sample_says_which_set_it_is():
    source = replace(sample_source("Synthetic"), open=lambda method: inside(["a", "b"]), example=b"")
    visit = Visit(DEFAULT_WORDS, {"data": "Synthetic", "view": "growth"}, sources={"Synthetic": source})
    assert any("50 times as large" in block.html for block in view_of("inside", visit).walk() if type(block) is Board)
