"""Live lookup, access and prefix search in a dictionary that a job built."""

import codecs
from html import escape
from itertools import islice
from typing import Any

import streamlit as st

from lzdict._errors import Error
from lzdict._text import markdown_text, visible
from lzdict.bench.jobs import Job
from lzdict.bench.results import Row
from lzdict.ui import chosen_words
from lzdict.ui.lab.session import show
from lzdict.ui.shell import page_path

_MOST_MATCHES = 20
_SHOWN_LENGTH = 1000  # of one string
_MOST_PHRASES = 100
_NEIGHBOURS = 12


def choose_dictionary(job: Job) -> Row:
    rows = {row.name: row for row in job.run.result.measured if row.stats}
    key = f"lab-dictionary-{job.id}"
    return rows[st.selectbox("Method", list(rows), key=key, width=200, persist_state="session")]


def try_it(job: Job) -> None:
    toolbar = st.container(horizontal=True, vertical_alignment="bottom")
    with toolbar:
        name = choose_dictionary(job).name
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
    if toolbar.button(
        "Step through its neighbours",
        icon=":material/school:",
        help=f"Opens the teaching pages with {_NEIGHBOURS} strings around the one looked up, or else the one accessed.",
    ):
        chosen_words.set_words(_neighbours(dictionary, accessed if found < 0 else found), sample=True)
        st.switch_page(page_path("parse"))


def _lookup(dictionary: Any, example: str | bytes, key: str) -> int:
    string = _typed("Look up a string", example, key)
    if string is None:
        return -1
    found = int(dictionary.lookup(string))
    st.markdown(f"Its ID is **{found}**." if found >= 0 else "It is **not in the dictionary**: lookup gives -1.")
    if found >= 0:
        _phrases(dictionary, string)
    return found


def _access(dictionary: Any, key: str) -> int:
    last = len(dictionary) - 1
    number = st.number_input(f"Access an ID, from 0 to {last:,}", 0, last, last // 3, key=key)
    string = dictionary.access(number)
    _strings([string])
    _phrases(dictionary, string)
    return number


def _prefix_search(dictionary: Any, example: str | bytes, key: str) -> None:
    prefix = _typed("Search for a prefix", example, key)
    if prefix is None:
        return
    matches = list(islice(dictionary.with_prefix(prefix), _MOST_MATCHES + 1))
    if len(matches) > _MOST_MATCHES:
        st.markdown(f"More than **{_MOST_MATCHES}** strings start with it. The first are:")
    else:
        st.markdown(
            "**1** string starts with it." if len(matches) == 1 else f"**{len(matches)}** strings start with it."
        )
    _strings(matches[:_MOST_MATCHES])


def _typed(label: str, example: str | bytes, key: str) -> str | bytes | None:
    """Ask for a string of the example's type. Raw bytes are typed with Python's escapes."""
    if isinstance(example, str):
        return st.text_input(label, example, key=key)
    escaped = example.decode("latin-1").encode("unicode_escape").decode()
    typed = st.text_input(label, escaped, key=key, help=r"These are raw bytes: write \xe9 for the byte E9, \\ for \.")
    try:
        return codecs.decode(typed.encode(), "unicode_escape").encode("latin-1")
    except UnicodeError:
        st.warning(markdown_text(r"That has an escape that is no byte. Write \xe9 for the byte E9, and \\ for \."))
        return None


def _phrases(dictionary: Any, string: str | bytes) -> None:
    from lzdict.inside.phrases import phrases_of

    if phrases := phrases_of(dictionary, string):
        more = f", of which the first {_MOST_PHRASES}" if len(phrases) > _MOST_PHRASES else ""
        _strings(phrases[:_MOST_PHRASES], f"Stored as {len(phrases):,} phrase{'s' * (len(phrases) > 1)}{more}:")


def _strings(strings: list[Any], caption: str = "") -> None:
    shown = (visible(s[:_SHOWN_LENGTH]) + "…" * (len(s) > _SHOWN_LENGTH) for s in strings)
    chips = "".join(f"<code>{escape(text)}</code>" if text else "<small>the empty string</small>" for text in shown)
    show(f'<small>{caption}</small><div class="strings">{chips}</div>')


def _neighbours(dictionary: Any, centre: int) -> list[Any]:
    first = max(0, min(centre - _NEIGHBOURS // 2, len(dictionary) - _NEIGHBOURS))
    return [dictionary.access(number) for number in range(first, min(first + _NEIGHBOURS, len(dictionary)))]
