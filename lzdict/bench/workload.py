"""The random queries that every contender gets."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lzdict.core.stringset import StringSet


@dataclass(frozen=True)
class Queries:
    """One turn's members with their sorted ranks, and as many non-members."""

    ranks: NDArray[np.int64]
    members: list[Any]
    strangers: list[Any]


@dataclass(frozen=True)
class Workload:
    """A non-empty string set and a pool of strings that are not in it."""

    strings: StringSet
    strangers: StringSet

    @classmethod
    def of(cls, strings: StringSet, pool: int) -> "Workload":
        """Make up to ``pool`` non-members, each a member with one letter replaced or added."""
        candidates = set(_near_misses(strings, pool))
        candidates.difference_update(strings)
        last: Any = strings[-1]
        candidates.add(last + ("x" if strings.text else b"x"))  # sorts after every member, so the pool is never empty
        encoded = map(str.encode, candidates) if strings.text else candidates
        return cls(strings, StringSet.from_bytes(encoded, strings.text))

    def draw(self, count: int, seed: list[int], text: bool) -> Queries:
        """Draw uniformly, with repeats. The strings are new objects, so none has a cached hash or encoding."""
        random = np.random.default_rng(seed)
        ranks = random.integers(len(self.strings), size=count)
        strangers = pick(self.strangers, random.integers(len(self.strangers), size=count), text)
        return Queries(ranks, pick(self.strings, ranks, text), strangers)


def pick(strings: StringSet, ranks: NDArray[np.int64], text: bool) -> list[Any]:
    """Return the strings at ``ranks``, as str if ``text`` and as bytes otherwise."""
    view = strings.data.data
    spans = zip(strings.offsets[ranks].tolist(), strings.offsets[ranks + 1].tolist(), strict=True)
    if text:
        return [str(view[start:end], "utf-8") for start, end in spans]
    return [view[start:end].tobytes() for start, end in spans]


def in_random_order(strings: StringSet) -> list[Any]:
    """Return all the strings as a shuffled list of new objects."""
    return pick(strings, np.random.default_rng(0).permutation(len(strings)), strings.text)


def _near_misses(strings: StringSet, count: int) -> list[Any]:
    """Put a letter of one random member at a random place in another, or after its end."""
    random = np.random.default_rng(0)
    members = pick(strings, random.integers(len(strings), size=count), strings.text)
    donors = members[1:] + members[:1]
    misses = []
    for member, donor, (where, which) in zip(members, donors, random.random((count, 2)).tolist(), strict=True):
        place, letter = int(where * (len(member) + 1)), int(which * len(donor))
        misses.append(member[:place] + donor[letter : letter + 1] + member[place + 1 :])
    return misses
