"""A real query, stepped in the player."""

import random

import streamlit as st

from lzdict.inside.interior import Interior
from lzdict.inside.overview import spread
from lzdict.inside.trace import trace_access, trace_lookup
from lzdict.lessons.pages.visit import Visit
from lzdict.scenes.model import Scene
from lzdict.scenes.real.query import real_query_scene
from lzdict.ui.escapes import as_bytes, as_typed
from lzdict.ui.inside import place

HOW = {
    "lzt-fc": "These are the steps of the same readable code as on the page “6. Queries”, run on the compiled bytes. "
    "The compiled lookup saves some of the probes with its search keys.",
    "lzt-pd": "In lzt-pd the steps in S, B and C are those of the readable code, run on the compiled bytes. Its "
    "LZ-trie is a compressed trie of paths, which compiled code walks: each phrase is one step, and those bytes are "
    "not counted. Choose lzt-fc to see every read.",
}
_CANDIDATES, _TELLING_PHRASES = 25, 3
_LONGEST_EXAMPLE = 400  # bytes, which stay within a field's limit even as escapes


def query_scene(interior: Interior, visit: Visit) -> Scene:
    """Draw the query's fields, and return its scene."""
    operations = {"lookup": "Look up", "access": "Access"} if len(interior) else {"lookup": "Look up"}
    place.field(op := visit.choice("op", "Operation", operations))
    if op.value == "access":
        number = visit.number("id", "ID to access", _telling_id(interior), range(len(interior)), noun="ID")
        place.field(number, width=190)
        st.button("Any ID", on_click=lambda: place.go({"id": random.randrange(len(interior))}))
        return real_query_scene(trace_access(interior.dictionary, number.value))
    typed = visit.text("q", "String to look up", _member(interior, _telling_id(interior)))
    place.field(typed)
    st.button("Any member", on_click=lambda: place.go({"q": _member(interior, random.randrange(len(interior) or 1))}))
    st.button("A near miss", on_click=lambda: place.go({"q": _near_miss(interior, as_bytes(typed.value))}))
    return real_query_scene(trace_lookup(interior.dictionary, as_bytes(typed.value)))


def _telling_id(interior: Interior) -> int:
    """Return a string of a few phrases, which shows every part at work and is soon over."""
    candidates = spread([range(len(interior))], _CANDIDATES)
    return min(candidates, key=lambda number: abs(interior.phrases.parse(number, 0)[1] - _TELLING_PHRASES), default=0)


def _member(interior: Interior, string_id: int) -> str:
    return as_typed(interior.string(string_id, _LONGEST_EXAMPLE)) if len(interior) else ""


def _near_miss(interior: Interior, string: bytes) -> str:
    """Return an absent string that starts or ends as this one does."""
    text = string.decode(errors="surrogateescape")
    tries = (each.encode(errors="surrogateescape") for each in (text[:-1], text[1:], text + text[-1:], text * 2))
    return as_typed(next((each for each in tries if interior.dictionary.raw.find(each) < 0), string + b"?"))
