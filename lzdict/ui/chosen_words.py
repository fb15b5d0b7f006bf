"""The visitor's word set, which all pages share."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace

import streamlit as st

from lzdict._errors import InputError
from lzdict.lessons import links
from lzdict.lessons.pages.catalogue import words_in_address
from lzdict.scenes.examples import DEFAULT_WORDS
from lzdict.scenes.word_set import WordSet, as_word
from lzdict.ui import address

_CURRENT, _OVERSIZED = "wordset.current", "wordset.oversized"


@dataclass(frozen=True)
class Oversized:
    """What is kept of a set that is too large to step through."""

    words: int
    letters: int
    sample: WordSet


def get() -> WordSet:
    """Return the current set. It always fits the teaching pages."""
    return st.session_state.get(_CURRENT, DEFAULT_WORDS)


def are_chosen() -> bool:
    """Return whether the visitor or a link has named any words, even if they are the paper's."""
    return _CURRENT in st.session_state


def put(wordset: WordSet) -> None:
    """Make this the current set. One that is too large is set aside, and the pages offer a sample of it."""
    if wordset.fits:
        address.current().entries += wordset != get()
        st.session_state[_CURRENT], st.session_state[_OVERSIZED] = wordset, None
    else:
        st.session_state[_OVERSIZED] = Oversized(len(wordset.words), wordset.letter_count, wordset.sample())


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
