import csv
import datetime
import gzip
import io
import json
import re

import openpyxl
import pyarrow
import pyarrow.parquet
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lzdict import Error
from lzdict.reader.options import FORMATS
from lzdict.reader.pipeline import preview, read_in_order
from tests.reader.reading import WORDS, lines, many_words, notes_of, refusal_of, report_of, strings_of, upload

ROWS = [[word, count] for count, word in enumerate(WORDS, 1)]
HEADER = ["word", "count"]
TABLES = {
    "header": [HEADER, *ROWS],
    "no header": ROWS,
    "other names": [["Begriff", "Anzahl"], *ROWS],
    "reversed": [row[::-1] for row in [HEADER, *ROWS]],
    "more text": [["lang", "Word ", "count"], *(["en", *row] for row in ROWS)],
    "remarks": [["Remarks", "Begriff"], *(["checked", word] for word in WORDS)],
    "title": [["My words"], HEADER, *ROWS],
    "padded title": [["My words", ""], ["", ""], HEADER, *ROWS],
    "title, no header": [["My words"], [], *ROWS],
    "export details": [["Exported by", "someone"], ["Source", "web"], [], HEADER, *ROWS],
    "two headers": [["Details", "Values"], HEADER, *ROWS],
    "offset": [[], *(["", *row] for row in [HEADER, *ROWS])],
    "blank rows": [HEADER, *ROWS[:2], [], *ROWS[2:], ["", ""]],
    "one column": [["word"], *([word] for word in WORDS)],
    "one column, no header": [[word] for word in WORDS],
    "one column, title": [["My words"], [], ["word"], *([word] for word in WORDS)],
}


def as_csv(rows, **dialect):
    text = io.StringIO()
    csv.writer(text, **dialect).writerows(rows)
    return text.getvalue()


def as_xlsx(edit=None, **sheets):
    workbook = openpyxl.Workbook()
    workbook.remove(workbook.active)
    for title, rows in sheets.items():
        sheet = workbook.create_sheet(title)
        for row in rows:
            sheet.append(row)
        for cell in (cell for row in sheet for cell in row if cell.data_type == "f"):
            cell.data_type = "s"
    if edit:
        edit(workbook)
    workbook.save(file := io.BytesIO())
    return file.getvalue()


def as_parquet(**columns):
    pyarrow.parquet.write_table(pyarrow.table(columns), file := io.BytesIO())
    return file.getvalue()


@pytest.mark.parametrize("separator", [",", ";", "\t", "|"])
@pytest.mark.parametrize("shape", TABLES)
def test_csv_tables(shape, separator):
    assert strings_of(as_csv(TABLES[shape], delimiter=separator), "t.csv") == WORDS


@pytest.mark.parametrize("shape", TABLES)
def test_xlsx_tables(shape):
    assert strings_of(as_xlsx(Words=TABLES[shape]), "download") == WORDS


@pytest.mark.parametrize(
    ("data", "name"),
    [
        ("sep=;\r\n" + as_csv([HEADER, *ROWS], delimiter=";"), "t.csv"),
        (as_csv([HEADER, *ROWS], quoting=csv.QUOTE_ALL).encode("utf-8-sig"), "t.CSV"),
        (as_csv([HEADER, *ROWS], delimiter="\t").encode("utf-16"), "unicode text.txt"),
        (as_csv([["Wort", "Preis"], *([word, "1,50"] for word in WORDS)], delimiter=";").encode("cp1252"), "t.csv"),
        (as_csv([HEADER, *ROWS], lineterminator="\r"), "t.csv"),
    ],
    ids=["sep line", "all quoted", "unicode text", "german", "old mac"],
)
def test_tables_as_spreadsheets_save_them(data, name):
    assert strings_of(data, name) == WORDS


def test_a_space_after_every_separator_is_not_data():
    assert strings_of('id, word\n1, a\n2, "b, c"\n', "t.csv") == ["a", "b, c"]
    assert strings_of("id,word\n1, a\n2,b\n", "t.csv") == [" a", "b"]


def test_a_row_that_looks_like_a_header_further_down_is_data():
    assert strings_of("apple\nword\nname\n", "t.csv") == ["apple", "word", "name"]
    assert strings_of("word,5\nname,4\n", "t.csv") == ["word", "name"]
    assert strings_of("word,lang\nname,en\n", "t.csv") == ["name"]
    assert strings_of("apple,\npear,n/a\nplum,3\nfig,4\n", "t.csv") == ["apple", "pear", "plum", "fig"]


def test_guesses_about_a_table_are_shown_and_can_be_overridden():
    assert "--no-header" in notes_of("word\napple\n", "t.csv")
    assert strings_of("word\napple\n", "t.csv", header=False) == ["word", "apple"]
    assert "--header" in notes_of("Obst\nApfel\n", "t.csv")
    assert strings_of("Obst\nApfel\n", "t.csv", header=True) == ["Apfel"]
    assert "--skip-rows" in notes_of("apple\npear,1\nplum,2\n", "t.csv")
    assert strings_of("apple\npear,1\nplum,2\n", "t.csv", skip_rows=0) == ["apple", "pear", "plum"]
    assert "true header" in notes_of("Details,Werte\nBegriff,Anzahl\nApfel,1\nBirne,2\n", "t.csv")
    assert "totals row" in notes_of("word,n\na,1\nTotal,1\n", "t.csv")


def test_an_unclear_column_must_be_chosen():
    table = "en,de\ndog,Hund\ncat,Katze\n"
    assert "Choose the column (--column)" in refusal_of(table, "t.csv")
    assert preview(upload(table, "t.csv")).columns == ["1", "2"]
    assert strings_of(table, column="DE") == strings_of(table, "t.csv", column=2, header=True) == ["Hund", "Katze"]
    assert 'no column "fr"' in refusal_of(table, "t.csv", column="fr")
    assert "Several columns" in refusal_of("a,a\nx,y\n", "t.csv", column="a")


def test_broken_tables_name_the_row():
    assert "Row 4 has 2 fields where the table has 1" in refusal_of("a\nb\nc\nSmith, John\nd\n", "t.csv")
    assert "Line 3 has a quotation mark" in refusal_of('word,n\na,1\n"b,2\nc,3\n', "t.csv")
    assert strings_of('word,n\n"b,2\n', "t.csv", quotes=False) == ['"b']
    assert "code fence" in refusal_of("```csv\nword\na\n```\n", "t.csv")


def test_tsv_without_quoting_keeps_its_quotation_marks():
    assert strings_of('name\tn\n"Weird" Al\t1\n"300"\t2\n', "t.tsv") == ['"Weird" Al', '"300"']


def test_xlsx_numbers_and_dates_are_read_as_shown_with_a_note():
    def pad(workbook):
        workbook["S"]["A2"].number_format = "000"

    data = as_xlsx(pad, S=[["word"], [7], [12.0], [1.5], [datetime.date(2024, 3, 1)], [True], ["a_x000D_b"]])
    assert strings_of(data) == ["007", "12", "1.5", "2024-03-01", "TRUE", "a\rb"]
    assert "as numbers, dates" in notes_of(data)


def test_xlsx_sheets():
    data = as_xlsx(Notes=[["read me"]], Words=ROWS)
    assert strings_of(data) == strings_of(gzip.compress(data)) == WORDS
    assert "--sheet" in notes_of(data)
    assert strings_of(data, sheet="Notes") == ["read me"]
    assert 'no sheet "Other"' in refusal_of(data, sheet="Other")


def test_parquet():
    data = as_parquet(n=range(10), w=pyarrow.array([*WORDS, None]).dictionary_encode())
    assert strings_of(data, "download") == WORDS
    assert report_of(data).dropped == {"missing values": 1}
    assert strings_of(data, column="n") == list("0123456789")
    assert strings_of(as_parquet(key=[b"\xff", b"\n"])) == [b"\xff", b"\n"]
    assert "nested" in refusal_of(as_parquet(words=[["a"]]))
    assert "cut off" in refusal_of(data[:-9])


@pytest.mark.parametrize(
    "value",
    [
        WORDS,
        [{"n": count, "w": word} for word, count in ROWS],
        ROWS,
        dict(ROWS),
        {"version": 1, "words": WORDS},
    ],
    ids=["strings", "objects", "arrays", "keys", "wrapped"],
)
@pytest.mark.parametrize("name", ["t.json", "download"])
@pytest.mark.parametrize("indent", [None, 2])
def test_json(value, name, indent):
    assert strings_of(json.dumps(value, indent=indent), name) == WORDS


@pytest.mark.parametrize("name", ["t.jsonl", "t.json", "download"])
def test_json_lines(name):
    assert strings_of(lines(json.dumps({"word": word, "lang": "en"}) for word in WORDS), name) == WORDS


def test_json_values_stay_as_typed():
    assert strings_of('[1e5, 1.50, true, null, "null"]', "t.json") == ["1e5", "1.50", "true", "null"]


@pytest.mark.parametrize(
    ("data", "name", "cause"),
    [
        ('[\n"a",\n]', "t.json", "is not valid JSON"),
        ('"a"\nb\n', "t.jsonl", "Line 2 is not valid JSON"),
        ('["a", ["b"]]', "t.json", "Item 2"),
        ('["\\ud800"]', "t.json", "lone surrogate"),
        ("[" * 100_000, "t.json", "nested too deeply"),
        ('["a"] ["b"]', "t.jsonl", "is not valid JSON"),
        ('{"en": ["a"], "de": ["b"]}', "t.json", "--column"),
    ],
    ids=range(7),
)
def test_broken_json(data, name, cause):
    assert cause in refusal_of(data, name)


def test_hunspell(tmp_path):
    data = "5\n\ta comment\nwalk/DGS\nNew York\nand\\/or/X\ndrink/RQ\tpo:verb\nfeet st:foot\n"
    assert strings_of(data, "en.dic") == ["walk", "New York", "and/or", "drink", "feet"]
    assert strings_of("and/or\nmine\n", "custom.dic") == ["and/or", "mine"]
    (tmp_path / "pl.aff").write_text("SET ISO8859-2\n")
    (tmp_path / "pl.dic").write_bytes("1\nmąka/A\n".encode("iso8859-2"))
    words, report = read_in_order(tmp_path / "pl.dic")
    assert (words, report.notes) == (["mąka"], [])


@pytest.mark.parametrize("line", ["{word} {count}", "{word}\t{count}", "{count:7} {word}", "{count}\t{word}"])
def test_frequency_lists(line):
    counts = {"the": 900, "New York": 80, "route 66": 7}
    data = lines(line.format(word=word, count=count) for word, count in counts.items())
    assert strings_of(data) == list(counts)
    assert "--format lines" in notes_of(data)
    assert strings_of(data, format="lines") == data.splitlines()
    assert "Line 4" in refusal_of(data + "oops\n", format="frequency")


def test_fasta_records_and_kmers():
    data = ">one\r\nACGTAC\r\nGTAA\r\n; remark\r\n>two\r\nttttGGGG\r\n"
    assert strings_of(data, "t.fa") == strings_of(data) == ["ACGTACGTAA", "ttttGGGG"]
    assert strings_of(data, kmer=4) == ["ACGT", "tttt", "GGGG"]
    assert report_of(data, kmer=4).dropped["record ends shorter than 4"] == 1
    assert "starts with" in refusal_of("ACGT\n", "t.fasta")


def write_text(form, words):
    rows = [HEADER, *([word, 1] for word in words)]
    return {
        "lines": lambda: lines(words),
        "csv": lambda: as_csv(rows),
        "json": lambda: json.dumps(words, ensure_ascii=False),
        "jsonl": lambda: lines(json.dumps({"word": word}, ensure_ascii=False) for word in words),
        "hunspell": lambda: lines([str(len(words)), *(word.replace("/", "\\/") + "/AB" for word in words)]),
        "frequency": lambda: lines(f"{word}\t1" for word in words),
        "fields": lambda: lines(f"{word} 1" + " x" * (number % 3 == 1) for number, word in enumerate(words)),
        "fasta": lambda: lines(f">record\n{word}" for word in words),
        "fastq": lambda: lines(f"@read\n{word}\n+\n{'@' * len(word)}" for word in words),
    }[form]()


def write(form, words, encoding="utf-8"):
    if form == "xlsx":
        return as_xlsx(Words=[HEADER, *([word, 1] for word in words)])
    return as_parquet(word=words) if form == "parquet" else write_text(form, words).encode(encoding)


# What each format has no way to write.
UNWRITABLE = {
    "lines": r"[\r\n]",
    "xlsx": r"[\x00-\x1f\ufffe\uffff]|_x|^#|^\s+$",
    "hunspell": r"[\r\n\t]|^[#\s]|\\$|\\/| [a-z]{2}:",
    "frequency": r"[\r\n\t]",
    "fields": r"[\r\n\t ]",
    "fasta": r"\s|^[>;]",
    "fastq": r"\s|^\+",
}
ENCODINGS = ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252", "cp1250", "cp1251", "gb18030"]


@pytest.mark.parametrize("form", FORMATS)
@given(data=st.data(), encoding=st.sampled_from(ENCODINGS))
def test_generated_sets_round_trip(form, data, encoding):
    letters = st.characters(exclude_categories=["Cs"], exclude_characters="\ufeff")
    if encoding.startswith("cp"):
        letters = st.sampled_from(bytes(range(256)).decode(encoding, "ignore"))
    word = st.text(letters | st.sampled_from("a1 ,;\t\n\"'/"), min_size=1, max_size=8)
    writable = word.filter(lambda word: not re.search(UNWRITABLE.get(form, "(?!)"), word))
    words = data.draw(st.lists(writable, min_size=1, max_size=8, unique=True))
    assert strings_of(write(form, words, encoding), format=form, encoding=encoding) == words


@pytest.mark.parametrize("form", FORMATS)
def test_a_large_file_is_previewed_from_its_start_and_read_whole(form):
    words = many_words(1500 if form == "xlsx" else 30_000)
    file = upload(write(form, words), f"words.{'dic' if form == 'hunspell' else form}")
    options = {"format": form} if form == "fields" else {}  # never chosen unasked, as phrases have spaces too
    report = preview(file, **options)
    assert (report.format, report.complete, report.first) == (form, False, words[:10])
    assert read_in_order(file, **options)[0] == words


@pytest.mark.parametrize("form", FORMATS)
@given(place=st.floats(0, 1), junk=st.binary(max_size=4), lost=st.integers(0, 40))
def test_a_mutated_file_gives_strings_or_a_clean_error(form, place, junk, lost):
    data = write(form, WORDS)
    cut = int(place * len(data))
    try:
        assert strings_of(data[:cut] + junk + data[cut + lost :], format=form)
    except Error as error:
        assert str(error).endswith(".")
