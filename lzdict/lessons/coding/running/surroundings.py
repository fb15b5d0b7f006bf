"""What a student's code finds around it, as any Python file does: a module, a file's name, its folder, and streams."""

import io
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from types import ModuleType
from typing import Any

from lzdict._text import clipped
from lzdict.lessons.coding.starter import FILE_NAME

SHOWN_PRINTED = 4000

_MODULE_NAME = "your_code"  # not "__main__", so that a student's own trials under that name stay out of the check
_LONGEST_LETTER = 4  # bytes in UTF-8


class Stopped(BaseException):
    """No Exception, so that ``except Exception`` in a student's loop lets it through."""


class _Screen(io.BytesIO):
    """Keeps the start of what is printed, and stops code that prints more than ``most`` bytes."""

    def clear(self, most: float) -> None:
        self.seek(0)
        self.truncate()
        self._most, self._count = most, 0

    def write(self, data: Any) -> int:
        if self._count <= SHOWN_PRINTED * _LONGEST_LETTER:
            super().write(data)
        self._count += len(data)
        if self._count > self._most:
            raise Stopped(f"Your code printed more than {self._most:,} characters, so it was stopped.")
        return len(data)

    def close(self) -> None:
        """Stay open. Code may wrap this in a stream of its own, and the first stream closes it when it is dropped."""


class Surroundings:
    """Without a ``file``, as in a browser, the code gets a name for one, but has no modules beside it."""

    def __init__(self, file: Path | None) -> None:
        self.module = ModuleType(_MODULE_NAME)
        self.module.__file__ = str(file or Path(FILE_NAME).absolute())
        self._folders = [str(file.parent)] if file else []
        self.files_beside = {str(path) for path in file.parent.glob("*.py")} if file else set()
        self._screen = _Screen()
        self._streams = _text_stream(io.BytesIO()), _text_stream(self._screen), _text_stream(self._screen)
        for name, module in list(sys.modules.items()) if file else ():
            if getattr(module, "__file__", None) in self.files_beside:
                del sys.modules[name]  # It may remember an earlier run.

    @contextmanager
    def entered(self, most_printed: float) -> Iterator[None]:
        """What the code does to the streams and to the search path for modules lasts only for its own runs."""
        self._screen.clear(most_printed)
        outer_streams, outer_path = (sys.stdin, sys.stdout, sys.stderr), sys.path
        sys.stdin, sys.stdout, sys.stderr = self._streams
        sys.path = [*self._folders, *outer_path]
        sys.modules[_MODULE_NAME] = self.module  # where dataclasses, pickle and typing look for a class's names
        try:
            yield
        finally:
            self._streams = sys.stdin, sys.stdout, sys.stderr
            self._folders = [folder for folder in sys.path if folder not in outer_path]
            (sys.stdin, sys.stdout, sys.stderr), sys.path = outer_streams, outer_path

    @property
    def printed(self) -> str:
        """The start of what the present run has printed."""
        return clipped(self._screen.getvalue().decode(errors="replace"), SHOWN_PRINTED)


def _text_stream(buffer: io.BytesIO) -> Any:
    return io.TextIOWrapper(buffer, "utf-8", "backslashreplace", newline="\n", write_through=True)
