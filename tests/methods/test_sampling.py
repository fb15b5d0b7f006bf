"""Input so large that the phrases are learned on a sample of it, and most of it is parsed unseen."""

import numpy as np
import pytest

import lzdict
from lzdict.methods.phrase_fc import encoder
from lzdict.succinct import vocabulary
from tests.methods.sets import assert_is_set, url_like


@pytest.fixture
def scales(monkeypatch):
    """How many times larger the data was than each sample."""
    seen, learn = [], vocabulary.learn

    def watched(*arguments):
        phrases, scale = learn(*arguments)
        seen.append(scale)
        return phrases, scale

    monkeypatch.setattr(vocabulary, "learn", watched)
    return seen


def test_phrase_fc_on_more_than_its_sample(scales):
    random = np.random.default_rng(0)
    words = [word[12:] for word in url_like(3000) if 20 < len(word) < 70]
    rows = random.integers(len(words), size=(encoder.POLICY.sample_symbols // 250, 16))
    rare = [bytes([value]) * 3 + b"!" for value in range(256)]  # most of these letters are not in the sample
    strings = [*(b"/".join(words[word] for word in row) for row in rows.tolist()), *rare]
    dictionary = lzdict.build(strings, "phrase-fc")
    assert scales[0] > 1.3
    assert_is_set(dictionary, strings)
    assert dictionary.stats()["ratio"] < 0.2
