"""The sentences that a result's figures support: the recommendation, and the remarks that follow it."""

from collections.abc import Iterator
from statistics import median

from lzdict.bench.needs import ABILITIES, USUAL, Needs
from lzdict.bench.report.recommendation import HOW, Finding, entrants_of, none_of, recommend, rivals_of
from lzdict.bench.results import LZ_TRIE, PEER, PHRASE_TRIE, REFERENCE, Profile, Result, Row
from lzdict.bench.settings import ACCESS, BATCH, LOOKUP, SINGLE
from lzdict.display.numbers import figure, listed, percent, size, times

_SMALL_INPUT = 1_000_000  # bytes
_NOISY_SPREAD = 0.15


def findings(result: Result, needs: Needs = USUAL) -> list[Finding]:
    """Return what can be said of the rows measured so far. A winner always has all that is needed."""
    return [*recommend(result, needs), *remarks(result, needs)] if result.profile else []


def remarks(result: Result, needs: Needs) -> list[Finding]:
    """Return what follows the recommendation."""
    assert result.profile
    entrants, rivals = entrants_of(result), rivals_of(result, needs)
    said = {
        "Left out": _left_out(entrants, needs) if len(entrants) > 1 else [],
        "Peers": _peer_verdict(entrants, needs),
        "Why": _reasons(result, result.profile),
        "For scale": _reference_points(result.measured, rivals, needs),
        "Caution": _cautions(result, result.profile),
    }
    return [Finding(label, " ".join(sentences)) for label, sentences in said.items() if sentences]


def _left_out(rows: list[Row], needs: Needs) -> list[str]:
    without = {words: [row.name for row in rows if words in needs.lacking(row)] for words in ABILITIES.values()}
    return [
        f"{listed(names)} {'has' if len(names) == 1 else 'have'} no {words}."
        for words, names in without.items()
        if names
    ]


def _scores(row: Row, needs: Needs) -> dict[str, float]:
    scores = {"size": float(row.bytes), "build time": row.build_seconds}
    for mode in (SINGLE, BATCH):
        for operation in (ACCESS, LOOKUP) if needs.access else (LOOKUP,):
            if timing := row.timing(mode, operation):
                scores[f"{operation} in {HOW[mode]}"] = timing.median
    if row.opening:
        scores["opening time"] = row.opening.seconds.median
    return scores


def _peer_verdict(rows: list[Row], needs: Needs) -> list[str]:
    own = [row for row in rows if row.kind != PEER]
    ours = [_scores(row, needs) for row in own if needs.met_by(row)]
    peers = [row for row in rows if row.kind == PEER]
    if not ours or not peers:
        return []
    which = "here" if len(ours) == len(own) else "that meets your needs"
    sentences = []
    for measure, peer, factor in _peer_leads(ours, peers, needs):
        caveat = f", but has {none_of(lacking)}" if (lacking := needs.lacking(peer)) else ""
        sentences.append(f"{measure} ({peer.name}, by {factor}{caveat})")
    if sentences:
        return [f"Other libraries beat every lzdict method {which} on {listed(sentences)}."]
    return [f"By every measure, some lzdict method is ahead of {listed([peer.name for peer in peers])}."]


def _peer_leads(ours: list[dict[str, float]], peers: list[Row], needs: Needs) -> Iterator[tuple[str, Row, str]]:
    """Yield each measure in which the best peer is ahead of all of ours, that peer, and its lead."""
    for measure in ours[0]:
        theirs = [(score, peer) for peer in peers if (score := _scores(peer, needs).get(measure))]
        our_best = min(scores[measure] for scores in ours if measure in scores)
        if ahead := [(score, peer) for score, peer in theirs if score < our_best]:
            score, peer = min(ahead, key=lambda one: (bool(needs.lacking(one[1])), one[0]))
            yield measure, peer, times(our_best / score)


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
            "The paper's method also finds repeats inside strings, and calls them phrases: a string becomes "
            f"{figure(uses / profile.strings)} phrases on average, and a phrase is used {figure(uses / phrases)} "
            f"times. {row.name} spends {percent(row.component_bytes(LZ_TRIE) / row.bytes)} of its size on the phrases "
            f"and {percent(row.component_bytes(PHRASE_TRIE) / row.bytes)} on which ones each string uses."
        )
    return sentences


def _reference_points(rows: list[Row], rivals: list[Row], needs: Needs) -> list[str]:
    if not rivals:
        return []
    smallest, sentences, packed = min(rivals, key=lambda row: row.bytes), [], []
    for row in (row for row in rows if row.kind == REFERENCE):
        if row.times:
            sentences.append(
                f"{row.name} answers in {figure(needs.query_time(row))} µs, and is "
                f"{times(row.bytes / smallest.bytes)} as large as {smallest.name}."
            )
        else:
            packed.append(f"{row.name} packs the file to {percent(row.ratio)}")
    if packed:
        sentences.append(f"With no way to query it, {listed(packed)}.")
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
        sentences.append(f"This leaves out {listed(missing)}, which could not be measured.")
    if result.cancelled and result.measured:
        how = "reached the server's time limit" if result.out_of_time else "was cancelled"
        sentences.append(f"The run {how}, so this covers only the rows that it finished.")
    if not result.cancelled and (unopened := [row.name for row in result.measured if row.usage and not row.opening]):
        sentences.append(f"A fresh process failed to open {listed(unopened)}, so that cost is not known.")
    if result.turns_error:
        sentences.append(f"Timing all methods in turns failed. {result.turns_error}")
    if spreads and not result.took_turns:
        sentences.append("The query times are first figures: each was taken alone, so a busy moment may have hit one.")
    return sentences
