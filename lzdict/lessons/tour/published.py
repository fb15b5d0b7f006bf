"""The paper's published results, as a bar chart with one step per measure, and as tables."""

from functools import cache
from typing import NamedTuple

from lzdict.bench import published
from lzdict.lessons.markup import table_html, tag
from lzdict.scenes.builder import SceneBuilder
from lzdict.scenes.model import Scene


class Measure(NamedTuple):
    caption: str
    unit: str


METHOD_TITLES = {
    "lzt-pd": "lzt-pd",
    "lzt-fc": "lzt-fc",
    "repair": "Re-Pair",
    "pdt": "Path-decomposed",
    "fc": "Front coding",
    "htfc": "Hu-Tucker",
}
MEASURES = {
    "size": Measure("Size, % of the file", "%"),
    "lookup": Measure("Lookup, microseconds", " µs"),
    "build": Measure("Building, seconds", " s"),
    "access": Measure("Access, microseconds", " µs"),
}
SHORTEST_BAR, LONGEST_BAR = 4, 150
BAR_HEIGHT, BAR_PITCH = 18, 25
PAPERS_HUE, RIVALS_HUE = 5, 8


def _values(data: str, field: str) -> dict[str, float]:
    return {method: getattr(published.TABLE_3[data][method], field) for method in published.METHODS}


def _sentence(field: str) -> str:
    won: dict[str, list[str]] = {}
    for data in published.TABLE_3:
        values = _values(data, field)
        won.setdefault(min(values, key=values.__getitem__), []).append(data)
    winners = "; ".join(f"{METHOD_TITLES[method]} on {', '.join(sets)}" for method, sets in won.items())
    return f"{MEASURES[field].caption}, as Arz and Fischer measured it. Shorter is better. Best: {winners}."


def _draw_bars(builder: SceneBuilder, panel: int, values: dict[str, float], unit: str) -> list[int]:
    """Let one bar for each method grow in the next step, and return the shapes."""
    shapes = []
    for row, (method, value) in enumerate(values.items()):
        y, length = row * BAR_PITCH, max(LONGEST_BAR * value / max(values.values()), SHORTEST_BAR)
        start, hue = builder.text(panel, 0, y, "", look="hidden"), PAPERS_HUE if "lzt" in method else RIVALS_HUE
        bar = builder.box(panel, length / 2, y, "", length, BAR_HEIGHT, look="hidden", hue=hue)
        best = value == min(values.values())
        figure = builder.text(panel, length + 7, y, f"{value:,}{unit}{' ✓' * best}", anchor="start", look="hidden")
        builder.change(bar, look="plain")
        builder.change(figure, look="good" if best else "plain")
        builder.grow(bar, start)
        shapes += [bar, figure]
    return shapes


@cache
def published_scene() -> Scene:
    builder = SceneBuilder("The paper's results", columns=(1, 1))
    panels = {
        data: builder.panel(f"{data}: {strings} million strings, {size:,} MB", column=number % 2)
        for number, (data, (size, strings)) in enumerate(published.FILES.items())
    }
    for panel in panels.values():
        for row, title in enumerate(METHOD_TITLES.values()):
            builder.text(panel, -8, row * BAR_PITCH, title, anchor="end", size=14)
    for field, measure in MEASURES.items():
        bars = [_draw_bars(builder, panel, _values(data, field), measure.unit) for data, panel in panels.items()]
        builder.step(_sentence(field), focus=bars[0][0])
        builder.change((shape for shapes in bars for shape in shapes), look="hidden")
    return builder.finish(("measure",) * 4)


def _table(field: str) -> str:
    def cell(method: str, values: dict[str, float]) -> str:
        return tag("strong" if values[method] == min(values.values()) else "span", f"{values[method]:,}")

    columns = [_values(data, field) for data in published.TABLE_3]
    rows = ([title, *(cell(method, values) for values in columns)] for method, title in METHOD_TITLES.items())
    return table_html(MEASURES[field].caption, ["Method", *published.TABLE_3], rows, "figures")


def published_html() -> str:
    credit = f"The best of each column is bold. {published.CREDIT}, on {published.HARDWARE}. Not measured here."
    tables = f'<div class="pair">{"".join(map(_table, MEASURES))}</div>{tag("p", credit, "aside credit")}'
    return f"<details><summary>The figures as tables, and their source</summary>{tables}</details>"
