"""Showing a query's steps, with each ``Detail`` folded under the step that it explains."""

from collections.abc import Callable, Iterable

from lzdict.reference import details
from lzdict.reference.details import Detail
from lzdict.reference.steps import Step
from lzdict.scenes.builder import SceneBuilder

MOST_UNFOLDED = 60
"""A long query repeats itself, so only this many of its steps get their details."""

TITLES: dict[type[Step], str] = {
    details.SpanComputed: "Show the arithmetic",
    details.HeadRecalled: "Show the second search",
    details.EntryDecoded: "Show the decoding",
    details.NodeLocated: "Show the node's bit",
    details.Renumbered: "Show the table",
    details.PathRead: "Show the climb",
}
_EXPLAIN_THE_STEP_BEFORE = details.HeadRecalled, details.EntryRecalled, details.NodeLocated


def narrate(
    builder: SceneBuilder, events: Iterable[Step], show: Callable[[Step], None], plain: tuple[type[Step], ...] = ()
) -> None:
    """Let ``show`` close the steps of each event. Details of the ``plain`` kinds are steps like any other."""
    unfolded = 0
    for event, finer in _with_details(events, plain):
        show(event)
        if finer and unfolded < MOST_UNFOLDED:
            unfolded += 1
            with builder.details(TITLES.get(type(finer[0]), "Show how")):
                for detail in finer:
                    show(detail)


def _with_details(events: Iterable[Step], plain: tuple[type[Step], ...]) -> list[tuple[Step, list[Step]]]:
    groups: list[tuple[Step, list[Step]]] = []
    waiting: list[Step] = []
    for event in events:
        if isinstance(event, _EXPLAIN_THE_STEP_BEFORE):
            groups[-1][1].append(event)
        elif isinstance(event, Detail) and not isinstance(event, plain):
            waiting.append(event)
        else:
            groups.append((event, waiting))
            waiting = []
    return groups
