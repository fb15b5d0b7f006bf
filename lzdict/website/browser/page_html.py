"""Draw a page of ``lessons.pages`` as HTML."""

from collections.abc import Sequence
from html import escape
from typing import Any
from urllib.parse import urlencode

from lzdict.export.downloads import needs_typst
from lzdict.lessons.pages.blocks import (
    Block,
    Choice,
    Columns,
    Download,
    Exports,
    Lesson,
    Link,
    Notice,
    Number,
    Option,
    Prose,
    Row,
    Sheet,
    Stage,
    Text,
    View,
    WordsBox,
)
from lzdict.lessons.pages.catalogue import PAGES
from lzdict.lessons.pages.visit import Visit
from lzdict.player import scene_data
from lzdict.website.browser.html import button, dropdown, element, icon, menu, notice, segments, text_area
from lzdict.website.browser.words import words_box


class PageHtml:
    """``mounts`` has the player's data for each element of the class "mount", in order."""

    def __init__(self, page: str, visit: Visit, view: View) -> None:
        self._visit = visit
        self.mounts: list[Any] = []
        title = element("h1", escape(PAGES[page].title))
        header = title + self._blocks([*view.beside_title, Row([WordsBox()], "right")]) if view.has_header else ""
        problems = "".join(notice(problem, "warning") for problem in visit.problems)
        self.html = element("div", header, "row") + element("div", problems, "notices") + self._blocks(view.blocks)

    def _blocks(self, blocks: Sequence[Block]) -> str:
        return "".join(map(self._block, blocks))

    def _block(self, block: Block) -> str:
        match block:
            case Choice() | Text() | Number():
                return element("div", _field(block), "option")
            case Prose(html):
                return element("div", html, "lz-lesson")
            case Notice(text):
                return notice(text)
            case Stage(scene, step):
                return self._mount({"kind": "scene", "scene": scene_data(scene), "step": step})
            case Lesson(data):
                return self._mount(data)
            case Sheet(html, label):
                return element("iframe", style="sheet", srcdoc=html, title=label)
            case Exports():
                return menu(icon("download") + "Export", "", "exports", data_fills=True)
            case Link():
                return _link(block)
            case Download(label, file_name):
                offer = button(icon("download") + escape(label), "download", data_file_name=file_name)
                return "" if needs_typst(file_name) else offer
            case WordsBox():
                return words_box(self._visit.words)
            case Row(blocks, align):
                return element("div", self._blocks(blocks), f"row {align}")
            case Columns():
                return self._columns(block)

    def _mount(self, data: Any) -> str:
        self.mounts.append(data)
        return element("div", style="mount", data_fills=True)

    def _columns(self, block: Columns) -> str:
        columns = (
            f'<div style="flex-grow:{share}">{self._blocks(column)}</div>'
            for column, share in zip(block.columns, block.shares, strict=True)
        )
        return element("div", "".join(columns), "columns" + " cards" * block.cards + " centred" * block.centred)


def _field(option: Option) -> str:
    shared: dict[str, Any] = {"name": option.name, "value": option.value, "aria_label": option.label}
    match option:
        case Choice():
            return (dropdown if option.dropdown else segments)(option.name, option.label, option.choices, option.value)
        case Text(lines=1):
            typed = element(
                "input", type="text", autocomplete="off", autocapitalize="off", spellcheck="false", **shared
            )
            return icon(option.icon) + typed
        case Text():
            return text_area(option.name, option.label, option.value, option.lines)
        case Number(allowed=allowed):
            number = element("input", type="number", min=allowed[0], max=allowed[-1], required=True, **shared)
            return icon(option.icon) + number


def _link(link: Link) -> str:
    parts = [icon(link.icon), escape(link.label)]
    inner = "".join(reversed(parts) if link.look == "onward" else parts)
    style = {"button": "button", "primary": "button primary"}.get(link.look, "link")
    return element("a", inner, style, data_to=f"{link.page}?{urlencode(link.url_query())}")
