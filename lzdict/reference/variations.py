"""Not from the paper: other first passes, and the removal of rare phrases.

A lookup only needs members and queries to be cut by the same greedy walk in the same trie. So the reparse may start
from any trie, as long as every letter is under its root.
"""

from collections import Counter

from lzdict._settings import limits_up_to
from lzdict.reference import steps
from lzdict.reference.parsing import greedy_phrase, longest_match, parse_all
from lzdict.reference.steps import Hook, Text
from lzdict.reference.trie import ROOT, Trie, letters


def double_phrase(trie: Trie, index: int, word: list[Text], start: int, emit: Hook) -> tuple[int, int]:
    """Cut two longest matches, joined. Where nothing matches, the second is the next letter, as in LZ78."""
    middle, node = longest_match(trie, index, word, start, emit)
    if middle == len(word):
        emit(steps.PhraseReused(index, start, middle, node))
        return middle, node
    stop = max(longest_match(trie, index, word, middle, emit)[0], middle + 1)
    for letter in word[middle:stop]:
        node = trie.add(node, letter)
    emit(steps.PhraseAdded(index, start, stop, node))
    return stop, node


def add_given(trie: Trie, phrases: list[Text], emit: Hook) -> None:
    """Put the user's own phrases in the trie. That makes all their beginnings known too."""
    for phrase in phrases:
        node = ROOT
        for letter in letters(phrase):
            node = trie.children[node].get(letter) or trie.add(node, letter)
        emit(steps.PhraseGiven(phrase, node))


def count_uses(trie: Trie, parses: list[list[int]]) -> Counter[int]:
    """Return for each node how many phrases of the parses end at it or below it."""
    return Counter(passed for parse in parses for node in parse for passed in trie.path(node))


def removable(trie: Trie) -> list[int]:
    """Return all nodes but the root and the single letters, leaves first."""
    return [node for node in reversed(list(trie.preorder())) if trie.parent[node] != ROOT]


def remove_rare(trie: Trie, words: list[Text], parses: list[list[int]], min_uses: int, emit: Hook) -> list[list[int]]:
    """Remove the nodes with too few uses and reparse, in rounds with a rising limit. Return the last parses."""
    for limit in limits_up_to(min_uses):
        if not removable(trie):
            break
        emit(steps.RoundStarted(limit))
        uses = count_uses(trie, parses)
        for node in list(trie.preorder())[1:]:
            emit(steps.UsesCounted(node, uses[node]))
        rare = [node for node in removable(trie) if uses[node] < limit]
        for node in rare:
            trie.remove(node)
            emit(steps.NodeRemoved(node, uses[node]))
        if rare:
            parses = parse_all(trie, words, emit, greedy_phrase)
    return parses
