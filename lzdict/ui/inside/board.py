"""HTML whose buttons lead to other places on the page. Every text that is given here is escaped here."""

import json
from collections.abc import Iterable, Mapping
from html import escape
from pathlib import Path
from zlib import crc32

import streamlit as st

from lzdict._text import visible
from lzdict.inside.interior import CutString
from lzdict.lessons.markup import STYLE, tag
from lzdict.scenes.palette import HUES, palette_css
from lzdict.scenes.real.pieces import clipped, legible
from lzdict.ui.escapes import as_typed
from lzdict.ui.inside import place

_LONGEST_LABEL = 90


def _asset(name: str) -> str:
    return Path(__file__).with_name(name).read_text(encoding="utf-8")


_component = st.components.v2.component(
    "lzdict_board", css=palette_css(".lz-lesson") + _asset("board.css"), js=_asset("board.js")
)


def show_board(html: str) -> None:
    def clicked() -> None:
        if isinstance(changes := st.session_state["inside.board"].get("go"), dict):
            place.go(changes)

    _component(key="inside.board", data=f'{STYLE}<div class="lz-lesson board">{html}</div>', on_go_change=clicked)


def button(label: str, go: Mapping[str, object], kind: str = "", note: str = "", style: str = "", key: str = "") -> str:
    """Return a button that sets the parameters ``go``. One with a ``key`` glides from where that key was before."""
    attributes = {"class": kind, "data-go": json.dumps(go), "title": note, "style": style, "data-key": key}
    written = "".join(f' {name}="{escape(value)}"' for name, value in attributes.items() if value)
    skipped = "" if label else ' tabindex="-1"'  # there are hundreds, and the keyboard has other ways there
    return f"<button{written}{skipped}>{escape(label)}</button>"


def label(string: bytes) -> str:
    return clipped(visible(string[: 4 * _LONGEST_LABEL]), _LONGEST_LABEL)


def hue(phrase: bytes) -> str:
    """Return the class that gives a phrase the same colour wherever it is."""
    return f"hue-{crc32(phrase) % len(HUES)}"


def to_phrase(phrase: bytes) -> dict[str, object]:
    return {"view": "tries", "phrase": as_typed(phrase)}


def phrase_buttons(string: CutString, looks: Iterable[tuple[str, str]]) -> str:
    """Return a string as its phrases, each with a class and a style from ``looks``."""
    texts = legible(use.text for use in string.uses)
    pieces = [
        button(text, to_phrase(use.text), f"piece {kind}", _about(use.number, len(use.text), use.bits), style)
        for use, text, (kind, style) in zip(string.uses, texts, looks, strict=False)
    ]
    if left := string.phrase_count - len(string.uses):
        pieces.append(tag("small", f" … and {left:,} more phrases"))
    return f'<span class="pieces">{"".join(pieces) or tag("small", "the empty string")}</span>'


def _about(number: int, length: int, bits: float) -> str:
    return f"Phrase #{number:,}: {bits:.0f} bits here, or {bits / length:.1f} a letter"
