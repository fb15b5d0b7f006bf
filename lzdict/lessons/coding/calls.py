"""The calls of a student's function that a set of words gives, each with the reference's result.

Every argument comes from the reference, so no task depends on the student's solution of another. A hand-in file holds
only the results of ``common_calls`` and ``own_calls``, so neither may ever change.
"""

import random
from collections.abc import Iterator
from functools import cache
from itertools import islice
from typing import Any, NamedTuple

from lzdict.lessons.coding.tasks import TASKS, Task
from lzdict.lessons.exercises.kinds import generated_sets
from lzdict.reference import build
from lzdict.scenes.examples import DEFAULT_WORDS

Words = tuple[str, ...]

EXAMPLE_SETS: tuple[Words, ...] = (DEFAULT_WORDS.words, ("aba", "abab"), ("ab", "abab", "abc", "ba"))
EDGE_CASES: tuple[Words, ...] = (
    ("a",),
    ("aaaaaaaaaa",),
    ("a", "ab", "abc"),
    ("aab", "aac"),
    ("b", "ba", "bab", "c"),
    ("größe", "größer", "öse"),
    ("one by one", "one or two", "two by two", "two or more"),
    (),
)
_RANDOM_SETS, _OWN_SETS, _MOST_WORDS = 24, 8, 8


class Call(NamedTuple):
    task: Task
    words: Words
    arguments: tuple[Any, ...]
    right: Any

    def assignments(self) -> list[str]:
        """Return a line of Python for each argument."""
        return [
            f"{name} = {_as_python(value)}" for name, value in zip(self.task.parameters, self.arguments, strict=True)
        ]

    def written(self) -> str:
        """Return the call as Python, with its arguments by name."""
        named = zip(self.task.parameters, self.arguments, strict=True)
        return f"{self.task.name}({', '.join(f'{name}={_as_python(value)}' for name, value in named)})"


def _as_python(value: Any) -> str:
    """Return ``repr``, with a set in sorted order."""
    return f"{{{', '.join(map(repr, sorted(value)))}}}" if isinstance(value, set) and value else repr(value)


def calls_for(task: Task, words: Words) -> list[Call]:
    """Return one call that builds something from the words, or all the queries that are asked about them."""
    built = build(words)
    words = tuple(built.words)
    if task.name == "first_pass":
        return [Call(task, words, (list(words),), built.first_parse)]
    if task.name == "reparse":
        known = {phrase for parse in built.first_parse for phrase in parse}
        return [Call(task, words, (list(words), known), built.reparse)]
    if not words:
        return []
    arrays = [built.linear.S, *(built.linear.vectors[name].bits.tolist() for name in "BC")]
    if task.name == "write_arrays":
        return [Call(task, words, (sorted(map(list, built.parses)), len(built.phrases)), arrays)]
    if task.name == "access":
        return [Call(task, words, (i, built.phrases, *arrays), word) for i, word in enumerate(built)]
    near = (query for word in words for query in (word[:-1], word[1:], word + word[0], word + "z"))
    queries = dict.fromkeys(filter(None, [*words, *near]))
    return [Call(task, words, (query, built.phrases, *arrays), built.lookup(query)) for query in queries]


def example_of(task: Task) -> Call:
    """Return the call that a task's text shows. Of the queries, that is the one for the longest word."""
    calls, longest = calls_for(task, task.example_words), max(task.example_words, key=len)
    return next((call for call in calls if longest in (call.right, call.arguments[0])), calls[0])


def _random_sets(seed: str) -> Iterator[Words]:
    dice = random.Random(seed)
    while True:
        yield next(generated_sets(dice, count=2 + int(dice.random() * (_MOST_WORDS - 1)))).words


def common_sets() -> list[Words]:
    return [*EXAMPLE_SETS, *EDGE_CASES, *islice(_random_sets("check"), _RANDOM_SETS)]


@cache
def common_calls(task_name: str) -> list[Call]:
    """Return the calls that everyone's code is checked on."""
    return [call for words in common_sets() for call in calls_for(TASKS[task_name], words)]


def own_calls(task_name: str, seed: int) -> list[Call]:
    """Return the further calls of one student's homework."""
    sets = _random_sets(f"{task_name} {seed}")
    chosen = [*islice(sets, _OWN_SETS), next(filter(_needs_repair, sets))]
    return [call for words in chosen for call in calls_for(TASKS[task_name], words)]


def _needs_repair(words: Words) -> bool:
    built = build(words)
    return not set(built.phrases) <= {phrase for parse in built.first_parse for phrase in parse}
