"""One parser per file format. Each turns a Document into Spans and notes in the report what it left out."""

from collections.abc import Callable

from lzdict.reader.formats.delimited import read_csv
from lzdict.reader.formats.document import Document
from lzdict.reader.formats.hunspell import read_hunspell
from lzdict.reader.formats.json_values import read_json, read_json_lines
from lzdict.reader.formats.parquet import read_parquet
from lzdict.reader.formats.sequences import read_fasta, read_fastq
from lzdict.reader.formats.wordlists import read_fields, read_frequencies, read_lines
from lzdict.reader.formats.workbook import read_workbook
from lzdict.reader.spans import Spans

_PARSERS: dict[str | None, Callable[[Document], Spans]] = {
    "lines": read_lines,
    "csv": read_csv,
    "xlsx": read_workbook,
    "parquet": read_parquet,
    "json": read_json,
    "jsonl": read_json_lines,
    "hunspell": read_hunspell,
    "frequency": read_frequencies,
    "fields": read_fields,
    "fasta": read_fasta,
    "fastq": read_fastq,
}


def parse(document: Document) -> Spans:
    """Return the strings of the document, in the format that its report names."""
    document.count_comments()
    return _PARSERS[document.report.format](document)
