"""The commands that query a saved dictionary: ``lookup``, ``access`` and ``dump``."""

import codecs
import os
import sys
from collections.abc import Iterator
from itertools import islice
from typing import TYPE_CHECKING, Any

import click

from lzdict._errors import InputError
from lzdict._text import quoted
from lzdict.cli.terminal import write_strings
from lzdict.methods.registry import load

if TYPE_CHECKING:
    from lzdict.core.dictionary import Dictionary

_READ_BYTES = 1 << 20
_STRINGS_AT_ONCE = 8192

_saved = click.argument("saved", metavar="OUT.lzd")
_null = click.option("-0", "--null", is_flag=True, help="Strings in pipes end with NUL instead of a line break.")


@click.command()
@_saved
@click.argument("strings", nargs=-1, metavar="[STRING]...")
@_null
def lookup(saved: str, strings: tuple[str, ...], null: bool) -> None:
    """Print the ID of each STRING, or of each line of standard input; -1 if it is absent.

    The exit code is 1 if any string is absent.
    """
    dictionary, missed = load(saved), False
    for batch in [list(map(os.fsencode, strings))] if strings else _input_batches(null):
        ids = dictionary.lookup_many([_as_query(dictionary, string) for string in batch])
        missed |= bool((ids < 0).any())
        write_strings(list(map(str, ids.tolist())))
    sys.exit(int(missed))


@click.command(context_settings={"ignore_unknown_options": True})  # so that -1 is refused as an ID
@_saved
@click.argument("ids", nargs=-1, metavar="[ID]...")
@_null
def access(saved: str, ids: tuple[str, ...], null: bool) -> None:
    """Print the string of each ID, or of each ID on standard input."""
    dictionary = load(saved)
    for batch in [list(map(os.fsencode, ids))] if ids else _input_batches(null=False):
        try:
            strings = dictionary.access_many([_as_id(word) for line in batch for word in line.split()])
        except IndexError as error:
            raise InputError(str(error)) from error
        write_strings(strings, b"\0" if null else b"\n")


@click.command()
@_saved
@click.option("--prefix", default="", metavar="P", help="Only the strings that start with P.")
@_null
def dump(saved: str, prefix: str, null: bool) -> None:
    """Print the strings in ID order."""
    dictionary = load(saved)
    strings = dictionary.with_prefix(_as_query(dictionary, os.fsencode(prefix)))
    while batch := list(islice(strings, _STRINGS_AT_ONCE)):
        write_strings(batch, b"\0" if null else b"\n")


def _as_query(dictionary: "Dictionary", string: bytes) -> Any:
    try:
        return string.decode() if dictionary.text else string
    except UnicodeDecodeError:
        raise InputError(f"{quoted(string)} is not UTF-8, as this dictionary is. Convert it with iconv.") from None


def _as_id(word: bytes) -> int:
    try:
        return int(word)
    except ValueError:
        raise InputError(f"{quoted(word)} is not an ID. Give whole numbers, as lzdict lookup prints them.") from None


def _input_batches(null: bool) -> Iterator[list[bytes]]:
    """Yield the lines of standard input as they arrive, so that the command can serve another program line by line."""
    if sys.stdin is None:
        raise InputError("Standard input is closed. Give the queries as arguments.")
    stream: Any = sys.stdin.buffer
    end, rest, mark = b"\0" if null else b"\n", b"", codecs.BOM_UTF8
    while chunk := stream.read1(_READ_BYTES):
        whole, found, rest = (rest + chunk.removeprefix(mark)).rpartition(end)
        mark = b""  # a byte-order mark counts as one at the very start only
        if found:
            yield whole.split(end) if null else (whole + found).splitlines()
    if rest:
        yield [rest] if null else rest.splitlines()
