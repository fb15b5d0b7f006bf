"""Find the title, the header and the column of strings in rows of cells, wherever the rows came from."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice

from lzdict._errors import InputError
from lzdict._text import quoted
from lzdict.reader.formats.document import Document
from lzdict.reader.report import ReadReport, choices, listing

Cells = Sequence[str]

SAMPLE_ROWS = 200

_MAX_TITLE_ROWS = 20
_EXAMPLE_LENGTH = 40
_NEARLY_ALL = 0.9
# Column names that say "the strings are here", the plainest first.
_STRING_NAMES = (
    {"word", "string", "term", "key", "token", "lemma", "keyword", "wort", "mot", "palabra", "słowo", "слово", "単語"},
    {"name", "title", "url", "path", "text", "entry", "phrase", "sequence", "label"},
)
_REMARK_NAMES = {"note", "remark", "comment", "description", "definition"}
_USUAL_NAMES = {"id", "count", "frequency", "freq", "rank", "value", "code"}.union(_REMARK_NAMES, *_STRING_NAMES)
_MISSING = {"", "-", "?", "na", "n/a", "#n/a", "nan", "null", "none", "inf"}
_NUMBER = re.compile(r"[-+]?(?!0\d)\d[\d.,:/ -]*(?:[eE][-+]?\d+)?%?")  # also dates; 007 is a code, not a number
_DIGITS = re.compile(r"[-+]?\d[\d.,]*")
_BRACKETED_NUMBERS = re.compile(r"[\[(] *\d[\d.,:;/ –-]*[\])]")  # such as a range
_FEWEST_IN_CAPITALS = 3
_TOTALS = {"total", "totals", "grand total", "sum"}


def column_of(rows: Iterable[Cells], document: Document, bounded: bool = False) -> Iterator[str]:
    """Yield the cells of the table's column of strings. If ``bounded``, no row should be wider than the table."""
    remaining = iter(rows)
    above = sum(1 for _ in islice(remaining, document.options.skip_rows or 0))
    document.report.drop("rows at the top", above)
    sample = list(islice(remaining, SAMPLE_ROWS))
    while not any(map(_filled, sample)):
        document.report.drop("blank rows", len(sample))
        above += len(sample)
        if not (sample := list(islice(remaining, SAMPLE_ROWS))):
            return
    top = _title_rows(sample, document)
    has_header = _settle_header(sample[top:], document)
    body = sample[top + has_header :]
    width = max(len(sample[top]), _usual(map(len, filter(_filled, body))))
    width = width if bounded else max(map(len, sample[top:]))
    show_example(body, document)
    names = column_names(sample[top] if has_header else [], width)
    column = choose_column(names, text_columns(body, width), document, body)
    above += top + has_header
    _note_first_row(body, column, has_header, above, document)
    cell = ""
    for number, row in enumerate(chain(body, remaining), above + 1):
        if bounded and len(row) > width and _filled(row[width:]):
            _settle_wide_row(number, row, width, document)
            bounded = False  # one note is enough
        if width > 1 and not (any(row) if len(row) > 1 else _filled(row)):
            document.report.drop("blank rows")
        else:
            yield (cell := row[column] if column < len(row) else "")
    if width > 1 and cell.strip(" :").casefold() in _TOTALS:
        document.report.notes.append(f"The last row, {quoted(cell)}, was kept. If it is a totals row, delete it.")


def show_example(rows: Sequence[Cells], document: Document) -> None:
    """Put the first row of data into the report."""
    document.report.examples = [cell[:_EXAMPLE_LENGTH] for cell in next(filter(_filled, rows), [])]


def _note_first_row(body: list[Cells], column: int, has_header: bool, above: int, document: Document) -> None:
    if not body or column >= len(body[0]):
        return
    kept, options = quoted(body[0][column]), document.options
    if not has_header and options.header is None:
        note = f"The first row, {kept}, was kept. If it is a header, say so (--header)."
        document.report.suggest(note, "The first row is a header", header=True)
    elif has_header and options.skip_rows is None and _names_numbers(body):
        document.report.suggest(
            f"The row below the header, {kept}, was kept. If it is the true header, skip those above it "
            f"(--skip-rows {above}).",
            f"Take row {above + 1} for the header",
            skip_rows=above,
        )


def _settle_wide_row(number: int, row: Cells, width: int, document: Document) -> None:
    """Refuse the row, unless the user has stated both the column and the tab, which strings hardly ever hold."""
    found = f"Row {number} has {len(row)} fields where the table has {width}: {listing(list(row))}."
    if document.options.separator == "\t" and document.options.column is not None:
        document.report.notes.append(f"{found} In such rows, columns were counted from the left.")
        return
    document.report.offer_whole_lines()
    raise InputError(
        f"{found} Put a string that holds the separator in quotes, choose the separator (--separator), or keep whole "
        "lines (--format lines)."
    )


def _filled(row: Cells) -> int:
    return sum(1 for cell in row if cell.strip())


def _usual(values: Iterable[int]) -> int:
    counts = Counter(values)
    return max(counts, key=lambda value: (counts[value], value), default=0)


def _key(name: str) -> str:
    return name.strip().casefold()


def _title_rows(rows: list[Cells], document: Document) -> int:
    """Return how many rows come before the table, and report those that are not blank."""
    first = next(index for index, row in enumerate(rows) if _filled(row))
    top = first if document.options.skip_rows is not None else _table_start(rows, first, document)
    titles = [row for row in rows[:top] if _filled(row)]
    document.report.drop("blank rows", top - len(titles))
    document.report.drop("rows above the table", len(titles))
    if titles:
        document.report.suggest(
            f"The table was taken to start in row {top + 1}, below {quoted(next(filter(str.strip, titles[0])))}. "
            "If not, give the number of rows to skip (--skip-rows).",
            "Skip no rows",
            skip_rows=0,
        )
    return top


def _table_start(rows: list[Cells], first: int, document: Document) -> int:
    """A title is narrower than the header below it or set off by a blank row; without a header it is a lone cell."""
    usual = _usual(filter(None, map(_filled, rows)))
    for index in range(first, min(len(rows), _MAX_TITLE_ROWS)):
        width = _filled(rows[index])
        set_off = index == first or not _filled(rows[index - 1]) or max(map(_filled, rows[:index])) < width
        if width >= usual and set_off and _is_header(rows[index:], document):
            return _true_header(rows, index)
    start = next(index for index, row in enumerate(rows) if _filled(row) >= usual)
    titles = rows[first:start]
    alone = titles and (not _filled(titles[-1]) or all(len(row) == 1 for row in titles))
    return start if alone and start < _MAX_TITLE_ROWS and max(map(_filled, titles)) == 1 else first


def _is_header(rows: list[Cells], document: Document) -> bool:
    """A header holds no number. It has a usual or the wanted name, or stands above a column of numbers or of codes."""
    header, wanted = rows[0], document.options.column
    keys = set(map(_key, header))
    if isinstance(wanted, str) and not wanted.isdecimal() and _key(wanted) in keys:
        return True
    # Capitals are weak evidence, so they do not cost a row to someone who has chosen the column by its number.
    is_named = _has_usual_name(header) or (wanted is None and _names_capitals(rows))
    return (is_named and not any(map(_DIGITS.fullmatch, keys))) or _names_numbers(rows)


def _names_capitals(rows: list[Cells]) -> bool:
    """Whether the first row has small letters above a column that is all in capitals."""
    for index, name in enumerate(rows[0] if len(rows[0]) > 1 else ()):
        cells = [row[index] for row in rows[1:] if index < len(row) and _key(row[index]) not in _MISSING]
        if name != name.upper() and len(cells) >= _FEWEST_IN_CAPITALS and all(map(str.isupper, cells)):
            return True
    return False


def _true_header(rows: list[Cells], candidate: int) -> int:
    """Names of column groups and export details resemble a header. Prefer an unmistakable one below them."""
    for index in range(candidate + 1, min(len(rows), _MAX_TITLE_ROWS)):
        set_off = index == candidate + 1 or not _filled(rows[index - 1])
        if set_off and _has_usual_name(rows[index]) and _names_numbers(rows[index:]):
            return index
    return candidate


def _has_usual_name(row: Cells) -> bool:
    return any(_key(cell).removesuffix("s") in _USUAL_NAMES for cell in row)


def _names_numbers(rows: list[Cells]) -> bool:
    """Whether the first row has text above a column of numbers, and no number itself."""
    first, kinds = rows[0], text_columns(rows[1:], len(rows[0]))
    if len(first) < 2 or any(_NUMBER.fullmatch(key) or _DIGITS.fullmatch(key) for key in map(_key, first)):
        return False
    return any(_key(cell) not in _MISSING and kind is False for cell, kind in zip(first, kinds, strict=True))


def _settle_header(rows: list[Cells], document: Document) -> bool:
    given = document.options.header
    has_header = _is_header(rows, document) if given is None else given
    document.report.drop("header row", has_header)
    certain = document.options.column in rows[0] or _names_numbers(rows)
    if has_header and given is None and not certain:
        note = f"The first row, {listing(list(rows[0]))}, was taken for a header. If it is not, use --no-header."
        document.report.suggest(note, "The first row is no header", header=False)
    return has_header


def column_names(header: Cells, width: int) -> list[str]:
    """Name each column by its header, or else by its number."""
    return [(header[index].strip() if index < len(header) else "") or str(index + 1) for index in range(width)]


def text_columns(rows: Sequence[Cells], width: int) -> list[bool | None]:
    """Say of each column whether it holds text (True), mostly numbers (False) or nothing (None)."""
    kinds: list[bool | None] = []
    for index in range(width):
        cells = [row[index].strip() for row in rows if index < len(row) and row[index].strip()]
        numbers = sum(1 for cell in cells if _NUMBER.fullmatch(cell) or _BRACKETED_NUMBERS.fullmatch(cell))
        kinds.append(2 * numbers <= len(cells) if cells else None)
    return kinds


def choose_column(
    names: list[str], kinds: Sequence[bool | None], document: Document, rows: Sequence[Cells] = ()
) -> int:
    """Return the index of the column asked for, or of the only likely one. ``kinds`` is as from ``text_columns``."""
    report, wanted = document.report, document.options.column
    report.columns = names
    index = _likely_column(names, kinds, rows, report) if wanted is None else _named_column(names, wanted)
    report.column = names[index]
    others = [name for other, name in enumerate(names) if other != index and kinds[other] is not None]
    if wanted is None and others:
        report.notes.append(
            f"The strings were taken from column {quoted(names[index])}, not from {choices(others)}. "
            "To change that, choose the column (--column)."
        )
        _offer_columns([other for other, kind in enumerate(kinds) if kind and other != index], report)
    return index


def _offer_columns(indexes: list[int], report: ReadReport) -> None:
    """Offer each by its name, or by its number if several have that name."""
    names, uses = report.columns, Counter(report.columns)
    report.offer_each("column", [names[index] if uses[names[index]] == 1 else str(index + 1) for index in indexes])


def _named_column(names: list[str], wanted: str | int) -> int:
    if isinstance(wanted, str):
        for spelling in (str, _key):
            matches = [index for index, name in enumerate(names) if spelling(name) == spelling(wanted)]
            if len(matches) > 1:
                raise InputError(f"Several columns are named {quoted(wanted)}. Choose one by its number (--column).")
            if matches:
                return matches[0]
    if str(wanted) in map(str, range(1, len(names) + 1)):
        return int(wanted) - 1
    raise InputError(
        f"There is no column {quoted(str(wanted))}. Choose one (--column) of {choices(names)}, "
        "by its name or by its number from 1."
    )


def _likely_column(names: list[str], kinds: Sequence[bool | None], rows: Sequence[Cells], report: ReadReport) -> int:
    for usual in _STRING_NAMES:
        named = [index for index, name in enumerate(names) if _key(name).removesuffix("s") in usual]
        if len(named) == 1 and (usual is _STRING_NAMES[0] or kinds[named[0]]):
            return named[0]
    filled = [index for index, kind in enumerate(kinds) if kind is not None]
    texts = [index for index in filled if kinds[index]]
    candidates = [i for i in texts if _key(names[i]).removesuffix("s") not in _REMARK_NAMES] or texts or filled or [0]
    if len(candidates) > 1 and (key := _key_column(candidates, rows)) is not None:
        return key
    if len(candidates) > 1:
        starts = [report.examples[index] for index in candidates if index < len(report.examples)]
        whole = ", or keep whole lines (--format lines)" if report.format == "csv" else ""
        _offer_columns(candidates, report)
        if whole:
            report.offer_whole_lines()
        raise InputError(
            f"The strings could be in any of the columns {choices([names[index] for index in candidates])}"
            f"{f', which start with {listing(starts)}' if starts else ''}. Choose the column (--column){whole}."
        )
    return candidates[0]


def _key_column(candidates: list[int], rows: Sequence[Cells]) -> int | None:
    """Return the one column that tells the rows apart, where the others repeat a few values or copy it."""
    telling: dict[tuple[str, ...], int] = {}
    for index in candidates:
        cells = tuple(row[index] if index < len(row) else "" for row in rows)
        if 2 * len(set(cells)) > len(cells):
            telling.setdefault(cells, index)
    if len(telling) != 1:
        return None
    ((cells, index),) = telling.items()
    return index if len(set(cells)) > _NEARLY_ALL * len(cells) else None
