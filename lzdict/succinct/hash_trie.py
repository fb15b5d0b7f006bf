"""A trie for builders: an open hash table with one word per node, which holds the parent's slot and the letter.

A node's place depends on a rolling hash of all the letters from the root, not on its parent's slot. So the slots of
the next letters can be loaded before a walk reaches them. Letters have 10 bits, and a node has 21 bits for a value.
"""

from lzdict.succinct.block import field
from lzdict.succinct.jit import inline
from lzdict.succinct.memory import WORD, prefetch, shift_right

EMPTY = 0
ROOT = -1
VALUE_SHIFT = 42
MOST_SLOTS = 2**31 - 1

_LETTER_BITS = 10
_EDGE_MASK = (1 << VALUE_SHIFT) - 1
_MULTIPLIER = 0x2545F4914F6CDD1D


@inline
def extend(hashed: int, letter: int) -> int:
    """Return the hash of a string one letter longer. The empty string's is 0."""
    return ((hashed ^ shift_right(hashed, 29)) + letter + 1) * _MULTIPLIER


@inline
def home(hashed: int, slots: int) -> int:
    """Return the slot where the search for a hash starts."""
    return (shift_right(hashed, 32) * slots) >> 32


@inline
def edge(parent: int, letter: int) -> int:
    """Return the word of a node without a value."""
    return (parent + 2) << _LETTER_BITS | letter


@inline
def probe(table: int, slots: int, hashed: int, sought: int) -> int:
    """Return the slot of the node with the edge ``sought``, or else the empty slot where it belongs."""
    slot = home(hashed, slots)
    while field(table, slot) & _EDGE_MASK != sought and field(table, slot) != EMPTY:
        slot = slot + 1 if slot + 1 < slots else 0
    return slot


@inline
def expect(table: int, slots: int, hashed: int) -> None:
    """Start loading the slot for a hash."""
    prefetch(table + WORD * home(hashed, slots))
