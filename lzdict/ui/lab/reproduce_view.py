"""A run on the synthetic set beside the paper's published tables."""

import streamlit as st

from lzdict._text import markdown_text
from lzdict.bench import published
from lzdict.bench.contenders import NAMES
from lzdict.bench.jobs import Job
from lzdict.bench.machine import machine_sentence
from lzdict.bench.report import reproduction, sections
from lzdict.bench.results import Result
from lzdict.bench.run import Plan
from lzdict.bench.sources import SyntheticSource
from lzdict.ui.lab import forms, result_view
from lzdict.ui.lab.session import show


def form(topic: str) -> None:
    left, right = st.columns([3, 2], gap="large")
    with left:
        place = forms.synthetic_choice("lab-reproduce-scale", 1.0)
    with right:
        setting = forms.setting_choice(topic)
        plan = Plan(tuple(name for name in published.METHODS if name in NAMES), setting, compare_layouts=False)
        forms.start_button("Run it here", topic, lambda: plan, place)


def beside(result: Result) -> None:
    if result.source != SyntheticSource().name:
        st.warning("This run is not at scale 1, the paper's size, so its counts and ratios will differ.")
    for row in result.rows:
        if row.error:
            st.error(markdown_text(f"{row.name}: {row.error}"))
    table_3, *others = reproduction.beside_published(result)
    show(sections.table_html(table_3), sections.side_by_side(sections.table_html(*others)))
    st.caption(markdown_text(machine_sentence()))


def finished(job: Job) -> None:
    beside(job.run.result)
    with st.expander("Download this run"):
        result_view.downloads(job)


def as_published() -> None:
    st.header("As published", anchor=False)
    st.caption(f"{published.CREDIT}. Their times are from {published.HARDWARE}. Nothing below was measured here.")
    show(sections.side_by_side(sections.table_html(*reproduction.published_tables())))
