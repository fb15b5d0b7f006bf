"""Tell a file's format from its first bytes, its name and the options. In doubt it is plain lines, with a note."""

import json
import re
from pathlib import PurePosixPath

from lzdict._errors import InputError
from lzdict.reader.containers import Content
from lzdict.reader.formats.advice import SAMPLE_LINES, advise_on_lines, advise_on_table
from lzdict.reader.formats.comments import uncommented
from lzdict.reader.formats.document import Document
from lzdict.reader.formats.readings import JSON_START, evident_format, fields_reading, json_value
from lzdict.reader.options import FORMATS, FORMATS_OF_OPTION, ReadOptions
from lzdict.reader.report import ReadReport

_NOT_LISTS = {
    "a PDF": rb"%PDF-\d\.\d",
    "an image": rb"(?s)\x89PNG|\xff\xd8\xff|GIF8[79]a.{0,8}[\x00-\x08]|II\*\x00|MM\x00\*|BM.{4}\x00{4}|RIFF.{4}WEBP",
    "an old or password-protected Office file": rb"\xd0\xcf\x11\xe0",
    "a rich-text (RTF) document": rb"\{\\rtf1",
    "a 7z or RAR archive": rb"7z\xbc\xaf|Rar!\x1a\x07",
    "an SQLite database": rb"SQLite format 3\x00",
    "a program": rb"\x7fELF",
}
_PARQUET = rb"PAR1[\x00-\x08\x0e-\x1f]"  # a word list may start with the gene PAR1, but no control byte follows it
_SUFFIXES = {
    "csv": (".csv", ".tsv", ".tab", ".psv"),
    "json": (".json",),
    "jsonl": (".jsonl", ".ndjson"),
    "fasta": (".fa", ".fasta", ".fna", ".faa", ".ffn", ".fas"),
    "fastq": (".fq", ".fastq"),
}
# Options that make a file of unknown format the first of the formats that have them.
_TELLING = ("kmer", "acgt", "separator", "quotes", "json_path", "column")
_FASTQ_LINES = 12  # three records
_SEQUENCE = re.compile(r"[ACGTUNacgtun-]{4,}|[A-Za-z*-]{40,}")


def binary_format(content: Content, options: ReadOptions) -> str | None:
    """Return "xlsx" or "parquet", or None for text. Refuse files that are known not to be lists of strings."""
    found = "xlsx" if content.workbook else "parquet" if re.match(_PARQUET, content.head) else None
    if options.format != found and (options.format in ("xlsx", "parquet") or (found and options.format)):
        raise InputError(f"The file's format is not {FORMATS[str(options.format)]}. Leave out --format.")
    if found:
        options.check_apply_to(found)
    elif not options.raw:
        _refuse_other_files(content)
    return found


def _refuse_other_files(content: Content) -> None:
    for kind, signature in _NOT_LISTS.items():
        if re.match(signature, content.head):
            raise InputError(f"This is {kind}, not a list of strings. Save the strings as plain text, CSV or xlsx.")
    if content.name.lower().endswith(".lzd") and 0 in content.head:
        raise InputError("This is a saved dictionary. Open it with lzdict.load, or list its strings with lzdict dump.")


def settle_text_format(head: Document) -> None:
    """Put into the report the format of a text file, of which ``head`` has the first lines, and any advice on it."""
    options, report, data = head.options, head.report, head.data.tobytes()
    every = uncommented([line.decode(errors="replace") for line in data.splitlines() if line.strip()], options.comment)
    lines = every[:SAMPLE_LINES]
    found = options.format or _by_name(head.content.name, lines)
    if found is None and lines and not options.raw:
        found = _by_content(every, data, options, report)
    found = found or _by_options(options)
    if found not in (None, "lines") and lines and lines[0].startswith("```"):
        raise InputError("The file starts with a Markdown code fence (```). Remove the first and the last line.")
    options.check_apply_to(found or "lines")
    report.format = found or "lines"
    if found == "csv":
        advise_on_table(lines, head)
    elif found is None and not options.raw:
        advise_on_lines(head)


def _by_name(name: str, lines: list[str]) -> str | None:
    suffix = PurePosixPath(name).suffix.lower()
    if suffix == ".dic" and lines and lines[0].split()[:1] and lines[0].split()[0].isdecimal():
        return "hunspell"
    return next((found for found, suffixes in _SUFFIXES.items() if suffix in suffixes), None)


def _by_options(options: ReadOptions) -> str | None:
    return next((FORMATS_OF_OPTION[name][0] for name in _TELLING if options.has(name)), None)


def _by_content(every: list[str], head: bytes, options: ReadOptions, report: ReadReport) -> str | None:
    lines = every[:SAMPLE_LINES]
    found = _json_kind(lines, head) or _sequence_kind(lines)
    if _by_options(options):
        return found or ("fields" if _wants_fields(every, options) else None)
    if found := found or evident_format(lines):
        report.notes.append(
            f"The file looks like {FORMATS[found]} and was read so. To keep each whole line, use --format lines."
        )
        report.offer_whole_lines()
    return found


def _wants_fields(lines: list[str], options: ReadOptions) -> bool:
    """Whether a column is asked for, and nothing but spaces makes columns."""
    only_column = list(filter(options.has, _TELLING)) == ["column"]
    is_table = any(2 * sum(sign in line for line in lines) > len(lines) for sign in ",;|\t")
    return only_column and not is_table and fields_reading(lines).is_plausible


def _json_kind(lines: list[str], head: bytes) -> str | None:
    if not JSON_START.match("".join(lines[:2])):
        return None
    if len(lines) > 1 and all(isinstance(json_value(line), dict) for line in lines):
        return "jsonl"
    text = head.decode(errors="replace")
    try:
        json.loads(text)
    except json.JSONDecodeError as error:  # the head of a long document is sound until it breaks off
        breaks_off = error.pos >= len(text.rstrip()) - len("\\u0000") or error.msg.startswith("Unterminated")
        return "json" if breaks_off and len(text) > SAMPLE_LINES else None
    except (RecursionError, ValueError):
        return None
    return "json"


def _sequence_kind(lines: list[str]) -> str | None:
    return "fasta" if _is_fasta(lines) else "fastq" if _is_fastq(lines) else None


def _is_fastq(lines: list[str]) -> bool:
    records = list(zip(*[iter(lines[:_FASTQ_LINES])] * 4, strict=False))
    return bool(records) and all(
        name.startswith("@") and _SEQUENCE.match(bases) and plus.startswith("+") and len(quality) == len(bases)
        for name, bases, plus, quality in records
    )


def _is_fasta(lines: list[str]) -> bool:
    if not lines[0].startswith(">"):
        return False
    sequences = [line.strip() for line in lines if not line.startswith((">", ";"))]
    in_sequences = sum(len(line) for line in sequences if _SEQUENCE.fullmatch(line))
    return in_sequences > 0.7 * sum(map(len, sequences))
