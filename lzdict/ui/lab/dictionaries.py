"""What the app can look inside: the samples with either method, and the visitor's own results from the lab.

Whatever must be built for that is a job in the lab's queue, so it never runs beside a timing.
"""

import threading
from dataclasses import replace
from functools import cache, partial
from pathlib import Path

import streamlit as st

from lzdict._errors import Error
from lzdict._text import markdown_text, visible
from lzdict.bench.description.making import Describing
from lzdict.bench.run import Run
from lzdict.inside import prepared
from lzdict.inside.compiled.opening import open_surveyed
from lzdict.inside.interior import Interior
from lzdict.inside.plain import Growth
from lzdict.inside.survey import survey_folder
from lzdict.jobs.hosting import queue
from lzdict.jobs.queue import Job
from lzdict.lesson_data.samples import SAMPLES, build_sample
from lzdict.lessons.pages.blocks import Block, Hosted, Notice
from lzdict.lessons.pages.inside.page import METHODS
from lzdict.lessons.pages.sources import Source, sample_source
from lzdict.methods.registry import REGISTRY
from lzdict.processes import memory
from lzdict.ui.lab import session

_REFRESH_SECONDS = 1.0
_CANCEL_SECONDS = 2.0
_LARGEST_SAMPLE = 6_000_000, 200_000  # bytes and strings, for the estimate of a build's memory
_GONE = Notice("This dictionary is no longer on the server, or could not be surveyed. Bring its file to the lab again.")

_submitting = threading.Lock()
_sample_at = cache(open_surveyed)


def sources() -> dict[str, Source]:
    """Return what this visitor may open, by name. A name in a link is only ever looked up here."""
    found = {
        name: replace(sample_source(name), methods=tuple(METHODS), open=partial(_open_sample, name)) for name in SAMPLES
    }
    own = queue().jobs_of(session.visitor())
    for number, job in enumerate((job for job in reversed(own) if isinstance(job.run, Run | Describing)), 1):
        if job.finished.is_set() and (methods := tuple(row.name for row in job.run.result.lzt_rows)):
            caption = f"Your run {number}: {visible(job.run.name)}"
            found[job.id] = Source(caption, methods, partial(_open_result, job), partial(_growth, job))
    return found


def _open_result(job: Job[Run | Describing], method: str) -> Interior | Block:
    try:
        return job.interior(method)
    except (Error, OSError):
        return _GONE


def _open_sample(name: str, method: str) -> Interior | Block:
    """A sample that is not shipped ready is built once, for all visitors."""
    if name in prepared.PREPARED and method == prepared.METHOD:
        return prepared.open_prepared(name)
    saved = queue().root / f"{name}-{method}.lzd"
    if survey_folder(saved).is_dir():
        return _sample_at(saved)
    try:
        job = _sample_job(name, method, saved)
    except Error as error:
        return Notice(str(error))
    if job.finished.is_set() and not survey_folder(saved).is_dir():
        queue().delete(job)
        return Notice(f"The sample could not be built. {job.run.result.error} Reload the page to try again.")
    return Hosted(partial(_progress, job, "Building this sample, once for all visitors"))


def _sample_job(name: str, method: str, saved: Path) -> Job:
    owner, peak = f"sample {name} {method}", REGISTRY[method].peak_bytes(*_LARGEST_SAMPLE)  # No visitor has a space.
    with _submitting:
        jobs = queue().jobs_of(owner)
        return jobs[0] if jobs else queue().submit_task(owner, "sample", name, peak, build_sample, name, method, saved)


def _growth(built: Job[Run | Describing]) -> Growth | Block:
    topic = f"growth-{built.id}"
    job = next(iter(session.own_jobs(topic)), None)
    if job and not job.finished.is_set():
        return Hosted(partial(_progress, job, "Growing the set", can_cancel=True))
    return job.run.value if job and job.run.value else Hosted(partial(_offer_growth, built, topic, job))


def _offer_growth(built: Job[Run | Describing], topic: str, earlier: Job | None) -> None:
    from lzdict.lesson_data.curve import growth_of_saved  # It loads the compiler.

    st.write(
        "See how these strings compress as their number grows. That builds each method from ever larger random "
        "subsets, which takes about twice as long as building each of them once. You can cancel it."
    )
    row = built.run.result.lzt_rows[0]
    input_bytes, strings = row.stats["input_bytes"], row.stats["strings"]
    peaks = {name: input_bytes + method.peak_bytes(input_bytes, strings) for name, method in REGISTRY.items()}
    room = max(memory.usable_bytes(), peaks[row.name])
    if left_out := [name for name, peak in peaks.items() if peak > room]:
        st.info(f"There is not enough memory for {', '.join(left_out)}, so the chart will go without.")
    if earlier:
        st.warning(markdown_text(earlier.run.result.error or "The measurement was stopped before it had finished."))
    if not st.button("Grow this set", type="primary", icon=":material/play_arrow:"):
        return
    methods = [name for name in peaks if name not in left_out]
    call = growth_of_saved, built.run.saved(row.name), methods
    try:
        if earlier:
            queue().delete(earlier)
        queue().submit_task(
            session.visitor(), topic, built.run.name, max(map(peaks.__getitem__, methods)), *call, parent=built
        )
    except Error as error:
        st.error(markdown_text(str(error)))
    else:
        st.rerun()


@st.fragment(run_every=_REFRESH_SECONDS)
def _progress(job: Job, what: str, can_cancel: bool = False) -> None:
    waiting = f"Waiting in the queue, behind {len(queue().ahead_of(job))}"
    st.progress(job.done, markdown_text(f"{what}. {waiting if job.started_at is None else job.phase or 'Starting'}"))
    if can_cancel and st.button("Cancel", icon=":material/stop_circle:"):
        queue().cancel(job)
        job.finished.wait(_CANCEL_SECONDS)
    if job.finished.is_set():
        st.rerun()
