"""Watch it start to pay: from committed figures for a sample, and as a job for a visitor's own dictionary."""

import streamlit as st

from lzdict._errors import Error
from lzdict._text import markdown_text
from lzdict.bench.curve import METHODS, growth_of_saved
from lzdict.bench.hosting import queue
from lzdict.bench.jobs import Job
from lzdict.bench.run import Run
from lzdict.lessons import real_data
from lzdict.methods.registry import REGISTRY
from lzdict.scenes.model import Scene
from lzdict.scenes.real.growth import growth_scene
from lzdict.ui.inside.sources import Source
from lzdict.ui.lab import session

_REFRESH_SECONDS = 1.0
_CANCEL_SECONDS = 2.0


def scene_of(source: Source) -> Scene | None:
    """Return the scene, or show how to get it."""
    if source.job is None:
        return real_data.growth_scene(source.name)
    topic = f"growth-{source.job.id}"
    job = next(iter(session.own_jobs(topic)), None)
    if job and not job.finished.is_set():
        _running(job)
    elif job and job.run.value:
        return growth_scene(job.run.value)
    else:
        _offer(source.job, topic, job)
    return None


def _offer(built: Job[Run], topic: str, earlier: Job | None) -> None:
    st.write(
        f"See how these strings compress as their number grows. That builds {len(METHODS)} methods from ever larger "
        "random subsets, which takes about twice as long as building each of them once. You can cancel it."
    )
    if earlier:
        st.warning(markdown_text(earlier.run.result.error or "The measurement was stopped before it had finished."))
    if not st.button("Grow this set", type="primary", icon=":material/play_arrow:"):
        return
    row = built.run.result.lzt_rows[0]
    input_bytes, strings = row.stats["input_bytes"], row.stats["strings"]
    peak = input_bytes + max(REGISTRY[method].peak_bytes(input_bytes, strings) for method in METHODS)
    try:
        if earlier:
            queue().delete(earlier)
        saved = built.run.saved(row.name)
        queue().submit_task(session.visitor(), topic, built.run.name, peak, growth_of_saved, saved, parent=built)
    except Error as error:
        st.error(markdown_text(str(error)))
    else:
        st.rerun()


@st.fragment(run_every=_REFRESH_SECONDS)
def _running(job: Job) -> None:
    waiting = f"Waiting in the queue, behind {len(queue().ahead_of(job))}"
    st.progress(job.done, waiting if job.started_at is None else markdown_text(job.phase or "Starting"))
    if st.button("Cancel", icon=":material/stop_circle:"):
        queue().cancel(job)
        job.finished.wait(_CANCEL_SECONDS)
    if job.finished.is_set():
        st.rerun()
