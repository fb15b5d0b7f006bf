"""The corners of the formats: streams, quoting, paths into JSON, Hunspell's flags, reads, Parquet and workbooks."""

import io
import json
import uuid
import zipfile

import pyarrow
import pyarrow.parquet
import pytest

from lzdict.reader.pipeline import preview
from tests.reader.reading import WORDS, lines, many_words, notes_of, refusal_of, report_of, strings_of, upload
from tests.reader.test_read_containers import STREAMS, tarred, zipped
from tests.reader.test_read_formats import HEADER, ROWS, as_csv, as_parquet, as_xlsx


@pytest.mark.parametrize("kind", STREAMS)
def test_streams_are_read_across_padding_and_refused_if_a_later_one_is_damaged(kind):
    first, second = STREAMS[kind](lines(many_words()).encode()), STREAMS[kind](b"last\n")
    assert strings_of(first + bytes(100_000) + second + bytes(4) + b"\n") == [*many_words(), "last"]
    for damaged in (b"?" + second[1:], second[:4] + b"\xff" * 8 + second[12:], second[:-1], second[:2]):
        assert "damaged" in refusal_of(first + damaged)


@pytest.mark.parametrize("kind", STREAMS)
@pytest.mark.parametrize("words", [WORDS, many_words(100_000)], ids=["small", "large"])
def test_archives_inside_a_stream_and_inside_each_other(kind, words):
    text = lines(words).encode()
    assert strings_of(STREAMS[kind](zipped({"a.txt": text[::-1], "b.txt": text})), member="b.txt") == words
    assert strings_of(zipped({"inner": STREAMS[kind](tarred(text))})) == words


def test_utf8_names_in_a_zip_without_the_flag():
    data = zipped({"sXXowa.txt": "a\n", "cafX.txt": "b\n"}).replace(b"XX", "ł".encode()).replace(b"cafX", b"caf\x82")
    assert preview(upload(data)).members == ["słowa.txt", "café.txt"]
    assert strings_of(data, member="słowa.txt") == ["a"]


@pytest.mark.parametrize(
    "words",
    [['"', "a", "b"], ["a", '"b', "c", 'd"'], [*many_words(), '"x', "y", 'z"'], ['"a', *many_words()]],
    ids=range(4),
)
@pytest.mark.parametrize("row", ["{}\t-1.5", "-1.5\t{}"])
def test_stray_quotation_marks_never_merge_tab_separated_rows(words, row):
    data = lines(map(row.format, words))
    assert strings_of(data) == words
    assert preview(upload(data)).first == words[:10]


def test_a_spreadsheets_line_break_in_tab_separated_text_is_kept_with_a_note():
    data = as_csv([["id", "word", "n"], [1, "a\nb", 2], [2, "c\td", 3]], delimiter="\t")
    assert strings_of(data, "t.tsv") == ["a\nb", "c\td"]
    assert "join line 2 with the next" in notes_of(data, "t.tsv")
    assert strings_of('"word"\t"n"\n"a\t1\nb"\t"2"\n', "t.tsv") == ["a\t1\nb"]


@pytest.mark.parametrize(
    ("value", "strings"),
    [
        ({"model": {"vocab": [["a", -1.5], ["b", -2.5]]}, "added": [1]}, ["a", "b"]),
        ({"model": {"vocab": {"a": 0, "b": 1}, "merges": ["x", "y", "z"]}}, ["a", "b"]),
        ({"ok": True, "data": {"items": [{"name": name} for name in "abcd"]}}, list("abcd")),
        ({"apple": {"words": ["x", "y", "z"]}, "pear": {"words": []}}, ["apple", "pear"]),
        ({"apple": {"a": 1, "b": 2, "c": 3}, "pear": {"d": 4}}, ["apple", "pear"]),
        ({"list": ["a"], "meta": {"b": 1, "c": 2, "d": 3, "e": 4}}, ["a"]),
        ({"hello": "Hallo", "terms": {"title": "AGB"}}, ["hello", "terms"]),
        ([{"id": 1, "user": {"login": "a"}}], ["a"]),
    ],
    ids=range(8),
)
def test_the_likely_place_in_json(value, strings):
    assert strings_of(json.dumps(value), "t.json") == strings


def test_paths_into_json():
    data = json.dumps({"v1.0": {"en": [{"w": "a", "x": {"y": "b"}}], "de": {"c": 1}}, "n": 1})
    assert strings_of(data, json_path="v1.0.de") == strings_of(data, column="v1.0.de") == ["c"]
    assert strings_of(data, json_path="v1.0.en") == ["a"]
    assert strings_of(data, json_path="v1.0.en", column="x.y") == ["b"]
    assert strings_of(data, json_path=".") == ["v1.0", "n"]
    assert 'path "n". Choose one (--json-path) of ".", "v1.0"' in refusal_of(data, json_path="n")
    assert strings_of('{"en": [{"w": "a"}], "de": [{"w": "b"}]}', column="de") == ["b"]


def test_the_start_of_a_large_nested_document_is_previewed():
    data = json.dumps({"added": ['"]}, '], "model": {"vocab": dict.fromkeys(many_words(), 0)}})
    report = preview(upload(data, "tokenizer.json"))
    assert (report.json_path, report.first, report.complete) == ("model.vocab", many_words(10), False)


@pytest.mark.parametrize(
    ("affixes", "wrong", "right"),
    [
        ("FORBIDDENWORD !", "S!", "S"),
        ("FLAG long\nFORBIDDENWORD Fw", "ZeFw", "ZFwe"),
        ("FLAG num\nFORBIDDENWORD 6", "12,6", "16,61"),
        ("SET UTF-8\nFLAG UTF-8\nFORBIDDENWORD é", "aé", "aè"),
        ("AF 2\nAF AB # 1\nAF Aw # 2\n" + "#\n" * 50_000 + "FORBIDDENWORD w", "2", "1"),
    ],
    ids=["letter", "long", "num", "utf-8", "aliases"],
)
def test_forbidden_words_in_every_notation_of_flags(affixes, wrong, right):
    entries = f"5\nhuose/{wrong}\tpo:noun\nhuose/{right}\nhouse/{right} po:noun\nhouse/{wrong}\n#/{right}\n"
    assert strings_of(zipped({"en.aff": affixes, "en.dic": entries})) == ["house", "#"]
    assert "Only the .aff file" in notes_of(entries, "en.dic")


def test_fastq():
    data = "@a\nACGT\nAC\n+a\n@III\n+I\n@empty\n\n+\n\n@b\nTTGA\n+\nFFFF\n"
    assert strings_of(data, "t.fq") == ["ACGTAC", "TTGA"]
    assert strings_of(data[data.index("@b") :], kmer=2) == ["TT", "GA"]
    assert "record in line 11 is cut off" in refusal_of(data[:-2], "t.fq")
    assert "record in line 1 is cut off" in refusal_of("@a\n", "t.fq")
    assert 'starts with an "@" line' in refusal_of("ACGT\n", "t.fq")


def test_kmers_with_masked_or_unknown_bases_get_a_note_and_an_option():
    data = ">one\nACGTacgtTTNNggccA\n"
    assert strings_of(data, kmer=4) == ["ACGT", "acgt", "TTNN", "ggcc"]
    assert 'such as "acgt", were kept' in notes_of(data, kmer=4)
    assert report_of(data, kmer=4).offers == {"Keep only A, C, G and T": {"acgt": True}}
    assert (strings_of(data, kmer=4, acgt=True), notes_of(data, kmer=4, acgt=True)) == (["ACGT", "GGCC"], "")
    assert notes_of(">one\nACGTACGTn\n", kmer=4) == notes_of(">protein\nMKVLHEEPQR\n", "t.faa", kmer=4) == ""


def test_a_parquet_column_of_uuids():
    ids = [uuid.UUID(int=number << 100) for number in (1, 2)]
    column = pyarrow.array([ids[0].bytes, None, ids[1].bytes], pyarrow.uuid())
    assert strings_of(as_parquet(id=column)) == list(map(str, ids))
    assert strings_of(as_parquet(id=column, city=["a", "b", "c"])) == ["a", "b", "c"]


def edited_workbook(data, edit):
    with zipfile.ZipFile(io.BytesIO(data)) as workbook:
        return zipped({name: edit(name, workbook.read(name).decode()) for name in workbook.namelist()})


def test_a_strict_open_xml_workbook():
    def make_strict(name, xml):
        usual, strict = "http://schemas.openxmlformats.org/", "http://purl.oclc.org/ooxml/"
        xml = xml.replace(usual + "spreadsheetml/2006/", strict + "spreadsheetml/")
        xml = xml.replace(usual + "officeDocument/2006/", strict + "officeDocument/")
        return xml.replace("<workbook ", '<workbook conformance="strict" ')

    assert strings_of(edited_workbook(as_xlsx(Words=[HEADER, *ROWS]), make_strict)) == WORDS


@pytest.mark.parametrize(
    ("data", "name"),
    [
        (zipped({"a.txt": "a\n", "b.txt": "b\n"}), "t.zip"),
        (as_xlsx(Notes=[["read me"]], Words=ROWS), "t.xlsx"),
        ("a,a\ndog,Hund\n", "t.csv"),
        ("a\nb\nc\nSmith, John\n", "t.csv"),
        ('word,n\n"b,2\n', "t.csv"),
        ("Details,Werte\nBegriff,Anzahl\nApfel,1\nBirne,2\n", "t.csv"),
        ("apple\npear,1\nplum,2\n", "t.csv"),
        ("the\t3\nof\t2\nand\t1\n", "t.txt"),
        ('{"en": ["a"], "de": ["b"]}', "t.json"),
        ('{"words": ["a"], "meta": {"b": 1}}', "t.json"),
        (" a\ne\u0301\n", "t.txt"),
        ("é\nü\n".encode() + b"\xff\n", "t.txt"),
    ],
    ids=range(12),
)
def test_every_offer_can_be_read_and_changes_the_strings(data, name):
    before = preview(upload(data, name))
    assert before.offers
    for options in before.offers.values():
        after = preview(upload(data, name), **options)
        assert after.problem is None
        assert after.first != before.first


def with_a_shared_string(text, rows=1):
    """Return a workbook that keeps its text as Excel does. openpyxl writes it into the cells."""
    main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
    kind = "application/vnd.openxmlformats-officedocument.spreadsheetml.sharedStrings+xml"
    with zipfile.ZipFile(io.BytesIO(as_xlsx(Words=[[0]] * rows))) as file:
        parts = {name: file.read(name).decode().replace('t="n"', 't="s"') for name in file.namelist()}
    parts["xl/sharedStrings.xml"] = f'<sst xmlns="{main}"><si><t>{text}</t></si></sst>'
    listed = f'<Override PartName="/xl/sharedStrings.xml" ContentType="{kind}"/></Types>'
    return zipped(parts | {"[Content_Types].xml": parts["[Content_Types].xml"].replace("</Types>", listed)})


@pytest.mark.parametrize(
    ("stored", "typed"),
    [
        ("a_x005F_x000D_b", "a_x000D_b"),
        ("a_x000d_b", "a\rb"),
        ("box005F_lid", "box005F_lid"),
        ("_x005F_x005F_", "_x005F_"),
        ("_xD83C__xDF4E_", "🍎"),
    ],
)
def test_a_workbooks_escapes_are_undone_once(stored, typed):
    assert strings_of(with_a_shared_string(stored)) == strings_of(as_xlsx(Words=[[stored]])) == [typed]


@pytest.mark.parametrize(
    ("number", "number_format", "text"),
    [
        (21340001, r"00000\-0000", "02134-0001"),
        (2134, r"[<=99999]00000;00000\-0000", "02134"),
        (21340001, r"[<=99999]00000;00000\-0000", "02134-0001"),
        (1234567, "000-00-0000", "001-23-4567"),
        (7, '"ID "000;@', "ID 007"),
        (123456, r"00\.00", "1234.56"),
        (7, "##00", "07"),
        (-7, "000", "-007"),
        (1234, "#,##0.00", "1234"),
        (5, '0" kg"', "5"),
        (1, "00%", "1"),
    ],
)
def test_a_code_keeps_the_zeros_of_its_format_and_an_amount_stays_bare(number, number_format, text):
    def set_format(workbook):
        workbook["S"]["A1"].number_format = number_format

    assert strings_of(as_xlsx(set_format, S=[[number]])) == [text]


def test_a_parquet_page_that_fails_its_checksum_is_refused():
    table = pyarrow.table({"word": ["apple", "mango", "pear"]})
    pyarrow.parquet.write_table(table, file := io.BytesIO(), compression="none", write_page_checksum=True)
    assert "damaged" in refusal_of(file.getvalue().replace(b"mango", b"tango"))


def test_hunspells_own_names_of_encodings():
    thai = {"th.dic": "1\nกา\n".encode("tis-620")}
    assert report_of(zipped(thai | {"th.aff": "SET TIS620-2533\n"})).notes == []
    assert strings_of(zipped(thai | {"th.aff": "SET TIS620-2533\n"})) == ["กา"]
    assert "Python does not know" in notes_of(zipped(thai | {"th.aff": "SET ISCII-DEVANAGARI\n"}))


def test_a_workbook_that_declares_entities_is_called_damaged():
    def with_entities(name, xml):
        return xml.replace("<worksheet", '<!DOCTYPE a [<!ENTITY a "&a;&a;">]><worksheet').replace("word<", "&a;<")

    assert "damaged" in refusal_of(edited_workbook(as_xlsx(Words=[["word"]]), with_entities))
