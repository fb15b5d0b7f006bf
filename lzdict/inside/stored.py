"""The reference's own lookup and access, on a compiled LZT dictionary of any size.

Each class here is one of the reference's, with views of the buffer in place of the lists that it would build.
"""

from collections.abc import Iterator
from itertools import islice
from typing import Any

from lzdict.inside.buffer import Buffer, Packed, StoredBits
from lzdict.inside.phrases import Phrases
from lzdict.methods.lzt.base import Lzt
from lzdict.reference.dictionary import Queries
from lzdict.reference.front_coding import FrontCodedPhrases
from lzdict.reference.linear import LinearTrie, ParseClass
from lzdict.reference.steps import Hook

_TWO_BYTES, _NINE_BYTES = 0x80, 0xFF


class Entries:
    """The front-coded phrases as (letters shared, the rest). A slice lies within one bucket, and is read lazily."""

    def __init__(self, buffer: Buffer, at: int) -> None:
        self._buffer = buffer
        self._count, shift, buckets, _, _, keys, offsets, data = buffer.fields(at, 8)
        self.bucket_size = 1 << shift
        self.regions = {"search keys": at + keys, "bucket offsets": at + offsets, "buckets": at + data}
        self._offsets = Packed(buffer, at + offsets, buckets)

    def __len__(self) -> int:
        return self._count

    def __getitem__(self, index: int | slice) -> Any:
        if isinstance(index, int):
            return next(self[index : index + 1])
        bucket, skipped = divmod(index.start, self.bucket_size)
        return islice(self._bucket(bucket), skipped, skipped + min(index.stop, self._count) - index.start)

    def _bucket(self, bucket: int) -> Iterator[tuple[int, bytes]]:
        at, length = self.regions["buckets"] + self._offsets.values(bucket, bucket + 1)[0], 0
        while True:
            dropped, added, at = self._header(at)
            yield length - dropped, self._buffer.read(at, added)
            at, length = at + added, length - dropped + added

    def _header(self, at: int) -> tuple[int, int, int]:
        number = self._buffer.number
        first = number(at, 1)
        if first < _TWO_BYTES:
            return first >> 4, first & 15, at + 1
        if first < _NINE_BYTES:
            return first - _TWO_BYTES, number(at + 1, 1), at + 2
        return number(at + 1, 4), number(at + 5, 4), at + 9


class StoredBuckets(FrontCodedPhrases):
    """The LZ-trie of lzt-fc."""

    entries: Any

    def __init__(self, buffer: Buffer, at: int) -> None:
        self.entries = Entries(buffer, at)
        self.bucket_size = self.entries.bucket_size


class CompiledWalk:
    """The LZ-trie of lzt-pd. Its labels are compressed, unlike the reference's, so compiled code walks it unseen."""

    def __init__(self, phrases: Phrases) -> None:
        self._phrases = phrases

    def longest_prefix(self, s: bytes, start: int, emit: Hook) -> tuple[int, int] | None:
        found = self._phrases.longest_prefix(s[start:])
        return found and (found[0], start + found[1])

    def spell(self, phrase: int, emit: Hook) -> bytes:
        return self._phrases[phrase]


class Joined:
    """The classes' arrays as the one S of the reference. A slice lies within one class."""

    def __init__(self) -> None:
        self.parts: list[Packed] = []

    def __len__(self) -> int:
        return sum(part.count for part in self.parts)

    def __getitem__(self, index: slice) -> list[int]:
        start, stop = index.start, index.stop
        for part in self.parts:
            if stop <= part.count:
                break
            start, stop = start - part.count, stop - part.count
        return part.values(start, stop)


class StoredRows(LinearTrie):
    """The phrase trie of either form."""

    S: Any

    def __init__(self, dictionary: Lzt, buffer: Buffer | None = None) -> None:
        buffer, at = buffer or Buffer(dictionary.raw), dictionary.tries.phrase_trie - dictionary.raw.root
        has_empty, _, class_count = buffer.fields(at, 3)
        self.layout, self.by_length, self.has_empty = str(dictionary.layout), class_count > 1, bool(has_empty)
        self.S, self.classes = Joined(), []
        self.regions: list[tuple[str, int]] = []
        self.bits_per_phrase: list[tuple[int, int]] = []
        """For each class, the bits of S, B and C that a string's first phrase takes, and each later one."""
        for child in buffer.fields(at, 3 + class_count)[3:]:
            self._open_class(buffer, at + child)

    def _open_class(self, buffer: Buffer, at: int) -> None:
        first_id, count, length, dropped, s, b, c = buffer.fields(at, 7)
        B = StoredBits("B", buffer, at + b) if b else None
        C = StoredBits(f"C{length or ''}", buffer, at + c) if c else None
        self.classes.append(ParseClass(length or None, first_id, count, len(self.S), B, C))
        self.S.parts.append(Packed(buffer, at + s, (count * length if B is None else len(B)) - count * dropped))
        width, marked = self.S.parts[-1].width, int(B is not None)
        self.bits_per_phrase.append((max((1 if dropped else width) + marked, 1), width + marked))
        self.regions += [("S", at + s), *((bits.name, bits.at) for bits in (B, C) if bits is not None)]


class StoredDictionary(Queries):
    """Queries take and return bytes, and leave what they read in ``buffer.reads``. Use one for each query."""

    def __init__(self, dictionary: Lzt) -> None:
        self.buffer, lz_trie = Buffer(dictionary.raw), dictionary.tries.lz_trie - dictionary.raw.root
        self.buckets = StoredBuckets(self.buffer, lz_trie) if dictionary.method == "lzt-fc" else None
        self.rows = StoredRows(dictionary, self.buffer)
        lz_regions = self.buckets.entries.regions if self.buckets else {"paths": lz_trie}
        self.regions = [*lz_regions.items(), *self.rows.regions]
        """Each part's name and where it starts, in the buffer's order."""
        super().__init__(self.buckets or CompiledWalk(Phrases(dictionary)), self.rows, len(dictionary), b"")
