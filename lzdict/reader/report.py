"""The reader's account of a file: what it understood, what it dropped, and what the user should check."""

from dataclasses import dataclass, field

from lzdict._text import quoted, terminal_text
from lzdict.reader.options import FORMATS, RAW_BYTES

_SHOWN_IN_A_LINE = 3
_LISTED_CHOICES = 12


@dataclass
class ReadReport:
    """Filled in as reading goes, so that after a failure it still holds the choices that the file offers."""

    name: str
    containers: list[str] = field(default_factory=list)
    format: str | None = None
    encoding: str | None = None
    encoding_guessed: bool = False
    members: list[str] = field(default_factory=list)
    member: str | None = None
    sheets: list[str] = field(default_factory=list)
    sheet: str | None = None
    columns: list[str] = field(default_factory=list)
    column: str | None = None
    examples: list[str] = field(default_factory=list)
    """A table's first row of data, which tells its columns apart."""
    strings: int = 0
    """How many distinct strings were read."""
    first: list[str | bytes] = field(default_factory=list)
    """The first few strings, in the file's order."""
    dropped: dict[str, int] = field(default_factory=dict)
    """How many of what were left out, such as {"repeats": 3}."""
    notes: list[str] = field(default_factory=list)
    """Guesses and oddities, each with the option that settles it."""
    complete: bool = True
    """False if only the start of the file was read."""
    problem: str | None = None
    """Why a preview failed."""

    def drop(self, what: str, count: int = 1) -> None:
        """Count things that were left out."""
        if count:
            self.dropped[what] = self.dropped.get(what, 0) + count

    def understood(self) -> str:
        """Return the format, encoding and place of the strings in a few words."""
        parts = [FORMATS[self.format]] if self.format else []
        if self.encoding:
            encoding = "raw bytes" if self.encoding == RAW_BYTES else self.encoding
            parts.append(f"{encoding} (a guess)" if self.encoding_guessed else encoding)
        if self.containers:
            parts.append("unpacked from " + " and ".join(self.containers))
        places = {"member": self.member, "sheet": self.sheet, "column": self.column}
        return ", ".join(parts + [f"{kind} {quoted(name)}" for kind, name in places.items() if name is not None])

    def dropped_text(self) -> str:
        """Return what was left out as a list in words, empty if nothing was."""
        return ", ".join(f"{what} ({count:,})" for what, count in self.dropped.items())

    def lines(self) -> list[str]:
        """Return the whole report as plain lines."""
        count = f"{self.strings:,} string{'' if self.strings == 1 else 's'}{'' if self.complete else ' at its start'}"
        lines = [f"Read {terminal_text(self.name)}: {count}; {self.understood()}."]
        if self.first:
            lines.append("First: " + ", ".join(map(quoted, self.first[:_SHOWN_IN_A_LINE])))
        if self.dropped:
            lines.append(f"Dropped: {self.dropped_text()}.")
        return lines + [f"Note: {note}" for note in self.notes]

    def __str__(self) -> str:
        return "\n".join(self.lines())


def listing(names: list[str]) -> str:
    """Return the names to choose from, as a message lists them."""
    more = len(names) - _LISTED_CHOICES
    return ", ".join(map(quoted, names[:_LISTED_CHOICES])) + (f" and {more:,} more" if more > 0 else "")
