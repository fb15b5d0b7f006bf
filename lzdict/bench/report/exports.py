"""Results of one or several inputs as JSON, CSV, Markdown and terminal text."""

import csv
import io
import json
import textwrap
from dataclasses import asdict
from functools import partial

from lzdict._text import csv_cell, markdown_text, terminal_text
from lzdict.bench.machine import machine, machine_sentence
from lzdict.bench.needs import USUAL, Needs
from lzdict.bench.report import tables
from lzdict.bench.report.findings import findings, remarks
from lzdict.bench.report.programs import programs_for
from lzdict.bench.report.recommendation import answer, leaders_table
from lzdict.bench.results import Result, Row
from lzdict.bench.settings import ACCESS, BATCH, LOOKUP, MODES, OPERATIONS, SINGLE
from lzdict.core.settings import DEFAULTS, as_keywords
from lzdict.display.numbers import duration, size
from lzdict.display.terminal import aligned, as_text

_FIGURES = ("bytes", "ratio", "build_seconds", "build_cpu_seconds", "peak_bytes")
_OPENING = {"open_seconds": tables.OPEN_TIME, "open_private_bytes": tables.OPEN_MEMORY}
_QUERIES = [(mode, operation) for mode in MODES for operation in OPERATIONS]
_OVERVIEW = {
    "Size, of input": tables.RATIO,
    "Build, s": tables.BUILD,
    **{
        f"{operation.capitalize()}, {how}, µs": tables.query_measure(mode, operation)
        for mode, how in ((SINGLE, "single calls"), (BATCH, "one-thread batch"))
        for operation in (ACCESS, LOOKUP)
    },
    "Opening, time": tables.OPEN_TIME,
    "Opening, memory": tables.OPEN_MEMORY,
}


def as_json(results: list[Result], needs: Needs = USUAL) -> str:
    described = [asdict(r) | {"findings": {f.label: f.text for f in findings(r, needs)}} for r in results]
    return json.dumps({"machine": machine(), "needs": asdict(needs), "results": described}, indent=2) + "\n"


def as_csv(results: list[Result]) -> str:
    """One line per input, method, layout and variant. What was not measured is empty.

    If settings were varied, each has a column at the end. It holds the value that was used, also for "auto".
    """
    varied = list(DEFAULTS) if any(result.variants for result in results) else []
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    times = [f"{mode}_{operation}_{what}" for mode, operation in _QUERIES for what in ("us", "spread")]
    writer.writerow(
        [
            "source",
            "setting",
            "method",
            "kind",
            "layout",
            "error",
            *_FIGURES,
            *times,
            *_OPENING,
            *varied,
            *(["keywords"] if varied else []),
        ]
    )
    for result in results:
        for row in result.all_rows:
            names = [result.source, result.setting.name, row.name, row.kind, row.layout or "", row.error or ""]
            settings = [*map(row.stats.get, varied), as_keywords(row.settings)] if varied else []
            writer.writerow([*map(csv_cell, names), *_csv_figures(row), *settings])
    return text.getvalue()


def _csv_figures(row: Row) -> list[float | None]:
    figures = [None if row.error else getattr(row, name) for name in _FIGURES]
    for mode, operation in _QUERIES:
        timing = row.timing(mode, operation)
        figures += [timing.median, timing.spread] if timing else [None, None]
    figures += [measure.value(row) for measure in _OPENING.values()]
    return [None if figure is None else round(figure, 6) for figure in figures]


def as_markdown(results: list[Result]) -> str:
    """One table with a column per input, and a block of methods per measure. The best figures are bold."""
    names = list(dict.fromkeys(row.title for result in results for row in [*result.rows, *result.variants]))
    profiles = [result.profile for result in results]
    lines = [
        ["", *(markdown_text(result.source) for result in results)],
        [":--", *("--:" for _ in results)],
        ["Strings", *(f"{profile.strings:,}" if profile else tables.NOTHING for profile in profiles)],
        ["Input", *(size(profile.input_bytes) if profile else tables.NOTHING for profile in profiles)],
    ]
    for title, measure in _OVERVIEW.items():
        block = [[name, *(_markdown_cell(measure, name, result) for result in results)] for name in names]
        lines.append([f"**{title}**", *("" for _ in results)])
        lines += [line for line in block if set(line[1:]) != {tables.NOTHING}]
    setting = results[0].setting
    note = f"The {setting.name} setting; query times are medians of {setting.runs} runs. {machine_sentence()}"
    return "".join(f"| {' | '.join(line)} |\n" for line in lines) + f"\n{note}\n"


def _markdown_cell(measure: tables.Measure, name: str, result: Result) -> str:
    rows = [*result.rows, *result.variants]
    row = next((row for row in rows if row.title == name), None)
    if row is None:
        return tables.NOTHING
    if row.error:
        return "failed" if row.installed else "not installed"
    cell = measure.cell(row, [other for other in rows if not other.error])
    return f"**{cell.text}**" if cell.best else cell.text


def as_terminal_text(result: Result, width: int, needs: Needs = USUAL) -> str:
    """The profile, the tables and the findings of one input that could be read."""
    assert result.profile
    facts = [(f"{label}:", f"{value} ({remark})") for label, value, remark in tables.profile_facts(result.profile)]
    heading = f"{terminal_text(result.source)}: {result.setting.name} setting, {duration(result.wall_seconds)}"
    blocks = [f"{heading}\n{aligned(facts)}"]
    varied = partial(tables.variants, mode=needs.mode)
    for make in (tables.reparsing, tables.components, tables.layouts, tables.comparison, varied):
        if table := make(result):
            blocks.append(f"{as_text(table, width)}\n{textwrap.fill(table.note, width)}")
    best, instead = answer(result, needs), leaders_table(result, needs)
    said = [f"{finding.label}: {finding.text}" for finding in remarks(result, needs)]
    conclusion = [needs.sentence, f"{best.label}: {best.text}"]
    for paragraphs in ([tables.protocol(result)[0], machine_sentence()], said, conclusion):
        blocks.append("\n".join(textwrap.fill(paragraph, width, subsequent_indent="  ") for paragraph in paragraphs))
    if instead:
        blocks.append(as_text(instead, width))
    if best.winner and best.winner.usage:
        programs = programs_for(result, best.winner)
        blocks.append(f"Make the file of {best.winner.name} once:\n{textwrap.indent(programs.making, '    ')}")
        blocks.append(f"Then use it like this:\n{textwrap.indent(programs.using, '    ')}")
    return "\n\n".join(filter(None, blocks)) + "\n"
