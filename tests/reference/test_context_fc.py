"""The readable context-fc and its scene. The tests of all rivals hold it to a set."""

from hypothesis import given
from hypothesis import strategies as st

from lzdict.reference.rivals import RIVALS
from lzdict.reference.rivals.context_fc import ESCAPE, INSIDE, START, TableCoded, TableEarned, TableRead
from lzdict.reference.rivals.steps import StringEncoded
from lzdict.scenes.rivals import rival_scene
from lzdict.scenes.rivals.contexts import ContextScene
from lzdict.scenes.word_set import WordSet

VERBS = ContextScene.showcase
inflected = st.lists(st.tuples(st.text("abc", min_size=2, max_size=3), st.integers(2, 4)), min_size=8, max_size=30).map(
    lambda stems: [stem + ending for stem, forms in stems for ending in ("", "ed", "ing", "s")[:forms]]
)


def built(words, **options):
    seen = []
    return RIVALS["context-fc"](words, seen.append, **options), seen


def test_a_certain_ending_takes_no_bits():
    rival, seen = built(VERBS)
    codes = {rival.words[step.word]: step.codes for step in seen if isinstance(step, StringEncoded)}
    assert codes["talking"] == codes["talks"] == ("",)
    assert sum(rival.bit_costs().values()) < sum(RIVALS["phrase-fc"](VERBS).bit_costs().values())


def test_a_rare_follower_takes_the_escape():
    stems = [first + second for first in "bcdfghjk" for second in "aeiou"]
    words = sorted([stem + ending for stem in stems for ending in ("", "1", "2", "3", "4", "5", "6", "7")] + ["ba3x"])
    rival, _ = built(words, bucket_size=16)
    read = []
    assert rival.access(words.index("ba3x"), read.append) == "ba3x"
    assert ESCAPE in [step.symbol for step in read if isinstance(step, TableRead)]
    scene = rival_scene("context-fc", WordSet(tuple(words)), words.index("ba3x"), 16)
    assert any("the escape" in detail.sentence for step in scene.steps for detail in step.details)


@given(words=inflected, bucket_size=st.sampled_from([2, 4, 16]))
def test_tables_are_earned_and_an_access_reads_what_was_written(words, bucket_size):
    rival, seen = built(words, bucket_size=bucket_size)
    earned = [step for step in seen if isinstance(step, TableEarned)]
    assert all(step.saves > step.costs for step in earned)
    tables = {step.table for step in seen if isinstance(step, TableCoded)}
    assert tables - {START, INSIDE} == {step.token for step in earned}
    for written in (step for step in seen if isinstance(step, StringEncoded)):
        read = []
        assert rival.access(written.word, read.append) == rival.words[written.word]
        assert tuple(s.code for s in read if isinstance(s, TableRead) and s.word == written.word) == written.codes


def test_the_scene_tells_of_own_tables_and_of_reading_no_bits():
    scene = rival_scene("context-fc", WordSet(VERBS), sorted(VERBS).index("talks"))
    assert "not from the paper" in scene.title
    assert any("A table of its own saves" in step.sentence for step in scene.steps)
    assert any("No bit is read" in detail.sentence for step in scene.steps for detail in step.details)
