"""The two tries of section 3.2 (figure 2), as pointer structures."""

from lzdict.reference import steps
from lzdict.reference.steps import Hook, Parse, Text
from lzdict.reference.trie import ROOT, Trie


class PointerTrie:
    """The pruned LZ-trie, queried as it stands."""

    def __init__(self, trie: Trie, phrase_nodes: list[int]) -> None:
        self.trie = trie
        self.phrase_nodes = phrase_nodes
        self.phrase_at = {node: phrase for phrase, node in enumerate(phrase_nodes)}

    def longest_prefix(self, s: Text, start: int, emit: Hook) -> tuple[int, int] | None:
        """Return the next phrase of ``s[start:]`` and where it stops. A member's walk always stops on a phrase."""
        node, stop = ROOT, start
        while (letter := s[stop : stop + 1]) in self.trie.children[node]:
            node = self.trie.children[node][letter]
            emit(steps.LetterRead(stop, node))
            stop += 1
        return (self.phrase_at[node], stop) if node in self.phrase_at else None

    def spell(self, phrase: int, emit: Hook) -> Text:
        letters = self.trie.spell(self.phrase_nodes[phrase])
        return letters[0][:0].join(letters)


class PhraseTrie:
    """The parses in a trie over phrase numbers. IDs number the nodes where a word ends, in sorted order."""

    def __init__(self, parses: list[Parse], emit: Hook) -> None:
        self.trie = Trie()
        word_at = {self._insert(word, parse, emit): word for word, parse in enumerate(parses)}
        self.end_nodes = [node for node in self.trie.preorder() if node in word_at]
        self.id_at = {node: number for number, node in enumerate(self.end_nodes)}
        for node, number in self.id_at.items():
            emit(steps.IdAssigned(word_at[node], node, number))

    def _insert(self, word: int, parse: Parse, emit: Hook) -> int:
        emit(steps.WordStarted(word))
        node = ROOT
        for position, phrase in enumerate(parse):
            new = phrase not in self.trie.children[node]
            node = self.trie.add(node, phrase) if new else self.trie.children[node][phrase]
            emit(steps.PhraseInserted(word, position, phrase, node, new))
        return node

    def find(self, parse: Parse, emit: Hook) -> int:
        """Return the parse's ID, or -1."""
        node = ROOT
        for phrase in parse:
            if phrase not in self.trie.children[node]:
                return -1
            node = self.trie.children[node][phrase]
            emit(steps.PhraseFollowed(phrase, node))
        return self.id_at.get(node, -1)

    def read(self, number: int, emit: Hook) -> Parse:
        """Return the parse with this ID, by climbing from its node to the root."""
        end = self.end_nodes[number]
        for node in reversed(self.trie.path(end)):
            emit(steps.PhraseFollowed(self.trie.label[node], node))
        return tuple(self.trie.spell(end))
