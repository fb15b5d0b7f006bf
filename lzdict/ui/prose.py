"""The lessons' HTML on a Streamlit page."""

import streamlit as st

from lzdict.lessons.markup import STYLE, tag


def use_style() -> None:
    """Put the lessons' style sheet on the page."""
    st.html(STYLE)


def show(html: str) -> None:
    st.html(f'<div class="lz-lesson">{html}</div>')


def aside(text: str) -> None:
    """Show small print. ``st.caption`` is too pale to read on a projector."""
    show(tag("p", text, "aside"))
