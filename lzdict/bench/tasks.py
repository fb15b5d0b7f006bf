"""The steps of a benchmark, as they run inside a worker. They hand their data on through files in ``scratch``."""

import os
import pickle
import shutil
import time
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from lzdict._progress import Progress, silent, within
from lzdict._text import visible_start
from lzdict.bench.contenders import MAIN_LAYOUT, Registered, contender
from lzdict.bench.contenders.base import Contender, WrongAnswer
from lzdict.bench.measure import measure, not_installed
from lzdict.bench.opening import open_in_turns
from lzdict.bench.profile import profile_of
from lzdict.bench.results import REFERENCE, Opening, Profile, Row, Times, Usage
from lzdict.bench.settings import BATCH, Setting
from lzdict.bench.sources import Source, StoredSource, fetch_strings, store_strings
from lzdict.bench.turns import take_turns, turns_by_mode
from lzdict.bench.workload import Workload
from lzdict.core.settings import DEFAULT_SETTINGS, Settings, as_keywords

_READ = 0.7  # reading's share of the first step
_TOP_PHRASES = 15
_SHOWN_BYTES = 200  # of a phrase


class PlannedRow(NamedTuple):
    """A row to make. ``number`` counts from 0."""

    number: int
    name: str
    layout: str
    settings: Settings = DEFAULT_SETTINGS

    @property
    def main(self) -> bool:
        """Whether it belongs in the main table, and not with the other layouts or settings."""
        return self.layout == MAIN_LAYOUT and not self.settings.given

    @property
    def title(self) -> str:
        if self.main:
            return self.name
        return f"{self.name}, {as_keywords(self.settings.given) or f'{self.layout} layout'}"

    def entrant(self) -> Contender:
        return contender(self.name, self.layout, self.settings)

    def fit(self, setting: Setting) -> Setting:
        return setting if self.layout == MAIN_LAYOUT else setting.only(BATCH)

    def stored(self, scratch: Path) -> Path:
        return scratch / f"{self.number}.pickle"


def read_input(source: Source, setting: Setting, scratch: Path, progress: Progress) -> Profile:
    """Read and profile the input, and store it with its non-members for the rows."""
    start = time.perf_counter()
    strings = source.load(within(progress, 0, _READ))
    seconds = time.perf_counter() - start
    progress("Profiling the strings and drawing queries", _READ)
    profile = source.profile if isinstance(source, StoredSource) else profile_of(strings, seconds)
    workload = Workload.of(strings, max(setting.fitted(profile.mean_length).queries.values()))
    store_strings(strings, scratch / "members.npz")
    store_strings(workload.strangers, scratch / "strangers.npz")
    return profile


def make_row(planned: PlannedRow, setting: Setting, scratch: Path, keep: Path | None, progress: Progress) -> Row:
    """Build one contender, take its first figures, and store it for the turns and for opening.

    A dictionary of ours gets its statistics too. Ours and other libraries' are saved as ``keep`` if that is given.
    """
    entrant = planned.entrant()
    try:
        row, subject = measure(entrant, _workload(scratch), planned.fit(setting).first_look(), progress)
    except ImportError as error:
        return not_installed(entrant, error)
    if planned.main and (usage := entrant.usage(_workload(scratch).strings.text)):
        row.usage = usage
        entrant.save(subject.built, scratch / usage.file)
    if row.times:
        with planned.stored(scratch).open("wb") as file:
            pickle.dump(subject.built, file, pickle.HIGHEST_PROTOCOL)
    if planned.settings.given:
        row.stats = subject.built.stats()
    elif isinstance(entrant, Registered):
        progress("Collecting its statistics", 1)
        add_statistics(subject.built, row)
    if keep and row.usage and row.kind != REFERENCE:
        link_or_copy(scratch / row.usage.file, keep)
    return row


def link_or_copy(source: Path, target: Path) -> None:
    """Give a whole file a second name. Even if this process is killed, no half file gets that name."""
    try:
        os.link(source, target)
    except OSError:
        draft = target.with_name("draft")
        shutil.copyfile(source, draft)
        draft.replace(target)


def time_in_turns(
    planned_rows: list[PlannedRow], setting: Setting, scratch: Path, progress: Progress
) -> list[Times | WrongAnswer]:
    """Load what the rows built, and let them take turns."""
    workload, players = _workload(scratch), []
    for planned in planned_rows:
        progress(f"loading {planned.title}", 0)
        entrant = planned.entrant()
        entrant.warm_up(silent)
        with planned.stored(scratch).open("rb") as file:
            subject = entrant.subject(pickle.load(file), workload.strings)
        players.append(turns_by_mode(subject, workload, planned.fit(setting)))
    return take_turns(players, setting, progress)


def time_opening(usages: list[Usage], setting: Setting, scratch: Path, progress: Progress) -> list[Opening | None]:
    """Open what the rows saved, in fresh processes."""
    strings = _workload(scratch).strings
    return open_in_turns(usages, scratch, strings[len(strings) // 2], setting.runs, progress)


def survey(saved: Path, progress: Progress) -> None:
    """Store, beside a saved lzt dictionary, what the page that looks inside it needs."""
    from lzdict.inside.compiled.surveying import prepare

    prepare(saved, progress)


def add_statistics(dictionary: Any, row: Row) -> None:
    """Add the statistics of one of our dictionaries to its row."""
    row.stats = dictionary.stats()
    if row.layout == MAIN_LAYOUT:
        row.phrases = _notable_phrases(dictionary)


def _notable_phrases(dictionary: Any) -> dict[str, list[tuple[str, int, int]]]:
    from lzdict.inside.compiled.phrases import notable_phrases

    return {
        title: [(visible_start(phrase, _SHOWN_BYTES), len(phrase), int(uses)) for phrase, uses in phrases]
        for title, phrases in notable_phrases(dictionary, _TOP_PHRASES).items()
    }


@cache
def _workload(scratch: Path) -> Workload:
    return Workload(fetch_strings(scratch / "members.npz"), fetch_strings(scratch / "strangers.npz"))
