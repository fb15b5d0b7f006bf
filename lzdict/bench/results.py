"""What a benchmark finds, as plain data."""

from dataclasses import KW_ONLY, dataclass, field
from statistics import median
from typing import Any

from lzdict.bench.settings import ACCESS, BATCH, LOOKUP, Setting
from lzdict.core.settings import as_keywords

PAPER, OURS, PEER, REFERENCE = "paper", "lzdict", "peer", "reference"
KINDS = {PAPER: "lzdict: the paper's", OURS: "lzdict: our own", PEER: "Other libraries", REFERENCE: "Yardsticks"}
LZ_TRIE, PHRASE_TRIE = "LZ-trie", "phrase trie"  # how the names of an lzt dictionary's parts begin


@dataclass(frozen=True)
class Timing:
    """Each run's figure, their median, and half their range as a share of the median. Queries are in microseconds."""

    runs: tuple[float, ...]
    median: float
    spread: float

    @classmethod
    def of(cls, runs: list[float]) -> "Timing":
        middle = median(runs)
        return cls(tuple(runs), middle, (max(runs) - min(runs)) / 2 / middle if middle else 0.0)


Times = dict[str, dict[str, Timing]]
"""By mode, then by operation."""


@dataclass(frozen=True)
class Usage:
    """How a program uses a structure, in lines of Python.

    ``make`` writes ``file`` from a list called ``strings``. ``open`` sets ``d``, and ``lookup`` is the ID of ``s``.
    ``access`` is the string with the ID ``i``, or empty if the structure cannot tell.
    """

    file: str
    imports: str
    make: str
    open: str
    lookup: str
    access: str


@dataclass(frozen=True)
class Opening:
    """What a fresh process pays to import the library, open the file and answer one query, Python's start included."""

    seconds: Timing
    private_bytes: int
    file_bytes: int

    @property
    def whole_bytes(self) -> int:
        """The memory of a process that has read all of its mapped file."""
        return self.private_bytes + self.file_bytes


@dataclass
class Row:
    """One contender's figures, or the ``error`` that explains why it has none."""

    name: str
    kind: str
    layout: str | None = None
    error: str | None = None
    installed: bool = True
    sorted_ids: bool = False
    prefix_search: bool = False
    bytes: int = 0
    ratio: float = 0.0
    build_seconds: float = 0.0
    build_cpu_seconds: float = 0.0
    peak_bytes: int = 0
    times: Times = field(default_factory=dict)
    usage: Usage | None = None  # None for what answers no queries, as is the opening
    opening: Opening | None = None
    stats: dict[str, Any] = field(default_factory=dict)  # the dictionary's stats(); empty for other libraries
    phrases: dict[str, list[tuple[str, int, int]]] = field(default_factory=dict)  # as shown, its bytes, its uses
    wall_seconds: float = 0.0
    settings: dict[str, Any] = field(default_factory=dict)  # the keywords of lzdict.build that it was given

    @property
    def title(self) -> str:
        return f"{self.name}, {as_keywords(self.settings)}" if self.settings else self.name

    def component_bytes(self, component: str) -> int:
        return sum(count for name, count in self.stats["parts"].items() if name.startswith(component))

    def timing(self, mode: str, operation: str) -> Timing | None:
        return self.times.get(mode, {}).get(operation)

    @property
    def has_access(self) -> bool:
        return any(ACCESS in timings for timings in self.times.values())

    def timings(self, mode: str, with_access: bool) -> list[Timing]:
        """Return those of lookup and, if it has it, access. A library without a call for all cores uses one."""
        timings = self.times.get(mode) or self.times.get(BATCH, {})
        return [
            timings[operation] for operation in ((ACCESS, LOOKUP) if with_access else (LOOKUP,)) if operation in timings
        ]


@dataclass(frozen=True)
class Profile:
    """The shape of a string set. Lengths are in bytes."""

    strings: int
    input_bytes: int
    text: bool
    repeats_dropped: int
    shortest: int
    median_length: float
    mean_length: float
    longest: int
    length_counts: list[tuple[int, int, int]]  # strings with a length in [first, last], as (first, last, strings)
    alphabet: int  # distinct byte values
    entropy: float  # bits per byte, zero order
    shared_prefix: float  # mean bytes in common with the string before
    shared_prefix_sampled: bool
    reading: list[str]  # the reader's account of the file
    read_seconds: float
    example: str = ""  # a short member as Python's source has it, or empty if there seems to be none

    @property
    def shared_share(self) -> float:
        """The share of all bytes that repeat the start of the string before."""
        return min(1.0, self.shared_prefix / self.mean_length) if self.mean_length else 0.0


@dataclass(kw_only=True)
class Outcome:
    """How a job ended. One that ran ``out_of_time`` counts as cancelled too."""

    error: str | None = None
    cancelled: bool = False
    out_of_time: bool = False
    wall_seconds: float = 0.0


@dataclass
class Builds(Outcome):
    """What was built from one input, which ``source`` names."""

    source: str
    _: KW_ONLY
    profile: Profile | None = None
    rows: list[Row] = field(default_factory=list)

    @property
    def measured(self) -> list[Row]:
        return [row for row in self.rows if not row.error]

    @property
    def lzt_rows(self) -> list[Row]:
        return [row for row in self.measured if row.layout]


@dataclass
class Result(Builds):
    """A benchmark of one input. ``layouts`` has one lzt method in its other layouts, and ``variants`` our methods
    with other settings.

    Until the rows ``took_turns``, their query times are first figures: each row's was taken alone, after its build.
    ``source_code`` is an import, and the expression with which the user's own program gets the strings.
    """

    setting: Setting
    started: str = ""
    layouts: list[Row] = field(default_factory=list)
    variants: list[Row] = field(default_factory=list)
    took_turns: bool = False
    turns_error: str | None = None
    source_code: tuple[str, str] = ("import lzdict", 'lzdict.read("strings.txt")')

    @property
    def all_rows(self) -> list[Row]:
        return [*self.rows, *self.layouts, *self.variants]
