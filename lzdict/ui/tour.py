"""The tour on a page: where the visitor is, the text beside the picture, and the ways on."""

from dataclasses import replace

import streamlit as st

from lzdict.lessons import figures, links
from lzdict.lessons.glossary import prose_html
from lzdict.lessons.markup import tag
from lzdict.lessons.stops import CURVE, PROBLEM, PUBLISHED, STOPS, Stop
from lzdict.scenes.examples import EXAMPLES
from lzdict.scenes.word_set import WordSet
from lzdict.ui import address
from lzdict.ui.export_menu import export_menu
from lzdict.ui.page_parts import link_label
from lzdict.ui.player import show_player
from lzdict.ui.prose import aside, show
from lzdict.ui.shell import PAGES, page_path

NAMES = list(STOPS)
ONWARD = ("rivals", "exercises", "benchmark")
_CURRENT = "choice.tour.stop"  # Where linked_choice keeps its value.
_SCROLL_UP = '<script>/* {stop} */ document.querySelector("[data-testid=stMain]").scrollTo(0, 0)</script>'
"""It names the stop, because a script runs again only when its text changes."""


def _move(direction: int) -> None:
    place = NAMES.index(st.session_state[_CURRENT]) + direction
    st.session_state[_CURRENT] = NAMES[min(max(place, 0), len(NAMES) - 1)]


def choose_stop() -> Stop:
    """Show Back, Next and the list of stops, and return the current stop."""
    back, onward, stops = (st.container(width="content") for _ in range(3))
    with stops:
        titles = {name: f"{number}. {stop.title}" for number, (name, stop) in enumerate(STOPS.items(), 1)}
        name = address.linked_choice("Stop of the tour", "stop", titles, dropdown=True)
    back.button("Back", on_click=_move, args=(-1,), disabled=name == NAMES[0], key="tour.back")
    onward.button("Next stop", on_click=_move, args=(1,), disabled=name == NAMES[-1], type="primary", key="tour.next")
    return STOPS[name]


def show_stop(stop: Stop, words: WordSet) -> None:
    text, picture = st.columns([3, 7], gap="medium")
    with text:
        place = f"Stop {list(STOPS.values()).index(stop) + 1} of {len(STOPS)}"
        show(tag("div", place, "aside") + tag("h2", stop.title) + prose_html(stop.text) + tag("p", stop.task, "task"))
    if stop.page == CURVE:
        with picture:
            _show_curve()
    elif stop.page == PUBLISHED:
        with picture:
            show(figures.published_html())
        with text:
            _show_ways_on()
    else:
        view = stop.view(words)
        with picture:
            scene = replace(view.scene, title=stop.title, code=())
            step = show_player(scene, "player-tour", step=view.step, cue=stop.title, linked=True, on_edge=_move)
        with text:
            if view.words != words:
                aside(f"The chosen words do not show this, so here is {EXAMPLES[stop.example].title.lower()}.")
            with st.container(horizontal=True, vertical_alignment="center"):
                export_menu(view.scene, step, "tour")
                if stop.page != PROBLEM:
                    link = links.link(stop.page, view.words, step, **stop.options)
                    st.link_button("With pseudocode", link, icon=":material/open_in_new:")


def show_next_button() -> None:
    """On a phone, the buttons at the top are far from the end of the picture."""
    following = NAMES[NAMES.index(st.session_state[_CURRENT]) + 1 :]
    if following:
        st.button(f"Next: {STOPS[following[0]].title}", on_click=_move, args=(1,), key="tour.onward")
    if st.session_state.get("tour.onward"):
        st.html(_SCROLL_UP.format(stop=st.session_state[_CURRENT]), unsafe_allow_javascript=True)


def _show_curve() -> None:
    curves = figures.curves()
    points = curves[address.linked_choice("Data", "data", {name: name for name in curves})]
    show(tag("p", figures.curve_sentence(points)))
    st.altair_chart(figures.curve_chart(points), width="stretch")
    aside(
        "Every byte of the compiled dictionaries, on random subsets of the bundled samples (the URLs are made up) and "
        "on the paper's synthetic set at small scales. Both axes are logarithmic."
    )
    with st.expander("The figures as a table"):
        show(figures.curve_table(points))


def _show_ways_on() -> None:
    for name in ONWARD:
        st.page_link(page_path(name), label=link_label(name), icon=f":material/{PAGES[name].icon}:")
