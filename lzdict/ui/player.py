"""The player on a Streamlit page."""

import hashlib
import json
from collections.abc import Mapping
from typing import Any
from weakref import WeakKeyDictionary

import streamlit as st

from lzdict.lessons import links
from lzdict.lessons.markup import CSS
from lzdict.lessons.messages import Handlers, reply_to
from lzdict.player import player_css, scene_json
from lzdict.player.bundle import link
from lzdict.scenes.model import Scene
from lzdict.ui import address, chosen_words

_component = st.components.v2.component("lzdict_player", css=player_css() + CSS, js=link("player/hosts/streamlit.js"))
_encoded: WeakKeyDictionary[Scene, tuple[str, str]] = WeakKeyDictionary()


def _identified(text: str) -> tuple[str, str]:
    return hashlib.sha256(text.encode()).hexdigest()[:16], text


def show_player(scene: Scene, key: str = "player", *, step: int = 0, linked: bool = False) -> int:
    """Show a scene, and return the step that the visitor was at when they last turned from the player.

    The player fills the first screen, and goes to ``step`` (-1 is the last) whenever that or the scene changes. The one
    ``linked`` player of a page keeps its step in the URL, and opens at the URL's.
    """
    if scene not in _encoded:
        _encoded[scene] = _identified(f'{{"kind":"scene","scene":{scene_json(scene)}}}')
    identity, text = _encoded[scene]
    cue = f"{identity}:{step}:{address.current().jumps}"
    last = len(scene.steps) - 1
    start = last if step < 0 else min(step, last)
    step = min(address.opening_step(cue, default=start), last) if linked else start
    place = _mount(key, id=identity, cue=cue, lesson=text, start=start, step=step, linked=linked)
    return step if place is None else min(links.read_step(place) or 0, last)


def show_lesson(data: Mapping[str, Any], key: str, handlers: Handlers) -> dict[str, str] | None:
    """Show what ``mount.js`` takes. Return its place, as it was when the visitor last turned from it."""
    identity, text = _identified(json.dumps(data, separators=(",", ":")))
    address.opening_step(identity, default=0)  # The lesson reads the step itself; this warns of a bad one.
    asked = st.session_state.get(key, {}).get("asked")
    requests = asked["requests"] if asked and asked["id"] == identity else {}
    replies = {number: reply_to(request, address.current().page, handlers) for number, request in requests.items()}
    return _mount(key, id=identity, cue=identity, lesson=text, linked=True, replies=replies)


def _mount(key: str, **data: Any) -> dict[str, str] | None:
    now = address.current()
    shared = {"page": now.page, "seen": now.seen, "entries": now.entries, "hasChosenWords": chosen_words.are_chosen()}
    data = {"replies": {}} | shared | data
    result = _component(key=key, data=data, on_at_change=lambda: None, on_asked_change=lambda: None)
    at = result.get("at")
    if not at or at["cue"] != data["cue"]:
        return None
    return {name: value for name, value in at["place"].items() if value is not None}
