"""Both tries as icicles, in which a node is as wide as what is under it, each beside what its top node holds."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from html import escape
from itertools import chain
from typing import NamedTuple

from lzdict.inside.interior import Interior, Phrase
from lzdict.inside.overview import CUT, LEVELS, Node, Overview, spread, text_of
from lzdict.lessons.markup import tag
from lzdict.lessons.pages.visit import Visit
from lzdict.scenes.palette import HUES
from lzdict.scenes.real.pieces import cited, legible
from lzdict.scenes.wording import counted
from lzdict.ui.escapes import as_bytes, as_typed
from lzdict.ui.inside.board import button, hue, label, phrase_buttons, to_phrase

LISTED = 20
_THINNEST, _THINNEST_REST = 0.002, 0.012  # of the picture's width
_LETTERS_ACROSS = 92
_TOP_LETTERS = 60


class _Slot(NamedTuple):
    """Where a node goes: under which key, on which level, and after how much of the picture's ``total``."""

    above: str
    level: int
    before: int
    total: int
    hue: int | None  # that of the first branch on the way to it

    def box(self, count: int) -> str:
        return f"left:{self.before / self.total:.3%};width:{count / self.total:.3%};top:{self.level / (LEVELS + 1):.3%}"


@dataclass(frozen=True)
class _Icicle:
    trie: Overview
    title: str
    noun: str
    legend: str

    def go(self, key: str) -> dict[str, object]:
        if self.noun == "phrase":
            return to_phrase(text_of(key))
        return {"prefix": as_typed(text_of(key)), "cut": "1" * key.endswith(CUT)}

    def html(self, key: str) -> str:
        top = self.trie.node(key)
        ways = button("Up", self.go(self.trie.above(key)), "end") + button("Root", self.go("")) if key else ""
        heading = tag("h2", self.title) + tag("small", f"{counted(top.count, self.noun)} under the top node") + ways
        branches = "".join(
            button(_added(key, node.key), self.go(node.key), note=self._note(node)) for node in self.trie.branches(key)
        )
        return (
            f'<section tabindex="-1" aria-label="{self.title}"><div class="bar">{heading}</div>'
            f'<div class="icicle">{"".join(self._cells(top, _Slot("", 0, 0, top.count or 1, None)))}</div>'
            f'<div class="branches">{tag("small", "Next letter:" if branches else "This is a leaf.")}{branches}</div>'
            f"{tag('div', self.legend, 'note')}</section>"
        )

    def _note(self, node: Node) -> str:
        more = "" if node.ends_phrase or not node.key else "…"
        return f"{counted(node.count, self.noun)} under {_path(node.key)}{more}"

    def _cells(self, node: Node, slot: _Slot) -> Iterator[str]:
        text = _added(slot.above, node.key) if slot.level else _path(node.key)
        kind = f"{'' if slot.hue is None else f'hue-{slot.hue % len(HUES)}'} {'ends' * node.ends_phrase}"
        go, box = self.go(node.key if slot.level else self.trie.above(node.key)), slot.box(node.count)
        yield button(_fitted(text, node.count / slot.total), go, kind, self._note(node), box, self.noun + node.key)
        children = [child for child in node.children if child.count >= _THINNEST * slot.total]
        below = slot._replace(above=node.key, level=slot.level + 1)
        for index, child in enumerate(children):
            yield from self._cells(child, below._replace(hue=index) if slot.hue is None and children[1:] else below)
            below = below._replace(before=below.before + child.count)
        rest = slot.before + node.count - below.before
        if slot.level < LEVELS and rest > max(node.ends_phrase, _THINNEST_REST * slot.total):
            note = escape(f"{counted(rest, self.noun)} at {_path(node.key)}, or on branches too thin to draw")
            key = escape(f"more {self.noun}{node.key}")
            yield f'<div class="rest" style="{below.box(rest)}" title="{note}" data-key="{key}"></div>'


def _last_phrase(key: str) -> bytes:
    return text_of(key.removesuffix(CUT).rpartition(CUT)[2])


def _fitted(text: str, share: float) -> str:
    room = int(share * _LETTERS_ACROSS)
    return text if len(text) <= room else text[: room - 1] + "…" if room > 1 else text[:room]


def _added(above: str, key: str) -> str:
    """Return the letters that lead from one node to another, or a bar if a phrase just ends."""
    return legible([text_of(above), text_of(key[len(above) :]), b""])[1] or "|"


def _path(key: str) -> str:
    path = "|".join(legible(map(text_of, key.split(CUT))))
    return "…" * (len(path) > _TOP_LETTERS) + path[-_TOP_LETTERS:] or "the root"


def tries_html(interior: Interior, visit: Visit, prefix: bytes) -> str:
    """The phrase trie is at the prefix. The LZ-trie follows it, until the visitor moves that by itself."""
    strings, phrases = interior.phrase_trie, interior.lz_trie
    key = strings.deepest(prefix)
    missed = text_of(key) != prefix
    if visit.query.get("cut") and strings.count(key + CUT):
        key += CUT
    followed = prefix if missed and interior.phrases.starting_with(prefix) else _last_phrase(key)
    node = phrases.deepest(as_bytes(visit.query["phrase"]) if "phrase" in visit.query else followed)
    lz_trie = _Icicle(phrases, "LZ-trie", "phrase", "Click a node to zoom in. A phrase ends at each underlined one.")
    legend = "An edge is a whole phrase, and ends at an underline. Above that, edges that start alike are bundled."
    miss = tag("h3", f"No string starts with {cited(prefix)}. This is as far as it leads.") * missed
    return _beside(lz_trie.html(node), _phrase_card(interior, visit, text_of(node)), "phrase") + _beside(
        _Icicle(strings, "Phrase trie", "string", legend).html(key), miss + _string_card(interior, key), "strings"
    )


def _beside(icicle: str, card: str, about: str) -> str:
    return (
        f'<div class="trie">{icicle}<section class="card" tabindex="0" aria-label="The {about}">{card}</section></div>'
    )


def _phrase_card(interior: Interior, visit: Visit, text: bytes) -> str:
    if not text:
        notable = {"Most used": interior.survey.most_used, "Longest": interior.survey.longest}
        lists = (tag("h3", title) + _phrases(interior, numbers.tolist()) for title, numbers in notable.items())
        return f'<div class="halves">{"".join(f"<div>{html}</div>" for html in lists)}</div>'
    if (number := interior.phrases.number_of(text)) is not None:
        return _users(interior, visit, interior.phrase(number))
    below = interior.phrases.starting_with(text)
    uses = f"Below it: {counted(len(below), 'phrase')}, with {counted(interior.uses_of(below), 'use')}."
    return tag("h3", f"No phrase ends here. {uses}") + _phrases(interior, spread([below], LISTED))


def _phrases(interior: Interior, numbers: Iterable[int]) -> str:
    return _listing(
        button(label(each.text), to_phrase(each.text), f"piece {hue(each.text)}", _facts(each))
        + tag("small", f"{each.uses:,}×")
        for each in map(interior.phrase, numbers)
    )


def _facts(phrase: Phrase) -> str:
    return f"Phrase #{phrase.number:,} has {counted(len(phrase.text), 'byte')} and {counted(phrase.uses, 'use')}"


def _users(interior: Interior, visit: Visit, phrase: Phrase) -> str:
    first = visit.number("use", "First use", 0, range(phrase.uses)).value
    users = dict.fromkeys(interior.users(phrase.number, first, first + LISTED))
    html = tag("h3", f"{_facts(phrase)}:") + _strings(interior, users, phrase.number)
    if phrase.uses <= LISTED:
        return html
    onward = {"use": first + LISTED if first + LISTED < phrase.uses else 0}
    return html + button(f"Uses {first + 1:,} to {min(first + LISTED, phrase.uses):,}. Show others", onward, "link")


def _string_card(interior: Interior, key: str) -> str:
    ranges = interior.phrase_trie.under(key)
    count = sum(map(len, ranges))
    heading = f"{counted(count, 'string')} {'here' if key else 'in all'}"
    if count > LISTED:
        return tag("h3", f"{heading}, such as:") + _strings(interior, spread(ranges, LISTED))
    return tag("h3", f"{heading}:") + _strings(interior, chain(*ranges))


def _strings(interior: Interior, ids: Iterable[int], stressed: int | None = None) -> str:
    return _listing(
        phrase_buttons(cut, ((hue(use.text) if stressed in (None, use.number) else "quiet", "") for use in cut.uses))
        + button(f"ID {cut.id:,}", {"view": "strings", "at": cut.id}, "link", "Show it among its neighbours")
        for cut in map(interior.cut, ids)
    )


def _listing(items: Iterable[str]) -> str:
    return f"<ul>{''.join(f'<li>{item}</li>' for item in items)}</ul>"
