"""Finding long repeats in all of the data, in one pass, however rare and far apart they are.

As in LZ77, a hash table remembers where each run of 8 symbols was last seen; only the half of the runs that their hash
selects take part. A hit is extended both ways within its item, and is one vote for that exact piece. Two occurrences of
a repeat mostly differ just outside it, so the votes gather on the repeat itself and the cuts agree.
"""

import numpy as np

from lzdict._progress import Progress
from lzdict.succinct.hash_trie import extend, home
from lzdict.succinct.jit import inline, kernel
from lzdict.succinct.memory import WORD, Array, address, load64, prefetch, shift_right
from lzdict.succinct.parallel import chunks

SHORTEST = 10

_GRAM = 8  # symbols, which fill two words
_AHEAD = 16  # symbols
_CHUNK_SYMBOLS = 1 << 22
_MOST_SLOTS = 1 << 25
_PLACE_BITS = 40
_PLACE = (1 << _PLACE_BITS) - 1
_SELECTED = 1 << 31


@inline
def _gram_hash(text: int, place: int) -> int:
    return extend(extend(extend(0, load64(text + 2 * place)), load64(text + 2 * place + WORD)), 0)


@inline
def _match(symbols: Array, earlier: int, place: int, start: int, end: int, longest: int) -> tuple[int, int]:
    """Return the start and length of the piece around ``place``, within [start, end), that is around ``earlier``."""
    before, after, most_before = 0, 0, min(place - start, earlier, longest)
    while before < most_before and symbols[place - before - 1] == symbols[earlier - before - 1]:
        before += 1
    while after < min(end - place, longest - before) and symbols[place + after] == symbols[earlier + after]:
        after += 1
    return place - before, before + after


@inline
def _piece_hash(symbols: Array, start: int, length: int) -> int:
    hashed = 0
    for index in range(start, start + length):
        hashed = extend(hashed, symbols[index])
    return hashed


@kernel
def _vote(symbols: Array, text: int, offsets: Array, longest: int, table: Array, seen: int, votes: Array) -> int:
    """Write each vote as a row of a piece's hash and (length, start), and return their number.

    A slot of ``table``, which is at the address ``seen``, has a place below some bits of its run's hash.
    """
    count = 0
    for item in range(len(offsets) - 1):
        place = free = offsets[item]
        while place + _GRAM <= offsets[item + 1]:
            prefetch(seen + WORD * home(_gram_hash(text, min(place + _AHEAD, len(symbols) - _GRAM)), len(table)))
            hashed = _gram_hash(text, place)
            if hashed & _SELECTED:
                slot, check = home(hashed, len(table)), shift_right(hashed, 8) << _PLACE_BITS
                earlier, table[slot] = table[slot] ^ check, check | place
                if place >= free and 0 <= earlier < place:
                    start, length = _match(symbols, earlier, place, free, offsets[item + 1], longest)
                    if length >= SHORTEST:
                        votes[count, 0] = _piece_hash(symbols, start, length)
                        votes[count, 1] = length << _PLACE_BITS | start
                        count, free = count + 1, start + length
            place += 1
    return count


def find(symbols: Array, offsets: Array, longest: int, progress: Progress) -> tuple[Array, Array, Array]:
    """Return the start, the length and the votes of each repeat in the items ``symbols[offsets[i]:offsets[i + 1]]``.

    A repeat has SHORTEST to ``longest`` 16-bit symbols, and one that occurs k times gets at most k - 1 votes.
    """
    table = np.zeros(min(len(symbols) // 2 + 1, _MOST_SLOTS), np.int64)
    votes, count = np.empty((len(symbols) // SHORTEST, 2), np.int64), 0
    for first, last in chunks(offsets, _CHUNK_SYMBOLS):
        progress("Finding repeats", first / len(offsets))
        items = offsets[first : last + 1]
        count += _vote(symbols, address(symbols), items, longest, table, address(table), votes[count:])
    del table
    _, firsts, counts = np.unique(votes[:count, 0], return_index=True, return_counts=True)
    pieces = votes[firsts, 1]
    return pieces & _PLACE, pieces >> _PLACE_BITS, counts
