"""Ways into the dictionaries that a job built: the page that looks inside LZT, and live queries on the others."""

from collections.abc import Iterable
from itertools import islice
from typing import Any

import streamlit as st

from lzdict._errors import Error
from lzdict._text import visible_start
from lzdict.display.html import element
from lzdict.jobs.queue import Job
from lzdict.lessons.escapes import ESCAPES_HELP, as_bytes, as_typed
from lzdict.scenes.word_set import NEIGHBOURS
from lzdict.ui import chosen_words
from lzdict.ui.lab.session import show
from lzdict.ui.shell import page_path

INSIDE_SHOWS = "How the paper's method cut your strings, and where the bytes go."
_MOST_MATCHES = 20
_SHOWN_LENGTH = 1000  # of one string


def inside_button(job: Job) -> None:
    if st.button("Look inside", icon=":material/travel_explore:", disabled=not job.run.result.lzt_rows):
        st.switch_page(page_path("inside"), query_params={"data": job.id, "view": "tries"})


def try_it(job: Job) -> None:
    toolbar = st.container(horizontal=True, vertical_alignment="bottom")
    names = [row.name for row in job.run.result.measured if row.stats and not row.layout]
    name = toolbar.selectbox("Method", names, key=f"lab-tried-{job.id}", width=200, persist_state="session")
    try:
        with st.spinner("Opening the dictionary"):
            dictionary = job.dictionary(name)
    except (Error, OSError):
        st.warning("This dictionary is no longer on the server. Run the benchmark again.")
        return
    example = dictionary.access(len(dictionary) // 2)[:_SHOWN_LENGTH]
    lookup, access = st.columns(2, gap="large")
    with lookup:
        found = _lookup(dictionary, example, f"lab-lookup-{job.id}")
    with access:
        accessed = _access(dictionary, f"lab-access-{job.id}")
    _prefix_search(dictionary, example[: (len(example) + 1) // 2], f"lab-prefix-{job.id}")
    with toolbar:
        first = max(0, min((accessed if found < 0 else found) - NEIGHBOURS // 2, len(dictionary) - NEIGHBOURS))
        _neighbours_button(map(dictionary.access, range(len(dictionary))[first : first + NEIGHBOURS]))


def _neighbours_button(strings: Iterable[Any]) -> None:
    """Offer to take a few strings to the teaching pages. They are read only on a click."""
    about = f"Opens the page Explore with these {NEIGHBOURS} neighbouring strings as the words."
    if st.button("Explore its neighbours", icon=":material/school:", help=about):
        chosen_words.set_words(strings, sample=True)
        st.switch_page(page_path("explore"))


def _lookup(dictionary: Any, example: str | bytes, key: str) -> int:
    found = int(dictionary.lookup(_typed("Look up a string", example, key)))
    st.markdown(f"Its ID is **{found}**." if found >= 0 else "It is **not in the dictionary**: lookup gives -1.")
    return found


def _access(dictionary: Any, key: str) -> int:
    last = len(dictionary) - 1
    number = st.number_input(f"Access an ID, from 0 to {last:,}", 0, last, last // 3, key=key)
    _strings([dictionary.access(number)])
    return number


def _prefix_search(dictionary: Any, example: str | bytes, key: str) -> None:
    prefix = _typed("Search for a prefix", example, key)
    matches = list(islice(dictionary.with_prefix(prefix), _MOST_MATCHES + 1))
    if len(matches) > _MOST_MATCHES:
        st.markdown(f"More than **{_MOST_MATCHES}** strings start with it. The first are:")
    else:
        st.markdown(
            "**1** string starts with it." if len(matches) == 1 else f"**{len(matches)}** strings start with it."
        )
    _strings(matches[:_MOST_MATCHES])


def _typed(label: str, example: str | bytes, key: str) -> str | bytes:
    """Ask for a string of the example's type. Raw bytes are typed with escapes."""
    if isinstance(example, str):
        return st.text_input(label, example, key=key)
    return as_bytes(st.text_input(label, as_typed(example), key=key, help=ESCAPES_HELP))


def _strings(strings: list[Any]) -> None:
    shown = (visible_start(string, _SHOWN_LENGTH) for string in strings)
    chips = (element("code", text) if text else element("small", "the empty string") for text in shown)
    show(element("div.strings", chips))
