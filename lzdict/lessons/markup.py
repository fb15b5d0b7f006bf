"""The small pieces of HTML that the lessons share. Every text that they are given is escaped here."""

from collections.abc import Iterable, Sequence
from html import escape
from pathlib import Path
from typing import NamedTuple

from lzdict.scenes.palette import COLOURS, FONT, SERIF


class Bar(NamedTuple):
    label: str
    length: float
    figure: str
    share: str = ""
    detail: str = ""
    marked: bool = False


def _css() -> str:
    colours = "".join(f"--{name}:light-dark({light},{dark});" for name, (light, dark) in COLOURS.items())
    rules = Path(__file__).with_name("lessons.css").read_text(encoding="utf-8")
    return f".lz-lesson,.lz-deck{{{colours}--mono:{FONT};--serif:{SERIF}}}\n{rules}"


CSS = _css()
STYLE = f"<style>{CSS}</style>"


def tag(name: str, text: object, style: str = "") -> str:
    """Return an element that holds a text."""
    return f'<{name} class="{style}">{escape(str(text))}</{name}>' if style else f"<{name}>{escape(str(text))}</{name}>"


def chips(texts: Iterable[str], style: str = "") -> str:
    """Return strings or phrases, each in a box of its own."""
    return "".join(tag("bdi", text, f"chip {style}".strip()) for text in texts)


def table_html(caption: str, headings: Sequence[str], rows: Iterable[Sequence[str]], style: str = "") -> str:
    """Return a table. The cells are HTML already, and the first of each row heads it."""
    head = "".join(f'<th scope="col">{escape(heading)}</th>' for heading in headings)
    body = "".join(
        f'<tr><th scope="row">{first}</th>{"".join(f"<td>{cell}</td>" for cell in rest)}</tr>' for first, *rest in rows
    )
    return (
        f'<div class="scroller" tabindex="0" role="group" aria-label="{escape(caption)}"><table class="{style}">'
        f"{tag('caption', caption)}<thead><tr>{head}</tr></thead><tbody>{body}</tbody></table></div>"
    )


def bars_html(caption: str, bars: Sequence[Bar]) -> str:
    """Return a bar chart that reads as a list, with each figure written beside its bar."""
    longest = max(bar.length for bar in bars) or 1
    items = "".join(
        f'<li class="{"marked" if bar.marked else ""}">{tag("span", bar.label, "label")}'
        f'<span class="track"><span style="width:{bar.length / longest:.1%}"></span></span>'
        f"{tag('span', bar.figure, 'figure')}{tag('span', bar.share, 'share')}{tag('span', bar.detail, 'detail')}</li>"
        for bar in bars
    )
    return f'<figure class="bars">{tag("figcaption", caption)}<ul>{items}</ul></figure>'
