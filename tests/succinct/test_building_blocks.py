"""Each building block against a naive version."""

import random
from functools import cache
from itertools import accumulate

import numba
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lzdict.succinct import bitvector, elias_fano, hu_tucker, huffman, packed, parentheses, sorting, vocabulary
from lzdict.succinct.memory import address
from lzdict.succinct.pairs import BREAK, merge_pairs
from tests.methods.sets import ALPHABETS, random_set, url_like


@cache
def callable_from_python(routine):
    return numba.njit(lambda at, argument: routine(at, argument))


def answers(routine, block, arguments):
    buffer = block.to_buffer()
    return [callable_from_python(routine)(address(buffer), int(argument)) for argument in arguments]


@given(values=st.lists(st.integers(0, 2**57 - 1), max_size=70))
def test_packed(values):
    assert answers(packed.get, packed.pack(np.array(values, np.int64)), range(len(values))) == values


@pytest.mark.parametrize("density", [0, 0.002, 0.1, 0.5, 0.998, 1])
@pytest.mark.parametrize("length", [1, 64, 512, 40_001])
def test_rank_and_select(density, length):
    bits = np.random.default_rng(length).random(length) < density
    ones, zeros = np.flatnonzero(bits), np.flatnonzero(~bits)
    vector = bitvector.bit_vector(bitvector.words_with(ones, length), length, zeros=True)
    assert answers(bitvector.rank1, vector, range(length + 1)) == [0, *np.cumsum(bits)]
    assert answers(bitvector.select1, vector, range(len(ones))) == ones.tolist()
    assert answers(bitvector.select0, vector, range(len(zeros))) == zeros.tolist()


@given(gaps=st.lists(st.sampled_from([0, 1, 5, 10**6]), min_size=2, max_size=300))
def test_elias_fano(gaps):
    values = list(accumulate(gaps))
    spans = answers(elias_fano.span, elias_fano.encode(np.array(values)), range(len(values) - 1))
    assert [start for start, _ in spans] == values[:-1]
    assert [end for _, end in spans] == values[1:]


@pytest.mark.parametrize("eagerness", [0.3, 0.5, 0.7, 1])
@pytest.mark.parametrize("pairs", [1, 256, 9000])
def test_parentheses(eagerness, pairs):
    rng, opens, waiting, match = random.Random(pairs), [], [], {}
    for position in range(2 * pairs):
        if len(opens) < pairs and (not waiting or rng.random() < eagerness):
            opens.append(position)
            waiting.append(position)
        else:
            match[waiting.pop()] = position
    tree = parentheses.index(bitvector.words_with(np.array(opens), 2 * pairs), 2 * pairs)
    assert answers(parentheses.first_unmatched_close, tree, [at + 1 for at in match]) == list(match.values())
    assert answers(parentheses.find_open, tree, match.values()) == list(match)


@given(counts=st.lists(st.integers(1, 12), min_size=2, max_size=14))
def test_hu_tucker_is_the_best_order_preserving_code(counts):
    @cache
    def best(low, high):
        splits = (best(low, cut) + best(cut, high) for cut in range(low + 1, high))
        return sum(counts[low:high]) + min(splits) if high - low > 1 else 0

    lengths = hu_tucker.code_lengths(counts)
    assert np.dot(lengths, counts) == best(0, len(counts))
    starts = list(accumulate((2.0**-length for length in lengths), initial=0))
    assert starts[-1] == 1
    assert all(start % 2.0**-length == 0 for start, length in zip(starts, lengths, strict=False))


@pytest.mark.parametrize(
    "counts", [[1], [1] * 70_000, [2**i for i in range(40, -1, -1)], 10**7 // np.arange(1, 90_000)]
)
def test_huffman_is_prefix_free_and_near_the_entropy(counts):
    counts = np.array(counts)
    code = huffman.make_code(counts)
    unused = huffman.LONGEST_CODE - code.lengths
    assert unused.min() >= 0
    assert ((code.codes[:-1] + 1) << unused[:-1] <= code.codes[1:] << unused[1:]).all()
    shares = counts / counts.sum()
    assert shares @ code.lengths <= max(-shares @ np.log2(shares) + 0.1, 1)


@pytest.mark.parametrize("strings", [*(random_set(letters, 90_000, 18) for letters in ALPHABETS), url_like(5000), []])
def test_sorting(strings):
    for attempt in (strings, sorted(strings), sorted(set(strings))):
        bounds = np.cumsum([0, *map(len, attempt)])
        data, offsets = sorting.sorted_distinct(np.frombuffer(b"".join(attempt), np.uint8), bounds[:-1], bounds[1:], 0)
        expected = sorted(set(strings))
        assert data.tobytes() == b"".join(expected)
        assert np.diff(offsets).tolist() == list(map(len, expected))


@given(items=st.lists(st.lists(st.integers(0, 2), max_size=40), max_size=20))
def test_merged_pairs_expand_to_the_input(items):
    flat = [symbol for item in items for symbol in (*item, BREAK)]
    grammar = merge_pairs(np.array(flat, np.int32), 3, lambda g, left, right, count: count - 1.0, 2, 999, lambda *_: 0)

    def expand(symbol):
        return [symbol] if symbol < 3 else expand(grammar.left[symbol - 3]) + expand(grammar.right[symbol - 3])

    assert [letter for symbol in grammar.sequence for letter in expand(symbol)] == flat
    assert grammar.counts.tolist() == [list(grammar.sequence).count(symbol) for symbol in range(len(grammar.counts))]


def test_pool_shares_prefixes_and_suffixes():
    strings = [b"ing", b"", b"walking", b"walk", b"ing", b"ed"]
    pool, starts = vocabulary.pooled(strings)
    assert [pool[start : start + len(s)].tobytes() for start, s in zip(starts, strings, strict=True)] == strings
    assert len(pool) == len(b"walkinged")
