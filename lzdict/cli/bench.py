"""The command ``lzdict bench``."""

import sys
import tempfile
from pathlib import Path

import click

from lzdict._text import terminal_text
from lzdict.bench.contenders import NAMES, by_kind, checked_names
from lzdict.bench.needs import WORDS, Needs
from lzdict.bench.report import exports
from lzdict.bench.report.sections import html_report
from lzdict.bench.results import KINDS, Result, Row
from lzdict.bench.run import Plan, Run
from lzdict.bench.settings import QUICK, SETTINGS
from lzdict.bench.variants import checked_variants
from lzdict.cli.paths import expand_all
from lzdict.cli.reading import read_options
from lzdict.cli.sources import source_of
from lzdict.cli.terminal import printable, progress_bar, text_width
from lzdict.display.terminal import aligned
from lzdict.processes.temporary import TemporaryFolder
from lzdict.reader.options import ReadOptions

_ROW_FAILED, _INPUT_FAILED = 1, 2  # exit codes


def _structures_help() -> str:
    """A paragraph that starts with a backspace is one that click does not wrap."""
    groups = (
        "\n".join(["\b", f"{KINDS[kind]}:", aligned((f"  {one.name}", one.summary) for one in group)])
        for kind, group in by_kind().items()
    )
    return "\n\n".join(groups)


@click.command(epilog=_structures_help())
@click.argument("files", nargs=-1, required=True, metavar="FILE...", callback=expand_all)
@click.option("--methods", metavar="A,B", help="Measure only these, from the names below.")
@click.option(
    "--setting",
    type=click.Choice(list(SETTINGS)),
    default=QUICK.name,
    show_default=True,
    help="The full setting is the paper's protocol: 1,000,000 queries, 3 runs.",
)
@click.option(
    "--needs",
    metavar="A,B",
    default="access",
    show_default=True,
    help=f"What the recommendation must offer, from: {', '.join(WORDS)}.",
)
@click.option("--no-layouts", is_flag=True, help="Do not compare the four layouts of the phrase trie.")
@click.option(
    "--vary-settings",
    is_flag=True,
    help="Also measure lzt-fc, lzt-pd, fc and htfc with other values of bucket_size, min_uses and first_pass. The last "
    "two are not from the paper. --html draws the curves.",
)
@click.option("--max-memory", type=click.IntRange(min=1), metavar="MB", help="Give up on a row that needs more.")
@click.option("--json", "output", flag_value="json", help="Print every figure, the machine and the versions as JSON.")
@click.option("--csv", "output", flag_value="csv", help="Print a line of CSV per file and method.")
@click.option("--markdown", "output", flag_value="markdown", help="Print one Markdown table of all files.")
@click.option("--html", "output", flag_value="html", help="Print a self-contained HTML report.")
@read_options
def bench(
    files: tuple[str, ...],
    methods: str | None,
    setting: str,
    needs: str,
    no_layouts: bool,
    vary_settings: bool,
    max_memory: int | None,
    output: str | None,
    options: ReadOptions,
) -> None:
    """Compare all methods and peer libraries on each FILE.

    FILE may be - for standard input, synth for the paper's synthetic set, or synth:0.1 for a tenth of it.
    """
    names = NAMES if methods is None else checked_names(_items(methods))
    needed = Needs.of(_items(needs))
    compare_layouts = not no_layouts and output != "markdown"
    variants = checked_variants(names) if vary_settings else ()
    plan = Plan(names, SETTINGS[setting], compare_layouts, max_memory * 10**6 if max_memory else None, variants)
    results = []
    with TemporaryFolder() as root:
        folders = [Path(tempfile.mkdtemp(dir=root)) for _ in files]
        sources = [source_of(name, options, folder) for name, folder in zip(files, folders, strict=True)]
        for source, folder in zip(sources, folders, strict=True):
            results.append(_run(Run(source, plan, folder)))
            if not output and results[-1].profile:
                click.echo(printable(exports.as_terminal_text(results[-1], text_width(), needed)))
    if output and any(result.profile for result in results):
        click.echo(_report(output, results, needed).encode(errors="backslashreplace"), nl=False)
    if any(result.error for result in results):
        sys.exit(_INPUT_FAILED)
    if any(row.installed or methods for result in results for row in _failed_rows(result)):
        sys.exit(_ROW_FAILED)  # a library that is missing counts only if it was asked for by name


def _items(listing: str) -> list[str]:
    return list(filter(None, map(str.strip, listing.split(","))))


def _failed_rows(result: Result) -> list[Row]:
    return [row for row in result.all_rows if row.error]


def _report(output: str, results: list[Result], needs: Needs) -> str:
    if output in ("json", "html"):
        return (exports.as_json if output == "json" else html_report)(results, needs)
    return (exports.as_csv if output == "csv" else exports.as_markdown)(results)


def _run(run: Run) -> Result:
    """Execute, and say on standard error how the file was read and what failed."""
    with progress_bar() as progress:
        result = run.execute(progress)
    problems = [result.error] if result.error else []
    problems += [f"{row.title}: {row.error}" for row in _failed_rows(result) if row.installed]
    missing = [f"{row.name}: {row.error}" for row in _failed_rows(result) if not row.installed]
    reading = result.profile.reading if result.profile else []
    for line in [*reading, *missing, *(f"Error: {result.source}: {problem}" for problem in problems)]:
        click.echo(terminal_text(line), err=True)
    return result
