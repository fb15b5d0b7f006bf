"""A compressed centroid path-decomposed trie, after Grossi and Ottaviano.

The tree of paths is a DFUDS sequence: after one leading open, each path in preorder has an open per child and a close.
The j-th open of a path belongs to its j-th child from the top, and the close that matches it comes just before that
child. Per path this costs 2 bits and their indexes, a branching letter and a compressed label. A query reads at most
log2 n labels.

A string is written in three stages, so that path_groups.py can take each for many strings before the next: a plan notes
the paths on the way up, their labels are found, and then they are copied from the top down.
"""

from lzdict._progress import Progress
from lzdict.succinct import parentheses, path_labels
from lzdict.succinct.bitvector import BYTE_TOPS, EACH_BYTE, previous_zero, select0
from lzdict.succinct.block import Block, block, child, field, set_field
from lzdict.succinct.centroid import MARKER, Paths
from lzdict.succinct.jit import inline, routine
from lzdict.succinct.memory import WORD, load8, load64, prefetch, store8, trailing_zeros
from lzdict.succinct.parentheses import BITS, find_open, first_unmatched_close
from lzdict.succinct.path_labels import END, expect_label, find_label, next_symbol, open_label

PARENTHESES, _LETTERS, LABELS = range(3)

INSIDE, AT_PATH_END, AT_EMPTY_PATH = range(3)
"""Where a walk can stop."""
WHOLE_PATH = 2**62

PATH, _MOST, _BRANCH, _LETTER, _START, _END = range(6)
"""The words of a plan's step: a path, how many letters of it to write at most, the child by which the string leaves it
and the address of that child's letter, and where its label's codes are."""
STEP = 6 * WORD
SCRATCH = 33 * STEP
"""Bytes of the longest plan, which is what ``write_string`` needs."""


def encode(paths: Paths, progress: Progress) -> tuple[Block, dict[str, int]]:
    """Return the trie's block and its parts' sizes."""
    tree = parentheses.index(paths.tree, 2 * (len(paths.offsets) - 1))
    labels, parts = path_labels.encode(paths.symbols, paths.offsets, progress)
    return block(tree, paths.letters, labels), {"tree": tree.nbytes, "branching letters": len(paths.letters), **parts}


@inline
def _children(symbol: int) -> int:
    """Return how many children leave at a marker. At a letter, none do."""
    return max(symbol - MARKER + 1, 0) >> 1


@inline
def _letter_address(trie: int, path: int, position: int) -> int:
    return child(trie, _LETTERS) + position - path - 1


@inline
def path_after(trie: int, path: int, position: int) -> tuple[int, int]:
    """Return the number and the position of the path that follows ``path`` and the subtrees of its opens from
    ``position`` on. If ``position`` is just after an open, that is the open's child."""
    close = first_unmatched_close(child(trie, PARENTHESES), position)
    return path + (close - position + 2) // 2, close + 1


@inline
def expect_path(trie: int, path: int, position: int) -> None:
    """Start loading what entering a path reads."""
    expect_label(child(trie, LABELS), path)
    prefetch(_letter_address(trie, path, position))


@inline
def _find_letter(letters: int, count: int, letter: int) -> int:
    """Return the index of a letter, or at least ``count``."""
    index = 0
    while index < count:
        difference = load64(letters + index) ^ (letter * EACH_BYTE)
        equal = (difference - EACH_BYTE) & ~difference & BYTE_TOPS
        if equal:
            return index + (trailing_zeros(equal) >> 3)
        index += WORD
    return count


@inline
def follow(
    trie: int, path: int, position: int, start: int, end: int, string: int, length: int
) -> tuple[int, int, int, int]:
    """Follow a string along the label at [start, end). Return how many letters matched, the position of the path's
    first open that is not above that place, what kind of place it is, and the open by which the string goes on or 0."""
    labels, matched, marker = child(trie, LABELS), 0, 0
    symbol, cursor = next_symbol(labels, open_label(labels, start, end))
    while (symbol >= MARKER) | ((matched < length) & (symbol == load8(string + matched))):
        position, marker, matched = position + _children(marker), symbol, matched + (symbol < MARKER)
        symbol, cursor = next_symbol(labels, cursor)
    has_empty = marker & (marker >= MARKER)
    count = _children(marker) - has_empty if matched < length else 0
    index = _find_letter(_letter_address(trie, path, position + has_empty), count, load8(string + matched))
    place = AT_PATH_END if symbol == END else AT_EMPTY_PATH if has_empty else INSIDE
    return matched, position, place, position + has_empty + index if index < count else 0


@routine
def walk(trie: int, string: int, length: int) -> tuple[int, int, int, int, int]:
    """Follow a string as far as it goes. Return how many letters matched, the path and the offset on it, the position
    of the path's first open that is not above that place, and what kind of place it is."""
    path, position, matched = 0, 1, 0
    while True:
        prefetch(_letter_address(trie, path, position))
        start, end = find_label(child(trie, LABELS), path)
        offset, position, place, branch = follow(trie, path, position, start, end, string + matched, length - matched)
        if not branch:
            return matched + offset, path, offset, position, place
        path, position = path_after(trie, path, branch + 1)
        matched += offset + 1


@inline
def _note(trie: int, step: int, path: int, most: int, branch: int, letter: int) -> None:
    expect_label(child(trie, LABELS), path)
    prefetch(letter)
    set_field(step, PATH, path)
    set_field(step, _MOST, most)
    set_field(step, _BRANCH, branch)
    set_field(step, _LETTER, letter)


@inline
def begin_plan(trie: int, step: int, path: int, offset: int) -> int:
    """Note a string's own path as a plan's first step. Return the close before that path."""
    _note(trie, step, path, offset, WHOLE_PATH, step)
    return select0(child(child(trie, PARENTHESES), BITS), path - 1) if path else 0


@inline
def climb(trie: int, step: int, close: int) -> int:
    """Note the parent of a step's path as the next step. Take and return the close before the path."""
    tree = child(trie, PARENTHESES)
    position = find_open(tree, close)
    path = field(step, PATH) - ((close - position + 1) >> 1)
    close = max(previous_zero(child(tree, BITS), position), 0)
    _note(trie, step + STEP, path, WHOLE_PATH, position - close - 1, _letter_address(trie, path, position))
    return close


@inline
def locate_step(trie: int, step: int) -> None:
    """Find the label of a step's path."""
    start, end = find_label(child(trie, LABELS), field(step, PATH))
    set_field(step, _START, start)
    set_field(step, _END, end)


@routine
def write_step(trie: int, step: int, out: int) -> int:
    """Write the letters of a located step, and return their number."""
    labels, most, branch, length = child(trie, LABELS), field(step, _MOST), field(step, _BRANCH), 0
    cursor = open_label(labels, field(step, _START), field(step, _END))
    while length < most:
        symbol, cursor = next_symbol(labels, cursor)
        children = _children(symbol)
        if branch < children:
            store8(out + length, load8(field(step, _LETTER)))
            return length + (branch >= symbol & 1)
        if symbol == END:
            break
        store8(out + length, symbol)
        length, branch = length + (symbol < MARKER), branch - children
    return length


@routine
def write_string(trie: int, path: int, offset: int, out: int, scratch: int) -> int:
    """Write the letters from the root to ``offset`` on ``path``, and return their number."""
    top, close, length = scratch, begin_plan(trie, scratch, path, offset), 0
    while field(top, PATH):
        top, close = top + STEP, climb(trie, top, close)
    for step in range(scratch, top + STEP, STEP):
        locate_step(trie, step)
    for step in range(top, scratch - STEP, -STEP):
        length += write_step(trie, step, out + length)
    return length
