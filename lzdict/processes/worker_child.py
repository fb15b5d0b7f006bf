"""The worker process's end of ``worker.py``.

A message is a pickle after its length, on the child's standard input or output. A request is a function and its
arguments. The child first sends (PID, its pid); for each request it sends (PROGRESS, (phase, done)) and, for a
generator, (PART, what it yields) any number of times, then (VALUE, result) or (ERROR, sentence).

Standard input is read only between requests. On Windows, a thread that waits on a piped standard input blocks the
loading of native libraries (https://github.com/numpy/numpy/issues/24290), so the parent is watched by its pid instead.
"""

import os
import pickle
import signal
import struct
import sys
import threading
import time
import traceback
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from types import GeneratorType
from typing import IO, Any

import psutil

from lzdict._errors import Error

PID, PROGRESS, PART, VALUE, ERROR = "pid", "progress", "part", "value", "error"

_LENGTH = struct.Struct("<I")
_WATCH_SECONDS = 0.5
_KILL_ME_FIRST = (Path("/proc/self/oom_score_adj"), "1000")  # when Linux runs out of memory, spare the server


def send(pipe: IO[bytes], message: bytes) -> None:
    pipe.write(_LENGTH.pack(len(message)) + message)
    pipe.flush()


def messages(pipe: IO[bytes]) -> Iterator[bytes]:
    """Yield each whole message, until the other process is gone."""
    while len(head := pipe.read(_LENGTH.size)) == _LENGTH.size:
        (length,) = _LENGTH.unpack(head)
        if len(message := pipe.read(length)) == length:
            yield message


def serve(parent_pid: int) -> None:
    """The child's main function."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's to handle
    with suppress(OSError):
        _KILL_ME_FIRST[0].write_text(_KILL_ME_FIRST[1])
    threading.Thread(target=_exit_after, args=(parent_pid,), daemon=True).start()
    replies, sending = os.fdopen(os.dup(1), "wb"), threading.Lock()
    os.dup2(2, 1)  # whatever a library prints must not mix with the replies

    def reply(kind: str, content: Any) -> None:
        message = pickle.dumps((kind, content))
        try:
            with sending:
                send(replies, message)
        except OSError:  # nobody is listening
            os._exit(0)

    reply(PID, os.getpid())
    for request in messages(sys.stdin.buffer):
        try:
            function, arguments = pickle.loads(request)
            value = function(*arguments, lambda phase, done: reply(PROGRESS, (phase, done)))
            if isinstance(value, GeneratorType):
                for part in value:
                    reply(PART, part)
                value = None
            reply(VALUE, value)
        except BaseException as error:  # a panic in a Rust library is no Exception
            reply(ERROR, explain(error))


def _exit_after(parent_pid: int) -> None:
    """Never outlive the parent, not even in the middle of a build."""
    with suppress(psutil.NoSuchProcess):
        parent = psutil.Process(parent_pid)
        while parent.is_running() and parent.status() != psutil.STATUS_ZOMBIE:
            time.sleep(_WATCH_SECONDS)
    os._exit(0)


def explain(error: BaseException) -> str:
    """Return a sentence for the user. What nobody foresaw also goes to standard error, with its traceback."""
    if isinstance(error, Error):
        return str(error)
    if isinstance(error, MemoryError):
        return "It ran out of memory."
    if isinstance(error, OSError) and error.strerror:
        return f"A file could not be read or written: {error.strerror}."
    if isinstance(error, ModuleNotFoundError):
        return f"Not installed: it needs the package {error.name}, which may have no release for this platform."
    traceback.print_exception(error)
    return f"It failed with {type(error).__name__}: {error}"
