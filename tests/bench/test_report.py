import csv
import io
import json
from dataclasses import replace

import pytest

from lzdict.bench.profile import profile_of
from lzdict.bench.report import exports, reproduction, tables
from lzdict.bench.report.findings import findings
from lzdict.bench.report.recommendation import pareto_front
from lzdict.bench.report.sections import html_report
from lzdict.bench.results import PAPER, PEER, REFERENCE, Result, Row, Timing
from lzdict.bench.settings import ACCESS, BATCH, OPERATIONS, QUICK, SINGLE
from lzdict.display.numbers import figure, size
from lzdict.paper import published
from tests.bench.words import string_set
from tests.hostile import OUR_MARKUP_AS_TEXT
from tests.parsed_html import Parsed

HOSTILE = "=<img src=x>|**x**"


def row(name, kind, size, single, batch, spread=0.0):
    times = {
        mode: {op: Timing((time,), time, spread) for op in OPERATIONS if name != "ducer" or op != ACCESS}
        for mode, time in ((SINGLE, single), (BATCH, batch))
    }
    return Row(name, kind, bytes=size, ratio=size / 1000, build_seconds=1.0, times=times)


def lzt(size, single, batch, spread=0.0):
    counts = {"nodes_before": 100, "nodes_after": 80, "phrases_after": 50, "parsing_before": 120, "parsing_after": 150}
    parts = {"LZ-trie: buckets": size // 4, "phrase trie: S": size - size // 4}
    stats = counts | {"parts": parts, "phrases_per_string": {"1": 3, "2": 5, "40": 1}}
    phrases = {"most_used": [(HOSTILE, 18, 7)], "longest": [(HOSTILE, 18, 7)]}
    return replace(row("lzt-fc", PAPER, size, single, batch, spread), layout="drop-first", stats=stats, phrases=phrases)


def result_of(*rows, source="words.txt"):
    return Result(source, QUICK, profile=profile_of(string_set()), rows=list(rows))


def said(result):
    return {finding.label: finding.text for finding in findings(result)}


MARISA = row("marisa-trie", PEER, 200, 1.0, 1.0)
DICT = row("dict+list", REFERENCE, 9000, 0.1, 0.1)


def test_a_winning_peer_is_named_plainly():
    result = result_of(lzt(400, 2.0, 0.25), MARISA, DICT, row("ducer", PEER, 100, 3.0, 3.0))
    assert [found.winner.name for found in findings(result) if found.winner] == ["marisa-trie"] * 3
    assert said(result)["Peers"] == (
        "Other libraries beat every lzdict method here on size (marisa-trie, by 2.0 times), access in single calls "
        "(marisa-trie, by 2.0 times) and lookup in single calls (marisa-trie, by 2.0 times)."
    )
    assert "45 times as large as marisa-trie" in said(result)["For scale"]


def test_our_method_wins_only_by_its_figures_and_a_close_call_is_said():
    result = result_of(lzt(199, 0.95, 0.5, spread=0.1), MARISA)
    assert [found.winner.name for found in findings(result) if found.winner] == ["lzt-fc"] * 3
    assert "beat" not in said(result)["Peers"]
    assert "Its lead over marisa-trie is too close to call" in said(result)["Best trade-off"]


def test_noisy_times_get_a_caution():
    assert "machine was busy" in said(result_of(lzt(400, 2.0, 0.25, spread=0.4)))["Caution"]
    assert "machine was busy" not in said(result_of(lzt(400, 2.0, 0.25, spread=0.02)))["Caution"]


def test_the_pareto_front_drops_what_is_beaten_in_both():
    rows = [lzt(400, 2.0, 0.25), MARISA, DICT, row("ducer", PEER, 1, 0.01, 0.01)]
    assert [row.name for row in pareto_front(rows, SINGLE)] == ["marisa-trie", "dict+list"]
    assert [row.name for row in pareto_front(rows, BATCH)] == ["marisa-trie", "lzt-fc", "dict+list"]


def test_reference_points_and_failed_rows_do_not_compete():
    result = result_of(lzt(400, 2.0, 0.25), MARISA, DICT, Row("ducer", PEER, error="It ran out of memory."))
    table = tables.comparison(result)
    single_access = table.columns.index(tables.query_measure(SINGLE, ACCESS).column)
    assert [cells[single_access].best for cells in table.rows[:2] + table.rows[3:]] == [False, True, False]
    assert table.headings == {0: "lzdict: the paper's", 1: "Other libraries", 3: "Yardsticks"}
    assert [cell.text for cell in table.rows[2]] == ["ducer", "It ran out of memory."]
    assert "leaves out ducer" in said(result)["Caution"]
    assert "ducer: It ran out of memory." in exports.as_terminal_text(result, 80)


def test_terminal_text_fits_a_narrow_terminal():
    text = exports.as_terminal_text(result_of(lzt(400, 2.0, 0.25), MARISA, DICT), 80)
    assert max(map(len, text.splitlines())) <= 80
    assert "Batch, one thread" in text


def test_users_strings_stay_text_in_every_export():
    results = [result_of(lzt(400, 2.0, 0.25), MARISA, Row("zstd", REFERENCE, error=HOSTILE), source=HOSTILE)]
    page = html_report(results)
    assert HOSTILE in Parsed(page).text and not OUR_MARKUP_AS_TEXT.search(Parsed(page).text)
    assert not any(outside in page for outside in ("<img", "<script", "<link", "http", "url("))
    assert next(csv.DictReader(io.StringIO(exports.as_csv(results))))["source"] == "'" + HOSTILE
    assert json.loads(exports.as_json(results))["results"][0]["source"] == HOSTILE
    assert r"\<img src\=x\>\|\*\*x\*\*" in exports.as_markdown(results)


def test_markdown_is_one_table_with_a_column_per_file():
    first, second = (
        result_of(lzt(400, 2.0, 0.25), MARISA, source="a"),
        result_of(lzt(100, 2.0, 0.25), MARISA, source="b"),
    )
    lines = exports.as_markdown([first, second]).splitlines()
    assert lines[0] == "|  | a | b |"
    assert lines[5:7] == ["| lzt-fc | 40.0% | **10.0%** |", "| marisa-trie | **20.0%** | 20.0% |"]


def test_published_figures_stand_beside_measured_ones():
    table_3, table_1, table_2 = reproduction.beside_published(result_of(lzt(400, 2.0, 0.25)))
    texts = {cells[0].text: [cell.text for cell in cells[1:]] for cells in table_3.rows}
    assert texts["lzt-fc"] == ["96.0", "1.00", "39.6", "40.0", "5.4", "0.25", "12.8", "0.25"]
    assert set(texts["pdt"][1::2]) == {tables.NOTHING}
    assert "Opteron" in table_3.note
    assert table_1.rows[0][1].text == "24,340"
    assert [cell.text for cell in table_2.rows[1][1:]] == ["15.8", "10.0", "23.8", "30.0", "39.6", "40.0"]


def test_a_run_with_other_libraries_stands_beside_the_set_that_was_picked():
    result = result_of(lzt(400, 2.0, 0.25), row("ducer", PEER, 100, 3.0, 3.0), Row("zstd", REFERENCE, bytes=9))
    table_3, table_1, _ = reproduction.beside_published(result, "URLs")
    assert [cell.text for cell in table_3.rows[1][3:5]] == ["16.4", "40.0"]
    assert table_1.rows[0][1].text == "46,716"


@pytest.mark.parametrize("name", published.FILES)
def test_the_published_tables_agree_with_each_other(name):
    for method, parts in published.TABLE_2[name].items():
        assert parts.combined == published.TABLE_3[name][method].size
        assert parts.lz_trie + parts.phrase_trie == pytest.approx(parts.combined, abs=0.11)


def test_numbers_keep_three_digits_across_units():
    assert [figure(value) for value in (0.0412, 0.5, 9.996, 1234.5)] == ["0.041", "0.50", "10.0", "1,234"]
    assert [size(count) for count in (0, 999, 999_900, 212_048_928)] == ["0 B", "999 B", "1.00 MB", "212 MB"]
