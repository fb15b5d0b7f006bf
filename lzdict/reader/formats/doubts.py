"""Notes on lines that are kept whole but might be something else. Each names all the options that it takes."""

import json
import re
from collections import Counter
from typing import Any

from lzdict._text import quoted
from lzdict.reader.formats.comments import leading_sign, likely_sign, uncommented
from lzdict.reader.formats.wordlists import frequency_pattern, split_fields
from lzdict.reader.options import FORMATS, ReadOptions, as_flags
from lzdict.reader.report import ReadReport

JSON_START = re.compile(r'\s*(\[\s*["{\[]|\{\s*")')

_MARKUP = re.compile(r"(?i)\s*<(!doctype|html[ >]|\?xml|svg )|```")
_FLAGGED_STEM = re.compile(r"\w/[a-z]*+[A-Z\d]\w*+$")
# What a field that is no word looks like: a number or an address, a short code, or the start of a bracketed part.
_NO_WORD = re.compile(r"(?P<number>[-+]?\d[\d.,:eE+-]*$|::)|(?P<code>[A-Z]{1,3}\d?$)|(?P<bracket>[\[/])")
_WITHOUT_COMMENTS = ("json", "fasta")
_TELLING_COLUMNS = 4
_NEARLY_ALL = 0.95


def note_doubts(lines: list[str], spread: list[str], options: ReadOptions, report: ReadReport) -> None:
    """``lines`` are the first of the file, and ``spread`` is a sample of all its head."""
    is_markup = _MARKUP.match(lines[0])
    sign = None if options.comment or is_markup else likely_sign(lines)
    kept = f"Each whole line is one string, such as {quoted(next(line for line in lines if (sign or '') in line))}."
    comments = {"comment": sign} if sign else {}
    suspect = _suspect(uncommented(lines, sign), uncommented(spread, sign))
    if is_markup:
        report.notes.append(f"{kept} The file looks like a web page or other markup, not like a list.")
    elif suspect and not (sign and suspect["format"] in _WITHOUT_COMMENTS):
        title, settling = FORMATS[suspect["format"]], comments | suspect
        also = f" and {quoted(sign)} starts a comment" if sign else ""
        note = f"{kept} If the format is {title}{also}, choose that ({as_flags(settling)})."
        which = f", and take column {suspect['column']}" if "column" in suspect else ""
        report.suggest(note, f"Read as {title}{which}", **settling)
    elif sign:
        _suggest_sign(f"{kept} ", sign, report)
    elif len(lines) == 1 and len(re.findall("[,;\t]", lines[0])) > 1:
        report.notes.append(f"{kept} To get several strings, put each on a line of its own.")


def note_comments(lines: list[str], report: ReadReport) -> None:
    """Point out comments above a table."""
    if lines and (sign := leading_sign(lines)) and sign not in (";;;", ";", "|"):  # those may be empty cells
        _suggest_sign("", sign, report)


def _suggest_sign(opening: str, sign: str, report: ReadReport) -> None:
    note = f"{opening}If {quoted(sign)} starts a comment, say so ({as_flags({'comment': sign})})."
    report.suggest(note, f"Drop the {quoted(sign)} comments", comment=sign)


def _suspect(lines: list[str], spread: list[str]) -> dict[str, Any] | None:
    """Return the options of the format that the lines might have."""
    if JSON_START.match("".join(lines[:2])) and not _is_table(lines):
        return {"format": "json"}
    if len(lines) < 2:
        return None
    if name := _suspected_format(lines):
        return {"format": name}
    has_size_line = lines[0].split()[1:] == [str(len(split_fields(lines[1])) - 1)] and lines[0].split()[0].isdecimal()
    if column := word_column(spread[has_size_line:]):
        return {"format": "fields", "column": str(column)} | ({"skip_rows": 1} if has_size_line else {})
    return None


def _suspected_format(lines: list[str]) -> str | None:
    first = lines[0].strip()
    if re.fullmatch(r"\d{1,9}", first) and 2 * int(first) >= len(lines) and any(map(_FLAGGED_STEM.search, lines)):
        return "hunspell"
    if _has_one_count(lines, frequency_pattern(lines)):
        return "frequency"
    if _is_table(lines):
        return "csv"
    if _has_one_count(lines, frequency_pattern(lines, plainly=False)):
        return "frequency"
    if all(isinstance(json_value(line), str) for line in lines):
        return "jsonl"
    return "fasta" if first.startswith(">") and lines[1].isalpha() and lines[1].isupper() else None


def _has_one_count(lines: list[str], pattern: re.Pattern[str] | None) -> bool:
    """Whether the lines fit, and what is left of them does not end in further numbers, as a vector's would."""
    if pattern is None:
        return False
    words = [split_fields(match["word"]) for match in map(pattern.fullmatch, lines) if match]
    return 2 * sum(len(word) > 1 and _shape(word[-1]) == "number" for word in words) <= len(words)


def _is_table(lines: list[str]) -> bool:
    has_steady_sign = any(in_every_line(sign, lines) for sign in ",;|")
    return len(lines) > 1 and (has_steady_sign or all("\t" in line for line in lines))


def word_column(lines: list[str]) -> int | None:
    """Return the first column of words, from 1, if white space parts it from a column of something else.

    Phrases have no such column: no place in them holds a number, a code or a bracket in nearly every line.
    """
    rows, enough = [split_fields(line, _TELLING_COLUMNS) for line in lines], _NEARLY_ALL * len(lines)
    words, others = list[int](), list[int]()
    for index in range(_TELLING_COLUMNS):
        shapes = Counter(_shape(row[index]) for row in rows if index < len(row))
        if not shapes or shapes.total() < enough:
            break
        shape, count = shapes.most_common(1)[0]
        is_path = (index, shape) == (0, "bracket")
        (others if shape and count >= enough and not is_path else words).append(index + 1)
    return words[0] if words and others else None


def _shape(field: str) -> str | None:
    match = _NO_WORD.match(field)
    return match.lastgroup if match else None


def in_every_line(separator: str, lines: list[str]) -> int:
    """Return how often the separator is in each line, or 0 if the lines differ in that."""
    counts = {line.count(separator) for line in lines}
    return counts.pop() if len(counts) == 1 else 0


def json_value(line: str) -> object:
    try:
        return json.loads(line)
    except (ValueError, RecursionError):
        return None
