"""One parser per file format. Each turns a Document into Spans and notes in the report what it left out."""

from collections.abc import Callable

from lzdict.reader import limits
from lzdict.reader.formats.delimited import read_csv
from lzdict.reader.formats.document import Document
from lzdict.reader.formats.hunspell import read_hunspell
from lzdict.reader.formats.json_values import read_json, read_json_lines
from lzdict.reader.formats.parquet import read_parquet
from lzdict.reader.formats.sequences import read_fasta, read_fastq
from lzdict.reader.formats.wordlists import read_fields, read_frequencies, read_lines
from lzdict.reader.formats.workbook import read_workbook
from lzdict.reader.spans import Spans, count_line_ends, count_of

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
# What else than a line end makes a parser start another value.
_VALUE_SIGNS: dict[str | None, bytes] = {
    "csv": b",;|\t",
    "json": b",[{",
    "jsonl": b",[{",
    "fields": b" \t",
    "fasta": b" \t",
    "fastq": b" \t",
}


def parse(document: Document) -> Spans:
    """Return the strings of the document, in the format that its report names."""
    if limits.are_small():
        _check_small_limits(document)
    document.count_comments()
    return _PARSERS[document.report.format](document)


def _check_small_limits(document: Document) -> None:
    """Refuse text by counting bytes, before a parser has spent anything on it."""
    data, options, form = document.data, document.options, document.report.format
    lines = count_line_ends(data)
    if form == "lines" and options.comment is None:
        limits.check_lines(lines)
        return
    limits.check_size(len(data))
    signs = _VALUE_SIGNS.get(form, b"") + (options.separator or "").encode(errors="replace")[-1:]
    limits.check_values(lines + count_of(signs, data))
    if options.kmer:
        limits.check_values(len(data) // options.kmer, "k-mers")
