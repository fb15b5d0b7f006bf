"""The kinds of exercise, and how one is drawn from a seed."""

import random
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache

from lzdict.lessons.exercises.arrays import Decode, NextProbe, Rank, Select, WriteC
from lzdict.lessons.exercises.challenges import Challenge, GrowsLonger, LosesNodes, NeedsRepair
from lzdict.lessons.exercises.front_coding import ReadEntry
from lzdict.lessons.exercises.model import Exercise
from lzdict.lessons.exercises.parsing import CutPhrase, Prune, Reparse
from lzdict.scenes.word_set import WordSet

KINDS: dict[str, type[Exercise]] = {
    "cut": CutPhrase,
    "reparse": Reparse,
    "prune": Prune,
    "rank": Rank,
    "select": Select,
    "write-c": WriteC,
    "probe": NextProbe,
    "decode": Decode,
    "repair": NeedsRepair,
    "lose": LosesNodes,
    "longer": GrowsLonger,
    "front-coding": ReadEntry,
}
"""A new kind goes last, so that the questions of a worksheet that was printed keep their numbers."""
CLOSED_KINDS = {name: kind for name, kind in KINDS.items() if not issubclass(kind, Challenge)}
MOST_WORDS = 12
"""More would not fit on a worksheet, or in a head."""
LETTERS = "aaaabbc"
"""Uneven, so that phrases grow long and a rare letter can need the repair."""
WORD_LENGTHS = range(3, 8)


def in_teaching_order() -> list[str]:
    """Return the kinds as the tour meets them, and then the open ones."""
    return sorted(KINDS, key=lambda name: name not in CLOSED_KINDS)


def pick(dice: random.Random, count: int) -> int:
    """Only ``random()`` gives the same numbers in every Python release, and a seed must keep its worksheet."""
    return int(dice.random() * count)


def generated_sets(dice: random.Random, count: int) -> Iterator[WordSet]:
    def word() -> str:
        length = WORD_LENGTHS[pick(dice, len(WORD_LENGTHS))]
        return "".join(LETTERS[pick(dice, len(LETTERS))] for _ in range(length))

    while True:
        yield WordSet(tuple(sorted(word() for _ in range(count))))


def _few(words: WordSet, dice: random.Random) -> WordSet:
    if len(words.words) <= MOST_WORDS:
        return words
    start = pick(dice, len(words.words) - MOST_WORDS + 1)
    return replace(words, words=words.words[start : start + MOST_WORDS])


@lru_cache(maxsize=128)
def draw(kind: str, seed: int, words: WordSet | None = None) -> Exercise:
    """Return an exercise about a few of the words, or about generated ones if they raise no such question."""
    dice, closed = random.Random(f"{kind} {seed}"), kind in CLOSED_KINDS
    found = KINDS[kind].every(_few(words, dice)) if words is not None and closed else []
    sets = generated_sets(dice, count=7 if closed else 3)
    while not found:
        found = KINDS[kind].every(next(sets))
    found = [exercise for exercise in found if not exercise.easy] or found
    later = found[len(found) // 3 :]  # The first questions need only a corner of what is given.
    return later[pick(dice, len(later))]


def is_about(exercise: Exercise, words: WordSet) -> bool:
    return set(exercise.words.words) <= set(words.words)
