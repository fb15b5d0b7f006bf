"""Everything that can have a row: the registered methods, the peers, and the yardsticks for size."""

from collections.abc import Iterable
from functools import partial
from typing import Any

from lzdict._errors import InputError
from lzdict._progress import Progress
from lzdict.bench.contenders.base import Answerer, Contender, Subject, WrongAnswer, one_by_one
from lzdict.bench.contenders.peers import PEERS
from lzdict.bench.contenders.yardsticks import YARDSTICKS_FOR_SIZE
from lzdict.bench.results import KINDS, OURS, PAPER, Usage
from lzdict.bench.settings import BATCH, PARALLEL, SINGLE
from lzdict.core.settings import DEFAULT_SETTINGS, Settings
from lzdict.core.stringset import StringSet
from lzdict.methods import registry

_OTHERS = PEERS | YARDSTICKS_FOR_SIZE
NAMES = (*registry.METHODS, *_OTHERS)
MAIN_LAYOUT = registry.DEFAULT_LAYOUT  # the one in the paper's tables


class Registered(Contender):
    """One of lzdict's own methods."""

    package, takes_any_order = "numba", True

    def __init__(self, name: str, layout: str, settings: Settings = DEFAULT_SETTINGS) -> None:
        self.settings = settings
        self.method = registry.REGISTRY[name]
        self.name, self.summary = name, self.method.summary
        self.kind = PAPER if self.method.from_paper else OURS
        self.layout = layout if self.method.has_layouts else None

    def peak_bytes(self, input_bytes: int, strings: int) -> int:
        return self.method.peak_bytes(input_bytes, strings)

    def warm_up(self, progress: Progress) -> None:
        registry.warm_up(self.name, progress, self.settings)

    def prepare(self, strings: StringSet) -> Any:
        return strings

    def build(self, prepared: Any, progress: Progress) -> Any:
        return registry.build(prepared, self.name, self.layout or MAIN_LAYOUT, progress, **self.settings.given)

    def subject(self, built: Any, strings: StringSet) -> Subject:
        from lzdict.core.ordered import OrderedDictionary

        if len(built) != len(strings):
            raise WrongAnswer(f"it holds {len(built):,} strings, not {len(strings):,}")
        lookups, accesses = _modes(built.lookup, built.lookup_many), _modes(built.access, built.access_many)
        ordered = isinstance(built, OrderedDictionary)
        return Subject(built.nbytes, lookups, accesses, sorted_ids=ordered, prefix_search=True)

    def usage(self, text: bool) -> Usage:
        file = f"{self.name}.lzd"
        make = f'lzdict.build(strings, "{self.name}").save("{file}")'
        return Usage(file, "import lzdict", make, f'd = lzdict.load("{file}")', "d.lookup(s)", "d.access(i)")


def _modes(single: Any, many: Any) -> dict[str, Answerer]:
    return {SINGLE: one_by_one(single), BATCH: partial(many, threads=1), PARALLEL: many}


def contender(name: str, layout: str = MAIN_LAYOUT, settings: Settings = DEFAULT_SETTINGS) -> Contender:
    """Return the contender called ``name``, one of NAMES."""
    return _OTHERS[name]() if name in _OTHERS else Registered(name, layout, settings)


def by_kind(names: Iterable[str] = NAMES) -> dict[str, list[Contender]]:
    """Group contenders by their kind, in the order of KINDS. A kind that has none is left out."""
    entrants = list(map(contender, names))
    groups = {kind: [entrant for entrant in entrants if entrant.kind == kind] for kind in KINDS}
    return {kind: group for kind, group in groups.items() if group}


def checked_names(names: Iterable[str]) -> tuple[str, ...]:
    """Return ``names`` without repeats, or say which one is unknown."""
    chosen = tuple(dict.fromkeys(names))
    unknown = [name for name in chosen if name not in NAMES]
    if unknown or not chosen:
        problem = f"There is no method {unknown[0]!r}" if unknown else "No method is chosen"
        raise InputError(f"{problem}. Choose from: {', '.join(NAMES)}.")
    return chosen
