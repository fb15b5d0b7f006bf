"""Compile the methods while the server has nothing else to do, so that the first job need not wait for it."""

import os
import sys
import threading
from collections.abc import Iterable
from contextlib import suppress

import psutil

from lzdict._paths import SAMPLE_DIR
from lzdict._progress import Progress, silent
from lzdict.bench import tasks
from lzdict.bench.contenders import contender
from lzdict.bench.measure import measure_build
from lzdict.bench.sources import FileSource
from lzdict.processes import memory
from lzdict.processes.temporary import TemporaryFolder
from lzdict.processes.worker import Cancelled, Failed, Worker

_LOWEST_PRIORITY = 19
_SAMPLE = SAMPLE_DIR / "english.txt"  # reaches kernels that a method's own small warm-up does not


class Precompiler:
    """Works through ``methods`` in a process of the lowest priority. Setting ``interrupted`` ends that process."""

    def __init__(self, methods: Iterable[str]) -> None:
        self._left = list(methods)
        self.interrupted = threading.Event()
        self.worker = Worker(0, self.interrupted)

    @property
    def done(self) -> bool:
        return not self._left

    def work(self) -> None:
        """Go on until all is done or ``interrupted`` is set. What has been compiled stays in the cache."""
        self.worker.memory_limit = memory.usable_bytes()
        with suppress(Cancelled):
            while self._left:
                with suppress(Failed, OSError):  # a job that needs this method will say what is wrong with it
                    self.worker.call(compile_method, self._left[0], progress=silent)
                del self._left[0]
        self.worker.stop()


def compile_method(name: str, progress: Progress) -> None:
    """Do, in a worker, what a job would do with a method."""
    if sys.platform == "win32":
        psutil.Process().nice(psutil.IDLE_PRIORITY_CLASS)
    else:
        os.nice(_LOWEST_PRIORITY)
    row, subject = measure_build(contender(name), FileSource(_SAMPLE, _SAMPLE.name).load(progress))
    tasks.add_statistics(subject.built, row)
    if row.layout:
        with TemporaryFolder() as folder:
            subject.built.save(folder / "sample.lzd")
            tasks.survey(folder / "sample.lzd", progress)
