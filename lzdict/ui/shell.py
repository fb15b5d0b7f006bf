"""What all pages share: the navigation, the window's settings, and the words of the link that opened them."""

import streamlit as st
from streamlit.navigation.page import Page

from lzdict._paths import APP_DIR
from lzdict.lessons.pages.catalogue import LOGO, PAGES, sections
from lzdict.ui import address, chosen_words

_STYLE = """<style>
[data-testid="stMainBlockContainer"] { padding: 3.9rem 1.5rem 3rem; }
[data-testid="stMain"] h1 { font-size: 1.65rem; padding: 0; }
[class*="st-key-card-"] [data-testid="stPageLink"] p { font-size: 1rem; font-weight: 700; }
[data-testid="stElementContainer"]:is(.st-key-lz-address, .st-key-lab-cookie, .st-key-printed-sheet) {
  display: none;
}
[data-testid="stButtonGroup"] button[data-selected] { color: inherit !important; }
@media (max-width: 760px) { [data-testid="stMainBlockContainer"] { padding-inline: 0.75rem; } }
</style>"""


def page_path(name: str) -> str:
    """Return what ``st.page_link`` and ``st.switch_page`` take."""
    return str(APP_DIR / "pages" / f"{name}.py")


def navigation() -> Page:
    """Show the menu, and return the page that was asked for."""
    # No icons here: the browser would fetch them from another host, as the tab's icon.
    menu = {
        title: [st.Page(page_path(name), title=PAGES[name].title, default=name == "home") for name in names]
        for title, names in sections().items()
    }
    st.session_state["shell.has_menu"] = True
    return st.navigation(menu, position="top")


def open_page(name: str) -> None:
    """Start a page. A link into a fresh server runs the page without app.py, so this does not rely on it."""
    if not st.session_state.get("shell.has_menu"):
        navigation()
        st.rerun()  # Now through app.py, under which widgets have other identities.
    st.set_page_config(f"{PAGES[name].title} · lzdict", LOGO, layout="wide")
    st.html(_STYLE)
    chosen_words.adopt(address.receive(name))
