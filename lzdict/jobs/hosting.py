"""The server's one job queue, and what a host sets through the environment. Importing this loads nothing heavy."""

import math
import os
import threading
from functools import cache
from typing import TYPE_CHECKING

from lzdict._errors import InputError
from lzdict._text import quoted

if TYPE_CHECKING:
    from lzdict.jobs.queue import JobQueue

DATA_DIR, NO_BENCHMARK = "LZDICT_DATA_DIR", "LZDICT_NO_BENCHMARK"
NO_PRECOMPILE, TIME_LIMIT = "LZDICT_NO_PRECOMPILE", "LZDICT_TIME_LIMIT"

_START_SECONDS = 3.0  # lets the server and the first page come up undisturbed
_creating = threading.Lock()


def benchmarks_on() -> bool:
    return not _is_set(NO_BENCHMARK)


def queue() -> "JobQueue":
    """Return the one queue. It is not in Streamlit's cache, since clearing that would end everyone's jobs."""
    with _creating:
        return _the_queue()


@cache
def start_soon() -> None:
    """Have the queue start by itself in a moment, and compile ahead, unless the host has turned that off."""
    if not _is_set(NO_PRECOMPILE):
        timer = threading.Timer(_START_SECONDS, queue)
        timer.daemon = True
        timer.start()


def time_limit(default: float) -> float:
    """Return the seconds that a job may take."""
    minutes = os.environ.get(TIME_LIMIT)
    if not minutes:
        return default
    if not minutes.isdecimal():
        raise InputError(f"{TIME_LIMIT} must be whole minutes, or 0 for no limit, not {quoted(minutes)}.")
    return 60 * int(minutes) or math.inf


def _is_set(switch: str) -> bool:
    return os.environ.get(switch, "0") not in ("", "0")


@cache
def _the_queue() -> "JobQueue":
    from lzdict.bench.description.model import STORED_AS
    from lzdict.jobs.precompile import Precompiler
    from lzdict.jobs.queue import TIME_LIMIT_SECONDS, JobQueue
    from lzdict.methods.registry import METHODS

    described_first = sorted(METHODS, key=lambda method: method not in STORED_AS)
    precompiler = Precompiler(() if _is_set(NO_PRECOMPILE) else described_first)
    return JobQueue(time_limit=time_limit(TIME_LIMIT_SECONDS), precompiler=precompiler)
