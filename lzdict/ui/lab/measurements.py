"""The views inside a visitor's own dictionary that need further builds. Each is a job, which the visitor starts."""

from collections.abc import Sequence
from functools import partial
from pkgutil import resolve_name
from typing import Any, NamedTuple

import streamlit as st

from lzdict._errors import Error
from lzdict._text import markdown_text
from lzdict.bench.description.making import Describing
from lzdict.bench.run import Run
from lzdict.inside.plain import Growth, Sweep
from lzdict.jobs.hosting import queue
from lzdict.jobs.queue import Job
from lzdict.lessons.pages.blocks import Block, Hosted
from lzdict.methods.registry import REGISTRY
from lzdict.processes import memory
from lzdict.ui.lab import session

_REFRESH_SECONDS = 1.0
_CANCEL_SECONDS = 2.0


class _Measurement(NamedTuple):
    topic: str
    function: str  # as "module:name", because importing it loads the compiler
    methods: Sequence[str]
    offer: str
    button: str
    doing: str


_GROWTH = _Measurement(
    "growth",
    "lzdict.lesson_data.curve:growth_of_saved",
    tuple(REGISTRY),
    "See how these strings compress as their number grows. That builds each method from ever larger random subsets, "
    "which takes about twice as long as building each of them once. You can cancel it.",
    "Grow this set",
    "Growing the set",
)
_SWEEP = _Measurement(
    "sweep",
    "lzdict.lesson_data.sweep:sweep_of_saved",
    tuple(name for name, method in REGISTRY.items() if method.from_paper),
    "See how small this dictionary gets without its rare phrases, which is not from the paper. That cuts the strings "
    "again for ever stricter limits, and builds the paper's rivals. It takes about twice as long as building each "
    "method once. You can cancel it.",
    "Remove rare phrases",
    "Measuring",
)


def growth(built: Job[Run | Describing]) -> Growth | Block:
    measured: Growth | Block = _measured(_GROWTH, built)
    return measured


def sweep(built: Job[Run | Describing]) -> Sweep | Block:
    measured: Sweep | Block = _measured(_SWEEP, built)
    return measured


def _measured(what: _Measurement, built: Job[Run | Describing]) -> Any:
    """Return the job's value, or else a block that shows its progress or offers to start it."""
    topic = f"{what.topic}-{built.id}"
    job = next(iter(session.own_jobs(topic)), None)
    if job and not job.finished.is_set():
        return Hosted(partial(show_progress, job, what.doing, can_cancel=True))
    return job.run.value if job and job.run.value else Hosted(partial(_offer, what, built, topic, job))


def _offer(what: _Measurement, built: Job[Run | Describing], topic: str, earlier: Job | None) -> None:
    st.write(what.offer)
    row = built.run.result.lzt_rows[0]
    input_bytes, strings = row.stats["input_bytes"], row.stats["strings"]
    peaks = {name: input_bytes + REGISTRY[name].peak_bytes(input_bytes, strings) for name in what.methods}
    room = max(memory.usable_bytes(), peaks[row.name])
    if left_out := [name for name, peak in peaks.items() if peak > room]:
        st.info(f"There is not enough memory for {', '.join(left_out)}, so the chart will go without.")
    if earlier:
        st.warning(markdown_text(earlier.run.result.error or "The measurement was stopped before it had finished."))
    if not st.button(what.button, type="primary", icon=":material/play_arrow:"):
        return
    methods = [name for name in peaks if name not in left_out]
    call = resolve_name(what.function), built.run.saved(row.name), methods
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
def show_progress(job: Job, what: str, can_cancel: bool = False) -> None:
    waiting = f"Waiting in the queue, behind {len(queue().ahead_of(job))}"
    st.progress(job.done, markdown_text(f"{what}. {waiting if job.started_at is None else job.phase or 'Starting'}"))
    if can_cancel and st.button("Cancel", icon=":material/stop_circle:"):
        queue().cancel(job)
        job.finished.wait(_CANCEL_SECONDS)
    if job.finished.is_set():
        st.rerun()
