"""The path-decomposed LZ-trie without pointers (section 4.1), as ``succinct/path_trie.py`` stores it.

The paths form a tree, whose shape is written in depth-first unary degree order (DFUDS): one open, and then for each
path in preorder an open per path that leaves it, and a close. An open puts a child aside, and a close takes up the one
that was put aside last. So the close that matches a child's open comes just before that child's own parentheses.

The paths are those of ``path_decomposition.py``, which numbers children from the top. The compiled ``lzt-pd`` differs
in two ways, and ``as_compiled`` does as it does: a path follows the child with the most phrases in place of leaves, and
children are numbered from the lowest up, which lets a walk read their opens forwards.
"""

from collections.abc import Collection, Iterable
from itertools import accumulate
from typing import NamedTuple

from lzdict.reference.bits import BitVector
from lzdict.reference.parentheses import SMALL_BLOCK, Parentheses
from lzdict.reference.path_decomposition import heavy_path, leaf_counts
from lzdict.reference.steps import Hook, PathCut, Step, Text, ignore
from lzdict.reference.trie import ROOT, Trie


class Edge(NamedTuple):
    """A letter of a path's label, and the number of paths that leave just before it."""

    letter: Text
    leaving: int


class ChildrenWritten(Step):
    """The path's opens and its close are the parentheses from ``start`` to ``stop``."""

    path: int
    start: int
    stop: int


class LabelFollowed(Step):
    """A letter leads to ``offset`` on ``path``. That path's parentheses begin at ``position``."""

    path: int
    offset: int
    position: int


class BranchFound(Step):
    """The next letter is that of the open at ``position``, which leaves ``path`` at ``offset``."""

    path: int
    offset: int
    position: int


class ChildEntered(Step):
    """``path`` is ``skipped`` numbers after its parent, and its parentheses begin at ``position``."""

    path: int
    skipped: int
    position: int


class CloseFound(Step):
    """The close at ``position`` comes just before the parentheses of ``path``."""

    path: int
    position: int


class ParentEntered(Step):
    """``path`` is ``skipped`` numbers before its ``child``-th child from the top, which leaves it at ``offset``."""

    path: int
    skipped: int
    child: int
    offset: int
    text: Text


class ParenthesizedTrie:
    """Stored are ``labels``, the ``shape``, and in ``letters`` the letter of each open but the first."""

    def __init__(
        self,
        trie: Trie,
        phrase_nodes: Collection[int],
        emit: Hook = ignore,
        block: int = SMALL_BLOCK,
        as_compiled: bool = False,
    ) -> None:
        self._opens_from_the_top = as_compiled
        self.labels: list[list[Edge]] = []
        self.letters: list[Text] = []
        self.shape = BitVector("shape")
        self.shape.bits.append(1)
        weights = _phrases_below(trie, set(phrase_nodes)) if as_compiled else leaf_counts(trie)
        waiting = [ROOT]
        while waiting:
            waiting += self._add_path(trie, heavy_path(trie, waiting.pop(), weights), emit)
        self.parentheses = Parentheses(self.shape, block)

    def _add_path(self, trie: Trie, nodes: tuple[int, ...], emit: Hook) -> list[int]:
        """Store a path, and return the first nodes of its children, in the order of their opens."""
        number, start, label, tops = len(self.labels), len(self.shape), [], []
        emit(PathCut(number, nodes))
        for node in nodes[1:]:
            leaving = [other for _, other in sorted(trie.children[trie.parent[node]].items()) if other != node]
            label.append(Edge(trie.label[node], len(leaving)))
            tops += leaving
        tops = tops if self._opens_from_the_top else tops[::-1]
        self.labels.append(label)
        self.letters += [trie.label[top] for top in tops]
        self.shape.bits.extend([1] * len(tops) + [0])
        emit(ChildrenWritten(number, start, len(self.shape)))
        return tops

    def _letters_of(self, path: int, opens: Iterable[int]) -> list[Text]:
        """Return the letters of some opens of ``path``. Before them are a close per earlier path and the first open."""
        return [self.letters[position - path - 1] for position in opens]

    def _opens(self, path: int, start: int) -> range:
        """Return the opens of the path whose parentheses begin at ``start``, for its children from the top."""
        opens = range(start, start + sum(edge.leaving for edge in self.labels[path]))
        return opens if self._opens_from_the_top else opens[::-1]

    def walk(self, s: Text, emit: Hook = ignore) -> tuple[int, int, int]:
        """Follow ``s`` as far as it goes. Return how many letters matched, and the path and the offset reached."""
        matched, path, offset, position = 0, 0, 0, 1
        while matched < len(s) and offset < len(self.labels[path]):
            letter, edge = s[matched : matched + 1], self.labels[path][offset]
            above = sum(earlier.leaving for earlier in self.labels[path][:offset])
            leaving = self._opens(path, position)[above : above + edge.leaving]
            branching = self._letters_of(path, leaving)
            if letter == edge.letter:
                offset += 1
                emit(LabelFollowed(path, offset, position))
            elif letter in branching:
                branch = leaving[branching.index(letter)]
                emit(BranchFound(path, offset, branch))
                close = self.parentheses.match(branch, emit)
                skipped = (close - branch + 1) // 2  # Each close from the open to its match ends one path.
                path, offset, position = path + skipped, 0, close + 1
                emit(ChildEntered(path, skipped, position))
            else:
                break
            matched += 1
        return matched, path, offset

    def spell(self, path: int, offset: int, empty: Text, emit: Hook = ignore) -> Text:
        """Return the letters from the root to ``offset`` on ``path``, by climbing from child to parent."""
        text = empty.join(edge.letter for edge in self.labels[path][:offset])
        close = self.shape.select(0, path) if path else 0
        while path:
            emit(CloseFound(path, close))
            branch = self.parentheses.match(close, emit)
            skipped = (close - branch + 1) // 2
            path, close = path - skipped, max(self.shape.bits.find(0, 0, branch, right=True), 0)
            child, label = self._opens(path, close + 1).index(branch), self.labels[path]
            offset = sum(left <= child for left in accumulate(edge.leaving for edge in label))
            text = empty.join([*(edge.letter for edge in label[:offset]), *self._letters_of(path, [branch]), text])
            emit(ParentEntered(path, skipped, child, offset, text))
        return text


def _phrases_below(trie: Trie, phrase_nodes: set[int]) -> dict[int, int]:
    below: dict[int, int] = {}
    for node in reversed(list(trie.preorder())):
        below[node] = (node in phrase_nodes) + sum(below[child] for child in trie.children[node].values())
    return below
