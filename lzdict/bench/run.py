"""One benchmark from start to end, in a worker process.

It reads the input, builds each row, times all their queries in turns, and then opens each in fresh processes.
"""

import math
import shutil
import time
from contextlib import suppress
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path

from lzdict._errors import InputError
from lzdict._progress import Progress, silent, within
from lzdict.bench import tasks
from lzdict.bench.contenders import MAIN_LAYOUT, NAMES, contender
from lzdict.bench.contenders.base import WrongAnswer
from lzdict.bench.results import Profile, Result, Row
from lzdict.bench.settings import QUICK, Setting
from lzdict.bench.sources import Source
from lzdict.bench.supervised import Work, refuse_what_cannot_fit
from lzdict.bench.tasks import PlannedRow
from lzdict.bench.variants import Variant
from lzdict.core.settings import DEFAULT_SETTINGS
from lzdict.methods.registry import LAYOUTS, METHODS
from lzdict.processes import memory
from lzdict.processes.worker import Failed

_BUILT, _TIMED = 0.65, 0.9  # of a run's progress, when the turns begin and when they end


@dataclass(frozen=True)
class Plan:
    """What to measure. With ``compare_layouts``, the first lzt method in ``names`` is built in every layout."""

    names: tuple[str, ...] = NAMES
    setting: Setting = QUICK
    compare_layouts: bool = True
    memory_limit: int | None = None  # bytes for the worker; None is nearly all that is free
    variants: tuple[Variant, ...] = ()

    def planned_rows(self) -> list[PlannedRow]:
        with_layouts = [name for name in self.names if self.compare_layouts and contender(name).layout]
        others = [(name, layout) for name in with_layouts[:1] for layout in LAYOUTS if layout != MAIN_LAYOUT]
        rows = [(name, MAIN_LAYOUT, DEFAULT_SETTINGS) for name in self.names]
        rows += [(name, layout, DEFAULT_SETTINGS) for name, layout in others]
        rows += [(name, MAIN_LAYOUT, settings) for name, settings in self.variants]
        return [PlannedRow(number, *row) for number, row in enumerate(rows)]


class Run(Work[Result]):
    """A benchmark. However it ends, its result has the rows that were finished by then.

    Temporary files go in ``scratch``, which is removed at the end. If ``keep`` is a folder, the dictionaries are
    saved there, and with ``survey`` the lzt methods' surveys too.
    """

    def __init__(
        self, source: Source, plan: Plan, scratch: Path, keep: Path | None = None, survey: bool = False, name: str = ""
    ) -> None:
        result = Result(source.name, plan.setting, source_code=source.code)
        super().__init__(name or source.name, result, source.peak_bytes(), plan.memory_limit)
        self.source, self.plan, self.scratch, self.keep = source, plan, scratch, keep
        self._survey = survey

    def saved(self, name: str) -> Path | None:
        return self.keep / f"{name}.{'lzd' if name in METHODS else 'bin'}" if self.keep else None

    def execute(self, progress: Progress = silent, time_limit: float = math.inf) -> Result:
        self.result.started = datetime.now(UTC).isoformat(timespec="seconds")
        try:
            return super().execute(progress, time_limit)
        finally:
            shutil.rmtree(self.scratch, ignore_errors=True)

    def _work(self, progress: Progress) -> None:
        planned_rows = self.plan.planned_rows()
        share = _BUILT / (len(planned_rows) + 1)
        arguments = (self.source, self.plan.setting, self.scratch)
        profile = self.worker.call(tasks.read_input, *arguments, progress=_part(progress, "Input", 0, share))
        self.result.setting, self.result.profile = self.plan.setting.fitted(profile.mean_length), profile
        rows = {}
        for planned in planned_rows:
            part = _part(progress, planned.title, (planned.number + 1) * share, (planned.number + 2) * share)
            rows[planned] = self._row(planned, profile, part)
            others = self.result.variants if planned.settings.given else self.result.layouts
            (self.result.rows if planned.main else others).append(rows[planned])
            if self._survey and planned.main and rows[planned].layout and not rows[planned].error:
                with suppress(Failed):  # the row stands without it
                    self.worker.call(tasks.survey, self.saved(planned.name), progress=part)
        if timed := {planned: row for planned, row in rows.items() if row.times}:
            self._take_turns(timed, _part(progress, "Taking turns", _BUILT, _TIMED))
            self._time_opening(_part(progress, "Opening in fresh processes", _TIMED, 1))

    def _row(self, planned: PlannedRow, profile: Profile, progress: Progress) -> Row:
        start, entrant, setting = time.perf_counter(), planned.entrant(), self.result.setting
        if setting.fresh_workers or not memory.can_reset_peak():
            self.worker.stop()
        try:
            refuse_what_cannot_fit(entrant.peak_bytes(profile.input_bytes, profile.strings), self.worker.memory_limit)
            arguments = (planned, setting, self.scratch, self.saved(planned.name) if planned.main else None)
            row = self.worker.call(tasks.make_row, *arguments, progress=progress)
        except (Failed, InputError) as error:
            row = Row(planned.name, entrant.kind, entrant.layout, error=str(error))
        row.settings, row.wall_seconds = planned.settings.given, time.perf_counter() - start
        return row

    def _time_opening(self, progress: Progress) -> None:
        """Add to the rows what they cost to open. They stand without it if this fails."""
        rows = [row for row in self.result.measured if row.usage]
        with suppress(Failed):
            arguments = ([row.usage for row in rows], self.result.setting, self.scratch)
            openings = self.worker.call(tasks.time_opening, *arguments, progress=progress)
            for row, opening in zip(rows, openings, strict=True):
                row.opening = opening

    def _take_turns(self, rows: dict[PlannedRow, Row], progress: Progress) -> None:
        """Replace the rows' first figures. They stay if this fails, as when the structures do not fit side by side."""
        try:
            arguments = (list(rows), self.result.setting, self.scratch)
            outcomes = self.worker.call(tasks.time_in_turns, *arguments, progress=progress)
        except Failed as error:
            self.result.turns_error = str(error)
            return
        for row, outcome in zip(rows.values(), outcomes, strict=True):
            row.error, row.times = (str(outcome), {}) if isinstance(outcome, WrongAnswer) else (None, outcome)
        self.result.took_turns = True


def _part(progress: Progress, title: str, start: float, stop: float) -> Progress:
    """Announce a part of the run, and return the callback for it."""
    progress(f"{title}: starting", start)
    return within(lambda phase, done: progress(f"{title}: {phase}", done), start, stop)
