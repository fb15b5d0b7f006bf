"""The first idea of section 3.1 (figure 1): end markers, predecessor links and the array A.

It answers access. Its lookup is here to show why the paper moves on: it misses strings that are members.
"""

from lzdict.reference import steps
from lzdict.reference.parsing import lz78_phrase
from lzdict.reference.steps import Hook, Text, ignore
from lzdict.reference.trie import ROOT, Trie, letters


def end_marker(index: int) -> str:
    """Return the letter that ends word ``index``. Being longer than one character, it equals no real letter."""
    return f"#{index}"


class FirstIdea:
    """A word's ID is its index. Each phrase is a node of its own, so one link per node is enough."""

    def __init__(self, words: list[Text], emit: Hook = ignore) -> None:
        self.words = words
        self.trie = Trie()
        self.predecessor: dict[int, int] = {}
        self.A: list[int] = []
        for index, word in enumerate(words):
            self._insert(index, [*letters(word), end_marker(index)], emit)

    def _insert(self, index: int, word: list[Text], emit: Hook) -> None:
        emit(steps.WordStarted(index))
        position, previous = 0, ROOT
        while position < len(word):
            position, node = lz78_phrase(self.trie, index, word, position, emit)
            if previous != ROOT:
                self.predecessor[node] = previous
                emit(steps.Linked(node, previous))
            previous = node
        self.A.append(previous)
        emit(steps.EndStored(index, previous))

    def parse(self, index: int) -> list[int]:
        """Return the nodes of a word's phrases, by following the links back from ``A[index]``."""
        nodes = [self.A[index]]
        while nodes[-1] in self.predecessor:
            nodes.append(self.predecessor[nodes[-1]])
        return nodes[::-1]

    def access(self, index: int, emit: Hook = ignore) -> Text:
        """Recover a word from right to left."""
        found: list[Text] = []
        for node in reversed(self.parse(index)):
            emit(steps.NodeSpelled(node))
            found = self.trie.spell(node) + found
        word = self.words[index][:0].join(found[:-1])
        emit(steps.Answered(index, word))
        return word

    def lookup(self, s: Text, emit: Hook = ignore) -> int:
        """Match greedily, which finds a member only if the first pass happened to cut it in the same places."""
        word, start, cut = letters(s), 0, []
        while start < len(word) and word[start] in self.trie.children[ROOT]:
            for position, node in self.trie.walk(word, start):
                emit(steps.LetterRead(position, node))
            emit(steps.WalkStopped(start, position + 1, node))
            start = position + 1
            cut.append(node)
        matches = (index for index in range(len(self.A)) if self._unmarked_parse(index) == cut)
        found = next(matches, -1) if start == len(word) else -1
        emit(steps.Answered(found, s))
        return found

    def _unmarked_parse(self, index: int) -> list[int]:
        *nodes, marker = self.parse(index)
        last = self.trie.parent[marker]
        return nodes if last == ROOT else [*nodes, last]
