"""Tell a file's format from its first bytes, its name and the options. In doubt it is plain lines, with a note."""

import json
import re
from pathlib import PurePosixPath

from lzdict._errors import InputError
from lzdict._text import quoted
from lzdict.reader.containers import Content
from lzdict.reader.formats.wordlists import frequency_pattern
from lzdict.reader.options import FORMATS, ReadOptions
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
}
_TABLES = ("csv", "xlsx")
_RECORDS = (*_TABLES, "parquet", "json", "jsonl")
# Options that only some formats have. One of them makes a file of unknown format the first of those.
_FORMATS_OF_OPTION = {
    "kmer": ("fasta",),
    "separator": ("csv",),
    "quotes": ("csv",),
    "column": _RECORDS,
    "header": ("lines", "frequency", *_RECORDS),
    "skip_rows": ("lines", "frequency", *_TABLES),
    "sheet": ("xlsx",),
}
_SAMPLE_LINES = 1000
_ENOUGH_LINES = 3
_SEQUENCE = re.compile(r"[ACGTUNacgtun-]{4,}|[A-Za-z*-]{40,}")
_JSON_START = re.compile(r'\s*(\[\s*["{\[]|\{\s*")')
_MARKUP = re.compile(r"(?i)\s*<(!doctype|html[ >]|\?xml|svg )")


def binary_format(content: Content, options: ReadOptions) -> str | None:
    """Return "xlsx" or "parquet", or None for text. Refuse files that are known not to be lists of strings."""
    found = "xlsx" if content.is_workbook else "parquet" if re.match(_PARQUET, content.head) else None
    if options.format != found and (options.format in ("xlsx", "parquet") or (found and options.format)):
        raise InputError(f"The file's format is not {FORMATS[str(options.format)]}. Leave out --format.")
    if found:
        _check_options_apply(found, options)
    elif not options.raw:
        _refuse_other_files(content)
    return found


def _refuse_other_files(content: Content) -> None:
    for kind, signature in _NOT_LISTS.items():
        if re.match(signature, content.head):
            raise InputError(f"This is {kind}, not a list of strings. Save the strings as plain text, CSV or xlsx.")
    if content.name.lower().endswith(".lzd") and 0 in content.head:
        raise InputError("This is a saved dictionary. Open it with lzdict.load, or list its strings with lzdict dump.")


def text_format(name: str, head: bytes, options: ReadOptions, report: ReadReport) -> str:
    """Return the format of a text file whose first lines, in UTF-8, are ``head``."""
    lines = [line.decode(errors="replace") for line in head.splitlines()[:_SAMPLE_LINES] if line.strip()]
    found = options.format or _by_name(name, lines)
    if found is None and lines and not options.raw:
        found = _by_content(lines, head, options, report)
    found = found or _by_options(options) or "lines"
    if found != "lines" and lines and lines[0].startswith("```"):
        raise InputError("The file starts with a Markdown code fence (```). Remove the first and the last line.")
    _check_options_apply(found, options)
    return found


def _check_options_apply(found: str, options: ReadOptions) -> None:
    for name, formats in _FORMATS_OF_OPTION.items():
        if getattr(options, name) is not None and found not in formats:
            raise InputError(
                f"The file was read as {FORMATS[found]}, to which --{name.replace('_', '-')} does not apply. "
                "Leave it out, or choose the format (--format)."
            )


def _by_name(name: str, lines: list[str]) -> str | None:
    suffix = PurePosixPath(name).suffix.lower()
    if suffix == ".dic" and lines and lines[0].split()[:1] and lines[0].split()[0].isdecimal():
        return "hunspell"
    return next((found for found, suffixes in _SUFFIXES.items() if suffix in suffixes), None)


def _by_options(options: ReadOptions) -> str | None:
    given = (name for name in ("kmer", "separator", "quotes", "column") if getattr(options, name) is not None)
    return next((_FORMATS_OF_OPTION[name][0] for name in given), None)


def _by_content(lines: list[str], head: bytes, options: ReadOptions, report: ReadReport) -> str | None:
    found = _json_kind(lines, head) or ("fasta" if _is_fasta(lines) else None)
    if found is None and _by_options(options):
        return None
    found = found or _columns_kind(lines)
    if found is None:
        report.notes += _doubts(lines)
    elif not _by_options(options):
        report.notes.append(
            f"The file looks like {FORMATS[found]} and was read so. To keep each whole line, use --format lines."
        )
    return found


def _json_kind(lines: list[str], head: bytes) -> str | None:
    if not _JSON_START.match("".join(lines[:2])):
        return None
    if len(lines) > 1 and all(isinstance(_json_value(line), dict) for line in lines):
        return "jsonl"
    text = head.decode(errors="replace")
    try:
        json.loads(text)
    except json.JSONDecodeError as error:  # the head of a long document is sound until it breaks off
        breaks_off = error.pos >= len(text.rstrip()) - len("\\u0000") or error.msg.startswith("Unterminated")
        return "json" if breaks_off and len(text) > _SAMPLE_LINES else None
    except (RecursionError, ValueError):
        return None
    return "json"


def _json_value(line: str) -> object:
    try:
        return json.loads(line)
    except (ValueError, RecursionError):
        return None


def _is_fasta(lines: list[str]) -> bool:
    sequences = [line.strip() for line in lines if not line.startswith((">", ";"))]
    in_sequences = sum(len(line) for line in sequences if _SEQUENCE.fullmatch(line))
    return lines[0].startswith(">") and in_sequences > 0.7 * sum(map(len, sequences))


def _columns_kind(lines: list[str]) -> str | None:
    """Recognize word counts by their falling order or their tabs, and a table by its tabs."""
    if len(lines) < _ENOUGH_LINES:
        return None
    tabs = _in_every_line("\t", [line.strip() for line in lines])
    pattern = frequency_pattern(lines)
    if pattern and (matches := [match for line in lines if (match := pattern.fullmatch(line))]):
        counts = [float(match["count"].replace(",", "")) for match in matches]
        falling = counts == sorted(counts, reverse=True) and counts[0] > counts[-1]
        distinct = len({match["word"] for match in matches if not match["word"].isdecimal()}) > 0.9 * len(lines)
        if len(matches) == len(lines) and (tabs == 1 or (not tabs and falling and distinct)):
            return "frequency"
    return "csv" if tabs else None


def _in_every_line(separator: str, lines: list[str]) -> int:
    """Return how often the separator is in each line, or 0 if the lines differ in that."""
    counts = {line.count(separator) for line in lines}
    return counts.pop() if len(counts) == 1 else 0


def _doubts(lines: list[str]) -> list[str]:
    """Return a note if lines that are kept whole might be something else."""
    first, several = lines[0], len(lines) > 1
    kept = f"Each whole line is one string, such as {quoted(first)}."
    if _MARKUP.match(first) or first.startswith("```"):
        return [f"{kept} The file looks like a web page or other markup, not like a list."]
    if several and first.strip().isdecimal() and any(re.search(r"\w/\w+$", line) for line in lines):
        suspect = "hunspell"
    elif several and frequency_pattern(lines):
        suspect = "frequency"
    elif several and (any(_in_every_line(sign, lines) for sign in ",;|") or all("\t" in line for line in lines)):
        suspect = "csv"
    elif several and all(isinstance(_json_value(line), str) for line in lines):
        suspect = "jsonl"
    elif _JSON_START.match("".join(lines[:2])):
        suspect = "json"
    elif several and first.startswith(">") and lines[1].isalpha() and lines[1].isupper():
        suspect = "fasta"
    elif not several and len(re.findall("[,;\t]", first)) > 1:
        return [f"{kept} To get several strings, put each on a line of its own."]
    else:
        return []
    return [f"{kept} If the format is {FORMATS[suspect]}, choose it (--format {suspect})."]
