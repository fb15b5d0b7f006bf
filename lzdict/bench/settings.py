"""How much a benchmark measures."""

from dataclasses import dataclass, replace

SINGLE, BATCH, PARALLEL = "single", "batch", "parallel"
MODES = {SINGLE: "Single calls", BATCH: "Batch, one thread", PARALLEL: "Batch, all cores"}

ACCESS, LOOKUP, MISS = "access", "lookup", "miss"
OPERATIONS = (ACCESS, LOOKUP, MISS)

_LONG_STRING = 256  # bytes; beyond this mean length a run has fewer queries, so that they still fit in memory
_FEWEST_QUERIES = 10


@dataclass(frozen=True)
class Setting:
    """``queries`` gives, for each mode that is timed, the queries per operation in each of the ``runs``."""

    name: str
    queries: dict[str, int]
    runs: int
    fresh_workers: bool

    def fitted(self, mean_length: float) -> "Setting":
        """Return this setting with fewer queries if the strings are very long."""
        share = min(1.0, _LONG_STRING / max(mean_length, 1.0))
        return replace(self, queries={mode: max(_FEWEST_QUERIES, int(n * share)) for mode, n in self.queries.items()})

    def only(self, mode: str) -> "Setting":
        """Return this setting with just one of its modes."""
        return replace(self, queries={mode: self.queries[mode]})


QUICK = Setting("quick", {SINGLE: 10_000, BATCH: 50_000}, runs=3, fresh_workers=False)
FULL = Setting("full", dict.fromkeys(MODES, 1_000_000), runs=3, fresh_workers=True)
SETTINGS = {setting.name: setting for setting in (QUICK, FULL)}
