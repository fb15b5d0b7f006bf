"""Front coding, plain and with Hu-Tucker codes (the paper's FC and HTFC). An ID is the string's sorted rank."""

from abc import abstractmethod
from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator

from bitarray import bitarray
from bitarray.util import ba2int, int2ba

from lzdict.reference.front_coding import FrontCodedPhrases
from lzdict.reference.rivals.base import BYTE, Rival, text_bits, width
from lzdict.reference.rivals.codes import hu_tucker
from lzdict.reference.rivals.steps import BucketOpened, StringDecoded, StringEncoded, SymbolDecoded
from lzdict.reference.steps import EntryScanned, HeadCompared, Hook, Text, ignore
from lzdict.reference.trie import compare, letters


class Bucketed(Rival):
    """Sorted strings in buckets that can only be read from their first string, the head."""

    @property
    def heads(self) -> range:
        return range(0, len(self), self.bucket_size)

    @abstractmethod
    def _bucket(self, head: int, emit: Hook = ignore) -> Iterator[Text]:
        """Decode the strings of a bucket, one by one."""

    def _compare_head(self, s: Text, head: int) -> int:
        return compare(s, next(self._bucket(head)))

    def _find(self, s: Text, emit: Hook) -> int:
        """Search the heads for the last one that is at most ``s``, then scan its bucket."""

        def is_too_large(head: int) -> bool:
            order = self._compare_head(s, head)
            emit(HeadCompared(s, head, order))
            return order < 0

        bucket = bisect_left(self.heads, True, key=is_too_large) - 1
        if bucket < 0:
            return -1
        for i, string in enumerate(self._bucket(self.heads[bucket]), self.heads[bucket]):
            emit(EntryScanned(s, i, compare(s, string)))
            if string >= s:
                return i if string == s else -1
        return -1

    def _spell(self, i: int, emit: Hook) -> Text:
        head = i - i % self.bucket_size
        emit(BucketOpened(i, head))
        for number, string in zip(range(head, i + 1), self._bucket(head, emit), strict=False):
            emit(StringDecoded(number, string))
        return string


class FrontCoding(Bucketed):
    """Each string is (letters shared with the one before, the rest). A head shares nothing."""

    def _build(self, emit: Hook) -> None:
        self.entries = FrontCodedPhrases(self.words, self.bucket_size, emit).entries
        self._shared_bits = width(max((shared for shared, _ in self.entries), default=0))

    def _bucket(self, head: int, emit: Hook = ignore) -> Iterator[Text]:
        string = self.empty
        for shared, rest in self.entries[head : head + self.bucket_size]:
            string = string[:shared] + rest
            yield string

    def _letter_bits(self) -> int:
        return text_bits(rest for _, rest in self.entries) + BYTE * len(self)

    def bit_costs(self) -> dict[str, int]:
        costs = {"letters": self._letter_bits(), "shared lengths": self._shared_bits * (len(self) - len(self.heads))}
        return costs | {"bucket starts": width(sum(costs.values())) * len(self.heads)}


class HuTuckerFrontCoding(FrontCoding):
    """The rests are written in a code that keeps the letters' order, so heads are compared without decoding them.

    The empty letter ends a string. It sorts before all others, as a string does before its extensions.
    """

    def _build(self, emit: Hook) -> None:
        super()._build(emit)
        self.code = hu_tucker(Counter(letter for _, rest in self.entries for letter in self._ended(rest)), emit)
        self.bits = bitarray()
        self.starts: dict[int, int] = {}
        for i, (shared, rest) in enumerate(self.entries):
            if i in self.heads:
                self.starts[i] = len(self.bits)
            else:
                self.bits += int2ba(shared, self._shared_bits)
            codes = tuple(self.code.words[letter] for letter in self._ended(rest))
            self.bits.extend("".join(codes))
            emit(StringEncoded(i, codes))

    def _ended(self, text: Text) -> list[Text]:
        return [*letters(text), self.empty]

    def _bucket(self, head: int, emit: Hook = ignore) -> Iterator[Text]:
        position, string = self.starts[head], self.empty
        for i in range(head, min(head + self.bucket_size, len(self))):
            if i != head:
                string = string[: ba2int(self.bits[position : position + self._shared_bits])]
                position += self._shared_bits
            letter = None
            while letter != self.empty:
                letter, position = self.code.read(self.bits, position)
                emit(SymbolDecoded(i, letter, self.code.words[letter]))
                string += letter
            yield string

    def _find(self, s: Text, emit: Hook) -> int:
        return super()._find(s, emit) if all(letter in self.code.words for letter in letters(s)) else -1

    def _compare_head(self, s: Text, head: int) -> int:
        key = bitarray("".join(self.code.words[letter] for letter in self._ended(s)))
        return compare(key, self.bits[self.starts[head] : self.starts[head] + len(key)])

    def _letter_bits(self) -> int:
        return len(self.bits) - self._shared_bits * (len(self) - len(self.heads))

    def bit_costs(self) -> dict[str, int]:
        table = text_bits(self.code.words) + self.code.length_bits * len(self.code.words)
        return super().bit_costs() | {"code table": table}
