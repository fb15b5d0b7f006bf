"""The paper's published tables, beside a run on its synthetic set or a run of the lab on one of its real sets."""

import math

import streamlit as st

from lzdict._text import markdown_text
from lzdict.bench.contenders import NAMES
from lzdict.bench.machine import machine_sentence
from lzdict.bench.report import reproduction, sections
from lzdict.bench.results import Result
from lzdict.bench.run import Plan, Run
from lzdict.bench.sources import SyntheticSource
from lzdict.display.numbers import size
from lzdict.jobs.queue import Job
from lzdict.paper import published
from lzdict.ui.lab import forms, monitor, result_view, session
from lzdict.ui.lab.session import show
from lzdict.ui.shell import page_path

_SIMILAR_SIZE = 0.1  # the share by which a file may differ from the paper's without a warning
_URLS = (
    "On URLs, the methods may rank differently than in the paper. There, lzt-pd was smaller than the compact trie, "
    "pdt. On 139 MB of other URLs, lzdict's pdt is clearly the smaller. There are two possible causes. lzdict's pdt "
    "makes dictionaries about a fifth smaller than the one that the paper measured. And the data is different, and a "
    "tenth of the size. Which cause decides is not known, since the paper's set has not been run with lzdict."
)


def form(topic: str, shown: Job[Run] | None) -> None:
    """After a reload, the scale is that of the run which is shown."""
    left, right = st.columns([3, 2], gap="large")
    last = shown.run.source if shown else None
    with left:
        source = forms.synthetic_choice("lab-reproduce-scale", last.scale if isinstance(last, SyntheticSource) else 1.0)
    with right:
        setting = forms.setting_choice(topic)
        plan = Plan(tuple(name for name in published.METHODS if name in NAMES), setting, compare_layouts=False)
        if st.button("Run it here", type="primary", icon=":material/play_arrow:"):
            forms.start(lambda: session.queue().submit(session.visitor(), topic, plan, lambda folder: source))


def beside(result: Result) -> None:
    if result.source != SyntheticSource().name:
        st.warning("This run is not at scale 1, the paper's size, so its counts and ratios will differ.")
    _tables_beside(result, published.SYNTH)


def _tables_beside(result: Result, data_set: str) -> None:
    for row in result.rows:
        if row.error and row.name in published.METHODS:
            st.error(markdown_text(f"{row.name}: {row.error}"))
    table_3, *others = reproduction.beside_published(result, data_set)
    show(sections.table_html(table_3), sections.side_by_side(sections.table_html(*others)))
    st.caption(markdown_text(machine_sentence()))


def finished(job: Job) -> None:
    beside(job.run.result)
    with st.expander("Download this run"):
        result_view.downloads(job)


def real_set(name: str, lab_jobs: list[Job]) -> None:
    """Say how to get one of the paper's real sets, and lay a finished run of the lab beside its published figures."""
    origin, (megabytes, millions) = published.ORIGINS[name], published.FILES[name]
    st.markdown(
        f"{markdown_text(origin.content)} The paper's file has {millions} million strings in {megabytes:,} MB.\n\n"
        f"1. Get it yourself from [{origin.address}](https://{origin.address}), and check its terms. lzdict downloads "
        "nothing. The address is the one that other projects cite, and has not been tried.\n"
        f"2. Upload it in the Benchmark lab, and run the benchmark. {markdown_text(origin.reading)}\n"
        "3. Come back here, and choose that run. A run on any similar file of your own will do too."
    )
    if name == "URLs":
        st.info(_URLS, icon=":material/info:")
    benchmarks = [job for job in lab_jobs if isinstance(job.run, Run) and job.finished.is_set()]
    results = {job.id: job.run.result for job in benchmarks if job.run.result.measured}
    if not results:
        st.page_link(page_path("benchmark"), label="Open the Benchmark lab", icon=":material/arrow_forward:")
        return
    labels = monitor.labels(lab_jobs)
    chosen = st.selectbox(
        "Your run from the lab",
        list(results),
        index=None,
        format_func=lambda key: labels.get(key, key),
        placeholder="Choose a run",
        key=f"lab-beside-{name}",
        width=400,
    )
    if chosen in results and (profile := results[chosen].profile):
        yours = f"Your file has {profile.strings:,} strings in {size(profile.input_bytes)}"
        if math.isclose(profile.input_bytes, megabytes * 1e6, rel_tol=_SIMILAR_SIZE):
            st.write(f"{yours}.")
        else:
            st.warning(f"{yours}, so it is not the paper's. Compare the order of the methods, and not the figures.")
        _tables_beside(results[chosen], name)


def as_published() -> None:
    st.header("As published", anchor=False)
    st.caption(f"{published.CREDIT}. Their times are from {published.HARDWARE}. Nothing below was measured here.")
    show(sections.side_by_side(sections.table_html(*reproduction.published_tables())))
