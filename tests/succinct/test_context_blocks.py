"""Cell codes, classes, repeats and detours, each against a naive version."""

import random

import numba
import numpy as np
from hypothesis import example, given
from hypothesis import strategies as st

from lzdict._progress import silent
from lzdict.succinct import cell_codes, classes, repeats, vocabulary
from lzdict.succinct.memory import address

falling_counts = st.lists(st.integers(1, 10**9), min_size=1, max_size=60).map(lambda counts: sorted(counts)[::-1])
read = numba.njit(lambda cells, code, window: cell_codes.read(cells, code, window))


def joined(rows):
    return np.array([value for row in rows for value in row]), np.cumsum([0, *map(len, rows)])


@given(tables=st.lists(falling_counts, min_size=1, max_size=4), tail=st.integers(0, 2**64 - 1))
@example(tables=[[10**9] + [1] * 3000, [5]], tail=2**64 - 1)
def test_cell_codes_decode_whatever_follows(tables, tail):
    counts, bounds = joined(tables)
    made = cell_codes.make_codes(counts, bounds)
    for symbol, (code, length) in enumerate(zip(made.codes.tolist(), made.lengths.tolist(), strict=True)):
        window = int(np.uint64(code << (64 - length) | tail >> length).view(np.int64))
        table = int(np.searchsorted(bounds, symbol, "right")) - 1
        assert read(address(made.cells), table, window) == (symbol, length)


def test_cell_codes_are_close_to_the_entropy():
    counts = 10**7 // np.arange(1, 20_001)
    made = cell_codes.make_codes(counts, np.array([0, len(counts)]))
    assert 0 <= counts @ (made.lengths - np.log2(counts.sum() / counts)) / counts.sum() < 0.15


def test_a_single_symbol_takes_no_bits():
    assert cell_codes.make_codes(np.array([7]), np.array([0, 1])).lengths.tolist() == [0]


def test_classes_find_tokens_that_take_turns():
    rng = random.Random(0)
    kinds = [rng.random() < 0.5 for _ in range(40)]
    sides = [[token for token in range(40) if kinds[token] == kind] for kind in (False, True)]
    tokens = np.array([rng.choice(sides[place % 2]) for place in range(5000)], np.int32)
    for found in classes.find(tokens, np.arange(41), np.arange(41), 4, silent):
        assert not set(found[sides[0]]) & set(found[sides[1]])
        assert found[40] == found[39]  # never seen, so like its neighbour by key


def test_votes_gather_on_the_repeats_themselves():
    rng = random.Random(0)
    planted = [rng.randbytes(20) for _ in range(50)]
    symbols, offsets = joined([rng.randbytes(5) + piece + rng.randbytes(5) for piece in planted * 8])
    starts, lengths, votes = repeats.find(symbols.astype(np.uint16), offsets, 127, silent)
    popular = zip(starts[votes > 3], lengths[votes > 3], strict=True)
    assert {bytes(symbols[start : start + length].tolist()) for start, length in popular} == set(planted)


@given(items=st.lists(st.lists(st.integers(0, 1), min_size=1, max_size=90), min_size=1, max_size=12))
def test_a_repeat_lies_in_one_item_and_occurs_earlier(items):
    symbols, offsets = joined(items)
    text = bytes(symbols.tolist())
    for start, length, _ in zip(*repeats.find(symbols.astype(np.uint16), offsets, 20, silent), strict=True):
        assert repeats.SHORTEST <= length <= 20
        assert not any(start < offset < start + length for offset in offsets)
        assert text.index(text[start : start + length]) < start


def test_a_detour_is_the_cheapest_spelling_without_the_phrase():
    symbols, bounds = joined([[0], [1], [0, 1], [1, 1], [0, 1, 1], [0, 1, 1, 0]])
    phrases = vocabulary.Phrases(symbols.astype(np.uint16), bounds, np.ones(6, np.int64))
    detours = vocabulary.detour_bits(phrases, np.array([2.0, 3.0, 4.0, 1.0, 9.0, 1.0]))
    assert detours[2:].tolist() == [5, 6, 3, 5]
    assert min(detours[:2]) > 1000
