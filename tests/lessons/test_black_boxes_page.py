import json

import pytest

from lzdict.export.steps_json import steps_json
from lzdict.inside.compiled.file_builder import file_bytes
from lzdict.lessons.example_files import built_files, example_file
from lzdict.lessons.pages.blocks import Notice, Stage
from lzdict.lessons.pages.catalogue import view_of
from lzdict.lessons.pages.visit import Visit
from lzdict.scenes.examples import EXAMPLES
from lzdict.scenes.word_set import WordSet

BYTES = {"box": "bytes", "build": "1"}
OWN_WORDS = WordSet(("banana", "bandana", "cabana"))


def blocks_of(visit, kind):
    return [block for block in view_of("black_boxes", visit).walk() if isinstance(block, kind)]


@pytest.mark.parametrize("box", ["rank", "parentheses"])
@pytest.mark.parametrize("words", [(), ("",)])
def test_words_without_letters_get_a_notice(box, words):
    (notice,) = blocks_of(Visit(WordSet(words), {"box": box}), Notice)
    assert "Add a word" in notice.text


@pytest.mark.parametrize("query", [{}, {"box": "parentheses"}, {"box": "bytes"}, BYTES])
def test_the_builder_runs_only_on_request_and_each_view_exports(query):
    built = []

    def build_file(*arguments):
        built.append(arguments)
        return file_bytes(*arguments)

    for stage in blocks_of(Visit(OWN_WORDS, query, build_file=build_file), Stage):
        assert len(json.loads(steps_json(stage.scene))["steps"]) == len(stage.scene.steps)
    assert len(built) == (query == BYTES)


def test_a_host_without_the_builder_says_how_to_see_the_bytes():
    (notice,) = blocks_of(Visit(OWN_WORDS, BYTES), Notice)
    assert "The app shows" in notice.text


@pytest.mark.parametrize("name", EXAMPLES)
def test_an_example_s_bytes_need_no_builder(name):
    visit = Visit(WordSet(EXAMPLES[name].words), {"box": "bytes", "method": "lzt-pd"})
    assert blocks_of(visit, Stage) and not blocks_of(visit, Notice)


def test_the_shipped_files_are_what_the_builder_makes():
    for key, data in built_files().items():
        assert example_file(*key.split()).hex() == data, "run python -m lzdict.lessons.example_files"


def test_words_of_too_many_bytes_are_sampled_with_a_warning():
    visit = Visit(WordSet(tuple(f"{number}日本語日本語" for number in range(200))), BYTES, build_file=file_bytes)
    assert blocks_of(visit, Stage) and "too many to draw" in visit.problems[0]
