"""Blocks: how a structure lies in one flat buffer, which serves queries, size accounting and files alike.

A block is a row of little-endian 64-bit fields, then its children, each at a multiple of 8 bytes. A field holds a
number or the distance from the block's start to a child, which is an array or another block. A block holds no
address, so it works wherever it is mapped, and compiled code refers to a structure by its block's address alone.
"""

from dataclasses import dataclass

import numpy as np

from lzdict.succinct.jit import inline
from lzdict.succinct.memory import WORD, Array, load64, new_bytes, store64


@dataclass(frozen=True)
class Block:
    """A block under construction: arrays, and where each goes."""

    pieces: tuple[tuple[int, Array], ...]
    nbytes: int

    def to_buffer(self) -> Array:
        """Lay the block out in one buffer, followed by slack."""
        buffer = new_bytes(self.nbytes)
        for at, piece in self.pieces:
            buffer[at : at + piece.nbytes] = piece.view(np.uint8)
        return buffer


def block(*fields: int | np.integer | Array | Block) -> Block:
    """Make a block with these fields, in order."""
    header = np.zeros(len(fields), np.int64)
    pieces: list[tuple[int, Array]] = [(0, header)]
    size = header.nbytes
    for index, value in enumerate(fields):
        if isinstance(value, int | np.integer):
            header[index] = value
            continue
        header[index] = size
        inner = value.pieces if isinstance(value, Block) else ((0, np.ascontiguousarray(value).ravel()),)
        pieces += [(size + at, piece) for at, piece in inner]
        size += -(-value.nbytes // WORD) * WORD
    return Block(tuple(pieces), size)


@inline
def field(at: int, index: int) -> int:
    """Return word ``index`` of the block or word array at address ``at``."""
    return load64(at + WORD * index)


@inline
def set_field(at: int, index: int, value: int) -> None:
    """Set word ``index`` of the scratch space at address ``at``."""
    store64(at + WORD * index, value)


@inline
def child(at: int, index: int) -> int:
    """Return the address of the child that field ``index`` points to."""
    return at + load64(at + WORD * index)
