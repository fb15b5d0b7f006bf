"""Where the visitor is on the page: the parameters of its URL, and the fields that change them."""

from collections.abc import Mapping
from typing import Any

import streamlit as st

from lzdict.lessons.pages.blocks import Choice, Number, Text
from lzdict.lessons.pages.visit import Visit
from lzdict.scenes.examples import DEFAULT_WORDS
from lzdict.ui import address

PARAMETERS = ("data", "method", "view", "prefix", "cut", "phrase", "use", "at", "op", "q", "id")

_FORGETS = {
    "data": ("prefix", "cut", "phrase", "use", "at", "q", "id"),
    "method": ("use", "at", "id"),
    "prefix": ("cut", "phrase", "use", "at"),
    "phrase": ("use",),
}


def _query() -> dict[str, str]:
    query: dict[str, str] = st.session_state.setdefault("inside.query", {})
    return query


def go(changes: Mapping[str, object]) -> None:
    """Set some parameters, and forget those that depend on them."""
    for name in changes:
        for dependent in _FORGETS.get(name, ()):
            _query().pop(dependent, None)
    _query().update({name: str(value) for name, value in changes.items() if name in PARAMETERS})


def visit() -> Visit:
    """Return the parameters that the visitor left the page with, under those of the link."""
    go(address.take_options())
    return Visit(DEFAULT_WORDS, dict(_query()))


def keep(shown: Visit, stepped: bool) -> None:
    """Put into the URL the parameters that were set, as they were understood. The player keeps the step."""
    _query().update({name: value for name, value in shown.values().items() if name in _query()})
    unset = dict.fromkeys(PARAMETERS if stepped else (*PARAMETERS, "step"))
    address.publish("inside", unset | _query())


def field(option: Choice | Text | Number, **settings: Any) -> None:
    """Draw an option. ``settings`` go to its widget."""
    key = f"inside.{option.name}"
    if st.session_state.get(key) != option.value:
        st.session_state[key] = option.value
    settings |= {"key": key, "label_visibility": "collapsed"}
    settings["on_change"] = lambda: go({option.name: st.session_state[key]})
    if isinstance(option, Text):
        st.text_input(option.label, icon=":material/search:", **settings)
    elif isinstance(option, Number):
        st.number_input(option.label, option.allowed[0], option.allowed[-1], **settings)
    elif option.dropdown:
        st.selectbox(option.label, option.choices, format_func=option.choices.__getitem__, **settings)
    else:
        captions = option.choices.__getitem__
        st.segmented_control(option.label, option.choices, format_func=captions, required=True, **settings)
