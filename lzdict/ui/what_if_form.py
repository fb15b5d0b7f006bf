"""The form that changes a copy of the visitor's words. The copy is kept in the URL too."""

import io
from dataclasses import replace

import streamlit as st

from lzdict._errors import Error, InputError
from lzdict._text import markdown_text
from lzdict.lessons import links
from lzdict.lessons.what_if import ORDERS, in_reading_order, reordered
from lzdict.reader.pipeline import read_in_order
from lzdict.scenes.word_set import MAX_LETTERS, MAX_WORDS, WordSet
from lzdict.ui import address
from lzdict.ui.prose import aside

BOX_HEIGHT = 250

_BEFORE, _AFTER, _TEXT, _SHUFFLES = (f"what_if.{name}" for name in ("before", "after", "text", "shuffles"))


def _put(after: WordSet) -> None:
    st.session_state[_AFTER] = after
    st.session_state[_TEXT] = "\n".join(after.words).encode(errors="surrogateescape").decode(errors="replace")


def _reorder(how: str) -> None:
    st.session_state[_SHUFFLES] = st.session_state.get(_SHUFFLES, 0) + 1
    _put(reordered(st.session_state[_AFTER], how, st.session_state[_SHUFFLES]))


def _adopt(words: tuple[str, ...]) -> None:
    after = replace(st.session_state[_AFTER], words=words)
    if not after.fits:
        raise InputError(f"That is over {MAX_WORDS} words or {MAX_LETTERS:,} letters. Remove some to compare.")
    st.session_state[_AFTER] = after


def _read_box() -> None:
    text = st.session_state[_TEXT]
    if not text.strip("\r\n"):
        raise InputError("The box is empty. Type at least one word, or press Undo all.")
    words, _ = read_in_order(io.BytesIO(text.encode(errors="replace")), format="lines", encoding="utf-8")
    _adopt(tuple(words))


def _read_link() -> None:
    query = {name: value for name in ("example", "words") if (value := address.take(f"new-{name}")) is not None}
    if (linked := links.read_words(query)) is not None:
        _adopt(linked.words)
        _put(st.session_state[_AFTER])


def changed_words(before: WordSet) -> WordSet:
    """Show the form, and return the changed set. The first pass reads it in the order of the box."""
    if st.session_state.get(_BEFORE) != before:
        st.session_state[_BEFORE] = before
        _put(in_reading_order(before))
    elif _TEXT not in st.session_state:
        _put(st.session_state[_AFTER])
    try:
        _read_link()
    except Error as error:
        st.warning(markdown_text(str(error)))
    with st.form("what_if.form", border=False):
        st.text_area("Edit the words; they are read in this order", key=_TEXT, height=BOX_HEIGHT)
        with st.container(horizontal=True):
            submitted = st.form_submit_button("Compare", type="primary")
            st.form_submit_button("Undo all", on_click=_put, args=(in_reading_order(before),))
    try:
        if submitted:
            _read_box()
    except Error as error:
        st.warning(markdown_text(str(error)))
    aside("Or change the order:")
    with st.container(horizontal=True, gap="xsmall"):
        for how, title in ORDERS.items():
            st.button(title, on_click=_reorder, args=(how,))
    after: WordSet = st.session_state[_AFTER]
    query = links.link_query(after) if after.strings != before.strings else {}
    address.publish("new", {f"new-{name}": query.get(name) for name in ("example", "words")})
    return after
