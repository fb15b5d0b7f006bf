"""How much a benchmark measures."""

from dataclasses import dataclass, replace

SINGLE, BATCH, PARALLEL = "single", "batch", "parallel"
MODES = {SINGLE: "Single calls", BATCH: "Batch, one thread", PARALLEL: "Batch, all cores"}

ACCESS, LOOKUP, MISS = "access", "lookup", "miss"
OPERATIONS = (ACCESS, LOOKUP, MISS)

_LONG_STRING = 256  # bytes; beyond this mean length a run has fewer queries, so that they still fit in memory
_FEWEST_QUERIES = 10
_FIRST_SHARE = 0.1  # of the queries, for a row's first figures


@dataclass(frozen=True)
class Setting:
    """``queries`` gives, for each mode that is timed, the queries per operation in each of the ``runs``.

    A run is cut into ``rounds``, and in each round every contender has one turn.
    """

    name: str
    queries: dict[str, int]
    runs: int
    fresh_workers: bool
    rounds: int = 1

    def fitted(self, mean_length: float) -> "Setting":
        """Return this setting with fewer queries if the strings are very long."""
        return self._scaled(min(1.0, _LONG_STRING / max(mean_length, 1.0)))

    def first_look(self) -> "Setting":
        """Return the small part of this setting with which a row is timed alone, as soon as it is built."""
        return replace(self._scaled(_FIRST_SHARE), rounds=1)

    def per_round(self, mode: str) -> int:
        return -(-self.queries[mode] // self.rounds)

    def only(self, mode: str) -> "Setting":
        """Return this setting with just one of its modes."""
        return replace(self, queries={mode: self.queries[mode]})

    def _scaled(self, share: float) -> "Setting":
        return replace(self, queries={mode: max(_FEWEST_QUERIES, int(n * share)) for mode, n in self.queries.items()})


QUICK = Setting("quick", {SINGLE: 10_000, BATCH: 50_000}, runs=3, fresh_workers=False, rounds=16)
FULL = Setting("full", dict.fromkeys(MODES, 1_000_000), runs=3, fresh_workers=True, rounds=20)
SETTINGS = {setting.name: setting for setting in (QUICK, FULL)}
