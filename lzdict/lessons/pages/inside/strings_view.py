"""The strings as they were cut, anywhere in the sorted file, shaded by what they cost."""

from dataclasses import replace
from math import log2

from lzdict._text import visible_start
from lzdict.display.html import Html, classes, element
from lzdict.inside.interior import Interior
from lzdict.lessons.escapes import as_typed
from lzdict.lessons.pages.blocks import Block, Link
from lzdict.lessons.pages.inside.board import Changes, board, button, no_such_prefix, phrase_buttons, section
from lzdict.lessons.pages.visit import Visit
from lzdict.scenes.real.pieces import UNFINISHED, legible
from lzdict.scenes.word_set import MAX_LETTERS, NEIGHBOURS, as_word
from lzdict.scenes.wording import counted

_SCALE = (1, 2, 4, 8, 16)  # bits a letter, from the faintest shade to the strongest
_NOTED_BYTES = 48  # of the first string of a column
_HOW = (
    "The first pass cuts a known phrase plus one letter, while the trie still grows. The reparse cuts again with the "
    "whole trie, and is what is stored. A phrase costs its bits in the phrase trie, and an equal part of its own bytes "
    "for each use. A letter is a byte, which takes 8 bits in the plain list. "
    f"The sign {UNFINISHED} marks a cut inside a character."
)


def strings_blocks(interior: Interior, visit: Visit, prefix: bytes) -> list[Block]:
    rank = _first_rank(interior, visit, prefix)
    ranks = range(len(interior))[max(min(rank, len(interior) - NEIGHBOURS), 0) :][:NEIGHBOURS]
    is_missed = "at" not in visit.query and not interior.string(interior.id_at(rank), len(prefix)).startswith(prefix)
    missed = no_such_prefix(prefix, "These are the strings around the place where it would be.") if is_missed else None
    content = _stretches(interior, rank), missed, _listing(interior, ranks, rank), element("p.aside", _HOW)
    return [board(_sentence(interior), _to_try(interior), content), _step_through(interior, visit, ranks)]


def _first_rank(interior: Interior, visit: Visit, prefix: bytes) -> int:
    """Return the place of the string that was picked, or else of the prefix, or else the middle."""
    if "at" in visit.query:
        return interior.tables.ranks[visit.number("at", "ID", 0, range(len(interior)), noun="ID").value]
    return min(interior.rank_of(prefix), len(interior) - 1) if prefix else len(interior) // 2


def _sentence(interior: Interior) -> str:
    plain, phrases, stored = (
        interior.stats[name] / len(interior) for name in ("input_bytes", "parsing_after", "bytes")
    )
    return (
        f"On average, a string takes {plain:,.0f} bytes in the plain list. Here it is cut into {phrases:,.1f} phrases, "
        f"and takes {stored:,.0f} bytes. Long phrases that many strings share cost little for each letter, and have "
        "hardly any colour below. Short or rare ones are a strong orange."
    )


def _to_try(interior: Interior) -> dict[str, Changes]:
    costs = interior.summary.stretches
    if len(interior) <= NEIGHBOURS:
        return {}
    places = {"Where the strings shrink most": min(costs), "Where they shrink least": max(costs)}
    stretches = {text: _ranks_of_stretch(interior, costs.index(bits)) for text, bits in places.items()}
    return {text: {"at": interior.id_at(ranks[len(ranks) // 2])} for text, ranks in stretches.items()}


def _ranks_of_stretch(interior: Interior, index: int) -> range:
    return range(*(each * len(interior) // len(interior.summary.stretches) for each in (index, index + 1)))


def _stretches(interior: Interior, rank: int) -> Html:
    """Return the whole file as columns, each as high as its strings' bits a letter."""
    costs, columns = interior.summary.stretches, []
    for index, bits in enumerate(costs):
        ranks = _ranks_of_stretch(interior, index)
        first = interior.id_at(ranks[0])
        note = f"{bits:.1f} bits a letter, from {visible_start(interior.string(first, _NOTED_BYTES + 1), _NOTED_BYTES)}"
        columns.append(
            button("", {"at": first}, classes(here=rank in ranks), note, f"--height:{bits / max(costs):.0%}")
        )
    legend = (
        f"All strings, in order. A column's height is what its letters cost: {min(costs):.1f} to {max(costs):.1f} "
        "bits each, against 8 in the plain list. Click one to go there."
    )
    return section("The whole file", element("div.stretches", columns), element("div.note", legend))


def _listing(interior: Interior, ranks: range, picked: int) -> Html:
    earlier, later = max(ranks[0] - NEIGHBOURS, 0), min(ranks.stop, len(interior) - 1)
    heading = element(
        "div.bar",
        element("h2", f"Strings {ranks[0] + 1:,} to {ranks.stop:,} of {len(interior):,}"),
        element("small", "Bits a letter:"),
        element("span", (element("span.piece.shaded", str(bits), style=_shade(bits)) for bits in _SCALE)),
        button("Earlier", {"at": interior.id_at(earlier)}, "end"),
        button("Later", {"at": interior.id_at(later)}),
    )
    return section(
        "The strings", heading, element("ol.strings", (_row(interior, each, each == picked) for each in ranks))
    )


def _shade(bits_a_letter: float) -> str:
    return f"--cost:{min(max(log2(bits_a_letter / _SCALE[0]) / log2(_SCALE[-1] / _SCALE[0]), 0), 1):.2f}"


def _row(interior: Interior, rank: int, picked: bool) -> Html:
    cut, first = interior.cut(interior.id_at(rank)), interior.first_pass(rank)
    ways: list[str] = [button("access", {"view": "query", "op": "access", "id": cut.id}, "link")]
    if cut.length < MAX_LETTERS and len(typed := as_typed(interior.string(cut.id, MAX_LETTERS))) < MAX_LETTERS:
        ways += [" · ", button("look up", {"view": "query", "op": "lookup", "q": typed}, "link")]
    return element(
        "li",
        element("b", f"ID {cut.id:,}"),
        element("small", "first pass"),
        element("span.pieces", (element("span.piece.quiet", text) for text in legible(first))),
        element("span", ways),
        element("small", f"{counted(cut.length, 'byte')}, stored in {cut.stored_bytes:,}"),
        element("small", "reparse"),
        phrase_buttons(cut, (("shaded", _shade(use.bits / len(use.text))) for use in cut.uses)),
        element("small", counted(cut.phrase_count, "phrase")),
        class_=classes(here=picked),
    )


def _step_through(interior: Interior, visit: Visit, ranks: range) -> Link:
    strings = (interior.string(interior.id_at(rank), MAX_LETTERS + 1) for rank in ranks)
    words = replace(visit.words, words=tuple(map(as_word, strings)))
    words = words if words.fits else words.sample()
    return Link("Step through these strings alone", "parse", words=words, icon="school", look="button")
