"""Both tries as icicles, in which a node is as wide as what is under it, each beside what its top node holds."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from html import escape
from itertools import chain

from lzdict.inside.interior import Interior, Phrase
from lzdict.inside.overview import CUT, LEVELS, Node, Overview, spread, text_of
from lzdict.lessons.markup import tag
from lzdict.lessons.pages.visit import Visit
from lzdict.scenes.real.pieces import cited, legible
from lzdict.scenes.wording import counted
from lzdict.ui.escapes import as_bytes, as_typed
from lzdict.ui.inside.board import button, hue, label, phrase_buttons, to_phrase

LISTED = 20
_THINNEST = 0.002  # of the picture's width
_LETTERS_ACROSS = 92
_TOP_LETTERS = 60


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
            button(_added(key, node.key) or "|", self.go(node.key), note=self._note(node))
            for node in self.trie.branches(key)
        )
        return (
            f'<section tabindex="-1" aria-label="{self.title}"><div class="bar">{heading}</div>'
            f'<div class="icicle">{"".join(self._cells(top, "", 0, 0, top.count or 1))}</div>'
            f'<div class="branches">{tag("small", "Next letter:" if branches else "This is a leaf.")}{branches}</div>'
            f"{tag('div', self.legend, 'note')}</section>"
        )

    def _note(self, node: Node) -> str:
        more = "" if node.ends_phrase or not node.key else "…"
        return f"{counted(node.count, self.noun)} under {_path(node.key)}{more}"

    def _cells(self, node: Node, above: str, level: int, before: int, total: int) -> Iterator[str]:
        phrase = text_of(node.key.removesuffix(CUT).rpartition(CUT)[2])
        text = (_added(above, node.key) or label(phrase)) if level else _path(node.key)
        kind = f"{hue(phrase) if node.ends_phrase else 'open'}{'' if level else ' top'}"
        go, box = self.go(node.key if level else self.trie.above(node.key)), _box(level, before, node.count, total)
        yield button(_fitted(text, node.count / total), go, kind, self._note(node), box, self.noun + node.key)
        end = before + node.count
        for child in (child for child in node.children if child.count >= _THINNEST * total):
            yield from self._cells(child, node.key, level + 1, before, total)
            before += child.count
        if level < LEVELS and end - before > node.ends_phrase:
            note = escape(f"{counted(end - before, self.noun)} at {_path(node.key)}, or on branches too thin to draw")
            box, key = _box(level + 1, before, end - before, total), escape(f"more {self.noun}{node.key}")
            yield f'<div class="rest" style="{box}" title="{note}" data-key="{key}"></div>'


def _box(level: int, before: int, count: int, total: int) -> str:
    return f"left:{before / total:.3%};width:{count / total:.3%};top:{level / (LEVELS + 1):.3%}"


def _fitted(text: str, share: float) -> str:
    room = int(share * _LETTERS_ACROSS)
    return text if len(text) <= room else text[: room - 1] + "…" if room > 1 else text[:room]


def _added(above: str, key: str) -> str:
    return legible([text_of(above), text_of(key[len(above) :]), b""])[1]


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
    last = text_of(key.removesuffix(CUT).rpartition(CUT)[2])
    followed = prefix if missed and interior.phrases.starting_with(prefix) else last
    node = phrases.deepest(as_bytes(visit.query["phrase"]) if "phrase" in visit.query else followed)
    lz_trie = _Icicle(phrases, "LZ-trie", "phrase", "Click a node to zoom in. A coloured one ends a phrase.")
    legend = "Each edge is a whole phrase, in colour. A pale blue box bundles the edges whose phrases start alike."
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
