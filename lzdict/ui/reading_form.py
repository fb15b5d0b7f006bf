"""Show what the reader understood of a file, and let the visitor correct it before a long job."""

import os
from dataclasses import asdict
from typing import Any

import streamlit as st

from lzdict._errors import Error
from lzdict._text import markdown_text, visible
from lzdict.reader.containers import Source, source_name
from lzdict.reader.options import FORMATS, NORMAL_FORMS, RAW_BYTES, ReadOptions
from lzdict.reader.pipeline import preview
from lzdict.reader.report import ReadReport

_ENCODINGS = {
    "utf-8": "UTF-8",
    "utf-16": "UTF-16",
    "utf-32": "UTF-32",
    "cp1252": "Western (Windows-1252)",
    "cp1250": "Central European (Windows-1250)",
    "iso8859-2": "Central European (ISO 8859-2)",
    "cp1251": "Cyrillic (Windows-1251)",
    "koi8-r": "Cyrillic (KOI8-R)",
    "cp1253": "Greek (Windows-1253)",
    "cp1254": "Turkish (Windows-1254)",
    "cp1255": "Hebrew (Windows-1255)",
    "cp1256": "Arabic (Windows-1256)",
    "cp1257": "Baltic (Windows-1257)",
    "cp874": "Thai (Windows-874)",
    "cp932": "Japanese (Shift-JIS)",
    "euc-jp": "Japanese (EUC-JP)",
    "gb18030": "Chinese (GB18030)",
    "big5": "Chinese (Big5)",
    "cp949": "Korean (Windows-949)",
    "mac-roman": "Western (Mac)",
    "cp850": "Western (DOS)",
    RAW_BYTES: "Raw bytes",
}
_SEPARATORS = {",": "Comma", ";": "Semicolon", "\t": "Tab", "|": "Bar", " ": "Space", ":": "Colon"}
_YES_NO = {True: "Yes", False: "No"}
_SHOWN_STRINGS = 5
_SHOWN_LENGTH = 100
_FIELDS_IN_A_ROW = 3


def reading_form(source: Source, key: str) -> ReadOptions | None:
    """Draw the preview and its corrections. Return the options, or None while the file cannot be read with them."""
    form = _Form(f"{key}:{_identity(source)}")
    asked = (form.key("values"), form.values())
    if st.session_state.get(f"{key}:asked") != asked:  # opening a large workbook is too slow for every rerun
        st.session_state[f"{key}:preview"] = _preview(source, form.values())
        st.session_state[f"{key}:asked"] = asked
    options, report = st.session_state[f"{key}:preview"]
    with st.container(border=True):
        show_report(report)
        needs_a_look = st.session_state.setdefault(form.key("opened"), report.problem is not None)
        with st.expander("Change how the file is read", expanded=needs_a_look or report.problem is not None):
            form.draw(report)
    return None if report.problem else options


def show_report(report: ReadReport) -> None:
    """Draw what was understood, the first strings, what was dropped, and the notes or the problem."""
    if report.problem:
        st.error(markdown_text(report.problem), icon=":material/error:")
        return
    st.markdown(f"**Read as** {markdown_text(report.understood())}")
    first = (visible(string[:_SHOWN_LENGTH]) + "…" * (len(string) > _SHOWN_LENGTH) for string in report.first)
    st.code("\n".join(list(first)[:_SHOWN_STRINGS]), language=None)
    scope = "the file" if report.complete else "the start of the file"
    dropped = f"Dropped: {report.dropped_text()}." if report.dropped else "Nothing was dropped."
    st.caption(markdown_text(f"Distinct strings in {scope}: {report.strings:,}. {dropped}"))
    if report.notes:
        st.warning("\n\n".join(map(markdown_text, report.notes)), icon=":material/visibility:")


def _identity(source: Source) -> str:
    """Tell files apart, so that the corrections for one are not applied to the next."""
    if isinstance(source, str | os.PathLike):
        return f"{os.fspath(source)}:{os.path.exists(source) and os.path.getmtime(source)}"
    return str(getattr(source, "file_id", None) or source_name(source))


def _preview(source: Source, values: dict[str, Any]) -> tuple[ReadOptions | None, ReadReport]:
    try:
        options = ReadOptions(**values)
    except Error as error:
        return None, ReadReport(source_name(source), problem=str(error))
    return options, preview(source, **asdict(options))


class _Form:
    """One widget for each option that applies to the file, or that has been set."""

    def __init__(self, prefix: str) -> None:
        self._prefix = prefix
        self._cells: list[Any] = []

    def key(self, name: str) -> str:
        return f"{self._prefix}:{name}"

    def values(self) -> dict[str, Any]:
        return {name: st.session_state.get(self.key(name), default) for name, default in asdict(ReadOptions()).items()}

    def draw(self, report: ReadReport) -> None:
        is_text, is_csv = report.format not in ("xlsx", "parquet"), report.format == "csv"
        has_rows = report.format in ("lines", "frequency", "csv", "xlsx")
        self._choice("member", "Member of the archive", _as_shown(report.members), len(report.members) > 1)
        self._choice("format", "Format", FORMATS, is_text)
        self._choice("encoding", "Encoding", _ENCODINGS, is_text)
        self._choice("sheet", "Sheet", _as_shown(report.sheets), len(report.sheets) > 1)
        self._choice("column", "Column", _columns(report), len(report.columns) > 1)
        self._choice("header", "First row is a header", _YES_NO, has_rows)
        self._number("skip_rows", "Rows to skip at the top", 0, "Automatic", has_rows)
        self._choice("separator", "Separator", _SEPARATORS, is_csv)
        self._choice("quotes", "Quotes enclose fields", _YES_NO, is_csv)
        self._number("kmer", "Cut into k-mers of length", 1, "Whole records", report.format == "fasta")
        self._choice("normalize", "Normalize Unicode", {form: form for form in NORMAL_FORMS}, True, "Keep as is")
        with st.container(horizontal=True):
            st.checkbox("Trim outer spaces", key=self.key("trim"))
            st.checkbox("Fold case", key=self.key("fold_case"))
            st.checkbox("Keep the empty string", key=self.key("keep_empty"))
            st.checkbox("Skip bad lines", key=self.key("skip_bad_lines"), help="Lines not valid in the encoding")

    def _choice(self, name: str, label: str, titles: dict[Any, str], applies: bool, unset: str = "Automatic") -> None:
        chosen = st.session_state.get(self.key(name))
        if applies or chosen is not None:
            titles = {None: unset, **titles}
            titles.setdefault(chosen, visible(str(chosen)))
            self._next_cell().selectbox(label, titles, format_func=titles.get, key=self.key(name), placeholder=unset)

    def _number(self, name: str, label: str, least: int, unset: str, applies: bool) -> None:
        if applies or st.session_state.get(self.key(name)) is not None:
            self._next_cell().number_input(label, least, value=None, key=self.key(name), placeholder=unset)

    def _next_cell(self) -> Any:
        self._cells = self._cells or list(st.columns(_FIELDS_IN_A_ROW))
        return self._cells.pop(0)


def _as_shown(names: list[str]) -> dict[str, str]:
    return {name: visible(name) for name in names}


def _columns(report: ReadReport) -> dict[str | int, str]:
    """Choose a column by its name, which also marks the header, unless several share it."""
    titles: dict[str | int, str] = {}
    for index, name in enumerate(report.columns):
        example = f" ({visible(report.examples[index])}, …)" if index < len(report.examples) else ""
        titles[name if report.columns.count(name) == 1 else index + 1] = visible(name) + example
    return titles
