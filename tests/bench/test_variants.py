"""Varying the settings: what is built, and its table, points and curves."""

import csv
import io

import pytest

import lzdict
from lzdict.bench.report import curves, exports, sections
from lzdict.bench.run import Plan, Run
from lzdict.bench.settings import BATCH, SINGLE, Setting
from lzdict.bench.sources import FileSource
from lzdict.bench.variants import checked_variants
from tests.bench.words import WORDS, write_words

NAMES = ("lzt-fc", "fc", "pdt")


@pytest.fixture(scope="module")
def result(tmp_path_factory):
    words = write_words(tmp_path_factory.mktemp("input") / "words.txt")
    setting = Setting("tiny", {SINGLE: 20, BATCH: 20}, runs=1, fresh_workers=False)
    plan = Plan(NAMES, setting, compare_layouts=False, variants=checked_variants(NAMES))
    return Run(FileSource(words, words.name), plan, tmp_path_factory.mktemp("scratch")).execute()


def test_the_main_rows_keep_the_defaults_and_each_variant_is_what_its_keywords_build(result):
    assert result.took_turns
    assert [row.title for row in result.rows] == list(NAMES)
    for row in result.all_rows:
        assert row.stats == lzdict.build(WORDS, row.name, **row.settings).stats()
        assert row.times.keys() == {SINGLE, BATCH}


def test_each_setting_of_each_method_is_a_curve_through_its_default(result):
    values = {
        (curve.method, curve.setting): [row.stats[curve.setting] for row in curve.rows]
        for curve in curves.curves_of(result.all_rows)
    }
    assert values == {
        ("lzt-fc", "bucket_size"): [4, 8, 16, 32, 64],
        ("fc", "bucket_size"): [4, 8, 16, 32, 64],
        ("lzt-fc", "min_uses"): [1, 2, 4, 8, 16],
    }
    report = sections.html_report([result])
    assert all(f"Size against the time of {query}" in report for query in ("a lookup", "an access"))
    assert report.count("rotate:") - sections.style().count("rotate:") == 2 * 3 * 4


def test_the_points_are_in_every_output(result):
    lines = list(csv.DictReader(io.StringIO(exports.as_csv([result]))))
    assert [int(line["bytes"]) for line in lines] == [row.bytes for row in result.all_rows]
    auto = next(line for line in lines if line["keywords"] == 'min_uses="auto"')
    assert (auto["first_pass"], auto["bucket_size"]) == ("lz78", "16") and auto["min_uses"].isdigit()
    for text in (exports.as_markdown([result]), exports.as_terminal_text(result, 200)):
        assert "fc, bucket_size=64" in text


def test_methods_without_settings_cannot_be_varied():
    with pytest.raises(lzdict.Error, match="Add one of: lzt-fc, lzt-pd, fc, htfc"):
        checked_variants(["pdt", "marisa-trie"])
