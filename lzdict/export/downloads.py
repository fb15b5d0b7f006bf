"""What an Export menu offers for a scene. Every host lists these, and leaves out the ``rendered`` ones if it must."""

import re
from collections.abc import Callable
from importlib import import_module
from typing import Any, NamedTuple

from lzdict.export.dot import step_dot
from lzdict.export.figure import figure_svg
from lzdict.export.frame import MAX_GIF_STEPS, MAX_PDF_PAGES, Frame, choose_steps
from lzdict.export.slide import slide_svg
from lzdict.export.standalone import player_html
from lzdict.export.steps_json import steps_json
from lzdict.export.tikz import trie_panels, tries_tikz
from lzdict.scenes.model import Scene
from lzdict.scenes.stages import SCENES, scene_for
from lzdict.scenes.word_set import WordSet

PICTURES = ("Drawing only", "Slide")
MEDIA_TYPES = {
    "py": "text/x-python",
    "svg": "image/svg+xml",
    "png": "image/png",
    "dot": "text/vnd.graphviz",
    "tex": "application/x-tex",
    "pdf": "application/pdf",
    "gif": "image/gif",
    "html": "text/html",
    "json": "application/json",
}
_RENDERED = ("png", "pdf", "gif")


class Offer(NamedTuple):
    label: str
    file_name: str
    make: Callable[[], str | bytes]


class Group(NamedTuple):
    heading: str
    detail: str
    offers: list[Offer]
    note: str = ""
    """Small print about the offers that need Typst."""


def media_type(file_name: str) -> str:
    return MEDIA_TYPES[file_name.rpartition(".")[2]]


def needs_typst(file_name: str) -> bool:
    """Whether a file is drawn by a child process, which a browser cannot start."""
    return file_name.endswith(_RENDERED)


def renderer() -> Any:
    """Return the module ``rendered``, which only a host with processes can import."""
    return import_module("lzdict.export.rendered")


def downloads(scene: Scene, step: int, words: WordSet, theme: str = "light", picture: str = PICTURES[0]) -> list[Group]:
    """Return the menu of a scene whose player is at ``step``. No file is made until its ``make`` is called."""
    step = range(len(scene.steps))[step]
    name = re.sub(r"[^a-z0-9]+", "-", scene.title.lower()).strip("-")[:60] or "stage"
    of_step = _step_offers(scene, step, theme, picture == "Slide", f"{name}-step-{step + 1}")
    of_stage = [
        Offer("PDF", f"{name}.pdf", lambda: renderer().stage_pdf(scene, theme)),
        Offer("GIF", f"{name}.gif", lambda: renderer().stage_gif(scene, theme)),
        Offer("JSON", f"{name}.json", lambda: steps_json(scene)),
    ]
    if any(each.details for each in scene.steps):
        in_full = Offer(
            "PDF with details", f"{name}-details.pdf", lambda: renderer().stage_pdf(scene.unfolded(), theme)
        )
        of_stage.insert(1, in_full)
    players = [
        Offer("This stage", f"{name}.html", lambda: player_html([scene], step=step)),
        Offer("All six stages", "lzdict.html", lambda: player_html([scene_for(page, words) for page in SCENES])),
    ]
    offline = Group("Offline player", "(one HTML file)", players)
    if len(scene.steps) == 1:  # Nothing moves in it, so it has no GIF.
        return [Group("This picture", "", [*of_step, *(each for each in of_stage if each.label != "GIF")]), offline]
    return [
        Group("This step", f"({step + 1:,} of {len(scene.steps):,})", of_step),
        Group("All steps", "", of_stage, _coverage(scene)),
        offline,
    ]


def _step_offers(scene: Scene, step: int, theme: str, as_slide: bool, name: str) -> list[Offer]:
    def frame() -> Frame:
        return Frame.at(scene, step, theme)

    offers = [
        Offer("SVG", f"{name}.svg", lambda: (slide_svg if as_slide else figure_svg)(frame())),
        Offer("PNG", f"{name}.png", lambda: (renderer().slide_png if as_slide else renderer().figure_png)(frame())),
        Offer("Cropped PDF", f"{name}.pdf", lambda: renderer().figure_pdf(frame())),
        Offer("DOT", f"{name}.dot", lambda: step_dot(frame())),
    ]
    if trie_panels(scene):
        offers.append(Offer("TikZ", f"{name}.tex", lambda: tries_tikz(frame())))
    return offers


def _coverage(scene: Scene) -> str:
    """Say which steps the PDF and the GIF leave out, before anyone waits for them."""
    total = len(scene.steps)
    pages, frames = (len(choose_steps(scene, limit)) for limit in (MAX_PDF_PAGES, MAX_GIF_STEPS))
    if frames == total:
        return "One slide for each step. Drawing them takes a few seconds."
    return f"Of {total:,} steps, the PDF has {pages} and the GIF {frames}. Drawing them takes a while."
