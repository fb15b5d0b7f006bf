"""One trie of two dictionaries side by side, with the differences marked, and a step for each word that changed."""

from collections.abc import Iterable
from functools import lru_cache
from itertools import accumulate

from lzdict.lessons import what_if
from lzdict.reference.steps import Text
from lzdict.reference.trie import letters
from lzdict.scenes.builder import SceneBuilder
from lzdict.scenes.model import STRING, Scene
from lzdict.scenes.sentences import hint
from lzdict.scenes.trees import draw_tree
from lzdict.scenes.wording import counted, cut, quote, shown

TRIES = {"reparse": "LZ-trie", "first-pass": "After the first pass", "phrases": "Phrase trie"}

Path = tuple[Text, ...]
"""A node, as the labels on the way to it: letters in an LZ-trie, and phrases in a phrase trie."""


def _ends(parse: list[Text] | None, trie: str) -> list[Path]:
    """Return the nodes that a parse ends at."""
    if parse is None:
        return []
    return [tuple(parse)] if trie == "phrases" else [tuple(letters(phrase)) for phrase in parse]


def _way(end: Path) -> list[Path]:
    return list(accumulate((label,) for label in end))


class _Side:
    """One side's trie. A node is known by its path, since the two sides number theirs differently."""

    def __init__(self, ends: Iterable[Path]) -> None:
        self.ends = set(ends)
        self.numbers = {path: k for k, path in enumerate(sorted({(), *(p for end in self.ends for p in _way(end))}))}

    def draw(self, builder: SceneBuilder, panel: int, other: "_Side", look: str, sign: str, trie: str) -> list[int]:
        """Draw the trie, mark the nodes that the other lacks, and return those."""
        paths, children = [path for path in self.numbers if path], dict[int, list[int]]()
        for path in paths:
            children.setdefault(self.numbers[path[:-1]], []).append(self.numbers[path])
        self.tree = draw_tree(builder, panel, children, {self.numbers[path]: shown(path[-1]) for path in paths})
        own = []
        for path in paths:
            edge, node = self.tree.of(self.numbers[path])
            name = cut(path) if trie == "phrases" else quote(path[0][:0].join(path))  # type: ignore[arg-type]
            where = "on both sides" if path in other.numbers else "on this side only"
            builder.amend(node, tag=repr(path), note=f"{name} is {where}.", text="•" if path in self.ends else "")
            if path not in other.numbers:
                builder.amend(edge, look=look)
                builder.amend(node, look=look, text=sign)
                own.append(node)
        return own

    def along(self, ends: list[Path]) -> list[int]:
        return [shape for end in ends[::-1] for shape in self.tree.along([self.numbers[path] for path in _way(end)])]


def _sentence(row: what_if.Row) -> str:
    if row.before is None:
        return f"New: {quote(row.word)}, which is cut as {cut(row.after or [])}."
    if row.after is None:
        return f"Removed: {quote(row.word)}, which was cut as {cut(row.before)}."
    return f"Cut anew: {quote(row.word)} was {cut(row.before)}, and is now {cut(row.after)}."


@lru_cache(maxsize=16)
def what_if_scene(before: what_if.Case, after: what_if.Case, trie: str = "reparse") -> Scene:
    """``trie`` is a key of TRIES."""
    rows = what_if.compare(before, after, "first_parse" if trie == "first-pass" else "reparse")
    old = _Side(end for row in rows for end in _ends(row.before, trie))
    new = _Side(end for row in rows for end in _ends(row.after, trie))
    builder, end = SceneBuilder("What if", columns=(1, 1)), "string" if trie == "phrases" else "phrase"
    lost = old.draw(builder, builder.panel(f"Before (• a {end} ends, − lost)"), new, "bad", "−", trie)
    gained = new.draw(builder, builder.panel(f"After (• a {end} ends, + gained)", column=1), old, "good", "+", trie)
    changed = [row for row in rows if row.before != row.after]
    sentence = what_if.summary(before, after)
    if changed and before.variant == after.variant:
        sentence += f" This trie loses {counted(len(lost), 'node')} and gains {len(gained):,}."
    if changed:
        sentence += hint("Step on to see each word.")
    builder.step(sentence, context=[*lost[::-1], *gained[::-1]])
    for row in changed:
        lit = [*old.along(_ends(row.before, trie)), *new.along(_ends(row.after, trie))]
        builder.step(_sentence(row), level=STRING, lit=lit)
    return builder.finish()
