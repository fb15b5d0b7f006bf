"""The parts of a result as HTML, which the app puts in tabs and the report one after another."""

import re
from collections.abc import Callable, Iterable
from functools import cache
from importlib.resources import files

from lzdict.bench.contenders import by_kind, contender
from lzdict.bench.machine import machine_sentence
from lzdict.bench.needs import USUAL, Needs
from lzdict.bench.report import charts, curves, tables
from lzdict.bench.report.findings import remarks
from lzdict.bench.report.programs import programs_for
from lzdict.bench.report.recommendation import Finding, answer, leaders_table
from lzdict.bench.results import KINDS, PEER, Result
from lzdict.bench.settings import ACCESS, LOOKUP
from lzdict.display.bars import BARS_CSS
from lzdict.display.html import Content, Html, document, element, joined
from lzdict.display.table import Table, as_html

_OURS = "in lzdict, this app's Python library"
MAKE_IT = "Make the file once, in the folder of your input:"
_ABOUT_SETTINGS = (
    "bucket_size is how many strings or phrases are read in one go: more take less room, and more time. min_uses "
    "removes the phrases that are used less often than that, and “auto” looks for the smallest result. “double” is "
    "a first pass that joins two known phrases into a new one. These last two settings are not from the paper."
)
# The findings' labels are keys of the JSON, which stay. These are the words that a reader sees.
_REMARK_TITLES = {"Peers": "Other libraries", "Why": "Your data"}
_SPACE_BEFORE_UNIT = re.compile(r"(?<=\d) (?=([mµ]?s|[kMG]?B)\b)")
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
    return BARS_CSS + files(__package__).joinpath("style.css").read_text(encoding="utf-8")


def table_html(*some: Table | None) -> Html:
    return joined(as_html(table) for table in some if table)


def side_by_side(inside: Content) -> Html:
    return element("div.pair", inside)


def facts(result: Result) -> Html:
    return facts_html(tables.profile_facts(result.profile)) if result.profile else Html()


def facts_html(some: Iterable[tuple[str, str, str]]) -> Html:
    """Return figures in a row, each with its label above and its remark below."""
    entries = (
        element("div", element("dt", label), element("dd", value, element("small", remark)))
        for label, value, remark in some
    )
    return element("dl.facts", entries)


def answer_html(result: Result, needs: Needs) -> Html:
    """Return one answer, one reason, and what to take instead if one thing matters most."""
    found = answer(result, needs)
    if not (best := found.winner):
        return element("div.answer", element("p", found.text))
    origin = f"another library: pip install {contender(best.name).package}" if best.kind == PEER else _OURS
    heading = element("h3", f"Use {best.name} ", element("small", origin))
    reason = element("p", _SPACE_BEFORE_UNIT.sub("\N{NO-BREAK SPACE}", found.text))
    summary = element("p.note", f"It is {contender(best.name).summary}.")
    return element("div.answer", heading, reason, summary, table_html(leaders_table(result, needs)))


def evidence(result: Result, needs: Needs) -> Html:
    """Return the plot that the answer rests on, and then all that else can be said."""
    said = _titled(remarks(result, needs), _REMARK_TITLES)
    return joined(charts.space_against_time(result, needs), said, _glossary(result))


def _recommendation(result: Result, needs: Needs) -> Html | None:
    if not result.profile:
        return None
    code: list[Html] = []
    if (best := answer(result, needs).winner) and best.usage:
        programs = programs_for(result, best)
        code += [element("p.note", MAKE_IT), element("pre", programs.making)]
        code += [element("p.note", "Then use it like this:"), element("pre", programs.using)]
    return joined(element("div.card", answer_html(result, needs), element("div", code)), evidence(result, needs))


def _titled(found: list[Finding], titles: dict[str, str]) -> Html:
    texts = {titles.get(one.label, one.label): _SPACE_BEFORE_UNIT.sub("\N{NO-BREAK SPACE}", one.text) for one in found}
    return element("dl.remarks", ((element("dt", title), element("dd", text)) for title, text in texts.items()))


def _glossary(result: Result) -> Html:
    groups = (
        (element("h4", KINDS[kind]), _titled([Finding(one.name, one.summary) for one in group], {}))
        for kind, group in by_kind(row.name for row in result.rows).items()
    )
    return element("details", element("summary", "What each name stands for"), groups)


def comparison(result: Result, needs: Needs = USUAL) -> Html:
    return as_html(tables.comparison(result, needs)) if result.rows else Html()


def structure(result: Result) -> Html:
    return joined(
        side_by_side(table_html(tables.reparsing(result), tables.components(result))),
        table_html(tables.layouts(result)),
        charts.size_by_component(result),
        charts.phrases_per_string(result),
    )


def settings(result: Result, mode: str) -> Html:
    """Return what "Vary the settings" found."""
    plots = (curves.size_against_time(result, mode, operation) for operation in (LOOKUP, ACCESS))
    return joined(
        element("p", _ABOUT_SETTINGS) if result.variants else None, plots, table_html(tables.variants(result, mode))
    )


def _phrases(result: Result) -> Html:
    return side_by_side(table_html(*tables.notable_phrases(result)))


def input_and_protocol(result: Result, reworded: Callable[[str], str] = str) -> Html:
    """The reader's account names flags of the command line, unless it is ``reworded``."""
    if not result.profile:
        return Html()
    reading = _listing("How the file was read", list(map(reworded, result.profile.reading)))
    method = _listing("How it was measured", [*tables.protocol(result), machine_sentence()])
    return joined(charts.string_lengths(result.profile), reading, method)


def _listing(title: str, sentences: list[str]) -> Html:
    items = [element("li", sentence) for sentence in sentences]
    return element("section", element("h3", title), element("ul", items)) if items else Html()


def html_report(results: list[Result], needs: Needs = USUAL) -> str:
    """Return everything as one file with no script and no outside resource."""
    title = f"lzdict benchmark of {', '.join(result.source for result in results)}"
    return page(title, "lzdict benchmark", (_article(result, needs) for result in results))


def page(title: str, heading: str, content: Content) -> str:
    return document(title, _PAGE_STYLE + style(), element("main.lab", element("h1", heading), content))


def _article(result: Result, needs: Needs) -> Html:
    started = result.started.replace("T", " at ").replace("+00:00", " UTC")
    other_modes = [mode for mode in result.setting.queries if mode != needs.mode or needs.short_lived]
    return element(
        "article",
        element("h2", result.source),
        element("p.note", f"Started {started}. {needs.sentence}"),
        element("p", result.error) if result.error else None,
        facts(result),
        _recommendation(result, needs),
        comparison(result, needs),
        (charts.space_against_time(result, Needs(needs.abilities, mode)) for mode in other_modes),
        settings(result, needs.mode),
        structure(result),
        _phrases(result),
        input_and_protocol(result),
    )
