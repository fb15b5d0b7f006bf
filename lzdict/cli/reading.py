"""The reading options that every command with an input file takes, and the report on standard error."""

import functools
from collections.abc import Callable
from dataclasses import fields
from typing import TYPE_CHECKING, Any, BinaryIO

import click

from lzdict._progress import Progress
from lzdict.cli.terminal import standard_input
from lzdict.reader.options import FORMATS, NORMAL_FORMS, ReadOptions

if TYPE_CHECKING:
    from lzdict.core.stringset import StringSet

_OPTIONS = (
    click.option("--format", metavar="NAME", help=f"One of {', '.join(FORMATS)}. Recognized if left out."),
    click.option("--encoding", metavar="NAME", help="Such as utf-8, utf-16, cp1252 or shift_jis; bytes for raw bytes."),
    click.option("--skip-bad-lines", is_flag=True, help="Drop the lines that are not valid in the encoding."),
    click.option("--member", metavar="NAME", help="The file to read in a zip or tar archive."),
    click.option("--sheet", metavar="NAME", help="The sheet to read in a workbook."),
    click.option("--column", metavar="NAME|N", help="The column or JSON field, by name or by number from 1."),
    click.option("--header/--no-header", default=None, help="Whether the first row names the columns."),
    click.option("--skip-rows", type=int, metavar="N", help="Skip N rows at the top, such as a title."),
    click.option("--separator", metavar="CHAR", help="What separates a table's fields; tab for a tab."),
    click.option("--quotes/--no-quotes", default=None, help="Whether quotation marks enclose a table's fields."),
    click.option("--kmer", type=int, metavar="K", help="Cut sequences into pieces of K letters (the paper: 30)."),
    click.option("--trim", is_flag=True, help="Remove spaces at both ends of each string."),
    click.option("--fold-case", is_flag=True, help="Fold upper case to lower case."),
    click.option("--normalize", metavar="FORM", help=f"Convert to a Unicode form: {', '.join(NORMAL_FORMS)}."),
    click.option("--keep-empty", is_flag=True, help="Keep a blank line or empty value as the empty string."),
    click.option("--comment", metavar="SIGN", help='Drop the comments that start with SIGN, such as "#" or "//".'),
    click.option("--json-path", metavar="A.B", help="The array or object to read in JSON, such as model.vocab."),
    click.option("--acgt", is_flag=True, help="Write bases as capitals, and drop k-mers with unknown ones (N)."),
)


def read_options(command: Callable[..., Any]) -> Callable[..., Any]:
    """Add the reading options to a click command, which gets them as one argument, ``options``."""

    @functools.wraps(command)
    def with_options(*args: Any, **arguments: Any) -> Any:
        options = ReadOptions(**{field.name: arguments.pop(field.name) for field in fields(ReadOptions)})
        return command(*args, options=options, **arguments)

    decorated: Callable[..., Any] = with_options
    for option in reversed(_OPTIONS):
        decorated = option(decorated)
    return decorated


def read_file(file: str | BinaryIO, options: ReadOptions, progress: Progress | None = None) -> "StringSet":
    """Read a file, or standard input for "-", and say on standard error what was understood."""
    from lzdict.reader.pipeline import read_with

    strings = read_with(standard_input() if file == "-" else file, options, progress)
    click.echo(str(strings.report), err=True)
    return strings
