"""Draw a page of ``lessons.pages`` with Streamlit."""

from collections.abc import Mapping, Sequence
from functools import partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from lzdict._text import markdown_text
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
    Prose,
    Row,
    Sheet,
    Stage,
    Text,
    View,
    WordsBox,
)
from lzdict.lessons.pages.catalogue import PAGES, view_of
from lzdict.lessons.pages.sources import Source
from lzdict.lessons.pages.visit import FileBuilder
from lzdict.ui import chosen_words, page_options
from lzdict.ui.board import show_board
from lzdict.ui.export_menu import export_menu
from lzdict.ui.player import show_lesson, show_player
from lzdict.ui.prose import show, use_style
from lzdict.ui.sheet import show_sheet
from lzdict.ui.shell import open_page, page_path
from lzdict.ui.words_button import words_button, words_notices


def show_page(name: str, build_file: FileBuilder | None = None, sources: Mapping[str, Source] | None = None) -> None:
    """Run a whole page."""
    open_page(name)
    use_style()
    visit = page_options.visit(name, chosen_words.get())
    visit.build_file, visit.sources = build_file, sources
    view = view_of(name, visit)
    page_options.keep(name, visit, has_steps=any(isinstance(block, Stage | Lesson) for block in view.walk()))
    _Drawing(name).draw(view, visit.problems)


class _Drawing:
    def __init__(self, page: str) -> None:
        self.page = page
        self.export_place: DeltaGenerator | None = None
        self.exports = Exports()
        self.stage: Stage | None = None

    def draw(self, view: View, problems: Sequence[str]) -> None:
        if view.has_header:
            self._header(view.header())
        with st.container():
            words_notices()
            for problem in problems:
                st.warning(markdown_text(problem))
        self._blocks(view.blocks)
        if self.export_place is not None and self.stage:  # It may stand above the player, whose step it needs.
            with self.export_place:
                export_menu(self.stage.scene, self.stage.step, f"export-{self.page}", self.exports.groups)

    def _header(self, blocks: Sequence[Block]) -> None:
        with st.container(horizontal=True, vertical_alignment="center"):
            st.title(PAGES[self.page].title, anchor=False, width="content")
            self._blocks(blocks, in_row=True)

    def _blocks(self, blocks: Sequence[Block], in_row: bool = False) -> None:
        for block in blocks:
            self._block(block, in_row)

    def _block(self, block: Block, in_row: bool) -> None:
        match block:
            case Choice() | Text() | Number():
                page_options.draw(self.page, block)
            case Prose(html):
                with st.container(width="content" if in_row else "stretch"):
                    show(html)
            case Board(html):
                show_board(html, f"board-{self.page}", partial(page_options.change, self.page))
            case Hosted(draw):
                draw()
            case Notice(text):
                st.info(markdown_text(text))
            case Stage(scene, step):
                self.stage = Stage(scene, show_player(scene, key=f"player-{self.page}", step=step, linked=True))
            case Lesson(data, handlers, stage_at):
                place = show_lesson(data, f"lesson-{self.page}", handlers)
                self.stage = stage_at(place or {}) if stage_at else self.stage
            case Sheet(html, label):
                show_sheet(html, label)
            case Exports():
                self.exports, self.export_place = block, st.container(width="content")
            case Link():
                self._link(block)
            case Download(label, file_name, make):
                st.download_button(label, make, file_name, icon=":material/download:", on_click="ignore")
            case WordsBox():
                words_button()
            case Row(blocks, align):
                with st.container(horizontal=True, horizontal_alignment=align, vertical_alignment="center"):
                    self._blocks(blocks, in_row=True)
            case Columns():
                self._columns(block)

    def _columns(self, block: Columns) -> None:
        places = st.columns(
            block.shares,
            gap="small" if block.cards else "large",
            vertical_alignment="center" if block.centred else "top",
            border=block.cards,
        )
        for number, (place, column) in enumerate(zip(places, block.columns, strict=True)):
            with place.container(gap=None, key=f"card-{number}") if block.cards else place.container():
                self._blocks(column)

    def _link(self, link: Link) -> None:
        label, icon = link.label.replace(".", "\\."), f":material/{link.icon}:" if link.icon else None
        if link.look in ("link", "onward") and link.page != self.page:
            path, query = page_path(link.page), link.url_query()
            side = "right" if link.look == "onward" else "left"
            st.page_link(path, label=label, icon=icon, icon_position=side, query_params=query)  # type: ignore[arg-type]
            return
        kind = {"primary": "primary", "button": "secondary"}.get(link.look, "tertiary")
        stays = link.page == self.page
        follow = page_options.follow if stays else None
        if st.button(label, type=kind, icon=icon, on_click=follow, args=(link,)) and not stays:  # type: ignore[arg-type]
            st.switch_page(page_path(link.page), query_params=link.url_query())
