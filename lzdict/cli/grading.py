"""The command ``grade``."""

import csv
import io
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

import click

from lzdict._errors import InputError
from lzdict._text import csv_cell, terminal_text
from lzdict.cli.paths import expand_all
from lzdict.cli.terminal import write_output
from lzdict.display.terminal import aligned

if TYPE_CHECKING:
    from lzdict.lessons.homework.grading import Graded


@click.command()
@click.argument("files", nargs=-1, required=True, callback=expand_all, metavar="FILES...")
@click.option("--link", required=True, metavar="URL", help="The link that set the homework, in quotation marks.")
@click.option("--csv", "as_csv", is_flag=True, help="Print CSV, for a spreadsheet.")
def grade(files: tuple[str, ...], link: str, as_csv: bool) -> None:
    """Mark the files that students handed in, or all files in a folder or a zip. No student's code is run.

    1 is right, 0 is wrong, and an empty cell was not answered. A file that cannot be marked gets a row that says why.
    """
    from lzdict.cli.hand_in_files import files_at
    from lzdict.lessons.homework import grading
    from lzdict.lessons.homework.assignment import assignment_in

    assignment = assignment_in(link)
    columns = grading.columns_of(assignment)
    graded = grading.grade(files_at(map(Path, files)), assignment)
    rows = [["student", "score", "out of", *columns, "file", "problem", "note"]]
    for each in graded:
        total = ["", ""] if each.problem else [str(grading.score(each.marks)), str(len(columns))]
        marks = ({True: "1", False: "0", None: ""}[each.marks.get(column)] for column in columns)
        remarks = [each.problem, " ".join(each.notes)] if as_csv else [_in_short([each.problem]), _in_short(each.notes)]
        rows.append([each.student, *total, *marks, each.file, *remarks])
    if not graded:
        raise InputError("There is no file to mark there. Name the folder or the zip that has the students' files.")
    write_output(_as_csv(rows) if as_csv else _as_table(rows, graded))
    if all(each.problem for each in graded):
        raise InputError("None of these files is a hand-in for this link. Each file's row says why.")


def _in_short(remarks: Iterable[str]) -> str:
    """A remark is a sentence after a label, such as "Damaged: ...". The table has room only for the label."""
    return ", ".join(remark.partition(":")[0].lower() for remark in remarks)


def _as_csv(rows: list[list[str]]) -> bytes:
    """The byte-order mark makes Excel read names as UTF-8."""
    text = io.StringIO()
    csv.writer(text).writerows(map(csv_cell, row) for row in rows)
    return text.getvalue().encode("utf-8-sig")


def _as_table(rows: list[list[str]], graded: "list[Graded]") -> bytes:
    """The remarks follow below the table in full, file by file."""
    lines = [aligned(rows)]
    for each in graded:
        if remarks := [remark for remark in (each.problem, *each.notes) if remark]:
            lines += ["", terminal_text(each.file), *(f"  {terminal_text(remark)}" for remark in remarks)]
    return "\n".join([*lines, ""]).encode(sys.stdout.encoding, "backslashreplace")
