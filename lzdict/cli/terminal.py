"""What differs between a terminal and a pipe: progress bars, and how strings are written."""

import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import BinaryIO

from lzdict._errors import InputError
from lzdict._progress import Progress, silent
from lzdict._text import quoted, terminal_text

_PLAINER_SIGNS = {"µ": "u", "±": "~", "–": "-"}  # each as wide as the sign, so that columns stay aligned
_WIDEST_TEXT = 140  # columns


def text_width() -> int:
    return min(shutil.get_terminal_size((_WIDEST_TEXT, 0)).columns, _WIDEST_TEXT)


def printable(text: str) -> str:
    """Keep to what standard output can encode: on Windows, a redirected one has a code page such as GBK."""
    encoding = sys.stdout.encoding or "utf-8"
    for sign, plainer in _PLAINER_SIGNS.items():
        if not sign.encode(encoding, "ignore"):
            text = text.replace(sign, plainer)
    return text.encode(encoding, "backslashreplace").decode(encoding)


@contextmanager
def progress_bar() -> Iterator[Progress]:
    """Give a progress callback that draws on standard error if that is a terminal."""
    if not sys.stderr.isatty():
        yield silent
        return
    from rich import console, progress

    columns = (
        progress.TextColumn("{task.description}", markup=False),
        progress.BarColumn(),
        progress.TaskProgressColumn(),
        progress.TimeElapsedColumn(),
    )
    screen = console.Console(stderr=True)
    with progress.Progress(*columns, console=screen, transient=True, redirect_stdout=False) as bar:
        task = bar.add_task("Starting", total=1)
        yield lambda phase, done: bar.update(task, description=terminal_text(phase), completed=done)


def standard_input() -> BinaryIO:
    if sys.stdin is None:
        raise InputError("Standard input is closed. Name a file, or give the queries as arguments.")
    return sys.stdin.buffer


def standard_output() -> BinaryIO:
    if sys.stdout is None:
        raise InputError("Standard output is closed. Redirect it to a file or a pipe.")
    return sys.stdout.buffer


def write_output(data: bytes) -> None:
    """Write all of the data to standard output, which takes only a part at a time if it is unbuffered."""
    output, rest = standard_output(), memoryview(data)
    while rest:
        rest = rest[output.write(rest) :]
    output.flush()


def write_strings(strings: list[str] | list[bytes], end: bytes = b"\n") -> None:
    """Write strings to standard output: exactly into a pipe, and with control characters escaped on a terminal."""
    if standard_output().isatty():
        write_output(
            "".join(f"{terminal_text(one)}\n" for one in strings).encode(sys.stdout.encoding, "backslashreplace")
        )
        return
    encoded = [string.encode() if isinstance(string, str) else string for string in strings]
    output = end.join([*encoded, b""])
    ends = (b"\n", b"\r") if end == b"\n" else (end,)
    if sum(map(output.count, ends)) != len(encoded):
        culprit = next(string for string in encoded if any(sign in string for sign in ends))
        remedy = "Use --null to end strings with NUL" if end == b"\n" else "Leave out --null"
        raise InputError(f"{quoted(culprit)} would read as two strings. {remedy}, or use lzdict.load from Python.")
    write_output(output)
