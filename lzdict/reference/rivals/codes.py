"""Prefix codes: Hu and Tucker's, the shortest that keeps the symbols' order, and Huffman's, the shortest of all."""

from collections.abc import Iterator, Mapping
from itertools import chain, pairwise
from typing import NamedTuple

from bitarray import bitarray
from bitarray.util import canonical_huffman

from lzdict.reference.rivals import steps
from lzdict.reference.rivals.base import width
from lzdict.reference.rivals.steps import Symbol
from lzdict.reference.steps import Hook, Text


class PrefixCode:
    """No code word begins another, so a stream needs no separators."""

    def __init__(self, words: dict[Symbol, str], counts: Mapping[Symbol, int], emit: Hook) -> None:
        self.words = words
        self._symbols = {code: symbol for symbol, code in words.items()}
        for symbol, code in words.items():
            emit(steps.CodeAssigned(symbol, counts[symbol], code))

    def read(self, bits: bitarray, start: int) -> tuple[Symbol, int]:
        """Return the symbol whose code word begins at ``start``, and where it stops."""
        stop = start + 1
        while bits[start:stop].to01() not in self._symbols:
            stop += 1
        return self._symbols[bits[start:stop].to01()], stop

    @property
    def length_bits(self) -> int:
        """The bits of one code length. Both kinds of code can be rebuilt from their lengths."""
        return width(max(map(len, self.words.values()), default=0))


def huffman(counts: Mapping[Symbol, int], emit: Hook) -> PrefixCode:
    codes = canonical_huffman(dict(counts))[0] if counts else {}
    in_order = sorted(codes.items(), key=lambda item: item[1])
    return PrefixCode({symbol: code.to01() for symbol, code in in_order}, counts, emit)


def hu_tucker(counts: Mapping[Text, int], emit: Hook) -> PrefixCode:
    """Combine the letters into a tree, keep only their depths, and number them in order at those depths."""
    alphabet = sorted(counts)
    emit(steps.LettersCounted(tuple((letter, counts[letter]) for letter in alphabet)))
    depths = _combine([counts[letter] for letter in alphabet], emit)
    emit(steps.DepthsRead(tuple(depths)))
    return PrefixCode(dict(zip(alphabet, _codes_in_order(depths), strict=True)), counts, emit)


class _Tree(NamedTuple):
    """A letter, or letters that were joined. Two joined trees take the ``place`` of the left one in the row."""

    weight: int
    place: int
    node: int


def _combine(counts: list[int], emit: Hook) -> list[int]:
    """Join the lightest pair that has no single letter between them, until one tree is left; return the depths.

    Such a pair lies in one stretch of the row, from a letter to the next. Each stretch is kept sorted by weight.
    """
    leaves, parent = len(counts), {}
    stretches = [sorted(pair) for pair in pairwise(_Tree(count, node, node) for node, count in enumerate(counts))]
    lightest = [_lightest_pair(stretch) for stretch in stretches]
    for node in range(leaves, 2 * leaves - 1):
        index = first = last = lightest.index(min(lightest))
        left, right = sorted(stretches[index][:2], key=lambda tree: tree.place)
        stretches[index][:2] = [_Tree(left.weight + right.weight, left.place, node)]
        emit(steps.NodesCombined(node, left.node, right.node, left.weight + right.weight))
        parent[left.node] = parent[right.node] = node
        if left.node < leaves and index > 0:  # A joined letter stops parting its two stretches.
            first -= 1
            stretches[first].remove(left)
        if right.node < leaves and index + 1 < len(stretches):
            last += 1
            stretches[last].remove(right)
        stretches[first : last + 1] = [sorted(chain(*stretches[first : last + 1]))]
        lightest[first : last + 1] = [_lightest_pair(stretches[first])]
    depths = [0] * (2 * leaves)
    for node in sorted(parent, reverse=True):
        depths[node] = depths[parent[node]] + 1
    return [max(1, depth) for depth in depths[:leaves]]


def _lightest_pair(stretch: list[_Tree]) -> tuple[int, ...]:
    """Return the weight and the places of the two lightest trees. Of equal pairs, the leftmost is joined first."""
    return sum(tree.weight for tree in stretch[:2]), *sorted(tree.place for tree in stretch[:2])


def _codes_in_order(depths: list[int]) -> Iterator[str]:
    """Each code word is the one before plus 1, padded with 0s or cut to its own length."""
    value, length = -1, 0
    for depth in depths:
        value = (value + 1) << depth >> length
        length = depth
        yield f"{value:0{depth}b}"
