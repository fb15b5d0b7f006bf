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
from lzdict.succinct.memory import Array, address, load8, store8, store16, store32
from lzdict.succinct.strings import shared_prefixes

MARKER = 256
"""A marker is MARKER + 2 * (children that leave with a letter) + (1 if an empty path leaves first)."""

# The words of the writer's state: counts so far, then the addresses of the outputs.
_SYMBOLS, _BRANCHES, _ENDED, _NODES, _PATHS, _WAITING = range(6)
_SYMBOLS_AT, _LETTERS_AT, _TREE_AT, _STARTS_AT, _ENDS_AT, _NUMBERS_AT = range(6, 12)
_LOW, _HIGH, _DEPTH = range(3)  # a subtree that waits for its path: its strings, and the letters they share


@dataclass(frozen=True)
class Paths:
    """Path i has the label ``symbols[offsets[i]:offsets[i + 1]]``, and ``letters`` has its children's first letters,
    top down. The rest are words of bits. ``tree`` is a 1, then for each path a 1 per child and a 0. ``starts`` and
    ``ends`` have a bit for each of the ``nodes`` along the paths: whether a path starts there, and whether a string
    ends there. ``starts`` has one more 1 after the last node."""

    symbols: Array
    offsets: Array
    letters: Array
    tree: Array
    starts: Array
    ends: Array
    nodes: int


@inline
def _next(state: int, count: int) -> int:
    """Raise a count by one, and return what it was."""
    set_field(state, count, field(state, count) + 1)
    return field(state, count) - 1


@inline
def _set_bit(words: int, position: int) -> None:
    set_field(words, position >> 6, field(words, position >> 6) | 1 << (position & 63))


@inline
def _add_symbol(state: int, symbol: int) -> None:
    store16(field(state, _SYMBOLS_AT) + 2 * _next(state, _SYMBOLS), symbol)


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
def _leave(state: int, waiting: Array, letter: int, low: int, high: int, depth: int) -> None:
    branch, place = _next(state, _BRANCHES), _next(state, _WAITING)
    store8(field(state, _LETTERS_AT) + branch, letter)
    _set_bit(field(state, _TREE_AT), 1 + branch + field(state, _PATHS))
    waiting[place, _LOW], waiting[place, _HIGH], waiting[place, _DEPTH] = low, high, depth


@routine
def _follow(text: int, offsets: Array, shared: Array, empty_paths: bool, state: int, waiting: Array) -> None:
    """Write the path of the subtree that waits on top, and leave its other children waiting."""
    top = field(state, _WAITING) - 1
    low, high, depth = waiting[top, _LOW] + 0, waiting[top, _HIGH] + 0, waiting[top, _DEPTH] + 0
    set_field(state, _WAITING, top)
    while True:
        branch = _branch_depth(offsets, shared, low, high)
        for index in range(depth, branch):
            _add_symbol(state, load8(text + offsets[low] + index))
        set_field(state, _NODES, field(state, _NODES) + branch - depth)
        depth, marker = branch, MARKER
        if offsets[low + 1] - offsets[low] == depth:
            if empty_paths and high - low > 1:
                _leave(state, waiting, 0, low, low + 1, depth)
                marker += 1
            else:
                store32(field(state, _NUMBERS_AT) + 4 * low, _next(state, _ENDED))
                _set_bit(field(state, _ENDS_AT), field(state, _NODES))
            low += 1
        if low == high:
            return
        heavy_low, heavy_high = _heaviest_child(shared, low, high, depth)
        while low < high:
            end = heavy_high if low == heavy_low else _child_end(shared, low, high, depth)
            if low != heavy_low:
                _leave(state, waiting, load8(text + offsets[low] + depth), low, end, depth + 1)
                marker += 2
            low = end
        if marker != MARKER:
            _add_symbol(state, marker)
        low, high = heavy_low, heavy_high


@kernel
def _decompose(
    text: int, offsets: Array, shared: Array, empty_paths: bool, state: int, waiting: Array, label_ends: Array
) -> None:
    while field(state, _WAITING):
        _follow(text, offsets, shared, empty_paths, state, waiting)
        label_ends[_next(state, _PATHS)] = field(state, _SYMBOLS)
        _set_bit(field(state, _STARTS_AT), _next(state, _NODES) + 1)


def decompose(data: Array, offsets: Array, empty_paths: bool) -> tuple[Paths, Array]:
    """Decompose the trie of the sorted, distinct strings ``data[offsets[i]:offsets[i + 1]]``. Return the paths, and
    each string's number in the order in which the strings end along them."""
    shared = shared_prefixes(data, offsets)
    count = len(shared)
    most = int(offsets[-1] - shared.sum(dtype=np.int64)) + count  # bounds the symbols and the nodes
    symbols, letters, numbers = np.empty(most, np.uint16), np.empty(count, np.uint8), np.empty(count, np.int32)
    tree, starts, ends = (np.zeros(bits // 64 + 1, np.int64) for bits in (2 * count, most + 1, most + 1))
    state, waiting = np.zeros(_NUMBERS_AT + 1, np.int64), np.empty((count + 1, 3), np.int32)
    state[_SYMBOLS_AT:] = [address(output) for output in (symbols, letters, tree, starts, ends, numbers)]
    state[_WAITING], waiting[0], tree[0], starts[0] = count > 0, (0, count, 0), count > 0, 1
    label_offsets = np.zeros(count + 1, np.int32)
    _decompose(address(data), offsets, shared, empty_paths, address(state), waiting, label_offsets[1:])
    size, branches, _, nodes, paths = state[:_WAITING].tolist()
    tree, starts, ends = tree[: 2 * paths // 64 + 1], starts[: (nodes + 1) // 64 + 1], ends[: (nodes + 1) // 64 + 1]
    return Paths(symbols[:size], label_offsets[: paths + 1], letters[:branches], tree, starts, ends, nodes), numbers
