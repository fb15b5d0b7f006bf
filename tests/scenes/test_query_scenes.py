from itertools import pairwise, product

import pytest

from lzdict.reference import details, steps
from lzdict.reference.dictionary import FORMS, POINTERS
from lzdict.reference.linear import LAYOUTS
from lzdict.scenes.examples import DEFAULT_WORDS, EXAMPLES
from lzdict.scenes.recording import record
from lzdict.scenes.stages import scene_for
from lzdict.scenes.word_set import WordSet
from tests.scenes.checks import check_steps

AWKWARD = WordSet(("<img src=x>", 'a"b\\', " ", "", "naïve", "שלום", "a" * 70, "\udcff\0"))


def query(words=DEFAULT_WORDS, **options):
    return scene_for("queries", words, **options)


def step_at(scene, kind):
    return scene.steps[scene.find(lambda event: isinstance(event, kind))]


@pytest.mark.parametrize(("layout", "form"), list(product((*LAYOUTS, POINTERS), FORMS)))
@pytest.mark.parametrize("words", [DEFAULT_WORDS, AWKWARD])
def test_every_step_of_the_reference_is_shown_or_unfolds(words, layout, form):
    result = record(words, layout, form).result
    for number in (0, 3, 5):
        events = []
        result.access(number, events.append)
        scene = query(words, op="access", id=number, layout=layout, form=form)
        check_steps(scene)
        assert {step.event for step in scene.unfolded().steps[1:]} == set(events)
    for string in ("ac", "bac", "bcbaa", words.words[0], words.words[-2]):
        check_steps(query(words, q=string, layout=layout, form=form))


def test_the_table_turns_the_seventh_phrase_into_the_fifth():
    scene = query(op="access", id=5, form="path-decomposed", layout="drop-first")
    step = next(step for step in scene.steps if step.details_title == "Show the table")
    assert step.event == steps.Selected("E", 1, 5, 8)
    assert "G, the 7th phrase in sorted order, in place 5" in step.details[-1].sentence
    assert scene.shapes[step.details[-1].main].text == "G"


def test_the_second_search_unfolds_from_the_shortened_key():
    step = step_at(query(q="ac", form="front-coded"), steps.KeyShortened)
    assert [detail.event for detail in step.details] == [
        details.HeadRecalled("a", 0, 0),
        details.EntryRecalled("a", 0, 0),
    ]


def test_a_second_search_of_all_buckets_says_so():
    scene = query(q="bcb", form="front-coded", words=WordSet(("b", "ba", "baa", "bab", "bb", "bba", "bbb")))
    assert "start again from all buckets" in step_at(scene, steps.KeyShortened).details[0].sentence
    assert any(step.sentence.startswith("Second search") for step in scene.steps)


@pytest.mark.parametrize(("layout", "product"), [("by-length", "4 + 1 × 2 = 6"), ("combined", "0 + 1 × 1 = 1")])
def test_a_multiplication_replaces_select(layout, product):
    step = step_at(query(op="access", id=5, layout=layout), steps.ParseRead)
    assert product in step.sentence and product in step.details[-1].sentence


def test_sentences_set_phrases_apart_from_bit_vectors():
    scene = query(q="ababa", layout="drop-first")
    assert {part.kind for step in scene.steps for part in step.parts if part.text == "B"} == {"phrase", "vector"}


def test_the_token_walks_and_the_phrase_travels_to_the_query():
    scene = query(q="bca", layout=POINTERS)
    token = next(marker for marker in step_at(scene, steps.LetterRead).markers if marker.name == "token")
    assert scene.shapes[token.path[0]].text == "b"
    (motion,) = step_at(scene, steps.PhraseFound).motions
    assert (scene.shapes[motion.shape].text, scene.shapes[motion.shape].panel) == ("H", 0)
    assert scene.shapes[motion.source].kind == "disc"


def test_the_range_closes_in():
    words = WordSet(EXAMPLES["large"].words)
    scene = query(words, q=words.words[77], layout="plain")
    bars = [[m.on[0] for m in step.markers if m.name in ("low", "high")] for step in scene.steps]
    ranges = [bar for bar in bars if bar]
    assert len(set(map(tuple, ranges))) > 4
    assert all(a[0] <= b[0] <= b[1] <= a[1] for a, b in pairwise(ranges))


def test_a_long_query_wraps():
    word = "".join(EXAMPLES["large"].words)[:150]
    assert query(WordSet((word,)), q=word).panels[0].width < 600
