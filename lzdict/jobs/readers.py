"""The one guard for what visitors upload: the server never opens such a file itself.

A few worker processes read them, each within a limit of memory and time. A small file that unpacks to gigabytes only
ends its worker, and the next file gets a new one. They are no jobs, and do not wait in the lab's queue.
"""

import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import asdict
from functools import cache
from pathlib import Path
from queue import LifoQueue
from typing import Any, BinaryIO, NamedTuple

from lzdict._errors import InputError
from lzdict._progress import Progress, silent
from lzdict._text import visible_start
from lzdict.display.numbers import duration, size
from lzdict.processes.temporary import TemporaryFolder
from lzdict.processes.worker import Failed, OutOfMemory, OutOfTime, Worker
from lzdict.reader.files import NamedFile, copy_to
from lzdict.reader.options import ReadOptions
from lzdict.reader.report import ReadReport

WORKERS = 2
_WATCH_SECONDS = 0.004  # Unpacking can fill several megabytes in a millisecond.
_WORN_BYTES = 50 * 10**6  # A worker that is left with more is replaced, or the next file would have less room.
_SHOWN_STRINGS, _SHOWN_LENGTH = 5, 100
_MOST_CHOICES = 2000  # members, sheets, paths or columns that come back into the server


class Allowance(NamedTuple):
    """What reading one file may take. The memory is the worker's whole, Python and its libraries included."""

    memory: int = 160 * 10**6
    seconds: float = 20


class TooLarge(InputError):
    """Reading needed more than its allowance. The message has the cause, and the caller knows the remedy."""


Upload = NamedFile | BinaryIO
"""A file on the server, or an open one that has its name in ``name``."""

_idle: LifoQueue[Worker] = LifoQueue()  # The last one to be used is running already.
for _ in range(WORKERS):
    _idle.put(Worker(0, threading.Event(), _WATCH_SECONDS))
_folder = cache(TemporaryFolder)


def read_apart(allowance: Allowance, function: Callable[..., Any], upload: Upload, *arguments: Any) -> Any:
    """Return ``function(file, *arguments, progress)`` from a worker, once one is free. Raises InputError."""
    try:
        with _worker(allowance) as worker, _on_disk(upload) as file:
            return worker.call(function, file, *arguments, progress=silent)
    except OutOfMemory:
        raise TooLarge(f"Reading this file needs more than {size(allowance.memory)} of memory.") from None
    except OutOfTime:
        raise TooLarge(f"Reading this file takes more than {duration(allowance.seconds)}.") from None
    except Failed as error:
        raise InputError(str(error)) from None
    except OSError as error:
        raise InputError(f"The server could not store or open the file: {error.strerror}.") from None


def preview_apart(allowance: Allowance, upload: Upload, options: ReadOptions, whole: bool = False) -> ReadReport:
    """Report on the start of a file, or on the ``whole`` of it. The report's ``problem`` says why that failed."""
    try:
        report: ReadReport = read_apart(allowance, _preview, upload, options, whole)
    except InputError as error:
        return ReadReport(upload.name, problem=str(error), too_large=isinstance(error, TooLarge))
    return report


@cache
def start_soon() -> None:
    """Have one worker load the reader now, so that the first upload need not wait for that."""

    def start() -> None:
        with suppress(Failed, OutOfTime, OSError), _worker(Allowance()) as worker:
            worker.call(_load_reader, progress=silent)

    threading.Thread(target=start, daemon=True).start()


@contextmanager
def _worker(allowance: Allowance) -> Iterator[Worker]:
    worker = _idle.get()
    worker.memory_limit, worker.deadline = allowance.memory, time.monotonic() + allowance.seconds
    try:
        yield worker
    finally:
        if worker.resident_bytes > _WORN_BYTES:
            worker.stop()
        _idle.put(worker)


@contextmanager
def _on_disk(upload: Upload) -> Iterator[NamedFile]:
    if isinstance(upload, NamedFile):
        yield upload
        return
    path = Path(_folder().path, f"upload-{threading.get_ident()}")
    try:
        upload.seek(0)
        yield copy_to(path, upload, upload.name)
    finally:
        path.unlink(missing_ok=True)


def _load_reader(progress: Progress) -> None:
    import lzdict.reader.pipeline  # noqa: F401


def _preview(file: NamedFile, options: ReadOptions, whole: bool, progress: Progress) -> ReadReport:
    from lzdict.reader.pipeline import preview

    with file.opened() as source:
        report = preview(source, whole, **asdict(options))
    report.first = [visible_start(string, _SHOWN_LENGTH) for string in report.first[:_SHOWN_STRINGS]]
    for choices in (report.members, report.sheets, report.json_paths, report.columns, report.examples):
        del choices[_MOST_CHOICES:]
    return report
