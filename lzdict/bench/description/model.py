"""A description as plain data. A letter is a character, or a byte if the strings are not text."""

from dataclasses import dataclass, field
from typing import NamedTuple

from lzdict.bench.results import Builds

STORED_AS = {
    "zstd": "Packed with zstd",
    "fc": "Front coding",
    "lzt-fc": "The paper's method",
    "phrase-fc": "Front coding with phrases",
}
"""The contenders that are built, in this order, each with its plain name."""


@dataclass(frozen=True)
class Contents:
    """The strings in it are as ``as_word`` gives them, and may be cut short."""

    shortest: int
    mean_length: float
    longest: int
    letters: int
    """How many different ones there are."""
    commonest_letters: list[str]
    examples: list[str]
    """From all over the sorted set."""
    neighbours: list[str]
    """A dozen from its middle."""


class Phrase(NamedTuple):
    text: str
    share: float
    """Of the strings, those that hold it."""


@dataclass(frozen=True)
class Repeats:
    """What repeats in a random sample of the strings."""

    shared_share: float
    """Of all letters, those that repeat the start of the string before in sorted order."""
    pair: tuple[str, str] | None
    """Two neighbours that share about as much as is usual, if any share a letter."""
    phrases: list[Phrase]
    """What is common after those starts, far more so than by chance. The one that saves most comes first."""
    bits_a_letter: float
    """What the letters after those starts would take, each coded alone by how common it is."""
    share_by_letters: float
    """What that comes to, as a share of the plain list."""


@dataclass
class Description(Builds):
    """It is filled in from top to bottom. ``place`` says which column, sheet or member the strings are from."""

    place: str = ""
    read_as: str = ""
    notes: list[str] = field(default_factory=list)
    contents: Contents | None = None
    repeats: Repeats | None = None

    @property
    def title(self) -> str:
        return titled(self.source, self.place)


def titled(name: str, place: str) -> str:
    return f"{name}, {place}" if place else name
