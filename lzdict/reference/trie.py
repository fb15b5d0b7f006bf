"""A pointer trie, used for the LZ-trie (over letters) and for the phrase trie (over phrase numbers)."""

from collections.abc import Iterator
from typing import Any

from lzdict.reference.steps import Text

ROOT = 0


def letters(word: Text) -> list[Text]:
    """Split a word into letters of its own type."""
    return [word[i : i + 1] for i in range(len(word))]


def compare(a: Any, b: Any) -> int:
    """Return -1, 0 or 1 as ``a`` is smaller than, equal to or larger than ``b``."""
    return int(a > b) - int(a < b)


def common_prefix(a: Text, b: Text) -> int:
    """Return the length of the longest common prefix."""
    return next((i for i, (x, y) in enumerate(zip(a, b, strict=False)) if x != y), min(len(a), len(b)))


class Trie:
    """Nodes are numbered as they are added, so a parent's number is below its children's.

    A removed node keeps its number, its parent and its label; it is only no longer reachable.
    """

    def __init__(self) -> None:
        self.parent: list[int] = [ROOT]
        self.label: list[Any] = [None]
        self.children: list[dict[Any, int]] = [{}]

    def add(self, parent: int, label: Any) -> int:
        node = len(self.parent)
        self.parent.append(parent)
        self.label.append(label)
        self.children.append({})
        self.children[parent][label] = node
        return node

    def remove(self, node: int) -> None:
        del self.children[self.parent[node]][self.label[node]]

    def path(self, node: int) -> list[int]:
        """Return the nodes from below the root down to ``node``."""
        nodes = []
        while node != ROOT:
            nodes.append(node)
            node = self.parent[node]
        return nodes[::-1]

    def spell(self, node: int) -> list[Any]:
        """Return the labels from the root down to ``node``."""
        return [self.label[step] for step in self.path(node)]

    def walk(self, labels: list[Any], start: int = 0) -> Iterator[tuple[int, int]]:
        """Follow ``labels[start:]`` from the root while there are edges, yielding each position and its node."""
        node = ROOT
        for position in range(start, len(labels)):
            if labels[position] not in self.children[node]:
                return
            node = self.children[node][labels[position]]
            yield position, node

    def preorder(self) -> Iterator[int]:
        """Yield the reachable nodes, the root first, in the sorted order of what they spell."""
        stack = [ROOT]
        while stack:
            node = stack.pop()
            yield node
            stack.extend(child for _, child in sorted(self.children[node].items(), reverse=True))
