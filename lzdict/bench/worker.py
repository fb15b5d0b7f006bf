"""A child process that runs functions for its parent, so that a crash, a cancel or a full memory ends only the child.

Requests and replies are pickles on the child's standard input and output. A request is a function and its arguments;
replies are ("progress", (phase, done)) any number of times, then ("value", result) or ("error", sentence).
"""

import os
import pickle
import signal
import subprocess
import sys
import threading
import traceback
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from queue import Empty, SimpleQueue
from typing import IO, Any

import psutil

from lzdict._errors import Error
from lzdict._progress import Progress
from lzdict.bench.formats import size
from lzdict.bench.subject import WrongAnswer

_WATCH_SECONDS = 0.1
_KILL_ME_FIRST = (Path("/proc/self/oom_score_adj"), "1000")  # when Linux runs out of memory, spare the server


class Cancelled(Exception):
    """The user asked to stop."""


class Failed(Exception):
    """The function has no result. The message is a sentence for the user."""


class Worker:
    """The parent's end. The child starts at the first call, and again at the next call after ``stop`` or a failure."""

    def __init__(self, memory_limit: int, cancelled: threading.Event) -> None:
        self.memory_limit, self._cancelled = memory_limit, cancelled
        self._child: subprocess.Popen[bytes] | None = None
        self._replies: SimpleQueue[Any] = SimpleQueue()

    @property
    def pid(self) -> int | None:
        child = self._child
        return child.pid if child else None

    def call(self, function: Callable[..., Any], *arguments: Any, progress: Progress) -> Any:
        """Return ``function(*arguments, progress)`` as computed in the child. Raises Failed or Cancelled."""
        child = self._child or self._start()
        assert child.stdin
        try:
            with suppress(OSError):  # a dead child shows in its replies
                _send(child.stdin, (function, arguments))
            return self._await_value(child, progress)
        except BaseException:
            self.stop()
            raise

    def stop(self) -> None:
        """End the child, if there is one."""
        child, self._child = self._child, None
        if child and child.stdin:
            child.kill()
            child.wait()
            with suppress(OSError):
                child.stdin.close()

    def _start(self) -> "subprocess.Popen[bytes]":
        environment = os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, sys.path))}
        command = [sys.executable, "-P", "-c", f"from {__name__} import serve; serve()"]
        self._child = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=environment)
        self._replies = SimpleQueue()
        threading.Thread(target=_receive, args=(self._child.stdout, self._replies.put), daemon=True).start()
        return self._child

    def _await_value(self, child: "subprocess.Popen[bytes]", progress: Progress) -> Any:
        while True:
            self._watch(child)
            try:
                reply = self._replies.get(timeout=_WATCH_SECONDS)
            except Empty:
                continue
            if reply is None:
                raise Failed(_cause_of_death(child.wait()))
            kind, content = reply
            if kind == "value":
                return content
            if kind == "error":
                raise Failed(content)
            progress(*content)

    def _watch(self, child: "subprocess.Popen[bytes]") -> None:
        if self._cancelled.is_set():
            raise Cancelled
        with suppress(psutil.Error):
            if psutil.Process(child.pid).memory_info().rss > self.memory_limit:
                raise Failed(f"It ran out of memory: it needs more than the {size(self.memory_limit)} available.")


def _cause_of_death(code: int) -> str:
    if code >= 0:
        return f"The worker process ended with exit code {code}."
    if -code == signal.SIGKILL:
        return "The worker process was killed, by hand or because the system ran out of memory."
    return f"The worker process died: {signal.strsignal(-code)}."


def _send(pipe: IO[bytes], message: Any) -> None:
    pipe.write(pickle.dumps(message))
    pipe.flush()


def _receive(pipe: IO[bytes], deliver: Callable[[Any], None]) -> None:
    """Deliver each message, and None when the other process is gone."""
    try:
        with pipe, suppress(EOFError, OSError, pickle.UnpicklingError):
            while True:
                deliver(pickle.load(pipe))
    finally:
        deliver(None)


def serve() -> None:
    """The child's main function."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's to handle
    with suppress(OSError):
        _KILL_ME_FIRST[0].write_text(_KILL_ME_FIRST[1])
    replies, sending = os.fdopen(os.dup(1), "wb"), threading.Lock()
    os.dup2(2, 1)  # whatever a library prints must not mix with the replies
    requests: SimpleQueue[Any] = SimpleQueue()

    def reply(kind: str, content: Any) -> None:
        with sending:
            _send(replies, (kind, content))

    def accept(request: Any) -> None:
        if request is None:
            os._exit(0)  # never outlive the parent, not even in the middle of a build
        requests.put(request)

    threading.Thread(target=_receive, args=(sys.stdin.buffer, accept), daemon=True).start()
    while True:
        function, arguments = requests.get()
        try:
            reply("value", function(*arguments, lambda phase, done: reply("progress", (phase, done))))
        except Exception as error:
            reply("error", _explain(error))


def _explain(error: Exception) -> str:
    if isinstance(error, Error):
        return str(error)
    if isinstance(error, WrongAnswer):
        return f"Its answers are wrong, so its figures are withheld: {error}."
    if isinstance(error, MemoryError):
        return "It ran out of memory."
    if isinstance(error, OSError) and error.strerror:
        return f"A file could not be read or written: {error.strerror}."
    traceback.print_exception(error)
    return f"It failed with {type(error).__name__}: {error}"
