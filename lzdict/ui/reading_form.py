"""Show what the reader understood of a file, and let the visitor correct it before a long job."""

from collections.abc import Callable
from dataclasses import asdict
from typing import Any, NamedTuple, TypeVar

import streamlit as st

from lzdict._errors import Error
from lzdict._text import markdown_text, visible
from lzdict.jobs.readers import Upload
from lzdict.reader.files import NamedFile
from lzdict.reader.formats.comments import USUAL_SIGNS
from lzdict.reader.options import FORMATS, NORMAL_FORMS, ReadOptions, applies
from lzdict.reader.report import ReadReport
from lzdict.ui.reading_controls import ENCODINGS, LABELS, SEPARATORS, in_form_words

_COMMENT_SIGNS = {sign: sign for sign in USUAL_SIGNS}
_YES_NO = {True: "Yes", False: "No"}
_FIELDS_IN_A_ROW = 3


U = TypeVar("U", bound=Upload)


class Reading(NamedTuple):
    """``file`` tells one file from another. The options can be used unless the report has a problem."""

    file: str
    options: ReadOptions
    report: ReadReport


def reading_form(source: U | None, key: str, preview: Callable[[U, ReadOptions], ReadReport]) -> Reading | None:
    """Draw the preview and its corrections. With no source, forget the last one."""
    if source is None:
        for name in [name for name in st.session_state if str(name).startswith(f"{key}:")]:
            del st.session_state[name]
        return None
    file = _identity(source)
    form = _Form(f"{key}:{file}")
    if st.session_state.get(f"{key}:asked") != (file, form.values()):  # reading is too slow for every rerun
        try:
            options = ReadOptions(**form.values())
            with st.spinner("Reading the file"):
                reading = Reading(file, options, preview(source, options))
        except Error as error:
            reading = Reading(file, ReadOptions(), ReadReport(source.name, problem=str(error)))
        st.session_state[f"{key}:reading"], st.session_state[f"{key}:asked"] = reading, (file, form.values())
    reading = st.session_state[f"{key}:reading"]
    report = reading.report
    with st.container(border=True):
        with st.container():  # However much this holds, what follows keeps its place, and so stays open.
            _show_report(report)
            form.draw_offers(report)
        with st.container():
            form.draw_places(report)
        is_stuck = report.problem is not None and not (report.too_large or report.offers)
        needs_a_look = st.session_state.setdefault(form.key("opened"), is_stuck)
        with st.expander("Change how the file is read", expanded=needs_a_look or is_stuck):
            form.draw(report)
    return reading


def _show_report(report: ReadReport) -> None:
    """Draw what was understood, the first strings, what was dropped, and the notes or the problem."""
    if report.problem:
        st.error(markdown_text(in_form_words(report.problem)), icon=":material/error:")
        return
    st.markdown(f"**Read as** {markdown_text(report.understood())}")
    st.code("\n".join(map(str, report.first)), language=None)
    scope = "the file" if report.complete else "the start of the file"
    dropped = f"Dropped: {report.dropped_text()}." if report.dropped else "Nothing was dropped."
    st.caption(markdown_text(f"Distinct strings in {scope}: {report.strings:,}. {dropped}"))
    show_notes(report.notes)


def show_notes(notes: list[str]) -> None:
    """Draw what the reader guessed or found odd, if anything."""
    if notes:
        st.warning("\n\n".join(markdown_text(in_form_words(note)) for note in notes), icon=":material/visibility:")


def _identity(source: Upload) -> str:
    """Tell files apart, so that the corrections for one are not applied to the next."""
    if isinstance(source, NamedFile):
        return f"{source.path}:{source.path.exists() and source.path.stat().st_mtime}"
    return str(getattr(source, "file_id", source.name))


class _Form:
    """One widget for each option that applies to the file, or that has been set."""

    def __init__(self, prefix: str) -> None:
        self._prefix = prefix
        self._cells: list[Any] = []

    def key(self, name: str) -> str:
        return f"{self._prefix}:{name}"

    def values(self) -> dict[str, Any]:
        return {name: st.session_state.get(self.key(name), default) for name, default in asdict(ReadOptions()).items()}

    def draw_offers(self, report: ReadReport) -> None:
        """Draw a button for each set of options that the notes or the problem name, and one to take all back."""
        is_changed = self.values() != asdict(ReadOptions())
        if not (report.offers or is_changed):
            return
        with st.container(horizontal=True, gap="xsmall", vertical_alignment="center"):
            for number, (label, values) in enumerate(report.offers.items()):
                st.button(
                    markdown_text(label), self.key(f"offer-{number}"), on_click=self._set, args=(values,), wrap=True
                )
            if is_changed:
                st.button(
                    "Undo my changes",
                    self.key("undo"),
                    on_click=self._set,
                    args=(asdict(ReadOptions()),),
                    type="tertiary",
                    icon=":material/undo:",
                )

    def _set(self, values: dict[str, Any]) -> None:
        st.session_state.update({self.key(name): value for name, value in values.items()})

    def draw_places(self, report: ReadReport) -> None:
        """Draw the choices of where in the file the strings are."""
        self._choice("member", _as_shown(report.members), len(report.members) > 1)
        self._choice("sheet", _as_shown(report.sheets), len(report.sheets) > 1)
        self._choice("json_path", _as_shown(report.json_paths), bool(report.json_paths))
        self._choice("column", _columns(report), len(report.columns) > 1)
        self._cells = []

    def draw(self, report: ReadReport) -> None:
        is_text, is_csv = report.format not in ("xlsx", "parquet"), report.format == "csv"
        has_rows, has_bases = applies("skip_rows", report.format), applies("kmer", report.format)
        self._choice("format", FORMATS, is_text)
        self._choice("encoding", ENCODINGS, is_text)
        self._choice("header", _YES_NO, has_rows)
        self._number("skip_rows", 0, "Automatic", has_rows)
        self._choice("comment", _COMMENT_SIGNS, applies("comment", report.format), "No comments")
        self._choice("separator", SEPARATORS, is_csv)
        self._choice("quotes", _YES_NO, is_csv)
        self._number("kmer", 1, "Whole records", has_bases)
        self._choice("normalize", {form: form for form in NORMAL_FORMS}, True, "Keep as is")
        with st.container(horizontal=True):
            st.checkbox(LABELS["trim"], key=self.key("trim"))
            st.checkbox(LABELS["fold_case"], key=self.key("fold_case"))
            st.checkbox(LABELS["keep_empty"], key=self.key("keep_empty"))
            st.checkbox(
                LABELS["skip_bad_lines"], key=self.key("skip_bad_lines"), help="Lines not valid in the encoding"
            )
            if has_bases or st.session_state.get(self.key("acgt")):
                st.checkbox(LABELS["acgt"], key=self.key("acgt"), help="As capitals; k-mers with N are dropped")

    def _choice(self, name: str, titles: dict[Any, str], shown: bool, unset: str = "Automatic") -> None:
        chosen = st.session_state.get(self.key(name))
        if shown or chosen is not None:
            titles = {None: unset, **titles}
            titles.setdefault(chosen, visible(str(chosen)))
            self._next_cell().selectbox(
                LABELS[name], titles, format_func=titles.get, key=self.key(name), placeholder=unset
            )

    def _number(self, name: str, least: int, unset: str, shown: bool) -> None:
        if shown or st.session_state.get(self.key(name)) is not None:
            self._next_cell().number_input(LABELS[name], least, value=None, key=self.key(name), placeholder=unset)

    def _next_cell(self) -> Any:
        self._cells = self._cells or list(st.columns(_FIELDS_IN_A_ROW))
        return self._cells.pop(0)


def _as_shown(names: list[str]) -> dict[str, str]:
    return {name: visible(name) for name in names}


def _columns(report: ReadReport) -> dict[str, str]:
    """Choose a column by its name, which also marks the header, unless several share it."""
    titles = {}
    for index, name in enumerate(report.columns):
        example = f" ({visible(report.examples[index])}, …)" if index < len(report.examples) else ""
        titles[name if report.columns.count(name) == 1 else str(index + 1)] = visible(name) + example
    return titles
