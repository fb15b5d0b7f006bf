"""What a user needs of a dictionary. It decides which rows compete, and by which time."""

from collections.abc import Iterable
from dataclasses import dataclass
from statistics import mean

from lzdict._errors import InputError
from lzdict._text import quoted
from lzdict.bench.results import Row
from lzdict.bench.settings import BATCH, MODES, SINGLE

ABILITIES = {"access": "access by ID", "sorted": "sorted IDs", "prefix": "prefix search"}
WORDS = ("lookup", *ABILITIES, "batches")


@dataclass(frozen=True)
class Needs:
    """``abilities`` are keys of ABILITIES, beyond the lookup that all have. ``mode`` is how the queries will come."""

    abilities: tuple[str, ...] = ("access",)
    mode: str = SINGLE

    @classmethod
    def of(cls, words: Iterable[str]) -> "Needs":
        """Return the needs that some of WORDS name."""
        named = set(words)
        if unknown := sorted(named - set(WORDS)):
            raise InputError(f"There is no need {quoted(unknown[0])}. Choose from: {', '.join(WORDS)}.")
        return cls(tuple(name for name in ABILITIES if name in named), BATCH if "batches" in named else SINGLE)

    @property
    def access(self) -> bool:
        return "access" in self.abilities

    @property
    def timed(self) -> str:
        """What ``time`` measures, in words."""
        return "the mean of access and lookup" if self.access else "lookups alone"

    @property
    def sentence(self) -> str:
        needed = ", ".join(["lookup", *(ABILITIES[name] for name in self.abilities)])
        return f"Needs: {needed}; {MODES[self.mode].lower()}."

    def lacking(self, row: Row) -> list[str]:
        """Return, in words, what is needed and the row does not have."""
        has = {"access": row.has_access, "sorted": row.sorted_ids, "prefix": row.prefix_search}
        return [ABILITIES[name] for name in self.abilities if not has[name]]

    def met_by(self, row: Row) -> bool:
        return bool(row.times) and not self.lacking(row)

    def time(self, row: Row) -> float:
        """Return the microseconds a query of a row that answers queries."""
        return mean(timing.median for timing in row.timings(self.mode, self.access))

    def spread(self, row: Row) -> float:
        return max(timing.spread for timing in row.timings(self.mode, self.access))


USUAL = Needs()
