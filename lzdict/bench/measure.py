"""Build one contender and time its queries, in this process. Every timed answer is checked afterwards."""

import gc
import time
from typing import Any

import numpy as np

from lzdict._progress import Progress, silent, within
from lzdict.bench import memory
from lzdict.bench.results import Row, Timing
from lzdict.bench.settings import ACCESS, LOOKUP, MISS, MODES, Setting
from lzdict.bench.subject import Answerer, Contender, Subject, WrongAnswer
from lzdict.bench.workload import Queries, Workload
from lzdict.core.stringset import StringSet
from lzdict.methods.registry import COMPILING

_WARM_UP_SHARE = 20  # the untimed run has this many times fewer queries
_WARMED, _BUILT = 0.05, 0.5  # shares of a row's progress


def measure(
    contender: Contender, workload: Workload, setting: Setting, progress: Progress = silent
) -> tuple[Row, Subject]:
    """Return the contender's whole row and the structure that it built. Raises WrongAnswer."""
    row, subject = measure_build(contender, workload.strings, within(progress, 0, _BUILT))
    modes = [mode for mode in setting.queries if mode in subject.lookups]
    share = (1 - _BUILT) / max(len(modes), 1)
    for index, mode in enumerate(modes):
        part = within(progress, _BUILT + index * share, _BUILT + (index + 1) * share)
        row.times[mode] = time_queries(subject, mode, workload, setting.queries[mode], setting.runs, part)
    return row, subject


def measure_build(contender: Contender, strings: StringSet, progress: Progress = silent) -> tuple[Row, Subject]:
    """Build once from the sorted strings in memory, with the code warm. The row has no query times yet."""
    progress("Loading its code", 0)
    contender.warm_up(within(progress, 0, _WARMED))
    progress("Building", _WARMED)
    prepared = contender.prepare(strings)
    phases = set()

    def report(phase: str, done: float) -> None:
        phases.add(phase)
        within(progress, _WARMED, 1)(phase, done)

    row, built = _timed_build(contender, prepared, report)
    if COMPILING in phases:  # this input reached a kernel that the warm-up did not
        del built
        row, built = _timed_build(contender, prepared, report)
    del prepared
    subject = contender.subject(built, strings)
    row.bytes, row.ratio = subject.nbytes, subject.nbytes / strings.input_bytes
    return row, subject


def _timed_build(contender: Contender, prepared: Any, progress: Progress) -> tuple[Row, Any]:
    row, resident = Row(contender.name, contender.kind, contender.layout), memory.start_peak()
    wall, cpu = time.perf_counter(), time.process_time()
    built = contender.build(prepared, progress)
    row.build_seconds, row.build_cpu_seconds = time.perf_counter() - wall, time.process_time() - cpu
    row.peak_bytes = max(0, memory.peak_bytes() - resident)
    return row, built


def time_queries(
    subject: Subject, mode: str, workload: Workload, count: int, runs: int, progress: Progress = silent
) -> dict[str, Timing]:
    """Time each operation in one mode, after a short untimed run.

    Every run and mode draws its own queries, so that none finds its answers in the processor's cache. Every subject
    gets the same ones.
    """
    seed = list(MODES).index(mode)
    _checked_run(subject, mode, workload.draw(count // _WARM_UP_SHARE + 1, [seed, runs], subject.text), workload)
    times = []
    for run in range(runs):
        progress(f"Timing and checking: {MODES[mode].lower()}, run {run + 1} of {runs}", run / runs)
        times.append(_checked_run(subject, mode, workload.draw(count, [seed, run], subject.text), workload))
    return {operation: Timing.of([run[operation] for run in times]) for operation in times[0]}


def _checked_run(subject: Subject, mode: str, queries: Queries, workload: Workload) -> dict[str, float]:
    """Look up members and non-members, then access the members' IDs, which are thus uniformly random too."""
    times = {}
    ids, times[LOOKUP] = _timed(subject.lookups[mode], queries.members)
    numbers = np.array(ids, float)  # None becomes NaN, which is in no range
    _require(np.all((numbers >= 0) & (numbers < len(workload.strings))), "lookup missed a member")
    answers, times[MISS] = _timed(subject.lookups[mode], queries.strangers)
    _require(np.array_equal(answers, np.full(len(queries.strangers), subject.absent)), "lookup found a non-member")
    if subject.accesses:
        strings, times[ACCESS] = _timed(subject.accesses[mode], ids)
        _require(list(strings) == queries.members, "access did not return the string that has the ID")
    else:
        _require(np.array_equal(numbers, queries.ranks), "lookup gave a member another's ID")
    return times


def _timed(answer: Answerer, queries: Any) -> tuple[Any, float]:
    """Return the answers and the microseconds per query. As in timeit, the garbage collector is off."""
    gc.disable()
    try:
        start = time.perf_counter()
        answers = answer(queries)
        return answers, (time.perf_counter() - start) * 1e6 / len(queries)
    finally:
        gc.enable()


def _require(holds: Any, problem: str) -> None:
    if not holds:
        raise WrongAnswer(problem)
