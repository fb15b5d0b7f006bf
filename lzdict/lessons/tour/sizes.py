"""The sizes that the tour's map shows, counted in bare bits as on the rivals' page."""

from enum import IntEnum

from lzdict.reference.rivals.base import BYTE, plain_bits, text_bits
from lzdict.scenes.recording import record
from lzdict.scenes.word_set import WordSet

POINTER = 8 * BYTE


class Built(IntEnum):
    """How far the tour has come in building the dictionary."""

    NOTHING = 0
    FIRST_PASS = 1
    PRUNED = 2
    TWO_TRIES = 3
    ARRAYS = 4
    FIRST_DROPPED = 5
    FRONT_CODED = 6


def list_bits(words: WordSet) -> int:
    return plain_bits(words.strings)


def entry_bits(words: WordSet) -> int:
    """Return the bits that it takes to name a phrase."""
    return max(1, (len(record(words).result.phrases) - 1).bit_length())


def part_bits(words: WordSet, built: Built) -> dict[str, int]:
    """Return the bits of each part that exists so far. A node of a trie takes its label and one pointer."""
    result = record(words, "drop-first" if built >= Built.FIRST_DROPPED else "plain").result
    parts = {}
    if built >= Built.FRONT_CODED:
        parts["trie"] = result.bit_costs()["LZ-trie"]
    elif built >= Built.FIRST_PASS:
        kept = list(result.trie.preorder())[1:]
        nodes = kept if built >= Built.PRUNED else range(1, result.counts()["nodes_before"] + 1)
        parts["trie"] = text_bits([result.trie.label[node] for node in nodes]) + POINTER * len(nodes)
    if built >= Built.ARRAYS:
        parts["arrays"] = sum(result.linear.bit_costs().values())
    elif built >= Built.TWO_TRIES:
        parts["parses"] = (entry_bits(words) + POINTER) * (len(result.phrase_trie.trie.parent) - 1)
    return parts


def total_bits(words: WordSet, built: Built) -> int:
    return sum(part_bits(words, built).values())
