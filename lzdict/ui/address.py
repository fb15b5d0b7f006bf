"""The browser's address, which owns the words and the place. ``streamlit_address.js`` is the browser's side.

The session follows the address when a visitor enters a page, goes back or forward, or types into a lesson. After each
run, the address is rewritten to match what is shown. The browser does that, because setting ``st.query_params`` would
add a history entry for each change.
"""

import secrets
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, TypedDict

import streamlit as st

from lzdict._errors import InputError
from lzdict.lessons import links
from lzdict.lessons.pages.catalogue import PAGES
from lzdict.player.bundle import link

_KEY = "lz-address"
_browser_side = st.components.v2.component("lzdict_address", js=link("player/hosts/streamlit_address.js"))


class Change(TypedDict):
    """What the browser tells. After "moved", the query is the whole address. After "typed", it is what to set."""

    kind: Literal["moved", "typed"]
    page: str
    number: float
    query: dict[str, str]


@dataclass
class Address:
    session: str = field(default_factory=lambda: secrets.token_hex(4))
    """Tells the browser that the server has started afresh, and needs to be told the address again."""
    page: str = ""
    unread: dict[str, str] = field(default_factory=dict)
    """The parameters that have come from the browser, and that the page has not taken yet."""
    has_moved: bool = False
    """Whether the visitor has just gone back or forward on this page, so that no earlier option holds."""
    opening: tuple[str, int | None] | None = None
    """The link's step, and the cue of the player that it is for."""
    seen: float = 0
    """The number of the last ``Change`` that has arrived."""
    jumps: int = 0
    """How often ``jump_to`` was called, by which a player tells a second jump to a step from the first."""
    entries: int = 0
    """How often the words were changed in a form. Each time adds an entry to the history, so that Back undoes it."""


def current() -> Address:
    address: Address = st.session_state.setdefault("address", Address())
    return address


def receive(page: str) -> dict[str, str]:
    """Note which page is running, and return the parameters that have come from the browser since the last run."""
    address, arrived = current(), dict[str, str]()
    if address.page != page:
        arrived = st.query_params.to_dict()
        address.page, address.unread, address.opening = page, dict(arrived), None
    change: Change | None = st.session_state.get(_KEY, {}).get("change")
    if change and change["page"] == page and change["number"] > address.seen:
        address.seen, arrived = change["number"], change["query"]
        if change["kind"] == "moved":
            address.unread, address.opening, address.has_moved = {}, None, True
        address.unread |= arrived
    return arrived


def take(name: str) -> str | None:
    """Return a parameter that has come from the browser, the first time that it is asked for."""
    return current().unread.pop(name, None)


def take_options() -> dict[str, str]:
    """Take all parameters but the step, which the player takes."""
    unread = current().unread
    return {name: unread.pop(name) for name in list(unread) if name != "step"}


def unread_step() -> dict[str, str]:
    """Return the link's step as a query, and leave it for the player to take."""
    return {name: value for name, value in current().unread.items() if name == "step"}


def jump_to(step: str) -> None:
    """Send the page's player to a step, as a link would."""
    current().unread["step"] = step
    current().jumps += 1


def publish(words: Mapping[str, str], options: Mapping[str, str | None]) -> None:
    """Put the words and the options into the address; None removes an option. Each page calls it once in a run."""
    address = current()
    data = {
        "page": address.page,
        "pages": list(PAGES),
        "words": dict.fromkeys(links.WORD_PARAMETERS) | dict(words),
        "options": dict(options),
        "session": address.session,
        "seen": address.seen,
        "entries": address.entries,
    }
    _browser_side(key=_KEY, data=data, on_change_change=lambda: None)


def opening_step(cue: str, default: int) -> int:
    """Return the link's step for as long as the page shows what the link opened."""
    address = current()
    if (value := take("step")) is not None:
        try:
            address.opening = cue, links.read_step({"step": value})
        except InputError as error:
            st.warning(str(error))
    if address.opening and address.opening[0] == cue:
        return address.opening[1] or 0
    address.opening = None
    return default
