"""The fields of the queries page. Each starts afresh for new words, and keeps its value in the URL."""

import streamlit as st

from lzdict.reference.dictionary import POINTERS
from lzdict.scenes.stages.linear_drawing import LAYOUT_TITLES
from lzdict.scenes.stages.queries import suggested_query
from lzdict.scenes.stages.storage import FORM_TITLES
from lzdict.scenes.word_set import MAX_LETTERS, WordSet
from lzdict.ui import address

FORM_CHOICES = {form: f"LZ-trie: {title.lower()}" for form, title in {POINTERS: "pointers", **FORM_TITLES}.items()}
LAYOUT_CHOICES = {
    layout: f"Phrase trie: {title.lower()}" for layout, title in {**LAYOUT_TITLES, POINTERS: "pointers"}.items()
}


def _reset_for(words: WordSet, key: str, value: str | int) -> None:
    if st.session_state.get(f"{key}.words") != words.words or key not in st.session_state:
        st.session_state[f"{key}.words"], st.session_state[key] = words.words, value


def string_field(words: WordSet) -> str:
    _reset_for(words, "query.string", suggested_query(words))
    if (linked := address.take("q")) is not None:
        st.session_state["query.string"] = linked
    string = st.text_input(
        "String to look up", key="query.string", label_visibility="collapsed", icon=":material/search:"
    )
    if len(string) > MAX_LETTERS:
        st.warning(f"A query can have up to {MAX_LETTERS:,} letters here. This one is cut to that length.")
        string = string[:MAX_LETTERS]
    address.publish("query", {"q": string, "id": None})
    return string


def id_field(words: WordSet) -> int:
    last = max(0, len(words.words) - 1)
    _reset_for(words, "query.id", last * 3 // 4)
    if (linked := address.take("id")) is not None:
        if linked in map(str, range(last + 1)):
            st.session_state["query.id"] = int(linked)
        else:
            st.warning(f"The ID in this link is not one of these words'. Their IDs run from 0 to {last}.")
    number = st.number_input(
        "ID to access", 0, last, key="query.id", label_visibility="collapsed", icon=":material/tag:"
    )
    address.publish("query", {"q": None, "id": str(number)})
    return number
