"""A worksheet on a Streamlit page."""

import streamlit as st

from lzdict.player.bundle import link

_print_only = st.components.v2.component("lzdict_sheet", js=link("player/hosts/streamlit_sheet.js"))


def show_sheet(html: str, label: str) -> None:
    """Show a whole HTML document in a frame. It is also all that the browser prints of this page."""
    st.iframe(html, alt=label)
    _print_only(key="printed-sheet", data=str(html))
