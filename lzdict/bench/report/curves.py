"""The result of "Vary the settings": each method as a curve of size against time."""

import math
from dataclasses import dataclass
from itertools import pairwise

from lzdict._settings import AUTO
from lzdict.bench.report.plots import PLOT_WIDTH, LabelPlace, Point, grid, in_pixels, label_html, label_places
from lzdict.bench.results import REFERENCE, Result, Row
from lzdict.bench.settings import MODES
from lzdict.bench.variants import CURVES
from lzdict.core.settings import DEFAULTS
from lzdict.display.axis import LogAxis
from lzdict.display.html import Html, classes, element
from lzdict.display.numbers import figure, percent
from lzdict.display.table import html_figure

_NOTE = (
    "Lower left is better. A number is the value of its curve's setting, and a filled mark is a method's default. "
    "Both axes are logarithmic."
)


@dataclass(frozen=True)
class Curve:
    method: str
    setting: str
    rows: list[Row]


def curves_of(rows: list[Row]) -> list[Curve]:
    """Return, for each method and setting, the rows that differ in that setting alone, by its value."""
    curves = []
    for setting, values in CURVES.items():
        for method, default in DEFAULTS[setting].items():
            own = [row for row in rows if row.name == method and row.settings.keys() <= {setting}]
            along = [row for value in values for row in own if row.settings.get(setting, default) == value]
            if len(along) > 1:
                curves.append(Curve(method, setting, along))
    return curves


def size_against_time(result: Result, mode: str, operation: str) -> Html:
    """Plot the curves, and as single points all else that answers this query, except the yardsticks."""
    rows = [row for row in [*result.rows, *result.variants] if row.kind != REFERENCE and row.timing(mode, operation)]
    rows = [row for row in rows if row.settings != {"min_uses": AUTO}]  # It would only crowd the curve that it lies on.
    if not any(row.settings for row in rows):
        return Html()
    varied, curves = {row.name for row in result.variants}, curves_of(rows)
    times = {row.title: row.times[mode][operation].median for row in rows}
    across, up = LogAxis.around([row.ratio for row in rows]), LogAxis.around(list(times.values()))
    points = {row.title: (across.share(row.ratio), 1 - up.share(times[row.title])) for row in rows}
    texts = {row.title: _label(row) for row in rows}
    labels = label_places(points, texts, ([points[row.title] for row in curve.rows] for curve in curves))
    drawn = grid(across, lambda tick: f"{100 * tick:,g}%", up, "{:,g}".format)
    for curve in curves:
        drawn += [_segment(curve, *ends) for ends in pairwise(points[row.title] for row in curve.rows)]
    drawn += [_point(row, row.name in varied, times[row.title], points[row.title], labels[row.title]) for row in rows]
    title = f"Size against the time of {'an' if operation == 'access' else 'a'} {operation}: {MODES[mode].lower()}"
    inside = (
        element("p", "µs a query"),
        element("div.plot", drawn),
        element("p.across", "Size, as a share of the input"),
    )
    plot = element("div.scatter.curves", inside, role="img", aria_label=f"{title}. The table below has the figures.")
    return html_figure(title, (_legend(curves), plot), _NOTE)


def _label(row: Row) -> str:
    return ", ".join(map(str, row.settings.values())) or row.name


def _legend(curves: list[Curve]) -> Html:
    entries = [
        element(
            "span", element("i.segment", class_=f"{curve.method} {curve.setting}"), f"{curve.method} by {curve.setting}"
        )
        for curve in curves
    ]
    return element("p.legend", entries)


def _segment(curve: Curve, start: Point, end: Point) -> Html:
    """The plot keeps its proportions at any width, so that a line can be a turned box."""
    (x1, y1), (x2, y2) = in_pixels(start), in_pixels(end)
    length, angle = math.hypot(x2 - x1, y2 - y1) / PLOT_WIDTH, math.atan2(y2 - y1, x2 - x1)
    style = f"left:{start[0]:.2%};top:{start[1]:.2%};width:{length:.2%};rotate:{angle:.4f}rad"
    return element("i.segment", class_=f"{curve.method} {curve.setting}", style=style)


def _point(row: Row, is_varied: bool, time: float, point: Point, place: LabelPlace) -> Html:
    return element(
        "span.point",
        element("i.mark", class_=classes(changed=bool(row.settings))),
        label_html(_label(row), place),
        class_=f"{row.name} {classes(front=not row.settings)}" if is_varied else "",
        style=f"left:{point[0]:.2%};top:{point[1]:.2%}",
        title=f"{row.title}: {percent(row.ratio)}, {figure(time)} µs",
    )
