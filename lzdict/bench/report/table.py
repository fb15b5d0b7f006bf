"""A table of texts, and how it is written for a terminal, Markdown and HTML."""

from dataclasses import dataclass
from html import escape
from itertools import groupby
from typing import NamedTuple

_GAP = "  "


class Column(NamedTuple):
    """Neighbouring columns with the same ``group`` share a heading."""

    name: str
    group: str = ""


@dataclass(frozen=True)
class Cell:
    text: str
    detail: str = ""  # in small type
    best: bool = False
    code: bool = False  # a user's string, in a fixed-width font
    hint: str = ""

    @property
    def plain(self) -> str:
        return f"{self.text} {self.detail}".strip()


@dataclass(frozen=True)
class Table:
    """The first column names the row. A row with too few cells ends in a remark that takes the remaining width."""

    title: str
    columns: list[Column]
    rows: list[list[Cell]]
    note: str = ""

    def groups(self) -> list[tuple[str, list[int]]]:
        """Return each run of columns after the first, as its heading and its column numbers."""
        runs = groupby(range(1, len(self.columns)), key=lambda number: self.columns[number].group)
        return [(group, list(numbers)) for group, numbers in runs]

    def is_remark(self, row: list[Cell]) -> bool:
        return len(row) < len(self.columns)


def as_html(table: Table) -> str:
    starts = {numbers[0] for _, numbers in table.groups()}
    head = "".join(
        f'<th scope="col"{_classes(start=number in starts)}>{escape(column.name)}</th>'
        for number, column in enumerate(table.columns)
    )
    groups = "".join(
        f'<th scope="colgroup" class="group start" colspan="{len(numbers)}">{escape(group)}</th>'
        for group, numbers in table.groups()
    )
    groups = f"<tr><td></td>{groups}</tr>" if any(column.group for column in table.columns) else ""
    body = "".join(f"<tr>{_html_row(table, row, starts)}</tr>" for row in table.rows)
    inside = f"<table><thead>{groups}<tr>{head}</tr></thead><tbody>{body}</tbody></table>"
    return html_figure(table.title, inside, table.note)


def html_figure(title: str, inside: str, note: str = "") -> str:
    """Frame HTML with a title and a note. It scrolls sideways, by keyboard too, where the page is narrow."""
    frame = f'<div class="frame" tabindex="0" role="group" aria-label="{escape(title)}">{inside}</div>'
    return (
        f"<section><h3>{escape(title)}</h3>{frame}"
        + (f'<p class="note">{escape(note)}</p>' if note else "")
        + "</section>"
    )


def _html_row(table: Table, row: list[Cell], starts: set[int]) -> str:
    hint = f' title="{escape(row[0].hint)}"' if row[0].hint else ""
    name = f'<th scope="row"{hint}>{_html_text(row[0])}</th>'
    if table.is_remark(row):
        return f'{name}<td class="remark start" colspan="{len(table.columns) - 1}">{_html_text(row[-1])}</td>'
    cells = enumerate(row[1:], 1)
    return name + "".join(f"<td{_classes(start=n in starts, best=c.best)}>{_html_text(c)}</td>" for n, c in cells)


def _html_text(cell: Cell) -> str:
    text = f"<code>{escape(cell.text)}</code>" if cell.code else escape(cell.text)
    return text + (f" <small>{escape(cell.detail)}</small>" if cell.detail else "")


def _classes(**flags: bool) -> str:
    names = " ".join(name for name, flag in flags.items() if flag)
    return f' class="{names}"' if names else ""


def as_text(table: Table, width: int) -> str:
    """Lay out in fixed-width type. Groups of columns that do not fit in ``width`` continue below."""
    full = [row for row in table.rows if not table.is_remark(row)]
    first = _text_group(table, full, "", [0])
    blocks = [first]
    for group, numbers in table.groups():
        lines = _text_group(table, full, group, numbers)
        if blocks[-1] is not first and len(blocks[-1][0] + 2 * _GAP + lines[0]) > width:
            blocks.append(first)
        blocks[-1] = [left + 2 * _GAP + right for left, right in zip(blocks[-1], lines, strict=True)]
    laid_out = ["\n".join(line.rstrip() for line in block if line.strip()) for block in blocks]
    remarks = [f"{row[0].text}: {row[-1].plain}" for row in table.rows if table.is_remark(row)]
    return "\n".join([table.title, "\n\n".join(laid_out), *remarks])


def _text_group(table: Table, rows: list[list[Cell]], group: str, numbers: list[int]) -> list[str]:
    """Return equally long lines: the heading, the column names, a rule and the rows."""
    columns = [_text_column(table.columns[number], [row[number] for row in rows], number == 0) for number in numbers]
    names, *lines = (_GAP.join(line) for line in zip(*columns, strict=True))
    width = max(len(group), len(names))
    return [group.ljust(width), names.rjust(width), "-" * width, *(line.rjust(width) for line in lines)]


def _text_column(column: Column, cells: list[Cell], names: bool) -> list[str]:
    """Names are aligned left. Figures are aligned right, and so are their details."""
    details = max((len(cell.detail) + 1 for cell in cells if cell.detail), default=0)
    texts = [column.name, *(cell.plain if names else cell.text + cell.detail.rjust(details) for cell in cells)]
    width = max(map(len, texts))
    return [text.ljust(width) if names else text.rjust(width) for text in texts]
