"""One benchmark from start to end: read the input, then one row after another, all in a worker process."""

import shutil
import threading
import time
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path

from lzdict._errors import InputError
from lzdict._progress import Progress, silent
from lzdict.bench import memory, tasks
from lzdict.bench.contenders import MAIN_LAYOUT, NAMES, contender
from lzdict.bench.formats import size
from lzdict.bench.results import Profile, Result, Row
from lzdict.bench.settings import BATCH, QUICK, Setting
from lzdict.bench.sources import Source
from lzdict.bench.worker import Cancelled, Failed, Worker
from lzdict.methods.registry import LAYOUTS

_USABLE_SHARE = 0.9  # of the memory that is free when a run starts


@dataclass(frozen=True)
class Plan:
    """What to measure. With ``compare_layouts``, the first lzt method in ``names`` is built in every layout."""

    names: tuple[str, ...] = NAMES
    setting: Setting = QUICK
    compare_layouts: bool = True
    memory_limit: int | None = None  # bytes for the worker; None is nearly all that is free

    def steps(self) -> list[tuple[str, str]]:
        """Return the name and layout of each row."""
        with_layouts = [name for name in self.names if self.compare_layouts and contender(name).layout]
        others = [(name, layout) for name in with_layouts[:1] for layout in LAYOUTS if layout != MAIN_LAYOUT]
        return [(name, MAIN_LAYOUT) for name in self.names] + others


def refuse_what_cannot_fit(needed: int, limit: int | None = None) -> None:
    """Raise InputError if an estimate is above ``limit``, or above the free memory if there is none."""
    limit = limit or _usable_memory()
    if needed > limit:
        raise InputError(
            f"This needs about {size(needed)} of memory, and {size(limit)} is available. "
            "Use a smaller input, or free some memory."
        )


def _usable_memory() -> int:
    return int(_USABLE_SHARE * memory.available_bytes())


class Run:
    """A benchmark whose ``result`` grows while ``execute`` works. Other threads may read it, and call ``cancel``.

    Temporary files go in ``scratch``, which is removed at the end. If ``keep`` is a folder, the dictionaries are
    saved there.
    """

    def __init__(self, source: Source, plan: Plan, scratch: Path, keep: Path | None = None) -> None:
        self.source, self.plan, self.scratch, self.keep = source, plan, scratch, keep
        self.result = Result(source.name, plan.setting)
        self._cancelled = threading.Event()
        self.worker = Worker(0, self._cancelled)

    def cancel(self) -> None:
        self._cancelled.set()

    def saved(self, name: str) -> Path | None:
        """Return where the dictionary of method ``name`` is kept."""
        return self.keep / f"{name}.lzd" if self.keep else None

    def execute(self, progress: Progress = silent) -> Result:
        """Measure everything. Failures and a cancel end up in the result, with the rows finished before them."""
        start = time.perf_counter()
        self.result.started = datetime.now(UTC).isoformat(timespec="seconds")
        self.worker.memory_limit = self.plan.memory_limit or _usable_memory()
        try:
            self._run_steps(progress)
        except Cancelled:
            self.result.cancelled = True
        except (Failed, InputError) as error:
            self.result.error = str(error)
        except OSError as error:
            self.result.error = f"The benchmark could not run: {error.strerror}."
        finally:
            self.worker.stop()
            shutil.rmtree(self.scratch, ignore_errors=True)
            self.result.wall_seconds = time.perf_counter() - start
        return self.result

    def _run_steps(self, progress: Progress) -> None:
        if self._cancelled.is_set():
            raise Cancelled
        steps = self.plan.steps()

        def step(number: int, title: str) -> Progress:
            progress(f"{title}: starting", number / (len(steps) + 1))
            return lambda phase, done: progress(f"{title}: {phase}", (number + done) / (len(steps) + 1))

        refuse_what_cannot_fit(self.source.peak_bytes(), self.worker.memory_limit)
        arguments = (self.source, self.plan.setting, self.scratch)
        profile = self.worker.call(tasks.read_input, *arguments, progress=step(0, "Input"))
        self.result.setting, self.result.profile = self.plan.setting.fitted(profile.mean_length), profile
        for number, (name, layout) in enumerate(steps, 1):
            main = layout == MAIN_LAYOUT
            row = self._row(name, layout, profile, step(number, name if main else f"{name}, {layout} layout"))
            (self.result.rows if main else self.result.layouts).append(row)

    def _row(self, name: str, layout: str, profile: Profile, progress: Progress) -> Row:
        start, entrant, main = time.perf_counter(), contender(name, layout), layout == MAIN_LAYOUT
        setting = self.result.setting if main else self.result.setting.only(BATCH)
        if setting.fresh_workers or not memory.can_reset_peak():
            self.worker.stop()
        try:
            needed = entrant.peak_bytes(profile.input_bytes, profile.strings)
            refuse_what_cannot_fit(needed, self.worker.memory_limit)
            arguments = (name, layout, setting, self.scratch, self.saved(name) if main else None)
            row = self.worker.call(tasks.make_row, *arguments, progress=progress)
        except (Failed, InputError) as error:
            row = Row(name, entrant.kind, entrant.layout, error=str(error))
        row.wall_seconds = time.perf_counter() - start
        return row
