"""How much the reader accepts, and the messages with which it refuses more.

Inside ``small``, far less is accepted, so that no file costs a shared server more than a moment and some memory.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import NamedTuple, NoReturn

from lzdict._errors import InputError

MAX_BYTES = 4 << 30
"""Of a file after unpacking, and of all its strings together."""
MAX_STRING_BYTES = 16 << 20
MAX_STRINGS = 200_000_000
"""Before repeats are dropped."""
MAX_JSON_BYTES = 1 << 30
"""Of a JSON document, which is parsed whole. JSON Lines has no limit of its own."""
HEAD_BYTES = 1 << 18
"""How much of a file its format and encoding are told from, and a preview reads."""

SMALL_BYTES = 8_000_000
"""Of whatever is unpacked, decoded or parsed. Plain UTF-8 lines are none of these."""
SMALL_LINES = 1_000_000
SMALL_VALUES = 500_000
"""Of what a parser makes an object for: lines, cells, JSON values, XML tags, k-mers."""
SMALL_PARTS = 2000
"""Of what costs far more than a value: members, packed streams, columns, pages."""


class TooLargeError(InputError):
    """A file is over the small limits."""


class _Small(NamedTuple):
    size: int
    advice: str


_small: ContextVar[_Small | None] = ContextVar("small", default=None)


@contextmanager
def small(size: int, advice: str) -> Iterator[None]:
    """Apply the small limits in this thread, with ``size`` bytes if that is less. A refusal ends with ``advice``."""
    token = _small.set(_Small(min(size, SMALL_BYTES), advice))
    try:
        yield
    finally:
        _small.reset(token)


def are_small() -> bool:
    return _small.get() is not None


def max_bytes() -> int:
    """Return the size that ``check_size`` allows."""
    limit = _small.get()
    return limit.size if limit else MAX_BYTES


def check_file(size: int) -> None:
    """Refuse a file, as it is stored, of ``size`` bytes if that is too many."""
    if size > MAX_BYTES:
        raise InputError(f"The data is over the limit of {size_text(MAX_BYTES)} once unpacked. Split it into parts.")


def check_size(size: int) -> None:
    """Refuse to make ``size`` bytes from a file if that is too many."""
    if size > max_bytes() and (limit := _small.get()):
        _refuse(f"{size_text(limit.size)} of data", limit)
    check_file(size)


def check_count(strings: int) -> None:
    """Refuse too many strings."""
    if strings > MAX_STRINGS:
        raise InputError(f"The file is over the limit of {MAX_STRINGS:,} strings. Split it into parts.")


def check_length(length: int) -> None:
    """Refuse a string of ``length`` bytes if that is too many."""
    if length > MAX_STRING_BYTES:
        raise InputError(
            f"One string is over the limit of {size_text(MAX_STRING_BYTES)}. If the file is not one string per line, "
            "choose its format (--format); cut a long FASTA record into k-mers (--kmer 30)."
        )


def check_lines(count: int) -> None:
    _check_small(count, SMALL_LINES, "lines")


def check_values(count: int, what: str = "values") -> None:
    _check_small(count, SMALL_VALUES, what)


def check_parts(count: int, what: str) -> None:
    _check_small(count, SMALL_PARTS, what)


def _check_small(count: int, most: int, what: str) -> None:
    if count > most and (limit := _small.get()):
        _refuse(f"{most:,} {what}", limit)


def _refuse(amount: str, limit: _Small) -> NoReturn:
    raise TooLargeError(f"The file holds more than {amount}. {limit.advice}")


def size_text(size: int) -> str:
    """Return a limit in the largest unit that divides it."""
    for unit, length in (("GiB", 1 << 30), ("MiB", 1 << 20), ("MB", 10**6)):
        if size % length == 0:
            return f"{size // length} {unit}"
    return f"{size:,} bytes"
