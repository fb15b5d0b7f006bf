"""The page "Explore": what can be read off each panel is what the reference has built."""

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from lzdict.reference import build
from lzdict.reference.linear import LAYOUTS
from lzdict.scenes.examples import DEFAULT_WORDS, EXAMPLES
from lzdict.scenes.model import bounds
from lzdict.scenes.whole import whole_dictionary
from lzdict.scenes.word_set import WordSet
from lzdict.scenes.wording import phrase_name

CUTS, LZ_TRIE, PHRASE_TRIE, ARRAYS = range(4)
WORDS = st.lists(st.text("abn", max_size=14), max_size=16).map(tuple)
WORD_SETS = st.builds(WordSet, WORDS, st.sampled_from(["sorted", "as-typed"]))


class Picture:
    """Reads a scene by its shapes' texts, looks and places, as a visitor does."""

    def __init__(self, words, layout="drop-first", query=""):
        self.scene = whole_dictionary(words, layout, query).scene
        (self.step,), self.shapes = self.scene.steps, self.scene.shapes_at(0)
        self.edge_to = {shape.ends[1]: shape for shape in self.shapes if shape.ends}

    def within(self, panel, kind, among=None):
        indexes = range(len(self.shapes)) if among is None else sorted(set(among))
        return {i: shape for i in indexes if (shape := self.shapes[i]).panel == panel and shape.kind == kind}

    def spelled(self, node):
        parent = self.shapes[node].parent
        return [] if parent is None else [*self.spelled(parent), self.edge_to[node].text]

    def cuts(self, name):
        """Return the boxes' texts from each row with this label down to the next label."""
        labels = [shape for shape in self.within(CUTS, "text").values() if not shape.text.startswith("ID")]
        stops = [label.y for label in labels[1:]] + [float("inf")]
        boxes = self.within(CUTS, "box").values()
        rows = ((label, stop) for label, stop in zip(labels, stops, strict=False) if label.text == name)
        return [[box.text for box in boxes if label.y <= box.y < stop] for label, stop in rows]

    def stored(self, name):
        """Return the cells that are not grey, in all rows with this array's name."""
        rows = {
            shape.y for shape in self.within(ARRAYS, "text").values() if (shape.look, shape.text) == ("vector", name)
        }
        return [box.text for box in self.within(ARRAYS, "box").values() if box.y in rows and box.look != "grey"]

    def lit_by(self, shape):
        return [i for i, other in enumerate(self.shapes) if shape.tag in (other.tag, *other.echoes)]

    def texts(self, panel, kind, among):
        return [shape.text for shape in self.within(panel, kind, among).values()]


@given(WORD_SETS, st.sampled_from(LAYOUTS))
@example(DEFAULT_WORDS, "drop-first")
@example(WordSet(EXAMPLES["urls"].words), "combined")
def test_every_panel_shows_what_the_reference_has(words, layout):
    r, picture = build(words.words, layout=layout, order=words.order), Picture(words, layout)
    assert (picture.cuts("LZ78"), picture.cuts("reparse")) == (r.first_parse, r.reparse)
    ids = [shape.text for shape in picture.within(CUTS, "text").values() if shape.text.startswith("ID")]
    assert ids == [f"ID {r.lookup(word)}" for word in r.words]

    nodes = picture.within(LZ_TRIE, "disc")
    named = {node.text: "".join(picture.spelled(index)) for index, node in nodes.items() if node.text}
    assert named == {phrase_name(number): text for number, text in enumerate(r.phrases)}
    assert len(nodes) - 1 == r.counts()["nodes_after"]

    ends = {label.text: picture.spelled(label.rides) for label in picture.within(PHRASE_TRIE, "text").values()}
    assert ends == {f"ID {r.lookup(word)}": cut for word, cut in zip(r.words, r.reparse, strict=True)}
    for index, node in list(picture.within(PHRASE_TRIE, "disc").items())[1:]:
        assert named[node.text] == picture.spelled(index)[-1]

    assert picture.stored("S") == [phrase_name(phrase) for phrase in r.linear.S]
    assert picture.stored("L") == [str(start) for start in r.linear.L]
    for name, vector in r.linear.vectors.items():
        assert "".join(picture.stored(name)) == str(vector)
    total = list(picture.within(ARRAYS, "text").values())[-1].text
    assert int(total.split()[0].replace(",", "")) == sum(r.linear.bit_costs().values())
    assert all(shape.look != "hidden" for shape in picture.shapes)


@given(WORD_SETS, st.sampled_from(LAYOUTS))
def test_pointing_lights_the_counterparts_and_names_the_right_cell(words, layout):
    r, picture = build(words.words, layout=layout, order=words.order), Picture(words, layout)
    assert all(shape.note for shape in picture.shapes if shape.kind in ("box", "disc"))
    labels = [shape for shape in picture.within(CUTS, "text").values() if shape.text.startswith("ID")]
    for label, cut, parse in zip(labels, r.reparse, r.parses, strict=True):
        lit, names = picture.lit_by(label), [phrase_name(phrase) for phrase in parse]
        assert picture.texts(CUTS, "box", lit) == cut and picture.texts(PHRASE_TRIE, "disc", lit) == names
        assert set(picture.texts(LZ_TRIE, "disc", lit)) == set(names)
        assert [text for text in picture.texts(ARRAYS, "box", lit) if text.isalpha()] == names
    for node in (node for node in picture.within(LZ_TRIE, "disc").values() if node.text):
        lit, phrase = picture.lit_by(node), [phrase_name(number) for number in range(len(r.phrases))].index(node.text)
        uses = sum(parse.count(phrase) for parse in r.parses)
        assert set(picture.texts(CUTS, "box", lit)) == {r.phrases[phrase]}
        assert picture.texts(ARRAYS, "box", lit).count(node.text) == uses
        assert {picture.shapes[i].hue for i in lit if picture.shapes[i].text == node.text} == {node.hue}
    arrays = {"S": [phrase_name(phrase) for phrase in r.linear.S], **{k: str(v) for k, v in r.linear.vectors.items()}}
    for cell in picture.within(ARRAYS, "box").values():
        name, _, rest = cell.note.partition("[")
        assert name not in arrays or arrays[name][int(rest.partition("]")[0])] == cell.text


@given(WORD_SETS, st.sampled_from(LAYOUTS), st.text("abnx", min_size=1, max_size=6))
def test_a_query_gets_the_reference_s_answer_or_one_cross(words, layout, other):
    r = build(words.words, layout=layout, order=words.order)
    for query in filter(None, (other, *words.words[:2])):
        picture, number = Picture(words, layout, query), r.lookup(query)
        crosses = [index for index, shape in enumerate(picture.shapes) if shape.text == "✗"]
        if number < 0:
            assert "is not in the dictionary" in picture.step.sentence
            assert len(crosses) == 1 and crosses[0] in picture.step.lit
        else:
            assert picture.step.sentence.startswith(f"“{query}” has ID {number}.") and not crosses
            assert "".join(picture.texts(CUTS, "box", picture.step.lit)) == query
            assert Picture(words, layout, str(number)).step.lit == picture.step.lit
            assert {picture.shapes[index].panel for index in picture.step.lit} == {CUTS, LZ_TRIE, PHRASE_TRIE, ARRAYS}


@pytest.mark.parametrize(
    ("query", "told"),
    [("2", "“2” has ID 1."), ("ID 2", "ID 2 is “x”."), ("0", "ID 0 is “10”."), ("3", "No word has ID 3"), ("-1", "No")],
)
def test_a_number_is_an_id_unless_it_is_a_word(query, told):
    assert Picture(WordSet(("10", "2", "x")), query=query).step.sentence.startswith(told)


def test_a_new_word_is_new_in_every_panel_and_leaves_the_others_alone():
    before, after = (whole_dictionary(WordSet(words)) for words in (("ab", "abc"), ("ab", "abc", "xy")))
    new = [after.scene.shapes[i] for i, name in after.identities.items() if name not in before.identities.values()]
    assert {shape.panel for shape in new} == {CUTS, LZ_TRIE, PHRASE_TRIE, ARRAYS}
    assert {shape.text for shape in new if shape.panel == CUTS} == {"x", "y"}


@pytest.mark.parametrize("name", EXAMPLES)
@pytest.mark.parametrize("unit", ["characters", "bytes"])
def test_no_two_boxes_or_nodes_overlap(name, unit):
    words = WordSet(EXAMPLES[name].words[:20], unit=unit)
    shapes = [shape for shape in Picture(words).shapes if shape.kind in ("box", "disc")]
    boxes = sorted((shape.panel, *bounds(shape)) for shape in shapes)
    for index, (panel, _, top, right, bottom) in enumerate(boxes):
        later = (other for other in boxes[index + 1 :] if other[0] == panel and other[1] < right)
        assert not any(other[2] < bottom and top < other[4] for other in later)
