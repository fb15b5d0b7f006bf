"""The commands that make something: ``stats``, ``build`` and ``synth``."""

import io
import json
import os
import stat
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING, Any, BinaryIO, cast

import click

from lzdict._errors import InputError
from lzdict._settings import AUTO, FIRST_PASSES, MinUses, checked_min_uses
from lzdict.cli.paths import FilePath
from lzdict.cli.reading import read_file, read_options
from lzdict.cli.terminal import progress_bar, standard_input, standard_output, write_output
from lzdict.core import lzd
from lzdict.core.settings import BUCKET_SIZES, Settings
from lzdict.display.terminal import aligned
from lzdict.methods import registry
from lzdict.paper.synth import synthetic_set
from lzdict.reader.options import ReadOptions

if TYPE_CHECKING:
    from lzdict.core.interface import Dictionary

_LINES_AT_ONCE = 1 << 16

_file = click.argument("file", type=FilePath(readable=False))
_OUTPUT = FilePath(dir_okay=False, readable=False, allow_dash=True)
_method = click.option(
    "--method", type=click.Choice(registry.METHODS), default=registry.DEFAULT_METHOD, show_default=True
)
_layout = click.option(
    "--layout",
    type=click.Choice(registry.LAYOUTS),
    default=registry.DEFAULT_LAYOUT,
    show_default=True,
    help="Of the phrase trie; for the lzt methods only.",
)


class _MinUses(click.ParamType):
    name = "N|auto"

    def get_metavar(self, *arguments: Any, **keywords: Any) -> str:
        return self.name

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> MinUses:
        with suppress(ValueError):
            return checked_min_uses(value if value == AUTO else int(value))
        self.fail(f"{value!r} is neither a whole number of at least 1, nor auto.", param, ctx)


_min_uses = click.option(
    "--min-uses",
    type=_MinUses(),
    default=1,
    show_default=True,
    help="For the lzt methods, and not from the paper: remove the phrases with fewer uses. auto looks for the number "
    "that gives the smallest dictionary.",
)
_first_pass = click.option(
    "--first-pass",
    type=click.Choice(FIRST_PASSES),
    default=FIRST_PASSES[0],
    show_default=True,
    help="For the lzt methods. double is not from the paper: a new phrase is two known ones joined. Use it together "
    "with --min-uses.",
)
_bucket_size = click.option(
    "--bucket-size",
    type=int,
    metavar="N",
    help=f"A power of two. By default {', '.join(f'{size} for {name}' for name, size in BUCKET_SIZES.items())}; the "
    "other methods have no such setting.",
)


@click.command()
@_file
@_method
@_layout
@_min_uses
@_first_pass
@_bucket_size
@click.option("--json", "as_json", is_flag=True, help="Print JSON.")
@read_options
def stats(file: str, method: str, layout: str, as_json: bool, options: ReadOptions, **settings: Any) -> None:
    """Build a dictionary of FILE (- for standard input) and print its size and counts.

    FILE may also be a saved dictionary, which is then described as it is.
    """
    with _peekable(file) as source:
        dictionary = registry.load(source) if _is_saved(source) else _built(source, method, layout, settings, options)
    figures = dictionary.stats()
    write_output(f"{json.dumps(figures, indent=2) if as_json else _describe(figures)}\n".encode())


@click.command()
@_file
@click.option("-o", "--output", required=True, type=_OUTPUT, metavar="OUT.lzd", help="- for standard output.")
@_method
@_layout
@_min_uses
@_first_pass
@_bucket_size
@read_options
def build(file: str, output: str, method: str, layout: str, options: ReadOptions, **settings: Any) -> None:
    """Build a dictionary of FILE (- for standard input) and save it."""
    _check_output(output, file)
    dictionary = _built(file, method, layout, settings, options)
    dictionary.save(standard_output() if output == "-" else output)
    if output == "-":
        standard_output().flush()
    summary = f"{len(dictionary):,} strings in {dictionary.nbytes:,} bytes ({dictionary.stats()['ratio']:.1%})"
    click.echo(f"Saved {summary} to {'standard output' if output == '-' else repr(output)}.", err=True)


@click.command()
@click.option("-o", "--output", required=True, type=_OUTPUT, metavar="FILE", help="- for standard output.")
@click.option("--scale", default=1.0, show_default=True, help="1 is the paper's 5,437,152 strings (212 MB).")
@click.option("--seed", default=0, show_default=True, help="The same seed gives the same strings.")
def synth(output: str, scale: float, seed: int) -> None:
    """Write the paper's synthetic set, one string per line."""
    strings = iter(synthetic_set(scale, seed))
    with ExitStack() as stack:
        write = write_output if output == "-" else stack.enter_context(open(output, "wb")).write
        while lines := list(islice(strings, _LINES_AT_ONCE)):
            write("\n".join([*lines, ""]).encode())


@contextmanager
def _peekable(file: str) -> Iterator[str | io.BufferedReader]:
    """Give standard input or a pipe as an open file, since they can be read only once. Other names stay names."""
    if file == "-":
        stream = io.BufferedReader(cast(Any, standard_input()))
        try:
            yield stream
        finally:
            stream.detach()
    elif os.path.exists(file) and stat.S_ISFIFO(os.stat(file).st_mode):
        with open(file, "rb") as pipe:
            yield pipe
    else:
        yield file


def _is_saved(source: str | io.BufferedReader) -> bool:
    if isinstance(source, str):
        return lzd.is_saved(source)
    start = source.peek(len(lzd.MAGIC))[: len(lzd.MAGIC)]  # as much as has arrived
    return bool(start) and lzd.MAGIC.startswith(start)


def _check_output(output: str, file: str) -> None:
    """Refuse before a long build what would fail after it."""
    if output == "-":
        if standard_output().isatty():
            raise InputError("A dictionary is not text for a terminal. Redirect the output, or give -o a file's name.")
    elif not (folder := Path(output).parent).is_dir():
        raise InputError(f"There is no folder {str(folder)!r} to write to. Make it, or choose another.")
    elif os.path.exists(output) and os.path.exists(file) and os.path.samefile(output, file):
        raise InputError("The output would overwrite the input. Give -o another name.")


def _built(
    file: str | BinaryIO, method: str, layout: str, settings: dict[str, Any], options: ReadOptions
) -> "Dictionary":
    Settings(**settings).changed(method)  # What does not fit is refused before a long read.
    with progress_bar() as progress:
        strings = read_file(file, options, progress)
    with progress_bar() as progress:
        return registry.build(strings, method, layout, progress, **settings)


def _describe(figures: dict[str, Any]) -> str:
    rows = []
    for name, value in figures.items():
        if name == "parts":
            rows += [(f"  {part}", f"{size:,}") for part, size in value.items()]
        elif name == "phrases_per_string":
            rows.append((name, f"{figures['parsing_after'] / max(figures['strings'], 1):.2f}"))
        else:
            rows.append(
                (name, f"{value:.2%}" if name == "ratio" else value if isinstance(value, str) else f"{value:,}")
            )
    return aligned(rows, figures=True)
