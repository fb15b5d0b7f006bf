"""Work out a description part by part, in this process or as a job."""

import math
import shutil
import time
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from lzdict._errors import InputError
from lzdict._progress import Progress, silent, within
from lzdict.bench import tasks
from lzdict.bench.contenders import Registered, contender
from lzdict.bench.description.contents import contents_of
from lzdict.bench.description.model import STORED_AS, Description, titled
from lzdict.bench.description.repeats import repeats_of
from lzdict.bench.measure import not_installed
from lzdict.bench.profile import profile_of
from lzdict.bench.results import Row
from lzdict.bench.sources import Source, StoredSource, store_strings
from lzdict.bench.supervised import Work, refuse_what_cannot_fit
from lzdict.core.stringset import StringSet
from lzdict.methods.registry import COMPILING
from lzdict.processes.worker import Failed
from lzdict.succinct.jit import when_compiling

_LOOKED_INSIDE = "lzt-fc"
_STRINGS_FILE = "strings.npz"
_READ, _BUILT = 0.25, 0.9  # shares of the progress


def describe(source: Source, keep: Path | None = None, progress: Progress = silent) -> Iterator[Description]:
    """Yield the description each time that it has grown. In a folder to ``keep``, the strings and lzt-fc are saved."""
    start = time.perf_counter()
    with when_compiling(lambda: progress(f"Sorting: {COMPILING}", _READ)):
        strings = source.load(within(progress, 0, _READ))
    seconds, found = time.perf_counter() - start, Description(source.name)
    if report := strings.report:
        found.place, found.read_as, found.notes = report.place(), report.understood(), report.notes
    progress("Counting the letters", _READ)
    found.profile, found.contents = profile_of(strings, seconds), contents_of(strings)
    if keep:
        store_strings(strings, keep / _STRINGS_FILE)
    yield found
    progress("Looking for repeats", _READ)
    found.repeats = repeats_of(strings)
    yield found
    share = (_BUILT - _READ) / len(STORED_AS)
    for number, (name, title) in enumerate(STORED_AS.items()):
        part = within(progress, _READ + number * share, _READ + (number + 1) * share)
        found.rows.append(_row(name, strings, keep, _under(title, part)))
        yield found


def _under(title: str, progress: Progress) -> Progress:
    progress(title, 0)
    return lambda phase, done: progress(f"{title}: {phase}", done)


def _row(name: str, strings: StringSet, keep: Path | None, progress: Progress) -> Row:
    entrant = contender(name)
    row = Row(name, entrant.kind, entrant.layout)
    try:
        refuse_what_cannot_fit(entrant.peak_bytes(strings.input_bytes, len(strings)))
        if not isinstance(entrant, Registered):
            entrant.warm_up(progress)
        built = entrant.build(entrant.prepare(strings), progress)
    except ImportError as error:
        return not_installed(entrant, error)
    except InputError as error:
        row.error = str(error)
        return row
    if isinstance(entrant, Registered):
        row.bytes, row.stats = built.nbytes, built.stats()
    else:
        row.bytes = len(built)
    row.ratio = row.bytes / strings.input_bytes
    if keep and name == _LOOKED_INSIDE:
        built.save(keep / f"{name}.lzd")
    return row


class Describing(Work[Description]):
    """A description as a job. It keeps in ``folder`` what a benchmark and a look inside need, but not the upload."""

    def __init__(self, source: Source, place: str, scratch: Path, folder: Path) -> None:
        super().__init__(titled(source.name, place), Description(source.name, place), source.peak_bytes())
        self.source, self._scratch, self._folder = source, scratch, folder

    def saved(self, name: str) -> Path:
        return self._folder / f"{name}.lzd"

    def strings_in(self, folder: Path) -> StoredSource:
        """Return the strings as a source that has its file in another job's folder, and so outlasts this job."""
        assert self.result.profile
        tasks.link_or_copy(self._folder / _STRINGS_FILE, folder / _STRINGS_FILE)
        return StoredSource(folder / _STRINGS_FILE, self.source.name, self.source.code, self.result.profile)

    def execute(self, progress: Progress = silent, time_limit: float = math.inf) -> Description:
        try:
            return super().execute(progress, time_limit)
        finally:
            shutil.rmtree(self._scratch, ignore_errors=True)

    def _work(self, progress: Progress) -> None:
        progress("Starting", 0)
        self.worker.call(describe, self.source, self._folder, progress=progress, on_part=self._take)
        if self.result.lzt_rows:
            part = within(progress, _BUILT, 1)
            with suppress(Failed):  # the description stands without it
                self.worker.call(tasks.survey, self.saved(_LOOKED_INSIDE), progress=part)

    def _take(self, grown: Description) -> None:
        self.result = grown
