import json

import pytest
from click.testing import CliRunner

import lzdict
from lzdict.cli import main
from tests.bench.words import WORDS, write_words


@pytest.fixture
def describe(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_words(tmp_path / "words.txt")
    (tmp_path / "shop.csv").write_text("sku,name\nA1,kettle\nA2,kettle\nB7,<b>lid\n", "utf-8")
    return lambda *arguments, **options: CliRunner().invoke(main, ["describe", *arguments], **options)


def test_each_file_has_a_column(describe):
    done = describe("words.txt", "shop.csv")
    assert done.exit_code == 0, done.output
    lines = done.stdout.splitlines()
    assert lines[1].split() == ["words.txt", "shop.csv,", "column", '"name"']
    assert lines[2].split()[2::6] == [f"{len(set(WORDS)):,}", "2"]
    assert "Why, for words.txt" in lines
    assert 'not from "sku"' in done.stderr


def test_json_has_the_sizes_that_a_build_has(describe):
    piped, table = json.loads(describe("-", "shop.csv", "--column", "1", "--json", input="a,b\n").stdout)[
        "descriptions"
    ]
    assert (piped["source"], table["contents"]["neighbours"]) == ("standard input", ["A1", "A2", "B7"])
    sizes = {size["name"]: (size["bytes"], size["queried"]) for size in table["sizes"]}
    assert sizes["phrase-fc"] == (lzdict.build(["A1", "A2", "B7"], "phrase-fc").nbytes, True)
    assert sizes["zstd"][1] is False


def test_html_is_one_page_in_which_strings_stay_text(describe):
    page = describe("shop.csv", "--html").stdout
    assert page.lower().startswith("<!doctype html>")
    assert "&lt;b&gt;lid" in page and "<b>lid" not in page and "<script" not in page


def test_an_unreadable_file_does_not_cost_the_others(describe, tmp_path):
    (tmp_path / "empty.txt").touch()
    done = describe("empty.txt", "words.txt")
    assert done.exit_code == 2
    assert "empty.txt: The file is empty" in done.stderr and "How small it gets" in done.stdout
