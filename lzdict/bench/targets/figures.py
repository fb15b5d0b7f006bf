"""A run's raw figures. They are kept as JSON, from which its tables can be printed again."""

import json
from dataclasses import asdict, dataclass, field
from pathlib import Path

from lzdict._errors import InputError
from lzdict.bench.results import Times
from lzdict.bench.settings import ACCESS, BATCH, LOOKUP, MISS, SINGLE

BYTES, BUILD, PEAK = "bytes", "build", "peak"  # the build is in seconds, and its peak in bytes
QUERIES = {  # in microseconds
    "lookup": (SINGLE, LOOKUP),
    "miss": (SINGLE, MISS),
    "access": (SINGLE, ACCESS),
    "lookup_many": (BATCH, LOOKUP),
    "misses in a batch": (BATCH, MISS),
    "access_many": (BATCH, ACCESS),
}
FROM_ARROW, FROM_LIST = "arrow column", "list"  # lookup_many in microseconds, in turns with each other
READING = "reading"  # seconds, not of methods but of these two:
THIS_VERSION, BASELINE = "this version", "baseline"


@dataclass
class FileFigures:
    """``values`` is by measure and then by method. ``lookup_only`` names the methods that have no access by ID."""

    strings: int
    input_bytes: int
    values: dict[str, dict[str, float]] = field(default_factory=dict)
    lookup_only: list[str] = field(default_factory=list)

    def get(self, measure: str, name: str) -> float | None:
        return self.values.get(measure, {}).get(name)

    def set(self, measure: str, name: str, value: float) -> None:
        self.values.setdefault(measure, {})[name] = value

    def set_size(self, name: str, nbytes: int, has_access: bool) -> None:
        self.set(BYTES, name, nbytes)
        if not has_access:
            self.lookup_only.append(name)

    def set_times(self, name: str, times: Times) -> None:
        for measure, (mode, operation) in QUERIES.items():
            if timing := times.get(mode, {}).get(operation):
                self.set(measure, name, timing.median)

    def add_sizes(self, other: "FileFigures") -> None:
        """Take the sizes that this lacks from other figures, if they are of the same file."""
        if (other.strings, other.input_bytes) == (self.strings, self.input_bytes):
            for name, nbytes in other.values.get(BYTES, {}).items():
                if self.get(BYTES, name) is None:
                    self.set_size(name, int(nbytes), name not in other.lookup_only)


@dataclass
class Figures:
    machine: str
    files: dict[str, FileFigures] = field(default_factory=dict)

    def save(self, path: Path) -> None:
        path.write_text(json.dumps(asdict(self), indent=1) + "\n", encoding="utf-8")

    @classmethod
    def load(cls, path: Path) -> "Figures":
        try:
            saved = json.loads(path.read_bytes())
            return cls(saved["machine"], {name: FileFigures(**file) for name, file in saved["files"].items()})
        except (ValueError, KeyError, TypeError):
            raise InputError(f"{path} does not hold the figures of a run. Make them with: run --json FILE") from None
