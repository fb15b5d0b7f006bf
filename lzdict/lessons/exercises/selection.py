"""Choose a worksheet's questions, so that none of them states the answer to another.

Questions about the same words would: one asks for the bit vector C, and the next one prints it.
"""

import random
from collections.abc import Iterator
from dataclasses import replace
from itertools import count

from lzdict.lessons.exercises.kinds import KINDS, MOST_WORDS, draw, is_about, pick
from lzdict.lessons.exercises.model import Exercise
from lzdict.scenes.word_set import WordSet

_TRIED_PARTS = 30


def worksheet_questions(seed: int, words: WordSet | None = None) -> list[Exercise]:
    """Return one question of each kind. Without ``words``, each has generated words of its own, and so is safe."""
    if words is None:
        return [draw(kind, seed) for kind in KINDS]
    chosen: list[Exercise] = []
    for kind in KINDS:
        candidates = _candidates(kind, seed, words)
        chosen.append(next(new for new in candidates if not any(_give_away(new, other) for other in chosen)))
    return chosen


def _give_away(one: Exercise, other: Exercise) -> bool:
    return bool(one.facts_stated() & other.facts_asked() or other.facts_stated() & one.facts_asked())


def _candidates(kind: str, seed: int, words: WordSet) -> Iterator[Exercise]:
    """Yield the seed's usual question, then questions about only some of the words, and then generated ones."""
    yield draw(kind, seed, words)
    dice = random.Random(f"parts for {kind} {seed}")
    for _ in range(_TRIED_PARTS):
        exercise = draw(kind, seed, _part_of(words, dice))
        if is_about(exercise, words) and not exercise.easy:
            yield exercise
    yield from (draw(kind, other_seed) for other_seed in count(seed))


def _part_of(words: WordSet, dice: random.Random) -> WordSet:
    """Leave out up to half of some neighbouring words. That changes the phrases, and all that follows from them."""
    start = pick(dice, max(len(words.words) - MOST_WORDS, 0) + 1)
    kept = list(words.words[start : start + MOST_WORDS])
    for _ in range(1 + pick(dice, len(kept) // 2) if len(kept) > 1 else 0):
        del kept[pick(dice, len(kept))]
    return replace(words, words=tuple(kept))
