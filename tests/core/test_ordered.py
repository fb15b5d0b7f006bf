"""The methods whose IDs are ranks in byte order."""

import random
from bisect import bisect_left

import pytest
from hypothesis import example, given

import lzdict
from lzdict.core.dictionary import SORTED_METHODS
from tests.methods.sets import byte_sets, near_misses, random_set, url_like


@pytest.mark.parametrize("method", SORTED_METHODS)
@given(strings=byte_sets)
@example(strings=url_like(1500))
@example(strings=random_set(b"ab\xff", 3000, 9))
def test_order_queries(method, strings):
    members, dictionary = sorted(set(strings)), lzdict.build(strings, method)
    assert list(dictionary) == members
    for query in [b"", b"\xff" * 30, *strings[:20], *near_misses(strings[:20])]:
        assert dictionary.bisect(query) == bisect_left(members, query)
        assert list(dictionary.prefix_range(query)) == [i for i, s in enumerate(members) if s.startswith(query)]
        assert dictionary.prefixes_of(query) == [s for s in members if query.startswith(s)]


def test_order_queries_on_text():
    dictionary = lzdict.build(["ż", "żó", "żółw", "żal", "zebra", "𝒳"], "phrase-fc")
    assert dictionary.prefixes_of("żółwie") == ["ż", "żó", "żółw"]
    assert dictionary.access_many(dictionary.prefix_range("żó")) == ["żó", "żółw"]
    assert dictionary.bisect("\ud800") == 5


@pytest.mark.parametrize(("count", "length"), [(1, 300_000), (100, 100), (3000, 300), (60_000, 3), (40_000, 40)])
def test_phrase_fc_hardly_grows_random_bytes(count, length):
    rng = random.Random(count)
    stats = lzdict.build([rng.randbytes(length) for _ in range(count)], "phrase-fc").stats()
    assert stats["bytes"] <= 1.1 * stats["input_bytes"] + 8192
