"""Reading the file that a student hands in. docs/format.md specifies it, and player/workbook/homework.js writes it."""

import json
from dataclasses import dataclass
from typing import Any

from lzdict._errors import InputError
from lzdict.display.numbers import size
from lzdict.lessons.homework.assignment import Assignment, checked_name

FORMAT, VERSION = "lzdict-hand-in", 2
COMMON_OUTPUTS = "commonOutputs"
"""The field that version 2 adds to a task."""
MOST_BYTES = 1_000_000
TOO_LARGE = f"Oversized: a hand-in file has at most {size(MOST_BYTES)}."

_LATEST_TIME = 10**13  # milliseconds since 1970, in the year 2286
_DAMAGED = "Damaged: this is not a whole hand-in file. It must be the file that the homework page downloads, unchanged."


@dataclass(frozen=True)
class HandIn:
    """``answers`` has a ``reply`` for some questions, and ``code`` a ``text`` and ``outputs`` for some tasks.

    ``time`` is the latest of the times in the file, in seconds since 1970, or 0 if it has none.
    """

    student: str
    answers: dict[str, dict[str, Any]]
    code: dict[str, dict[str, Any]]
    time: float


def read_hand_in(data: bytes, assignment: Assignment) -> HandIn:
    """Raise InputError for a file that is oversized, damaged, newer, or for another assignment."""
    if len(data) > MOST_BYTES:
        raise InputError(TOO_LARGE)
    try:
        fields = json.loads(data)
    except (ValueError, RecursionError) as error:
        raise InputError(_DAMAGED) from error
    if not isinstance(fields, dict) or fields.get("format") != FORMAT or type(fields.get("version")) is not int:
        raise InputError(_DAMAGED)
    if fields["version"] > VERSION:
        raise InputError(f"Newer: this file has version {fields['version']}, and this lzdict reads {VERSION}. Upgrade.")
    if fields.get("assignment") != assignment.parameters():
        raise InputError("Foreign: this file is for another assignment. Check that the link is the one that was set.")
    try:
        student = checked_name(fields.get("student"))
    except InputError as error:
        raise InputError(_DAMAGED) from error
    answers = _entries(fields.get("answers"), assignment.questions, reply=str, picks=list)
    code = _entries(fields.get("code"), assignment.tasks, text=str, outputs=list)
    times = (entry.get("at") for entry in (fields, *answers.values(), *code.values()))
    latest = max((time for time in times if isinstance(time, int | float) and 0 < time < _LATEST_TIME), default=0)
    return HandIn(student, answers, code, latest / 1000)


def _entries(entries: Any, names: tuple[str, ...], **types: type) -> dict[str, dict[str, Any]]:
    """Return the entries that the assignment asks for. Each must have these fields, and may have others."""
    if not isinstance(entries, dict):
        raise InputError(_DAMAGED)
    kept = {name: entries[name] for name in names if name in entries}
    for entry in kept.values():
        if not (isinstance(entry, dict) and all(isinstance(entry.get(name), kind) for name, kind in types.items())):
            raise InputError(_DAMAGED)
    return kept
