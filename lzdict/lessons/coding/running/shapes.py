"""Whether a student's result has the type that its task asks for. Only then can it be compared."""

from numbers import Integral
from typing import Any

from lzdict._text import clipped

_LONGEST_SHOWN = 80
_WANTED = {
    "first_pass": "a list that has a list of strings for each word",
    "reparse": "a list that has a list of strings for each word",
    "write_arrays": "S, B, C: three flat lists, with only numbers in them and no further lists",
    "access": "a string",
    "lookup": "a whole number, which is -1 for a word that is not stored",
}


def as_result(task: str, value: Any) -> Any:
    """Return the value with lists in place of tuples, or None if it has the wrong type."""
    if task == "access":
        return str(value) if isinstance(value, str) else None
    if task == "lookup":  # NumPy's integers are Integral too.
        return int(value) if isinstance(value, Integral) and not isinstance(value, bool) else None
    kind, plain = (Integral, int) if task == "write_arrays" else (str, str)
    if not (_is_row(value) and all(_is_row(row) and all(isinstance(item, kind) for item in row) for row in value)):
        return None
    return None if task == "write_arrays" and len(value) != 3 else [list(map(plain, row)) for row in value]


def _is_row(value: Any) -> bool:
    return isinstance(value, list | tuple)


def wrong_type(task: str, value: Any) -> str:
    if value is None:
        return f"Your function returned None. Is a return missing? It should return {_WANTED[task]}."
    return f"Your function returned {clipped(repr(value), _LONGEST_SHOWN)}. It should return {_WANTED[task]}."
