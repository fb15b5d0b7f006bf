"""The queue through which a server's visitors run benchmarks, one at a time, and find their own again."""

import atexit
import secrets
import shutil
import tempfile
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from lzdict._errors import InputError
from lzdict.bench.run import Plan, Run, refuse_what_cannot_fit
from lzdict.bench.sources import Source

KEEP_SECONDS = 2 * 60 * 60
MOST_UNFINISHED = 3  # per visitor
MOST_KEPT = 10  # per visitor; a new job pushes out the oldest finished one
_SWEEP_SECONDS = 60


@dataclass(eq=False)
class Job:
    """A run with its owner. ``topic`` names the page that it belongs to."""

    visitor: str
    topic: str
    run: Run
    folder: Path
    id: str = field(default_factory=lambda: secrets.token_hex(8))
    phase: str = ""
    done: float = 0.0
    started_at: float | None = None
    finished: threading.Event = field(default_factory=threading.Event)
    expires_at: float = float("inf")
    _opened: dict[str, Any] = field(default_factory=dict)

    def report(self, phase: str, done: float) -> None:
        self.phase, self.done = phase, min(1.0, max(self.done, done))

    def dictionary(self, name: str) -> Any:
        """Open the dictionary that the row ``name`` built."""
        from lzdict.methods.registry import load

        path = self.run.saved(name)
        if path and name not in self._opened:
            self._opened[name] = load(path)
        return self._opened[name]

    def delete_files(self) -> None:
        self._opened.clear()  # Windows cannot delete a mapped file
        shutil.rmtree(self.folder, ignore_errors=True)


class JobQueue:
    """Runs jobs in order of arrival on one background thread. All methods may be called from any thread."""

    def __init__(self, keep_seconds: float = KEEP_SECONDS) -> None:
        self.root = Path(tempfile.mkdtemp(prefix="lzdict-"))
        self._keep_seconds = keep_seconds
        self._jobs: list[Job] = []
        self._changed = threading.Condition()
        self._closed = threading.Event()
        self._threads = [threading.Thread(target=work, daemon=True) for work in (self._serve, self._sweep)]
        for thread in self._threads:
            thread.start()
        atexit.register(self.close)

    def submit(self, visitor: str, topic: str, plan: Plan, place: Callable[[Path], Source]) -> Job:
        """Queue a job. ``place`` gets a temporary folder for an upload, and returns the source."""
        if sum(not job.finished.is_set() for job in self.jobs_of(visitor)) >= MOST_UNFINISHED:
            raise InputError(f"You have {MOST_UNFINISHED} benchmarks waiting. Cancel one, or let one finish.")
        folder = self.root / secrets.token_hex(8)
        try:
            (folder / "scratch").mkdir(0o700, parents=True)
            source = place(folder / "scratch")
            if not self._unfinished():  # otherwise the running job holds memory that this one will have
                refuse_what_cannot_fit(source.peak_bytes(), plan.memory_limit)
        except BaseException:
            shutil.rmtree(folder, ignore_errors=True)
            raise
        job = Job(visitor, topic, Run(source, plan, folder / "scratch", keep=folder), folder)
        with self._changed:
            self._jobs.append(job)
            self._changed.notify()
        for old in self.jobs_of(visitor)[MOST_KEPT:]:
            self.delete(old)
        return job

    def jobs_of(self, visitor: str) -> list[Job]:
        """Return a visitor's jobs, newest first."""
        self._expire()
        with self._changed:
            return [job for job in reversed(self._jobs) if job.visitor == visitor]

    def ahead_of(self, job: Job | None = None) -> list[float]:
        """Return how far each job before ``job``, or before a new one, has come. Nothing else of them is told."""
        waiting = self._unfinished()
        return [other.done for other in (waiting[: waiting.index(job)] if job in waiting else waiting)]

    def cancel(self, job: Job) -> None:
        """Stop a job, or take it out of the queue. The rows that it has finished stay."""
        job.run.cancel()
        if self._claim(job):
            self._execute(job)

    def delete(self, job: Job) -> None:
        """Remove a finished job and its files."""
        with self._changed:
            if job not in self._jobs or not job.finished.is_set():
                return
            self._jobs.remove(job)
        job.delete_files()

    def close(self) -> None:
        """Cancel everything and remove all files."""
        self._closed.set()
        for job in reversed(self._unfinished()):
            self.cancel(job)
        with self._changed:
            self._changed.notify()
        for thread in self._threads:
            thread.join()
        shutil.rmtree(self.root, ignore_errors=True)

    def _unfinished(self) -> list[Job]:
        with self._changed:
            return [job for job in self._jobs if not job.finished.is_set()]

    def _claim(self, job: Job) -> bool:
        """Mark a job as started, unless another thread has."""
        with self._changed:
            if job.started_at is not None:
                return False
            job.started_at = time.monotonic()
            return True

    def _execute(self, job: Job) -> None:
        try:
            job.run.execute(job.report)
        except Exception as error:  # the queue must go on for everyone else
            job.run.result.error = f"The benchmark failed with {type(error).__name__}: {error}"
        finally:
            job.expires_at = time.monotonic() + self._keep_seconds
            job.finished.set()

    def _serve(self) -> None:
        while True:
            with self._changed:
                while not (job := next(filter(self._claim, self._jobs), None)):
                    if self._closed.is_set():
                        return
                    self._changed.wait()
            self._execute(job)

    def _sweep(self) -> None:
        while not self._closed.wait(_SWEEP_SECONDS):
            self._expire()

    def _expire(self) -> None:
        with self._changed:
            expired = [job for job in self._jobs if job.expires_at <= time.monotonic()]
        for job in expired:
            self.delete(job)
