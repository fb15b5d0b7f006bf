"""The four linearizations of the phrase trie (section 4.2, figure 3).

All four write sorted classes of parses, one after the other, into S:

| layout     | classes                               | a string's start                | first phrases           |
| plain      | one                                   | select on B                     | in S                    |
| by-length  | 1 to 5 phrases, then all longer ones  | arithmetic from L; B for longer | in S                    |
| drop-first | one                                   | select on B, minus its index    | in C                    |
| combined   | as by-length                          | as by-length                    | in C1 to C5; longer in S |

An ID is a string's position in that order. The empty string has no phrases: it is one flag, and takes ID 0.
"""

from collections import Counter
from dataclasses import dataclass

from lzdict.reference import details, steps
from lzdict.reference.bits import BitVector
from lzdict.reference.steps import Hook, Parse
from lzdict.reference.trie import compare

LAYOUTS = ("plain", "by-length", "drop-first", "combined")
MAX_CLASS_LENGTH = 5


@dataclass(frozen=True)
class ParseClass:
    """A sorted run of ``count`` parses in S. They all have ``length`` phrases, or else B marks their starts."""

    length: int | None
    first_id: int
    count: int
    start: int
    B: BitVector | None
    C: BitVector | None


class LinearTrie:
    def __init__(self, parses: list[Parse], phrase_count: int, layout: str, emit: Hook) -> None:
        self.layout = layout
        self.phrase_count = phrase_count
        self.by_length = layout in ("by-length", "combined")
        self.has_empty = () in parses
        self.S: list[int] = []
        self.classes: list[ParseClass] = []
        lengths = [*range(1, MAX_CLASS_LENGTH + 1), None] if self.by_length else [None]
        ordered = sorted(filter(None, parses))
        for index, length in enumerate(lengths):
            self._write_class(length, [parse for parse in ordered if self._class_of(parse) == index], emit)

    @property
    def L(self) -> list[int]:
        """Where each length class begins in S; empty for the layouts that have one class."""
        return [group.start for group in self.classes] if self.by_length else []

    @property
    def vectors(self) -> dict[str, BitVector]:
        """The bit vectors that hold any bits, by name."""
        return {vector.name: vector for group in self.classes for vector in (group.B, group.C) if vector}

    def bit_costs(self) -> dict[str, int]:
        """Return the bits of each part, without the indexes for rank and select."""
        costs = {"S": len(self.S) * max(1, (self.phrase_count - 1).bit_length())}
        costs["B"] = sum(len(group.B) for group in self.classes if group.B)
        costs["L"] = len(self.L) * len(self.S).bit_length()
        costs["C"] = sum(len(group.C) for group in self.classes if group.C)
        return costs

    def _class_of(self, parse: Parse) -> int:
        return min(len(parse), MAX_CLASS_LENGTH + 1) - 1 if self.by_length else 0

    def _write_class(self, length: int | None, parses: list[Parse], emit: Hook) -> None:
        drops_first = self.layout == "drop-first" or (self.layout == "combined" and length is not None)
        group = ParseClass(
            length,
            first_id=self.has_empty + sum(earlier.count for earlier in self.classes),
            count=len(parses),
            start=len(self.S),
            B=BitVector("B") if length is None else None,
            C=BitVector(f"C{length or ''}") if drops_first and parses else None,
        )
        emit(steps.ClassOpened(len(self.classes), group.start))
        self.classes.append(group)
        for number, parse in enumerate(parses, group.first_id):
            start = len(self.S)
            self.S.extend(parse[1:] if drops_first else parse)
            if group.B is not None:
                group.B.append_unary(len(parse) - 1)
            emit(steps.ParseWritten(number, parse, start, len(self.S)))
        if group.C is not None:
            starting_with = Counter(parse[0] for parse in parses)
            for phrase in range(self.phrase_count):
                emit(steps.CountWritten(group.C.name, len(group.C), phrase, starting_with[phrase]))
                group.C.append_unary(starting_with[phrase])

    def _span(self, group: ParseClass, i: int, emit: Hook) -> tuple[int, int]:
        """Return the range of S that holds string ``i`` of the class."""
        if group.length is not None:
            start, stop = i * group.length, (i + 1) * group.length
        else:
            assert group.B is not None
            start, stop = group.B.select(1, i + 1, emit), group.B.select(1, i + 2, emit)
        if group.C is not None:  # Each string so far is one phrase shorter in S.
            start, stop = start - i, stop - (i + 1)
        start, stop = group.start + start, group.start + stop
        if self.layout != "plain":
            emit(details.SpanComputed(i, start, stop))
        return start, stop

    def _read(self, group: ParseClass, i: int, first: Parse, emit: Hook) -> Parse:
        start, stop = self._span(group, i, emit)
        parse = (*first, *self.S[start:stop])
        emit(steps.ParseRead(group.first_id + i, parse, start, stop))
        return parse

    def _choose(self, index: int, emit: Hook) -> ParseClass:
        if self.by_length:
            emit(steps.ClassChosen(index))
        return self.classes[index]

    def read(self, number: int, emit: Hook) -> Parse:
        """Return the parse with this ID."""
        if self.has_empty and number == 0:
            return ()
        group = self._choose(next(k for k, c in enumerate(self.classes) if number < c.first_id + c.count), emit)
        i = number - group.first_id
        first: Parse = ()
        if group.C is not None:
            first = (group.C.rank(1, group.C.select(0, i + 1, emit), emit) - 1,)
        return self._read(group, i, first, emit)

    def find(self, parse: Parse, emit: Hook) -> int:
        """Return the parse's ID, or -1, by binary search in its class."""
        if not parse:
            return 0 if self.has_empty else -1
        group = self._choose(self._class_of(parse), emit)
        low, high = 0, group.count
        first: Parse = ()
        if group.C is not None:  # The 0s before a phrase's 1 are the strings with a smaller first phrase.
            first, phrase = parse[:1], parse[0]
            low = group.C.select(1, phrase + 1, emit) - phrase
            high = group.C.select(1, phrase + 2, emit) - (phrase + 1)
        base = group.first_id
        emit(steps.RangeChosen(base + low, base + high))
        while low < high:
            middle = (low + high - 1) // 2
            order = compare(parse, self._read(group, middle, first, emit))
            low, high = {-1: (low, middle), 0: (middle, middle + 1), 1: (middle + 1, high)}[order]
            emit(steps.ParseCompared(base + middle, order, base + low, base + high))
            if order == 0:
                return base + middle
        return -1
