"""The reader's account of a file: what it understood, what it dropped, and what the user should check."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from lzdict._errors import Error
from lzdict._text import quoted, terminal_text
from lzdict.reader.options import FORMATS, RAW_BYTES

_SHOWN_IN_A_LINE = 3
_LISTED_CHOICES = 12
_OFFERED_CHOICES = 4
_LONGEST_CHOICE = 500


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
    json_paths: list[str] = field(default_factory=list)
    json_path: str | None = None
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
    offers: dict[str, dict[str, Any]] = field(default_factory=dict)
    """The options that the notes or the problem name, each set under a label for its button."""
    complete: bool = True
    """False if only the start of the file was read."""
    problem: str | None = None
    """Why a preview failed."""
    too_large: bool = False
    """Whether a server gave up on it, for want of memory or time."""

    def drop(self, what: str, count: int = 1) -> None:
        """Count things that were left out."""
        if count:
            self.dropped[what] = self.dropped.get(what, 0) + count

    def offer(self, label: str, **options: Any) -> None:
        """Record options that would settle a note or a problem."""
        self.offers[label] = options

    def suggest(self, note: str, label: str, **options: Any) -> None:
        """Add a note, and offer the options that it names."""
        self.notes.append(note)
        self.offer(label, **options)

    def offer_each(self, option: str, names: Sequence[str]) -> None:
        """Offer the first few of the members, sheets, paths or columns that the strings could come from."""
        offered = names[:_OFFERED_CHOICES]
        labels = list(map(quoted, offered))
        if len(set(labels)) < len(labels):  # they differ only in the middles that were cut
            labels = [quoted(name, _LONGEST_CHOICE) for name in offered]
        for name, label in zip(offered, labels, strict=True):
            self.offer(f"Take {option.removeprefix('json_')} {label}", **{option: name})

    def offer_whole_lines(self) -> None:
        self.offer("Keep whole lines", format="lines", column=None, separator=None, quotes=None)

    def fail(self, error: Error) -> None:
        """Record a problem. It is shown instead of the notes, so only offers of the options that it names stay."""
        self.problem = str(error)
        named = {flag.replace("-", "_") for flag in re.findall(r"--(?:no-)?([a-z-]+)", self.problem)}
        self.offers = {label: options for label, options in self.offers.items() if next(iter(options)) in named}

    def understood(self) -> str:
        """Return the format, encoding and place of the strings in a few words."""
        parts = [FORMATS[self.format]] if self.format else []
        if self.encoding:
            encoding = "raw bytes" if self.encoding == RAW_BYTES else self.encoding
            parts.append(f"{encoding} (a guess)" if self.encoding_guessed else encoding)
        if self.containers:
            parts.append("unpacked from " + " and ".join(self.containers))
        places = {"member": self.member, "sheet": self.sheet, "path": self.json_path, "column": self.column}
        return ", ".join(parts + [f"{kind} {quoted(name)}" for kind, name in places.items() if name is not None])

    def place(self) -> str:
        """Return what tells these strings from others in the same file, such as 'column "name"', or nothing."""
        places = {
            "member": (self.member, self.members),
            "sheet": (self.sheet, self.sheets),
            "path": (self.json_path, self.json_paths),
            "column": (self.column, self.columns),
        }
        return ", ".join(f"{kind} {quoted(name)}" for kind, (name, among) in places.items() if name and len(among) > 1)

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


def listing(texts: list[str], width: int = 40) -> str:
    """Return the first few texts as a message lists them, each cut to ``width``."""
    more = len(texts) - _LISTED_CHOICES
    listed = ", ".join(quoted(text, width) for text in texts[:_LISTED_CHOICES])
    return listed + (f" and {more:,} more" if more > 0 else "")


def choices(names: list[str]) -> str:
    """List the values that an option can take. They stay whole, so that one can be pasted after the option."""
    return listing(names, _LONGEST_CHOICE)
