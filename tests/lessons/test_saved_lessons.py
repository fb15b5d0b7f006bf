"""Seeds and the tour's links mean what they meant in the first release, whose values are in saved/."""

import json
from pathlib import Path
from urllib.parse import parse_qsl

import pytest

from lzdict.lessons.exercises.kinds import draw
from lzdict.lessons.tour.deck import check_place, shown_at
from lzdict.scenes.examples import DEFAULT_WORDS

SAVED = json.loads((Path(__file__).parent / "saved" / "lessons-v1.json").read_text("utf-8"))
SEEDS = (1, 7)


@pytest.mark.parametrize("kind", SAVED["exercises"])
def test_a_seed_gives_the_same_words_question_and_answer(kind):
    drawn = [draw(kind, seed) for seed in SEEDS]
    assert [[" ".join(each.words.words), each.question, each.answer] for each in drawn] == SAVED["exercises"][kind]


RELEASED_PARTS = {
    "stop=problem&part=list": "Here are 8 strings",
    "stop=lz78&part=parse": "cut the strings into short parts",
    "stop=lz78&part=question": "Which phrase would LZ78 cut off",
    "stop=links&part=access": "How could an access find",
    "stop=failure&part=lookup": "the lookup must cut the string just as it was stored",
    "stop=reparse&part=reparse": "cut every string a second time",
    "stop=reparse&part=question": "How does the reparse cut",
    "stop=repair&part=repair": "is then stuck",
    "stop=pruning&part=pruning": "in no parse at all",
    "stop=tries&part=tries": "which phrases make up each string",
    "stop=queries&part=lookup": "To look up",
    "stop=queries&part=access": "An access goes",
    "stop=flat&part=plain": "Start with the phrase trie",
    "stop=select&part=search": "where is the parse of ID",
    "stop=select&part=question": "Select the",
    "stop=select&part=index": "Counting along all these bits would be slow",
    "stop=by-length&part=layout": "by their number of phrases",
    "stop=by-length&part=multiply": "needs no select",
    "stop=drop-first&part=layout": "the first phrase of each parse",
    "stop=storage&part=front-coded": "A sorted list of the phrases",
    "stop=storage&part=paths": "the child with the most leaves",
    "stop=storage&part=parentheses": "which path branches off which",
    "stop=size&data=English": "English words",
    "stop=size&data=Polish": "Polish words",
    "stop=size&data=URLs": "URLs",
    "stop=size&data=DNA": "DNA",
    "stop=size&data=Synthetic": "synthetic set",
    "stop=inside&part=lookup": "in a real dictionary",
    "stop=verdict&part=results": "the paper's authors measured",
}


@pytest.mark.parametrize(("link", "idea"), RELEASED_PARTS.items())
def test_a_released_part_opens_at_the_same_idea(link, idea):
    place = dict(parse_qsl(link))
    check_place(place)
    scene, step = shown_at(place, DEFAULT_WORDS)
    assert idea in scene.steps[step].sentence


@pytest.mark.parametrize("stop", SAVED["stops"])
def test_a_stop_s_step_counts_among_as_many(stop):
    saved, count = SAVED["stops"][stop]
    scene, step = shown_at({"stop": stop, "step": str(saved + 1)}, DEFAULT_WORDS)
    assert (step, len(scene.steps)) == (saved, count)
