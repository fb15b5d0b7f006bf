"""The LZ-trie stored as its sorted phrases, front coded in buckets (section 4.1)."""

from collections.abc import Iterator

from lzdict.reference import details, steps
from lzdict.reference.steps import Hook, Text
from lzdict.reference.trie import common_prefix, compare

BUCKET_SIZE = 4


class FrontCodedPhrases:
    """Entry i is (letters shared with phrase i - 1, the rest). The head of a bucket shares nothing."""

    def __init__(self, phrases: list[Text], bucket_size: int, emit: Hook) -> None:
        self.bucket_size = bucket_size
        self.entries: list[tuple[int, Text]] = []
        for number, phrase in enumerate(phrases):
            shared = common_prefix(phrases[number - 1], phrase) if number % bucket_size else 0
            self.entries.append((shared, phrase[shared:]))
            emit(steps.PhraseCoded(number, shared, phrase[shared:]))

    def _decode(self, head: int) -> Iterator[tuple[int, Text]]:
        """Yield the number and the text of each phrase in the bucket of ``head``."""
        text = self.entries[head][1]
        for number, (shared, rest) in enumerate(self.entries[head : head + self.bucket_size], head):
            text = text[:shared] + rest
            yield number, text

    def _search(self, key: Text, emit: Hook) -> list[tuple[int, Text]]:
        """Return the phrases of one bucket up to the last one that is at most ``key``; none if all are larger."""
        heads = range(0, len(self.entries), self.bucket_size)
        low, high = 0, len(heads)
        while low < high:
            middle = (low + high) // 2
            order = compare(key, self.entries[heads[middle]][1])
            emit(steps.HeadCompared(key, heads[middle], order))
            low, high = (low, middle) if order < 0 else (middle + 1, high)
        seen = []
        for number, text in self._decode(heads[low - 1]) if low else ():
            emit(steps.EntryScanned(key, number, compare(key, text)))
            if text <= key:
                seen.append((number, text))
            if text >= key:
                break
        return seen

    def longest_prefix(self, s: Text, start: int, emit: Hook) -> tuple[int, int] | None:
        """Return the next phrase of ``s[start:]`` and where it stops, in at most two searches.

        A member's next phrase is exactly what it shares with its predecessor among the phrases.
        """
        key = s[start:]
        seen = self._search(key, emit)
        if not seen:
            return None
        number, predecessor = seen[-1]
        prefix = key[: common_prefix(key, predecessor)]
        if not prefix:
            return None
        if prefix == predecessor:
            return number, start + len(prefix)
        emit(steps.KeyShortened(prefix, number))
        found = self._search_again(prefix, seen, emit)
        return None if found is None else (found, start + len(prefix))

    def _search_again(self, key: Text, seen: list[tuple[int, Text]], emit: Hook) -> int | None:
        """Return the phrase that equals the shortened ``key``. Unless it precedes their head, it is among ``seen``."""
        head, text = seen[0]
        emit(details.HeadRecalled(key, head, compare(key, text)))
        if key < text:
            return next((number for number, text in self._search(key, emit) if text == key), None)
        for number, text in seen:
            emit(details.EntryRecalled(key, number, compare(key, text)))
            if text >= key:
                break
        return number if text == key else None

    def spell(self, phrase: int, emit: Hook) -> Text:
        """Decode the phrase's bucket from its head."""
        for number, text in self._decode(phrase - phrase % self.bucket_size):
            emit(details.EntryDecoded(number, text))
            if number == phrase:
                break
        return text
