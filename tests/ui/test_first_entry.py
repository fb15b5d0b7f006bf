"""A link into a fresh server runs a page's script without app.py. The browser tests do that for one page."""

import pytest
from streamlit.testing.v1 import AppTest

from lzdict._paths import APP_DIR
from lzdict.lessons.pages.catalogue import PAGES


@pytest.mark.parametrize("name", [name for name, info in PAGES.items() if not info.app_only])
def test_a_page_that_is_entered_first_brings_the_menu_and_takes_its_links_words(name):
    page = AppTest.from_file(str(APP_DIR / "pages" / f"{name}.py"), default_timeout=60)
    page.query_params["example"] = "repair"
    page.run()
    assert not page.exception
    assert page.session_state["shell.has_menu"]
    assert page.session_state["address"].page == name
    assert "aab" in page.session_state["wordset.current"].words
