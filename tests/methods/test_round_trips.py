"""One suite for every method and layout in the registry."""

import random
from concurrent.futures import ThreadPoolExecutor

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lzdict
from tests.methods.sets import ALPHABETS, VARIANTS, byte_sets, checked_build, random_set, url_like

every_variant = pytest.mark.parametrize(("method", "layout"), VARIANTS)
every_method = pytest.mark.parametrize("method", lzdict.METHODS)

EDGE_SETS = {
    "empty set": [],
    "empty string": [b""],
    "one letter": [b"a"],
    "NUL": [b"", b"\0", b"\0\0", b"a\0", b"a"],
    "all bytes": [bytes([value]) for value in range(256)] + [bytes(range(256)), b""],
    "all bytes under one node": [b"x", *(b"x" + bytes([value]) for value in range(256))],
    "needs the repair": [b"aab", b"aac"],
    "chain of prefixes": [b"a" * length for length in range(600)],
    "long drops": [bytes([97 + i]) + b"z" * length for i, length in enumerate([126, 127, 254, 255, 256, 510, 511, 3])],
    "long shared parts": [b"q" * length + b"!" for length in (254, 255, 256, 509, 510, 511, 765)],
}


@every_variant
@settings(max_examples=40)
@given(strings=byte_sets)
def test_small_sets(method, layout, strings):
    checked_build(strings, method, layout)


@every_variant
@pytest.mark.parametrize("name", EDGE_SETS)
def test_edge_sets(method, layout, name):
    checked_build(EDGE_SETS[name], method, layout)


@every_variant
@pytest.mark.parametrize("letters", ALPHABETS, ids=len)
def test_random_sets(method, layout, letters):
    checked_build(random_set(letters, 6000, 30), method, layout)


@every_variant
def test_url_like_set(method, layout):
    stats = checked_build(url_like(8000), method, layout).stats()
    assert sum(stats["parts"].values()) == stats["bytes"] < stats["input_bytes"]
    assert min(stats["parts"].values()) >= 0


@every_method
@pytest.mark.parametrize("count", [15, 16, 17, 255, 256, 257, 272, 273, 513])
def test_counts_around_bucket_ends(method, count):
    checked_build([b"%d" % (7 * number) for number in range(count)], method)


@every_method
@settings(max_examples=25)
@given(strings=st.lists(st.text(max_size=8), max_size=30))
def test_text_comes_back_as_text(method, strings):
    dictionary = lzdict.build(strings, method)
    assert sorted(dictionary) == sorted(set(strings))
    assert dictionary.access_many(dictionary.lookup_many(strings)) == strings
    assert [dictionary.access(dictionary.lookup(s)) for s in strings] == strings


@every_method
@pytest.mark.parametrize("shape", ["one long string", "one long run", "long common prefix"])
def test_shapes_that_would_make_a_method_quadratic(method, shape):
    noise = random.Random(2).randbytes(1 << 20)
    strings = {
        "one long string": [noise, b"short"],
        "one long run": [b"a" * len(noise)],
        "long common prefix": [noise[:3000] + b"%d" % number for number in range(1500)],
    }[shape]
    checked_build(strings, method, probed=3)


@every_method
def test_large_batches_and_many_threads_agree(method):
    strings = sorted(set(url_like(2000) + random_set(b"abc", 60_000, 14)))
    dictionary = lzdict.build(strings, method)
    ids = dictionary.lookup_many(strings, threads=1)
    assert dictionary.lookup_many(strings, threads=3).tolist() == ids.tolist()
    assert dictionary.access_many(ids, threads=3) == strings

    def round_trips(first):
        mine = strings[first::16]
        singly = [dictionary.access(dictionary.lookup(s)) for s in mine]
        return singly == mine == dictionary.access_many(dictionary.lookup_many(mine))

    with ThreadPoolExecutor(6) as pool:
        assert all(pool.map(round_trips, range(6)))
