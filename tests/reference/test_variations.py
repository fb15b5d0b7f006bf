"""What is not from the paper: other first passes, and removing rare phrases."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

import lzdict
from lzdict import reference
from lzdict.reference import steps
from lzdict.reference.dictionary import FORMS

PAPER = ["aba", "ababa", "abc", "abcb", "ba", "bacbacb", "bacbacba", "bca"]
some_words = st.lists(st.text("abc", max_size=9), max_size=12)


def greedy(word, known):
    """Cut a word into the longest beginnings of known phrases, or single letters."""
    parse = []
    while word:
        size = max([1, *(size for size in range(len(word) + 1) if any(k.startswith(word[:size]) for k in known))])
        parse.append(word[:size])
        word = word[size:]
    return parse


def test_double_joins_two_matches():
    assert reference.build(["abababababab"], first_pass="double").first_parse == [["a", "b", "ab", "abab", "abab"]]


@given(words=some_words)
def test_min_uses_2_removes_what_one_phrase_alone_passes_and_reparses(words):
    paper = reference.build(words)
    used = [phrase for parse in paper.reparse for phrase in parse]
    nodes = {phrase[:size] for phrase in used for size in range(1, len(phrase) + 1)}
    kept = [node for node in nodes if sum(phrase.startswith(node) for phrase in used) >= 2]
    assert reference.build(words, min_uses=2).reparse == [greedy(word, kept) for word in paper.words]


@given(words=some_words, phrases=st.lists(st.text("abd", max_size=4)), min_uses=st.sampled_from([1, 3, "auto"]))
def test_any_first_pass_gives_a_right_dictionary(words, phrases, min_uses):
    for form in FORMS:
        built = reference.build(words, first_pass=lambda words: iter(phrases), min_uses=min_uses, form=form)
        assert sorted(built) == sorted(set(words))
        assert [s in built for s in [*words, *phrases]] == [s in words for s in [*words, *phrases]]
        assert built.min_uses > 1 or built.reparse == [greedy(word, phrases) for word in built.words]


def test_auto_reports_what_it_tried_and_calls_a_first_pass_once():
    calls, seen = [], []
    built = reference.build(PAPER, seen.append, min_uses="auto", first_pass=lambda words: calls.append(words) or words)
    tried = {step.min_uses: step.bits for step in seen if isinstance(step, steps.SizeTried)}
    assert calls == [PAPER]
    assert built.size_in_bits == tried[built.min_uses] == min(tried.values()) < tried[1]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"min_uses": 0}, "at least 1"),
        ({"first_pass": "lzw"}, "Choose one of: lz78, double"),
        ({"first_pass": ["ab"]}, "Choose one of: lz78, double"),
        ({"first_pass": lambda words: None}, "must return or yield phrases.*NoneType"),
        ({"first_pass": lambda words: "ab"}, "must return or yield phrases.*str"),
        ({"first_pass": lambda words: [b"ab"]}, "type bytes. Give str"),
        ({"first_pass": lambda words: [["a", "b"]]}, "type list. Give str"),
    ],
)
def test_errors_name_the_cause(options, message):
    with pytest.raises(lzdict.Error, match=message):
        reference.build(PAPER, **options)


def test_the_arrays_and_the_size_are_public():
    plain, dropped = (reference.build(PAPER, layout=layout) for layout in ("plain", "drop-first"))
    assert (plain.B.to01(), plain.C.to01(), dropped.C.to01()) == ("11011110010010", "", "11001010110100101")
    assert "".join(plain.phrases[phrase] for phrase in plain.S) == "".join(plain)
    assert dropped.bit_costs()["phrase trie"] == 4 * len(dropped.S) + len(dropped.B) + len(dropped.C)
    assert (
        len({reference.build(PAPER, **more).size_in_bits for more in ({}, {"bucket_size": 2}, {"form": FORMS[2]})}) == 3
    )
