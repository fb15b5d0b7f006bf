"""The guided tour."""

import streamlit as st

from lzdict.explorer.layout import page_header
from lzdict.explorer.lessons.glossary import glossary_html
from lzdict.explorer.lessons.markup import show, use_style
from lzdict.explorer.lessons.tour import choose_stop, show_next_button, show_stop
from lzdict.explorer.shell import open_page

open_page("tour")
use_style()
words, options = page_header("tour")
with options:
    stop = choose_stop()
show_stop(stop, words)
show_next_button()
with st.expander("Glossary"):
    show(glossary_html())
