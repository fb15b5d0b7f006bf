import pytest

from lzdict import reference
from lzdict.lessons import links, what_if
from lzdict.lessons.pages.blocks import Link, Stage, Text
from lzdict.lessons.pages.catalogue import view_of
from lzdict.lessons.pages.visit import Visit
from lzdict.lessons.pages.what_if_method import VARIANTS
from lzdict.lessons.what_if import Case
from lzdict.lessons.what_if_scene import TRIES, what_if_scene
from lzdict.scenes.examples import DEFAULT_WORDS, EXAMPLES
from lzdict.scenes.word_set import WordSet


def test_an_untouched_copy_differs_in_nothing():
    before = WordSet(("b", "ab", "a"))
    after = what_if.in_reading_order(before)
    assert after.words == ("a", "ab", "b")
    assert what_if.summary(Case(before), Case(after)).startswith("Nothing is changed")
    assert what_if.figures(Case(before)) == what_if.figures(Case(after))


def test_another_order_gives_the_reference_s_parses_for_that_order():
    for how in what_if.ORDERS:
        after = what_if.reordered(DEFAULT_WORDS, how)
        expected = reference.build(after.words, order="as-typed")
        assert sorted(after.words) == sorted(DEFAULT_WORDS.words)
        assert [row.after for row in what_if.compare(Case(DEFAULT_WORDS), Case(after))] == expected.reparse
        assert [
            row.after for row in what_if.compare(Case(DEFAULT_WORDS), Case(after), "first_parse")
        ] == expected.first_parse


def test_a_changed_word_is_removed_and_added_and_can_recut_others():
    before, after = WordSet(("ab", "abab")), WordSet(("<x>", "abab"))
    assert what_if.compare(Case(before), Case(after), "first_parse") == [
        ("<x>", None, ["<", "x", ">"]),
        ("abab", ["ab", "ab"], ["a", "b", "ab"]),
        ("ab", ["a", "b"], None),
    ]
    html = what_if.parses_html(what_if.compare(Case(before), Case(after), "first_parse"))
    assert all(word in html for word in ("added", "removed", "cut anew", "&lt;"))


def marked(scene, look):
    return sorted(shape.note.split()[0] for shape in scene.shapes if shape.kind == "disc" and shape.look == look)


@pytest.mark.parametrize("how", what_if.ORDERS)
def test_both_tries_mark_the_nodes_that_the_other_lacks(how):
    after = what_if.reordered(DEFAULT_WORDS, how)
    old, new = (
        {f"“{phrase[:stop]}”" for phrase in result.phrases for stop in range(1, len(phrase) + 1)}
        for result in (reference.build(words.words, order=words.order) for words in (DEFAULT_WORDS, after))
    )
    scene = what_if_scene(Case(DEFAULT_WORDS), Case(after))
    assert (marked(scene, "bad"), marked(scene, "good")) == (sorted(old - new), sorted(new - old))
    assert len(scene.steps) == 1 + sum(row.recut for row in what_if.compare(Case(DEFAULT_WORDS), Case(after)))


def page(words, query):
    visit = Visit(words, query)
    return visit, list(view_of("what_if", visit).walk())


@pytest.mark.parametrize("trie", TRIES)
def test_words_that_a_box_cannot_hold_survive_a_new_order_and_its_link(trie):
    words = WordSet(("", "a\nb", "\udcff", "ab"))
    (reverse,) = [block for block in page(words, {})[1] if isinstance(block, Link) and block.label == "Reversed"]
    visit, _ = page(words, {"trie": trie, **reverse.query})
    assert links.read_words({"words": visit.values()["new-words"]}).words == ("\udcff", "ab", "a\nb", "")
    assert page(words, visit.values())[0].values() == visit.values()


def test_refused_text_stays_in_the_box_beside_the_last_comparison():
    visit, blocks = page(DEFAULT_WORDS, {"new-example": "dna", "new": "a" * 2001})
    assert "Remove some to compare" in visit.problems[0]
    assert [block.value for block in blocks if isinstance(block, Text)] == ["a" * 2001]
    assert visit.values()["new-example"] == "dna"


def stage_of(words, query):
    visit, blocks = page(words, {"change": "method", **query})
    assert not visit.problems
    return next(block.scene for block in blocks if isinstance(block, Stage))


def test_the_example_shows_what_removing_rare_phrases_gains_and_loses():
    words = WordSet(EXAMPLES["rare"].words)
    old, new = (reference.build(words.words, min_uses=uses) for uses in (1, 2))
    phrases, parses = (new.bit_costs()[part] - old.bit_costs()[part] for part in ("LZ-trie", "phrase trie"))
    scene = stage_of(words, {})
    assert f"The phrases take {-phrases} bits less, and the parses {parses} bits more." in scene.steps[0].sentence
    assert new.size_in_bits < 0.8 * old.size_in_bits
    assert len(marked(scene, "bad")) == old.counts()["nodes_after"] - new.counts()["nodes_after"] > 0
    assert len(scene.steps) - 1 == sum(before != after for before, after in zip(old.reparse, new.reparse, strict=True))


@pytest.mark.parametrize("after", VARIANTS)
def test_every_setting_is_compared_as_the_reference_builds_it(after):
    for words in (WordSet(("", "abab", "<b>ab", "babab")), WordSet(())):
        old, new = (reference.build(words.words, **VARIANTS[name]._asdict()) for name in ("double-3", after))
        for trie in TRIES:
            sentence = stage_of(words, {"before": "double-3", "after": after, "trie": trie}).steps[0].sentence
            assert after == "double-3" or (
                f" {old.size_in_bits}" in sentence and f" {new.size_in_bits} bits" in sentence
            )
