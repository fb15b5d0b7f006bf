"""Charts as plain HTML and CSS, so that they follow the page's theme and the report needs no script."""

from collections.abc import Callable
from itertools import pairwise
from typing import NamedTuple

from lzdict.bench.needs import Needs
from lzdict.bench.report.plots import grid, label_html, label_places
from lzdict.bench.report.recommendation import pareto_front
from lzdict.bench.results import KINDS, LZ_TRIE, PHRASE_TRIE, REFERENCE, Profile, Result, Row
from lzdict.bench.settings import MODES
from lzdict.display.axis import LogAxis
from lzdict.display.bars import Bar, bars_html
from lzdict.display.html import Html, classes, element
from lzdict.display.numbers import figure, percent, size
from lzdict.display.table import html_figure

_MOST_PHRASE_COLUMNS = 12


class _Scale(NamedTuple):
    """What one axis of the plot shows of a row, and how it writes a value."""

    title: str
    value: Callable[[Row], float]
    tick: Callable[[float], str]
    shown: Callable[[float], str]


def _scales(needs: Needs) -> tuple[str, _Scale, _Scale]:
    """Return the plot's title and the scales across and up, which are the space and the time that decide."""
    if needs.short_lived:
        memory = _Scale("Memory of the process, with the whole file", needs.space, lambda t: f"{t / 1e6:,g} MB", size)
        title = "ms to start, open the file and answer one query"
        time = _Scale(title, lambda row: 1000 * needs.time(row), "{:,g}".format, "{:,.0f} ms".format)
        return "Memory against time: a short-lived process", memory, time
    share = _Scale("Size, as a share of the input", lambda row: row.ratio, lambda t: f"{100 * t:,g}%", percent)
    time = _Scale(f"µs a query, {needs.timed}", needs.time, "{:,g}".format, lambda value: f"{figure(value)} µs")
    return f"Space against time: {MODES[needs.mode].lower()}", share, time


def space_against_time(result: Result, needs: Needs) -> Html:
    """Plot every row that answers queries, and join the Pareto front of those that meet the needs."""
    rows = list(filter(needs.can_judge, result.measured))
    if len(rows) < 2:
        return Html()
    title, space, time = _scales(needs)
    # An uncompressed yardstick would squeeze all others into a corner, so it may stand at the edge instead.
    across = LogAxis.around([space.value(row) for row in rows if row.kind != REFERENCE])
    up = LogAxis.around(list(map(time.value, rows)))
    places = {row.name: (min(max(across.share(space.value(row)), 0), 1), 1 - up.share(time.value(row))) for row in rows}
    front = [row.name for row in pareto_front(rows, needs.mode, needs)]
    stairs = [(places[a], (places[b][0], places[a][1]), places[b]) for a, b in pairwise(front)]
    labels = label_places(places, {name: name for name in places}, stairs)
    figures = {row.name: (space.shown(space.value(row)), time.shown(time.value(row))) for row in rows}
    drawn = [
        *grid(across, space.tick, up, time.tick),
        *(_stair(places[left], places[right]) for left, right in pairwise(front)),
        *(_point(row, needs, figures[row.name], places[row.name], labels[row.name], row.name in front) for row in rows),
    ]
    summary = f"On the Pareto front, smallest first: {', '.join(front)}." if front else "None has all that you need."
    inside = element("p", time.title), element("div.plot", drawn), element("p.across", space.title)
    plot = element("div.scatter", inside, role="img", aria_label=summary)
    note = "Lower left is better. The dashed line joins the structures that no other beats in both."
    lookups_only = [row.name for row in rows if not row.has_access]
    if lookups_only and needs.access and not needs.short_lived:
        note += f" The time of {', '.join(lookups_only)} is that of lookups alone, since it has no access."
    return html_figure(title, (_plot_legend(rows, needs), plot), f"{note} Both axes are logarithmic.")


def _plot_legend(rows: list[Row], needs: Needs) -> Html:
    entries = {f"mark {kind}": KINDS[kind] for kind in KINDS if any(row.kind == kind for row in rows)}
    if any(map(needs.lacking, rows)):
        entries["mark lacking"] = "Lacks something that you need"
    entries["stair"] = "Unbeaten (the Pareto front)"
    return element("p.legend", (element("span", element("i", class_=kind), label) for kind, label in entries.items()))


def _stair(left: tuple[float, float], right: tuple[float, float]) -> Html:
    box = f"left:{left[0]:.2%};top:{left[1]:.2%};width:{right[0] - left[0]:.2%};height:{right[1] - left[1]:.2%}"
    return element("i.stair", style=box)


def _point(
    row: Row,
    needs: Needs,
    figures: tuple[str, str],
    place: tuple[float, float],
    label: tuple[str, float],
    on_front: bool,
) -> Html:
    space, time = figures
    beyond = f", at {space}" if place[0] in (0, 1) else ""
    hint = f"{row.name}: {space}, {time}"
    hint += "".join(f", no {words}" for words in needs.lacking(row))
    return element(
        "span.point",
        element("i.mark", class_=row.kind if needs.met_by(row) else "lacking"),
        label_html(row.name + beyond, label),
        class_=classes(front=on_front),
        style=f"left:{place[0]:.2%};top:{place[1]:.2%}",
        title=hint,
    )


def size_by_component(result: Result) -> Html:
    """For each of our methods, a bar for each of its parts, all to one scale."""
    rows = [row for row in result.measured if row.stats]
    if not rows:
        return Html()
    largest = max(count for row in rows for count in row.stats["parts"].values())
    cards = []
    for row in rows:
        bars = [Bar(name, count, size(count), kind=_part_style(name)) for name, count in row.stats["parts"].items()]
        cards.append(bars_html((f"{row.name} ", element("small", size(row.bytes))), bars, largest))
    return html_figure("Size by component", element("div.pair", cards), "All bars have one scale.")


def _part_style(name: str) -> str:
    return "first" if name.startswith(LZ_TRIE) else "second" if name.startswith(PHRASE_TRIE) else "other"


def phrases_per_string(result: Result) -> Html:
    if not result.lzt_rows:
        return Html()
    counts = {int(phrases): strings for phrases, strings in result.lzt_rows[0].stats["phrases_per_string"].items()}
    fewest, most = min(counts), max(counts)
    last = min(most, fewest + _MOST_PHRASE_COLUMNS - 1)
    ranges = [(phrases, phrases, counts.get(phrases, 0)) for phrases in range(fewest, last)]
    ranges.append((last, most, sum(strings for phrases, strings in counts.items() if phrases >= last)))
    return _histogram("Phrases per string", ranges, "Share of the strings that the reparse cuts into so many phrases.")


def string_lengths(profile: Profile) -> Html:
    return _histogram("String lengths", profile.length_counts, "Share of the strings with so many bytes.")


def _histogram(title: str, ranges: list[tuple[int, int, int]], note: str) -> Html:
    counts = [count for _, _, count in ranges]
    total, tallest = sum(counts), max(counts)
    columns = (
        element(
            "div",
            element("small", percent(count / total) if count else None),
            element("i", style=f"height:{count / tallest * 9:.2f}rem"),
            element("b", str(first) if first == last else f"{first}–{last}"),
            title=f"Strings: {count:,}",
        )
        for first, last, count in ranges
    )
    return html_figure(title, element("div.histogram", columns), note)
