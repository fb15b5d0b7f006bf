"""The command ``python -m lzdict.bench.targets``."""

import sys
from pathlib import Path
from typing import Any

import click

from lzdict._errors import Error, InputError
from lzdict.bench.contenders import NAMES, checked_names
from lzdict.bench.contenders.yardsticks import YARDSTICKS_FOR_SIZE
from lzdict.bench.machine import machine_sentence
from lzdict.bench.targets import agreement, corpus, measuring, tables
from lzdict.bench.targets.checks import CHECKS
from lzdict.bench.targets.common import LEXINDEX, MARISA, ROUTED, existing_file, files_argument, in_fresh_process, say
from lzdict.bench.targets.figures import Figures
from lzdict.bench.targets.settings import settings
from lzdict.methods.registry import REGISTRY

_SIZES, _TIMES = "sizes", "times"
_TIMED = (
    "lzt-fc",
    "lzt-pd",
    "fc",
    *(name for name, method in REGISTRY.items() if not method.from_paper),
    MARISA,
    LEXINDEX,
    ROUTED,
)
_DISAGREE = 1  # exit code


def _names(context: click.Context, parameter: click.Parameter, listing: str | None) -> tuple[str, ...] | None:
    return None if listing is None else NAMES if listing == "all" else checked_names(listing.split(","))


class _Commands(click.Group):
    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except Error as error:
            raise click.UsageError(str(error)) from error


@click.group(cls=_Commands, commands=[*CHECKS, settings])
@click.pass_context
def main(context: click.Context) -> None:
    """Measure the figures of docs/benchmarks.md, and print them as Markdown.

    Each FILE is UTF-8 with one string per line, unpacked.
    """
    if context.invoked_subcommand not in ("tables", "agree", "corpus"):
        say(machine_sentence() + "\n")


@main.command()
@files_argument
@click.option("--only", type=click.Choice([_SIZES, _TIMES]), help="Just this part. Sizes need no idle machine.")
@click.option(
    "--methods", callback=_names, help=f"A,B or all. By default all are sized, and these timed: {', '.join(_TIMED)}."
)
@click.option("--json", "saved", type=click.Path(dir_okay=False, path_type=Path), help="Keep the raw figures here.")
@click.option("--sizes-from", type=existing_file, help="Raw figures, whose sizes spare building what is not timed.")
@click.option(
    "--baseline",
    type=click.Path(exists=True, file_okay=False, path_type=Path),
    help="A checkout of another version, against which reading the files is timed.",
)
def run(
    files: list[Path],
    only: str | None,
    methods: tuple[str, ...] | None,
    saved: Path | None,
    sizes_from: Path | None,
    baseline: Path | None,
) -> None:
    """Print each file's figures as they come, and then all the tables. Nothing is built twice."""
    if len({file.stem for file in files}) < len(files):
        raise InputError("Two of the files have the same name, which is their column's title. Rename one.")
    if baseline and not (baseline / "lzdict").is_dir():
        raise InputError(f"{baseline} has no folder lzdict. Name the top of a checkout.")
    figures, known = Figures(machine_sentence()), Figures.load(sizes_from).files if sizes_from else {}
    for file in files:
        if only == _SIZES:
            found = in_fresh_process(measuring.counted, file)
        else:
            found = in_fresh_process(measuring.timed_file, file, methods or _TIMED)
        if file.stem in known:
            found.add_sizes(known[file.stem])
        if only != _TIMES:
            measuring.add_sizes(found, file, methods or NAMES)
        if baseline:
            measuring.add_reading(found, file, baseline)
        figures.files[file.stem] = found
        tables.print_file(file.stem, found)
        if saved:
            figures.save(saved)
    tables.print_summary(figures.files)


@main.command("tables")
@click.argument("saved", nargs=-1, required=True, type=existing_file)
def print_tables(saved: list[Path]) -> None:
    """Print a run's tables again from its raw figures. Further files of raw figures add the sizes that it lacks."""
    figures, *others = map(Figures.load, saved)
    say(figures.machine + "\n")
    for name, found in figures.files.items():
        for other in others:
            found.add_sizes(other.files.get(name, found))
        tables.print_file(name, found)
    tables.print_summary(figures.files)


@main.command()
@click.argument("saved", nargs=2, type=existing_file)
def agree(saved: list[Path]) -> None:
    """Compare the raw figures of two runs. Exit with 1 if a lead of more than a quarter in query time is reversed."""
    if not agreement.print_agreement(*(Figures.load(path).files for path in saved)):
        sys.exit(_DISAGREE)


@main.command()
@files_argument
@click.option("--methods", callback=_names, help="A,B or all. By default all that answer queries.")
@click.option("--processes", type=click.IntRange(0), default=1, show_default=True, help="How many keep a core busy.")
def busy(files: list[Path], methods: tuple[str, ...] | None, processes: int) -> None:
    """Make two of the lab's quick runs beside a busy process, and compare them as agree does."""
    names = methods or tuple(name for name in NAMES if name not in YARDSTICKS_FOR_SIZE)
    with agreement.busy_processes(processes):
        runs = [{file.stem: agreement.quick_run(file, names) for file in files} for _ in range(2)]
    if not agreement.print_agreement(*runs):
        sys.exit(_DISAGREE)


@main.command("corpus")
@click.argument("folder", type=click.Path(file_okay=False, path_type=Path))
@click.argument("names", nargs=-1, type=click.Choice(list(corpus.RECIPES)))
def make_corpus(folder: Path, names: list[str]) -> None:
    """Make the sets that come from Debian and PyPI packages in FOLDER: those named, or all."""
    folder.mkdir(parents=True, exist_ok=True)
    for name in names or corpus.RECIPES:
        path, strings = corpus.make(name, folder)
        say(f"{path}: {strings:,} strings, {path.stat().st_size:,} bytes, from {corpus.RECIPES[name].package}")


if __name__ == "__main__":
    main()
