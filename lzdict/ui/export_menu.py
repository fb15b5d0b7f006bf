"""The control under a player that downloads the step being shown, or the whole stage."""

import re
from collections.abc import Callable

import streamlit as st

from lzdict.export import rendered
from lzdict.export.dot import step_dot
from lzdict.export.figure import figure_svg
from lzdict.export.frame import Frame, choose_steps
from lzdict.export.slide import slide_svg
from lzdict.export.standalone import player_html
from lzdict.export.steps_json import steps_json
from lzdict.export.tikz import trie_panels, tries_tikz
from lzdict.scenes.model import Scene
from lzdict.scenes.palette import THEMES
from lzdict.scenes.stages import SCENES, scene_for
from lzdict.ui import chosen_words

_TYPES = {
    "svg": "image/svg+xml",
    "png": "image/png",
    "dot": "text/vnd.graphviz",
    "tex": "application/x-tex",
    "pdf": "application/pdf",
    "gif": "image/gif",
    "html": "text/html",
    "json": "application/json",
}
_PICTURES = ("Drawing only", "Slide")


def export_menu(scene: Scene, step: int, key: str = "export") -> None:
    """Draw the menu for a scene whose player is at ``step``. No file is made until its button is clicked."""
    step = range(len(scene.steps))[step]
    name = re.sub(r"[^a-z0-9]+", "-", scene.title.lower()).strip("-")[:60] or "stage"
    with st.popover("Export", icon=":material/download:", key=key):
        with st.container(horizontal=True):
            picture = st.segmented_control(
                "Picture", _PICTURES, default=_PICTURES[0], required=True, key=f"{key}-picture", persist_state="session"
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
        _step_downloads(scene, step, theme, picture == "Slide", f"{name}-step-{step + 1}", key)
        _stage_downloads(scene, step, theme, name, key)


def _step_downloads(scene: Scene, step: int, theme: str, as_slide: bool, name: str, key: str) -> None:
    def of_step(export: Callable[[Frame], str | bytes]) -> Callable[[], str | bytes]:
        return lambda: export(Frame.at(scene, step, theme))

    st.markdown(f"**This step** ({step + 1:,} of {len(scene.steps):,})")
    with st.container(horizontal=True):
        _download("SVG", of_step(slide_svg if as_slide else figure_svg), f"{name}.svg", key)
        _download("PNG", of_step(rendered.slide_png if as_slide else rendered.figure_png), f"{name}.png", key)
        _download("DOT", of_step(step_dot), f"{name}.dot", key)
        if trie_panels(scene):
            _download("TikZ", lambda: tries_tikz(Frame.at(scene, step)), f"{name}.tex", key)


def _stage_downloads(scene: Scene, step: int, theme: str, name: str, key: str) -> None:
    st.markdown("**All steps**")
    with st.container(horizontal=True):
        _download("PDF", lambda: rendered.stage_pdf(scene, theme), f"{name}.pdf", key)
        _download("GIF", lambda: rendered.stage_gif(scene, theme), f"{name}.gif", key)
        _download("JSON", lambda: steps_json(scene), f"{name}.json", key)
    st.caption(_coverage(scene))
    words = chosen_words.get()
    st.markdown("**Offline player** (one HTML file)")
    with st.container(horizontal=True):
        _download("This stage", lambda: player_html([scene], step=step), f"{name}.html", key)
        _download(
            "All six stages", lambda: player_html([scene_for(page, words) for page in SCENES]), "lzdict.html", key
        )


def _coverage(scene: Scene) -> str:
    """Say which steps the PDF and the GIF leave out, before anyone waits for them."""
    total = len(scene.steps)
    pages, frames = (len(choose_steps(scene, limit)) for limit in (rendered.MAX_PDF_PAGES, rendered.MAX_GIF_FRAMES))
    if frames == total:
        return "One slide for each step. Drawing them takes a few seconds."
    return f"Of {total:,} steps, the PDF has {pages} and the GIF {frames}. Drawing them takes a while."


def _download(label: str, make: Callable[[], str | bytes], file_name: str, key: str) -> None:
    kind = _TYPES[file_name.rpartition(".")[2]]
    st.download_button(label, make, file_name, kind, key=f"{key}-{label}", on_click="ignore")
