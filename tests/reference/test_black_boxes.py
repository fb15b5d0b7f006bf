import random

import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from lzdict.inside.compiled.file_builder import file_bytes
from lzdict.inside.file_map import map_file
from lzdict.reference import build, indexed_bits
from lzdict.reference.bits import BitVector
from lzdict.reference.indexed_bits import COMPILED, SMALL, IndexedBits, Scale
from lzdict.reference.parentheses import BlockScanned, Parentheses
from lzdict.reference.parenthesized_trie import ParenthesizedTrie
from lzdict.succinct import centroid

NOISE = [random.Random(seed).randbytes(10) for seed in range(200)]
WORDS = st.lists(st.text("abc", max_size=20).map(str.encode) | st.binary(max_size=6), max_size=25).filter(any)


def vector_of(bits):
    vector = BitVector("B")
    vector.bits.extend(bits)
    return vector


def stored(words, method, part, name):
    fields = map_file(file_bytes(words, method, "drop-first")).fields
    return [int(number) for f in fields if (f.part, f.name) == (part, name) for number in f.value.split(", ")]


@pytest.mark.parametrize("scale", [SMALL, Scale(2, 2, 1), Scale(3, 12, 7)])
@given(runs=st.lists(st.integers(0, 2) | st.integers(0, 60), max_size=20), lead=st.integers(0, 20))
def test_the_index_answers_as_counting_does_from_a_few_words(scale, runs, lead):
    vector = vector_of([0] * lead)
    for zeros in runs:
        vector.append_unary(zeros)
    index = IndexedBits(vector, scale)
    for position in range(len(vector)):
        seen = []
        assert index.rank(position, seen.append) == sum(vector.bits[: position + 1])
        assert len(seen) <= 2 + scale.block // scale.word
    for k in range(1, len(runs) + 1):
        seen = []
        assert index.select(k, seen.append) == vector.select(1, k)
        assert sum(isinstance(step, indexed_bits.WordCounted) for step in seen) <= 2 * scale.block // scale.word + 1


@given(WORDS)
@example(NOISE)
def test_at_full_scale_the_index_is_the_compiled_one(words):
    index = IndexedBits(vector_of([*build(words).linear.vectors["C"].bits, 1]), COMPILED)
    assert index.samples == stored(words, "lzt-fc", "Phrase trie, C", "samples of 1s")
    assert [*index.counts, index.ones] == stored(words, "lzt-fc", "Phrase trie, C", "counts")[: len(index.counts) + 1]


@given(
    st.recursive(st.just(""), lambda inner: st.lists(inner).map(lambda parts: f"1{''.join(parts)}0")), st.integers(1, 5)
)
def test_a_match_is_what_a_stack_gives_and_scans_two_blocks_at_most(bits, block):
    parentheses, opens = Parentheses(vector_of(bits), block), []
    for position, bit in enumerate(bits):
        if bit == "1":
            opens.append(position)
            continue
        partner, seen = opens.pop(), []
        assert (parentheses.match(partner, seen.append), parentheses.match(position, seen.append)) == (
            position,
            partner,
        )
        assert sum(step.stop - step.start for step in seen if isinstance(step, BlockScanned)) <= 4 * block


@given(WORDS)
def test_the_parentheses_have_the_paths_and_numbers_of_the_path_decomposition(words):
    result, cut = build(words), []
    ParenthesizedTrie(result.trie, result.phrase_nodes, cut.append)
    assert [event.nodes for event in cut if hasattr(event, "nodes")] == [
        path.nodes for path in result.path_decomposed.paths
    ]


@given(WORDS, st.text("abc", max_size=5).map(str.encode), st.booleans())
def test_a_walk_in_the_parentheses_stops_where_the_trie_does_and_climbs_back(words, tail, as_compiled):
    result = build(words)
    trie = ParenthesizedTrie(result.trie, result.phrase_nodes, as_compiled=as_compiled)
    for query in (tail, *result.phrases, *(phrase + tail for phrase in result.phrases)):
        matched, path, offset = trie.walk(query)
        assert matched == max(k for k in range(len(query) + 1) for p in result.phrases if p.startswith(query[:k]))
        assert trie.spell(path, offset, b"") == query[:matched]


@given(WORDS)
@example(NOISE)
def test_the_parentheses_letters_and_labels_are_the_compiled_ones(words):
    result = build(words)
    trie = ParenthesizedTrie(result.trie, result.phrase_nodes, block=COMPILED.block, as_compiled=True)
    data = np.frombuffer(bytearray(b"".join(result.phrases) + bytes(64)), np.uint8)
    paths, _ = centroid.decompose(data, np.cumsum([0, *map(len, result.phrases)]), empty_paths=False)
    assert list(trie.shape.bits) == list(np.unpackbits(paths.tree.view(np.uint8), bitorder="little")[: len(trie.shape)])
    assert b"".join(trie.letters) == paths.letters.tobytes()
    marked = [(centroid.MARKER + 2 * edge.leaving, *edge.letter) for label in trie.labels for edge in label]
    assert [symbol for pair in marked for symbol in pair if symbol != centroid.MARKER] == list(paths.symbols)
    least = [min(excess, len(trie.shape)) for excess in stored(words, "lzt-pd", "LZ-trie, shape", "least excesses")]
    assert trie.parentheses.least == least
