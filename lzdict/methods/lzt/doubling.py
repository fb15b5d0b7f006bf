"""Not from the paper: the first pass "double", in which a new phrase is two longest matches joined, and its reparse.

Its LZ-trie can have almost a node for each letter of the input. So unlike in ``lz78.py``, a node is stored only where
the trie branches or a phrase ends, and its letters stay in the text. A phrase then adds at most two nodes. An open
hash table finds a node by its parent and the first letter below that. Both passes change the trie, and use one core.
"""

import numpy as np

from lzdict._progress import Progress, within
from lzdict.core.stringset import StringSet
from lzdict.methods.lzt.parse import CHUNK_BYTES, Parse, renumber, sorted_phrases
from lzdict.succinct.hash_trie import MOST_SLOTS, extend, home
from lzdict.succinct.jit import inline, kernel, routine
from lzdict.succinct.memory import Array, address, load8
from lzdict.succinct.parallel import chunks
from lzdict.succinct.strings import common_prefix

_PARENT, _START, _DEPTH = range(3)
"""A node's row. It spells the ``_DEPTH`` letters of the text from ``_START`` on."""
_ROOT = _EMPTY = 0  # The root is nobody's child, so its number can mark an empty slot.


@routine
def _slot(text: int, nodes: Array, table: Array, parent: int, letter: int) -> int:
    """Return the slot of the parent's child for this letter, or else the empty slot where it belongs."""
    slot = home(extend(extend(0, parent), letter), len(table))
    while table[slot] != _EMPTY:
        child = table[slot]
        if nodes[child, _PARENT] == parent and load8(text + nodes[child, _START] + nodes[parent, _DEPTH]) == letter:
            break
        slot = slot + 1 if slot + 1 < len(table) else 0
    return slot


@inline
def _enter(text: int, nodes: Array, table: Array, node: int) -> None:
    """Put a node in the table, in place of any that has the same parent and first letter."""
    parent = nodes[node, _PARENT]
    table[_slot(text, nodes, table, parent, load8(text + nodes[node, _START] + nodes[parent, _DEPTH]))] = node


@kernel
def _enter_all(text: int, nodes: Array, table: Array, count: int) -> None:
    for node in range(1, count):
        _enter(text, nodes, table, node)


@routine
def _add(text: int, nodes: Array, table: Array, node: int, parent: int, start: int, depth: int) -> None:
    nodes[node, _PARENT], nodes[node, _START], nodes[node, _DEPTH] = parent, start, depth
    _enter(text, nodes, table, node)


@routine
def _longest_match(text: int, nodes: Array, table: Array, start: int, end: int) -> tuple[int, int]:
    """Walk from the root. Return the stored node at or below the place where the walk stops, and the walk's length."""
    node = depth = 0
    while start + depth < end and depth == nodes[node, _DEPTH]:
        child = table[_slot(text, nodes, table, node, load8(text + start + depth))]
        if child == _EMPTY:
            break
        node, most = child, min(nodes[child, _DEPTH], end - start) - depth
        depth += common_prefix(text + start + depth, text + nodes[child, _START] + depth, most)
    return node, depth


@routine
def _stored_at(text: int, nodes: Array, table: Array, below: int, depth: int, count: int) -> tuple[int, int]:
    """Return the node at ``depth`` on the way to ``below``, storing it if need be, and the new count of nodes."""
    if depth == nodes[below, _DEPTH]:
        return below, count
    _add(text, nodes, table, count, nodes[below, _PARENT], nodes[below, _START], depth)
    nodes[below, _PARENT] = count
    _enter(text, nodes, table, below)
    return count, count + 1


@kernel
def _grow(text: int, offsets: Array, nodes: Array, table: Array, count: int) -> tuple[int, int, int]:
    """Run the first pass. Return the new count of stored nodes, the letters that the trie gained, and the phrases."""
    gained = phrases = 0
    for index in range(len(offsets) - 1):
        at, end = offsets[index], offsets[index + 1]
        while at < end:
            below, first = _longest_match(text, nodes, table, at, end)
            second = 0
            if at + first < end:
                second = max(_longest_match(text, nodes, table, at + first, end)[1], 1)
                parent, count = _stored_at(text, nodes, table, below, first, count)
                _add(text, nodes, table, count, parent, at, first + second)
                count += 1
            at, gained, phrases = at + first + second, gained + second, phrases + 1
    return count, gained, phrases


@kernel
def _reparse(text: int, offsets: Array, nodes: Array, table: Array, count: int, found: Array, rows: Array) -> int:
    """Parse greedily, and return the new count of nodes. String i gets the nodes ``found[rows[i]:rows[i + 1]]``."""
    for index in range(len(offsets) - 1):
        at, end, place = offsets[index], offsets[index + 1], rows[index]
        while at < end:
            below, length = _longest_match(text, nodes, table, at, end)
            if length == 0:  # The repair, for this letter alone.
                _add(text, nodes, table, count, _ROOT, at, 1)
                below, length, count = count, 1, count + 1
            found[place], count = _stored_at(text, nodes, table, below, length, count)
            at, place = at + length, place + 1
        rows[index + 1] = place
    return count


class _Trie:
    def __init__(self, strings: StringSet) -> None:
        self.text, self.count = address(strings.data), 1
        self.nodes, self.table = np.zeros((1, 3), np.int32), np.zeros(0, np.int32)

    def with_room_for(self, offsets: Array) -> tuple[int, Array, Array, Array, int]:
        """Return a pass's first arguments for these strings. Neither pass stores more nodes than it reads letters."""
        needed = self.count + int(offsets[-1] - offsets[0]) + 1
        if needed > len(self.nodes):
            del self.table
            nodes = np.empty((needed + self.count // 2, 3), np.int32)
            nodes[: self.count] = self.nodes[: self.count]
            self.nodes, self.table = nodes, np.zeros(min(3 * len(nodes) // 2, MOST_SLOTS), np.int32)
            _enter_all(self.text, self.nodes, self.table, self.count)
        return self.text, offsets, self.nodes, self.table, self.count


def _first_pass(strings: StringSet, trie: _Trie, progress: Progress) -> tuple[int, int]:
    """Return how many nodes the trie has, stored or not, and how many phrases were cut."""
    pieces, nodes, phrases = chunks(strings.offsets, CHUNK_BYTES), 0, 0
    for done, (first, last) in enumerate(pieces):
        progress("First pass", done / len(pieces))
        trie.count, gained, cut = _grow(*trie.with_room_for(strings.offsets[first : last + 1]))
        nodes, phrases = nodes + gained, phrases + cut
    return nodes, phrases


def _second_pass(strings: StringSet, trie: _Trie, progress: Progress) -> tuple[Array, Array]:
    """Return the node of each phrase, and each string's offset into those."""
    pieces = chunks(strings.offsets, CHUNK_BYTES)
    found, rows = np.empty(strings.offsets[-1], np.int32), np.zeros(len(strings) + 1, np.int64)
    for done, (first, last) in enumerate(pieces):
        progress("Reparse", done / len(pieces))
        trie.count = _reparse(*trie.with_room_for(strings.offsets[first : last + 1]), found, rows[first : last + 1])
    return found[: rows[-1]], rows


def parse(strings: StringSet, progress: Progress) -> Parse:
    """Run both passes, and keep the phrases that the second one uses."""
    trie = _Trie(strings)
    first_pass_counts = _first_pass(strings, trie, within(progress, 0, 0.5))
    numbers, offsets = _second_pass(strings, trie, within(progress, 0.5, 0.9))
    progress("Sorting the phrases", 0.9)
    del trie.table
    is_used = np.zeros(trie.count, bool)
    is_used[numbers] = True
    starts, lengths = (trie.nodes[: trie.count, column][is_used] for column in (_START, _DEPTH))
    del trie
    renumber(numbers, np.cumsum(is_used, dtype=np.int32) - 1)
    phrases = sorted_phrases(strings.data, np.stack([starts, starts + lengths]), numbers)
    return Parse(phrases, numbers, offsets, first_pass_counts)
