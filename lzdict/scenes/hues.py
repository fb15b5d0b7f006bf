"""Choose colours so that neighbours differ."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from itertools import pairwise

from lzdict.scenes.palette import HUES


def spread_hues(groups: Sequence[Sequence[int]], rows: Iterable[Sequence[int]]) -> dict[int, int]:
    """Return a hue for each item of the groups, such that items that follow each other in a row differ.

    Items take the hues in turn unless a neighbour has that one. Earlier groups choose first, and within a group the
    items with the most neighbours. One whose neighbours have all hues takes the rarest among them.
    """
    neighbours = defaultdict(set)
    for a, b in (pair for row in rows for pair in pairwise(row)):
        neighbours[a].add(b)
        neighbours[b].add(a)
    turn = {item: number for number, item in enumerate(item for group in groups for item in group)}
    hues: dict[int, int] = {}
    for group in groups:
        for item in sorted(group, key=lambda item: -len(neighbours[item])):
            taken = Counter(hues[other] for other in neighbours[item] if other in hues)
            hues[item] = min(((turn[item] + shift) % len(HUES) for shift in range(len(HUES))), key=taken.__getitem__)
    return hues
