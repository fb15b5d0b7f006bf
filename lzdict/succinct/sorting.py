"""Sorting strings that lie in one buffer: multikey quicksort on cached keys.

A key holds the next seven bytes of a string and, in its lowest byte, how many of them exist (8 if more follow). So
most comparisons touch no string, and a common prefix costs one pass per seven bytes. Working space is 12 bytes a
string. The buffer needs no slack: it may be a user's file as it was read.
"""

import numpy as np

from lzdict.succinct.jit import inline, kernel, routine
from lzdict.succinct.memory import WORD, Array, address, copy, load8, load64, prefetch, shift_right, swap_bytes
from lzdict.succinct.parallel import map_in_order

_KEY_BYTES = 7
_MORE_FOLLOWS = 8
_SIGN = -(2**63)
_INSERTION_SORT_BELOW = 16
_PREFETCH_AHEAD = 12
_STACK_RANGES = 4096  # the smallest part is sorted first, so the stack stays logarithmic
_PARALLEL_FROM = 1 << 16  # strings
_SHARES = 32  # a range with less than this share of the strings is a task for one core
_SCRAMBLE = 0x2545F4914F6CDD1D


@inline
def _key(string: int, length: int) -> int:
    if length >= WORD:
        return ((swap_bytes(load64(string)) & ~0xFF) | _MORE_FOLLOWS) ^ _SIGN
    key = length
    for index in range(length):
        key |= load8(string + index) << (56 - 8 * index)
    return key ^ _SIGN


@routine
def _load_keys(
    text: int, starts: Array, ends: Array, order: Array, keys: Array, low: int, high: int, depth: int
) -> None:
    for index in range(low, high):
        if index + _PREFETCH_AHEAD < high:
            prefetch(text + starts[order[index + _PREFETCH_AHEAD]] + depth)
        start = starts[order[index]] + depth
        keys[index] = _key(text + start, ends[order[index]] - start)


@inline
def _pivot(keys: Array, low: int, high: int) -> int:
    """Return the median of three keys at scattered places, so that no ordinary order of input is a bad one."""
    size = high - low
    scatter = (low + high * _SCRAMBLE) * _SCRAMBLE
    first = keys[low + (((scatter & 0x7FFFFFFF) * size) >> 31)]
    second = keys[low + ((shift_right(scatter, 33) * size) >> 31)]
    return max(min(first, second), min(max(first, second), keys[low + (size >> 1)]))


@routine
def _move_to_front(order: Array, keys: Array, low: int, high: int, most: int) -> int:
    """Move the keys up to ``most`` to the front, without a branch, and return where the others start."""
    front = low
    for index in range(low, high):
        key, string = keys[index], order[index]
        keys[index], order[index] = keys[front], order[front]
        keys[front], order[front] = key, string
        front += key <= most
    return front


@routine
def _insertion_sort(order: Array, keys: Array, low: int, high: int) -> None:
    for index in range(low + 1, high):
        key, string = keys[index], order[index]
        place = index
        while place > low and keys[place - 1] > key:
            keys[place], order[place] = keys[place - 1], order[place - 1]
            place -= 1
        keys[place], order[place] = key, string


@routine
def _push(stack: Array, top: int, floor: int, low: int, high: int, depth: int) -> int:
    """Add a range to sort, keeping those above ``floor`` in falling size. A negative depth asks for fresh keys."""
    if high - low < 2:
        return top
    place = top
    while place > floor and stack[place - 1, 1] - stack[place - 1, 0] < high - low:
        for column in range(3):
            stack[place, column] = stack[place - 1, column]
        place -= 1
    stack[place, 0], stack[place, 1], stack[place, 2] = low, high, depth
    return top + 1


@routine
def _push_tie(stack: Array, top: int, floor: int, order: Array, key: int, low: int, high: int, depth: int) -> int:
    """Strings with one key go on to the next seven bytes. If they end here they are repeats, and one is kept."""
    if key & 0xFF == _MORE_FOLLOWS:
        return _push(stack, top, floor, low, high, ~(depth + _KEY_BYTES))
    for index in range(low + 1, high):
        order[index] = -1
    return top


@kernel
def _sort(text: int, starts: Array, ends: Array, order: Array, keys: Array, stack: Array, top: int, once: bool) -> int:
    """Sort the ranges on the stack, or if ``once`` only split the top one. Return the stack's new height."""
    while top > 0:
        top -= 1
        floor = top
        low, high, depth = stack[top, 0], stack[top, 1], stack[top, 2]
        if depth < 0:
            depth = ~depth
            _load_keys(text, starts, ends, order, keys, low, high, depth)
        if high - low < _INSERTION_SORT_BELOW:
            _insertion_sort(order, keys, low, high)
            for index in range(low + 1, high + 1):
                if index == high or keys[index] != keys[low]:
                    if index - low > 1:
                        top = _push_tie(stack, top, floor, order, keys[low], low, index, depth)
                    low = index
        else:
            pivot = _pivot(keys, low, high)
            above = _move_to_front(order, keys, low, high, pivot)
            equal = low if pivot == _SIGN else _move_to_front(order, keys, low, above, pivot - 1)
            top = _push(stack, top, floor, low, equal, depth)
            top = _push(stack, top, floor, above, high, depth)
            top = _push_tie(stack, top, floor, order, pivot, equal, above, depth)
        if once:
            break
    return top


@kernel
def _is_ascending(text: int, starts: Array, ends: Array) -> bool:
    for index in range(1, len(starts)):
        left, right = starts[index - 1] + 0, starts[index] + 0
        left_key = right_key = _MORE_FOLLOWS
        while left_key == right_key and left_key & 0xFF == _MORE_FOLLOWS:
            left_key, right_key = _key(text + left, ends[index - 1] - left), _key(text + right, ends[index] - right)
            left += _KEY_BYTES
            right += _KEY_BYTES
        if left_key >= right_key:
            return False
    return True


@kernel
def _gather(text: int, starts: Array, offsets: Array, target: int, first: int, last: int) -> None:
    for index in range(first, last):
        if index + _PREFETCH_AHEAD < last:
            prefetch(text + starts[index + _PREFETCH_AHEAD])
        copy(target + offsets[index], text + starts[index], offsets[index + 1] - offsets[index])


def sorted_order(data: Array, starts: Array, ends: Array) -> Array:
    """Return the indexes of the strings ``data[starts[i]:ends[i]]`` in byte order, each distinct string once."""
    count = len(starts)
    order = np.arange(count, dtype=np.int32)
    keys = np.empty(count, np.int64)

    def sort(task: list[int], once: bool = False) -> list[list[int]]:
        stack = np.empty((_STACK_RANGES, 3), np.int64)
        stack[0] = task
        return list(stack[: _sort(address(data), starts, ends, order, keys, stack, 1, once)].tolist())

    large, small = [[0, count, ~0]], []
    while large:
        task = large.pop()
        if task[1] - task[0] > max(count // _SHARES, _PARALLEL_FROM):
            large += sort(task, once=True)
        else:
            small.append(task)
    list(map_in_order(sort, small))
    return order[order >= 0]


def gathered(data: Array, starts: Array, lengths: Array, padding: int) -> tuple[Array, Array]:
    """Copy strings into a buffer of their own, back to back, and return it with their offsets."""
    offsets = np.zeros(len(starts) + 1, np.int64)
    offsets[1:] = lengths
    np.cumsum(offsets, out=offsets)
    target = np.zeros(offsets[-1] + padding, np.uint8)

    def gather(first: int) -> None:
        _gather(address(data), starts, offsets, address(target), first, min(first + _PARALLEL_FROM, len(starts)))

    list(map_in_order(gather, range(0, len(starts), _PARALLEL_FROM)))
    return target, offsets


def sorted_distinct(data: Array, starts: Array, ends: Array, padding: int) -> tuple[Array, Array]:
    """Return the buffer and offsets of the distinct strings in byte order."""
    data = np.ascontiguousarray(data)
    starts, ends = (np.require(bounds, np.int64, ["C", "W"]) for bounds in (starts, ends))
    if _is_ascending(address(data), starts, ends):
        return gathered(data, starts, ends - starts, padding)
    order = sorted_order(data, starts, ends)
    lengths, starts = (ends - starts).astype(np.int32)[order], starts[order]
    del order
    return gathered(data, starts, lengths, padding)
