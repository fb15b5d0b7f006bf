"""The pieces of HTML that the views share. Their buttons lead to other places on the page."""

import json
from collections.abc import Iterable, Mapping
from pathlib import Path
from zlib import crc32

from lzdict._text import visible_start
from lzdict.display.html import Content, Html, element, joined, style_sheet
from lzdict.inside.interior import CutString
from lzdict.lessons.escapes import as_typed
from lzdict.lessons.pages.blocks import Board
from lzdict.scenes.palette import HUES
from lzdict.scenes.real.pieces import cited, legible

Changes = Mapping[str, object]
"""Values for some of the page's parameters."""

_LONGEST_LABEL = 90
_STYLE = style_sheet(Path(__file__).with_name("board.css").read_text(encoding="utf-8"))


def board(sentence: str, to_try: Mapping[str, Changes], *content: Content) -> Board:
    """Return a view that opens with a sentence about the data, and with the places that are worth a click."""
    buttons = [button(text, go) for text, go in to_try.items()]
    tries = element("p.try", element("b", "Try"), buttons) if buttons else None
    lead = element("section.lead", element("p", sentence), tries, tabindex=-1, aria_label="What to notice")
    return Board(joined(_STYLE, element("div.lz-lesson.board", lead, content)))


def button(text: str, go: Changes, kind: str = "", note: str = "", style: str = "", key: str = "") -> Html:
    """Return a button that sets the parameters ``go``. One with a ``key`` glides from where that key was before."""
    return element(
        "button",
        text,
        class_=kind,
        data_go=json.dumps({name: str(value) for name, value in go.items()}),
        title=note or None,
        style=style or None,
        data_key=key or None,
        tabindex=None if text else -1,  # There are hundreds without a text, and the keyboard has other ways there.
    )


def section(name: str, *content: Content) -> Html:
    """Return a part of the board. The keyboard's focus stays in it when a click replaces its buttons."""
    return element("section", content, tabindex=-1, aria_label=name)


def label(string: bytes) -> str:
    return visible_start(string, _LONGEST_LABEL)


def hue(phrase: bytes) -> str:
    """Return the class that gives a phrase the same colour wherever it is."""
    return f"hue-{crc32(phrase) % len(HUES)}"


def to_phrase(phrase: bytes) -> Changes:
    return {"view": "tries", "phrase": as_typed(phrase)}


def to_prefix(prefix: bytes) -> Changes:
    return {"prefix": as_typed(prefix)}


def no_such_prefix(prefix: bytes, shown_instead: str = "This is as far as it leads.") -> Html:
    return element("p.miss", f"No string starts with {cited(prefix)}. {shown_instead}")


def phrase_buttons(string: CutString, looks: Iterable[tuple[str, str]]) -> Html:
    """Return a string as its phrases, each with a class and a style from ``looks``."""
    texts = legible(use.text for use in string.uses)
    pieces = [
        button(text, to_phrase(use.text), f"piece {kind}", _about(use.number, len(use.text), use.bits), style)
        for use, text, (kind, style) in zip(string.uses, texts, looks, strict=False)
    ]
    if left := string.phrase_count - len(string.uses):
        pieces.append(element("small", f" … and {left:,} more phrases"))
    return element("span.pieces", pieces or element("small", "the empty string"))


def _about(number: int, length: int, bits: float) -> str:
    return f"Phrase #{number:,}: {bits:.0f} bits here, or {bits / length:.1f} a letter"
