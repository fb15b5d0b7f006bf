"""Advice on lines that are kept whole but might be something else.

A reading is advised only after it has been tried on the start of the file, with the parser that would do it. The note
then shows the strings that came out, and says what was left out.
"""

import re
from dataclasses import dataclass, replace
from itertools import islice
from typing import Any

from lzdict._errors import InputError
from lzdict._text import quoted
from lzdict.reader.formats import comments, parse
from lzdict.reader.formats.document import Document
from lzdict.reader.formats.readings import plausible_readings
from lzdict.reader.formats.wordlists import split_fields
from lzdict.reader.options import FORMATS, as_flags
from lzdict.reader.report import ReadReport, listing

SAMPLE_LINES = 1000

_MARKUP = re.compile(r"(?i)\s*<(!doctype|html[ >]|\?xml|svg )|```")
_LOG_LINE = re.compile(r".{0,60}?\d:\d\d:\d\d\S{0,20} +\D")  # a time of day, and then a message
_KEPT_APART = 0.6  # of the distinct lines; a column with fewer distinct strings holds categories, not the strings
_ROWS_WITHOUT_STRING = 0.1
_SHOWN_STRINGS = 2
_BLANK = ("blank lines", "blank rows")


@dataclass(frozen=True)
class _Trial:
    """What ``options`` make of the start of the file. If they fail, the report has the problem."""

    options: dict[str, Any]
    document: Document
    strings: list[Any]

    @property
    def report(self) -> ReadReport:
        return self.document.report

    @property
    def distinct(self) -> int:
        return len(set(self.strings))

    @property
    def keeps_the_rows(self) -> bool:
        """Whether nearly every row gave a string."""
        without = sum(self.report.dropped.get(what, 0) for what in ("empty values", "missing values"))
        return bool(self.strings) and without <= max(1, _ROWS_WITHOUT_STRING * len(self.strings))


def advise_on_lines(head: Document) -> None:
    """Add a note to the report if the lines of ``head`` look like something other than a plain list."""
    lines = [line.rstrip("\r\n") for line in head.lines()]
    top = (head.options.skip_rows or 0) + bool(head.options.header)
    if not (filled := _filled(lines[top:])):
        return
    if _MARKUP.match(filled[0]):
        head.report.notes.append(f"{_kept(filled[0])} The file looks like a web page or other markup, not like a list.")
        return
    first = filled[:SAMPLE_LINES]
    is_log = 2 * sum(bool(_LOG_LINE.match(line)) for line in first) > len(first)
    framing, body = ({}, filled) if is_log else _framing(lines, top, head)
    trial, failed = _best_format(body, framing, is_log, head) if body else (None, None)
    trial = trial or (_tried(framing, head) if framing else None)
    if trial and trial.strings:
        sign = framing.get("comment", "") if "skip_rows" not in framing else ""
        _suggest(_kept(next(line for line in filled if sign in line)), trial, head)
    elif failed:
        cause = str(failed.report.problem).partition(". ")[0]
        title = FORMATS[failed.options["format"]]
        head.report.notes.append(f"{_kept(filled[0])} The file looks like {title}, but cannot be read so. {cause}.")
    elif len(filled) == 1 and len(re.findall("[,;\t]", filled[0])) > 1:
        head.report.notes.append(f"{_kept(filled[0])} To get several strings, put each on a line of its own.")


def advise_on_table(lines: list[str], head: Document) -> None:
    """Point out comments above a table, whose first lines are ``lines``."""
    sign = comments.leading_sign(lines) if lines and head.options.comment is None else None
    if sign not in (None, ";;;", ";", "|"):  # those may be empty cells
        trial = _tried_with_a_column({"comment": sign}, head)
        if trial.strings:
            _suggest("The lines at the top look like comments.", trial, head)


def _filled(lines: list[str]) -> list[str]:
    return [line for line in lines if line.strip()]


def _kept(example: str) -> str:
    return f"Each whole line is one string, such as {quoted(example)}."


def _framing(lines: list[str], top: int, head: Document) -> tuple[dict[str, Any], list[str]]:
    """Return the options that drop a heading and comments, and the lines that are left. ``top`` are skipped already."""
    given, sign = head.options, None
    directives = 0
    if given.skip_rows is None and given.header is None:
        directives = comments.directives(lines)
        top = directives or int(comments.has_heading(lines[:SAMPLE_LINES]))
    body = _filled(lines[top:])
    if body and given.comment is None:
        sign = (comments.leading_sign if directives else comments.likely_sign)(body[:SAMPLE_LINES])
    skipped = len(comments.uncommented(lines[:top], sign)) - bool(given.header)  # the option does not count comments
    options: dict[str, Any] = {"comment": sign} if sign else {}
    if skipped != (given.skip_rows or 0):
        options["skip_rows"] = max(skipped, 0)
    return options, _filled(comments.uncommented(body, sign))


def _best_format(
    body: list[str], framing: dict[str, Any], is_log: bool, head: Document
) -> tuple[_Trial | None, _Trial | None]:
    """Return the first plausible reading that works. Without one, return the distinctive one that failed, if any."""
    failed = None
    for reading in plausible_readings(body, SAMPLE_LINES):
        if is_log and not reading.distinctive:
            continue
        trial = _tried_with_a_column(framing | reading.options, head)
        keeps_lines_apart = trial.distinct >= _KEPT_APART * len(set(body))
        if trial.keeps_the_rows and (reading.distinctive or keeps_lines_apart):
            return _without_padding(trial, head), None
        if reading.distinctive and trial.report.problem:
            failed = failed or trial
    return None, failed


def _without_padding(trial: _Trial, head: Document) -> _Trial:
    """If nearly all cells have spaces around them, those only line up the table."""
    padded = sum(string != string.strip() for string in trial.strings)
    if head.options.trim or padded < (1 - _ROWS_WITHOUT_STRING) * len(trial.strings):
        return trial
    return replace(trial, options=trial.options | {"trim": True}, strings=[string.strip() for string in trial.strings])


def _tried_with_a_column(options: dict[str, Any], head: Document) -> _Trial:
    """If the reading needs a column to be chosen, take the one that gives the most distinct strings."""
    trial = _tried(options, head)
    report = trial.report
    if report.problem is None or "column" in options:
        return trial
    offered = [offer.get("column") for offer in report.offers.values()]
    columns = [report.column] if report.column else filter(None, offered)
    retried = [_tried(options | {"column": column}, head) for column in columns]
    return max([trial, *retried], key=lambda each: each.distinct)


def _tried(options: dict[str, Any], head: Document) -> _Trial:
    form = str(options.get("format", head.report.format))
    report = ReadReport(head.report.name, format=form, complete=head.report.complete)
    document = replace(head, options=replace(head.options, **options), report=report)
    try:
        document.options.check_apply_to(form)
        return _Trial(options, document, list(parse(document)))
    except InputError as error:
        report.problem = str(error)
        return _Trial(options, document, [])


def _suggest(opening: str, trial: _Trial, head: Document) -> None:
    options, suppositions, actions = trial.options, [], []
    if "format" in options:
        suppositions.append(f"the format is {FORMATS[options['format']]}")
        actions.append(f"read as {FORMATS[options['format']]}")
    if "column" in options:
        actions.append(f"take column {options['column']}")
    if "comment" in options:
        suppositions.append(f"{quoted(options['comment'])} starts a comment")
        actions = actions or [f"drop the {quoted(options['comment'])} comments"]
    if skipped := options.get("skip_rows"):
        suppositions.append("the first line is a heading" if skipped == 1 else f"{skipped} lines are a heading")
        actions = actions or ["skip the heading"]
    examples = listing(list(islice(dict.fromkeys(trial.strings), _SHOWN_STRINGS)))
    scope = "That leaves out" if head.report.complete else "At the start of the file, that leaves out"
    losses = f" {scope}: {losses}." if (losses := _losses(trial, head)) else ""
    label = ", and ".join(actions)
    head.report.suggest(
        f"{opening} If {' and '.join(suppositions)}, the strings start with {examples}.{losses} "
        f"To read it that way, say so ({as_flags(options)}).",
        label[0].upper() + label[1:],
        **options,
    )


def _losses(trial: _Trial, head: Document) -> str:
    """List what a trial left out: what its parser counted, and the parts of lines that no parser counts."""
    report, sign = trial.report, trial.options.get("comment")
    harmless = (*_BLANK, "empty values") if report.format == "lines" else _BLANK
    losses = [f"{what} ({count:,})" for what, count in report.dropped.items() if what not in harmless]
    if sign and report.format not in ("csv", "jsonl"):
        data = (line for line in head.lines() if not comments.is_comment(line, sign))
        if remarks := sum(comments.without_remark(line, sign) != line for line in data):
            losses.append(f"remarks after a string ({remarks:,})")
    if report.format == "fields":
        rows = islice(trial.document.numbered_lines(), bool(trial.document.options.header), None)
        losses.append(f"other fields ({sum(len(split_fields(line)) for _, line in rows) - len(trial.strings):,})")
    elif len(report.columns) > 1:
        losses.append(f"every column but {quoted(str(report.column))}")
    return ", ".join(losses)
