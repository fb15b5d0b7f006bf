"""Change a word or the order, and compare the parses and the sizes."""

import streamlit as st

from lzdict.lessons import links, what_if
from lzdict.lessons.markup import tag
from lzdict.ui.page_parts import page_header
from lzdict.ui.prose import aside, show, use_style
from lzdict.ui.shell import open_page
from lzdict.ui.what_if_form import changed_words

PARSES = {"reparse": "Reparse", "first_parse": "First pass"}

open_page("what_if")
use_style()
before, _ = page_header("what_if")
form, results = st.columns([1, 3], gap="medium")
with form:
    after = changed_words(before)
with results:
    show(f'<div role="status">{tag("p", what_if.summary(before, after), "question task")}</div>')
    parses, sizes = st.columns([5, 4], gap="medium")
with parses:
    parse = st.segmented_control(
        "Parse", PARSES, default="reparse", required=True, format_func=PARSES.__getitem__, label_visibility="collapsed"
    )
    show(what_if.parses_html(what_if.compare(before, after, parse)))
with sizes:
    show(what_if.figures_html(before, after))
    aside(
        "A phrase exists only if an earlier word made it, so one change can alter the cuts of words that you did not "
        "touch. Bits are counted as on the rivals page, with the phrases front coded and first phrases dropped."
    )
    st.link_button("Step through the changed words", links.link("parse", after), icon=":material/open_in_new:")
