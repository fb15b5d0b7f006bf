"""Name what is wrong with a result of the right type. A sentence holds for any words, so it survives shrinking."""

from collections.abc import Callable
from itertools import zip_longest
from typing import Any

from lzdict.lessons.coding.calls import EXAMPLE_SETS, Call, calls_for
from lzdict.reference import build

NO_REPAIR = "The repair is missing. A letter that starts no known phrase must be a phrase by itself."
REMEMBERS = (
    "Your function works the first time, but remembers something from an earlier call. Make its sets and lists inside "
    "the function, not outside it or as default arguments."
)

Parses = list[list[str]]
Run = Callable[[Call], Any]


def mistake_in(call: Call, result: Any, run: Run) -> str:
    """``run`` gives the student's result for another call. A query can be off by one by chance, so others are tried."""
    if call.task.name == "access":
        return _access(call, result, run)
    if call.task.name == "lookup":
        return _lookup(call, result, run)
    if call.task.name == "write_arrays":
        return _write_arrays(call, result)
    return _first_pass(call, result) if call.task.name == "first_pass" else _reparse(call, result)


def first_difference(yours: list[Any], right: list[Any]) -> int:
    """Return the first index at which two lists differ, which may be the length of the shorter."""
    return next((k for k, (a, b) in enumerate(zip_longest(yours, right)) if a != b), len(right))


def first_wrong_cut(call: Call, result: Parses) -> tuple[int, int]:
    """Return the index of the first word that is cut wrongly, and of its first wrong phrase."""
    word = min(first_difference(result, call.right), len(call.right) - 1)
    return word, first_difference(result[word] if word < len(result) else [], call.right[word])


def _misspelling(call: Call, result: Parses) -> str:
    if len(result) != len(call.words):
        return "Return exactly one list of phrases for each word, in the order of the words."
    if any("" in parse for parse in result):
        return "One of your phrases is empty. Cut a phrase only if it has a letter."
    for word, parse in zip(call.words, result, strict=True):
        if "".join(parse) != word and word.startswith("".join(parse)):
            return "The end of a word is lost. After the last letter, a phrase can be left that is not cut yet."
        if "".join(parse) != word:
            return "A word's phrases do not spell that word. Each word starts with a fresh phrase, and loses no letter."
    return ""


def _wrong_and_right_phrase(call: Call, result: Parses) -> tuple[str, str]:
    word, index = first_wrong_cut(call, result)
    return result[word][index], call.right[word][index]


def _first_pass(call: Call, result: Parses) -> str:
    if fault := _misspelling(call, result):
        return fault
    if result == [build([word]).first_parse[0] for word in call.words]:
        return "You forget the known phrases after each word. One set serves all the words."
    yours, right = _wrong_and_right_phrase(call, result)
    if len(yours) < len(right):
        return "A phrase stops too early. Take the longest known phrase and one more letter, and remember the result."
    return "A phrase is too long. A new phrase has only one letter more than a known one."


def _reparse(call: Call, result: Parses) -> str:
    if fault := _misspelling(call, result):
        return fault
    yours, right = _wrong_and_right_phrase(call, result)
    if len(yours) < len(right):
        return "A phrase stops too early. Take the longest known phrase that fits, not the first one that you find."
    if len(yours) == len(right) + 1:
        return "You cut as in the first pass. The reparse adds no letter: each phrase must be a known one."
    return "A phrase is too long: it is not among the known phrases."


def _write_arrays(call: Call, result: list[list[int]]) -> str:
    (S, B, C), (right_s, right_b, right_c), (parses, phrase_count) = result, call.right, call.arguments
    if sorted(result) == sorted(call.right):
        return "The three lists are right, but not in the order S, B, C."
    if right_s != S:
        if [phrase for parse in parses for phrase in parse] == S:
            return "S still has the first phrases. Leave each parse's first phrase out, because C stands in for it."
        return "S differs. It has each parse without its first phrase, in the order of the parses."
    if right_b != B:
        if [*right_b[1:], 1] == B:
            return "Your B marks where each parse ends. The 1 belongs to a parse's first phrase."
        if len(B) < len(right_b):
            return "B is too short. It has a bit for every phrase, also for the first one, which S lacks."
        return "B differs. Each parse gives a 1, and then a 0 for each further phrase."
    if C.count(1) < phrase_count:
        return "C has too few 1s. Every phrase gets a 1, even one that no parse starts with."
    if [*right_c[1:], 1] == C:
        return "In C, a phrase's 1 comes first, and its 0s after it."
    return "C differs. After each phrase's 1 come as many 0s as there are parses that start with that phrase."


def _access(call: Call, result: str, run: Run) -> str:
    i, phrases = call.arguments[:2]
    calls, parses = calls_for(call.task, call.words), sorted(build(call.words).parses)

    results = list(map(run, calls))

    def always_spells(wrong_parses: dict[int, tuple[int, ...]]) -> bool:
        """Whether each of these IDs gives that parse's word. An error, which gives None, is no counterexample."""
        words = {k: "".join(phrases[number % len(phrases)] for number in parse) for k, parse in wrong_parses.items()}
        return i in words and all(results[k] in (word, None) for k, word in words.items())

    for step in (1, -1):
        if always_spells({k - step: parse for k, parse in enumerate(parses) if 0 <= k - step < len(parses)}):
            return "You return the word of a neighbouring ID. IDs count from 0, but select counts from 1."
        if always_spells({k: (parse[0] + step, *parse[1:]) for k, parse in enumerate(parses)}):
            return "The first phrase is off by one. A rank counts the phrase's own 1 too, but phrases count from 0."
    if always_spells({k: (parses[k - 1][0] if k else -1, *parse[1:]) for k, parse in enumerate(parses)}):
        return "You take the first phrase of the ID before. select counts from 1, so use select(C, 0, i + 1)."
    first = parses[i][0]
    rest = call.right[len(phrases[first]) :]
    if result == rest:
        return "The first phrase is missing. It is not in S, so find it in C."
    if result.startswith(phrases[first]):
        return (
            "The first phrase is right, but not the others. S lacks one entry for each word, so a position in B is "
            "not the same in S."
        )
    return "The first phrase is wrong. Find the word's 0 in C, and count the 1s before it."


def _stops_at_a_dropped_phrase(call: Call) -> bool:
    """Whether growing a phrase only while it stays in ``phrases`` would cut a stored word wrongly."""
    (word, phrases, *_), built = call.arguments, build(call.words)
    parse = built.reparse[built.words.index(word)]
    return any(phrase[:size] not in phrases for phrase in parse for size in range(1, len(phrase)))


def _finds_the_other_members(call: Call, run: Run) -> bool:
    """Whether the student's function is right on the paper's words wherever that loop would be."""
    members = (each for each in calls_for(call.task, EXAMPLE_SETS[0]) if each.right >= 0)
    return all(run(each) == each.right for each in members if not _stops_at_a_dropped_phrase(each))


def _lookup(call: Call, result: int, run: Run) -> str:
    if call.right < 0:
        return (
            "This word is not stored, so the answer is -1. An ID fits only if all of the word was cut, and both the "
            "first phrase and all the others are the same. Print your parse, and the IDs that you try."
        )
    if result < 0 and _stops_at_a_dropped_phrase(call) and _finds_the_other_members(call, run):
        return (
            "Your cut stops too early. Unlike in the reparse, the beginning of a phrase may be missing from phrases, "
            "because unused ones were dropped. Try all lengths, and keep the longest that is a phrase."
        )
    if result < 0:
        return "This word is stored, but you do not find it. Print your parse, and the IDs that you try."
    members = [each for each in calls_for(call.task, call.words) if each.right >= 0]
    results = list(map(run, members))
    if results == list(range(len(members))):
        return "An ID is a position among the sorted parses, which is not always that among the sorted words."
    if any(results == [each.right + step for each in members] for step in (1, -1)):
        return "Every ID is off by one. IDs count from 0, but select counts from 1."
    return "That is the ID of another word. Print your parse, and what you read from S for that ID: they must be equal."
