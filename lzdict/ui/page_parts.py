"""The parts that the teaching pages are laid out from."""

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from lzdict.scenes.word_set import WordSet
from lzdict.ui.shell import PAGES
from lzdict.ui.words_button import words_button, words_notices


def page_header(name: str) -> tuple[WordSet, DeltaGenerator]:
    """Show the title and the words button. Return the words, and a place between the two for the page's options."""
    with st.container(horizontal=True, vertical_alignment="center"):
        st.title(PAGES[name].title, anchor=False, width="content")
        options = st.container(horizontal=True, width="content")
        with st.container(horizontal=True, horizontal_alignment="right"):
            words = words_button()
    words_notices()
    return words, options


def link_label(name: str) -> str:
    """Return a page's title as Markdown, in which "1." would start a list."""
    return PAGES[name].title.replace(".", "\\.")
