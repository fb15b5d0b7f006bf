"""Balanced parentheses with a search for the matching one: ``succinct/parentheses.py`` in plain Python, at any scale.

A 1 opens and a 0 closes. The excess at a position is the opens minus the closes before it, and a parenthesis matches
the nearest one beyond which the excess is back where it was. A binary tree keeps each block's least excess, so a search
scans its own block, finds in the tree the nearest block that gets low enough, and scans that: O(log n).
"""

from lzdict.reference.bits import BitVector
from lzdict.reference.details import Detail
from lzdict.reference.steps import Hook, Step, ignore

FORWARD, BACKWARD = 1, -1
SMALL_BLOCK = 4


class BlockScanned(Detail):
    """A scan for ``excess`` passes the parentheses from ``start`` to ``stop``, and has then ``found`` it or not."""

    start: int
    stop: int
    excess: int
    found: bool


class BlockChosen(Detail):
    """The tree says that ``block`` is the nearest that gets down to ``excess``."""

    block: int
    excess: int


class Matched(Step):
    """The parenthesis at ``position`` has its partner at ``match``."""

    position: int
    match: int


class Parentheses:
    """``least`` is the tree in heap order: node 1 is the root, and block b is node ``leaves + b``."""

    def __init__(self, vector: BitVector, block: int = SMALL_BLOCK) -> None:
        self.vector, self.block = vector, block
        self.leaves = 1 << (len(vector) // block).bit_length()
        self.least = [len(vector)] * (2 * self.leaves)
        for leaf, start in enumerate(range(0, len(vector), block), self.leaves):
            self.least[leaf] = min(map(self.excess, range(start, min(start + block, len(vector)) + 1)))
        for node in reversed(range(1, self.leaves)):
            self.least[node] = min(self.least[2 * node : 2 * node + 2])

    def excess(self, position: int) -> int:
        return 2 * self.vector.rank(1, position - 1) - position

    def match(self, position: int, emit: Hook = ignore) -> int:
        """Return the position of a parenthesis's partner."""
        if self.vector.bits[position]:
            found = self._search(position + 1, FORWARD, emit) - 1
        else:
            found = self._search(position, BACKWARD, emit)
        emit(Matched(position, found))
        return found

    def _search(self, position: int, direction: int, emit: Hook) -> int:
        """Return the nearest position in that direction whose excess is one lower."""
        excess, own = self.excess(position) - 1, position // self.block
        found = self._scan(own, position, direction, excess, emit)
        if found is None:
            block = self._nearest_block(own, direction, excess)
            emit(BlockChosen(block, excess))
            found = self._scan(block, (block + (direction == BACKWARD)) * self.block, direction, excess, emit)
        assert found is not None
        return found

    def _scan(self, block: int, start: int, direction: int, excess: int, emit: Hook) -> int | None:
        end, position = (block + (direction == FORWARD)) * self.block, start
        while position != end and self.excess(position) != excess:
            position += direction
        found = self.excess(position) == excess
        if position != start:
            emit(BlockScanned(min(start, position), max(start, position), excess, found))
        return position if found else None

    def _nearest_block(self, block: int, direction: int, excess: int) -> int:
        """Climb until the sibling on that side gets low enough, then descend in it, by the nearer child if it does."""
        node, near = self.leaves + block, int(direction == BACKWARD)
        while node % 2 != near or self.least[node + direction] > excess:
            node //= 2
        node += direction
        while node < self.leaves:
            node = 2 * node + near
            if self.least[node] > excess:
                node += direction
        return node - self.leaves
