"""A file's stats: what is in it, how small it gets and why, and the three ways on from there."""

import streamlit as st

from lzdict._text import markdown_text
from lzdict.bench.description import report
from lzdict.bench.description.making import Describing
from lzdict.bench.description.model import Description
from lzdict.jobs.queue import Job
from lzdict.ui import chosen_words
from lzdict.ui.lab import monitor, playground, session
from lzdict.ui.lab.benchmark_form import benchmark_form
from lzdict.ui.lab.session import show
from lzdict.ui.reading_form import show_notes
from lzdict.ui.shell import page_path


def so_far(found: Description) -> None:
    show(report.answers_html([found]))


def finished(job: Job[Describing]) -> None:
    found = job.run.result
    if not found.contents:
        return
    shown = [found, *_laid_beside(job)]
    show(report.answers_html(shown))
    show_notes(found.notes)
    _ways_on(job)
    show(report.papers_tables_html(shown))
    if found.read_as:
        st.caption(markdown_text(f"Read as {found.read_as}."))


def _laid_beside(job: Job[Describing]) -> list[Description]:
    """Offer the visitor's other descriptions, and return those that are chosen."""
    jobs = session.own_jobs(job.topic)
    others = {
        other.id: other.run.result
        for other in jobs
        if other is not job and isinstance(other.run, Describing) and other.finished.is_set() and other.run.result.rows
    }
    if not others:
        return []
    labels = monitor.labels(jobs)
    chosen = st.container(horizontal_alignment="right").selectbox(
        "Lay beside it",
        list(others),
        index=None,
        format_func=lambda job_id: labels.get(job_id, job_id),
        placeholder="Lay another file or column beside it",
        label_visibility="collapsed",
        key=f"lab-laid-beside-{job.id}",
        width=420,
        persist_state="session",
    )
    return [others[chosen]] if chosen in others else []


def _ways_on(job: Job[Describing]) -> None:
    found = job.run.result
    assert found.contents
    inside, explore, benchmark = st.columns(3, border=True)
    with inside:
        playground.inside_button(job)
        st.caption(playground.INSIDE_SHOWS if found.lzt_rows else "This needs the paper's method, which was not built.")
    with explore:
        if st.button("Explore a dozen of them", icon=":material/school:"):
            chosen_words.set_words(found.contents.neighbours, sample=True)
            st.switch_page(page_path("explore"))
        st.caption("A few neighbours from your strings, with all that the paper's method makes of them.")
    benchmark_form(job, benchmark)
