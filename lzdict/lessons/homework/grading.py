"""Mark hand-in files. Every verdict is worked out again from the answers, and no student's code is run."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from datetime import UTC, datetime
from typing import IO, Any, Literal, Protocol

from lzdict._errors import InputError
from lzdict.lessons.coding.calls import Call, common_calls, own_calls
from lzdict.lessons.exercises.model import Unreadable
from lzdict.lessons.homework.assignment import Assignment, student_key
from lzdict.lessons.homework.hand_in import COMMON_OUTPUTS, MOST_BYTES, HandIn, read_hand_in

Marks = dict[str, bool | None]
"""Whether each question and task is right. None means that it was not answered."""

_LONGEST_REPLY = 5000


class File(Protocol):
    """A path, or a file in a zip. As a string, it is its name."""

    def open(self, mode: Literal["rb"], /) -> IO[bytes]: ...


@dataclass(frozen=True)
class Graded:
    """A file with a ``problem`` has no marks. ``notes`` say more about one that has. ``time`` is the hand-in's."""

    file: str
    student: str = ""
    marks: Marks = field(default_factory=dict)
    problem: str = ""
    notes: tuple[str, ...] = ()
    time: float = 0


def score(marks: Marks) -> int:
    return sum(mark is True for mark in marks.values())


def grade(files: Iterable[File], assignment: Assignment) -> list[Graded]:
    """Return a row for each file. Of several files of one student, the latest counts, and of equally late the first."""
    rows = [_graded(file, assignment) for file in files]
    places: dict[str, list[int]] = {}
    for place, row in enumerate(rows):
        if not row.problem:
            places.setdefault(student_key(row.student), []).append(place)
    for own_places in places.values():
        latest_first = sorted(own_places, key=lambda place: -rows[place].time)
        for place, row in zip(latest_first, _counted_once([rows[place] for place in latest_first]), strict=True):
            rows[place] = row
    return rows


def _graded(file: File, assignment: Assignment) -> Graded:
    try:
        with file.open("rb") as stream:
            hand_in = read_hand_in(stream.read(MOST_BYTES + 1), assignment)
    except OSError as error:
        return Graded(str(file), problem=f"Unreadable: {error.strerror}.")
    except InputError as error:
        return Graded(str(file), problem=str(error))
    return Graded(str(file), hand_in.student, marks_of(hand_in, assignment), "", _fewer_cases(hand_in), hand_in.time)


def _counted_once(latest_first: list[Graded]) -> Iterator[Graded]:
    """Yield one student's rows, each with a sentence on which file counts."""
    latest, *earlier = latest_first
    others = ", ".join(map(_dated, earlier))
    note = f"Latest: this file, {_when(latest)}, counts in place of {others}."
    yield replace(latest, notes=(note, *latest.notes)) if earlier else latest
    for row in earlier:
        repeated = (
            f"Repeated: {_dated(latest)} counts for this student. This file, {_when(row)}, would get "
            f"{score(row.marks)}."
        )
        yield Graded(row.file, row.student, problem=repeated)


def _dated(row: Graded) -> str:
    return f"{row.file} ({_when(row)})"


def _when(row: Graded) -> str:
    return f"from {datetime.fromtimestamp(row.time, UTC):%Y-%m-%d %H:%M:%S} UTC" if row.time else "without a time"


def _fewer_cases(hand_in: HandIn) -> tuple[str, ...]:
    tasks = ", ".join(f"{task}()" for task, code in hand_in.code.items() if _is_marked_as_in_version_1(code))
    note = f"Fewer cases: lzdict 0.3 saved the results of {tasks}, so only this student's own inputs were checked."
    return (note,) if tasks else ()


def _is_marked_as_in_version_1(code: dict[str, Any]) -> bool:
    return bool(code["outputs"]) and COMMON_OUTPUTS not in code


def marks_of(hand_in: HandIn, assignment: Assignment) -> Marks:
    marks: Marks = dict.fromkeys(columns_of(assignment))
    for kind, answer in hand_in.answers.items():
        try:
            reply = answer["reply"][:_LONGEST_REPLY].encode(errors="replace").decode()
            marks[kind] = not assignment.question(kind, hand_in.student).fault(reply)
        except (Unreadable, InputError):
            marks[kind] = False
    for task, code in hand_in.code.items():
        passes_common = _is_marked_as_in_version_1(code) or _are_right(code.get(COMMON_OUTPUTS), common_calls(task))
        seed = assignment.seed(hand_in.student)
        marks[f"{task}()"] = passes_common and _are_right(code["outputs"], own_calls(task, seed))
    return marks


def _are_right(outputs: Any, calls: list[Call]) -> bool:
    return bool(outputs == [call.right for call in calls])


def columns_of(assignment: Assignment) -> list[str]:
    """A task's column ends in (), since a question and a task can have one name."""
    return [*assignment.questions, *(f"{task}()" for task in assignment.tasks)]
