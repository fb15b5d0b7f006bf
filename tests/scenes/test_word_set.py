import pytest

from lzdict.scenes.word_set import WordSet, as_word


def test_order_and_unit_decide_what_the_reference_gets():
    assert WordSet(("é", "a", "é")).strings == ["a", "é"]
    assert WordSet(("é", "a"), "as-typed", "bytes").strings == [b"\xc3\xa9", b"a"]


def test_bytes_that_are_not_text_stay_bytes():
    assert WordSet((as_word(b"\xff\0"),)).strings == [b"\xff\0"]


@pytest.mark.parametrize(("count", "length", "kept"), [(1000, 4, 200), (1000, 50, 40), (30, 100, 20)])
def test_a_sample_is_a_run_of_neighbours_that_fits(count, length, kept):
    words = tuple(str(number).zfill(length) for number in range(count))
    sample = WordSet(words).sample()
    start = words.index(sample.words[0])
    assert sample.fits and sample.words == words[start : start + kept]


def test_a_sample_of_one_long_word_is_its_start():
    sample = WordSet(("😀" * 5000,), unit="bytes").sample()
    assert sample.fits and sample.words == ("😀" * 500,)
