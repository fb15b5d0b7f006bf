import pytest

from lzdict.inside.compiled.file_builder import file_bytes
from lzdict.reference import indexed_bits, parentheses, steps
from lzdict.scenes.black_boxes.file_bytes import file_scene
from lzdict.scenes.black_boxes.parentheses import parentheses_scene
from lzdict.scenes.black_boxes.rank_select import VECTORS, rank_select_scene, vector_of
from lzdict.scenes.examples import DEFAULT_WORDS, EXAMPLES
from lzdict.scenes.word_set import WordSet
from tests.scenes.checks import check_steps

SETS = [
    DEFAULT_WORDS,
    WordSet(("a",)),
    WordSet(("<img src=x>", 'a"b\\', " ", "", "naïve", "שלום", "a" * 70)),
    WordSet(("\udcff\udcfe", "\0\udcff")),
    WordSet(EXAMPLES["english"].words),
]


def event_of(scene, kind):
    return next(step.event for step in scene.unfolded().steps if isinstance(step.event, kind))


def saved(words, method="lzt-fc", layout="drop-first"):
    return file_bytes(tuple(WordSet(words.words, unit="bytes").strings), method, layout)


@pytest.mark.parametrize("name", VECTORS)
@pytest.mark.parametrize("words", SETS)
def test_rank_and_select_end_on_the_counted_answer(words, name):
    bits = vector_of(words, name)
    for position, k in ((None, None), (0, 1), (len(bits) - 1, bits.bits.count())):
        scene = rank_select_scene(words, name, position, k)
        check_steps(scene)
        ranked, selected = event_of(scene, steps.Ranked), event_of(scene, steps.Selected)
        assert (ranked.count, selected.position) == (bits.rank(1, ranked.position), bits.select(1, selected.k))


def test_a_select_across_a_long_run_of_zeros_bisects_the_counts():
    scene = rank_select_scene(WordSet(("abcdefghijklmnopqrstuvwxyz0123456789", "z")), "B", k=2)
    check_steps(scene)
    assert event_of(scene, indexed_bits.CountProbed).count == 1


@pytest.mark.parametrize("words", SETS)
def test_a_walk_in_the_parentheses_shows_any_text(words):
    for text in (None, "", "?", words.words[0]):
        check_steps(parentheses_scene(words, text))


def test_the_papers_trie_as_parentheses():
    scene = parentheses_scene(DEFAULT_WORDS, "bc")
    assert "".join(shape.text for shape in scene.shapes if shape.text in ("(", ")")) == "(((()())))"
    assert event_of(scene, parentheses.Matched) == parentheses.Matched(3, 4)
    assert "spells “bc”" in scene.steps[-1].sentence


@pytest.mark.parametrize("method", ["lzt-fc", "lzt-pd"])
@pytest.mark.parametrize("words", [*SETS, WordSet(()), WordSet(("",))])
def test_the_picture_has_every_byte_of_the_file(words, method):
    data = saved(words, method, "combined")
    scene = file_scene(words, data)
    check_steps(scene)
    description = next(step for step in scene.steps[1:] if step.event.name == "description")
    text = "".join(scene.shapes[line].text for line in description.lit[::-1]).replace("␣", " ").encode()
    cells = bytes.fromhex("".join(shape.text for shape in scene.shapes if shape.tag.startswith("byte-")))
    assert cells[: description.event.start] + text + cells[description.event.start :] == data


def test_a_phrase_and_its_bytes_light_each_other():
    scene = file_scene(DEFAULT_WORDS, saved(DEFAULT_WORDS))
    phrase = next(shape for shape in scene.shapes if shape.panel == 1 and shape.text == "G")
    lit = [shape for shape in scene.shapes if shape.tag.startswith("byte-") and phrase.tag in shape.echoes]
    assert b"\x03cba" in bytes.fromhex("".join(shape.text for shape in lit))
    assert all(shape.tag in phrase.echoes for shape in lit)
