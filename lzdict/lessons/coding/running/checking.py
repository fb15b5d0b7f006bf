"""The verdict on one task, as plain data that the page, the offline picture and the command all show."""

from dataclasses import replace
from pathlib import Path
from typing import Any, TypedDict

from lzdict.lessons.coding.calls import common_calls, example_of, own_calls
from lzdict.lessons.coding.running.comparison import Row, place_of, rows_of
from lzdict.lessons.coding.running.failures import Failure, first_failure
from lzdict.lessons.coding.running.student_code import NOT_WRITTEN, Outcome, StudentCode
from lzdict.lessons.coding.tasks import TASKS
from lzdict.player import scene_data

_NAMES_FOR_NUMBERS = "The picture calls phrase 0 A, phrase 1 B, and so on."


class Verdict(TypedDict, total=False):
    """Only ``passed`` and ``messages`` are always there. ``call`` is Python, and ``line`` a number and its text.

    In homework, ``commonOutputs`` and ``outputs`` go into the hand-in file.
    """

    passed: bool
    messages: list[str]
    line: tuple[int, str]
    call: str
    rows: list[Row]
    printed: str
    scene: dict[str, Any]
    step: int
    legend: str
    beforeAnyCall: bool
    commonOutputs: list[Any]
    outputs: list[Any]


def check(task_name: str, text: str, seed: int | None = None, file: Path | None = None) -> Verdict:
    """Judge a task's code. ``file`` is where the code is kept, if it is on a disk.

    A homework's ``seed`` adds that student's own calls. The outputs then come from the very run that gives the verdict,
    and end at its first failure. So grading gives the mark exactly if the student saw the task pass.
    """
    code, common = StudentCode(text, file), common_calls(task_name)
    calls = common if seed is None else [*common, *own_calls(task_name, seed)]
    if code.loaded.error:
        results, verdict = list[Any](), _before_any_call(code)
    else:
        results, failure = first_failure(code, calls)
        verdict = _failed(code, failure) if failure else _passed(code, task_name, len(calls))
    if seed is not None:
        verdict |= {"commonOutputs": results[: len(common)], "outputs": results[len(common) :]}
    return verdict


def _passed(code: StudentCode, task_name: str, count: int) -> Verdict:
    passed = f"All {count} calls are right: on examples, on edge cases and on random words."
    example = example_of(TASKS[task_name])
    printed = code.call(task_name, example.arguments).printed
    shown: Verdict = {"call": example.written()} if printed else {}
    return {"passed": True, "messages": [passed], "printed": code.loaded.printed + printed, **shown}


def _failed(code: StudentCode, failure: Failure) -> Verdict:
    call, outcome = failure.call, failure.outcome
    verdict = _about(code, outcome, failure.mistake) | {"printed": code.loaded.printed + outcome.printed}
    if outcome.cause in NOT_WRITTEN:
        return verdict
    verdict["call"] = call.written()
    if failure.result is not None:
        verdict["rows"] = rows_of(call, failure.result)
    if call.words:
        place = place_of(call, failure.result)
        verdict |= {"scene": scene_data(place.scene), "step": place.step}
        verdict["legend"] = _NAMES_FOR_NUMBERS if place.page in ("bits", "queries") else ""
    return verdict


def _about(code: StudentCode, outcome: Outcome, mistake: str = "") -> Verdict:
    verdict: Verdict = {"passed": False, "messages": [text for text in (mistake, outcome.error) if text]}
    if outcome.lines:
        verdict["line"] = outcome.lines[-1], code.source_line(outcome.lines[-1])
    return verdict


def _before_any_call(code: StudentCode) -> Verdict:
    """The line to look at is the outermost one, such as a trial call between two functions."""
    verdict = _about(code, replace(code.loaded, lines=code.loaded.lines[:1]))
    verdict["messages"].append("That happened while your code was loaded, before the check called any function.")
    return verdict | {"printed": code.loaded.printed, "beforeAnyCall": True}
