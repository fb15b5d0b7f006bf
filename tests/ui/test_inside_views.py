"""The HTML of the page that looks inside a dictionary, on awkward sets."""

import json
from html.parser import HTMLParser

import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from streamlit.testing.v1 import AppTest

from lzdict._paths import APP_DIR
from lzdict.lessons.pages.visit import Visit
from lzdict.scenes.examples import DEFAULT_WORDS
from lzdict.ui.escapes import as_bytes, as_typed
from lzdict.ui.inside import page
from lzdict.ui.inside.bytes_view import bytes_html
from lzdict.ui.inside.strings_view import first_rank, strings_html
from lzdict.ui.inside.tries_view import tries_html
from tests.inside.sets import AWKWARD, inside


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.ways, self.text = set(), [], ""
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.tags |= {tag, *dict(attributes)}
        self.ways += [json.loads(value) for name, value in attributes if name == "data-go"]

    def handle_data(self, data):
        self.text += data


def all_views(interior, query):
    visit = Visit(DEFAULT_WORDS, {name: str(value) for name, value in query.items()})
    prefix = as_bytes(visit.query.get("prefix", ""))
    html = tries_html(interior, visit, prefix) + bytes_html(interior, prefix)
    html += strings_html(interior, first_rank(interior, visit, prefix))
    assert not visit.problems and len(html.encode()) < 500_000
    return Page(html)


@pytest.mark.parametrize("method", ["lzt-fc", "lzt-pd"])
@pytest.mark.parametrize("name", list(AWKWARD)[1:])
def test_every_button_leads_to_a_page_on_which_strings_stay_text(name, method):
    interior = inside(AWKWARD[name], method)
    ways = all_views(interior, {}).ways
    for query in [{}, {"prefix": "no such"}, *ways[:: len(ways) // 8 + 1]]:
        assert not all_views(interior, query).tags & {"img", "onerror", "script"}


def test_markup_and_raw_bytes_can_be_read():
    assert "onerror=alert(1)>" in all_views(inside(AWKWARD["markup"]), {}).text
    assert r"caf\xe9" in all_views(inside(AWKWARD["raw bytes"]), {}).text


@pytest.mark.parametrize("view", ["tries", "strings", "bytes", "query"])
@pytest.mark.parametrize("name", ["empty", "raw bytes"])
def test_the_page_opens_on_any_set(name, view, monkeypatch):
    monkeypatch.setattr(page, "open_source", lambda source, method: inside(AWKWARD[name]))
    app = AppTest.from_file(str(APP_DIR / "app.py"), default_timeout=120).run()
    app.query_params["view"] = view
    app.switch_page("pages/inside.py").run()
    assert not app.exception and not app.warning
    assert app.title[0].value == "Inside a real dictionary"
    assert ["no strings" in info.value for info in app.info] == [True] * (name == "empty" and view != "query")


@given(st.binary())
@example(rb"C:\x41\\x")
def test_any_bytes_can_be_typed(string):
    assert as_bytes(as_typed(string)) == string


def test_text_is_typed_as_it_is():
    assert as_typed("C:\\żółć".encode()) == "C:\\żółć"
