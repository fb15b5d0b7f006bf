"""The visitor's word set, which all pages share."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

import streamlit as st

from lzdict._errors import InputError
from lzdict.lessons import links
from lzdict.scenes.examples import DEFAULT_WORDS
from lzdict.scenes.word_set import WordSet, as_word
from lzdict.ui import address

_CURRENT, _OVERSIZED, _NEXT = "wordset.current", "wordset.oversized", "wordset.next"


@dataclass(frozen=True)
class Oversized:
    """What is kept of a set that is too large to step through."""

    words: int
    letters: int
    sample: WordSet


def get() -> WordSet:
    """Return the current set. It always fits the teaching pages."""
    return st.session_state.get(_CURRENT, DEFAULT_WORDS)


def put(wordset: WordSet) -> None:
    """Make this the current set. One that is too large is set aside, and the pages offer a sample of it."""
    if wordset.fits:
        st.session_state[_CURRENT], st.session_state[_OVERSIZED] = wordset, None
    else:
        st.session_state[_OVERSIZED] = Oversized(len(wordset.words), wordset.letter_count, wordset.sample())


def put_for_next_page(wordset: WordSet) -> None:
    """Keep words that are still being typed. Making them current at once would draw their box anew."""
    st.session_state[_NEXT] = wordset


def set_words(words: Iterable[str] | Iterable[bytes], *, sample: bool = False) -> None:
    """Replace the words and keep the options. With ``sample``, too many words are cut down without asking."""
    wordset = replace(get(), words=tuple(map(as_word, words)))
    put(wordset.sample() if sample and not wordset.fits else wordset)


def oversized() -> Oversized | None:
    """Return the set that was last asked for, if it was too large."""
    return st.session_state.get(_OVERSIZED)


def adopt_link() -> None:
    """Take the words that were typed on the page before, and then those of the URL, if it has any."""
    if typed := st.session_state.pop(_NEXT, None):
        put(typed)
    try:
        linked = links.read_words(st.query_params.to_dict())
    except InputError as error:
        st.warning(str(error), icon=":material/link_off:")
        address.take("step")  # It was a step for other words.
    else:
        if linked is not None:
            put(linked)
