"""The compiled LZT methods and the reference give the same parses, IDs and bit vectors."""

import numpy as np
import pytest
from hypothesis import example, given

import lzdict
from lzdict.inside.compiled.phrases import notable_phrases, phrases_of
from lzdict.methods.lzt import lz78, phrase_trie
from lzdict.methods.registry import LAYOUTS
from lzdict.paper.synth import synthetic_set
from lzdict.succinct import bitvector
from tests.methods.sets import PAPER, byte_sets, random_set, url_like


def stored_vectors(dictionary):
    """Every B and C in the buffer, in order, without their closing 1."""
    trie = dictionary.tries.phrase_trie
    for index in range(dictionary.raw.field(trie, phrase_trie.CLASS_COUNT)):
        rows = dictionary.raw.child(trie, phrase_trie._CLASSES + index)
        for vector in (phrase_trie._B, phrase_trie._C):
            if dictionary.raw.field(rows, vector):
                bits = dictionary.raw.child(rows, vector)
                words = dictionary._body[dictionary.raw.child(bits, bitvector.WORDS) - dictionary.raw.root :]
                length = dictionary.raw.field(bits, bitvector.LENGTH) - 1
                if length:
                    yield "".join(map(str, np.unpackbits(words, count=length, bitorder="little")))


@pytest.mark.parametrize("layout", LAYOUTS)
@given(strings=byte_sets)
@example(strings=url_like(150))
@example(strings=[b"x" * 700 + b"%d" % number for number in range(400)])
def test_lzt_fc_is_the_reference(layout, strings):
    reference, compiled = lzdict.reference.build(strings, layout=layout), lzdict.build(strings, "lzt-fc", layout)
    assert list(compiled) == list(reference)
    assert [phrases_of(compiled, s) for s in reference.words] == reference.reparse
    assert reference.counts().items() <= compiled.stats().items()
    assert list(stored_vectors(compiled)) == [vector.bits.to01() for vector in reference.linear.vectors.values()]


@given(strings=byte_sets)
def test_lzt_pd_has_the_same_parses(strings):
    reference, compiled = lzdict.reference.build(strings), lzdict.build(strings, "lzt-pd")
    assert [phrases_of(compiled, s) for s in reference.words] == reference.reparse
    assert reference.counts().items() <= compiled.stats().items()


def test_running_example():
    dictionary = lzdict.build(PAPER)
    assert phrases_of(dictionary, "bacbacb") == [b"bacba", b"c", b"b"]
    assert phrases_of(dictionary, "bcbaa") is None
    assert list(stored_vectors(dictionary)) == ["11011110010010", "11001010110100101"]
    assert dictionary.stats()["phrases_per_string"] == {"1": 4, "2": 2, "3": 2}
    assert notable_phrases(dictionary, 1) == {"most_used": [(b"ba", 3)], "longest": [(b"bacba", 2)]}


def test_pieces_and_a_table_that_fills_up_change_nothing(monkeypatch):
    strings = random_set(b"abcd", 3000, 20)
    whole = lzdict.build(strings)
    monkeypatch.setattr(lz78, "CHUNK_BYTES", 640)
    assert lzdict.build(strings)._body.tobytes() == whole._body.tobytes()
    monkeypatch.setattr(lz78, "_slots_for", lambda strings: 512)
    assert lzdict.build(strings)._body.tobytes() == whole._body.tobytes()


def test_synthetic_set_follows_the_appendix():
    strings = list(synthetic_set(scale=960 / 5_437_152, seed=3))
    alphas = [alpha for s in strings for alpha in (s[:16], s[22:])]
    betas = [s[16:22] for s in strings]
    assert len(strings) == 960
    assert {alphas.count(alpha) for alpha in alphas} == {32}
    assert {betas.count(beta) for beta in betas} == {6}
    assert all(alpha.isalpha() and len(alpha) == 16 for alpha in alphas)
    assert all(list(beta) == sorted(set(beta)) and beta[0] >= "!" and beta[-1] <= "@" for beta in betas)
    assert strings == list(synthetic_set(960 / 5_437_152, 3)) != list(synthetic_set(960 / 5_437_152, 4))
