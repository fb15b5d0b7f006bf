"""Naming the bytes of a .lzd file: blocks, arrays, and the succinct structures that several parts are made of.

It reads bytes alone, as docs/format.md specifies them, and needs no compiler. It is meant for small files.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, Literal

WORD = 8
WORD_BITS = 64
BLOCK_BITS = 512
CHILD = "→ "
"""Starts the name of a field that holds the distance to a child."""


@dataclass(frozen=True)
class Held:
    """A value in the file's bits from ``start`` to ``stop``, and the phrase and the string that it belongs to."""

    kind: Literal["bit", "number", "phrase"]
    start: int
    stop: int
    value: int
    phrase: int | None = None
    string: int | None = None


@dataclass(frozen=True)
class Field:
    """The bytes from ``start`` to ``stop``. ``value`` is fit to show, and ``meaning`` follows a colon."""

    part: str
    name: str
    start: int
    stop: int
    value: str
    meaning: str
    holds: tuple[Held, ...] = ()


Owner = Callable[[int], Mapping[str, Any]]
"""Given a value's index in its array, returns the fields of ``Held`` that say whose it is."""


def _nobody(index: int) -> Mapping[str, int]:
    return {}


class FieldReader:
    """Each method that takes a ``part`` reads something at a byte offset, notes its fields, and returns its content."""

    def __init__(self, data: bytes) -> None:
        self.data = data
        self.fields: list[Field] = []

    def note(self, field: Field) -> None:
        if field.stop > field.start:
            self.fields.append(field)

    def peek(self, at: int, size: int = WORD) -> int:
        return int.from_bytes(self.data[at : at + size], "little", signed=size == WORD)

    def number(self, part: str, name: str, at: int, meaning: str, size: int = WORD) -> int:
        self.note(Field(part, name, at, at + size, str(self.peek(at, size)), meaning))
        return self.peek(at, size)

    def block(self, part: str, at: int, meanings: Mapping[str, str]) -> list[int]:
        """Return a block's numbers, and for each child its offset in the file, or 0 if there is none."""
        values = []
        for index, (name, meaning) in enumerate(meanings.items()):
            start = at + WORD * index
            value = self.peek(start)
            if name.startswith(CHILD):
                where = f"{value} bytes from this block's start, at byte {at + value}" if value else "not needed here"
                shown, meaning = f"byte {at + value}" if value else "none", f"{meaning}: {where}"
                self.note(Field(part, name, start, start + WORD, shown, meaning))
                values.append(value and at + value)
            else:
                values.append(self.number(part, name, start, meaning))
        return values

    def numbers(self, part: str, name: str, at: int, count: int, size: int, meaning: str) -> list[int]:
        """Read an array of numbers of ``size`` bytes each."""
        values = [self.peek(at + size * index, size) for index in range(count)]
        self.note(Field(part, name, at, at + size * count, ", ".join(map(str, values)), meaning))
        return values

    def unpack(self, at: int, count: int, width: int) -> list[int]:
        """Return values of ``width`` bits each. The first is in the lowest bits of the first byte."""
        starts = (8 * at + width * index for index in range(count))
        return [self.peek(start // 8, WORD + 1) >> start % 8 & (1 << width) - 1 for start in starts]

    def _words(self, field: Field, held: Sequence[Held]) -> None:
        """Note an array of words one by one, each with the values that begin in it."""
        words: dict[int, list[Held]] = {at: [] for at in range(field.start, field.stop, WORD)}
        for value in held:
            words[value.start // WORD_BITS * WORD].append(value)
        for index, (at, values) in enumerate(words.items()):
            self.note(replace(field, name=f"word {index}", start=at, stop=at + WORD, holds=tuple(values)))

    def packed(self, part: str, at: int, count: int, what: str, owner: Owner | None = None) -> list[int]:
        """Read packed integers. With an ``owner`` they are phrases."""
        width, words = self.block(part, at, {"width": "the bits of one entry", f"{CHILD}words": "the entries"})
        values, held = self.unpack(words, count, width), []
        for index, value in enumerate(values if width else ()):
            entry = Held("number", 8 * words + width * index, 8 * words + width * (index + 1), value)
            held.append(replace(entry, kind="phrase", phrase=value, **owner(index)) if owner else entry)
        stop = words + WORD * -(-count * width // WORD_BITS)
        self._words(Field(part, "", words, stop, "", f"{what}, packed from the lowest bit of the first byte on"), held)
        return values

    def bits_at(self, at: int) -> list[int]:
        """Return the bits of a bit vector, without noting anything."""
        return self.unpack(at + self.peek(at + 2 * WORD), self.peek(at), 1)

    def bit_vector(self, part: str, at: int, what: str, owner: Owner = _nobody) -> list[int]:
        meanings = {
            "length": "the number of bits",
            "sampling": "select keeps the position of one in 2 to this power",
            f"{CHILD}words": "the bits",
            f"{CHILD}counts": "the index for rank",
            f"{CHILD}samples of 1s": "the index for select on 1s",
            f"{CHILD}samples of 0s": "the index for select on 0s",
        }
        length, sampling, words, counts, *samples = self.block(part, at, meanings)
        bits, stop = self.bits_at(at), words + WORD * (length // WORD_BITS + 1)
        held = [replace(Held("bit", 8 * words + i, 8 * words + i + 1, b), **owner(i)) for i, b in enumerate(bits)]
        self._words(Field(part, "", words, stop, "", f"{what}, from the lowest bit of the first byte on"), held)
        meaning = f"the 1s before each block of {BLOCK_BITS} bits, and then all 1s"
        self.numbers(part, "counts", counts, length // BLOCK_BITS + 2, 4, meaning)
        for bit, start in zip((1, 0), samples, strict=True):
            if start:
                meaning = f"the position of one in {1 << sampling} of the {bit}s, and then the length"
                self.numbers(part, f"samples of {bit}s", start, -(-bits.count(bit) >> sampling) + 1, 4, meaning)
        return bits

    def elias_fano(self, part: str, at: int, count: int) -> list[int]:
        meanings = {
            "low bits": "how many of each number's bits are packed",
            f"{CHILD}low": "those bits",
            f"{CHILD}high": "the other bits, in unary",
        }
        shift, low_at, high_at = self.block(part, at, meanings)
        lows = self.packed(f"{part}, low", low_at, count, "each number's low bits")
        highs = self.bit_vector(
            f"{part}, high", high_at, "a 1 per number, after as many 0s in all as its high bits say"
        )
        return [(one - index) << shift | lows[index] for index, one in enumerate(positions_of(highs))]

    def finish(self) -> tuple[Field, ...]:
        """Return the fields in order, with the padding that brings an array's end to a multiple of 8."""
        fields: list[Field] = []
        for field in sorted(self.fields, key=lambda field: field.start):
            if fields and (end := fields[-1].stop) < field.start:
                meaning = f"zeros, so that what follows starts at a multiple of {WORD}"
                fields.append(Field(fields[-1].part, "padding", end, end + -end % WORD, "", meaning))
            fields.append(field)
        return tuple(fields)


def positions_of(bits: Sequence[int]) -> list[int]:
    """Return where the 1s are."""
    return [position for position, bit in enumerate(bits) if bit]
