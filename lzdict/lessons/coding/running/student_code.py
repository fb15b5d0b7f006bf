"""Call a student's function, catch what it prints or raises, and stop it if it runs or prints without end.

Some loops cannot be stopped here, such as one inside Python's own C code. So the caller runs all this in a process
that it can end.
"""

import copy
import sys
import traceback
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from types import FrameType
from typing import Any

from lzdict._text import clipped
from lzdict.lessons.coding.running.surroundings import Stopped, Surroundings

MOST_STEPS = 50_000
"""The student's own lines that one call may run. A slow solution needs a tenth of that for the check's few words."""
MOST_PRINTED = 100_000
NOT_WRITTEN = ("NotImplementedError", "missing")
OUT_OF_MEMORY = ("MemoryError", "SystemError")
"""In a browser, running out of memory while steps are counted gives the second."""

_FILE = "<your code>"
_LONGEST_ERROR = 300


@dataclass(frozen=True)
class Outcome:
    """``error`` is a sentence, and ``cause`` the name of its exception.

    ``lines`` are the student's lines that were running then, outermost first. They count from 1.
    """

    value: Any = None
    printed: str = ""
    error: str = ""
    cause: str = ""
    lines: tuple[int, ...] = ()


class StudentCode:
    """``loaded`` is the outcome of running the text itself, which defines the functions."""

    def __init__(self, text: str, file: Path | None = None) -> None:
        self.text, self._file, self._surroundings = text, file, Surroundings(file)
        self._names = vars(self._surroundings.module)
        self.loaded = self._guarded(lambda: exec(compile(text, _FILE, "exec", dont_inherit=True), self._names), True)

    def loaded_anew(self) -> "StudentCode":
        """Return the same code, without anything that it remembers from earlier calls."""
        return StudentCode(self.text, self._file)

    def source_line(self, number: int) -> str:
        lines = self.text.split("\n")
        return lines[number - 1].strip() if 0 < number <= len(lines) else ""

    def call(self, name: str, arguments: Sequence[Any], limited: bool = True) -> Outcome:
        """The function gets copies, so it may change them. Only a call on few words should be ``limited``."""
        if self.loaded.error:
            return self.loaded
        if not callable(function := self._names.get(name)):
            return Outcome(error=f"There is no function named {name}. Keep its def line as it was.", cause="missing")
        copies = copy.deepcopy(arguments)
        return self._guarded(lambda: function(*copies), limited)

    def _guarded(self, run: Callable[[], Any], limited: bool) -> Outcome:
        tracer = sys.gettrace()
        with self._surroundings.entered(MOST_PRINTED if limited else float("inf")):
            try:
                sys.settrace(self._step_counter() if limited else None)
                value = run()
                return Outcome(value, self._surroundings.printed)
            except BaseException as error:  # exit() too
                sys.settrace(None)
                cause = type(error).__name__
                return Outcome(None, self._surroundings.printed, _sentence(error), cause, _lines_of(error))
            finally:
                sys.settrace(tracer)

    def _step_counter(self) -> Callable[[FrameType, str, Any], Any]:
        """Return a function for ``sys.settrace``. A library's lines do not count: importing one can take millions."""
        steps = 0

        def count(frame: FrameType, event: str, argument: Any) -> Any:
            nonlocal steps
            steps += 1
            if steps > MOST_STEPS:
                raise Stopped(f"Your code was still running after {MOST_STEPS:,} steps. Does a loop never move on?")
            return count

        def on_call(frame: FrameType, event: str, argument: Any) -> Any:
            file = frame.f_code.co_filename
            return count if file == _FILE or file in self._surroundings.files_beside else None

        return on_call


def _sentence(error: BaseException) -> str:
    if isinstance(error, Stopped):
        return str(error)
    if isinstance(error, SyntaxError):
        return f"Python cannot read your code: {error.msg}."
    if isinstance(error, NotImplementedError):
        return "This function is not written yet."
    if type(error).__name__ in OUT_OF_MEMORY:
        return "Your code ran out of memory. Does a list or a string grow without end?"
    if isinstance(error, ModuleNotFoundError) and sys.platform == "emscripten":
        return f"The Python that runs in this page has no module {error.name}. The tasks can be solved without it."
    if isinstance(error, EOFError):
        return "Your code waits for input(), but nothing can be typed here. The inputs are the function's arguments."
    return f"Your code raised {clipped(traceback.format_exception_only(error)[-1].strip(), _LONGEST_ERROR)}"


def _lines_of(error: BaseException) -> tuple[int, ...]:
    if isinstance(error, SyntaxError) and error.filename == _FILE:
        return (error.lineno or 1,)
    frames = traceback.walk_tb(error.__traceback__)
    lines = tuple(line or 1 for frame, line in frames if frame.f_code.co_filename == _FILE)
    return lines[:-1] if isinstance(error, RecursionError) else lines  # The last call of those has not begun.
