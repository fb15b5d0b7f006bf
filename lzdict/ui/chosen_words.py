"""The visitor's word set, which all pages share."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

import streamlit as st

from lzdict._errors import InputError
from lzdict.lessons import links
from lzdict.lessons.pages.catalogue import words_in_address
from lzdict.scenes.examples import DEFAULT_WORDS
from lzdict.scenes.word_set import Oversized, WordSet, as_word, whole_or_sample
from lzdict.ui import address

_CURRENT, _OVERSIZED = "wordset.current", "wordset.oversized"


def get() -> WordSet:
    """Return the current set. It always fits the teaching pages."""
    return st.session_state.get(_CURRENT, DEFAULT_WORDS)


def are_chosen() -> bool:
    """Return whether the visitor or a link has named any words, even if they are the paper's."""
    return _CURRENT in st.session_state


def put(wordset: WordSet | Oversized) -> None:
    """Make this the current set. One that is too large is set aside, and the pages offer a sample of it."""
    kept = whole_or_sample(wordset) if isinstance(wordset, WordSet) else wordset
    if isinstance(kept, WordSet):
        address.current().entries += kept != get()
        st.session_state[_CURRENT], st.session_state[_OVERSIZED] = kept, None
    else:
        st.session_state[_OVERSIZED] = kept


def set_words(words: Iterable[str] | Iterable[bytes], *, sample: bool = False) -> None:
    """Replace the words and keep the options. With ``sample``, too many words are cut down without asking."""
    wordset = replace(get(), words=tuple(map(as_word, words)))
    put(wordset.sample() if sample and not wordset.fits else wordset)


def oversized() -> Oversized | None:
    """Return the set that was last asked for, if it was too large."""
    return st.session_state.get(_OVERSIZED)


def adopt(query: Mapping[str, str]) -> None:
    """Take the words of parameters that have come from the browser, if they name any."""
    try:
        linked = links.read_words(query)
    except InputError as error:
        st.warning(str(error), icon=":material/link_off:")
        address.take("step")  # It was a step for other words.
    else:
        if linked is not None:
            st.session_state[_CURRENT], st.session_state[_OVERSIZED] = linked, None


def publish(options: Mapping[str, str | None]) -> None:
    """Put the words into the address, with the page's options."""
    address.publish(words_in_address(address.current().page, get()), options)
