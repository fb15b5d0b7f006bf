"""What to use for the user's needs, with one reason, and what to take instead if one thing matters most."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import partial

from lzdict.bench.needs import USUAL, Needs
from lzdict.bench.results import REFERENCE, Result, Row
from lzdict.bench.settings import BATCH, PARALLEL, SINGLE
from lzdict.display.numbers import figure, listed, milliseconds, percent, size
from lzdict.display.table import Cell, Column, Table

TRADE_OFF, COST, OPENING, SMALLEST, FASTEST = "Best trade-off", "Cost", "Opening", "Smallest", "Fastest"
HOW = {SINGLE: "single calls", BATCH: "batches", PARALLEL: "batches on all cores"}
TOO_FEW = "There are too few structures to recommend one. Compare at least two that answer queries."


@dataclass(frozen=True)
class Finding:
    """A sentence under a label. ``winner`` is the row that it names, if it names one."""

    label: str
    text: str
    winner: Row | None = None


@dataclass(frozen=True)
class Leader:
    """The structure to take if one ``care`` matters most. ``figure_of`` gives any row's figure for it, as text."""

    care: str
    meaning: str
    row: Row
    figure_of: Callable[[Row], str]


def entrants_of(result: Result) -> list[Row]:
    return [row for row in result.measured if row.kind != REFERENCE and row.times]


def rivals_of(result: Result, needs: Needs) -> list[Row]:
    """Return the entrants that have all that is needed."""
    return [row for row in entrants_of(result) if needs.met_by(row)]


def answer(result: Result, needs: Needs) -> Finding:
    """Return the best trade-off among the structures that meet the needs, or why there is none."""
    entrants, rivals = entrants_of(result), rivals_of(result, needs)
    if len(entrants) < 2:
        return Finding(TRADE_OFF, TOO_FEW)
    if not rivals:
        return Finding(TRADE_OFF, _why_none(entrants, needs))
    best, *others = sorted(rivals, key=partial(_size_times_time, needs))
    return Finding(TRADE_OFF, _why(best, others, needs), best)


def leaders(result: Result, needs: Needs) -> list[Leader]:
    """Return the best for size, speed, start-up and memory among those that meet the needs, if there are several."""
    rivals = rivals_of(result, needs)
    cares: list[tuple[str, str, Callable[[Row], float | None], Callable[[float], str]]] = [
        ("size", "of the file", lambda row: row.bytes, size),
        ("speed", "of a query", needs.query_time, lambda time: f"{figure(time)} µs"),
        ("start-up", "until a first answer", _start_seconds, milliseconds),
        ("memory", "for the file and its library", _process_bytes, size),
    ]
    found = []
    for care, meaning, value_of, shown in cares:
        values = {row.name: value for row in rivals if (value := value_of(row)) is not None}
        if len(values) > 1:
            best = min((row for row in rivals if row.name in values), key=lambda row: values[row.name])
            found.append(Leader(care, meaning, best, partial(_shown, values, shown)))
    return found


def _start_seconds(row: Row) -> float | None:
    return row.opening.seconds.median if row.opening else None


def _process_bytes(row: Row) -> float | None:
    return row.opening.whole_bytes if row.opening else None


def _shown(values: dict[str, float], shown: Callable[[float], str], row: Row) -> str:
    return shown(values[row.name]) if row.name in values else "–"


def leaders_table(result: Result, needs: Needs) -> Table | None:
    best, found = answer(result, needs).winner, leaders(result, needs)
    if not (best and found):
        return None
    rows = [
        [Cell(one.care, one.meaning), Cell(one.row.name), Cell(one.figure_of(one.row)), Cell(one.figure_of(best))]
        for one in found
    ]
    columns = [Column(name) for name in ("If you care most about", "take", "it has", f"{best.name} has")]
    return Table("If one thing matters most", columns, rows)


def recommend(result: Result, needs: Needs) -> list[Finding]:
    """Return the answer and its table as sentences, for the JSON."""
    found = [best := answer(result, needs)]
    if not best.winner:
        return found
    found.append(Finding(COST, _cost(best.winner, needs)))
    by_care = {one.care: one for one in leaders(result, needs)}
    time = "start-up" if needs.short_lived else "speed"
    for label, cares in ((OPENING, ("start-up", "memory")), (SMALLEST, ("size",)), (FASTEST, (time,))):
        named = [by_care[care] for care in cares if care in by_care]
        sentences = (f"For {one.care}, take {one.row.name}, with {one.figure_of(one.row)}." for one in named)
        found += [Finding(label, " ".join(sentences), named[0].row)] if named else []
    return found


def pareto_front(rows: Iterable[Row], mode: str, needs: Needs = USUAL) -> list[Row]:
    """Return, smallest first, the rows that meet the needs and that no other beats in both space and time."""
    time, front = replace(needs, mode=mode).time, list[Row]()
    for row in sorted(filter(needs.met_by, rows), key=lambda row: (needs.space(row), time(row))):
        if not front or time(row) < time(front[-1]):
            front.append(row)
    return front


def none_of(abilities: list[str]) -> str:
    return listed([f"no {words}" for words in abilities])


def _size_times_time(needs: Needs, row: Row) -> float:
    return needs.space(row) * needs.time(row)


def _why_none(entrants: list[Row], needs: Needs) -> str:
    if not any(map(needs.can_judge, entrants)):
        return "The run ended before it measured what opening costs. Run it again, and let it finish."
    return "None of the measured methods has all that you need. Measure more of them."


def _why(best: Row, others: list[Row], needs: Needs) -> str:
    if not others:
        return f"Of the measured structures, only {best.name} has all that you need."
    lead = _size_times_time(needs, others[0]) / _size_times_time(needs, best) - 1
    is_close = lead <= needs.spread(best) + needs.spread(others[0])
    close = f" Its lead over {others[0].name} is too close to call." if is_close else ""
    among = f"Of the {len(others) + 1} structures that do what you need, {best.name}"
    if needs.short_lived:
        memory, time = size(needs.space(best)), milliseconds(needs.time(best))
        return f"{among} is the cheapest to start: {time}, with {memory} of memory.{close}"
    figures = f"{percent(best.ratio)} of the list's size, and {figure(needs.time(best))} µs a query"
    return f"{among} best balances size and speed: {figures}.{close}"


def _cost(row: Row, needs: Needs) -> str:
    text = (
        f"It takes {size(row.bytes)}, which is {percent(row.ratio)} of your strings' size. A query takes "
        f"{figure(needs.query_time(row))} µs, and the build took {figure(row.build_seconds)} s."
    )
    if row.opening:
        text += (
            f" A process that starts, opens the file and asks one query takes "
            f"{milliseconds(row.opening.seconds.median)}, and {size(row.opening.whole_bytes)} of memory with the file."
        )
    return text
