"""The strings as they were cut, anywhere in the sorted file, shaded by what they cost."""

from math import log2

from lzdict.inside.interior import Interior
from lzdict.inside.survey import INPUT, LZ_TRIE, PHRASE_TRIE
from lzdict.lessons.markup import tag
from lzdict.lessons.pages.visit import Visit
from lzdict.scenes.real.pieces import UNFINISHED, legible
from lzdict.scenes.word_set import MAX_LETTERS
from lzdict.scenes.wording import counted
from lzdict.ui.escapes import as_typed
from lzdict.ui.inside.board import button, label, phrase_buttons
from lzdict.ui.lab.playground import NEIGHBOURS

_SCALE = (1, 2, 4, 8, 16)  # bits a letter, from the palest shade to the darkest
_HOW = (
    "The first pass cuts a known phrase plus one letter, while the trie still grows. The reparse cuts again with the "
    "whole trie, and is what is stored. A phrase costs its bits in the phrase trie, and an equal part of its own bytes "
    "for each use. A letter is a byte, which takes 8 bits in the plain list. "
    f"The sign {UNFINISHED} marks a cut inside a character."
)


def first_rank(interior: Interior, visit: Visit, prefix: bytes) -> int:
    """Return the place of the string that was picked, or else of the prefix, or else the middle."""
    if "at" in visit.query:
        return int(interior.survey.ranks[visit.number("at", "ID", 0, range(len(interior)), noun="ID").value])
    return min(interior.rank_of(prefix), len(interior) - 1) if prefix else len(interior) // 2


def ranks_from(interior: Interior, rank: int) -> range:
    return range(len(interior))[max(min(rank, len(interior) - NEIGHBOURS), 0) :][:NEIGHBOURS]


def strings_html(interior: Interior, rank: int) -> str:
    ranks = ranks_from(interior, rank)
    earlier, later = (
        interior.id_at(each) for each in (max(ranks[0] - NEIGHBOURS, 0), min(ranks.stop, len(interior) - 1))
    )
    scale = "".join(f'<span class="piece shaded" style="{_shade(bits)}">{bits}</span>' for bits in _SCALE)
    heading = (
        tag("h2", f"Strings {ranks[0] + 1:,} to {ranks.stop:,} of {len(interior):,}")
        + f"<small>Bits a letter:</small><span>{scale}</span>"
        + button("Earlier", {"at": earlier}, "end")
        + button("Later", {"at": later})
    )
    rows = "".join(_row(interior, each, each == rank) for each in ranks)
    return (
        f'{_stretches(interior, rank)}<section tabindex="-1" aria-label="The strings"><div class="bar">{heading}</div>'
        f'<ol class="strings">{rows}</ol></section>{tag("p", _HOW, "aside")}'
    )


def _shade(bits_a_letter: float) -> str:
    return f"--dear:{min(max(log2(bits_a_letter / _SCALE[0]) / log2(_SCALE[-1] / _SCALE[0]), 0), 1):.2f}"


def _stretches(interior: Interior, rank: int) -> str:
    """Return the whole file as columns, each as high as its strings are dear."""
    table = interior.survey.stretches
    costs = (8 * (table[:, LZ_TRIE] + table[:, PHRASE_TRIE]) / table[:, INPUT]).tolist()
    columns = []
    for index, bits in enumerate(costs):
        first, stop = (each * len(interior) // len(costs) for each in (index, index + 1))
        note = f"{bits:.1f} bits a letter, from {label(interior.string(interior.id_at(first)))}"
        go = {"at": interior.id_at(first)}
        columns.append(button("", go, "here" * (first <= rank < stop), note, f"--height:{bits / max(costs):.0%}"))
    legend = f"The whole sorted file, at {min(costs):.1f} to {max(costs):.1f} bits a letter. Click to go there."
    return (
        f'<section tabindex="-1" aria-label="The whole file"><div class="stretches">{"".join(columns)}</div>'
        f"{tag('div', legend, 'note')}</section>"
    )


def _row(interior: Interior, rank: int, picked: bool) -> str:
    cut, first = interior.cut(interior.id_at(rank)), interior.first_pass(rank)
    ways = button("access", {"view": "query", "op": "access", "id": cut.id}, "link")
    if len(typed := as_typed(interior.string(cut.id, MAX_LETTERS))) < MAX_LETTERS and cut.length < MAX_LETTERS:
        ways += " · " + button("look up", {"view": "query", "op": "lookup", "q": typed}, "link")
    cells = (
        tag("b", f"ID {cut.id:,}"),
        tag("small", "first pass"),
        f'<span class="pieces">{"".join(tag("span", text, "piece quiet") for text in legible(first))}</span>',
        f"<span>{ways}</span>",
        tag("small", f"{counted(cut.length, 'byte')}, stored in {cut.stored_bytes:,}"),
        tag("small", "reparse"),
        phrase_buttons(cut, (("shaded", _shade(use.bits / len(use.text))) for use in cut.uses)),
        tag("small", counted(cut.phrase_count, "phrase")),
    )
    return f'<li class="{"here" * picked}">{"".join(cells)}</li>'
