"""Charts as plain HTML and CSS, so that they follow the page's theme and the report needs no script."""

import math
from dataclasses import dataclass
from html import escape
from itertools import pairwise

from lzdict.bench.formats import figure, percent, size
from lzdict.bench.needs import Needs
from lzdict.bench.report.findings import pareto_front
from lzdict.bench.report.table import html_figure
from lzdict.bench.results import KINDS, LZ_TRIE, PHRASE_TRIE, REFERENCE, Profile, Result, Row
from lzdict.bench.settings import MODES

_MARGIN = 0.14  # of an axis, at each end
_MOST_TICKS = 9
_TICK_DIGITS = ((1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8), (1, 1.5, 2, 3, 5, 7), (1, 2, 5), (1, 3), (1,))
_PLOT_WIDTH, _PLOT_HEIGHT = 640, 400  # the plot's least size in style.css, in pixels
_LETTER_WIDTH, _LINE_HEIGHT, _MARK = 7.5, 15, 9
_LABEL_PLACES = [(side, lines) for lines in (0.0, -0.7, 0.7, -1.5, 1.5) for side in ("right", "left")]
_MOST_PHRASE_COLUMNS = 12

Box = tuple[float, float, float, float]  # left, top, right, bottom


@dataclass(frozen=True)
class _LogAxis:
    low: float  # powers of ten
    high: float

    @classmethod
    def around(cls, values: list[float]) -> "_LogAxis":
        low, high = math.log10(min(values)), math.log10(max(values))
        margin = max(_MARGIN * (high - low), 0.1)
        return cls(low - margin, high + margin)

    def share(self, value: float) -> float:
        return (math.log10(value) - self.low) / (self.high - self.low)

    def ticks(self) -> list[float]:
        """Return the finest round values of which few enough fit."""
        powers = range(math.floor(self.low), math.ceil(self.high))
        for digits in _TICK_DIGITS:
            ticks = [tick for power in powers for digit in digits if 0 <= self.share(tick := digit * 10.0**power) <= 1]
            if len(ticks) <= _MOST_TICKS:
                break
        return ticks


def space_against_time(result: Result, needs: Needs) -> str:
    """Plot every row that answers queries, and join the Pareto front of those that meet the needs."""
    rows = [row for row in result.measured if row.times]
    if len(rows) < 2:
        return ""
    # An uncompressed reference point would squeeze all others into a corner, so it may stand at the edge instead.
    across = _LogAxis.around([row.ratio for row in rows if row.kind != REFERENCE])
    up = _LogAxis.around(list(map(needs.time, rows)))
    places = {row.name: (min(across.share(row.ratio), 1), 1 - up.share(needs.time(row))) for row in rows}
    front = [row.name for row in pareto_front(rows, needs.mode, needs)]
    labels = _label_places(places, front)
    drawn = [
        *(f'<i class="upright" style="left:{across.share(t):.2%}"><b>{100 * t:,g}%</b></i>' for t in across.ticks()),
        *(f'<i class="level" style="top:{1 - up.share(t):.2%}"><b>{t:,g}</b></i>' for t in up.ticks()),
        *(_stair(places[left], places[right]) for left, right in pairwise(front)),
        *(_point(row, needs, places[row.name], labels[row.name], row.name in front) for row in rows),
    ]
    summary = f"On the Pareto front, smallest first: {', '.join(front)}." if front else "None has all that you need."
    plot = (
        f'<div class="scatter" role="img" aria-label="{summary}"><p>µs a query, {needs.timed}</p>'
        f'<div class="plot">{"".join(drawn)}</div><p class="across">Size, as a share of the input</p></div>'
    )
    note = f"{summary} Nothing that meets your needs is both smaller and faster than one of these."
    if needs.access and (lookups_only := [row.name for row in rows if not row.has_access]):
        note += f" Drawn by its lookups alone: {', '.join(lookups_only)}."
    title = f"Space against time: {MODES[needs.mode].lower()}"
    return html_figure(title, _plot_legend(rows, needs) + plot, f"{note} Both axes are logarithmic.")


def _plot_legend(rows: list[Row], needs: Needs) -> str:
    entries = {f"mark {kind}": KINDS[kind] for kind in KINDS if any(row.kind == kind for row in rows)}
    if any(map(needs.lacking, rows)):
        entries["mark lacking"] = "Lacks something that you need"
    keys = "".join(f'<span><i class="{style}"></i>{label}</span>' for style, label in entries.items())
    return f'<p class="legend">{keys}<span><i class="stair"></i>Pareto front</span></p>'


def _stair(left: tuple[float, float], right: tuple[float, float]) -> str:
    box = f"left:{left[0]:.2%};top:{left[1]:.2%};width:{right[0] - left[0]:.2%};height:{right[1] - left[1]:.2%}"
    return f'<i class="stair" style="{box}"></i>'


def _point(row: Row, needs: Needs, place: tuple[float, float], label: tuple[str, float], on_front: bool) -> str:
    side, lines = label
    beyond = f", at {percent(row.ratio)} →" if place[0] == 1 else ""
    hint = f"{row.name}: {percent(row.ratio)}, {size(row.bytes)}, {figure(needs.time(row))} µs"
    hint += "".join(f", no {words}" for words in needs.lacking(row))
    return (
        f'<span class="point{" front" if on_front else ""}" style="left:{place[0]:.2%};top:{place[1]:.2%}" '
        f'title="{hint}"><i class="mark {row.kind if needs.met_by(row) else "lacking"}"></i>'
        f'<b class="{side}" style="top:{lines * _LINE_HEIGHT:.0f}px">{row.name}{beyond}</b></span>'
    )


def _label_places(places: dict[str, tuple[float, float]], front: list[str]) -> dict[str, tuple[str, float]]:
    """Give each label the first side and line at which it covers no mark, no stair and no earlier label."""
    pixels = {name: (x * _PLOT_WIDTH, y * _PLOT_HEIGHT) for name, (x, y) in places.items()}
    taken = [(x - _MARK + 2, y - _MARK + 2, x + _MARK - 2, y + _MARK - 2) for x, y in pixels.values()]
    for (left, top), (right, bottom) in pairwise(pixels[name] for name in front):
        taken += [(left, top, right, top), (right, top, right, bottom)]
    labels = {}
    for name, (x, y) in pixels.items():
        boxes = {place: _label_box(name, x, y, *place) for place in _LABEL_PLACES}
        faults = {
            place: sum(_overlap(box, other) for other in taken) + (box[0] < 0 or box[2] > _PLOT_WIDTH)
            for place, box in boxes.items()
        }
        labels[name] = min(faults, key=faults.__getitem__)
        taken.append(boxes[labels[name]])
    return labels


def _label_box(name: str, x: float, y: float, side: str, lines: float) -> Box:
    width, top = len(name) * _LETTER_WIDTH, y + (lines - 0.5) * _LINE_HEIGHT
    left = x + _MARK if side == "right" else x - _MARK - width
    return left, top, left + width, top + _LINE_HEIGHT


def _overlap(one: Box, other: Box) -> bool:
    return one[0] < other[2] and other[0] < one[2] and one[1] < other[3] and other[1] < one[3]


def size_by_component(result: Result) -> str:
    """For each of our methods, a bar for each of its parts, all to one scale."""
    rows = [row for row in result.measured if row.stats]
    if not rows:
        return ""
    largest = max(count for row in rows for count in row.stats["parts"].values())
    cards = []
    for row in rows:
        bars = "".join(
            f'<span>{escape(name)}</span><span><i class="{_part_style(name)}" style="width:{count / largest:.2%}">'
            f"</i></span><span>{size(count)}</span>"
            for name, count in row.stats["parts"].items()
        )
        cards.append(f'<div><h4>{row.name} <small>{size(row.bytes)}</small></h4><div class="bars">{bars}</div></div>')
    return html_figure("Size by component", f'<div class="pair">{"".join(cards)}</div>', "All bars have one scale.")


def _part_style(name: str) -> str:
    return "first" if name.startswith(LZ_TRIE) else "second" if name.startswith(PHRASE_TRIE) else "other"


def phrases_per_string(result: Result) -> str:
    if not result.lzt_rows:
        return ""
    counts = {int(phrases): strings for phrases, strings in result.lzt_rows[0].stats["phrases_per_string"].items()}
    fewest, most = min(counts), max(counts)
    last = min(most, fewest + _MOST_PHRASE_COLUMNS - 1)
    classes = [(phrases, phrases, counts.get(phrases, 0)) for phrases in range(fewest, last)]
    classes.append((last, most, sum(strings for phrases, strings in counts.items() if phrases >= last)))
    return _histogram("Phrases per string", classes, "Share of the strings that the reparse cuts into so many phrases.")


def string_lengths(profile: Profile) -> str:
    return _histogram("String lengths", profile.length_counts, "Share of the strings with so many bytes.")


def _histogram(title: str, classes: list[tuple[int, int, int]], note: str) -> str:
    counts = [count for _, _, count in classes]
    total, tallest = sum(counts), max(counts)
    columns = "".join(
        f'<div title="Strings: {count:,}"><small>{percent(count / total) if count else ""}</small>'
        f'<i style="height:{count / tallest * 9:.2f}rem"></i>'
        f"<b>{first if first == last else f'{first}–{last}'}</b></div>"
        for first, last, count in classes
    )
    return html_figure(title, f'<div class="histogram">{columns}</div>', note)
