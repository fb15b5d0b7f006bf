"""The dictionaries that a visitor can look into: the bundled samples, and their own results from the lab."""

import tempfile
import threading
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import streamlit as st

from lzdict._errors import Error
from lzdict._text import markdown_text, visible
from lzdict.bench import memory
from lzdict.bench.hosting import queue
from lzdict.bench.jobs import Job
from lzdict.bench.run import Run
from lzdict.bench.samples import build_samples
from lzdict.bench.worker import Failed, Worker
from lzdict.inside.interior import Interior, opened
from lzdict.methods.registry import load
from lzdict.ui.lab import session

METHODS = ("lzt-fc", "lzt-pd")
SAMPLES = {
    "URLs": "made-up URLs",
    "English": "English words",
    "Polish": "Polish words",
    "DNA": "DNA",
    "Synthetic": "the synthetic set",
}
_POLL_SECONDS = 0.25


@dataclass(frozen=True)
class Source:
    """``job`` is None for a sample."""

    name: str
    caption: str
    methods: tuple[str, ...]
    job: Job[Run] | None = None


def sources() -> dict[str, Source]:
    """Return what this visitor may open, by name. A name in a link is only ever looked up here."""
    found = [Source(name, f"Sample: {about}", METHODS) for name, about in SAMPLES.items()]
    jobs = [job for job in queue().jobs_of(session.visitor()) if isinstance(job.run, Run) and job.finished.is_set()]
    for number, job in enumerate(reversed(jobs), 1):
        if methods := tuple(row.name for row in job.run.result.lzt_rows):
            found.append(Source(job.id, f"Your run {number}: {visible(job.run.name)}", methods, job))
    return {source.name: source for source in found}


def open_source(source: Source, method: str) -> Interior | None:
    """Return a look inside, or say why there is none."""
    try:
        if source.job is None:
            return _sample(_sample_files(method)[source.name])
        saved = source.job.run.saved(method)
        assert saved
        return opened(source.job.dictionary(method), saved)
    except Failed as error:
        st.error(markdown_text(f"The samples could not be built. {error} Reload the page to try again."))
    except (Error, OSError):
        st.warning("This dictionary is no longer on the server, or could not be surveyed. Run the benchmark again.")
    return None


@cache
def _sample(path: Path) -> Interior:
    dictionary: Any = load(path)
    return opened(dictionary, path)


class _SampleBuild(threading.Thread):
    """Builds all samples in a process of its own, so that the compiler holds up no other page."""

    def __init__(self, method: str) -> None:
        super().__init__(daemon=True)
        self.method, self.state, self.error = method, ("Starting", 0.0), ""
        self.files: dict[str, Path] = {}

    def run(self) -> None:
        worker = Worker(memory.usable_bytes(), threading.Event())
        try:
            folder = Path(tempfile.mkdtemp(dir=queue().root))
            self.files = worker.call(build_samples, self.method, folder, progress=self._report)
        except (Failed, OSError) as error:
            self.error = str(error)
        finally:
            worker.stop()

    def _report(self, phase: str, done: float) -> None:
        self.state = phase, done


_starting = threading.Lock()
_builds: dict[str, _SampleBuild] = {}


def _sample_files(method: str) -> dict[str, Path]:
    """Wait for the one build that all visitors share. After a failure, the next visitor starts another."""
    with _starting:
        build = _builds.get(method)
        if build is None or not (build.files or build.is_alive()):
            build = _builds[method] = _SampleBuild(method)
            build.start()
    if not build.files:
        _show_progress(build)
    if not build.files:
        raise Failed(build.error)
    return build.files


def _show_progress(build: _SampleBuild) -> None:
    bar = st.empty()
    while build.is_alive():
        phase, done = build.state
        bar.progress(min(done, 1.0), f"Building the samples with {build.method}, once for all visitors. {phase}…")
        build.join(_POLL_SECONDS)
    bar.empty()
