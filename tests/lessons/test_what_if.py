from lzdict import reference
from lzdict.lessons import what_if
from lzdict.scenes.examples import DEFAULT_WORDS
from lzdict.scenes.word_set import WordSet


def test_an_untouched_copy_differs_in_nothing():
    before = WordSet(("b", "ab", "a"))
    after = what_if.in_reading_order(before)
    assert after.words == ("a", "ab", "b")
    assert what_if.summary(before, after).startswith("Nothing is changed")
    assert what_if.figures(before) == what_if.figures(after)


def test_another_order_gives_the_reference_s_parses_for_that_order():
    for how in what_if.ORDERS:
        after = what_if.reordered(DEFAULT_WORDS, how)
        expected = reference.build(after.words, order="as-typed")
        assert sorted(after.words) == sorted(DEFAULT_WORDS.words)
        assert [row.after for row in what_if.compare(DEFAULT_WORDS, after)] == expected.reparse
        assert [row.after for row in what_if.compare(DEFAULT_WORDS, after, "first_parse")] == expected.first_parse


def test_a_changed_word_is_removed_and_added_and_can_recut_others():
    before, after = WordSet(("ab", "abab")), WordSet(("<x>", "abab"))
    assert what_if.compare(before, after, "first_parse") == [
        ("<x>", None, ["<", "x", ">"]),
        ("abab", ["ab", "ab"], ["a", "b", "ab"]),
        ("ab", ["a", "b"], None),
    ]
    html = what_if.parses_html(what_if.compare(before, after, "first_parse"))
    assert all(word in html for word in ("added", "removed", "cut anew", "&lt;"))
