from itertools import pairwise

import pytest

from lzdict.lessons.rival_sizes import LZT_TITLE, all_costs
from lzdict.reference.rivals import RIVALS
from lzdict.reference.trie import letters
from lzdict.scenes.examples import DEFAULT_WORDS, EXAMPLES
from lzdict.scenes.rivals import RIVAL_SCENES, rival_scene
from lzdict.scenes.rivals.base import LookupStarted
from lzdict.scenes.rivals.grammars import symbol_name
from lzdict.scenes.word_set import WordSet
from lzdict.scenes.wording import glyph
from tests.scenes.checks import check_steps

AWKWARD = ("<img src=x>", 'a"b\\', " ", "", "naïve", "日本", "a" * 70)
LONG_WORD = "".join(EXAMPLES["large"].words)[:150]
SETS = [DEFAULT_WORDS, WordSet(("",)), WordSet(AWKWARD), WordSet(AWKWARD, "as-typed", "bytes")]


@pytest.mark.parametrize("name", RIVALS)
@pytest.mark.parametrize("words", SETS)
def test_a_scene_shows_every_step_of_building_and_ends_on_the_answer(name, words):
    events = []
    rival = RIVALS[name](words.strings, events.append)
    for query in (words.words[-1], words.words[0] + "a", "!", "~~"):
        scene, found = rival_scene(name, words, query), rival.lookup(words.in_unit(query))
        assert (f"has ID {found}." if found >= 0 else "returns −1") in scene.steps[-1].sentence
    unshown = [event for event in events if event not in [step.event for step in scene.steps]]
    assert len(unshown) == (len(rival) if name == "htfc" else 0)  # It starts from the finished front coding.
    for step, shapes in zip(scene.steps, scene.frames(), strict=True):
        assert all(shapes[index].look != "hidden" for index in step.lit), step.sentence


@pytest.mark.parametrize("name", ["repair", "phrase-fc"])
def test_the_last_picture_holds_the_grammar_s_symbols(name):
    words = WordSet(EXAMPLES["english"].words)
    boxes = [s for s in rival_scene(name, words, "").shapes_at(-1) if (s.panel, s.kind) == (0, "box")]
    drawn = [box.text for box in sorted(boxes, key=lambda box: (box.y, box.x)) if box.look != "hidden"]
    assert drawn == [symbol_name(symbol) for string in RIVALS[name](words.strings).grammar.strings for symbol in string]


def test_phrase_fc_says_that_it_is_not_from_the_paper():
    scene = rival_scene("phrase-fc", DEFAULT_WORDS, "")
    assert all("not from the paper" in text.lower() for text in (scene.title, scene.steps[0].sentence))


def test_sizes_stand_side_by_side():
    costs = all_costs(DEFAULT_WORDS, 4)
    assert list(costs) == [LZT_TITLE, *(scene.title for scene in RIVAL_SCENES.values())]
    assert costs[LZT_TITLE]["phrase trie"] == 4 * len("FIEIFA") + len("11011110010010") + len("11001010110100101")


@pytest.mark.parametrize("name", RIVALS)
@pytest.mark.parametrize("words", [*SETS, WordSet(EXAMPLES["english"].words)])
def test_an_access_shows_every_step_and_ends_with_the_string_written(name, words):
    rival = RIVALS[name](words.strings, bucket_size=2)
    for number in {0, len(rival) // 2, len(rival) - 1}:
        events = []
        string, scene = rival.access(number, events.append), rival_scene(name, words, number, 2)
        check_steps(scene)
        shown = [step.event for step in scene.unfolded().steps]
        assert all(event in shown for event in events)
        assert [s.text for s in scene.shapes_at(-1) if s.look == "good"] == list(map(glyph, letters(string)))


@pytest.mark.parametrize("name", ["fc", "htfc", "repair", "phrase-fc"])
def test_a_lookups_ring_closes_in_on_the_string(name):
    words = WordSet(EXAMPLES["large"].words)
    scene = rival_scene(name, words, sorted(words.words)[77])
    check_steps(scene)
    lookup = scene.steps[scene.find(lambda event: isinstance(event, LookupStarted)) : -1]
    rings = [[scene.shapes[shape].y for shape in step.markers[0].on] for step in lookup]
    assert all(a[0] <= b[0] <= b[1] <= a[1] for a, b in pairwise(rings))
    assert rings[0][0] < rings[-1][0] == rings[-1][1] == scene.shapes[scene.steps[-1].main].y


@pytest.mark.parametrize("name", RIVALS)
def test_a_long_word_wraps(name):
    scene = rival_scene(name, WordSet((LONG_WORD, "short")), 0)
    assert max(panel.width for panel in scene.panels if not panel.folds) < 900
