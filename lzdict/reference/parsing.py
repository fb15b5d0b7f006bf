"""From words to phrases: the LZ78 pass (section 2.1), and the repair, reparse and pruning (section 3.2).

A parse is here the list of its phrases' nodes in the LZ-trie.
"""

from collections.abc import Callable

from lzdict.reference import steps
from lzdict.reference.steps import Hook, Text
from lzdict.reference.trie import ROOT, Trie, letters

Cutter = Callable[[Trie, int, list[Text], int, Hook], tuple[int, int]]
"""Cuts one phrase from ``word[start:]``, and returns where it stops and its node."""


def longest_match(trie: Trie, index: int, word: list[Text], start: int, emit: Hook) -> tuple[int, int]:
    """Walk down from the root as far as ``word[start:]`` leads; return where the match stops, and its node."""
    stop, node = start, ROOT
    for position, node in trie.walk(word, start):
        emit(steps.EdgeFollowed(index, position, node))
        stop = position + 1
    return stop, node


def lz78_phrase(trie: Trie, index: int, word: list[Text], start: int, emit: Hook) -> tuple[int, int]:
    """Cut the longest known phrase plus one letter. A word that ends on a known phrase adds no node."""
    stop, node = longest_match(trie, index, word, start, emit)
    if stop == len(word):
        emit(steps.PhraseReused(index, start, stop, node))
        return stop, node
    leaf = trie.add(node, word[stop])
    emit(steps.PhraseAdded(index, start, stop + 1, leaf))
    return stop + 1, leaf


def greedy_phrase(trie: Trie, index: int, word: list[Text], start: int, emit: Hook) -> tuple[int, int]:
    """Cut the longest known phrase. After the repair it has at least one letter."""
    stop, node = longest_match(trie, index, word, start, emit)
    emit(steps.PhraseReused(index, start, stop, node))
    return stop, node


def parse_all(trie: Trie, words: list[Text], emit: Hook, next_phrase: Cutter) -> list[list[int]]:
    """Parse each word, one phrase after the other. No phrase crosses a word's end."""
    parses = []
    for index, word in enumerate(map(letters, words)):
        emit(steps.WordStarted(index))
        position, parse = 0, []
        while position < len(word):
            position, node = next_phrase(trie, index, word, position, emit)
            parse.append(node)
        parses.append(parse)
    return parses


def repair(trie: Trie, words: list[Text], emit: Hook) -> None:
    """Put every letter of the words under the root, so that a greedy parse never gets stuck."""
    for letter in sorted({letter for word in words for letter in letters(word)}):
        if letter not in trie.children[ROOT]:
            emit(steps.LetterAdded(letter, trie.add(ROOT, letter)))


def prune(trie: Trie, used: set[int], emit: Hook) -> None:
    """Remove, leaves first, each node that is no used phrase and leads to none."""
    for node in reversed(list(trie.preorder())):
        if node != ROOT and node not in used and not trie.children[node]:
            trie.remove(node)
            emit(steps.NodePruned(node))


def name_phrases(trie: Trie, used: set[int], emit: Hook) -> list[int]:
    """Return the used nodes in sorted order; their indexes are the phrase alphabet."""
    nodes = [node for node in trie.preorder() if node in used]
    for phrase, node in enumerate(nodes):
        emit(steps.PhraseNamed(phrase, node, starred=bool(trie.children[node])))
    return nodes
