"""The queue through which a server's visitors run benchmarks, one at a time, and find their own again."""

import atexit
import secrets
import shutil
import threading
import time
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Generic, TypeVar

from lzdict._errors import InputError
from lzdict.bench.description.making import Describing
from lzdict.bench.run import Plan, Run
from lzdict.bench.sources import Source
from lzdict.bench.supervised import Task, Work
from lzdict.inside.compiled.opening import open_surveyed
from lzdict.inside.interior import Interior
from lzdict.jobs.precompile import Precompiler
from lzdict.processes.temporary import TemporaryFolder

KEEP_SECONDS = 2 * 60 * 60
UNDO_SECONDS = 5 * 60
TIME_LIMIT_SECONDS = 6 * 60 * 60  # leaves room for the full setting on the largest input
MOST_UNFINISHED = 3  # per visitor
MOST_QUEUED = 30  # unfinished jobs of all visitors
MOST_KEPT = 10  # per visitor and kind of job; a new job pushes out the oldest finished one
_SWEEP_SECONDS = 60
_CANCEL_SECONDS = 5  # a task that takes longer to stop is left to expire

Placer = Callable[[Path], Source]
W = TypeVar("W", bound=Work[Any])


@dataclass(eq=False)
class Job(Generic[W]):
    """A description, a benchmark or a task, with its owner. ``topic`` names the page that it belongs to.

    A task that works on another job's files has that job as its ``parent``. It keeps the parent while it is
    unfinished, does not count among the visitor's kept jobs, and is deleted with the parent.
    """

    visitor: str
    topic: str
    run: W
    folder: Path
    parent: "Job | None" = None
    id: str = field(default_factory=lambda: secrets.token_hex(8))
    phase: str = ""
    done: float = 0.0
    started_at: float | None = None
    finished: threading.Event = field(default_factory=threading.Event)
    expires_at: float = float("inf")
    discarded_at: float | None = None
    _opened: dict[str, Any] = field(default_factory=dict)
    _interiors: dict[str, Interior] = field(default_factory=dict)

    def report(self, phase: str, done: float) -> None:
        self.phase, self.done = phase, min(1.0, max(self.done, done))

    def is_due(self) -> bool:
        """Return whether it is time to delete this job."""
        return time.monotonic() >= (self.expires_at if self.discarded_at is None else self.discarded_at + UNDO_SECONDS)

    def dictionary(self, name: str) -> Any:
        """Open the dictionary that the row ``name`` built."""
        from lzdict.methods.registry import load

        path = self.run.saved(name)
        if path and name not in self._opened:
            self._opened[name] = load(path)
        return self._opened[name]

    def interior(self, name: str) -> Interior:
        """Open that dictionary with its survey, to look inside it."""
        path = self.run.saved(name)
        if path and name not in self._interiors:
            self._interiors[name] = open_surveyed(path)
        return self._interiors[name]

    def delete_files(self) -> None:
        self._opened.clear()  # Windows cannot delete a mapped file
        self._interiors.clear()
        shutil.rmtree(self.folder, ignore_errors=True)


class JobQueue:
    """Runs jobs in order of arrival on one background thread. All methods may be called from any thread.

    The same thread runs the ``precompiler`` while no job waits, so the two are never at work together.
    """

    def __init__(
        self,
        keep_seconds: float = KEEP_SECONDS,
        time_limit: float = TIME_LIMIT_SECONDS,
        precompiler: Precompiler | None = None,
    ) -> None:
        self._folder = TemporaryFolder()
        self.root, self.time_limit = self._folder.path, time_limit
        self._keep_seconds, self._precompiler = keep_seconds, precompiler or Precompiler(())
        self._jobs: list[Job] = []
        self._arriving: Counter[str] = Counter()  # by visitor: jobs whose upload is still being copied
        self._changed = threading.Condition()
        self._closed = threading.Event()
        self._threads = [threading.Thread(target=work, daemon=True) for work in (self._serve, self._sweep)]
        for thread in self._threads:
            thread.start()
        atexit.register(self.close)

    def submit(self, visitor: str, topic: str, plan: Plan, place: Placer, name: str = "") -> Job[Run]:
        """Queue a benchmark. ``place`` gets a temporary folder for an upload, and returns the source."""

        def make(folder: Path) -> Run:
            (scratch := folder / "scratch").mkdir()
            return Run(place(scratch), plan, scratch, keep=folder, survey=True, name=name)

        return self._add(visitor, topic, make)

    def submit_description(self, visitor: str, topic: str, place: Placer, part: str = "") -> Job[Describing]:
        """Queue the description of a source. ``part`` says which column, sheet or member of a file that is."""

        def make(folder: Path) -> Describing:
            (scratch := folder / "scratch").mkdir()
            return Describing(place(scratch), part, scratch, folder)

        return self._add(visitor, topic, make)

    def submit_task(
        self,
        visitor: str,
        topic: str,
        name: str,
        peak_bytes: int,
        function: Callable[..., Any],
        *arguments: Any,
        parent: Job | None = None,
    ) -> Job[Task]:
        """Queue the call ``function(*arguments, progress)``, which needs about ``peak_bytes`` of memory."""
        return self._add(visitor, topic, lambda folder: Task(name, peak_bytes, function, *arguments), parent)

    def jobs_of(self, visitor: str, discarded: bool = False) -> list[Job]:
        """Return a visitor's jobs, newest first: either those that they keep, or those that they have discarded."""
        self._expire()
        with self._changed:
            own = [job for job in reversed(self._jobs) if job.visitor == visitor]
        return [job for job in own if (job.discarded_at is not None) == discarded]

    def hand_over(self, visitor: str, to: str) -> None:
        """Give all of a visitor's jobs to another, who has turned out to be the same person."""
        with self._changed:
            for job in self._jobs:
                if job.visitor == visitor:
                    job.visitor = to

    def ahead_of(self, job: Job | None = None) -> list[float]:
        """Return how far each job before ``job``, or before a new one, has come. Nothing else of them is told."""
        waiting = self._unfinished()
        return [other.done for other in (waiting[: waiting.index(job)] if job in waiting else waiting)]

    def cancel(self, job: Job) -> None:
        """Stop a job, or take it out of the queue. The rows that it has finished stay."""
        job.run.cancel()
        if self._claim(job):
            self._execute(job)

    def discard(self, job: Job) -> None:
        """Take a finished job off its visitor's list. It is deleted after UNDO_SECONDS, unless it is restored."""
        with self._changed:
            if not job.finished.is_set() or job.discarded_at is not None:
                return
            job.discarded_at = time.monotonic()
        for task in self._unfinished():
            if task.parent is job:
                self.cancel(task)
        self._delete_unless_needed(self.jobs_of(job.visitor, discarded=True)[MOST_KEPT:])

    def restore(self, job: Job) -> None:
        job.discarded_at = None

    def delete(self, job: Job) -> None:
        """Remove a finished job and its files, and the tasks that work on them."""
        with self._changed:
            if job not in self._jobs or not job.finished.is_set():
                return
            self._jobs.remove(job)
            tasks = [other for other in self._jobs if other.parent is job]
        for task in tasks:
            self.cancel(task)
            task.finished.wait(_CANCEL_SECONDS)
            self.delete(task)
        job.delete_files()

    def close(self) -> None:
        """Cancel everything and remove all files."""
        self._closed.set()
        for job in reversed(self._unfinished()):
            self.cancel(job)
        self._wake()
        for thread in self._threads:
            thread.join()
        self._folder.remove()

    def _add(self, visitor: str, topic: str, make: Callable[[Path], W], parent: Job | None = None) -> Job[W]:
        folder = self.root / secrets.token_hex(8)
        with self._place_for(visitor):
            try:
                folder.mkdir(0o700, parents=True)
                job = Job(visitor, topic, make(folder), folder, parent)
                if not self._unfinished():  # otherwise the running job holds memory that this one will have
                    job.run.refuse_if_too_large()
            except BaseException:
                shutil.rmtree(folder, ignore_errors=True)
                raise
            with self._changed:
                self._jobs.append(job)
        self._wake()
        counted = [other for other in self.jobs_of(visitor) if not other.parent and type(other.run) is type(job.run)]
        self._delete_unless_needed(counted[MOST_KEPT:])
        return job

    def _delete_unless_needed(self, jobs: list[Job]) -> None:
        needed = [job.parent for job in self._unfinished()]
        for job in jobs:
            if job not in needed:
                self.delete(job)

    @contextmanager
    def _place_for(self, visitor: str) -> Iterator[None]:
        """Hold a place in the queue while a job is made, so that two at once cannot both take the last one."""
        with self._changed:
            taken = self._arriving + Counter(job.visitor for job in self._unfinished())
            if taken[visitor] >= MOST_UNFINISHED:
                raise InputError(f"You have {MOST_UNFINISHED} jobs waiting. Cancel one, or let one finish.")
            if taken.total() >= MOST_QUEUED:
                raise InputError(
                    f"The server's queue is full, with {MOST_QUEUED} jobs. "
                    "Try again in a few minutes, or install lzdict on your own machine."
                )
            self._arriving += Counter([visitor])
        try:
            yield
        finally:
            with self._changed:
                self._arriving -= Counter([visitor])

    def _wake(self) -> None:
        with self._changed:
            self._precompiler.interrupted.set()
            self._changed.notify()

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
            job.run.execute(job.report, self.time_limit)
        except Exception as error:  # the queue must go on for everyone else
            job.run.result.error = f"The job failed with {type(error).__name__}: {error}"
        finally:
            job.expires_at = time.monotonic() + self._keep_seconds
            if job.parent:
                job.parent.expires_at = job.expires_at
            job.finished.set()

    def _serve(self) -> None:
        while True:
            with self._changed:
                self._precompiler.interrupted.clear()
                job = next(filter(self._claim, self._jobs), None)
                if not job and self._closed.is_set():
                    return
                if not job and self._precompiler.done:
                    self._changed.wait()
                    continue
            if job:
                self._execute(job)
            else:
                self._precompiler.work()

    def _sweep(self) -> None:
        while not self._closed.wait(_SWEEP_SECONDS):
            self._expire()

    def _expire(self) -> None:
        with self._changed:
            expired = [job for job in self._jobs if job.is_due()]
        self._delete_unless_needed(expired)
