"""A compressed centroid path-decomposed trie, after Grossi and Ottaviano.

The tree of paths is a DFUDS sequence: after one leading open, each path in preorder has an open per child and a close.
The j-th open of a path belongs to its j-th child from the top, and the close that matches it comes just before that
child. Per path this costs 2 bits and their indexes, a branching letter and a compressed label. A query reads at most
log2 n labels.
"""

from lzdict._progress import Progress
from lzdict.succinct import parentheses, path_labels
from lzdict.succinct.bitvector import previous_zero, select0
from lzdict.succinct.block import Block, block, child, field, set_field
from lzdict.succinct.centroid import MARKER, Paths
from lzdict.succinct.jit import inline, routine
from lzdict.succinct.memory import WORD, load8, store8
from lzdict.succinct.parentheses import BITS, find_open, first_unmatched_close
from lzdict.succinct.path_labels import END, next_symbol, open_label

_PARENTHESES, _LETTERS, _LABELS = range(3)

INSIDE, AT_PATH_END, AT_EMPTY_PATH = range(3)
"""Where a walk can stop."""
WHOLE_PATH = 2**62
SCRATCH = 64 * 3 * WORD
"""Bytes that ``write_string`` needs: three words for each path on the way."""


def encode(paths: Paths, progress: Progress) -> tuple[Block, dict[str, int]]:
    """Return the trie's block and its parts' sizes."""
    tree = parentheses.index(paths.tree, 2 * (len(paths.offsets) - 1))
    labels, parts = path_labels.encode(paths.symbols, paths.offsets, progress)
    return block(tree, paths.letters, labels), {"tree": tree.nbytes, "branching letters": len(paths.letters), **parts}


@inline
def _children(marker: int) -> int:
    return ((marker - MARKER) >> 1) + (marker & 1)


@inline
def _letter_address(trie: int, path: int, position: int) -> int:
    return child(trie, _LETTERS) + position - path - 1


@inline
def path_after(trie: int, path: int, position: int) -> tuple[int, int]:
    """Return the number and the position of the path that follows ``path`` and the subtrees of its opens from
    ``position`` on. If ``position`` is just after an open, that is the open's child."""
    close = first_unmatched_close(child(trie, _PARENTHESES), position)
    return path + (close - position + 2) // 2, close + 1


@routine
def walk(trie: int, string: int, length: int) -> tuple[int, int, int, int, int]:
    """Follow a string as far as it goes. Return how many letters matched, the path and the offset on it, the position
    of the path's first open that is not above that place, and what kind of place it is."""
    labels, path, position, matched = child(trie, _LABELS), 0, 1, 0
    while True:
        symbol, cursor = next_symbol(labels, open_label(labels, path))
        entered, marker = matched, MARKER
        while symbol >= MARKER or (matched < length and symbol == load8(string + matched)):
            if symbol >= MARKER:
                marker = symbol
            else:
                position, marker, matched = position + _children(marker), MARKER, matched + 1
            symbol, cursor = next_symbol(labels, cursor)
        branch, last = position + (marker & 1), position + _children(marker)
        while branch < last and load8(_letter_address(trie, path, branch)) != load8(string + matched):
            branch += 1
        if matched == length or branch == last:
            place = AT_PATH_END if symbol == END else AT_EMPTY_PATH if marker & 1 else INSIDE
            return matched, path, matched - entered, position, place
        path, position = path_after(trie, path, branch + 1)
        matched += 1


@routine
def _climb(trie: int, path: int, steps: int) -> int:
    """Note each ancestor of a path, which of its children leads down, and that child's letter. Return their number."""
    tree, count = child(trie, _PARENTHESES), 0
    close = select0(child(tree, BITS), path - 1) if path else 0
    while path:
        position = find_open(tree, close)
        path -= (close - position + 1) // 2
        close = max(previous_zero(child(tree, BITS), position), 0)
        set_field(steps, 3 * count, path)
        set_field(steps, 3 * count + 1, position - close - 1)
        set_field(steps, 3 * count + 2, load8(_letter_address(trie, path, position)))
        count += 1
    return count


@routine
def _write_label(labels: int, path: int, most: int, branch: int, letter: int, out: int) -> int:
    """Write at most ``most`` letters of a label, turning off with ``letter`` at child ``branch``. Return the count."""
    symbol, cursor = next_symbol(labels, open_label(labels, path))
    length = 0
    while symbol != END and length < most:
        if symbol < MARKER:
            store8(out + length, symbol)
            length += 1
        elif branch < _children(symbol):
            store8(out + length, letter)
            return length + (branch >= symbol & 1)
        else:
            branch -= _children(symbol)
        symbol, cursor = next_symbol(labels, cursor)
    return length


@routine
def write_string(trie: int, path: int, offset: int, out: int, scratch: int) -> int:
    """Write the letters from the root to ``offset`` on ``path``, and return their number."""
    labels, length = child(trie, _LABELS), 0
    for index in range(_climb(trie, path, scratch) - 1, -1, -1):
        step = scratch + 3 * WORD * index
        length += _write_label(labels, field(step, 0), WHOLE_PATH, field(step, 1), field(step, 2), out + length)
    return length + _write_label(labels, path, offset, WHOLE_PATH, 0, out + length)
