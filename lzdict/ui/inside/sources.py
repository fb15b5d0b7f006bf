"""The dictionaries that a visitor can look into: the bundled samples, and their own results from the lab."""

import tempfile
import threading
from concurrent.futures import Future, ThreadPoolExecutor, wait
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
SAMPLES = {"URLs": "made-up URLs", "English": "English words", "Polish": "Polish words", "DNA": "DNA"}
SAMPLES |= {"Synthetic": "the synthetic set"}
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


class _SampleBuild:
    """Builds all samples in a process of its own, so that the compiler holds up no other page."""

    def __init__(self, method: str) -> None:
        self.state = "Starting", 0.0
        self.files: Future[dict[str, Path]] = _builder.submit(self._run, method)

    def _run(self, method: str) -> Any:
        worker, folder = Worker(memory.usable_bytes(), threading.Event()), Path(tempfile.mkdtemp(dir=queue().root))
        try:
            return worker.call(build_samples, method, folder, progress=self._report)
        finally:
            worker.stop()

    def _report(self, phase: str, done: float) -> None:
        self.state = phase, done


_builder, _starting = ThreadPoolExecutor(1), threading.Lock()
_builds: dict[str, _SampleBuild] = {}


def _sample_files(method: str) -> dict[str, Path]:
    with _starting:
        if method not in _builds or (_builds[method].files.done() and _builds[method].files.exception()):
            _builds[method] = _SampleBuild(method)
        build = _builds[method]
        if build.files.done():
            return build.files.result()
    bar = st.empty()
    while not build.files.done():
        phase, done = build.state
        bar.progress(min(done, 1.0), f"Building the samples with {method}, once for all visitors. {phase}…")
        wait([build.files], _POLL_SECONDS)
    bar.empty()
    return build.files.result()
