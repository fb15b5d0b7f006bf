"""The LZ-trie stored by centroid path decomposition (section 4.1).

A path always continues with the child that has the most leaves; each other child starts a path of its own. A node is
then a pair (path, offset). Two bit vectors, with one bit per node in path order, number the pairs that are phrases:
P has a 1 where a path starts, and E where a phrase ends. That numbers the phrases in path order, so a table turns
those numbers into the sorted ones that the phrase trie uses.
"""

from dataclasses import dataclass, field

from lzdict.reference import details, steps
from lzdict.reference.bits import BitVector
from lzdict.reference.steps import Hook, Text
from lzdict.reference.trie import ROOT, Trie


@dataclass(frozen=True)
class Path:
    """``letters[k]`` leads to the node at offset k; the root has None. ``nodes`` serves only to report steps."""

    letters: list[Text]
    nodes: tuple[int, ...]
    parent: tuple[int, int] | None
    branches: dict[tuple[int, Text], int] = field(default_factory=dict)


def leaf_counts(trie: Trie) -> dict[int, int]:
    """Return the number of leaves at or below each node."""
    leaves: dict[int, int] = {}
    for node in reversed(list(trie.preorder())):
        leaves[node] = sum(leaves[child] for child in trie.children[node].values()) or 1
    return leaves


def heavy_path(trie: Trie, top: int, leaves: dict[int, int]) -> tuple[int, ...]:
    """Descend from ``top`` to a leaf by the child with the most leaves; of equals, by the smallest letter."""
    nodes = [top]
    while children := trie.children[nodes[-1]]:
        nodes.append(max((children[letter] for letter in sorted(children)), key=leaves.__getitem__))
    return tuple(nodes)


class PathDecomposedPhrases:
    def __init__(self, trie: Trie, phrase_nodes: list[int], emit: Hook) -> None:
        self.paths: list[Path] = []
        self.P, self.E = BitVector("P"), BitVector("E")
        self.sorted_number: list[int] = []
        self._decompose(trie, emit)
        self._mark({node: phrase for phrase, node in enumerate(phrase_nodes)}, emit)

    def _decompose(self, trie: Trie, emit: Hook) -> None:
        leaves = leaf_counts(trie)
        waiting: list[tuple[int, tuple[int, int] | None]] = [(ROOT, None)]
        while waiting:
            top, parent = waiting.pop()
            number, nodes = len(self.paths), heavy_path(trie, top, leaves)
            self.paths.append(Path([trie.label[node] for node in nodes], nodes, parent))
            if parent is not None:
                self.paths[parent[0]].branches[parent[1], trie.label[top]] = number
            emit(steps.PathCut(number, nodes))
            for offset, node in reversed(list(enumerate(nodes[:-1]))):
                for _, child in sorted(trie.children[node].items(), reverse=True):
                    if child != nodes[offset + 1]:
                        waiting.append((child, (number, offset)))

    def _mark(self, phrase_at: dict[int, int], emit: Hook) -> None:
        for number, path in enumerate(self.paths):
            start = len(self.P)
            self.P.append_unary(len(path.nodes) - 1)
            self.E.bits.extend(node in phrase_at for node in path.nodes)
            self.sorted_number.extend(phrase_at[node] for node in path.nodes if node in phrase_at)
            emit(steps.PathMarked(number, start, len(self.P)))

    def _child(self, number: int, offset: int, letter: Text) -> tuple[int, int] | None:
        path = self.paths[number]
        if path.letters[offset + 1 : offset + 2] == [letter]:
            return number, offset + 1
        return (path.branches[offset, letter], 0) if (offset, letter) in path.branches else None

    def longest_prefix(self, s: Text, start: int, emit: Hook) -> tuple[int, int] | None:
        """Return the next phrase of ``s[start:]`` and where it stops."""
        number, offset, stop = 0, 0, start
        while child := self._child(number, offset, s[stop : stop + 1]):
            number, offset = child
            emit(steps.LetterRead(stop, self.paths[number].nodes[offset]))
            stop += 1
        position = self.P.select(1, number + 1, emit) + offset
        emit(details.NodeLocated(number, offset, position, bool(self.E.bits[position])))
        if not self.E.bits[position]:
            return None
        rank = self.E.rank(1, position, emit)
        phrase = self.sorted_number[rank - 1]
        emit(details.Renumbered(phrase, rank))
        emit(steps.SlotMapped(number, offset, position, rank, phrase))
        return phrase, stop

    def spell(self, phrase: int, emit: Hook) -> Text:
        rank = self.sorted_number.index(phrase) + 1
        emit(details.Renumbered(phrase, rank))
        position = self.E.select(1, rank, emit)
        number = self.P.rank(1, position, emit) - 1
        offset = position - self.P.select(1, number + 1, emit)
        emit(steps.SlotMapped(number, offset, position, rank, phrase))
        return self._climb((number, offset), self.paths[number].letters[offset][:0], emit)

    def _climb(self, place: tuple[int, int] | None, empty: Text, emit: Hook) -> Text:
        """Spell a node: its path down to it, and before that each parent path down to where its child hangs."""
        text = empty
        while place is not None:
            number, offset = place
            text = empty.join(filter(None, self.paths[number].letters[: offset + 1])) + text
            emit(details.PathRead(number, offset, text))
            place = self.paths[number].parent
        return text
