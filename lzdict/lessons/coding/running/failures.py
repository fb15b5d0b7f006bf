"""Find a call that a student's function gets wrong, and make its words as few and as short as possible."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Any

from lzdict.lessons.coding.calls import Call, Words, calls_for
from lzdict.lessons.coding.running.mistakes import NO_REPAIR, REMEMBERS, mistake_in
from lzdict.lessons.coding.running.shapes import as_result, wrong_type
from lzdict.lessons.coding.running.student_code import NOT_WRITTEN, OUT_OF_MEMORY, Outcome, StudentCode
from lzdict.lessons.coding.tasks import Task

_MOST_TRIES = 150


@dataclass(frozen=True)
class Failure:
    """``result`` is None unless the function returned something of the right type."""

    call: Call
    outcome: Outcome
    result: Any
    mistake: str

    @property
    def kind(self) -> tuple[str, str]:
        """Shrinking keeps this, so that it does not drift from one fault to another."""
        is_wrong_type = self.result is None and not self.outcome.error and self.mistake != NO_REPAIR
        return self.outcome.cause, "" if is_wrong_type else self.mistake


def first_failure(code: StudentCode, calls: Iterable[Call]) -> tuple[list[Any], Failure | None]:
    """Make the calls until one fails. Return the results of those before it, and the failure."""
    results: list[Any] = []
    for call in calls:
        if failure := _failure_of(code, call):
            return results, _simplest(code, failure)
        results.append(call.right)  # The function has just returned it.
    return results, None


def _simplest(code: StudentCode, failure: Failure) -> Failure:
    if failure.outcome.cause in (*NOT_WRITTEN, *OUT_OF_MEMORY):  # Trying again is useless, or takes long.
        return failure
    if not _failure_of(code.loaded_anew(), failure.call):
        return replace(failure, mistake=REMEMBERS)
    return _shrunk(code, failure)


def _failure_on(code: StudentCode, task: Task, words: Words) -> Failure | None:
    return next(filter(None, (_failure_of(code, call) for call in calls_for(task, words))), None)


def _failure_of(code: StudentCode, call: Call) -> Failure | None:
    name, outcome = call.task.name, code.call(call.task.name, call.arguments)
    result = None if outcome.error else as_result(name, outcome.value)
    if result == call.right:
        return None
    if name == "reparse" and _passes_after_repair(code, call):
        mistake = NO_REPAIR
    elif outcome.error:
        mistake = ""
    elif result is None:
        mistake = wrong_type(name, outcome.value)
    else:
        mistake = mistake_in(call, result, lambda other: as_result(name, code.call(name, other.arguments).value))
    return Failure(call, outcome, result, mistake)


def _passes_after_repair(code: StudentCode, call: Call) -> bool:
    words, known = call.arguments
    repaired = known | set("".join(words))
    return repaired != known and as_result("reparse", code.call("reparse", (words, repaired)).value) == call.right


def _shrunk(code: StudentCode, failure: Failure) -> Failure:
    """Take any smaller set that fails in the same way, until none does."""
    tried: set[Words] = set()
    while len(tried) < _MOST_TRIES:
        words = next((each for each in _smaller(failure.call.words) if each not in tried), None)
        if words is None:
            break
        tried.add(words)
        smaller = _failure_on(code.loaded_anew(), failure.call.task, words)
        if smaller and smaller.kind == failure.kind:
            failure = smaller
    return failure


def _smaller(words: Words) -> Iterator[Words]:
    """Yield the set without one of its words, and then without one letter of a word. None is empty."""
    for index in reversed(range(len(words))) if len(words) > 1 else ():
        yield words[:index] + words[index + 1 :]
    for word in (word for word in words if len(word) > 1):
        for position in range(len(word)):
            yield tuple(sorted({*words, word[:position] + word[position + 1 :]} - {word}))
