"""The benchmarks behind the ratios in docs/benchmarks.md: ``python -m lzdict.bench.targets --help``.

Each FILE is UTF-8 with one string per line, unpacked. Tables are printed as Markdown.
"""

import os
import random
import tempfile
import time
from collections.abc import Callable, Iterable
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context
from pathlib import Path
from statistics import geometric_mean, median
from typing import Any, TypeVar

import click

from lzdict._progress import silent
from lzdict.bench import memory
from lzdict.bench.contenders import contender
from lzdict.bench.machine import machine_sentence
from lzdict.bench.measure import time_queries
from lzdict.bench.settings import ACCESS, BATCH, LOOKUP, PARALLEL, SINGLE
from lzdict.bench.workload import Workload
from lzdict.methods import registry
from lzdict.reader.options import ReadOptions
from lzdict.reader.pipeline import read_with

T = TypeVar("T")

read = partial(read_with, options=ReadOptions())  # lzdict.read without its warnings

_MARISA = "marisa-trie"
_RUNS, _QUERIES = 3, 50_000
_MB = 10**6
_COLUMNS = {
    "lookup": (SINGLE, LOOKUP),
    "access": (SINGLE, ACCESS),
    "lookup_many": (BATCH, LOOKUP),
    "access_many": (BATCH, ACCESS),
    "lookup_many, all cores": (PARALLEL, LOOKUP),
    "access_many, all cores": (PARALLEL, ACCESS),
}

_files = click.argument("files", nargs=-1, required=True, type=click.Path(exists=True, dir_okay=False, path_type=Path))
_methods = click.option("--methods", default="lzt-fc,lzt-pd,phrase-fc", callback=lambda c, p, names: names.split(","))


@click.group()
def main() -> None:
    """Measure lzdict against its targets."""
    click.echo(machine_sentence() + "\n")


@main.command()
@_files
@_methods
def marisa(files: list[Path], methods: list[str]) -> None:
    """Size, build time from the file and query times, each divided by marisa-trie's."""
    figures = {file.stem: _side_by_side(file, [_MARISA, *methods]) for file in files}
    _print_header("method", "file", "size", "build", *_COLUMNS)
    for method in methods:
        ratios = {name: [a / b for a, b in zip(of[method], of[_MARISA], strict=True)] for name, of in figures.items()}
        ratios["**geometric mean**"] = [geometric_mean(column) for column in zip(*ratios.values(), strict=True)]
        for name, row in ratios.items():
            _print_row(method, name, *row)
    click.echo()
    _print_header("marisa-trie on", "MB", "build s", *(f"{name} µs" for name in list(_COLUMNS)[:4]))
    for name, of in figures.items():
        _print_row(name, *of[_MARISA][:6])


@main.command()
@_files
@_methods
def scale(files: list[Path], methods: list[str]) -> None:
    """Build each file in a fresh process: time, peak memory of the process, and a round trip of every string."""
    _print_header("method", "file", "input MB", "build s", "peak MB", "peak / (8 × input + 400 MB)")
    for method in methods:
        for file in files:
            seconds, peak = _in_fresh_process(_build_and_check, file, method)
            size = file.stat().st_size
            _print_row(method, file.stem, size // _MB, seconds, peak // _MB, peak / (8 * size + 400 * _MB))


@main.command()
@_files
def reading(files: list[Path]) -> None:
    """Read, sort and deduplicate a shuffled copy of each file, beside marisa-trie's build from that copy."""
    _print_header("file", "read s", "marisa-trie s", "ratio", "peak MB", "peak / (4 × input + 400 MB)")
    for file in files:
        lines = file.read_bytes().splitlines()
        random.Random(0).shuffle(lines)
        with tempfile.TemporaryDirectory() as folder:
            shuffled = Path(folder, file.name)
            shuffled.write_bytes(b"\n".join([*lines, b""]))
            ours, peak = _in_fresh_process(_read, shuffled)
            theirs = median(_timed(partial(_build_from_file, _MARISA, shuffled))[0] for _ in range(_RUNS))
        _print_row(file.stem, ours, theirs, ours / theirs, peak // _MB, peak / (4 * file.stat().st_size + 400 * _MB))


@main.command()
def shapes() -> None:
    """The time to build and query awkward sets at 8 MB over that at 1 MB. Linear is 8, and quadratic 64."""
    noise = random.Random(0).randbytes
    makers: dict[str, Callable[[int], list[bytes]]] = {
        "one random string": lambda size: [noise(size)],
        "one run of a letter": lambda size: [b"a" * size],
        "1,000 strings, one long prefix": lambda size: [
            p + b"%d" % n for p in [noise(size // 1000)] for n in range(1000)
        ],
    }
    _print_header("method", *makers)
    for method in registry.METHODS:
        registry.warm_up(method)
        times = [[_round_trip_seconds(make(size), method) for size in (_MB, 8 * _MB)] for make in makers.values()]
        _print_row(method, *(f"{large / small:.1f}" for small, large in times))


@main.command("first-use")
def first_use() -> None:
    """The time to import, compile, build and query a method with an empty cache, and then with a full one."""
    _print_header("method", "first use s", "later s")
    for method in registry.METHODS:
        with tempfile.TemporaryDirectory() as cache:
            os.environ["NUMBA_CACHE_DIR"] = cache
            _print_row(method, *(_timed(partial(_in_fresh_process, registry.warm_up, method))[0] for _ in range(2)))


def _side_by_side(file: Path, names: list[str]) -> dict[str, list[float]]:
    """Return each contender's megabytes, build seconds and query microseconds. They take turns, run by run."""
    workload = Workload.of(read(file), _QUERIES)
    runs: dict[str, list[list[float]]] = {name: [] for name in names}
    for name in names * _RUNS:
        entrant = contender(name)
        entrant.warm_up(silent)
        seconds, built = _timed(partial(_build_from_file, name, file))
        subject = entrant.subject(built, workload.strings)
        times = {mode: time_queries(subject, mode, workload, _QUERIES, 1) for mode in subject.lookups}
        queries = [times.get(mode, times[BATCH])[operation].median for mode, operation in _COLUMNS.values()]
        runs[name].append([subject.nbytes / _MB, seconds, *queries])
    return {name: [median(column) for column in zip(*rows, strict=True)] for name, rows in runs.items()}


def _build_from_file(name: str, file: Path) -> Any:
    if name != _MARISA:
        return registry.build(read(file), name)
    import marisa_trie

    return marisa_trie.Trie(file.read_bytes().decode().removesuffix("\n").split("\n"))


def _build_and_check(file: Path, method: str) -> tuple[float, int]:
    registry.warm_up(method)
    seconds, dictionary = _timed(partial(_build_from_file, method, file))
    peak = memory.peak_bytes()
    with file.open(encoding="utf-8", newline="\n") as lines:
        while batch := [line.removesuffix("\n") for line in lines.readlines(10 * _MB)]:
            if dictionary.access_many(dictionary.lookup_many(batch)) != batch:
                raise click.ClickException(f"{method} did not give back the strings of {file}.")
    return seconds, peak


def _read(file: Path) -> tuple[float, int]:
    read(file)  # loads the sorting kernels
    return median(_timed(partial(read, file))[0] for _ in range(_RUNS)), memory.peak_bytes()


def _round_trip_seconds(strings: list[bytes], method: str) -> float:
    def round_trip() -> None:
        dictionary = registry.build(strings, method)
        dictionary.access_many(dictionary.lookup_many(strings))
        next(dictionary.with_prefix(strings[0]))

    return median(_timed(round_trip)[0] for _ in range(_RUNS))


def _timed(work: Callable[[], T]) -> tuple[float, T]:
    start = time.perf_counter()
    result = work()
    return time.perf_counter() - start, result


def _in_fresh_process(work: Callable[..., T], *arguments: Any) -> T:
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        return pool.submit(work, *arguments).result()


def _print_row(*cells: Any) -> None:
    click.echo(_line(f"{cell:.2f}" if isinstance(cell, float) else str(cell) for cell in cells))


def _print_header(*titles: str) -> None:
    click.echo(_line(titles) + "\n" + _line("---" for _ in titles))


def _line(cells: Iterable[str]) -> str:
    return f"| {' | '.join(cells)} |"


if __name__ == "__main__":
    main()
