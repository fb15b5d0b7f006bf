"""What Python users pass by habit: open files, tables, masks, Arrow columns and file objects."""

import gzip
import io
import os
import shutil
import subprocess
import sys
import tempfile
import threading
import tracemalloc
from pathlib import Path

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from hypothesis import given

import lzdict
from lzdict.core.dictionary import SORTED_METHODS
from tests.methods.sets import PAPER, byte_sets, near_misses

WORDS = ["pear", "", "żółw", "two\nlines", "a string of more than twelve bytes", "apple", "pear"]
COLUMNS = {
    "string": pa.array,
    "large": lambda values: pa.array(values, pa.large_string()),
    "view": lambda values: pa.array(values, pa.string_view()),
    "sliced": lambda values: pa.array(["before", *values, "after"])[1:-1],
    "chunked": lambda values: pa.chunked_array([values[:2], [], values[2:3], values[3:]], pa.string()),
    "dictionary": lambda values: pa.array(values).dictionary_encode(),
    "dictionary with its nulls": lambda values: pa.array(values).dictionary_encode(null_encoding="encode"),
    "pandas": pd.Series,
    "pandas objects": lambda values: pd.Series(values, dtype=object),
    "pandas categories": lambda values: pd.Series(values, dtype="category"),
    "pandas index": pd.Index,
    "pandas values": lambda values: pd.Series(values, dtype="string").array,
    "polars": pl.Series,
    "polars categories": lambda values: pl.Series(values, dtype=pl.Categorical),
}


def build(strings):
    return lzdict.build(strings, "fc")


def test_an_open_file_gives_its_lines(tmp_path):
    path = tmp_path / "words.txt"
    path.write_bytes("\ufeffpear\r\n\r\nżółw\napple".encode())
    with path.open(encoding="utf-8", newline="") as file:
        dictionary = build(file)
        assert list(dictionary) == list(lzdict.read(path)) == ["apple", "pear", "żółw"]
        file.seek(0)
        assert dictionary.lookup_many(file).tolist() == [1, -1, 2, 0]
    with gzip.open(io.BytesIO(gzip.compress(b"b\r\na\n"))) as file:
        assert list(build(file)) == [b"a", b"b"]
    assert list(build(["kept\n"])) == ["kept\n"]


def test_a_file_that_is_at_its_end_says_so(tmp_path):
    with (tmp_path / "words.txt").open("w+") as file:
        file.write("a\nb\n")
        with pytest.warns(UserWarning, match=r"file.seek\(0\)") as warned:
            dictionary = build(file)
            dictionary.lookup_many(file)
        assert [warning.filename for warning in warned] == [__file__] * 2
        file.seek(0)
        file.readline()
        assert list(build(file)) == ["b"]
    dictionary.save(saved := io.BytesIO())
    with pytest.raises(lzdict.Error, match=r"Rewind it with file.seek\(0\)"):
        lzdict.load(saved)


def test_a_table_whose_columns_are_tables_gets_advice_that_works():
    class Relation:  # as DuckDB's
        columns, shape = ("word",), (len(PAPER), 1)

        def __arrow_c_stream__(self, requested_schema=None):
            return pa.table({"word": PAPER}).__arrow_c_stream__(requested_schema)

    with pytest.raises(lzdict.Error, match=r"pyarrow\.table\(table\)\['word'\]"):
        build(Relation())
    assert list(build(pa.table(Relation())["word"])) == PAPER


def test_a_users_own_jitclass_compiles_after_a_build():
    from numba import int64
    from numba.experimental import jitclass

    build(PAPER)

    @jitclass([("value", int64)])
    class Box:
        def __init__(self, value):
            self.value = value

    assert Box(3).value == 3


@pytest.mark.parametrize("table", [pd.DataFrame, pl.DataFrame, pa.table, pa.record_batch])
def test_a_table_is_refused_with_the_way_to_its_column(table):
    dictionary = build(PAPER)
    for call in (build, dictionary.lookup_many, dictionary.access_many):
        with pytest.raises(lzdict.Error, match=r"not a column.*table\['word'\]"):
            call(table({"word": PAPER}))


@pytest.mark.parametrize("kind", [list, tuple, np.array, pd.Series, pl.Series, pa.array])
def test_a_mask_is_not_ids(kind):
    dictionary = build(PAPER)
    with pytest.raises(lzdict.Error, match="flatnonzero"):
        dictionary.access_many(kind([True, False] * 4))
    assert dictionary.access_many(kind([4, 0])) == ["ba", "aba"]


def test_missing_ids_are_refused():
    with pytest.raises(lzdict.Error, match="1 of the IDs are missing"):
        build(PAPER).access_many(pd.Series([1, None], dtype="Int64"))


@pytest.mark.parametrize("kind", COLUMNS)
def test_columns_build_and_query(kind):
    column = COLUMNS[kind]
    dictionary = build(column(WORDS))
    assert list(dictionary) == sorted(set(WORDS))
    queries = [*WORDS, None, "absent", "x" * 100] * 900
    expected = [-1 if query is None else dictionary.lookup(query) for query in queries]
    assert dictionary.lookup_many(column(queries)).tolist() == expected
    assert dictionary.lookup_many(column(queries), threads=1).tolist() == expected
    with pytest.raises(lzdict.Error, match="Item 7 is missing"):
        build(column(queries))


@pytest.mark.parametrize("kind", [pa.binary(), pa.large_binary(), pa.binary_view(), pa.binary(2)])
def test_binary_columns(kind):
    column = pa.array([b"\xff\0", b"ab"], kind)
    dictionary = build(column)
    assert list(dictionary) == [b"ab", b"\xff\0"]
    assert dictionary.lookup_many(column).tolist() == [1, 0]
    with pytest.raises(lzdict.Error, match="holds str"):
        build(PAPER).lookup_many(column)


def test_unusual_columns():
    dictionary = build(PAPER)
    for nothing in (pa.nulls(2), pd.Series([np.nan] * 2), pa.array([None] * 2, pa.string())):
        assert dictionary.lookup_many(nothing).tolist() == [-1, -1]
        with pytest.raises(lzdict.Error, match="Item 0 is missing"):
            build(nothing)
    assert len(build(pd.Series([]))) == len(dictionary.lookup_many(pa.chunked_array([], pa.string()))) == 0
    with pytest.raises(lzdict.Error, match="holds int64"):
        build(pd.Series([1, 2]))
    with pytest.raises(lzdict.Error, match="mix str and bytes"):
        build(pd.Series([b"a", "b"]))
    with pytest.raises(lzdict.Error, match="not UTF-8"):
        build(pa.array([b"\xff"]).view(pa.string()))


def test_a_query_column_makes_no_python_strings():
    dictionary, column = build(PAPER), pa.array(PAPER * 25_000)
    dictionary.lookup_many(column[:9])
    tracemalloc.start()
    ids = dictionary.lookup_many(column, threads=1)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert peak < 1.5 * ids.nbytes


class Trickle(io.RawIOBase):
    """Reads and writes a few bytes at a time, as a socket may."""

    def __init__(self):
        self.content = io.BytesIO()

    def write(self, data):
        return self.content.write(data[:7])

    def read(self, size):
        return self.content.read(min(size, 7))


def test_file_objects_hold_the_same_bytes_as_files(tmp_path):
    build(PAPER).save(tmp_path / "paper.lzd")
    file = Trickle()
    build(PAPER).save(file)
    assert file.content.getvalue() == (tmp_path / "paper.lzd").read_bytes()
    build(WORDS).save(file)
    file.content.seek(0)
    assert [list(lzdict.load(file)) for _ in range(2)] == [PAPER, sorted(set(WORDS))]
    with pytest.raises(lzdict.Error, match="cut off"):
        lzdict.load(io.BytesIO(file.content.getvalue()[:100]))


def test_a_text_file_is_refused():
    with tempfile.NamedTemporaryFile("w") as file, pytest.raises(lzdict.Error, match="'wb'"):
        build(PAPER).save(file)
    with pytest.raises(lzdict.Error, match="'rb'"):
        lzdict.load(io.StringIO())


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="needs named pipes")
def test_a_pipe_loads_whole(tmp_path):
    saved, pipe = io.BytesIO(), tmp_path / "pipe"
    build(PAPER).save(saved)
    os.mkfifo(pipe)
    threading.Thread(target=pipe.write_bytes, args=(saved.getvalue(),), daemon=True).start()
    assert list(lzdict.load(pipe)) == PAPER


def test_without_mapping_a_file_can_be_overwritten(tmp_path):
    build(PAPER).save(tmp_path / "a.lzd")
    build(WORDS).save(tmp_path / "b.lzd")
    loaded = lzdict.load(tmp_path / "a.lzd", mmap=False)
    shutil.copyfile(tmp_path / "b.lzd", tmp_path / "a.lzd")
    assert list(loaded) == PAPER


def test_saving_over_a_file_that_windows_holds_names_the_cause(tmp_path, monkeypatch):
    def refuse(draft, target):
        raise PermissionError(13, "Access is denied")

    build(PAPER).save(tmp_path / "a.lzd")
    monkeypatch.setattr(Path, "replace", refuse)
    with pytest.raises(lzdict.Error, match=r"in use.*mmap=False"):
        build(WORDS).save(tmp_path / "a.lzd")
    assert [path.name for path in tmp_path.iterdir()] == ["a.lzd"]
    assert list(lzdict.load(tmp_path / "a.lzd")) == PAPER


@pytest.mark.parametrize("method", lzdict.METHODS)
@given(strings=byte_sets)
def test_every_method_finds_the_prefixes_of_a_string(method, strings):
    dictionary = lzdict.build(strings, method)
    for query in (b"", *strings[:4], *near_misses(strings[:2])):
        assert dictionary.prefixes_of(query) == sorted({s for s in strings if query.startswith(s)})


@pytest.mark.parametrize("method", lzdict.METHODS)
def test_only_sorted_methods_bisect_and_the_others_name_them(method):
    dictionary = lzdict.build(["é", "éa", "ê"], method)
    assert dictionary.prefixes_of("éab") == ["é", "éa"]
    for name in ("bisect", "prefix_range"):
        assert hasattr(dictionary, name) == (method in SORTED_METHODS)
        if method not in SORTED_METHODS:
            with pytest.raises(lzdict.Error, match=f"{method} has no {name}.*phrase-fc"):
                getattr(dictionary, name)("é")


def test_slices_and_numpy_thread_counts():
    strings = lzdict.read(io.BytesIO(b"c\na\nb\n"))
    assert (strings[:2], strings[::-2], strings[-1]) == (["a", "b"], ["c", "a"], "c")
    assert build(strings).lookup_many(["b"], threads=np.int64(2)).tolist() == [1]


def test_without_numba_reading_works_and_building_says_why_not():
    code = """
import io, sys
sys.modules["numba"] = None
import lzdict
strings = lzdict.read(io.BytesIO(b"\\n".join(b"w%dx" % n for n in range(60_000))))
try:
    lzdict.build(strings)
except lzdict.Error as error:
    print(len(strings), error)
"""
    output = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout
    assert output.startswith("60000 The compiled methods need Numba")
