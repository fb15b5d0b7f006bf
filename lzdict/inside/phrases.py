"""The phrases and parses of a compiled LZT dictionary, of either form, read one at a time or all at once.

Both forms number the phrases in a preorder of the LZ-trie, so those below a node are one range.
"""

from collections.abc import Iterator

import numpy as np

from lzdict.core.dictionary import Dictionary
from lzdict.core.raw import PAD
from lzdict.inside.kernels import phrase_kernels, write_row, write_rows
from lzdict.methods.lzt.base import Lzt
from lzdict.succinct.memory import Array, address, new_bytes


class Phrases:
    """``phrases[number]`` is a phrase's bytes."""

    def __init__(self, dictionary: Lzt) -> None:
        self.tries, self._raw = dictionary.tries, dictionary.raw
        self._stats = self._raw.description["stats"]
        self._kernels = phrase_kernels(self.tries.form, type(dictionary).__module__)

    def __len__(self) -> int:
        return int(self._stats["phrases_after"])

    def __getitem__(self, number: int) -> bytes:
        workspace, checked = self._raw.workspace, range(len(self))[number]
        return workspace.written(self._kernels.write(self.tries.lz_trie, checked, workspace.out, workspace.scratch))

    def starting_with(self, prefix: bytes) -> range:
        """Return the numbers of the phrases at or below a node of the LZ-trie."""
        if not prefix:
            return range(len(self))
        shared, following = self.tries.parse_prefix(prefix)
        return range(0) if len(shared) else following

    def number_of(self, phrase: bytes) -> int | None:
        below = self.starting_with(phrase)
        return below[0] if below and self[below[0]] == phrase else None

    def longest_prefix(self, text: bytes) -> tuple[int, int] | None:
        """Return the number and the length of the phrase where the greedy walk stops, if it stops on one."""
        if not len(self):
            return None
        padded = np.frombuffer(bytearray(text + PAD), np.uint8)
        number, length = self._kernels.longest(self.tries.lz_trie, address(padded), len(text))
        return (number, length) if number >= 0 else None

    def parse(self, string_id: int, most: int) -> tuple[list[int], int]:
        """Return the numbers of a string's first ``most`` phrases, and how many it has."""
        parse = np.zeros(most + 1, np.int64)
        size = write_row(self.tries.phrase_trie, range(self._raw.count)[string_id], most, address(parse))
        return parse[: min(size, most)].tolist(), size

    def first_phrases(self, string_id: int, letters: int) -> Iterator[tuple[int, bytes]]:
        """Yield the number and the text of each phrase that starts within a string's first ``letters``."""
        for number in self.parse(string_id, letters)[0]:
            phrase = self[number]
            yield number, phrase
            if (letters := letters - len(phrase)) <= 0:
                return

    def all_parses(self) -> tuple[Array, Array]:
        """Return ``numbers`` and ``offsets``: ID i has the parse ``numbers[offsets[i]:offsets[i + 1]]``."""
        numbers, offsets = np.zeros(self._stats["parsing_after"] + 1, np.int64), np.zeros(self._raw.count + 1, np.int64)
        write_rows(self.tries.phrase_trie, address(numbers), offsets)
        return numbers[:-1].astype(np.int32), offsets

    def all_lengths(self) -> tuple[Array, Array]:
        """Return each phrase's length, and the number of nodes that it adds to the trie of those before it."""
        lengths, added = np.zeros((2, len(self)), np.int32)
        workspace, other = self._raw.workspace, new_bytes(self._raw.out_bytes)
        self._kernels.measure(self.tries.lz_trie, lengths, added, workspace.out, address(other), workspace.scratch)
        return lengths, added


def phrases_of(dictionary: Dictionary, s: str | bytes) -> list[bytes] | None:
    """Return the phrases of a member, or None for a string that is absent or a method without phrases."""
    string_id = dictionary.lookup(s)
    if not isinstance(dictionary, Lzt) or string_id < 0:
        return None
    return [phrase for _, phrase in Phrases(dictionary).first_phrases(string_id, dictionary.raw.longest)]


def highest(scores: Array, count: int) -> Array:
    """Return the indexes of the highest scores; of equals, the first."""
    return np.argsort(-scores, kind="stable")[:count]


def notable_phrases(dictionary: Dictionary, top: int = 20) -> dict[str, list[tuple[bytes, int]]]:
    """Return the most used and the longest phrases, each with its number of uses. This reads the whole dictionary."""
    if not isinstance(dictionary, Lzt):
        return {"most_used": [], "longest": []}
    phrases = Phrases(dictionary)
    uses = np.bincount(phrases.all_parses()[0], minlength=len(phrases))
    scores = {"most_used": uses, "longest": phrases.all_lengths()[0]}
    return {name: [(phrases[n], int(uses[n])) for n in highest(score, top).tolist()] for name, score in scores.items()}
