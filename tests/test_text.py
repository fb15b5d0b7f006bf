import html

import pytest
from hypothesis import given
from hypothesis import strategies as st
from markdown_it import MarkdownIt

from lzdict._text import csv_cell, markdown_text, quoted, terminal_text, visible


@pytest.mark.parametrize(
    ("string", "shown"),
    [
        ("", ""),
        ('<b>a"b\\ 日本 é', '<b>a"b\\ 日本 é'),
        (" a b  c ", "␣a b␣␣c␣"),
        ("a\tb\0\x1b", "a\\tb\\x00\\x1b"),
        ("a\u200b\u00a0\u202e\u3164", "a\\u200b\\u00a0\\u202e\\u3164"),
        ("\u0301", "◌\u0301"),
        ("\ufe0f", "\\ufe0f"),
        (b"caf\xe9 \xc3\xa9", "caf\\xe9 é"),
    ],
)
def test_visible(string, shown):
    assert visible(string) == shown


def test_quoted_cuts_long_strings():
    assert quoted("é" * 100 + " ", 3) == quoted("é".encode() * 100 + b" ", 3) == '"éé…␣"'


@given(st.text(st.characters() | st.sampled_from("*_`[]()<>&#\\|~$:-! \n"), min_size=1))
def test_markdown_shows_the_string_and_nothing_else(string):
    rendered = MarkdownIt().render(markdown_text(string)).removeprefix("<p>").removesuffix("</p>\n")
    assert "<" not in rendered
    assert html.unescape(rendered).replace("\u2060", "") == visible(string)


@pytest.mark.parametrize("formula", ["=1+1", "+1", "-1", "@SUM(A1)", " =1", "＝1"])
def test_a_spreadsheet_gets_no_formula(formula):
    assert csv_cell(formula) == "'" + formula


def test_other_cells_are_unchanged_apart_from_controls():
    assert [csv_cell(cell) for cell in ("a=b", "\t=1", b"\xff")] == ["a=b", "\\t=1", "\\xff"]


def test_a_terminal_gets_no_control_codes():
    assert terminal_text(" a\x1b[2J\n\u202eé ") == " a\\x1b[2J\\n\\u202eé "
