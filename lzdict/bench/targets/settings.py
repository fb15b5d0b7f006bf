"""What ``min_uses="auto"`` gains and costs, with either first pass, as the lab measures it."""

from dataclasses import replace
from pathlib import Path
from statistics import geometric_mean

import click

from lzdict._errors import InputError
from lzdict.bench.report import tables
from lzdict.bench.results import Result, Row
from lzdict.bench.run import Plan, Run
from lzdict.bench.settings import ACCESS, BATCH, LOOKUP, MISS, QUICK, SINGLE
from lzdict.bench.sources import FileSource
from lzdict.bench.targets.common import files_argument, print_table
from lzdict.bench.variants import SMALLEST, Variant
from lzdict.processes.temporary import TemporaryFolder

_LZT = ("lzt-fc", "lzt-pd")
_SETTING = replace(QUICK, fresh_workers=True)  # so that no build reuses the memory of the one before
_MEASURES = {
    "size": tables.BYTES,
    **{operation: tables.query_measure(SINGLE, operation) for operation in (LOOKUP, MISS, ACCESS)},
    "lookup_many": tables.query_measure(BATCH, LOOKUP),
    "access_many": tables.query_measure(BATCH, ACCESS),
    "build": tables.BUILD,
    "peak": tables.PEAK,
}


@click.command()
@files_argument
def settings(files: list[Path]) -> None:
    """Compare min_uses="auto", after either first pass, with the paper's settings. Means leave out synth."""
    results = {file.stem: _measured(file) for file in files}
    titles = [row.title for row in next(iter(results.values())).all_rows]

    def line(title: str, values: dict[str, float], form: str) -> list[str]:
        real = [value for name, value in values.items() if name != "synth"] or list(values.values())
        return [title, *(format(value, form) for value in (*values.values(), geometric_mean(real)))]

    sizes = ({name: result.all_rows[index].ratio for name, result in results.items()} for index in range(len(titles)))
    columns = ["", *results, "mean"]
    print_table(
        "Size, as a share of the input", columns, [line(*each, ".1%") for each in zip(titles, sizes, strict=True)]
    )
    for index, row in enumerate(next(iter(results.values())).variants):
        lines = [
            line(
                what, {name: _ratio(result, result.variants[index], measure) for name, result in results.items()}, ".2f"
            )
            for what, measure in _MEASURES.items()
        ]
        print_table(f"{row.title}, divided by its defaults", columns, lines)


def _measured(file: Path) -> Result:
    variants = tuple(Variant(method, each) for method in _LZT for each in SMALLEST)
    with TemporaryFolder() as scratch:
        plan = Plan((*_LZT, "pdt"), _SETTING, compare_layouts=False, variants=variants)
        result = Run(FileSource(file, file.name), plan, scratch).execute()
    if problem := next(filter(None, [result.error, result.turns_error, *(row.error for row in result.all_rows)]), None):
        raise InputError(f"{file}: {problem}")
    return result


def _ratio(result: Result, variant: Row, measure: tables.Measure) -> float:
    default = next(row for row in result.rows if row.name == variant.name)
    return (measure.value(variant) or 1) / (measure.value(default) or 1)  # A tiny build may add no memory at all.
