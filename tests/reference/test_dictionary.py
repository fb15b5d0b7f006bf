import dataclasses
from itertools import product

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

import lzdict
from lzdict.reference import build, steps
from lzdict.reference.bits import BitVector
from lzdict.reference.dictionary import FORMS, POINTERS
from lzdict.reference.first_idea import FirstIdea
from lzdict.reference.linear import LAYOUTS

PAPER = ["aba", "ababa", "abc", "abcb", "ba", "bacbacb", "bacbacba", "bca"]
ALL_BYTES = [bytes([value]) for value in range(256)] + [bytes(range(256))]

word_lists = st.one_of(
    st.lists(st.text("ab", max_size=30), max_size=25),
    st.lists(st.text("abc\0é語😀", max_size=9), max_size=20),
    st.lists(st.binary(max_size=9), max_size=12),
)


def letters(parse):
    return "".join(chr(ord("A") + phrase) for phrase in parse)


def barred(parses):
    return " ".join("|".join(parse) for parse in parses)


def near_misses(words):
    for word in words:
        other = b"a" if isinstance(word, bytes) else "a"
        yield from (word[:-1], word[1:], word + other, word + word[:1], word[:-1] + other, word[:0])


def test_running_example():
    r = build(reversed(PAPER))
    assert barred(r.first_parse) == "a|b|a ab|aba abc abcb ba bac|bacb bacba|c|ba bc|a"
    assert barred(r.reparse) == "aba aba|ba abc abcb ba bacba|c|b bacba|c|ba bc|a"
    assert r.phrases == ["a", "aba", "abc", "abcb", "b", "ba", "bacba", "bc", "c"]
    assert list(map(letters, r.parses)) == ["B", "BF", "C", "D", "F", "GIE", "GIF", "HA"]
    assert r.counts() == {
        "nodes_before": 12,
        "parsing_before": 15,
        "nodes_after": 12,
        "phrases_after": 9,
        "parsing_after": 14,
    }


@pytest.mark.parametrize(
    ("layout", "S", "L", "vectors"),
    [
        ("plain", "BBFCDFGIEGIFHA", [], {"B": "11011110010010"}),
        ("by-length", "BCDFBFHAGIEGIF", [0, 4, 8, 14, 14, 14], {}),
        ("drop-first", "FIEIFA", [], {"B": "11011110010010", "C": "11001010110100101"}),
        ("combined", "FAIEIF", [0, 0, 2, 6, 6, 6], {"C1": "1101010110111", "C2": "11011111101", "C3": "11111110011"}),
    ],
)
def test_running_example_linearized(layout, S, L, vectors):
    linear = build(PAPER, layout=layout).linear
    assert (letters(linear.S), linear.L) == (S, L)
    assert {name: str(vector) for name, vector in linear.vectors.items()} == vectors


def test_the_papers_query_parses_as_hfa_and_first_probes_d():
    seen = []
    assert build(PAPER, layout="plain").lookup("bcbaa", seen.append) == -1
    assert letters(step.phrase for step in seen if isinstance(step, steps.PhraseFound)) == "HFA"
    assert next(step for step in seen if isinstance(step, steps.Selected)).k == 4
    assert letters(next(step for step in seen if isinstance(step, steps.ParseRead)).parse) == "D"


def test_the_repair_follows_the_first_pass():
    r = build(["aab", "aac"])
    assert barred(r.first_parse) == "a|ab aa|c"
    assert barred(r.reparse) == "aa|b aa|c"
    assert (r.counts()["nodes_before"], r.counts()["nodes_after"]) == (4, 4)


def test_as_typed_order_changes_the_parse():
    assert barred(build(["ba", "ab", "ba"], order="as-typed").first_parse) == "b|a ab"


@pytest.mark.parametrize(("layout", "form"), list(product((*LAYOUTS, POINTERS), FORMS)))
@given(words=word_lists, bucket_size=st.sampled_from([1, 2, 4, 16]), order=st.sampled_from(["sorted", "as-typed"]))
@example(words=[], bucket_size=4, order="sorted")
@example(words=[""], bucket_size=4, order="sorted")
@example(words=["", "\0", "\0\0", "abcdefgh", "hgfedcba"], bucket_size=4, order="sorted")
@example(words=ALL_BYTES, bucket_size=16, order="sorted")
def test_behaves_as_a_set(layout, form, words, bucket_size, order):
    r, members = build(words, layout=layout, form=form, bucket_size=bucket_size, order=order), set(words)
    by_id = list(r)
    assert sorted(by_id) == sorted(members)
    assert [r.lookup(word) for word in by_id] == list(range(len(members)))
    for query in near_misses(words):
        assert (query in r) == (query in members)
    for outside in (-1, len(members)):
        with pytest.raises(IndexError):
            r.access(outside)


@pytest.mark.parametrize("layout", LAYOUTS)
@given(words=word_lists)
def test_ids_are_positions_in_the_layout(layout, words):
    r = build(words, layout=layout)
    longest_class = 6 if layout in ("by-length", "combined") else 0
    ordered = sorted(zip(r.parses, r.words, strict=True), key=lambda pair: (min(len(pair[0]), longest_class), pair[0]))
    assert list(r) == [word for _, word in ordered]


@given(word_lists)
def test_the_reparse_is_greedy_and_the_trie_is_pruned(words):
    r = build(words)
    known = {phrase for parse in r.first_parse for phrase in parse}
    for word, parse in zip(r.words, r.reparse, strict=True):
        for phrase in parse:
            assert word.startswith(phrase)
            assert word == phrase or word[: len(phrase) + 1] not in known
            word = word[len(phrase) :]
        assert not word
    assert r.phrases == sorted({phrase for parse in r.reparse for phrase in parse})
    assert r.counts()["nodes_after"] == len({p[:k] for p in r.phrases for k in range(1, len(p) + 1)})


@given(word_lists)
def test_no_walk_changes_path_more_than_log_of_the_leaves_times(words):
    paths = build(words).path_decomposed.paths
    depths = []
    for path in paths:
        depths.append(0 if path.parent is None else depths[path.parent[0]] + 1)
    assert 2 ** max(depths) <= len(paths)


@given(st.lists(st.integers(0, 4), max_size=12))
def test_rank_and_select_agree_with_counting(runs):
    vector = BitVector("B")
    for zeros in runs:
        vector.append_unary(zeros)
    text = str(vector)
    for position, bit in enumerate(text):
        assert vector.rank(int(bit), position) == text[: position + 1].count(bit)
        assert vector.select(int(bit), text[: position + 1].count(bit)) == position
    assert vector.select(1, len(runs) + 1) == len(text)


def test_first_idea_misses_the_papers_member():
    idea = FirstIdea(PAPER)
    assert (idea.lookup("aba"), idea.lookup("abc")) == (-1, 2)


@given(word_lists)
def test_first_idea_accesses_all_and_never_gives_a_wrong_id(words):
    words = sorted(set(words))
    idea = FirstIdea(words)
    assert [idea.access(index) for index in range(len(words))] == words
    for query in [*words, *near_misses(words)]:
        assert (found := idea.lookup(query)) == -1 or words[found] == query


def test_every_stage_emits_frozen_steps():
    seen = []
    build(PAPER, seen.append)
    assert [step.stage for step in seen if isinstance(step, steps.StageStarted)] == [
        *("first-pass", "repair", "reparse", "prune", "alphabet"),
        *("phrase-trie", "linearize", "front-coding", "path-decomposition"),
    ]
    assert all(isinstance(hash(step), int) and isinstance(step, steps.Step) for step in seen)
    with pytest.raises(dataclasses.FrozenInstanceError):
        seen[0].stage = "other"


@pytest.mark.parametrize(
    ("words", "options", "cause"),
    [
        ("aba", {}, "not as one str"),
        (None, {}, "NoneType"),
        (["a", b"b"], {}, "all str or all bytes"),
        (["a", None], {}, "Word 1 is NoneType"),
        (["\ud800"], {}, "lone surrogate"),
        (["a"], {"layout": "flat"}, "Choose one of: plain"),
        (["a"], {"bucket_size": 0}, "at least 1"),
    ],
)
def test_bad_input_names_its_cause(words, options, cause):
    with pytest.raises(lzdict.Error, match=cause):
        build(words, **options)


def test_a_query_of_the_other_type_is_refused():
    with pytest.raises(lzdict.Error, match="holds str, not bytes"):
        build(["a"]).lookup(b"a")
