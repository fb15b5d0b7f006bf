"""Follow a job: its place in the queue, its progress, Cancel, and how it ended."""

import time
from collections.abc import Callable
from functools import partial

import streamlit as st

from lzdict._text import markdown_text, visible
from lzdict.bench.results import Result
from lzdict.display.numbers import duration
from lzdict.jobs.queue import UNDO_SECONDS, Job
from lzdict.ui.lab import playground, session
from lzdict.ui.lab.forms import STATS_PLAN

_REFRESH_SECONDS = 1.0  # more often would take processor time from what is being measured
_CANCEL_SECONDS = 2.0


def follow(jobs: list[Job], so_far: Callable[[Result], None], finished: Callable[[Job], None]) -> None:
    """Show one of a visitor's ``jobs``: through ``so_far`` while it runs, and through ``finished`` afterwards."""
    with st.container(horizontal=True, vertical_alignment="center", key="lab-heading"):
        title = st.empty()
        job = _chosen(jobs)
        title.header(markdown_text(job.run.source.name), anchor=False)
        over = job.finished.is_set()
        if over:
            if job.run.result.lzt_rows:
                playground.inside_button(job)
            discard = partial(session.queue().discard, job)  # With its key, a late click cannot reach the next run.
            st.button("Delete", key=f"lab-delete-{job.id}", icon=":material/delete:", on_click=discard)
            st.caption(_ending(job), width="content")
        else:
            st.button("Cancel", icon=":material/stop_circle:", on_click=_cancel, args=(job,))
    if not over:
        _running(job, so_far)
    elif job.run.result.error:
        st.error(markdown_text(job.run.result.error), icon=":material/error:")
    else:
        _outcome(job, finished)


def offer_undo(topic: str) -> None:
    """Show a notice for each run that was just deleted."""
    with st.container(key="lab-deleted"):
        for job in session.discarded_jobs(topic):
            with st.container(horizontal=True, vertical_alignment="center", border=True):
                name = markdown_text(job.run.source.name)
                st.write(f"The run on **{name}** is deleted. You can undo that for {UNDO_SECONDS // 60} minutes.")
                st.button("Undo", key=f"lab-undo-{job.id}", type="primary", on_click=partial(_restore, job))


def _restore(job: Job) -> None:
    session.queue().restore(job)
    if job in session.own_jobs(job.topic):
        st.session_state[f"lab-job-{job.topic}"] = job.id
    else:
        st.toast("That run was deleted too long ago, and its files are gone.")


def _outcome(job: Job, finished: Callable[[Job], None]) -> None:
    if job.run.result.out_of_time:
        st.warning(
            f"This run reached the server's time limit of {duration(session.queue().time_limit)}. Choose fewer "
            "methods, a smaller input or the quick setting, or use `lzdict bench`, which has no limit.",
            icon=":material/timer_off:",
        )
    if job.run.result.rows:
        finished(job)
    else:
        st.info("The run was cancelled before its first row.")


def _chosen(jobs: list[Job]) -> Job:
    if len(jobs) == 1:
        return jobs[0]
    by_id, key = {job.id: job for job in jobs}, f"lab-job-{jobs[0].topic}"
    labels = {job.id: f"{len(jobs) - i}. {visible(job.run.source.name)}, {_kind(job)}" for i, job in enumerate(jobs)}
    if st.session_state.get(key) not in by_id:
        st.session_state[key] = jobs[0].id
    chosen = st.selectbox(
        "Your runs",
        list(by_id),
        format_func=lambda job_id: labels.get(job_id, job_id),
        key=key,
        label_visibility="collapsed",
        width=260,
        persist_state="session",
    )
    return by_id[chosen]


def _kind(job: Job) -> str:
    return "stats only" if job.run.plan == STATS_PLAN else f"{job.run.plan.setting.name} setting"


def _ending(job: Job) -> str:
    result = job.run.result
    how = "Cancelled after" if result.cancelled else "Failed after" if result.error else "Finished in"
    return f"{how} {duration(result.wall_seconds)}, {_kind(job)}"


def _cancel(job: Job) -> None:
    session.queue().cancel(job)
    job.finished.wait(_CANCEL_SECONDS)


@st.fragment(run_every=_REFRESH_SECONDS)
def _running(job: Job, so_far: Callable[[Result], None]) -> None:
    if job.finished.is_set():
        st.rerun()
    if job.started_at is None:
        _queue_position(job)
        return
    elapsed = duration(time.monotonic() - job.started_at)
    st.progress(job.done, f"{markdown_text(job.phase)} ({elapsed} so far)")
    st.caption("You can switch pages or reload: the run goes on, and will be here.")
    so_far(job.run.result)


def _queue_position(job: Job) -> None:
    ahead = session.queue().ahead_of(job)
    count = "1 benchmark is" if len(ahead) == 1 else f"{len(ahead)} benchmarks are"
    st.info(
        f"Waiting in the queue: {count} ahead of yours. They run one at a time, so that none disturbs another's times.",
        icon=":material/hourglass_top:",
    )
    if ahead:
        st.progress(ahead[0], "The benchmark that is running")
