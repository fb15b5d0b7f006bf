"""The tour's two figures: the measured ratio against the set's size, and the paper's published results."""

import json
from functools import cache
from itertools import pairwise
from pathlib import Path
from typing import Any

import altair as alt

from lzdict.bench import published
from lzdict.lessons.markup import table_html, tag
from lzdict.scenes.palette import HUES

CURVE_FILE = Path(__file__).with_name("curve.json")
"""Written by ``python -m lzdict.bench.curve``."""

METHOD_TITLES = {
    "lzt-pd": "lzt-pd",
    "lzt-fc": "lzt-fc",
    "repair": "Re-Pair",
    "pdt": "Path-decomposed",
    "fc": "Front coding",
    "htfc": "Hu-Tucker",
    "phrase-fc": "phrase-fc (not from the paper)",
}
PUBLISHED_COLUMNS = {
    "size": "Size, % of the file",
    "lookup": "Lookup, microseconds",
    "build": "Building, seconds",
    "access": "Access, microseconds",
}
LINE_COLOURS = [HUES[hue][0] for hue in (5, 6, 2, 3)]
RATIO_TICKS = [0.1, 0.2, 0.3, 0.5, 1, 2, 3, 5, 10, 20, 50, 100]
CHART_HEIGHT = 430


@cache
def curves() -> dict[str, list[dict[str, Any]]]:
    """Return each kind of data's points: ``strings``, ``input_bytes``, and the ``bytes`` of each method."""
    measured: dict[str, list[dict[str, Any]]] = json.loads(CURVE_FILE.read_text(encoding="utf-8"))
    return measured


def _ratios(point: dict[str, Any]) -> dict[str, float]:
    return {method: size / point["input_bytes"] for method, size in point["bytes"].items()}


def curve_sentence(points: list[dict[str, Any]], method: str = "lzt-fc") -> str:
    first, last = points[0], points[-1]
    crossings = (
        f"gets below 100% between {before['strings']:,} and {after['strings']:,} strings"
        for before, after in pairwise(points)
        if _ratios(after)[method] < 1
    )
    crossing = next(crossings, "never gets below 100%")
    return (
        f"On this data {method} takes {_ratios(first)[method]:,.0%} of the plain list at {first['strings']:,} strings. "
        f"It {crossing}, and takes {_ratios(last)[method]:.0%} at {last['strings']:,}."
    )


def curve_chart(points: list[dict[str, Any]]) -> alt.LayerChart:
    rows = [
        {"Strings": point["strings"], "Ratio": ratio, "Method": METHOD_TITLES[method]}
        for point in points
        for method, ratio in _ratios(point).items()
    ]
    methods = [METHOD_TITLES[method] for method in points[0]["bytes"]]
    legend = alt.Legend(title=None, values=methods[::-1], orient="top-right", labelLimit=0, labelFontSize=13)
    powers = [10**power for power in range(1, len(str(points[-1]["strings"])))]
    lines = alt.Chart(alt.Data(values=rows)).encode(
        alt.X("Strings:Q", title="Strings in the set").scale(type="log", nice=False).axis(values=powers, format=","),
        alt.Y("Ratio:Q", title="Size (plain list = 100%)")
        .scale(type="log", nice=False, padding=10)
        .axis(values=RATIO_TICKS, format=",.0%"),
        alt.Color("Method:N", legend=legend).scale(domain=methods, range=LINE_COLOURS),
    )
    marks = lines.mark_point(filled=True, size=70, opacity=1).encode(
        shape=alt.Shape("Method:N", legend=legend).scale(domain=methods),
        tooltip=["Method:N", alt.Tooltip("Strings:Q", format=","), alt.Tooltip("Ratio:Q", format=",.1%")],
    )
    plain = alt.Chart(alt.Data(values=[{"Ratio": 1}])).mark_rule(strokeDash=[6, 4], strokeWidth=2, color="gray")
    return alt.LayerChart(layer=[plain.encode(y="Ratio:Q"), lines.mark_line(), marks], height=CHART_HEIGHT)


def curve_table(points: list[dict[str, Any]]) -> str:
    headings = ["Strings", *(METHOD_TITLES[method] for method in points[0]["bytes"])]
    rows = ([f"{point['strings']:,}", *(f"{ratio:,.0%}" for ratio in _ratios(point).values())] for point in points)
    return table_html("Size (plain list = 100%)", headings, rows, "figures")


def _published_table(caption: str, field: str) -> str:
    def cell(method: str, results: dict[str, published.Figures]) -> str:
        value, best = getattr(results[method], field), min(getattr(figures, field) for figures in results.values())
        return tag("strong" if value == best else "span", f"{value:,}")

    rows = (
        [METHOD_TITLES[method], *(cell(method, results) for results in published.TABLE_3.values())]
        for method in published.METHODS
    )
    return table_html(caption, ["Method", *published.TABLE_3], rows, "figures")


def published_html() -> str:
    tables = "".join(_published_table(caption, field) for field, caption in PUBLISHED_COLUMNS.items())
    credit = f"The best of each column is bold. {published.CREDIT}, on {published.HARDWARE}. Not measured here."
    return f'<div class="pair">{tables}</div>{tag("p", credit, "aside credit")}'
