"""A child process that runs functions for its parent, so that a crash, a cancel or a full memory ends only the child.

This is the parent's end; ``worker_child.py`` has the other, and the messages. The calling thread never blocks on the
child: helper threads do all the reading and writing, so a cancel, the deadline and the memory limit always hold.
"""

import math
import os
import pickle
import signal
import subprocess
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from queue import Empty, SimpleQueue
from typing import IO, Any, TypeVar, cast

import psutil

from lzdict._progress import Progress, silent
from lzdict.display.numbers import size
from lzdict.processes import worker_child
from lzdict.processes.starting import PYTHON, start

T = TypeVar("T")
OnPart = Callable[[Any], None]

_WATCH_SECONDS = 0.1
_EXIT_SECONDS = 2.0  # how long a child that closed its pipe, or was killed, may take to end


class Cancelled(Exception):
    """The user asked to stop."""


class OutOfTime(Exception):
    """The deadline has passed."""


class Failed(Exception):
    """The function has no result. The message is a sentence for the user."""


class OutOfMemory(Failed):
    """The child grew beyond its limit, and was ended."""


class Worker:
    """The child starts at the first call, and again at the next call after ``stop`` or a failure.

    Its memory is looked at every ``watch_seconds``, so it can pass its limit by what it takes in that time.
    """

    def __init__(self, memory_limit: int, cancelled: threading.Event, watch_seconds: float = _WATCH_SECONDS) -> None:
        self.memory_limit, self._cancelled, self._watch_seconds = memory_limit, cancelled, watch_seconds
        self.deadline = math.inf  # on the clock of time.monotonic
        self._child: _Child | None = None

    @property
    def pid(self) -> int | None:
        running = self._child
        return running.interpreter_pid if running else None

    @property
    def resident_bytes(self) -> int:
        """The child's memory, or 0 if there is no child."""
        with suppress(psutil.Error):
            return int(psutil.Process(pid).memory_info().rss) if (pid := self.pid) else 0
        return 0

    def call(
        self, function: Callable[..., Any], *arguments: Any, progress: Progress, on_part: OnPart | None = None
    ) -> Any:
        """Return ``function(*arguments, progress)`` as computed in the child. Raises Failed, Cancelled or OutOfTime.

        If the function is a generator, ``on_part`` gets each thing that it yields, as soon as it does.
        """
        running = self._child = self._child or _Child()
        try:
            running.requests.put(pickle.dumps((function, arguments)))
            return self._await_value(running, progress, on_part)
        except BaseException:
            self.stop()
            raise

    def stop(self) -> None:
        """End the child, if there is one."""
        running, self._child = self._child, None
        if running:
            running.kill()

    def _await_value(self, running: "_Child", progress: Progress, on_part: OnPart | None) -> Any:
        while True:
            self._watch()
            try:
                reply = running.replies.get(timeout=self._watch_seconds)
            except Empty:
                continue
            if reply is None:
                raise Failed(running.cause_of_death())
            kind, content = _unpickled(reply)
            if kind == worker_child.VALUE:
                return content
            if kind == worker_child.ERROR:
                raise Failed(content)
            if kind == worker_child.PID:
                running.interpreter_pid = content
            elif kind == worker_child.PART:
                assert on_part, "A generator's parts need someone to take them."
                on_part(content)
            else:
                progress(*content)

    def _watch(self) -> None:
        if self._cancelled.is_set():
            raise Cancelled
        if time.monotonic() > self.deadline:
            raise OutOfTime
        if self.resident_bytes > self.memory_limit:
            raise OutOfMemory(f"It ran out of memory: it needs more than the {size(self.memory_limit)} available.")


def call_apart(function: Callable[..., T], *arguments: Any, memory_limit: int, seconds: float = math.inf) -> T:
    """Return ``function(*arguments)``, computed in a process of its own. Raises Failed or OutOfTime."""
    worker = Worker(memory_limit, threading.Event())
    worker.deadline = time.monotonic() + seconds
    try:
        return cast(T, worker.call(_without_progress, function, arguments, progress=silent))
    finally:
        worker.stop()


def _without_progress(function: Callable[..., T], arguments: tuple[Any, ...], progress: Progress) -> T:
    return function(*arguments)


class _Child:
    """The process and its pipes. None ends either queue.

    In a virtual environment on Windows the process is only a launcher, so the interpreter reports its own pid.
    """

    def __init__(self) -> None:
        program = f"from {worker_child.__name__} import serve; serve({os.getpid()})"
        self._process = start(*PYTHON, "-c", program, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.interpreter_pid = self._process.pid
        self.requests: SimpleQueue[bytes | None] = SimpleQueue()
        self.replies: SimpleQueue[bytes | None] = SimpleQueue()
        threading.Thread(target=self._write, args=(self._process.stdin,), daemon=True).start()
        threading.Thread(target=self._read, args=(self._process.stdout,), daemon=True).start()

    def kill(self) -> None:
        """End the process and all that it started."""
        descendants = []
        with suppress(psutil.Error):
            descendants = psutil.Process(self._process.pid).children(recursive=True)
        for process in descendants:
            with suppress(psutil.Error):
                process.kill()
        self._process.kill()
        self.requests.put(None)
        self._exit_code()

    def cause_of_death(self) -> str:
        code = self._exit_code()
        if code is None:
            return "The worker process stopped answering."
        if code >= 0:
            return f"The worker process ended with exit code {code}."
        if -code == signal.SIGKILL:
            return "The worker process was killed, by hand or because the system ran out of memory."
        return f"The worker process died: {signal.strsignal(-code)}."

    def _exit_code(self) -> int | None:
        with suppress(subprocess.TimeoutExpired):
            self._process.wait(_EXIT_SECONDS)
        return self._process.returncode

    def _write(self, pipe: IO[bytes]) -> None:
        with suppress(OSError), pipe:  # a dead child shows in its replies
            for request in iter(self.requests.get, None):
                worker_child.send(pipe, request)

    def _read(self, pipe: IO[bytes]) -> None:
        with suppress(OSError, MemoryError), pipe:
            for reply in worker_child.messages(pipe):
                self.replies.put(reply)
        self.replies.put(None)


def _unpickled(reply: bytes) -> tuple[str, Any]:
    try:
        kind, content = pickle.loads(reply)
    except Exception as error:  # unpickling runs constructors, which may raise anything
        raise Failed(f"The worker's reply could not be read: {type(error).__name__}: {error}") from None
    return kind, content
