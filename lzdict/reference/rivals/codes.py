"""Prefix codes: Hu and Tucker's, the shortest that keeps the symbols' order, and Huffman's, the shortest of all."""

from collections.abc import Iterator, Mapping
from heapq import nsmallest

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


def _combine(counts: list[int], emit: Hook) -> list[int]:
    """Join the lightest pair that has no single letter between them, until one tree is left; return the depths."""
    leaves = len(counts)
    weights, row, parent = list(counts), list(range(leaves)), {}
    while len(row) > 1:
        _, left, right = min(_lightest_pairs(row, weights, leaves))
        node = len(weights)
        weights.append(weights[row[left]] + weights[row[right]])
        emit(steps.NodesCombined(node, row[left], row[right], weights[node]))
        parent[row[left]] = parent[row[right]] = node
        row[left] = node
        del row[right]
    depths = [0] * len(weights)
    for node in sorted(parent, reverse=True):
        depths[node] = depths[parent[node]] + 1
    return [max(1, depth) for depth in depths[:leaves]]


def _lightest_pairs(row: list[int], weights: list[int], leaves: int) -> Iterator[tuple[int, int, int]]:
    """Yield the weight and the places of the lightest pair in each stretch of the row from a letter to the next."""
    start = 0
    for stop in range(1, len(row)):
        if row[stop] < leaves or stop == len(row) - 1:
            left, right = sorted(nsmallest(2, range(start, stop + 1), key=lambda place: weights[row[place]]))
            yield weights[row[left]] + weights[row[right]], left, right
            start = stop


def _codes_in_order(depths: list[int]) -> Iterator[str]:
    """Each code word is the one before plus 1, padded with 0s or cut to its own length."""
    value, length = -1, 0
    for depth in depths:
        value = (value + 1) << depth >> length
        length = depth
        yield f"{value:0{depth}b}"
