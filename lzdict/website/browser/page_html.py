"""Draw a page of ``lessons.pages`` as HTML."""

from collections.abc import Sequence
from typing import Any
from urllib.parse import urlencode

from lzdict.display.html import Html, classes, element, joined
from lzdict.export.downloads import needs_typst
from lzdict.lessons.pages.blocks import (
    Block,
    Board,
    Choice,
    Columns,
    Download,
    Exports,
    Hosted,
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
from lzdict.website.browser.controls import button, dropdown, icon, menu, notice, segments, text_area
from lzdict.website.browser.words import words_box


class PageHtml:
    """``mounts`` has the player's data for each element of the class "mount", in order. ``board`` is the
    HTML that goes into the element of the class "board".
    """

    def __init__(self, page: str, visit: Visit, view: View) -> None:
        self._visit = visit
        self.mounts: list[Any] = []
        self.board = ""
        title = element("h1", PAGES[page].title)
        header = (title, self._blocks(view.header())) if view.has_header else None
        problems = (notice(problem, "warning") for problem in visit.problems)
        self.html = joined(element("div.row", header), element("div.notices", problems), self._blocks(view.blocks))

    def _blocks(self, blocks: Sequence[Block]) -> Html:
        return joined(map(self._block, blocks))

    def _block(self, block: Block) -> Html:
        match block:
            case Choice() | Text() | Number():
                return element("div.option", _field(block))
            case Prose(html):
                return element("div.lz-lesson", html)
            case Board(html):
                self.board = html
                return element("div.board", data_fills=True)
            case Hosted():
                raise TypeError("Only the app offers sources that draw themselves.")
            case Notice(text):
                return notice(text)
            case Stage(scene, step):
                return self._mount({"kind": "scene", "scene": scene_data(scene), "start": step, "step": step})
            case Lesson(data):
                return self._mount(data)
            case Sheet(html, label):
                return element("iframe.sheet", srcdoc=html, title=label)
            case Exports():
                return menu((icon("download"), "Export"), None, "exports", data_fills=True)
            case Link():
                return _link(block)
            case Download(label, file_name):
                offer = button((icon("download"), label), "download", data_file_name=file_name)
                return Html() if needs_typst(file_name) else offer
            case WordsBox():
                return words_box(self._visit.words)
            case Row(blocks, align):
                return element("div.row", self._blocks(blocks), class_=align)
            case Columns():
                return self._columns(block)

    def _mount(self, data: Any) -> Html:
        self.mounts.append(data)
        return element("div.mount", data_fills=True)

    def _columns(self, block: Columns) -> Html:
        columns = (
            element("div", self._blocks(column), style=f"flex-grow:{share}")
            for column, share in zip(block.columns, block.shares, strict=True)
        )
        return element("div.columns", columns, class_=classes(cards=block.cards, centred=block.centred))


def _field(option: Option) -> Html:
    shared: dict[str, Any] = {"name": option.name, "value": option.value, "aria_label": option.label}
    match option:
        case Choice():
            return (dropdown if option.dropdown else segments)(option.name, option.label, option.choices, option.value)
        case Text(lines=1, hint=hint):
            shared["placeholder"] = hint or None
            typed = element(
                "input", type="text", autocomplete="off", autocapitalize="off", spellcheck="false", **shared
            )
            return joined(icon(option.icon), typed)
        case Text():
            return text_area(option.name, option.label, option.value, option.lines)
        case Number(allowed=allowed):
            number = element("input", type="number", min=allowed[0], max=allowed[-1], required=True, **shared)
            return joined(icon(option.icon), number)


def _link(link: Link) -> Html:
    parts = (link.label, icon(link.icon)) if link.look == "onward" else (icon(link.icon), link.label)
    kind = {"button": "button", "primary": "button primary"}.get(link.look, "link")
    return element("a", parts, class_=kind, data_to=f"{link.page}?{urlencode(link.url_query())}")
