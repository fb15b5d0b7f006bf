"""The commands that make something: ``stats``, ``build`` and ``synth``."""

import json
import os
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from lzdict._errors import InputError
from lzdict.bench.synth import synthetic_set
from lzdict.cli.reading import read_file, read_options
from lzdict.cli.terminal import progress_bar
from lzdict.core import lzd
from lzdict.methods import registry
from lzdict.reader.options import ReadOptions

if TYPE_CHECKING:
    from lzdict.core.dictionary import Dictionary

_LINES_AT_ONCE = 1 << 16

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


@click.command()
@click.argument("file")
@_method
@_layout
@click.option("--json", "as_json", is_flag=True, help="Print JSON.")
@read_options
def stats(file: str, method: str, layout: str, as_json: bool, options: ReadOptions) -> None:
    """Build a dictionary of FILE (- for standard input) and print its size and counts.

    FILE may also be a saved dictionary, which is then described as it is.
    """
    figures = (registry.load(file) if lzd.is_saved(file) else _built(file, method, layout, options)).stats()
    click.echo(json.dumps(figures, indent=2) if as_json else _describe(figures))


@click.command()
@click.argument("file")
@click.option("-o", "--output", required=True, type=click.Path(dir_okay=False, path_type=Path), metavar="OUT.lzd")
@_method
@_layout
@read_options
def build(file: str, output: Path, method: str, layout: str, options: ReadOptions) -> None:
    """Build a dictionary of FILE (- for standard input) and save it."""
    if not output.parent.is_dir():
        raise InputError(f"There is no folder {str(output.parent)!r} to write to. Make it, or choose another.")
    if output.exists() and os.path.exists(file) and output.samefile(file):
        raise InputError("The output would overwrite the input. Give -o another name.")
    dictionary = _built(file, method, layout, options)
    dictionary.save(output)
    summary = f"{len(dictionary):,} strings in {dictionary.nbytes:,} bytes ({dictionary.stats()['ratio']:.1%})"
    click.echo(f"Saved {summary} to {str(output)!r}.", err=True)


@click.command()
@click.option("-o", "--output", required=True, type=click.File("wb", lazy=True), help="- for standard output.")
@click.option("--scale", default=1.0, show_default=True, help="1 is the paper's 5,437,152 strings (212 MB).")
@click.option("--seed", default=0, show_default=True)
def synth(output: Any, scale: float, seed: int) -> None:
    """Write the paper's synthetic set, one string per line."""
    strings = iter(synthetic_set(scale, seed))
    while lines := list(islice(strings, _LINES_AT_ONCE)):
        output.write("\n".join([*lines, ""]).encode())


def _built(file: str, method: str, layout: str, options: ReadOptions) -> "Dictionary":
    with progress_bar() as progress:
        strings = read_file(file, options, progress)
    with progress_bar() as progress:
        return registry.build(strings, method, layout, progress)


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
    left, right = (max(map(len, column)) for column in zip(*rows, strict=True))
    return "\n".join(f"{name:<{left}}  {value:>{right}}" for name, value in rows)
