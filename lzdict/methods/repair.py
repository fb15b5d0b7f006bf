"""Re-Pair with direct access (Brisaboa et al.): each string is a row of grammar symbols. IDs are ranks in byte order.

Pairs are merged in rounds, never across strings. Symbols and rules are packed, and Elias-Fano offsets find a string's
row. Access expands the row; lookup bisects the strings, expanding each only up to its first difference.
"""

import numpy as np

from lzdict._progress import Progress, within
from lzdict.core.dictionary import Encoded
from lzdict.core.entry_points import make_kernels
from lzdict.core.ordered import OrderedDictionary
from lzdict.core.raw import Raw
from lzdict.core.stringset import StringSet
from lzdict.succinct import elias_fano, packed
from lzdict.succinct.block import block, child, field, set_field
from lzdict.succinct.jit import inline, kernel, routine
from lzdict.succinct.memory import WORD, Array, address, load8, store8
from lzdict.succinct.pairs import BREAK, MOST_ROUNDS, Grammar, merge_pairs

_COUNT, _RULES, _OFFSETS, _SYMBOLS = range(4)

_LETTERS = 256
_LEAST_COUNT = 3  # a rule takes two symbols, and each use saves one


@kernel
def _fill_sequence(text: int, offsets: Array, sequence: Array) -> None:
    for index in range(len(offsets) - 1):
        for position in range(offsets[index], offsets[index + 1]):
            sequence[position + index] = load8(text + position)
        sequence[offsets[index + 1] + index] = BREAK


def _symbols_saved(grammar: Grammar, left: Array, right: Array, count: Array) -> Array:
    return count - 2.0


@inline
def _first_letter(rules: int, symbol: int, stack: int, height: int) -> tuple[int, int]:
    """Descend to a symbol's first letter, and stack the right halves on the way. Return it and the stack's height."""
    while symbol >= _LETTERS:
        set_field(stack, height, packed.get(rules, 2 * (symbol - _LETTERS) + 1))
        symbol, height = packed.get(rules, 2 * (symbol - _LETTERS)), height + 1
    return symbol, height


@inline
def _next_letter(grammar: int, place: int, stack: int, height: int) -> tuple[int, int, int]:
    """Return the next letter of a row, the row's next unread place, and the stack's height."""
    if height:
        symbol, height = field(stack, height - 1), height - 1
    else:
        symbol, place = packed.get(child(grammar, _SYMBOLS), place), place + 1
    letter, height = _first_letter(child(grammar, _RULES), symbol, stack, height)
    return letter, place, height


@routine
def _access(grammar: int, index: int, out: int, stack: int) -> int:
    place, end = elias_fano.span(child(grammar, _OFFSETS), index)
    length = height = 0
    while height or place < end:
        letter, place, height = _next_letter(grammar, place, stack, height)
        store8(out + length, letter)
        length += 1
    return length


@routine
def _compare(grammar: int, index: int, string: int, length: int, stack: int) -> int:
    place, end = elias_fano.span(child(grammar, _OFFSETS), index)
    matched = height = 0
    while height or place < end:
        if matched == length:
            return 1
        letter, place, height = _next_letter(grammar, place, stack, height)
        if letter != load8(string + matched):
            return letter - load8(string + matched)
        matched += 1
    return matched - length


@routine
def _lookup(grammar: int, string: int, length: int, stack: int) -> int:
    low, high = 0, field(grammar, _COUNT)
    while low < high:
        middle = (low + high) >> 1
        order = _compare(grammar, middle, string, length, stack)
        if order == 0:
            return middle
        low, high = (middle + 1, high) if order < 0 else (low, middle)
    return -1


class RePair(OrderedDictionary):
    """A Re-Pair grammar with direct access."""

    _kernels = make_kernels(__name__, _lookup, _access)

    @classmethod
    def _encode_set(cls, strings: StringSet, layout: str, progress: Progress) -> Encoded:
        sequence = np.empty(strings.input_bytes, np.int32)
        _fill_sequence(address(strings.data), strings.offsets, sequence)
        merging = within(progress, 0.02, 0.95)
        grammar = merge_pairs(sequence, _LETTERS, _symbols_saved, _LEAST_COUNT, len(sequence), merging)
        is_break = grammar.sequence == BREAK
        offsets = elias_fano.encode(np.append(0, np.flatnonzero(is_break) - np.arange(len(strings))))
        symbols = packed.pack(grammar.sequence[~is_break])
        rules = packed.pack(np.column_stack((grammar.left, grammar.right)).ravel())
        parts = {"symbols": symbols.nbytes, "rules": rules.nbytes, "string offsets": offsets.nbytes}
        return Encoded(block(len(strings), rules, offsets, symbols), parts, {"rules": len(grammar.left)})

    @staticmethod
    def _scratch_bytes(raw: Raw) -> int:
        return WORD * (MOST_ROUNDS + 1)
