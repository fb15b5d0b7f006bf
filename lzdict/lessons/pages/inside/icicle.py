"""A trie as an icicle: rows of boxes, in which each node is as wide as what is under it."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from lzdict._text import clipped, without_middle
from lzdict.display.html import Html, classes, element
from lzdict.inside.overview import CUT, LEVELS, Node, Overview, text_of
from lzdict.lessons.escapes import as_typed
from lzdict.lessons.pages.inside.board import (
    Changes,
    button,
    section,
    to_phrase,
)
from lzdict.scenes.palette import HUES
from lzdict.scenes.real.pieces import legible
from lzdict.scenes.wording import counted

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
class Icicle:
    trie: Overview
    title: str
    noun: str
    """What lies under a node: "phrase" or "string"."""
    legend: str

    def go(self, key: str) -> Changes:
        if self.noun == "phrase":
            return to_phrase(text_of(key))
        return {"prefix": as_typed(text_of(key)), "cut": "1" if key.endswith(CUT) else ""}

    def html(self, key: str) -> Html:
        top = self.trie.node(key)
        ways = (button("Up", self.go(self.trie.above(key)), "end"), button("Root", self.go(""))) if key else None
        branches = [
            button(_added(key, node.key), self.go(node.key), note=self._note(node)) for node in self.trie.branches(key)
        ]
        leaf = element("p.leaf", f"No other {self.noun} goes on from here. Press Up to see its neighbours.")
        count = element("small", f"{counted(top.count, self.noun)} under the top box")
        return section(
            self.title,
            element("div.bar", element("h2", self.title), count, ways),
            element("div.icicle", self._cells(top, _Slot("", 0, 0, top.count or 1, None)), None if branches else leaf),
            element("div.branches", element("small", "Next letter:" if branches else "No letter follows."), branches),
            element("div.note", self.legend),
        )

    def _note(self, node: Node) -> str:
        more = "" if node.ends_phrase or not node.key else "…"
        return f"{counted(node.count, self.noun)} under {_path(node.key)}{more}"

    def _cells(self, node: Node, slot: _Slot) -> Iterator[Html]:
        text = _added(slot.above, node.key) if slot.level else _path(node.key)
        colour = "" if slot.hue is None else f"hue-{slot.hue % len(HUES)}"
        kind = f"{colour} {classes(ends=node.ends_phrase)}"
        go, box = self.go(node.key if slot.level else self.trie.above(node.key)), slot.box(node.count)
        yield button(_fitted(text, node.count / slot.total), go, kind, self._note(node), box, self.noun + node.key)
        children = [child for child in node.children if child.count >= _THINNEST * slot.total]
        below = slot._replace(above=node.key, level=slot.level + 1)
        for index, child in enumerate(children):
            yield from self._cells(child, below._replace(hue=index) if slot.hue is None and children[1:] else below)
            below = below._replace(before=below.before + child.count)
        rest = slot.before + node.count - below.before
        if slot.level < LEVELS and rest > max(node.ends_phrase, _THINNEST_REST * slot.total):
            note = f"{counted(rest, self.noun)} at {_path(node.key)}, or on branches too thin to draw"
            yield element("div.rest", style=below.box(rest), title=note, data_key=f"more {self.noun}{node.key}")


def _fitted(text: str, share: float) -> str:
    room = int(share * _LETTERS_ACROSS)
    if text.startswith("\\x") and room <= len("\\x80"):  # The start of a byte's escape would read as another byte.
        return text if len(text) <= room else ""
    return clipped(text, room) if room > 1 else text[:room]


def _added(above: str, key: str) -> str:
    """Return the letters that lead from one node to another, or a bar if a phrase just ends."""
    return legible([text_of(above), text_of(key[len(above) :]), b""])[1] or "|"


def _path(key: str) -> str:
    path = "|".join(legible(map(text_of, key.split(CUT))))
    return without_middle(path, 0, _TOP_LETTERS) or "the root"
