import math
from collections import Counter
from dataclasses import FrozenInstanceError, fields
from functools import cache
from itertools import combinations, pairwise

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from lzdict.reference.rivals import RIVALS, steps
from lzdict.reference.rivals.base import plain_bits
from lzdict.reference.rivals.codes import hu_tucker, huffman
from lzdict.reference.steps import Step, ignore

PAPER = ["aba", "ababa", "abc", "abcb", "ba", "bacbacb", "bacbacba", "bca"]
VERBS = [stem + ending for stem in ("jump", "kick", "talk", "walk") for ending in ("", "ed", "ing", "s")]
WORD_LISTS = st.one_of(
    st.lists(st.text("ab", max_size=12), max_size=25),
    st.lists(st.text("ab\0é日😀", max_size=6), max_size=25),
    st.lists(st.binary(max_size=5), max_size=15),
)


def near_misses(words):
    return {miss for word in words for miss in (word[:-1], word[1:], word + word[-1:], word + words[0], word[::-1])}


def watch(name, words, **options):
    seen = []
    return RIVALS[name](words, seen.append, **options), seen


@pytest.mark.parametrize("name", RIVALS)
@given(words=WORD_LISTS, bucket_size=st.integers(1, 5))
@example(words=[], bucket_size=4)
@example(words=[""], bucket_size=4)
@example(words=["a" * 300, "a" * 301], bucket_size=4)
@example(words=[bytes([byte]) for byte in range(256)], bucket_size=4)
def test_a_rival_behaves_as_a_set(name, words, bucket_size):
    rival = RIVALS[name](words, bucket_size=bucket_size)
    members = [rival.access(i) for i in range(len(rival))]
    assert sorted(members) == sorted(set(words))
    assert name == "pdt" or members == sorted(members)
    for query in set(words) | near_misses(words) if words else {"", "a"}:
        assert rival.lookup(query) == (members.index(query) if query in members else -1)
    for outside in (-1, len(rival)):
        with pytest.raises(IndexError):
            rival.access(outside)
    assert min(rival.bit_costs().values()) >= 0


@pytest.mark.parametrize("name", RIVALS)
def test_steps_are_typed_and_frozen(name):
    rival, seen = watch(name, VERBS)
    rival.lookup("talked", seen.append)
    assert seen[-1].id == rival.lookup("talked")
    for step in seen:
        assert isinstance(step, Step)
        with pytest.raises(FrozenInstanceError):
            setattr(step, fields(step)[0].name, None)


def best_alphabetic_cost(weights):
    @cache
    def cost(low, high):
        splits = (cost(low, cut) + cost(cut, high) for cut in range(low + 1, high))
        return 0 if high - low == 1 else sum(weights[low:high]) + min(splits)

    return cost(0, len(weights))


@settings(max_examples=400)
@given(st.lists(st.integers(1, 4) | st.integers(1, 60), min_size=2, max_size=14))
def test_hu_tucker_is_the_shortest_code_that_keeps_order(weights):
    counts = {chr(97 + i): weight for i, weight in enumerate(weights)}
    codes = hu_tucker(counts, ignore).words
    for earlier, later in pairwise(codes[letter] for letter in sorted(counts)):
        assert earlier < later and not later.startswith(earlier)
    total = sum(counts[letter] * len(code) for letter, code in codes.items())
    assert total == best_alphabetic_cost(weights)
    assert total >= sum(counts[letter] * len(code) for letter, code in huffman(counts, ignore).words.items())


def test_front_coding_of_the_running_example():
    rival = RIVALS["fc"](PAPER)
    assert rival.entries == [(0, "aba"), (3, "ba"), (2, "c"), (3, "b"), (0, "ba"), (2, "cbacb"), (7, "a"), (1, "ca")]
    assert rival.bit_costs() == {"letters": 8 * (17 + 8), "shared lengths": 6 * 3, "bucket starts": 2 * 8}
    assert plain_bits(PAPER) == 8 * (35 + 8)


@given(WORD_LISTS)
def test_re_pair_takes_the_most_frequent_pair_until_none_repeats(words):
    rival, seen = watch("repair", words)
    uses = [len(step.places) for step in seen]
    assert uses == sorted(uses, reverse=True) and min(uses, default=2) >= 2
    left = Counter(pair for string in rival.grammar.strings for pair in pairwise(string))
    assert all(count == 1 or (count == 2 and a == b) for (a, b), count in left.items())


@given(WORD_LISTS)
def test_a_lookup_in_the_path_trie_changes_path_rarely(words):
    rival = RIVALS["pdt"](words)
    assert len(rival.paths) == len(set(words))
    for word in words:
        seen = []
        rival.lookup(word, seen.append)
        assert sum(step.branched for step in seen[:-1]) <= math.log2(len(rival))


def test_phrase_fc_learns_a_change_of_ending_as_one_token():
    rival, seen = watch("phrase-fc", VERBS)
    (token,) = rival.grammar.strings[VERBS.index("talking")]
    assert rival.grammar.expand([token]) == [steps.Drop(2), "i", "n", "g"]
    assert [step.base for step in seen[:6]] == [None, 0, 1, 2, 0, 4]
    assert sum(rival.bit_costs().values()) < sum(RIVALS["fc"](VERBS).bit_costs().values())


def counted_afresh(strings):
    places = {}
    for number, string in enumerate(strings):
        for index, pair in enumerate(pairwise(string)):
            found = places.setdefault(pair, [])
            if found[-1:] != [(number, index - 1)]:
                found.append((number, index))
    return places


@pytest.mark.parametrize("name", ["repair", "phrase-fc"])
@given(words=WORD_LISTS)
@example(words=["aaaaa", "baaaab", "abababa"])
def test_each_merge_is_what_counting_all_pairs_afresh_gives(name, words):
    rival, seen = watch(name, words)
    strings = [rival.grammar.expand(string) for string in rival.grammar.strings]
    for step in (step for step in seen if isinstance(step, steps.PairMerged)):
        places = counted_afresh(strings)
        assert list(step.places) == places[step.left, step.right]
        assert name == "phrase-fc" or (step.left, step.right) == max(places, key=lambda pair: len(places[pair]))
        for number, index in reversed(step.places):
            strings[number][index : index + 2] = [step.rule]
    assert strings == rival.grammar.strings


@given(st.lists(st.integers(1, 4), max_size=14))
def test_hu_tucker_joins_the_leftmost_of_the_lightest_pairs(weights):
    seen, row, leaves = [], list(range(len(weights))), len(weights)
    hu_tucker(dict(enumerate(weights)), seen.append)
    for step in (step for step in seen if isinstance(step, steps.NodesCombined)):
        free = [(i, j) for i, j in combinations(range(len(row)), 2) if min(row[i + 1 : j], default=leaves) >= leaves]
        i, j = min(free, key=lambda pair: weights[row[pair[0]]] + weights[row[pair[1]]])
        assert (step.left, step.right, step.weight) == (row[i], row[j], weights[row[i]] + weights[row[j]])
        weights, row = [*weights, step.weight], [*row[:i], step.node, *row[i + 1 : j], *row[j + 1 :]]
    assert len(row) <= 1
