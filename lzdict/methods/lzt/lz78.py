"""The paper's two passes over a large set: the LZ78 parse and the greedy reparse (section 3.2).

The LZ-trie exists only while building, as a hash trie. Strings are sorted, so each one's first walk resumes from the
path of the string before. The first pass is sequential by nature; the second runs on all cores.
"""

import numpy as np

from lzdict._progress import Progress, silent, within
from lzdict.core.stringset import StringSet
from lzdict.methods.lzt.parse import CHUNK_BYTES, Parse, first_uses, sorted_phrases
from lzdict.succinct.block import field, set_field
from lzdict.succinct.hash_trie import EMPTY, MOST_SLOTS, ROOT, edge, expect, extend, probe
from lzdict.succinct.jit import inline, kernel, routine
from lzdict.succinct.memory import WORD, Array, address, load8, prefetch
from lzdict.succinct.parallel import chunks, map_in_order
from lzdict.succinct.strings import common_prefix

_LOOK_AHEAD = 6  # letters
_NUMBER_AHEAD = 16  # phrases
_RESUME_DEPTH = 256
_SAMPLE_SHARE = 32
_FULL = 0.85


@inline
def walk(
    table: int, slots: int, node: int, hashed: int, at: int, end: int, path: int, room: int
) -> tuple[int, int, int]:
    """Follow the text from ``at`` down from ``node``. Return the last node, the address of the first letter that was
    not matched, and the empty slot for it. The first ``room`` nodes passed are noted at ``path``, with their hashes."""
    ahead, hashed_ahead = at, hashed
    while ahead < min(at + _LOOK_AHEAD, end):
        hashed_ahead = extend(hashed_ahead, load8(ahead))
        expect(table, slots, hashed_ahead)
        ahead += 1
    while at < end:
        hashed = extend(hashed, load8(at))
        slot = probe(table, slots, hashed, edge(node, load8(at)))
        if field(table, slot) == EMPTY:
            return node, at, slot
        node = slot
        at += 1
        if room > 0:
            set_field(path, 0, node)
            set_field(path, 1, hashed)
            path, room = path + 2 * WORD, room - 1
        if ahead < end:
            hashed_ahead = extend(hashed_ahead, load8(ahead))
            expect(table, slots, hashed_ahead)
            ahead += 1
    return node, at, 0


@routine
def _match(table: int, slots: int, start: int, end: int, path: int, known: int) -> tuple[int, int, int]:
    """Walk from the root. For a string's first phrase, ``path`` holds its first ``known`` nodes; others pass -1."""
    if known < 0:
        return walk(table, slots, ROOT, 0, start, end, 0, 0)
    path += 2 * WORD * known
    return walk(
        table, slots, field(path, 0), field(path, 1), start + known, end, path + 2 * WORD, _RESUME_DEPTH - known
    )


@inline
def _known_depth(text: int, offsets: Array, index: int, depth: int) -> int:
    """Return how much of the previous string's first walk, which was ``depth`` deep, holds for string ``index``."""
    limit = min(depth, _RESUME_DEPTH, offsets[index + 1] - offsets[index])
    return common_prefix(text + offsets[index - 1], text + offsets[index], limit) if limit else 0


@kernel
def _grow(text: int, offsets: Array, table: int, slots: int, path: int, room: int) -> tuple[int, int]:
    """Parse strings by LZ78 and return the numbers of new nodes and of phrases. Give up after ``room`` nodes."""
    nodes = phrases = depth = 0
    for index in range(len(offsets) - 1):
        at, end = text + offsets[index], text + offsets[index + 1]
        known = _known_depth(text, offsets, index, depth)
        while at < end:
            node, stop, free = _match(table, slots, at, end, path, known)
            if known >= 0:
                depth, known = stop - at, -1
            if stop < end:
                set_field(table, free, edge(node, load8(stop)))
                nodes += 1
                if nodes > room:
                    return nodes, phrases
            phrases += 1
            at = stop + 1
    return nodes, phrases


@kernel
def _add_letters(table: int, slots: int) -> None:
    """Repair: give the root every letter. Those that no reparse uses are pruned with the other unused nodes."""
    for letter in range(256):
        set_field(table, probe(table, slots, extend(0, letter), edge(ROOT, letter)), edge(ROOT, letter))


@kernel
def _reparse(text: int, offsets: Array, table: int, slots: int, path: int, found: Array, sizes: Array) -> int:
    """Parse strings greedily. Note each phrase's node and start, and each string's number of phrases."""
    count = depth = 0
    for index in range(len(offsets) - 1):
        at, end, first = text + offsets[index], text + offsets[index + 1], count
        known = _known_depth(text, offsets, index, depth)
        while at < end:
            node, stop, _ = _match(table, slots, at, end, path, known)
            if known >= 0:
                depth, known = stop - at, -1
            found[count, 0], found[count, 1] = node, at - text
            count += 1
            at = stop
        sizes[index] = count - first
    return count


@kernel
def _number(table: int, nodes: Array) -> int:
    """Replace nodes by numbers in order of first use, and return how many there are. This overwrites the table."""
    used = 0
    for index in range(len(nodes)):
        if index + _NUMBER_AHEAD < len(nodes):
            prefetch(table + WORD * nodes[index + _NUMBER_AHEAD])
        if field(table, nodes[index]) > 0:
            set_field(table, nodes[index], ~used)
            used += 1
        nodes[index] = ~field(table, nodes[index])
    return used


def _new_path() -> Array:
    path = np.zeros((_RESUME_DEPTH + 1, 2), np.int64)
    path[0, 0] = ROOT
    return path


def _first_pass(
    strings: StringSet, pieces: list[tuple[int, int]], slots: int, progress: Progress
) -> tuple[Array, int, int]:
    """Return the table, its number of nodes and the number of phrases. A table that fills up is made anew."""
    while True:
        table, path, room = np.zeros(slots, np.int64), _new_path(), int(_FULL * slots) - 256
        nodes = phrases = 0
        for done, (first, last) in enumerate(pieces):
            progress("LZ78 parse", done / len(pieces))
            offsets = strings.offsets[first : last + 1]
            grown, parsed = _grow(address(strings.data), offsets, address(table), slots, address(path), room - nodes)
            nodes, phrases = nodes + grown, phrases + parsed
            if nodes > room:
                break
        else:
            return table, nodes, phrases
        slots = min(2 * slots, MOST_SLOTS)
        del table


def _slots_for(strings: StringSet) -> int:
    """Size the table from a parse of scattered pieces. Phrases lengthen with more text, so this errs high."""
    size = int(strings.offsets[-1])
    pieces = chunks(strings.offsets, CHUNK_BYTES // _SAMPLE_SHARE)[::_SAMPLE_SHARE]
    sampled = sum(int(strings.offsets[last] - strings.offsets[first]) for first, last in pieces)
    if size < CHUNK_BYTES or sampled > size // 4:
        return size // 2 + 1024
    _, nodes, _ = _first_pass(strings, pieces, sampled // 2 + 1024, silent)
    return int(min(1.4 * nodes / sampled, 0.45) * size) + 1024


def _second_pass(
    strings: StringSet, pieces: list[tuple[int, int]], table: Array, progress: Progress
) -> tuple[Array, Array, Array]:
    """Return the node of each phrase, where each starts in the text, and each string's offset into both."""
    offsets = np.zeros(len(strings) + 1, np.int64)

    def reparse(piece: tuple[int, int]) -> Array:
        first, last = piece
        bounds, path, sizes = strings.offsets[first : last + 1], _new_path(), offsets[first + 1 : last + 1]
        found = np.empty((bounds[-1] - bounds[0], 2), np.int32)
        return found[: _reparse(address(strings.data), bounds, address(table), len(table), address(path), found, sizes)]

    # Room for one phrase per byte; the pages that are never written cost no memory.
    size, count = int(strings.offsets[-1]), 0
    nodes, starts = np.empty(size, np.int32), np.empty(size + 1, np.int32)
    for done, found in enumerate(map_in_order(reparse, pieces)):
        progress("Reparse", done / len(pieces))
        nodes[count : count + len(found)], starts[count : count + len(found)] = found.T
        count += len(found)
    starts[count] = size
    return nodes[:count], starts[: count + 1], np.cumsum(offsets, out=offsets)


def parse(strings: StringSet, progress: Progress) -> Parse:
    """Run both passes, and keep the phrases that the second one uses."""
    pieces = chunks(strings.offsets, CHUNK_BYTES)
    table, nodes_before, parsing_before = _first_pass(strings, pieces, _slots_for(strings), within(progress, 0, 0.5))
    _add_letters(address(table), len(table))
    numbers, starts, offsets = _second_pass(strings, pieces, table, within(progress, 0.5, 0.8))
    progress("Sorting the phrases", 0.8)
    used = _number(address(table), numbers)
    del table
    spans = first_uses(numbers, starts, used)
    del starts
    return Parse(sorted_phrases(strings.data, spans, numbers), numbers, offsets, (nodes_before, parsing_before))
