"""A benchmark's result, in tabs."""

from collections.abc import Callable
from dataclasses import replace
from typing import Literal

import streamlit as st

from lzdict._text import markdown_text
from lzdict.bench.needs import ABILITIES, SHORT_LIVED, USUAL, Needs
from lzdict.bench.report import exports, sections
from lzdict.bench.report.programs import programs_for, stem_of
from lzdict.bench.report.recommendation import answer
from lzdict.bench.results import REFERENCE, Result, Row
from lzdict.bench.settings import MODES
from lzdict.display.numbers import size
from lzdict.jobs.queue import Job
from lzdict.ui.lab import playground
from lzdict.ui.lab.session import show
from lzdict.ui.reading_controls import in_form_words

Tab = Callable[[Job], None]

_ABILITIES_KEY = "lab-needs"


def so_far(result: Result) -> None:
    show(sections.facts(result), sections.comparison(result))


def finished(job: Job) -> None:
    _tabs(job, _views(job.run.result))


def _views(result: Result) -> dict[str, Tab]:
    """Return the tabs that have something to show."""
    ours = [row for row in result.measured if row.stats]
    views: dict[str, tuple[Tab, bool]] = {
        "Settings": (_settings, bool(result.variants)),
        "Recommendation": (_recommendation, True),
        "Structure": (lambda job: show(sections.structure(result)), bool(ours)),
        "Try it": (playground.try_it, any(not row.layout for row in ours)),
        "Input and protocol": (_input_and_protocol, True),
        "Download": (downloads, True),
    }
    return {title: view for title, (view, applies) in views.items() if applies}


def _tabs(job: Job, views: dict[str, Tab]) -> None:
    """Only the open tab runs, so a dictionary is not loaded until someone wants to query it.

    This is no fragment, because a click in one does nothing once the server has been restarted.
    """
    for tab, view in zip(
        st.tabs(list(views), key=f"lab-tabs-{job.id}", on_change="rerun"), views.values(), strict=True
    ):
        if tab.open:
            with tab:
                view(job)


def _recommendation(job: Job) -> None:
    result, needs = job.run.result, _ask_needs(job.run.result)
    with st.container(border=True, key="lab-card"):
        if best := answer(result, needs).winner:
            left, right = st.columns(2, gap="large")
            with left:
                show(sections.answer_html(result, needs))
            with right:
                _file_and_code(job, best)
        else:
            show(sections.answer_html(result, needs))
    show(sections.evidence(result, needs), sections.comparison(result, needs))


def _file_and_code(job: Job, row: Row) -> None:
    programs, path = programs_for(job.run.result, row), job.run.saved(row.name)
    assert path
    label = markdown_text(f"{programs.file} ({size(row.bytes)})")
    _download(label, path.read_bytes, programs.file, "application/octet-stream", is_primary=True)
    st.code(programs.using, language="python", wrap_lines=True)
    st.caption("Or make that file yourself, in the folder of your input:")
    st.code(programs.making, language="python", wrap_lines=True)


def _settings(job: Job) -> None:
    result = job.run.result
    with st.container(horizontal=True, vertical_alignment="bottom", gap="medium"):
        mode = st.segmented_control(
            "My queries come as",
            list(result.setting.queries),
            default=USUAL.mode,
            required=True,
            format_func=MODES.__getitem__,
            key=f"lab-curves-{result.setting.name}",
            persist_state="session",
        )
        name = f"{stem_of(result.source)}-settings.csv"
        _download("The points, as CSV", lambda: exports.as_csv([replace(result, layouts=[])]), name, "text/csv")
    show(sections.settings(result, mode))


def _input_and_protocol(job: Job) -> None:
    show(sections.facts(job.run.result), sections.input_and_protocol(job.run.result, in_form_words))


def _ask_needs(result: Result) -> Needs:
    """Draw the choice of needs, which the downloads and all runs share. Changing it measures nothing again."""
    uses = {mode: MODES[mode] for mode in result.setting.queries} | {SHORT_LIVED: "A few, in a short-lived process"}
    with st.container(horizontal=True, gap="medium"):
        st.pills(
            "Besides lookup, I need",
            list(ABILITIES),
            selection_mode="multi",
            default=USUAL.abilities,
            format_func=lambda name: ABILITIES[name][0].upper() + ABILITIES[name][1:],
            key=_ABILITIES_KEY,
            persist_state="session",
        )
        st.segmented_control(
            "My queries come as",
            list(uses),
            default=USUAL.mode,
            required=True,
            wrap=True,
            format_func=uses.__getitem__,
            key=_mode_key(result),
            persist_state="session",
        )
    return _needs(result)


def _needs(result: Result) -> Needs:
    chosen = st.session_state.get(_ABILITIES_KEY, USUAL.abilities)
    abilities = tuple(name for name in ABILITIES if name in chosen)
    use = st.session_state.get(_mode_key(result), USUAL.mode)
    return Needs(abilities, short_lived=True) if use == SHORT_LIVED else Needs(abilities, use)


def _mode_key(result: Result) -> str:
    return f"lab-needs-mode-{result.setting.name}"  # the settings have different modes


def downloads(job: Job) -> None:
    result = job.run.result
    stem, needs = stem_of(result.source), _needs(result)
    st.markdown("**The results**")
    with st.container(horizontal=True):
        _download("HTML report", lambda: sections.html_report([result], needs), f"{stem}-benchmark.html", "text/html")
        _download("CSV", lambda: exports.as_csv([result]), f"{stem}-benchmark.csv", "text/csv")
        _download("JSON", lambda: exports.as_json([result], needs), f"{stem}-benchmark.json", "application/json")
    rows = {row.name: row for row in result.measured if row.usage and row.kind != REFERENCE}
    if not rows:
        return
    best = answer(result, needs).winner
    first = list(rows).index(best.name) if best and best.name in rows else 0
    st.markdown("**The dictionary**")
    name = st.selectbox("Structure", list(rows), first, key=f"lab-dictionary-{job.id}-{first}", width=240)
    _file_and_code(job, rows[name])


def _download(label: str, make: Callable[[], str | bytes], name: str, mime: str, is_primary: bool = False) -> None:
    kind: Literal["primary", "secondary"] = "primary" if is_primary else "secondary"
    st.download_button(label, make, name, mime, on_click="ignore", type=kind, icon=":material/download:")
