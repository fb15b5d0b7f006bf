"""Small made-up files in the shapes of real ones. NAME.expected has the strings that their users want."""

import re
import shlex
from pathlib import Path

import pytest
from click.testing import CliRunner

import lzdict
from lzdict.reader.pipeline import preview, read_in_order
from tests.reader.reading import lines, notes_of, refusal_of, report_of, strings_of
from tests.reader.test_reading_options import show

INPUTS = Path(__file__).with_name("inputs")
AMBIGUOUS = [
    "pronouncing.dict",
    "headwords.u8",
    "word-count-tag.txt",
    "vectors.vec",
    "hosts.txt",
    "comments-hash.txt",
    "comments-bar.txt",
    "dollar-counts.txt",
]
AMBIGUOUS += ["adblock.txt", "counts-with-header.txt", "merges.txt", "personal.pws", "remark-no-space.txt"]
AMBIGUOUS += ["titles-in-ns0", "variants.vcf", "banner-comments.txt"]
TABLES_WITH_AN_ODD_LINE = ["anki.txt", "ragged-tabs.txt", "multiline-cell.txt", "categories.txt"]  # with further notes
PLAIN = sorted(
    {path.stem for path in INPUTS.glob("*.expected")} - {*AMBIGUOUS, *TABLES_WITH_AN_ODD_LINE, "symbols.csv"}
)


def expected(name):
    return sorted((INPUTS / f"{name}.expected").read_text("utf-8").splitlines())


@pytest.mark.parametrize("name", PLAIN)
def test_right_with_no_option(name):
    assert sorted(read_in_order(INPUTS / name)[0]) == expected(name)


@pytest.mark.parametrize("name", AMBIGUOUS + TABLES_WITH_AN_ODD_LINE)
def test_the_first_note_names_options_that_work_and_offers_the_same(name):
    report = preview(INPUTS / name)
    flags = shlex.split(re.search(r"\((--.*)\)\.$", report.notes[0])[1])
    assert CliRunner().invoke(show, [str(INPUTS / name), *flags]).stdout == f"{expected(name)}\n"
    strings, settled = read_in_order(INPUTS / name, **next(iter(report.offers.values())))
    assert sorted(strings) == expected(name)
    assert settled.notes == [] or name in TABLES_WITH_AN_ODD_LINE


def test_a_header_over_a_column_of_capitals_is_seen_and_its_names_are_offered():
    report = preview(INPUTS / "symbols.csv")
    assert '"Symbol", "Security Name"' in report.problem
    strings, settled = read_in_order(INPUTS / "symbols.csv", **report.offers['Take column "Symbol"'])
    assert (strings, settled.notes) == (expected("symbols.csv"), [])


def test_a_first_row_over_capitals_is_kept_if_the_column_is_chosen_by_number():
    assert strings_of(b"McDonald,x\nSMITH,b\nJONES,c\nBROWN,d\n", "t.csv", column=1)[0] == "McDonald"


def test_a_word_that_starts_like_a_comment_does_not_shorten_its_sign():
    assert '--comment ";;;"' in notes_of(";;; A list\n;SEMI-COLON\napple\n")


def test_a_damaged_second_stream_is_refused():
    with pytest.raises(lzdict.Error, match="damaged"):
        lzdict.read(INPUTS / "damaged-second-stream.xz")


@pytest.mark.parametrize("path", sorted(INPUTS.glob("false-*.txt")), ids=lambda path: path.name)
def test_a_list_that_only_resembles_another_format_has_no_note(path):
    assert preview(path).notes == []


@pytest.mark.parametrize(
    "words",
    [
        ["#love", "#tbt", "#nofilter"],
        ["#love", "plain", "#tbt", "#"],
        ["red fox", "old oak tree", "blue jay"],
        ["/usr/bin", "/home/my files/a b", "//server/share"],
        ["/my files/a", "/my files/b c", "/your files/d"],
        ["C# in depth", "Symphony #5", "Tom | Jerry", "100 % wool"],
        ["@alice", "@bob", "+1", "@eve"],
    ],
    ids=range(7),
)
def test_hashtags_phrases_and_paths_are_read_whole_without_a_note(words):
    assert (strings_of(lines(words)), notes_of(lines(words))) == (words, "")


@pytest.mark.parametrize("sign", ["#", "//", ";;;", "--", "%"])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_comments(sign, end):
    data = lines([f"{sign} A list", f"  {sign}more", f"a{sign}b", f"c d \t{sign} remark", "e"], end)
    assert f'--comment "{sign}"' in notes_of(data)
    assert strings_of(data, comment=sign) == [f"a{sign}b", "c d", "e"]
    assert report_of(data, comment=sign).dropped == {"comment lines": 2}


def test_comments_further_down_are_pointed_out():
    assert 'such as "# Fruit". If "#" starts' in notes_of("oak\n# Fruit\napple\n")
    assert '--comment "#"' in notes_of("oak  # a tree\napple\n")


def test_comments_in_other_formats_keep_the_numbers_of_lines():
    table = '# made, by, hand\nword,n\n# none\n"a # b",1\n'
    assert "--comment" in notes_of(table.replace(", by, hand", ""), "t.csv")
    assert strings_of(table, "t.csv", comment="#") == ["a # b"]
    assert "Line 5 has a quotation mark" in refusal_of(table + '"c,2\n', "t.csv", comment="#")
    assert strings_of("# counts\na\t3\nb\t2 # rare\nc\t1\n", comment="#") == ["a", "b", "c"]
    assert "Line 3 is not valid JSON" in refusal_of('// x\n"a"\nb\n', "t.jsonl", comment="//")
    assert "does not apply" in refusal_of('["a"]', comment="#")
    assert "other than spaces" in refusal_of("a", comment="")


def test_columns_split_by_white_space():
    data = 'word  tag\n  "a\tX 1\nb\u00a0c Y\nd\n'
    assert strings_of(data, format="fields", header=True) == ['"a', "b\u00a0c", "d"]
    assert strings_of(data, format="fields", column="tag") == ["X", "Y"]
    assert report_of(data, format="fields", column="tag").dropped == {"header row": 1, "missing values": 1}
    assert 'no column "4"' in refusal_of(data, format="fields", column=4)


@pytest.mark.parametrize("options", [{"column": 1}, {"separator": "space", "column": 1}])
def test_the_options_that_one_would_guess_also_take_rows_of_any_width(options):
    assert read_in_order(INPUTS / "pronouncing.dict", **options)[0] == expected("pronouncing.dict")


def test_vectors_without_a_sign_are_no_frequencies():
    assert "(--format fields --column 1)" in notes_of("sun 0.1 0.5\nmoon 0.7 0.6\nstar 0.4 0.9\n")
