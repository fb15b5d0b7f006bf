"""A job's result, in tabs."""

import re
from collections.abc import Callable
from pathlib import PurePath

import streamlit as st

from lzdict.bench.formats import size
from lzdict.bench.jobs import Job
from lzdict.bench.report import charts, exports, sections
from lzdict.bench.results import Result
from lzdict.bench.settings import MODES, SINGLE
from lzdict.ui.lab import playground
from lzdict.ui.lab.session import show

View = Callable[[Job], None]

_STEM_LETTERS = 60


def so_far(result: Result) -> None:
    show(sections.facts(result), sections.comparison(result))


def finished(job: Job) -> None:
    show(sections.facts(job.run.result))
    _tabs(job, _views(job.run.result))


def _views(result: Result) -> dict[str, View]:
    """Return the tabs that have something to show."""
    several, ours = len(result.rows) > 1, any(row.stats for row in result.measured)
    views: dict[str, tuple[View, bool]] = {
        "Stats": (_stats, not several),
        "Recommendation": (_recommendation, several),
        "Space and time": (_space_and_time, several),
        "Structure": (lambda job: show(sections.structure(result)), several and ours),
        "Phrases": (lambda job: show(sections.phrases(result)), bool(result.lzt_rows)),
        "Try it": (playground.try_it, ours),
        "Input and protocol": (lambda job: show(sections.input_and_protocol(result)), True),
        "Download": (downloads, True),
    }
    return {title: view for title, (view, applies) in views.items() if applies}


@st.fragment
def _tabs(job: Job, views: dict[str, View]) -> None:
    """Only the open tab runs, so a dictionary is not loaded until someone wants to query it."""
    for tab, view in zip(
        st.tabs(list(views), key=f"lab-tabs-{job.id}", on_change="rerun"), views.values(), strict=True
    ):
        if tab.open:
            with tab:
                view(job)


def _recommendation(job: Job) -> None:
    result = job.run.result
    show(sections.winners(result), sections.remarks(result), sections.comparison(result))


def _stats(job: Job) -> None:
    result = job.run.result
    show(sections.comparison(result), sections.structure(result), charts.phrases_per_string(result))


def _space_and_time(job: Job) -> None:
    result = job.run.result
    mode = st.segmented_control(
        "How you will query",
        list(result.setting.queries),
        default=SINGLE,
        required=True,
        format_func=MODES.__getitem__,
        label_visibility="collapsed",
    )
    show(charts.space_against_time(result, mode or SINGLE) or "The chart needs two methods with access and lookup.")


def downloads(job: Job) -> None:
    result, stem = job.run.result, _stem(job.run.result.source)
    st.markdown("**The results**")
    with st.container(horizontal=True):
        _download("HTML report", lambda: sections.html_report([result]), f"{stem}-benchmark.html", "text/html")
        _download("CSV", lambda: exports.as_csv([result]), f"{stem}-benchmark.csv", "text/csv")
        _download("JSON", lambda: exports.as_json([result]), f"{stem}-benchmark.json", "application/json")
    if not any(row.stats for row in result.measured):
        return
    st.markdown("**The dictionary**")
    with st.container(horizontal=True, vertical_alignment="bottom"):
        row = playground.choose_dictionary(job)
        name, path = f"{stem}.{row.name}.lzd", job.run.saved(row.name)
        assert path
        _download(f".lzd file ({size(row.bytes)})", path.read_bytes, name, "application/octet-stream")
    st.code(
        f'import lzdict\n\nd = lzdict.load("{name}")\n'
        "s = d.access(0)  # the string with ID 0\nd.lookup(s)      # 0; -1 for a string that is absent",
        language="python",
    )


def _download(label: str, make: Callable[[], str | bytes], name: str, mime: str) -> None:
    st.download_button(label, make, name, mime, on_click="ignore", icon=":material/download:")


def _stem(source: str) -> str:
    """Return a name that is safe as a file name and inside a Python string."""
    stem = PurePath(source).stem if not source.startswith("synth:") else source
    return re.sub(r"[^\w.]+", "-", stem).strip("-.")[:_STEM_LETTERS] or "strings"
