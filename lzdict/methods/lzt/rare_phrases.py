"""Not from the paper: removing the LZ-trie's rarely passed nodes, and reparsing. ``reference/parsing.py`` is its twin.

A round makes the smaller trie from the sorted phrases, as a list of nodes in preorder. That is the byte order of what
they spell, so the new phrases need no sorting. The trie only shrinks. So wherever a new phrase starts at an old cut, it
is the old phrase or what remains of it, and only the other phrases need a walk.
"""

from dataclasses import dataclass

import numpy as np

from lzdict.core.stringset import PADDING, StringSet
from lzdict.methods.lzt.lz78 import walk
from lzdict.methods.lzt.parse import Parse, renumber, sparse_room
from lzdict.succinct.block import set_field
from lzdict.succinct.hash_trie import ROOT, edge, expect, extend, probe
from lzdict.succinct.jit import inline, kernel, routine
from lzdict.succinct.memory import Array, address, copy, load8, prefetch
from lzdict.succinct.parallel import chunks, map_in_order
from lzdict.succinct.strings import shared_prefixes

_LETTERS = 256
_PIECE_BYTES = 1 << 18
_AHEAD = 16  # how many nodes or phrases early their memory starts to load
_OLD_LENGTH, _NODE, _NEW_LENGTH, _NEXT_LISTED = range(4)
"""What is noted for an old phrase: its length; the node and length of what remains of it; the node listed after it."""
_NOTE_BYTES = 16


@dataclass(frozen=True)
class Nodes:
    """A trie as each node's letter and depth, in preorder and without the root."""

    letters: Array
    depths: Array


@inline
def _list_single_letters(first: int, stop: int, letters: Array, depths: Array, count: int) -> int:
    for letter in range(first, stop):
        letters[count], depths[count] = letter, 1
        count += 1
    return count


@kernel
def _list_nodes(
    phrases: int,
    bounds: Array,
    shared: Array,
    uses: Array,
    limit: int,
    entered: Array,
    path: Array,
    letters: Array,
    depths: Array,
    notes: Array,
) -> int:
    """List all single letters, and the nodes that are passed at least ``limit`` times. Return how many that makes.

    The phrases below a node are neighbours. So its passes so far are the uses counted since it was ``entered``, and it
    is listed when they reach the limit. ``path`` holds the current phrase's first nodes, as far as they are ``listed``.
    """
    count = counted = listed = next_letter = 0
    for number in range(len(uses)):
        phrase, length = phrases + bounds[number], bounds[number + 1] - bounds[number]
        for position in range(shared[number], length):
            entered[position] = counted
        counted += uses[number]
        listed = min(listed, shared[number])
        if listed == 0:
            count = _list_single_letters(next_letter, load8(phrase) + 1, letters, depths, count)
            path[0], listed, next_letter = count - 1, 1, load8(phrase) + 1
        while listed < length and counted - entered[listed] >= limit:
            letters[count], depths[count], path[listed] = load8(phrase + listed), listed + 1, count
            count, listed = count + 1, listed + 1
        notes[number, _OLD_LENGTH], notes[number, _NEXT_LISTED] = length, count
        notes[number, _NODE], notes[number, _NEW_LENGTH] = path[listed - 1], listed
    return _list_single_letters(next_letter, _LETTERS, letters, depths, count)


@kernel
def _complete_notes(shared: Array, notes: Array) -> None:
    """More of a phrase remains if later phrases brought its nodes to the limit. Those nodes were the next listed."""
    for number in range(len(notes) - 2, -1, -1):
        more = min(notes[number + 1, _NEW_LENGTH], shared[number + 1]) - notes[number, _NEW_LENGTH]
        if more > 0:
            notes[number, _NODE] = notes[number, _NEXT_LISTED] + more - 1
            notes[number, _NEW_LENGTH] += more


@kernel
def _longest(bounds: Array) -> int:
    longest = 0
    for number in range(len(bounds) - 1):
        longest = max(longest, bounds[number + 1] - bounds[number])
    return longest


def _smaller_trie(parse: Parse, limit: int) -> tuple[Nodes, Array]:
    """Return the nodes that stay, and a note for each old phrase."""
    (phrases, bounds), uses = parse.phrases, parse.uses()
    shared, notes = shared_prefixes(phrases, bounds), sparse_room(4 * len(uses), np.int32).reshape(-1, 4)
    room = int(bounds[-1]) + _LETTERS
    letters, depths = sparse_room(room, np.uint8), sparse_room(room, np.int32)
    entered, path = np.empty((2, _longest(bounds)), np.int32)
    count = _list_nodes(address(phrases), bounds, shared, uses, limit, entered, path, letters, depths, notes)
    _complete_notes(shared, notes)
    return Nodes(letters[:count], depths[:count]), notes


@kernel
def _fill_table(letters: Array, depths: Array, table: int, node_in: Array, paths: Array) -> None:
    """The rows of ``paths`` follow a node's path by depth: its slots, its hashes, and the hashes of a later node."""
    slots, hashes, later_hashes = paths[0], paths[1], paths[2]
    slots[0], hashes[0], later_hashes[0] = ROOT, 0, 0
    for node in range(-_AHEAD, len(letters)):
        if node + _AHEAD < len(letters):
            depth = depths[node + _AHEAD]
            later_hashes[depth] = extend(later_hashes[depth - 1], letters[node + _AHEAD])
            expect(table, len(node_in), later_hashes[depth])
        if node >= 0:
            depth = depths[node]
            hashes[depth] = extend(hashes[depth - 1], letters[node])
            word = edge(slots[depth - 1], letters[node])
            slots[depth] = probe(table, len(node_in), hashes[depth], word)
            set_field(table, slots[depth], word)
            node_in[slots[depth]] = node


def _hash_trie(nodes: Nodes) -> tuple[Array, Array]:
    """Return a table for walks, and the node in each of its slots."""
    slots = 3 * len(nodes.letters) // 2
    table, node_in = np.zeros(slots, np.int64), np.empty(slots, np.int32)
    _fill_table(nodes.letters, nodes.depths, address(table), node_in, np.empty((3, nodes.depths.max() + 1), np.int64))
    return table, node_in


@routine
def _longest_match(table: int, node_in: Array, start: int, end: int) -> tuple[int, int]:
    """Return the node where the greedy walk stops, and the address after its last letter."""
    slot, stop, _ = walk(table, len(node_in), ROOT, 0, start, end, 0, 0)
    return node_in[slot], stop


@kernel
def _cut_anew(
    text: int,
    offsets: Array,
    numbers: Array,
    rows: Array,
    notes: Array,
    notes_at: int,
    table: int,
    node_in: Array,
    found: Array,
    new_rows: Array,
) -> int:
    """Parse strings greedily, beside their old parses. Note each phrase's node, and where each string's begin."""
    count = 0
    for index in range(len(new_rows)):
        at, end, new_rows[index] = text + offsets[index], text + offsets[index + 1], count
        old_cut = at
        for place in range(rows[index], rows[index + 1]):
            prefetch(notes_at + _NOTE_BYTES * numbers[min(place + _AHEAD, len(numbers) - 1)])
            old = numbers[place]
            if at == old_cut:
                found[count] = notes[old, _NODE]
                count, at = count + 1, at + notes[old, _NEW_LENGTH]
            old_cut += notes[old, _OLD_LENGTH]
            while at < old_cut:
                found[count], at = _longest_match(table, node_in, at, end)
                count += 1
        while at < end:  # only if there is no old parse
            found[count], at = _longest_match(table, node_in, at, end)
            count += 1
    return count


def _reparse(strings: StringSet, trie: Nodes, numbers: Array, offsets: Array, notes: Array) -> Array:
    """Return the node of each new phrase. ``offsets`` lead into the old ``numbers``, and afterwards into the result."""
    text, (table, node_in) = address(strings.data), _hash_trie(trie)

    def cut_anew(piece: tuple[int, int]) -> tuple[int, Array, Array]:
        first, last = piece
        starts, old = strings.offsets[first : last + 1], (numbers, offsets[first : last + 1], notes, address(notes))
        found, rows = np.empty(starts[-1] - starts[0], np.int32), np.empty(last - first, np.int64)
        return first, found[: _cut_anew(text, starts, *old, address(table), node_in, found, rows)], rows

    nodes, count = sparse_room(int(strings.offsets[-1]), np.int32), 0
    for first, found, rows in map_in_order(cut_anew, chunks(strings.offsets, _PIECE_BYTES)):
        nodes[count : count + len(found)] = found
        offsets[first : first + len(rows)] = count + rows  # No later piece reads these.
        count += len(found)
    offsets[-1] = count
    return nodes[:count]


@kernel
def _spell(letters: Array, depths: Array, is_used: Array, path: Array, path_at: int, out: int) -> None:
    """Write the used nodes' phrases, one after the other. ``path_at`` is the address of ``path``."""
    for node in range(len(letters)):
        path[depths[node] - 1] = letters[node]
        if is_used[node]:
            copy(out, path_at, depths[node] + 0)
            out += depths[node]


def _used_phrases(trie: Nodes, nodes: Array) -> tuple[Array, Array]:
    """Return the buffer and offsets of the phrases of ``nodes``, and replace those by their phrases' numbers."""
    is_used = np.zeros(len(trie.letters), np.uint8)
    is_used[nodes] = 1
    renumber(nodes, np.cumsum(is_used, dtype=np.int32) - 1)
    bounds = np.concatenate([[0], np.cumsum(trie.depths[is_used == 1], dtype=np.int64)])
    phrases, path = np.zeros(bounds[-1] + PADDING, np.uint8), np.empty(trie.depths.max(), np.uint8)
    _spell(trie.letters, trie.depths, is_used, path, address(path), address(phrases))
    return phrases, bounds


def remove_rare(strings: StringSet, parse: Parse, limit: int) -> None:
    """Remove the nodes that ``parse`` passes fewer than ``limit`` times, except single letters, and renew it."""
    if parse.phrases[1][-1] == parse.phrase_count:  # Every phrase is a single letter already.
        return
    trie, notes = _smaller_trie(parse, limit)
    del parse.phrases
    parse.numbers = _reparse(strings, trie, parse.numbers, parse.offsets, notes)
    del notes
    parse.phrases = _used_phrases(trie, parse.numbers)


def trie_of(parse: Parse) -> Nodes:
    """Return all that ``return_to`` needs to make a parse again. It is far smaller than the parse."""
    return _smaller_trie(parse, 1)[0]


def return_to(strings: StringSet, parse: Parse, trie: Nodes) -> None:
    """Make ``parse`` what it was when it had this trie."""
    del parse.phrases, parse.numbers
    parse.offsets[:] = 0
    parse.numbers = _reparse(strings, trie, np.empty(0, np.int32), parse.offsets, np.empty((0, 4), np.int32))
    parse.phrases = _used_phrases(trie, parse.numbers)
