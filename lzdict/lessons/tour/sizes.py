"""The sizes that the tour's map shows, counted in bare bits as on the rivals' page."""

from enum import IntEnum

from lzdict.reference.rivals.base import BYTE, plain_bits, text_bits
from lzdict.reference.rivals.buckets import FrontCoding
from lzdict.scenes.recording import Variant, record
from lzdict.scenes.word_set import WordSet

POINTER = 8 * BYTE
BUCKETS = Variant(bucket_size=5)
"""With buckets of 4, those of the paper's example would happen to hold one first letter each."""


class Built(IntEnum):
    """How far the tour has come in building the dictionary."""

    ELSEWHERE = -1  # The beat is about other strings, so the map counts nothing.
    NOTHING = 0
    FIRST_PASS = 1
    REPAIRED = 2
    PRUNED = 3
    TWO_TRIES = 4
    ARRAYS = 5
    FIRST_DROPPED = 6
    FRONT_CODED = 7


def list_bits(words: WordSet) -> int:
    return plain_bits(words.strings)


def entry_bits(words: WordSet) -> int:
    """Return the bits that it takes to name a phrase."""
    return max(1, (len(record(words).result.phrases) - 1).bit_length())


def part_bits(words: WordSet, built: Built) -> dict[str, int]:
    """Return the bits of each part that exists so far. A node of a trie takes its label and one pointer."""
    result = record(words, "drop-first" if built >= Built.FIRST_DROPPED else "plain", variant=BUCKETS).result
    parts = {}
    if built >= Built.FRONT_CODED:
        parts["trie"] = result.bit_costs()["LZ-trie"]
    elif built >= Built.FIRST_PASS:
        kept = list(result.trie.preorder())[1:]
        stop = len(result.trie.parent) if built == Built.REPAIRED else result.counts()["nodes_before"] + 1
        nodes = kept if built >= Built.PRUNED else range(1, stop)
        parts["trie"] = text_bits([result.trie.label[node] for node in nodes]) + POINTER * len(nodes)
    if built >= Built.ARRAYS:
        parts["arrays"] = sum(result.linear.bit_costs().values())
    elif built >= Built.TWO_TRIES:
        parts["parses"] = (entry_bits(words) + POINTER) * (len(result.phrase_trie.trie.parent) - 1)
    return parts


def working(words: WordSet, built: Built) -> list[str]:
    """Say how the sizes of the LZ-trie and of the parses come about, once there are both."""
    result = record(words, "drop-first" if built >= Built.FIRST_DROPPED else "plain", variant=BUCKETS).result
    bits, entry, nodes = part_bits(words, built), entry_bits(words), result.counts()["nodes_after"]
    if built >= Built.FRONT_CODED:
        costs = FrontCoding(result.phrases, bucket_size=BUCKETS.bucket_size).bit_costs()
        trie = [
            f"buckets: {costs['letters']:,} for the letters and each phrase's end",
            f"+ {costs['shared lengths']:,} for the numbers + {costs['bucket starts']:,} for the buckets' starts",
        ]
    else:
        trie = [f"LZ-trie: {nodes:,} pointers × {POINTER} + {bits['trie'] - nodes * POINTER:,} for letters"]
    if built < Built.ARRAYS:
        return [*trie, f"phrase trie: {len(result.phrase_trie.trie.parent) - 1:,} nodes × ({POINTER} + {entry})"]
    vectors = f"{len(result.B):,} in B" + (f" + {len(result.C):,} in C" if result.C else "")
    return [*trie, f"arrays: {len(result.S):,} entries × {entry} in S + {vectors}"]


def total_bits(words: WordSet, built: Built) -> int:
    return sum(part_bits(words, built).values())
