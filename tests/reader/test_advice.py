"""Advice is tried before it is given, forgives a few odd lines, and says what it would leave out."""

import shlex

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lzdict.reader.options import as_flags
from lzdict.reader.pipeline import preview
from tests.reader.reading import lines, many_words, notes_of, refusal_of, report_of, strings_of, upload
from tests.reader.test_real_shapes import INPUTS

FRUIT = ["fig", "pear", "plum", "lime", "date", "kiwi", "sloe", "yuzu", "lemon", "mango", "melon", "olive"]
LOGS = {
    "syslog": "Mar  3 09:00:{n:02} orchard pump[{n}]: valve {word} opened",
    "commas in the time": "2024-03-03 09:00:{n:02},250 INFO [main] valve {word} opened",
    "web server": '192.0.2.{n} - - [03/Mar/2024:09:00:{n:02} +0000] "GET /{word} HTTP/1.1" 200 {n}',
    "no colons": "240303 0900{n:02} {n} INFO pump.Valve: opened {word} now",
    "a number first": "{n}681 node-7 unix.hw state_change 1077804742 1 valve {word} opened",
    "a dash first": "- 11178385{n:02} 2024.03.03 {word} RAS KERNEL INFO corrected",
    "remarks": "09:00:{n:02} pump  -- valve {word} # opened",
    "a number last": "[03.03 09:00:{n:02}] {word}.exe - closed port {n}",
}


def advised(data, name="words.txt", **options):
    """Return the strings that the first offer gives."""
    return strings_of(data, name, **options | next(iter(report_of(data, name, **options).offers.values())))


@pytest.mark.parametrize("form", LOGS)
def test_a_log_is_read_whole_without_a_note(form):
    log = [LOGS[form].format(n=number, word=word) for number, word in enumerate(FRUIT)]
    assert (strings_of(lines(log)), notes_of(lines(log))) == (log, "")


@pytest.mark.parametrize("place", [0, 5, 12])
@pytest.mark.parametrize("row", ["{}\tripe", "{}\t7\tripe", "{},7,ripe", "{};7", "{} 7", "{} 7 ripe"])
def test_one_odd_line_anywhere_does_not_hide_a_table(row, place):
    rows = [row.format(word) for word in FRUIT]
    rows.insert(place, "quince")
    assert [string for string in advised(lines(rows)) if string != "quince"] == FRUIT


def test_a_row_with_one_more_tab_does_not_hide_a_table():
    data = lines(["word\tn", "quince", *(f"{word}\tripe" for word in FRUIT), "apple\tripe\tred"])
    assert advised(data) == ["quince", *FRUIT, "apple"]
    assert "Row 15 has 3 fields" in notes_of(data, separator="tab", column="word")


def test_advice_that_would_merge_or_lose_the_lines_is_not_given():
    assert notes_of(lines(f"Item {number}" for number in range(50))) == ""
    assert notes_of(lines(["[main]", *(f"\t{word} = ripe" for word in FRUIT)]), trim=True) == ""


def test_a_format_that_fails_is_named_with_the_cause_and_not_offered():
    report = report_of(lines([*(f'{{"word": "{word}"}}' for word in FRUIT), '{"word": "qui']))
    assert "looks like JSON Lines, but cannot be read so. Line 13 is not valid JSON" in report.notes[0]
    assert report.offers == {}


def test_advice_shows_its_strings_and_what_it_leaves_out():
    data = (INPUTS / "hosts-several.txt").read_bytes()
    assert 'the strings start with "fig.example", "plum.example"' in notes_of(data)
    assert "That leaves out: comment lines (1), other fields (3)." in notes_of(data)
    assert 'leaves out 1 field, such as "pear.example"' in notes_of(data, comment="#", format="fields", column=2)
    assert "remarks after a string (3)" in notes_of((INPUTS / "remark-no-space.txt").read_bytes())
    assert "At the start of the file, that leaves out" in notes_of(lines(["# Words", *many_words()]))


def test_advice_on_comments_corrects_the_rows_to_skip():
    assert advised("#version: 1\nfig\n# ripe ones\npear\n", skip_rows=1) == ["fig", "pear"]


def test_a_column_name_is_a_heading_unless_it_is_at_its_place_in_a_sorted_list():
    assert advised(lines(["word", *FRUIT])) == FRUIT
    assert notes_of(lines(["word", "wordy", "work"])) == notes_of(lines(["New York", *FRUIT])) == ""


@given(
    st.lists(st.lists(st.sampled_from([*'ab7#!,;\t "', "word", "# ", "12"]), max_size=5).map("".join), max_size=7),
    st.sampled_from([{}, {"header": True}, {"skip_rows": 1}, {"comment": "#"}]),
)
def test_any_advice_that_is_given_works(rows, options):
    report = preview(upload(lines(rows)), **options)
    if any("To read it that way" in note for note in report.notes):
        assert preview(upload(lines(rows)), **options | next(iter(report.offers.values()))).problem is None


@pytest.mark.parametrize("name", ["$(reboot)", 'a"b', "`x`", "two words", "it's!"])
def test_a_columns_name_stays_text_in_a_shell(name):
    flags = as_flags({"column": name})
    assert shlex.split(flags) == ["--column", name]
    assert flags.endswith("'") or name == "two words"


@pytest.mark.parametrize("separator", ["\t", ","])
@pytest.mark.parametrize(
    "table",
    ["word|n\n1|fig|4\n2|pear|2\n", '"word"|"n"\n"7"|"fig"|4\n"3"|"pear"|2\n', '"x"\n"1"|"fig"\n"2"|"pear"\n'],
    ids=["bare", "a subset", "one column"],
)
def test_a_header_that_leaves_out_the_row_names_as_r_writes_it(table, separator):
    assert strings_of(table.replace("|", separator), "t.csv") == ["fig", "pear"]


def test_a_header_that_is_short_at_its_end_is_not_shifted():
    assert strings_of("id,word\n1,fig,ripe\n2,pear,raw\n", "t.csv") == ["fig", "pear"]
    assert strings_of("word,n\nfig,1,\npear,2,\n", "t.csv") == ["fig", "pear"]


def test_the_one_column_that_tells_the_rows_apart_is_taken():
    rows = [f"{number},{word}.example,example,{word}.example" for number, word in enumerate(FRUIT)]
    assert strings_of(lines(["Rank,Host,TLD,Again", *rows]), "t.csv") == [f"{word}.example" for word in FRUIT]
    assert "Choose the column" in refusal_of(lines(f"{word},{word[::-1]},x" for word in FRUIT), "t.csv")
