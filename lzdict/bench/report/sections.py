"""The parts of a result as HTML, which the app puts in tabs and the report one after another."""

from dataclasses import replace
from functools import cache
from html import escape
from importlib.resources import files

from lzdict.bench.machine import machine_sentence
from lzdict.bench.needs import USUAL, Needs
from lzdict.bench.report import charts, tables
from lzdict.bench.report.findings import Finding, findings
from lzdict.bench.report.table import Table, as_html
from lzdict.bench.results import PEER, Result

_PAGE_STYLE = """
:root { color-scheme: light dark; font: 16px/1.45 system-ui, sans-serif; }
body { max-width: 74rem; margin: 2rem auto; padding: 0 1rem; overflow-wrap: break-word; }
h1 { font-size: 1rem; font-weight: 400; margin: 0; }
h2 { font-size: 1.8rem; margin: 0.5rem 0 0; }
main.lab .facts { margin: 1.2rem 0; }
"""


@cache
def style() -> str:
    """Return the CSS for everything inside an element of class "lab"."""
    return files(__package__).joinpath("style.css").read_text(encoding="utf-8")


def table_html(*some: Table | None) -> str:
    return "".join(as_html(table) for table in some if table)


def side_by_side(inside: str) -> str:
    return f'<div class="pair">{inside}</div>'


def facts(result: Result) -> str:
    if not result.profile:
        return ""
    entries = "".join(
        f"<div><dt>{label}</dt><dd>{value}<small>{remark}</small></dd></div>"
        for label, value, remark in tables.profile_facts(result.profile)
    )
    return f'<dl class="facts">{entries}</dl>'


def winners(result: Result, needs: Needs) -> str:
    cards = "".join(_card(finding) for finding in findings(result, needs))
    return f'<div class="winners">{cards}</div>' if cards else ""


def _card(finding: Finding) -> str:
    if not finding.winner:
        return ""
    peer = " <small>a peer, not part of lzdict</small>" if finding.winner.kind == PEER else ""
    heading = f"<span>{finding.label}</span><strong>{finding.winner.name}{peer}</strong>"
    return f"<div>{heading}<p>{escape(finding.text)}</p></div>"


def remarks(result: Result, needs: Needs) -> str:
    others = (found for found in findings(result, needs) if not found.winner)
    entries = (f"<dt>{found.label}</dt><dd>{escape(found.text)}</dd>" for found in others)
    return f'<dl class="remarks">{"".join(entries)}</dl>'


def comparison(result: Result, needs: Needs = USUAL) -> str:
    return as_html(tables.comparison(result, needs)) if result.rows else ""


def structure(result: Result) -> str:
    paper = side_by_side(table_html(tables.reparsing(result), tables.components(result)))
    return (
        paper
        + table_html(tables.layouts(result))
        + charts.size_by_component(result)
        + charts.phrases_per_string(result)
    )


def _phrases(result: Result) -> str:
    return side_by_side(table_html(*tables.notable_phrases(result)))


def input_and_protocol(result: Result) -> str:
    if not result.profile:
        return ""
    reading = _listing("How the file was read", result.profile.reading)
    method = _listing("How it was measured", [*tables.protocol(result), machine_sentence()])
    return charts.string_lengths(result.profile) + reading + method


def _listing(title: str, sentences: list[str]) -> str:
    items = "".join(f"<li>{escape(sentence)}</li>" for sentence in sentences)
    return f"<section><h3>{title}</h3><ul>{items}</ul></section>" if items else ""


def html_report(results: list[Result], needs: Needs = USUAL) -> str:
    """Return everything as one file with no script and no outside resource."""
    title = f"lzdict benchmark of {escape(', '.join(result.source for result in results))}"
    articles = "".join(_article(result, needs) for result in results)
    return (
        '<!doctype html>\n<html lang="en"><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f"<title>{title}</title><style>{_PAGE_STYLE}{style()}</style></head>\n"
        f'<body><main class="lab"><h1>lzdict benchmark</h1>{articles}</main></body></html>\n'
    )


def _article(result: Result, needs: Needs) -> str:
    started = result.started.replace("T", " at ").replace("+00:00", " UTC")
    heading = f'<h2>{escape(result.source)}</h2><p class="note">Started {started}. {needs.sentence}</p>'
    error = f"<p>{escape(result.error)}</p>" if result.error else ""
    modes = dict.fromkeys([needs.mode, *result.setting.queries])
    plots = [charts.space_against_time(result, replace(needs, mode=mode)) for mode in modes]
    parts = [
        heading,
        error,
        facts(result),
        winners(result, needs),
        remarks(result, needs),
        comparison(result, needs),
        *plots,
    ]
    parts += [structure(result), _phrases(result), input_and_protocol(result)]
    return f"<article>{''.join(parts)}</article>"
