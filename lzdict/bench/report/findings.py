"""The sentences that a result's figures support, and the Pareto front."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import partial
from statistics import median

from lzdict.bench.contenders import contender
from lzdict.bench.formats import figure, percent, size, times
from lzdict.bench.needs import ABILITIES, USUAL, Needs
from lzdict.bench.results import LZ_TRIE, PEER, PHRASE_TRIE, REFERENCE, Profile, Result, Row
from lzdict.bench.settings import ACCESS, BATCH, LOOKUP, PARALLEL, SINGLE

_SMALL_INPUT = 1_000_000  # bytes
_NOISY_SPREAD = 0.15
_CLEARLY_SMALLER = 0.98
_HOW = {SINGLE: "single calls", BATCH: "batches", PARALLEL: "batches on all cores"}
_TRADE_OFF = "Best trade-off"


@dataclass(frozen=True)
class Finding:
    """A sentence under a label. ``winner`` is the row that it names, if it names one."""

    label: str
    text: str
    winner: Row | None = None


def findings(result: Result, needs: Needs = USUAL) -> list[Finding]:
    """Return what can be said of the rows measured so far. A winner always has all that is needed."""
    if not result.profile:
        return []
    entrants = [row for row in result.measured if row.kind != REFERENCE and row.times]
    rivals = [row for row in entrants if needs.met_by(row)]
    found = _winners(rivals, entrants, needs) if len(entrants) > 1 else []
    remarks = {
        "Left out": _left_out(entrants, needs) if len(entrants) > 1 else [],
        "Peers": _peer_verdict(entrants, needs),
        "Why": _described(found[0].winner if found else None) + _reasons(result, result.profile),
        "For scale": _reference_points(result.measured, rivals, needs),
        "Caution": _cautions(result, result.profile),
    }
    return found + [Finding(label, " ".join(sentences)) for label, sentences in remarks.items() if sentences]


def pareto_front(rows: Iterable[Row], mode: str, needs: Needs = USUAL) -> list[Row]:
    """Return, smallest first, the rows that meet the needs and that no other beats in both size and query time."""
    time, front = replace(needs, mode=mode).time, list[Row]()
    for row in sorted(filter(needs.met_by, rows), key=lambda row: (row.bytes, time(row))):
        if not front or time(row) < time(front[-1]):
            front.append(row)
    return front


def _winners(rivals: list[Row], entrants: list[Row], needs: Needs) -> list[Finding]:
    if len(rivals) > 1:
        return [_trade_off(rivals, needs), _smallest(rivals, entrants, needs), _fastest(rivals, needs)]
    if not rivals:
        return [Finding(_TRADE_OFF, "None of the measured methods has all that you need. Measure more of them.")]
    only = rivals[0]
    text = f"{only.name} alone has all that you need: {size(only.bytes)} at {figure(needs.time(only))} µs a query."
    return [Finding(_TRADE_OFF, text, only)]


def _other_way(needs: Needs) -> Needs:
    return replace(needs, mode=BATCH if needs.mode == SINGLE else SINGLE)


def _ranked(rows: list[Row], needs: Needs, cost: Callable[[Needs, Row], float]) -> tuple[Row, str]:
    """Return the row of least cost, and its time in words, with a remark if its lead is within what the runs varied."""
    first, second = sorted(rows, key=partial(cost, needs))[:2]
    close = cost(needs, second) / cost(needs, first) - 1 <= needs.spread(first) + needs.spread(second)
    remark = f" (too close to call against {second.name})" if close else ""
    return first, f"{figure(needs.time(first))} µs a {'call' if needs.mode == SINGLE else 'query'}{remark}"


def _trade_off(rows: list[Row], needs: Needs) -> Finding:
    def cost(needs: Needs, row: Row) -> float:
        return row.bytes * needs.time(row)

    other_way = _other_way(needs)
    (best, time), (other, other_time) = _ranked(rows, needs, cost), _ranked(rows, other_way, cost)
    how = _HOW[other_way.mode]
    text = f"{best.name} has the lowest product of size and time: {size(best.bytes)} at {time}. "
    text += f"It leads in {how} too" if other is best else f"For {how}, choose {other.name}"
    return Finding(_TRADE_OFF, f"{text}, at {other_time}.", best)


def _smallest(rows: list[Row], entrants: list[Row], needs: Needs) -> Finding:
    first, second = sorted(rows, key=lambda row: row.bytes)[:2]
    text = (
        f"{first.name} takes {size(first.bytes)}, {percent(first.ratio)} of the input. "
        f"Next is {second.name}, with {size(second.bytes)}, {percent(second.ratio)}."
    )
    least = min(entrants, key=lambda row: row.bytes)
    if least.bytes < _CLEARLY_SMALLER * first.bytes:
        text += (
            f" If you need {_none_of(needs.lacking(least))}, {least.name} is smaller still, at {percent(least.ratio)}."
        )
    return Finding("Smallest", text, first)


def _fastest(rows: list[Row], needs: Needs) -> Finding:
    other_way = _other_way(needs)
    (best, time), (other, other_time) = _ranked(rows, needs, Needs.time), _ranked(rows, other_way, Needs.time)
    text = (
        f"By {needs.timed}, {best.name} leads in {_HOW[needs.mode]}, at {time}. "
        f"In {_HOW[other_way.mode]} it is {other.name}{' again' * (other is best)}, at {other_time}."
    )
    return Finding("Fastest", text, best)


def _left_out(rows: list[Row], needs: Needs) -> list[str]:
    without = {words: [row.name for row in rows if words in needs.lacking(row)] for words in ABILITIES.values()}
    return [
        f"{_listed(names)} {'has' if len(names) == 1 else 'have'} no {words}."
        for words, names in without.items()
        if names
    ]


def _scores(row: Row, needs: Needs) -> dict[str, float]:
    scores = {"size": float(row.bytes), "build time": row.build_seconds}
    for mode in (SINGLE, BATCH):
        for operation in (ACCESS, LOOKUP) if needs.access else (LOOKUP,):
            if timing := row.timing(mode, operation):
                scores[f"{operation} in {_HOW[mode]}"] = timing.median
    return scores


def _peer_verdict(rows: list[Row], needs: Needs) -> list[str]:
    own = [row for row in rows if row.kind != PEER]
    ours = [_scores(row, needs) for row in own if needs.met_by(row)]
    peers = [row for row in rows if row.kind == PEER]
    if not ours or not peers:
        return []
    which = "here" if len(ours) == len(own) else "that meets your needs"
    winners: dict[str, list[str]] = {}  # by what is said of them
    for peer in peers:
        if wins := [name for name, score in _scores(peer, needs).items() if all(score < our[name] for our in ours)]:
            caveat = "" if needs.met_by(peer) else f", but has {_none_of(needs.lacking(peer))}"
            winners.setdefault(f"every lzdict method {which} on {_listed(wins)}{caveat}.", []).append(peer.name)
    sentences = [f"{_listed(names)}{' each' * (len(names) > 1)} beats {what}" for what, names in winners.items()]
    measures = "size, build time, access and lookup" if needs.access else "size, build time and lookup"
    return sentences or [f"In each of {measures}, some lzdict method is ahead of {_listed([p.name for p in peers])}."]


def _none_of(abilities: list[str]) -> str:
    return _listed([f"no {words}" for words in abilities])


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


def _reference_points(rows: list[Row], rivals: list[Row], needs: Needs) -> list[str]:
    if not rivals:
        return []
    smallest, sentences, packed = min(rivals, key=lambda row: row.bytes), [], []
    for row in (row for row in rows if row.kind == REFERENCE):
        if row.times:
            sentences.append(
                f"{row.name} answers in {figure(needs.time(row))} µs, and takes {times(row.bytes / smallest.bytes)} "
                f"the memory of {smallest.name}."
            )
        else:
            packed.append(f"{row.name} packs the file to {percent(row.ratio)}")
    if packed:
        sentences.append(f"With no way to query it, {_listed(packed)}.")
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
        how = "reached the server's time limit" if result.out_of_time else "was cancelled"
        sentences.append(f"The run {how}, so this covers only the rows that it finished.")
    if result.turns_error:
        sentences.append(f"Timing all methods in turns failed. {result.turns_error}")
    if spreads and not result.took_turns:
        sentences.append("The query times are first figures: each was taken alone, so a busy moment may have hit one.")
    return sentences
