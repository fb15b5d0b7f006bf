"""Follow a job: which one is shown, its place in the queue, its progress, Cancel, and how it ended."""

import time
from collections.abc import Callable
from functools import partial
from typing import Any

import streamlit as st

from lzdict._text import markdown_text, visible
from lzdict.bench.run import Run
from lzdict.display.numbers import duration
from lzdict.jobs.hosting import benchmarks_on
from lzdict.jobs.queue import KEEP_SECONDS, UNDO_SECONDS, Job
from lzdict.ui import address, chosen_words
from lzdict.ui.lab import playground, session
from lzdict.ui.reading_controls import in_form_words

_REFRESH_SECONDS = 1.0  # more often would take processor time from what is being measured
_UNTIMED_REFRESH_SECONDS = 0.25
_CANCEL_SECONDS = 2.0


def shown_job(topic: str) -> Job | None:
    """Return the job that the address or the list names, or else the newest, and put it into the address."""
    by_id = {job.id: job for job in session.own_jobs(topic)} if benchmarks_on() else {}
    if (linked := address.take(session.RUN_PARAMETER)) in by_id:
        st.session_state[_key(topic)] = linked
    elif linked:
        st.info(
            f"That run is not here. A run stays for {KEEP_SECONDS // 3600} hours, in the browser that made it, "
            "unless it is deleted or the server is restarted."
        )
    job = by_id.get(st.session_state.get(_key(topic), "")) or next(iter(by_id.values()), None)
    if job:
        st.session_state[_key(topic)] = job.id
    chosen_words.publish({session.RUN_PARAMETER: job.id if job else None})
    return job


def follow(job: Job, so_far: Callable[[Any], None], finished: Callable[[Job], None]) -> None:
    """Show a job: its result through ``so_far`` while it runs, and itself through ``finished`` afterwards."""
    is_over, is_benchmark = job.finished.is_set(), isinstance(job.run, Run)
    with st.container(horizontal=True, vertical_alignment="center", key="lab-heading"):
        st.header(markdown_text(job.run.name), anchor=False)
        _list_of_runs(job.topic)
        if is_over:
            if is_benchmark and job.run.result.lzt_rows:
                playground.inside_button(job)
            discard = partial(session.queue().discard, job)  # With its key, a late click cannot reach the next run.
            st.button("Delete", key=f"lab-delete-{job.id}", icon=":material/delete:", on_click=discard)
            st.caption(_ending(job), width="content")
        else:
            st.button(
                "Cancel", key=f"lab-cancel-{job.id}", icon=":material/stop_circle:", on_click=partial(_cancel, job)
            )
    if is_over:
        _outcome(job, finished)
        return
    is_behind_others = bool(session.queue().ahead_of(job))
    seconds = _REFRESH_SECONDS if is_benchmark or is_behind_others else _UNTIMED_REFRESH_SECONDS
    st.fragment(_running, run_every=seconds)(job, so_far)


def offer_undo(topic: str) -> None:
    """Show a notice for each run that was just deleted."""
    with st.container(key="lab-deleted"):
        for job in session.discarded_jobs(topic):
            with st.container(horizontal=True, vertical_alignment="center", border=True):
                name = markdown_text(job.run.name)
                st.write(f"The run on **{name}** is deleted. You can undo that for {UNDO_SECONDS // 60} minutes.")
                st.button("Undo", key=f"lab-undo-{job.id}", type="primary", on_click=partial(_restore, job))


def _restore(job: Job) -> None:
    session.queue().restore(job)
    if job in session.own_jobs(job.topic):
        session.show_next(job)
    else:
        st.toast("That run was deleted too long ago, and its files are gone.")


def _outcome(job: Job, finished: Callable[[Job], None]) -> None:
    result = job.run.result
    if result.error:
        st.error(markdown_text(in_form_words(result.error)), icon=":material/error:")
    if result.out_of_time:
        less = "fewer methods, a smaller input or the quick setting" if isinstance(job.run, Run) else "a smaller input"
        st.warning(
            f"This run reached the server's time limit of {duration(session.queue().time_limit)}. Choose {less}, "
            "or use the command `lzdict`, which has no limit.",
            icon=":material/timer_off:",
        )
    if result.rows or (result.profile and not isinstance(job.run, Run)):
        finished(job)
    elif not result.error:
        st.info("The run was cancelled before its first result.")


def labels(jobs: list[Job]) -> dict[str, str]:
    """Return a label for each ID. The jobs come newest first, and are numbered from the oldest."""
    return {job.id: f"{len(jobs) - i}. {visible(job.run.name)}: {_kind(job)}" for i, job in enumerate(jobs)}


def _key(topic: str) -> str:
    return f"lab-job-{topic}"


def _list_of_runs(topic: str) -> None:
    if len(by_id := labels(session.own_jobs(topic))) > 1:
        st.selectbox(
            "Your runs",
            list(by_id),
            format_func=lambda job_id: by_id.get(job_id, job_id),
            key=_key(topic),
            label_visibility="collapsed",
            width=380,
            persist_state="session",
        )


def _kind(job: Job) -> str:
    return f"{job.run.plan.setting.name} benchmark" if isinstance(job.run, Run) else "stats"


def _ending(job: Job) -> str:
    result = job.run.result
    how = "cancelled after" if result.cancelled else "failed after" if result.error else "finished in"
    return f"{_kind(job).capitalize()}, {how} {duration(result.wall_seconds)}"


def _cancel(job: Job) -> None:
    session.queue().cancel(job)
    job.finished.wait(_CANCEL_SECONDS)


def _running(job: Job, so_far: Callable[[Any], None]) -> None:
    if job.finished.is_set():
        st.rerun()
    if job.started_at is None:
        _queue_position(job)
        return
    elapsed = duration(time.monotonic() - job.started_at)
    st.progress(job.done, f"{markdown_text(job.phase)} ({elapsed} so far). It goes on if you leave this page.")
    so_far(job.run.result)


def _queue_position(job: Job) -> None:
    ahead = session.queue().ahead_of(job)
    count = "1 job is" if len(ahead) == 1 else f"{len(ahead)} jobs are"
    st.info(
        f"Waiting in the queue: {count} ahead of yours. They run one at a time, so that none disturbs another's times.",
        icon=":material/hourglass_top:",
    )
    if ahead:
        st.progress(ahead[0], "The job that is running")
