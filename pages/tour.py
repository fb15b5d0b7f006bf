"""The guided tour."""

import streamlit as st

from lzdict.lessons.glossary import glossary_html
from lzdict.ui.page_parts import page_header
from lzdict.ui.prose import show, use_style
from lzdict.ui.shell import open_page
from lzdict.ui.tour import choose_stop, show_next_button, show_stop

open_page("tour")
use_style()
words, options = page_header("tour")
with options:
    stop = choose_stop()
show_stop(stop, words)
show_next_button()
with st.expander("Glossary"):
    show(glossary_html())
