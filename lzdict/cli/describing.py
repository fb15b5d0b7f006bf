"""The command ``lzdict describe``."""

import sys
import tempfile
from pathlib import Path

import click

from lzdict._errors import InputError
from lzdict._text import terminal_text
from lzdict.bench.description import making, report
from lzdict.bench.description.model import Description
from lzdict.bench.sources import Source
from lzdict.cli.paths import expand_all
from lzdict.cli.reading import read_options
from lzdict.cli.sources import source_of
from lzdict.cli.terminal import printable, progress_bar, text_width
from lzdict.processes.temporary import TemporaryFolder
from lzdict.reader.options import ReadOptions

_BUILD_FAILED, _INPUT_FAILED = 1, 2  # exit codes


@click.command()
@click.argument("files", nargs=-1, required=True, metavar="FILE...", callback=expand_all)
@click.option("--json", "output", flag_value="json", help="Print every figure as JSON.")
@click.option("--html", "output", flag_value="html", help="Print a self-contained HTML page.")
@read_options
def describe(files: tuple[str, ...], output: str | None, options: ReadOptions) -> None:
    """Say what is in each FILE, how small it gets, and why.

    FILE may be - for standard input, synth for the paper's synthetic set, or synth:0.1 for a tenth of it.
    """
    with TemporaryFolder() as root:
        sources = [source_of(name, options, Path(tempfile.mkdtemp(dir=root))) for name in files]
        descriptions = [_described(source) for source in sources]
    readable = [found for found in descriptions if not found.error]
    if readable and output:
        whole = (report.as_json if output == "json" else report.html_report)(descriptions)
        click.echo(whole.encode(errors="backslashreplace"), nl=False)
    elif readable:
        click.echo(printable(report.as_terminal_text(readable, text_width())), nl=False)
    if len(readable) < len(descriptions):
        sys.exit(_INPUT_FAILED)
    if any(row.error and row.installed for found in readable for row in found.rows):
        sys.exit(_BUILD_FAILED)


def _described(source: Source) -> Description:
    """Say on standard error how the file was read, and what failed. A file that fails does not cost the others."""
    try:
        with progress_bar() as progress:
            *_, found = making.describe(source, progress=progress)
    except InputError as error:
        found = Description(source.name, error=str(error))
    problems = [found.error] if found.error else [f"{row.name}: {row.error}" for row in found.rows if row.error]
    reading = found.profile.reading if found.profile else []
    for line in [*reading, *(f"Error: {found.source}: {problem}" for problem in problems)]:
        click.echo(terminal_text(line), err=True)
    return found
