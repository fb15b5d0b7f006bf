"""The scenes of removing rare phrases: on a few words, and on a real dictionary."""

import pytest

import lzdict
from lzdict.core.stringset import StringSet
from lzdict.inside.compiled.phrases import phrases_of
from lzdict.lesson_data import samples, sweep
from lzdict.lessons import real_data
from lzdict.reference import steps
from lzdict.scenes.examples import EXAMPLES
from lzdict.scenes.real.sweep import smallest, sweep_scene
from lzdict.scenes.stages import scene_for
from lzdict.scenes.word_set import WordSet


@pytest.mark.parametrize("min_uses", [2, 4])
@pytest.mark.parametrize("words", [*(EXAMPLES[name].words for name in ("rare", "urls", "repair")), ("",), ()], ids=len)
def test_the_reparse_page_ends_on_the_reference_s_dictionary(words, min_uses):
    seen, scene = [], scene_for("reparse", WordSet(words), min_uses=min_uses)
    built = lzdict.reference.build(words, seen.append, min_uses=min_uses)
    removed = [step for step in seen if isinstance(step, steps.NodeRemoved)]
    assert [step.event for step in scene.steps if isinstance(step.event, steps.NodeRemoved)] == removed
    counts, facts, shapes = built.counts(), dict(scene.steps[-1].facts), scene.shapes_at(-1)
    assert [int(facts[name]) for name in ("Nodes now", "Phrases in use", "Phrases cut now")] == [
        counts[name] for name in ("nodes_after", "phrases_after", "parsing_after")
    ]
    assert sum(shape.kind == "disc" and shape.look == "strong" for shape in shapes) == len(built.phrases)
    bars = sum(shape.kind == "line" and shape.panel == 0 and shape.look != "hidden" for shape in shapes)
    assert bars == counts["parsing_before"] + counts["parsing_after"]


@pytest.mark.parametrize("title", ["URLs", "English", "Polish", "DNA"])
def test_the_shipped_sizes_are_what_a_build_gives(title):
    strings, shipped = samples.sample_set(title), real_data.sweeps()[title]
    for each in shipped["rounds"][::5]:
        built = lzdict.build(strings, min_uses=each["min_uses"])
        assert each["lz_trie"]["lzt-fc"] + each["phrase_trie"]["lzt-fc"] == built.nbytes, sweep.__doc__
        assert sum(each["by_uses"]) == each["phrases"] == built.stats()["phrases_after"]
        assert each["cut"] == list(map(len, phrases_of(built, shipped["followed"])))
    assert shipped["rivals"]["compact trie"] == pytest.approx(lzdict.build(strings, "pdt").nbytes, rel=0.02)


@pytest.mark.parametrize("method", sweep.LZT_METHODS)
def test_on_the_towns_the_trie_shrinks_the_parses_grow_and_the_sum_has_a_minimum(method):
    towns = real_data.sweeps()["Towns"]
    rounds, scene = towns["rounds"], sweep_scene(towns, method)
    tries = [each["lz_trie"][method] for each in rounds]
    assert tries == sorted(tries, reverse=True)
    assert rounds[-1]["phrase_trie"][method] > rounds[0]["phrase_trie"][method]
    assert 0 < smallest(towns, method) < len(rounds) - 1
    assert "No other value here gives less" in scene.steps[smallest(towns, method)].sentence
    assert scene.slider.values[:4] == ("1", "2", "3", "4")
    assert set(real_data.sweeps()) == set(samples.SAMPLES)


@pytest.mark.parametrize("strings", [[b""], [b"\xff<b>"], [b"ab" * 500, b"c"], [b"%d" % n for n in range(40)]])
def test_any_set_can_be_swept(strings):
    measured = sweep.sweep(StringSet.from_bytes(strings, text=False), ["fc"])
    assert len(sweep_scene(measured, "lzt-pd").steps) == len(measured["rounds"])
    assert measured["rounds"][0]["phrases"] == lzdict.build(strings).stats()["phrases_after"]
