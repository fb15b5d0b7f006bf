"""The page's frame: which dictionary, which view, and the fields above it."""

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from lzdict._text import markdown_text
from lzdict.bench.formats import percent, size
from lzdict.inside.interior import Interior
from lzdict.lessons.pages.catalogue import PAGES
from lzdict.lessons.pages.visit import Visit
from lzdict.lessons.real_data import HOW_GROWN
from lzdict.scenes.model import Scene
from lzdict.scenes.wording import counted
from lzdict.ui.escapes import ESCAPES_HELP, as_bytes
from lzdict.ui.export_menu import export_menu
from lzdict.ui.inside import growth_view, place, query_view
from lzdict.ui.inside.board import show_board
from lzdict.ui.inside.bytes_view import bytes_html
from lzdict.ui.inside.sources import METHODS, Source, open_source, sources
from lzdict.ui.inside.strings_view import first_rank, ranks_from, strings_html
from lzdict.ui.inside.tries_view import tries_html
from lzdict.ui.lab.playground import neighbours_button
from lzdict.ui.player import show_player
from lzdict.ui.prose import aside
from lzdict.ui.shell import page_path

VIEWS = {
    "tries": "Both tries",
    "strings": "The strings",
    "bytes": "The bytes",
    "query": "A query",
    "growth": "Watch it start to pay",
}
_NOT_YOURS = (
    "The link names a dictionary that is not among this browser's results: it was another's, or it has been deleted. "
    "Here is a sample instead."
)


def show_inside() -> None:
    visit = _visit(found := sources())
    with st.container(horizontal=True, vertical_alignment="center"):
        st.title(PAGES["inside"].title, anchor=False, width="content")
        data = visit.choice("data", "Dictionary", {name: each.caption for name, each in found.items()}, dropdown=True)
        source = found[data.value]
        place.field(data, width=240)
        place.field(method := visit.choice("method", "Method", {name: name for name in source.methods}))
        figures = st.container()
    toolbar, problems = st.container(horizontal=True, vertical_alignment="center"), st.container()
    with toolbar:
        place.field(view := visit.choice("view", "View", VIEWS), wrap=True)
    if view.value == "growth":
        _show_scene(growth_view.scene_of(source), HOW_GROWN)
    elif (interior := open_source(source, method.value)) is not None:
        with figures:
            aside(_figures(interior))
        _show_view(interior, visit, view.value, toolbar)
    st.page_link(
        page_path("benchmark"), label="Look inside a file of your own: build it in the lab", icon=":material/speed:"
    )
    for problem in visit.problems:
        problems.warning(markdown_text(problem))
    place.keep(visit, stepped=view.value in ("query", "growth"))


def _visit(found: dict[str, Source]) -> Visit:
    visit = place.visit()
    if visit.query.get("data", "URLs") not in found:
        place.go({"data": "URLs"})
        visit = place.visit()
        visit.problems.append(_NOT_YOURS)
    source = found[visit.query.get("data", "URLs")]
    if visit.query.get("method") in set(METHODS) - set(source.methods):
        place.go({"method": source.methods[0]})
        visit.query = place.visit().query
    return visit


def _figures(interior: Interior) -> str:
    stats = interior.stats
    return (
        f"{counted(len(interior), 'string')} of {size(stats['input_bytes'])}, stored in {size(stats['bytes'])} "
        f"({percent(stats['ratio'])}) with {counted(stats['phrases_after'], 'phrase')}"
    )


def _show_view(interior: Interior, visit: Visit, view: str, toolbar: DeltaGenerator) -> None:
    if view == "query":
        with toolbar:
            scene = query_view.query_scene(interior, visit)
        _show_scene(scene, query_view.HOW[interior.dictionary.method])
        return
    if not len(interior):
        st.info(f"This dictionary has no strings. Its {interior.dictionary.nbytes} bytes are all headers.")
        return
    typed = visit.text("prefix", "Go to a prefix", "")
    with toolbar:
        advice = "" if interior.dictionary.text else f". {ESCAPES_HELP}"
        place.field(typed, live=True, placeholder=f"Type a prefix to go there{advice}")
    prefix = as_bytes(typed.value)
    if view == "strings":
        rank = first_rank(interior, visit, prefix)
        show_board(strings_html(interior, rank))
        neighbours_button(interior.dictionary.access(interior.id_at(each)) for each in ranks_from(interior, rank))
    else:
        show_board(tries_html(interior, visit, prefix) if view == "tries" else bytes_html(interior, prefix))


def _show_scene(scene: Scene | None, how: str) -> None:
    if scene:
        step = show_player(scene, key="player-inside", linked=True)
        with st.container(horizontal=True, vertical_alignment="center"):
            export_menu(scene, step, "export-inside")
            aside(how)
