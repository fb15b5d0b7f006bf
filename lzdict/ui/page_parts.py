"""The parts that the teaching pages are laid out from."""

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from lzdict.scenes.model import Scene
from lzdict.scenes.stages import SCENES
from lzdict.scenes.word_set import WordSet
from lzdict.ui.export_menu import export_menu
from lzdict.ui.player import show_player
from lzdict.ui.shell import PAGES, page_path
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


def show_stage(name: str, scene: Scene) -> None:
    """Show a teaching page's player, and under it the exports and the ways on to the pages before and after."""
    step = show_player(scene, key=f"player-{name}", linked=True)
    order = ["home", *SCENES, "rivals"]
    before, after = order[order.index(name) - 1], order[order.index(name) + 1]
    with st.container(horizontal=True, horizontal_alignment="distribute", vertical_alignment="center"):
        st.page_link(page_path(before), label=link_label(before), icon=":material/arrow_back:")
        export_menu(scene, step, f"export-{name}")
        st.page_link(page_path(after), label=link_label(after), icon=":material/arrow_forward:", icon_position="right")


def link_label(name: str) -> str:
    """Return a page's title as Markdown, in which "1." would start a list."""
    return PAGES[name].title.replace(".", "\\.")
