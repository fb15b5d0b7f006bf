"""What the app can look inside: the samples with either method, and the visitor's own results from the lab.

Whatever must be built for that is a job in the lab's queue, so it never runs beside a timing.
"""

import threading
from dataclasses import replace
from functools import cache, partial
from pathlib import Path

from lzdict._errors import Error
from lzdict._text import visible
from lzdict.bench.description.making import Describing
from lzdict.bench.run import Run
from lzdict.inside import prepared
from lzdict.inside.compiled.opening import open_surveyed
from lzdict.inside.interior import Interior
from lzdict.inside.survey import survey_folder
from lzdict.jobs.hosting import queue
from lzdict.jobs.queue import Job
from lzdict.lesson_data.samples import SAMPLES, build_sample
from lzdict.lessons.pages.blocks import Block, Hosted, Notice
from lzdict.lessons.pages.inside.page import METHODS
from lzdict.lessons.pages.sources import Source, sample_source
from lzdict.methods.registry import REGISTRY
from lzdict.ui.lab import session
from lzdict.ui.lab.measurements import growth, show_progress, sweep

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
            found[job.id] = Source(
                caption, methods, partial(_open_result, job), partial(growth, job), partial(sweep, job)
            )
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
    return Hosted(partial(show_progress, job, "Building this sample, once for all visitors"))


def _sample_job(name: str, method: str, saved: Path) -> Job:
    owner, peak = f"sample {name} {method}", REGISTRY[method].peak_bytes(*_LARGEST_SAMPLE)  # No visitor has a space.
    with _submitting:
        jobs = queue().jobs_of(owner)
        return jobs[0] if jobs else queue().submit_task(owner, "sample", name, peak, build_sample, name, method, saved)
