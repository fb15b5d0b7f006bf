"""The sentences that a result's figures support, and the Pareto front."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from statistics import median

from lzdict.bench.contenders import contender
from lzdict.bench.formats import figure, percent, size, times
from lzdict.bench.results import LZ_TRIE, PEER, PHRASE_TRIE, REFERENCE, Profile, Result, Row
from lzdict.bench.settings import ACCESS, BATCH, LOOKUP, SINGLE

_SMALL_INPUT = 1_000_000  # bytes
_NOISY_SPREAD = 0.15
_HOW = {SINGLE: "in single calls", BATCH: "in batches"}


@dataclass(frozen=True)
class Finding:
    """A sentence under a label. ``winner`` is the row that it names, if it names one."""

    label: str
    text: str
    winner: Row | None = None


def findings(result: Result) -> list[Finding]:
    """Return what can be said of the rows measured so far. A winner is always a dictionary with both operations."""
    if not result.profile:
        return []
    rivals = [row for row in result.measured if row.kind != REFERENCE and row.query_time(SINGLE)]
    found = [_trade_off(rivals), _smallest(rivals, result.measured), _fastest(rivals)] if len(rivals) > 1 else []
    remarks = {
        "Peers": _peer_verdict(result.measured),
        "Why": _described(found[0].winner if found else None) + _reasons(result, result.profile),
        "For scale": _reference_points(result.measured, rivals),
        "Caution": _cautions(result, result.profile),
    }
    return found + [Finding(label, " ".join(sentences)) for label, sentences in remarks.items() if sentences]


def pareto_front(rows: Iterable[Row], mode: str) -> list[Row]:
    """Return, smallest first, the rows that no other beats in both size and query time."""
    front: list[Row] = []
    for row in sorted((row for row in rows if row.query_time(mode)), key=lambda row: (row.bytes, _time(row, mode))):
        if not front or _time(row, mode) < _time(front[-1], mode):
            front.append(row)
    return front


def _time(row: Row, mode: str) -> float:
    return row.query_time(mode) or float("inf")


def _near_tie(first: Row, second: Row, mode: str, lead: float) -> bool:
    """Whether a lead by the factor ``lead`` is within what the two rows' runs varied."""
    spreads = (max(row.times[mode][operation].spread for operation in (ACCESS, LOOKUP)) for row in (first, second))
    return lead - 1 <= sum(spreads)


def _ranked(rows: list[Row], mode: str, cost: Callable[[Row, str], float]) -> tuple[Row, str]:
    """Return the row of least cost, and a remark if its lead is too close to call."""
    first, second = sorted(rows, key=lambda row: cost(row, mode))[:2]
    close = _near_tie(first, second, mode, cost(second, mode) / cost(first, mode))
    return first, f" (too close to call against {second.name})" if close else ""


def _trade_off(rows: list[Row]) -> Finding:
    def cost(row: Row, mode: str) -> float:
        return row.bytes * _time(row, mode)

    (best, close), (batch, batch_close) = _ranked(rows, SINGLE, cost), _ranked(rows, BATCH, cost)
    text = (
        f"{best.name} has the lowest product of size and time: {size(best.bytes)} at "
        f"{figure(_time(best, SINGLE))} µs a call{close}. "
    )
    text += "It leads in batches too" if batch is best else f"For batches, choose {batch.name}"
    return Finding("Best trade-off", f"{text}, at {figure(_time(batch, BATCH))} µs a query{batch_close}.", best)


def _smallest(rows: list[Row], everything: list[Row]) -> Finding:
    first, second = sorted(rows, key=lambda row: row.bytes)[:2]
    text = (
        f"{first.name} takes {size(first.bytes)}, {percent(first.ratio)} of the input. "
        f"Next is {second.name}, with {size(second.bytes)}, {percent(second.ratio)}."
    )
    for row in everything:
        if row.kind != REFERENCE and row.bytes < first.bytes:
            text += f" If you need no access by ID, {row.name} is smaller still, at {percent(row.ratio)}."
    return Finding("Smallest", text, first)


def _fastest(rows: list[Row]) -> Finding:
    (best, close), (batch, batch_close) = _ranked(rows, SINGLE, _time), _ranked(rows, BATCH, _time)
    text = (
        f"{best.name} answers a single call in {figure(_time(best, SINGLE))} µs, the mean of access and lookup{close}. "
        f"In batches {batch.name} leads, at {figure(_time(batch, BATCH))} µs a query{batch_close}."
    )
    return Finding("Fastest", text, best)


def _scores(row: Row) -> dict[str, float]:
    scores = {"size": float(row.bytes), "build time": row.build_seconds}
    for mode, how in _HOW.items():
        for operation in (ACCESS, LOOKUP):
            if timing := row.timing(mode, operation):
                scores[f"{operation} {how}"] = timing.median
    return scores


def _peer_verdict(rows: list[Row]) -> list[str]:
    ours = [_scores(row) for row in rows if row.kind not in (PEER, REFERENCE)]
    peers = [row for row in rows if row.kind == PEER]
    if not ours or not peers:
        return []
    sentences = []
    for peer in peers:
        wins = [name for name, score in _scores(peer).items() if all(score < other[name] for other in ours)]
        if wins:
            caveat = "" if peer.timing(SINGLE, ACCESS) else ", but has no access by ID"
            sentences.append(f"{peer.name} beats every lzdict method here on {_listed(wins)}{caveat}.")
    return sentences or [
        f"In size, build time, access and lookup, some lzdict method is ahead of {_listed([p.name for p in peers])}."
    ]


def _listed(items: list[str]) -> str:
    return " and ".join(filter(None, [", ".join(items[:-1]), items[-1]]))


def _described(row: Row | None) -> list[str]:
    if row is None:
        return []
    sentence = f"{row.name} is {contender(row.name).summary}"
    if row.stats:
        part, count = max(row.stats["parts"].items(), key=lambda item: item[1])
        sentence += f"; its largest part ({part}) is {percent(count / row.bytes)} of it"
    return [f"{sentence}."]


def _reasons(result: Result, profile: Profile) -> list[str]:
    if not result.measured:
        return []
    sentences = [
        f"In this input {percent(profile.shared_share)} of the bytes repeat the start of the string before, "
        "which front coding and tries do not store again."
    ]
    if result.lzt_rows and (row := result.lzt_rows[0]).stats["phrases_after"]:
        uses, phrases = row.stats["parsing_after"], row.stats["phrases_after"]
        sentences.append(
            f"The LZ parse also finds repeats inside strings: a string becomes {figure(uses / profile.strings)} "
            f"phrases on average, and a phrase is used {figure(uses / phrases)} times. {row.name} spends "
            f"{percent(row.component_bytes(LZ_TRIE) / row.bytes)} of its size on the phrases and "
            f"{percent(row.component_bytes(PHRASE_TRIE) / row.bytes)} on their numbers."
        )
    return sentences


def _reference_points(rows: list[Row], rivals: list[Row]) -> list[str]:
    if not rivals:
        return []
    smallest, sentences = min(rivals, key=lambda row: row.bytes), []
    for row in (row for row in rows if row.kind == REFERENCE):
        if time := row.query_time(SINGLE):
            sentences.append(
                f"{row.name} answers in {figure(time)} µs, and takes {times(row.bytes / smallest.bytes)} "
                f"the memory of {smallest.name}."
            )
        else:
            sentences.append(f"{row.name} packs the file to {percent(row.ratio)}, but answers no queries.")
    return sentences


def _cautions(result: Result, profile: Profile) -> list[str]:
    sentences = []
    if result.measured and profile.input_bytes < _SMALL_INPUT:
        sentences.append(
            f"At {size(profile.input_bytes)} this input is small: fixed tables weigh on the sizes, and everything "
            "fits in the processor's cache. A large file may rank the methods differently."
        )
    spreads = [timing.spread for row in result.measured for mode in row.times.values() for timing in mode.values()]
    if spreads and median(spreads) > _NOISY_SPREAD:
        sentences.append(
            f"The runs typically varied by ±{median(spreads):.0%}, so the machine was busy. "
            "The sizes hold, but measure again on an idle machine before you trust the times."
        )
    if missing := [row.name for row in result.rows if row.error]:
        sentences.append(f"This leaves out {_listed(missing)}, which could not be measured.")
    if result.cancelled and result.measured:
        sentences.append("The run was cancelled, so this covers only the rows that it finished.")
    return sentences
