"""The benchmark's clock, which leaves out the time for which other processes had the cores."""

import time
from collections.abc import Callable
from functools import cache

_FINE_STEP = 1e-4  # seconds


def stopwatch() -> Callable[[], float]:
    """Start one. Calling it gives the seconds on the wall, or the processor time of all threads if that is less."""
    processor_clock = _processor_clock()
    processor, wall = processor_clock(), time.perf_counter()
    return lambda: min(time.perf_counter() - wall, processor_clock() - processor)


@cache
def _processor_clock() -> Callable[[], float]:
    """Return the clock of processor time, or the wall's where that ticks too coarsely, as on Windows."""
    start = time.process_time()
    while (now := time.process_time()) == start:
        pass
    return time.process_time if now - start < _FINE_STEP else time.perf_counter
