"""Collections that change, misreport their length or have odd buffers get the right answer or our own error.

A fault here corrupts memory, so it may show as a crash of the test's process.
"""

import threading

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from hypothesis import given
from hypothesis import strategies as st

import lzdict
from lzdict.core import batches
from tests.methods.sets import PAPER

LENGTHS = st.sampled_from([0, 1, 3, 4097, 10**6])
BYTES = [word.encode() for word in PAPER]


@pytest.fixture(scope="module")
def of_text():
    return lzdict.build(PAPER, "fc")


@pytest.fixture(scope="module")
def of_bytes():
    return lzdict.build(BYTES, "fc")


@given(size=st.sampled_from([4097, 8192, 12_291]), change=st.integers(-5000, 5000), threads=st.sampled_from([1, 2]))
def test_a_list_that_changes_between_two_chunks(of_text, size, change, threads):
    def change_once(raw, chunk):
        if not changed.is_set():
            changed.set()
            queries[max(size + min(change, 0), 0) :] = ["ba"] * change
        return joined(raw, chunk)

    queries, joined, changed = ["aba"] * size, batches._joined, threading.Event()
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(batches, "_joined", change_once)
        try:
            assert of_text.lookup_many(queries, threads).tolist() == [0] * size
        except lzdict.Error as error:
            assert change < 0 and "got shorter" in str(error)


@given(length=LENGTHS, base=st.sampled_from([list, tuple]))
def test_a_collection_that_misreports_its_length(of_text, length, base):
    class Liar(base):
        def __len__(self):
            return length

        def __getitem__(self, index):
            return ["aba"] * 9000

    assert list(lzdict.build(Liar(PAPER), "fc")) == PAPER
    assert of_text.lookup_many(Liar(PAPER)).tolist() == list(range(len(PAPER)))
    assert of_text.access_many(Liar([4, 0])) == ["ba", "aba"]


@given(length=LENGTHS, text=st.booleans())
def test_strings_that_misreport_their_length_and_their_bytes(length, text):
    class LyingBytes(bytes):
        def __len__(self):
            return length

        def __bytes__(self):
            return self

        def __add__(self, other):
            return b""

    class LyingText(str):
        def encode(self, *arguments, **keywords):
            return LyingBytes(b"other")

    kind, words = (LyingText, PAPER) if text else (LyingBytes, BYTES)
    odd_one = "a\nb" if text else bytearray(b"a\nb")  # takes a batch off its quick path
    dictionary = lzdict.build([*map(kind, words), odd_one], "phrase-fc")
    assert list(dictionary) == [odd_one, *words]
    assert dictionary.lookup_many([odd_one, *map(kind, words)]).tolist() == list(range(len(words) + 1))
    assert (dictionary.lookup(s=kind(words[2])), dictionary.bisect(kind(words[2]))) == (3, 3)
    assert list(dictionary.with_prefix(kind(words[-1]))) == words[-1:]


def unchecked(kind, offsets, data):
    """Return an array with any offsets, which are changed after pyarrow has looked at them."""
    stored = np.zeros(len(offsets), np.int64 if kind in (pa.large_string(), pa.large_binary()) else np.int32)
    column = pa.chunked_array(
        [pa.Array.from_buffers(kind, len(offsets) - 1, [None, *map(pa.py_buffer, (stored, data))])]
    )
    stored[:] = offsets
    return column


@given(
    offsets=st.lists(st.integers(-2, 8) | st.sampled_from([2**31 - 1, -(2**31)]), min_size=2, max_size=5),
    kind=st.sampled_from([pa.string(), pa.large_string()]),
    sort=st.booleans(),
)
def test_an_arrow_column_with_any_offsets(of_text, offsets, kind, sort):
    data, offsets = b"ababca", sorted(offsets) if sort else offsets
    column = unchecked(kind, offsets, data)
    if offsets == sorted(offsets) and offsets[0] >= 0 and offsets[-1] <= len(data):
        strings = column.to_pylist()
        assert of_text.lookup_many(column).tolist() == list(map(of_text.lookup, strings))
        assert list(lzdict.build(column, "fc")) == sorted(set(strings))
    else:
        for call in (of_text.lookup_many, lzdict.build):
            with pytest.raises(lzdict.Error, match="malformed"):
                call(column)


def backwards():
    return pa.Array.from_buffers(pa.string(), 3, [None, pa.py_buffer(np.int32([0, 2, 1, 3])), pa.py_buffer(b"aba")])


def view_beyond_its_buffer():
    length, prefix, buffer, offset = 10**6, 0, 0, 10**9
    views = pa.py_buffer(np.int32([length, prefix, buffer, offset]))
    return pa.Array.from_buffers(pa.string_view(), 1, [None, views, pa.py_buffer(bytes(20))])


MALFORMED = {
    "offsets": backwards,
    "in a later chunk": lambda: pa.chunked_array([["aba"], backwards()]),
    "in a dictionary": lambda: pa.DictionaryArray.from_arrays([1, 0], backwards(), safe=False),
    "indexes": lambda: pa.DictionaryArray.from_arrays([0, 10**8], ["aba"], safe=False),
    "view": view_beyond_its_buffer,
}


@pytest.mark.parametrize("fault", MALFORMED)
def test_a_malformed_arrow_column_is_refused(of_text, fault):
    for call in (of_text.lookup_many, of_text.access_many, lzdict.build):
        with pytest.raises(lzdict.Error, match="malformed"):
            call(MALFORMED[fault]())


@given(
    dtype=st.sampled_from(["i1", "u2", ">i4", ">u8", "i8"]),
    stride=st.sampled_from([1, 2, -1, -3]),
    skew=st.integers(0, 3),
)
def test_ids_in_any_width_order_and_alignment(of_text, dtype, stride, skew):
    ids = np.frombuffer(bytes(skew) + np.arange(8).astype(dtype).tobytes(), dtype, offset=skew)[::stride]
    assert of_text.access_many(ids) == PAPER[::stride]


def test_masked_ids_are_missing(of_text):
    with pytest.raises(lzdict.Error, match="1 of the IDs are missing"):
        of_text.access_many(np.ma.array([0, 1], mask=[False, True]))


@pytest.mark.parametrize(
    "query",
    [
        np.str_("ba"),
        np.int8(97),
        np.frombuffer(b"ba", np.uint8),
        None,
        7,
        "ba",
        np.bytes_(b"ba"),
        memoryview(b"b-a")[::2],
    ],
    ids=lambda query: type(query).__name__,
)
def test_a_batch_takes_what_a_single_call_takes(of_bytes, query):
    def outcome(call):
        try:
            return call()
        except lzdict.Error as error:
            return str(error)

    assert outcome(lambda: of_bytes.lookup_many([b"aba", query])[1]) == outcome(lambda: of_bytes.lookup(query))


@pytest.mark.parametrize(
    ("queries", "remedy"),
    [(np.array(["a", "b"]), "Encode a str"), (np.arange(2), "Convert it"), ([None], "Leave out the missing")],
)
def test_queries_of_another_type_are_refused_with_their_own_remedy(of_bytes, queries, remedy):
    with pytest.raises(lzdict.Error, match=remedy):
        of_bytes.lookup_many(queries)


def test_a_polars_column_of_objects_gives_the_objects(of_text):
    column = pl.Series(PAPER, dtype=pl.Object)
    assert list(lzdict.build(column, "fc")) == PAPER
    assert of_text.lookup_many(column).tolist() == list(range(len(PAPER)))
    with pytest.raises(lzdict.Error, match="of type object"):
        lzdict.build(pl.Series([object()], dtype=pl.Object))


@pytest.mark.parametrize(
    "kind", [pd.Categorical, pd.CategoricalIndex, lambda items: pd.Series(items, dtype="category")]
)
def test_categories_may_not_mix_str_and_bytes(of_bytes, kind):
    with pytest.raises(lzdict.Error, match="mix str and bytes"):
        lzdict.build(kind([b"ba", "aba"]))
    with pytest.raises(lzdict.Error, match="holds bytes"):
        of_bytes.lookup_many(kind([b"ba", "aba"]))
    assert of_bytes.lookup_many(kind([b"ba", b"aba"])).tolist() == [4, 0]


def test_a_pickle_with_a_short_body_is_refused(of_text):
    function, (version, description, body) = of_text.__reduce__()
    with pytest.raises(lzdict.Error, match="stated size"):
        function(version, description, body[:-64])
