"""Saving, loading and pickling."""

import json
import mmap
import os
import pickle
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lzdict
from lzdict.core import lzd
from tests.methods.sets import PAPER, VARIANTS, assert_is_set, digests, inflected, url_like

FIXTURES = Path(__file__).parent / "saved"


@pytest.fixture(scope="module")
def saved(tmp_path_factory):
    path = tmp_path_factory.mktemp("saved") / "paper.lzd"
    lzdict.build(PAPER).save(path)
    return path


@pytest.mark.parametrize(("method", "layout"), VARIANTS)
def test_files_and_pickles_round_trip(method, layout, tmp_path):
    strings, path = url_like(700), tmp_path / "słownik 辞書.lzd"
    built = lzdict.build(strings, method, layout)
    built.save(path)
    loaded = lzdict.load(str(path))
    for dictionary in (loaded, pickle.loads(pickle.dumps(loaded))):
        assert_is_set(dictionary, strings, probed=20)
        assert (list(dictionary), dictionary.stats()) == (list(built), built.stats())
    assert built.nbytes < path.stat().st_size < built.nbytes + 2000
    lzdict.build(strings[::-1], method, layout).save(tmp_path / "again.lzd")
    assert (tmp_path / "again.lzd").read_bytes() == path.read_bytes()


def test_loading_maps_the_file_and_survives_its_replacement(tmp_path):
    lzdict.build(PAPER).save(tmp_path / "d.lzd")
    loaded = lzdict.load(tmp_path / "d.lzd")
    assert isinstance(loaded._body.base.base.obj, mmap.mmap)
    lzdict.build(["other"]).save(tmp_path / "d.lzd")
    assert sorted(loaded) == PAPER


@pytest.mark.parametrize(("method", "layout"), VARIANTS)
def test_files_of_format_1_open(method, layout):
    """These files stay as they are. A later format adds its own folder."""
    strings = json.loads((FIXTURES / "v1" / "ids.json").read_text(encoding="utf-8"))
    expected = [strings["strings"][index] for index in strings[f"{method}.{layout}"]]
    dictionary = lzdict.load(FIXTURES / "v1" / f"{method}.{layout}.lzd")
    assert list(dictionary) == expected
    assert dictionary.lookup_many(expected).tolist() == list(range(len(expected)))
    assert dictionary.stats()["method"] == method


def test_a_file_of_format_2_opens():
    dictionary = lzdict.load(FIXTURES / "v2" / "htfc.lzd")
    assert dictionary.stats()["bucket_size"] == 32
    assert_is_set(dictionary, url_like(100))


@pytest.mark.parametrize(("name", "strings"), [("shortcuts", inflected(1000)), ("packed", digests(600))], ids=len)
def test_context_fc_files_of_format_1_open_with_all_their_parts(name, strings):
    assert_is_set(lzdict.load(FIXTURES / "v1" / f"context-fc.{name}.lzd"), strings)


def test_pickle_of_format_1_opens():
    assert sorted(pickle.loads((FIXTURES / "v1" / "paper.pickle").read_bytes())) == PAPER


@settings(max_examples=400)
@given(data=st.data())
def test_any_change_to_a_file_is_a_clean_error(saved, data):
    content = saved.read_bytes()
    start = data.draw(st.integers(0, len(content)))
    end = data.draw(st.sampled_from([start, start + 1, start + 8, len(content)]))
    changed = content[:start] + data.draw(st.binary(max_size=8)) + content[end:]
    if changed != content:
        saved.with_name("changed.lzd").write_bytes(changed)
        with pytest.raises(lzdict.Error, match=r"changed\.lzd"):
            lzdict.load(saved.with_name("changed.lzd"))


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda content: b"", "not an lzdict dictionary"),
        (lambda content: b"apple\nbanana\n" * 20, "not an lzdict dictionary"),
        (lambda content: content[:20], "cut off"),
        (lambda content: content[:-1], "cut off"),
        (lambda content: content[:-1] + b"!", "checksum"),
        (lambda content: content[:8] + b"\3" + content[9:], "version 3.*Upgrade"),
    ],
)
def test_errors_name_the_cause(saved, tmp_path, change, message):
    (tmp_path / "d.lzd").write_bytes(change(saved.read_bytes()))
    with pytest.raises(lzdict.Error, match=message):
        lzdict.load(tmp_path / "d.lzd")


def test_a_method_from_a_later_release_asks_for_an_upgrade(saved, tmp_path):
    description, body = lzd.load(saved)
    description["stats"]["method"] = "future"
    lzd.save(tmp_path / "d.lzd", description, body)
    with pytest.raises(lzdict.Error, match="Upgrade"):
        lzdict.load(tmp_path / "d.lzd")


def test_bad_paths(tmp_path):
    for path in (tmp_path / "missing" / "d.lzd", tmp_path, None):
        with pytest.raises(lzdict.Error):
            lzdict.load(path)
        with pytest.raises(lzdict.Error):
            lzdict.build(PAPER).save(path)


def test_a_failed_save_keeps_the_old_file(tmp_path, monkeypatch):
    def disk_full(descriptor):
        raise OSError(28, "No space left on device")

    (tmp_path / "d.lzd").write_bytes(b"old")
    monkeypatch.setattr(os, "fsync", disk_full)
    with pytest.raises(lzdict.Error, match="No space"):
        lzdict.build(PAPER).save(tmp_path / "d.lzd")
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [b"old"]
