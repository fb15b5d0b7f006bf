"""What context-fc adds to the suite of all methods: contexts, packed letters, long repeats, sampling and layouts."""

import random
from bisect import bisect_left
from dataclasses import replace
from math import log2

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lzdict
from lzdict.core.inputs import as_string_set
from lzdict.methods.context_fc import edits, encoder, model, phrases
from lzdict.succinct import parallel, repeats, vocabulary
from tests.methods.sets import byte_sets, checked_build, digests, inflected, near_misses, random_set, url_like


def checked(strings):
    """Build, hold the dictionary to a sorted list, and return its statistics."""
    dictionary, members = checked_build(strings, "context-fc"), sorted(set(strings))
    assert list(dictionary) == members
    queries = [b"", b"\xff" * 30, *near_misses(strings[:100])]
    assert [dictionary.bisect(query) for query in queries] == [bisect_left(members, query) for query in queries]
    return dictionary.stats()


def phrase_fc_bytes(strings):
    return lzdict.build(strings, "phrase-fc").nbytes


def use_small_samples(monkeypatch):
    monkeypatch.setattr(phrases, "_POLICY", replace(phrases._POLICY, sample_symbols=5000))
    monkeypatch.setattr(model, "_SAMPLE_TOKENS", 4000)
    monkeypatch.setattr(model, "_SLICE_TOKENS", 100)
    monkeypatch.setattr(model, "_CHUNK_TOKENS", 999)
    monkeypatch.setattr(repeats, "_CHUNK_SYMBOLS", 7777)
    monkeypatch.setattr(vocabulary, "_CHUNK_SYMBOLS", 7777)


def test_endings_that_follow_each_other_cost_little():
    strings = inflected(4000)
    stats = checked(strings)
    assert stats["bytes"] < 0.7 * phrase_fc_bytes(strings)
    assert stats["steps"] < 1.7 * stats["tokens"]  # without shortcuts, each token takes two


@pytest.mark.parametrize(("letters", "length"), [(b"01", 70), (b"ACGT", 30), (bytes(range(64)), 40), (range(256), 40)])
def test_evenly_spread_letters_come_close_to_their_information(letters, length):
    rng, count = random.Random(0), 5000
    stats = checked([bytes(rng.choices(letters, k=length)) for _ in range(count)])
    assert stats["packed_letters"] == len(letters)
    assert 8 * stats["bytes"] / count < 1.15 * (length * log2(len(letters)) - log2(count) + 1.44)


def test_separators_stay_out_of_the_packing():
    strings = [digest.replace(b"-", b"--") for digest in digests(3000, 24)]
    assert checked(strings)["packed_letters"] == 16


def test_evenly_spread_letters_that_repeat_are_not_packed():
    rng, parts = random.Random(0), digests(200, 40)
    stats = checked([b"".join(rng.choices(parts, k=3)) for _ in range(4000)])
    assert stats["packed_letters"] == 0
    assert stats["ratio"] < 0.15


def test_long_repeats_are_found_beyond_the_sample(monkeypatch):
    use_small_samples(monkeypatch)
    rng = random.Random(0)
    middles = [bytes(rng.choices(range(97, 123), k=24)) for _ in range(1000)]
    stats = checked([b"%d%s%d" % (number, rng.choice(middles), rng.randrange(1000)) for number in range(12_000)])
    assert stats["ratio"] < 0.25


@pytest.mark.parametrize(
    "strings", [url_like(4000), inflected(2000), digests(9000), random_set(range(256), 3000, 20)], ids=len
)
def test_a_sampled_build_is_right_and_the_same_on_any_number_of_cores(monkeypatch, strings):
    use_small_samples(monkeypatch)
    checked(strings)
    bodies = set()
    for cores in (1, 3):
        monkeypatch.setattr(parallel, "cores", lambda cores=cores: cores)
        bodies.add(lzdict.build(strings, "context-fc").raw.body.tobytes())
    assert len(bodies) == 1


@settings(max_examples=60)
@given(strings=byte_sets, shifts=st.tuples(st.integers(1, 3), st.integers(1, 3)), packing=st.sampled_from([2, 4, 256]))
def test_any_layout_and_packing_gives_the_same_set(strings, shifts, packing):
    letters = np.roll(np.arange(256, dtype="u1"), -97)[:packing]
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(encoder, "_best_layout", lambda *_: edits.Layout(*shifts))
        patch.setattr(encoder, "encode", lambda found, progress: encoder._encode_with(found, letters, progress))
        assert checked(strings)["packed_letters"] == packing


def test_full_tables_and_a_full_pool_only_cost_room(monkeypatch):
    strings = url_like(3000) + inflected(2000)
    free = checked(strings)
    monkeypatch.setattr(model, "_ROUNDS", 0)
    monkeypatch.setattr(phrases, "POOL_BITS", 0)
    assert checked(strings)["bytes"] > free["bytes"]


def test_the_price_of_time_trades_size_for_short_chains(monkeypatch):
    strings = as_string_set(inflected(3000))
    usual = lzdict.build(strings, "context-fc").stats()
    monkeypatch.setattr(encoder, "PRICE_OF_TIME", 1.0)
    hasty = lzdict.build(strings, "context-fc").stats()
    assert hasty["bucket"] < usual["bucket"]
    assert hasty["bytes"] > usual["bytes"]


@pytest.mark.parametrize(("count", "length"), [(1, 300_000), (2, 100_000), (100, 100), (3000, 300), (60_000, 3)])
def test_random_bytes_hardly_grow(count, length):
    rng = random.Random(count)
    stats = lzdict.build([rng.randbytes(length) for _ in range(count)], "context-fc").stats()
    assert stats["bytes"] <= 1.05 * stats["input_bytes"] + 1024
