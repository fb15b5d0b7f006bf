"""A bit vector with the rank and select of section 2.2.

Both count here, in linear time. An index of o(n) bits makes them constant-time; the compiled methods have one.
"""

from bitarray import bitarray
from bitarray.util import count_n

from lzdict.reference.steps import Hook, Ranked, Selected, ignore


class BitVector:
    def __init__(self, name: str) -> None:
        self.name = name
        self.bits = bitarray()

    def __len__(self) -> int:
        return len(self.bits)

    def __str__(self) -> str:
        return self.bits.to01()

    def append_unary(self, zeros: int) -> None:
        """Append a 1 and then ``zeros`` 0s."""
        self.bits.extend([1] + [0] * zeros)

    def rank(self, bit: int, position: int, emit: Hook = ignore) -> int:
        """Count ``bit`` in the positions 0 to ``position``, which is included as in the paper."""
        count = self.bits.count(bit, 0, position + 1)
        emit(Ranked(self.name, bit, position, count))
        return count

    def select(self, bit: int, k: int, emit: Hook = ignore) -> int:
        """Return the position of the ``k``-th ``bit``, counting from 1, or the length if there are fewer."""
        position = count_n(self.bits, k, bit) - 1 if k <= self.bits.count(bit) else len(self)
        emit(Selected(self.name, bit, k, position))
        return position
