import io
import os
import subprocess
import sys
import threading

import pytest

import lzdict
from lzdict.reader import spans
from lzdict.reader.pipeline import ReadWarning, preview
from tests.reader.reading import WORDS, lines, many_words, notes_of, refusal_of, report_of, strings_of, upload


@pytest.mark.parametrize("data", ["b\na\nc\n", "b\r\na\r\nc\r\n", "b\ra\rc\r", "b\r\na\rc", "\n\nb\n\r\na\nb\nc\n\n"])
def test_line_ends_blank_lines_and_repeats(data):
    assert list(lzdict.read(upload(data))) == ["a", "b", "c"]
    assert strings_of(data) == ["b", "a", "c"]


def test_what_was_dropped_is_counted():
    report = report_of("a\r\n\r\nb\r\na\r\n\n")
    assert (report.strings, report.dropped) == (2, {"blank lines": 2, "repeats": 1})


def test_only_cr_and_lf_end_a_line():
    word = "a\x0b\x0c\x1c\x85\u2028\u2029b"
    assert strings_of(f"{word}\nc\n") == [word, "c"]
    assert strings_of(f"word,n\n{word},1\n", "a.csv") == [word]


@pytest.mark.parametrize("chunk", [4, 5, 7])
def test_chunk_borders_split_neither_characters_nor_line_ends(monkeypatch, chunk):
    monkeypatch.setattr(spans, "CHUNK", chunk)
    data = lines(WORDS, "\r\n\r\n")
    assert strings_of(data) == strings_of(data.encode("utf-16")) == WORDS
    assert report_of(data).dropped == {"blank lines": len(WORDS)}
    assert strings_of("1\r\n日本/A\r\nb\r\n", "a.dic") == ["日本", "b"]


def test_strings_are_kept_as_they_are_and_oddities_are_pointed_out():
    words = ["Café", "cafe\u0301", " lead", "trail\u00a0", " ", "CAFÉ"]
    assert strings_of(lines(words)) == words
    notes = notes_of(lines(words))
    assert '3 strings start or end with a space, such as "␣lead"' in notes
    assert "Unicode forms are mixed" in notes
    assert strings_of(lines(words), trim=True, fold_case=True, normalize="nfc") == ["café", "lead", "trail"]


@pytest.mark.parametrize(("composed", "decomposed"), [("é", "e\u0301"), ("が", "か\u3099"), ("가", "\u1100\u1161")])
def test_mixed_forms_are_found_anywhere_in_a_large_file(composed, decomposed):
    assert "mixed" in notes_of(lines([composed, *many_words(), decomposed]))


def test_a_clean_file_has_no_notes():
    assert notes_of(lines([*WORDS, "voilà", "Зако́н", "नमस्ते"])) == ""


def test_garbled_text_is_pointed_out():
    assert "looks garbled" in notes_of("cafÃ©\nb\n")


def test_the_empty_string_is_kept_on_request():
    assert strings_of("a\n\n\nb\n", keep_empty=True) == ["a", "b", ""]
    assert strings_of("a\r\nb\r\n", keep_empty=True) == ["a", "b"]


def test_lines_at_the_top_can_be_skipped():
    assert strings_of("Liste für 2024\r\nWord\r\na\r\n", skip_rows=1, header=True) == ["a"]


@pytest.mark.parametrize(
    ("words", "hint"),
    [
        (["Smith, John", "Doe, Jane", "Roe, Richard"], "--format csv"),
        (["Apollo 13", "Apollo 12", "Apollo 11"], "--format frequency"),
        (["10 9", "9 8", "8 7"], "--format frequency"),
        (["2", "walk/DGS", "talk"], "--format hunspell"),
        (['"a"', '"b"'], "--format jsonl"),
        (["<!DOCTYPE html>", "<title>404</title>"], "web page"),
        (["a, b, c"], "a line of its own"),
    ],
)
def test_lines_that_might_be_something_else_stay_whole_with_a_hint(words, hint):
    assert strings_of(lines(words)) == words
    assert hint in notes_of(lines(words))


@pytest.mark.parametrize("first", ["PAR1", "BZh9", "GIF89a", "BM", "PK", ">", "[", "[1]", '["a"]', "{}", "%PDF", "3"])
def test_a_first_word_that_resembles_a_signature_is_a_word(first):
    assert strings_of(lines([first, "apple", "pear"])) == [first, "apple", "pear"]


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (b"\xef\xbb\xbf\r\n\r\n", "no strings"),
        (b"%PDF-1.7\n1 0 obj\n", "a PDF"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "an image"),
        (b"\xff\xd8\xff\xe0\0\x10JFIF", "an image"),
        (b"{\\rtf1\\ansi apple}", "RTF"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "Office"),
        (bytes(range(256)) * 9, "not text"),
        (bytes(5000), "not text"),
    ],
    ids=range(9),
)
def test_other_files_get_a_sentence(data, cause):
    assert cause in refusal_of(data)


def test_paths_of_any_name(tmp_path):
    path = tmp_path / "słowa 単語 (2).TXT"
    path.write_bytes(b"b\na\n")
    assert list(lzdict.read(path)) == list(lzdict.read(str(path))) == ["a", "b"]
    for wrong, cause in ((tmp_path / "absent", "No such file"), (tmp_path, "is a folder"), ("a\0", "Cannot open")):
        with pytest.raises(lzdict.Error, match=cause):
            lzdict.read(wrong)


def test_a_pipe_is_read_to_its_end():
    source, sink = os.pipe()

    def feed():
        with open(sink, "w") as file:
            file.write(lines(many_words()))

    threading.Thread(target=feed).start()
    with open(source, "rb") as file:
        assert list(lzdict.read(file)) == many_words()


@pytest.mark.parametrize(
    ("source", "options", "cause"),
    [
        (None, {}, "not NoneType"),
        (["a"], {}, "lzdict.build"),
        (io.StringIO("a"), {}, "text mode"),
        (upload("a"), {"colum": 1}, "no reading option"),
        (upload("a"), {"trim": "yes"}, "must be bool"),
        (upload("a"), {"format": "pdf"}, "Choose from"),
        (upload("a"), {"encoding": "klingon"}, "no encoding"),
        (upload("a"), {"encoding": "hex"}, "no encoding"),
        (upload("a"), {"kmer": 0}, "at least 1"),
        (upload("a"), {"skip_rows": 10**30}, "larger than any file"),
        (upload("a"), {"separator": ", "}, "one character"),
        (upload("a"), {"encoding": "bytes", "fold_case": True}, "no case"),
        (upload("a"), {"sheet": "Words"}, "does not apply"),
        (upload("a"), {"format": "xlsx"}, "not Excel"),
    ],
)
def test_wrong_arguments_are_named(source, options, cause):
    with pytest.raises(lzdict.Error, match=cause):
        lzdict.read(source, **options)


def test_read_warns_of_its_guesses_and_reports_progress():
    shares = []
    with pytest.warns(ReadWarning, match="cp1252"):
        strings = lzdict.read(upload("café\n".encode("cp1252")), progress=lambda phase, done: shares.append(done))
    assert strings.report.encoding_guessed
    assert shares == sorted(shares)
    assert shares[-1] == 1


def test_a_preview_reads_whole_lines_from_the_start_and_leaves_the_file_usable():
    words = [f"żółć{number}" for number in range(40_000)]
    file = upload(lines(words))
    report = preview(file)
    assert not report.complete
    assert report.first == words[:10]
    assert 1000 < report.strings < len(words)
    assert file.read().decode() == lines(words)


def test_plain_lines_load_no_heavy_library():
    code = (
        "import io, sys, lzdict; lzdict.read(io.BytesIO(b'a\\nb'));"
        "print(sorted({'numba', 'pyarrow', 'openpyxl', 'charset_normalizer', 'streamlit'} & set(sys.modules)))"
    )
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout == "[]\n"
