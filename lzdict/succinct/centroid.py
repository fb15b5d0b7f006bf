"""Cutting the trie of sorted strings into centroid paths, which always follow the child with the most strings.

Any root-to-leaf walk then changes paths at most log2 n times. Paths are numbered in preorder, with the children that
leave a path lowest first. A path's label is its letters, with a marker before each letter at which children leave.

A string that is a prefix of another ends inside a path. Either it gets an empty path of its own, which the marker
announces, so that paths and strings correspond one to one; or it is only noted as the node where it ends.
"""

from dataclasses import dataclass

import numpy as np

from lzdict.succinct.block import field, set_field
from lzdict.succinct.jit import inline, kernel, routine
from lzdict.succinct.memory import Array, address, load8
from lzdict.succinct.strings import shared_prefixes

MARKER = 256
"""A marker is MARKER + 2 * (children that leave with a letter) + (1 if an empty path leaves first)."""

_SYMBOLS, _BRANCHES, _NUMBERED, _NODES, _WAITING = range(5)  # how far each output is filled
_LOW, _HIGH, _DEPTH = range(3)  # a subtree that waits for its path: its strings, and the letters they share


@dataclass(frozen=True)
class Paths:
    """Path i has the label ``symbols[offsets[i]:offsets[i + 1]]`` and ``degrees[i]`` children, whose first letters
    are in ``letters``, top down. Counting nodes along the paths, it starts at node ``first_nodes[i]``. In that order,
    the k-th string to end is ``strings[k]``, at node ``end_nodes[k]``."""

    symbols: Array
    offsets: Array
    degrees: Array
    letters: Array
    first_nodes: Array
    strings: Array
    end_nodes: Array


@inline
def _next(filled: int, output: int) -> int:
    """Return the next free place in an output."""
    set_field(filled, output, field(filled, output) + 1)
    return field(filled, output) - 1


@inline
def _child_end(shared: Array, low: int, high: int, depth: int) -> int:
    low += 1
    while low < high and shared[low] > depth:
        low += 1
    return low


@routine
def _heaviest_child(shared: Array, low: int, high: int, depth: int) -> tuple[int, int]:
    best_low = best_high = low
    while high - low > best_high - best_low:
        end = _child_end(shared, low, high, depth)
        if end - low > best_high - best_low:
            best_low, best_high = low, end
        low = end
    return best_low, best_high


@routine
def _branch_depth(offsets: Array, shared: Array, low: int, high: int) -> int:
    """Return how many letters the strings [low, high) have in common."""
    depth = offsets[low + 1] - offsets[low]
    for index in range(low + 1, high):
        depth = min(depth, shared[index])
    return depth


@routine
def _leave(filled: int, waiting: Array, letters: Array, letter: int, low: int, high: int, depth: int) -> None:
    letters[_next(filled, _BRANCHES)] = letter
    place = _next(filled, _WAITING)
    waiting[place, _LOW], waiting[place, _HIGH], waiting[place, _DEPTH] = low, high, depth


@routine
def _follow(
    text: int,
    offsets: Array,
    shared: Array,
    empty_paths: bool,
    filled: int,
    waiting: Array,
    symbols: Array,
    letters: Array,
    ends: Array,
) -> None:
    """Write the path of the subtree that waits on top, and leave its other children waiting."""
    top = field(filled, _WAITING) - 1
    low, high, depth = waiting[top, _LOW] + 0, waiting[top, _HIGH] + 0, waiting[top, _DEPTH] + 0
    set_field(filled, _WAITING, top)
    while True:
        branch = _branch_depth(offsets, shared, low, high)
        for index in range(depth, branch):
            symbols[_next(filled, _SYMBOLS)] = load8(text + offsets[low] + index)
        set_field(filled, _NODES, field(filled, _NODES) + branch - depth)
        depth, marker = branch, MARKER
        if offsets[low + 1] - offsets[low] == depth:
            if empty_paths and high - low > 1:
                _leave(filled, waiting, letters, 0, low, low + 1, depth)
                marker += 1
            else:
                place = _next(filled, _NUMBERED)
                ends[place, 0], ends[place, 1] = low, field(filled, _NODES)
            low += 1
        if low == high:
            return
        heavy_low, heavy_high = _heaviest_child(shared, low, high, depth)
        while low < high:
            end = heavy_high if low == heavy_low else _child_end(shared, low, high, depth)
            if low != heavy_low:
                _leave(filled, waiting, letters, load8(text + offsets[low] + depth), low, end, depth + 1)
                marker += 2
            low = end
        if marker != MARKER:
            symbols[_next(filled, _SYMBOLS)] = marker
        low, high = heavy_low, heavy_high


@kernel
def _decompose(
    text: int,
    offsets: Array,
    shared: Array,
    empty_paths: bool,
    filled: int,
    waiting: Array,
    symbols: Array,
    letters: Array,
    ends: Array,
    totals: Array,
) -> int:
    """Write all paths and return their number. Row i + 1 of ``totals`` has the symbols, branches and nodes so far."""
    paths = 0
    while field(filled, _WAITING):
        _follow(text, offsets, shared, empty_paths, filled, waiting, symbols, letters, ends)
        paths += 1
        totals[paths, 0], totals[paths, 1] = field(filled, _SYMBOLS), field(filled, _BRANCHES)
        totals[paths, 2] = _next(filled, _NODES) + 1
    return paths


def decompose(data: Array, offsets: Array, empty_paths: bool) -> Paths:
    """Decompose the trie of the sorted, distinct strings ``data[offsets[i]:offsets[i + 1]]``."""
    shared = shared_prefixes(data, offsets)
    count, nodes = len(shared), int(offsets[-1] - shared.sum(dtype=np.int64))
    filled, waiting = np.zeros(_WAITING + 1, np.int64), np.empty((count + 1, 3), np.int32)
    filled[_WAITING], waiting[0] = count > 0, (0, count, 0)
    symbols, letters = np.empty(nodes + count, np.uint16), np.empty(count, np.uint8)
    ends, totals = np.empty((count, 2), np.int32), np.zeros((count + 1, 3), np.int32)
    paths = _decompose(
        address(data), offsets, shared, empty_paths, address(filled), waiting, symbols, letters, ends, totals
    )
    label_offsets, branches, first_nodes = totals[: paths + 1].T
    return Paths(
        symbols[: filled[_SYMBOLS]],
        label_offsets.astype(np.int64),
        np.diff(branches),
        letters[: filled[_BRANCHES]],
        first_nodes,
        *ends.T,
    )
