"""A page's options in the app: their fields, and their values, which follow the URL and outlast the page."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import streamlit as st

from lzdict.lessons.pages.blocks import Choice, Link, Number, Option, Text
from lzdict.lessons.pages.visit import Visit
from lzdict.scenes.word_set import WordSet
from lzdict.ui import address, chosen_words

DROPDOWN_WIDTH = 250
NUMBER_WIDTH = 170
LINE_HEIGHT = 26


@dataclass
class _Kept:
    query: dict[str, str] = field(default_factory=dict)
    last: Visit | None = None
    published: set[str] = field(default_factory=set)


def _kept(page: str) -> _Kept:
    kept: _Kept = st.session_state.setdefault(f"options.{page}", _Kept())
    return kept


def visit(page: str, words: WordSet) -> Visit:
    """Return what the page is to show: the values that the visitor left it with, under those of the link."""
    kept = _kept(page)
    if address.current().has_moved:
        kept.query, address.current().has_moved = {}, False
    if kept.last and kept.last.words.words != words.words:
        for name in kept.last.tied_to_words():
            kept.query.pop(name, None)
    linked = address.take_options()
    change(page, linked)
    return Visit(words, kept.query | address.unread_step(), from_link=bool(linked))


def change(page: str, changes: Mapping[str, str]) -> None:
    """Set some parameters, and drop those that they reset. A ``step`` goes to the page's player."""
    kept, options = _kept(page), dict(changes)
    if (step := options.pop("step", None)) is not None:
        address.jump_to(step)
    for name in options:
        for outdated in kept.last.resets.get(name, ()) if kept.last else ():
            kept.query.pop(outdated, None)
    kept.query |= options


def keep(page: str, shown: Visit, has_steps: bool) -> None:
    """Remember the options that the page read, and put them into the URL in place of those that it read before."""
    kept = _kept(page)
    for name in (*shown.spent, *(kept.last.options if kept.last else ())):
        kept.query.pop(name, None)
    kept.query |= shown.values()
    kept.last = shown
    kept.published |= shown.options.keys()
    gone = sorted(kept.published | (set() if has_steps else {"step", "detail"}))
    chosen_words.publish(dict.fromkeys(gone) | shown.values())


def follow(link: Link) -> None:
    """Follow a link from a page to itself. It also sends the page's boxes of text, as a form's button does."""
    last = _kept(link.page).last
    keys = {name: _key(link.page, name) for name in (last.spent - last.options.keys() if last else ())}
    typed = {name: str(st.session_state[key]) for name, key in keys.items() if key in st.session_state}
    change(link.page, typed | dict(link.query))
    if link.words is not None:
        chosen_words.put(link.words)


def _key(page: str, name: str) -> str:
    return f"option.{page}.{name}"


def draw(page: str, option: Option) -> None:
    key = _key(page, option.name)

    def changed() -> None:
        change(page, {option.name: str(st.session_state[key])})

    if st.session_state.get(key) != option.value:
        st.session_state[key] = option.value
    settings: dict[str, Any] = {"key": key, "on_change": changed, "label_visibility": "collapsed"}
    match option:
        case Choice(choices=choices, dropdown=True):
            st.selectbox(option.label, choices, format_func=choices.__getitem__, width=DROPDOWN_WIDTH, **settings)
        case Choice(choices=choices):
            st.segmented_control(option.label, choices, format_func=choices.__getitem__, required=True, **settings)
        case Text(lines=1, hint=hint):
            st.text_input(option.label, icon=_icon(option), placeholder=hint or None, live=bool(hint), **settings)
        case Text(lines=lines):
            st.text_area(option.label, key=key, on_change=changed, height=(lines + 2) * LINE_HEIGHT)
        case Number(allowed=allowed):
            st.number_input(option.label, allowed[0], allowed[-1], icon=_icon(option), width=NUMBER_WIDTH, **settings)


def _icon(option: Text | Number) -> str | None:
    return f":material/{option.icon}:" if option.icon else None
