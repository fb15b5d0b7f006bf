"""Seeds and the tour's links mean what they meant in the first release, whose values are in saved/."""

import json
from pathlib import Path

import pytest

from lzdict.lessons.exercises.kinds import draw
from lzdict.lessons.tour.deck import part_at
from lzdict.scenes.examples import DEFAULT_WORDS

SAVED = json.loads((Path(__file__).parent / "saved" / "lessons-v1.json").read_text("utf-8"))
SEEDS = (1, 7)


@pytest.mark.parametrize("kind", SAVED["exercises"])
def test_a_seed_gives_the_same_words_question_and_answer(kind):
    drawn = [draw(kind, seed) for seed in SEEDS]
    assert [[" ".join(each.words.words), each.question, each.answer] for each in drawn] == SAVED["exercises"][kind]


def test_a_stop_opens_at_the_same_step_of_as_many():
    views = {stop: part_at({"stop": stop}).view(DEFAULT_WORDS) for stop in SAVED["stops"]}
    assert {stop: [view.step, len(view.scene.steps)] for stop, view in views.items()} == SAVED["stops"]
