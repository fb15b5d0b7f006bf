"""The menu that downloads the step being shown, or the whole stage."""

from collections.abc import Callable, Sequence

import streamlit as st

from lzdict._text import markdown_text
from lzdict.export.downloads import PICTURES, Group, downloads, media_type
from lzdict.export.fonts import font_warning
from lzdict.scenes.model import Scene
from lzdict.scenes.palette import THEMES
from lzdict.ui import chosen_words


def export_menu(scene: Scene, step: int, key: str, first: Callable[[str], Sequence[Group]]) -> None:
    """Draw the menu for a scene whose player is at ``step``. No file is made until its button is clicked.

    ``first`` gives the page's own groups for a theme.
    """
    menu = st.popover("Export", icon=":material/download:", key=key, on_change="rerun")
    if not menu.open:
        return
    with menu:
        with st.container(horizontal=True):
            picture = st.segmented_control(
                "Picture", PICTURES, default=PICTURES[0], required=True, key=f"{key}-picture", persist_state="session"
            )
            theme = st.segmented_control(
                "Colours",
                THEMES,
                default=THEMES[0],
                required=True,
                format_func=str.capitalize,
                key=f"{key}-theme",
                persist_state="session",
            )
        if warning := font_warning("".join(shape.text for shape in scene.shapes)):
            st.warning(markdown_text(warning))
        for group in (*first(theme), *downloads(scene, step, chosen_words.get(), theme, picture)):
            st.markdown(f"**{group.heading}** {group.detail}")
            with st.container(horizontal=True):
                for label, name, make in group.offers:
                    st.download_button(label, make, name, media_type(name), key=f"{key}-{label}", on_click="ignore")
            if group.note:
                st.caption(group.note)
