"""The player on a Streamlit page."""

import hashlib
from collections.abc import Callable
from weakref import WeakKeyDictionary

import streamlit as st

from lzdict.player import player_css, player_js, scene_json
from lzdict.scenes.model import Scene
from lzdict.ui import address

_component = st.components.v2.component("lzdict_player", css=player_css(), js=player_js("player/streamlit.js"))
_encoded: WeakKeyDictionary[Scene, tuple[str, str]] = WeakKeyDictionary()


def _encode(scene: Scene) -> tuple[str, str]:
    if scene not in _encoded:
        text = scene_json(scene)
        _encoded[scene] = hashlib.sha256(text.encode()).hexdigest()[:16], text
    return _encoded[scene]


def show_player(
    scene: Scene,
    key: str = "player",
    *,
    step: int = 0,
    cue: object = "",
    height: int | None = None,
    linked: bool = False,
    on_edge: Callable[[int], None] | None = None,
) -> int:
    """Show a scene, and return the step that the visitor was at when they last turned from the player.

    The player goes to ``step`` (-1 is the last) whenever the scene, ``step`` or ``cue`` changes. Without a ``height``
    it fills the first screen. The one ``linked`` player of a page keeps its step in the URL, and opens at the URL's.
    ``on_edge`` is called with 1 or -1, before the rerun, when the visitor steps past the last or the first step.
    """
    identity, text = _encode(scene)
    full_cue = f"{identity}:{step}:{cue}"
    if linked:
        step = address.opening_step(full_cue, default=step)
    last = len(scene.steps) - 1
    step = last if step < 0 else min(step, last)

    def edge_reached() -> None:
        if on_edge is not None and (direction := st.session_state[key].get("edge")):
            on_edge(direction)

    data = {"id": identity, "cue": full_cue, "scene": text, "step": step}
    data |= {"height": height, "linked": linked, "edges": on_edge is not None}
    at = _component(key=key, data=data, on_at_change=lambda: None, on_edge_change=edge_reached).get("at")
    return min(at["step"], last) if at and at["cue"] == full_cue else step
