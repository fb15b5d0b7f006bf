import base64
import zlib
from urllib.parse import parse_qsl, urlsplit

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lzdict
from lzdict.lessons import links
from lzdict.scenes.examples import DEFAULT_WORDS
from lzdict.scenes.word_set import MAX_WORDS, WordSet, as_word

wordsets = st.builds(
    WordSet,
    st.lists(st.text(max_size=8) | st.binary(max_size=8).map(as_word), max_size=8).map(tuple),
    st.sampled_from(["sorted", "as-typed"]),
    st.sampled_from(["characters", "bytes"]),
)


def query_of(url):
    return dict(parse_qsl(urlsplit(url).query, keep_blank_values=True))


@given(wordsets, st.integers(0, 5000), st.text())
def test_a_link_restores_words_options_and_step(wordset, step, string):
    query = query_of(links.link("queries", wordset, step, q=string))
    assert (links.read_words(query), links.read_step(query) or 0, query["q"]) == (wordset, step, string)


def test_an_example_has_a_readable_link():
    assert links.link("bits", DEFAULT_WORDS, 4, layout="combined") == "bits?example=paper&layout=combined&step=5"


@settings(max_examples=400)
@given(wordsets, st.data())
def test_a_mutated_link_gives_the_same_words_or_a_clean_error(wordset, data):
    query = links.link_query(wordset, step=12)
    name = data.draw(st.sampled_from(sorted(query)))
    start = data.draw(st.integers(0, len(query[name])))
    stop = data.draw(st.integers(start, len(query[name])))
    query[name] = query[name][:start] + data.draw(st.text("Aa0-_=%é²", max_size=3) | st.text()) + query[name][stop:]
    try:
        assert links.read_words(query).words == wordset.words
        assert links.read_step(query) >= 0
    except lzdict.Error as error:
        assert "link" in str(error)


@pytest.mark.parametrize(
    "content",
    [b"7", b'"aba"', b"[1]", b"[[]]", b'["\\ud800"]', b"[" * 20_000, b'["' + b"a" * 10**7 + b'"]'],
    ids=["number", "string", "numbers", "nested", "surrogate", "deep", "huge"],
)
def test_a_link_with_other_content_is_refused(content):
    with pytest.raises(lzdict.Error, match="damaged"):
        links.read_words({"words": base64.urlsafe_b64encode(zlib.compress(content)).decode()})


def test_a_link_to_too_many_words_is_refused():
    with pytest.raises(lzdict.Error, match="more than 200 words"):
        links.read_words(links.link_query(WordSet(tuple(map(str, range(MAX_WORDS + 1))))))
