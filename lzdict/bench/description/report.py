"""Descriptions for a page, a terminal or a program. Several stand side by side."""

import json
import textwrap
from collections.abc import Callable, Sequence
from dataclasses import asdict
from typing import NamedTuple

from lzdict._text import terminal_text, visible
from lzdict.bench.description.model import STORED_AS, Description
from lzdict.bench.description.reasons import Cited, Sentence, cited, reasons
from lzdict.bench.report import sections, tables
from lzdict.bench.results import REFERENCE
from lzdict.display.bars import Bar, bars_html
from lzdict.display.html import Content, Html, element, joined
from lzdict.display.numbers import figure, percent, size
from lzdict.display.table import Cell, Column, Table
from lzdict.display.terminal import as_text

WHAT, HOW_SMALL, WHY = "What is in it", "How small it gets", "Why"
PLAIN = "Plain list"
_QUERIED = "can be queried"
_QUERIES = {PLAIN: "needs an index for queries", "zstd": "must be unpacked for any query"}
_UNDER_THE_SIZES = (
    "A dictionary gives each string a number, its ID. A query turns one into the other. "
    "The paper is Arz and Fischer's, which this app teaches. The benchmark tries more methods."
)


class Fact(NamedTuple):
    label: str
    value: str
    remark: str


def facts(found: Description) -> list[Fact]:
    if not (found.profile and found.contents):
        return []
    profile, contents, unit = found.profile, found.contents, "letters" if found.profile.text else "bytes"
    same_length = contents.shortest == contents.longest
    lengths = "all the same" if same_length else f"on average; {contents.shortest:,} to {contents.longest:,}"
    mean = f"{contents.longest:,}" if same_length else figure(contents.mean_length)
    commonest = "\N{EN SPACE}".join(map(visible, contents.commonest_letters[:6]))
    return [
        Fact("Different strings", f"{profile.strings:,}", f"{size(profile.input_bytes)} as a list"),
        Fact("Repeats", f"{profile.repeats_dropped:,}", "dropped" if profile.repeats_dropped else "each is there once"),
        Fact("Length", f"{mean} {unit}", lengths),
        Fact(f"Different {unit}", f"{contents.letters:,}", f"most often {commonest}" if commonest else ""),
    ]


def _is_finished(found: Description) -> bool:
    return len(found.rows) == len(STORED_AS)


def _label(name: str) -> str:
    return STORED_AS[name] if name in STORED_AS[name] else f"{STORED_AS[name]} ({name})"


# As HTML, under the lab's style sheet


def answers_html(some: Sequence[Description]) -> Html:
    """Return the three answers. One description has them beside each other, and several have a column each."""
    if len(some) == 1:
        (found,) = some
        return joined(_contents(found), sections.side_by_side([_sizes(found, _scale(some)), _why(found)]))
    parts: list[Callable[[Description], Content]] = [_heading, _contents, lambda one: _sizes(one, _scale(some)), _why]
    columns = (element("div", (element("div", part(found)) for part in parts)) for found in some)
    return element("div.compared", columns)


def papers_tables_html(some: Sequence[Description]) -> Html:
    def both(found: Description) -> Html:
        return sections.side_by_side(sections.table_html(tables.reparsing(found), tables.components(found)))

    return joined((_heading(found) if len(some) > 1 and found.lzt_rows else None, both(found)) for found in some)


def _heading(found: Description) -> Html:
    return element("h3.file", visible(found.title))


def _contents(found: Description) -> Content:
    if not found.contents:
        return element("p", found.error) if found.error else None
    examples = (element("code", cited(string)) for string in found.contents.examples)
    listed = element("div.strings", element("small", "For example"), examples)
    return element("section.contents", element("h3", WHAT), sections.facts_html(facts(found)), listed)


def _scale(some: Sequence[Description]) -> float:
    return max([1.0, *(row.ratio for found in some for row in found.measured)])


def _sizes(found: Description, longest: float) -> Content:
    if not found.profile:
        return None
    bars = [Bar(PLAIN, 1, size(found.profile.input_bytes), "100%", _QUERIES[PLAIN])]
    smallest = min((row.bytes for row in found.measured if row.kind != REFERENCE), default=0)
    for row in found.rows:
        if row.error:
            bars.append(Bar(_label(row.name), 0, tables.NOTHING, detail=row.error))
            continue
        kind = "" if row.kind == REFERENCE else "least" if row.bytes == smallest and row.ratio < 1 else "first"
        detail = _QUERIES.get(row.name, _QUERIED)
        bars.append(Bar(_label(row.name), row.ratio, size(row.bytes), f"{row.ratio:,.0%}", detail, kind))
    chart = bars_html(HOW_SMALL, bars, longest)
    return element("section.sizes", chart, element("p.note", _UNDER_THE_SIZES))


def _why(found: Description) -> Content:
    paragraphs = [element("p", map(_part_html, sentence)) for sentence in reasons(found, _is_finished(found))]
    return element("section.why", element("h3", WHY), paragraphs) if paragraphs else None


def _part_html(part: str) -> Content:
    return element("code", str(part)) if isinstance(part, Cited) else part


def html_report(some: Sequence[Description]) -> str:
    """Return one file with no script and no outside resource."""
    title = f"lzdict's description of {', '.join(found.title for found in some)}"
    heading = element("h2", visible(some[0].title)) if len(some) == 1 else None
    return sections.page(title, "lzdict describe", [heading, answers_html(some), papers_tables_html(some)])


# As text


def plain_text(sentence: Sentence) -> str:
    return "".join(f'"{part}"' if isinstance(part, Cited) else part for part in sentence)


def as_terminal_text(some: Sequence[Description], width: int) -> str:
    """Return two tables with a column for each file, and then each file's examples, reasons and the paper's tables."""
    columns = [Column(terminal_text(found.title)) for found in some]
    by_fact = zip(*map(facts, some), strict=True)
    contents = [[Cell(row[0].label), *(Cell(fact.value, fact.remark) for fact in row)] for row in by_fact]
    sizes = [[Cell(PLAIN), *(Cell("100%", size(found.profile.input_bytes)) for found in some if found.profile)]]
    for rows in zip(*(found.rows for found in some), strict=True):
        cells = (Cell(tables.NOTHING) if row.error else Cell(percent(row.ratio), size(row.bytes)) for row in rows)
        sizes.append([Cell(_label(rows[0].name)), *cells])
    for line, name in zip(sizes, (PLAIN, *STORED_AS), strict=True):
        line.append(Cell(_QUERIES.get(name, _QUERIED)))
    blocks = [
        as_text(Table(WHAT, [Column(""), *columns], contents), width),
        as_text(Table(HOW_SMALL, [Column(""), *columns, Column("")], sizes), width),
    ]
    for found in some:
        examples = ", ".join(f'"{cited(string)}"' for string in (found.contents.examples if found.contents else ()))
        lines = [f"It has strings such as {examples}.", *map(plain_text, reasons(found))]
        wrapped = (textwrap.fill(line, width, initial_indent="  ", subsequent_indent="  ") for line in lines)
        blocks.append("\n".join([f"{WHY}, for {terminal_text(found.title)}", *wrapped]))
        blocks += [as_text(table, width) for table in (tables.reparsing(found), tables.components(found)) if table]
    return "\n\n".join(blocks) + "\n"


def as_json(some: Sequence[Description]) -> str:
    return json.dumps({"descriptions": [_described(found) for found in some]}, indent=2) + "\n"


def _described(found: Description) -> dict[str, object]:
    named: dict[str, object] = {"source": found.source, "place": found.place, "error": found.error}
    if not (found.profile and found.contents and found.repeats):
        return named
    sizes = (
        {"name": row.name, "error": row.error, "bytes": row.bytes, "ratio": row.ratio, "queried": row.kind != REFERENCE}
        | {"stats": row.stats}
        for row in found.rows
    )
    return named | {
        "profile": asdict(found.profile),
        "contents": asdict(found.contents),
        "sizes": list(sizes),
        "repeats": asdict(found.repeats) | {"phrases": [phrase._asdict() for phrase in found.repeats.phrases]},
        "why": [plain_text(sentence) for sentence in reasons(found)],
    }
