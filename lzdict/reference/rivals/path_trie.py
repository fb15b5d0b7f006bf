"""Grossi and Ottaviano's centroid path-decomposed trie (the paper's PDT), without the compression of its labels.

The empty letter ends each string, so each string has a leaf, and each leaf ends one path. An ID is that path's number.
A path that is left holds at least as many leaves as the one that is entered, so a lookup changes path at most
log2(strings) times.
"""

from lzdict.reference.path_decomposition import Path, PathDecomposedPhrases
from lzdict.reference.rivals.base import BYTE, Rival, text_bits, width
from lzdict.reference.rivals.steps import EdgeTaken
from lzdict.reference.steps import Hook, Text
from lzdict.reference.trie import ROOT, Trie, letters

PARENTHESES_PER_PATH = 2


class PathTrie(Rival, PathDecomposedPhrases):
    """It is cut as the LZ-trie is, but needs none of the bit vectors that number inner nodes."""

    def _build(self, emit: Hook) -> None:
        self.trie = Trie()
        for word in self.words:
            node = ROOT
            for letter in [*letters(word), self.empty]:
                node = self.trie.children[node].get(letter) or self.trie.add(node, letter)
        self.paths = []
        if self.words:
            self._decompose(self.trie, emit)

    def _find(self, s: Text, emit: Hook) -> int:
        if not self.paths:
            return -1
        path, offset = 0, 0
        for letter in [*letters(s), self.empty]:
            child = self._child(path, offset, letter)
            if child is None:
                return -1
            path, offset = child
            emit(EdgeTaken(path, self.paths[path].nodes[offset], branched=offset == 0))
        return path

    def _spell(self, i: int, emit: Hook) -> Text:
        return self._climb((i, len(self.paths[i].nodes) - 1), self.empty, emit)

    def bit_costs(self) -> dict[str, int]:
        return path_bit_costs(self.paths)


def path_bit_costs(paths: list[Path]) -> dict[str, int]:
    """A label is a path's letters, with a one-byte marker wherever other paths branch off."""
    markers = sum(len({offset for offset, _ in path.branches}) for path in paths)
    labels = text_bits(letter for path in paths for letter in path.letters[1:]) + BYTE * markers
    return {
        "labels": labels,
        "branching letters": sum(text_bits([letter]) or BYTE for path in paths for _, letter in path.branches),
        "label starts": width(labels // BYTE) * len(paths),
        "tree shape": PARENTHESES_PER_PATH * len(paths),
    }
