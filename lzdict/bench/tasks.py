"""The steps of a benchmark, as they run inside a worker. They hand the strings on through files in ``scratch``."""

import time
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from lzdict._progress import Progress, within
from lzdict._text import visible
from lzdict.bench.contenders import MAIN_LAYOUT, contender
from lzdict.bench.measure import measure
from lzdict.bench.profile import profile_of
from lzdict.bench.results import Profile, Row
from lzdict.bench.settings import Setting
from lzdict.bench.sources import Source
from lzdict.bench.workload import Workload
from lzdict.core.stringset import StringSet

_READ = 0.7  # reading's share of the first step
_TOP_PHRASES = 15
_SHOWN_BYTES = 200  # of a phrase


def read_input(source: Source, setting: Setting, scratch: Path, progress: Progress) -> Profile:
    """Read and profile the input, and store it with its non-members for the rows."""
    start = time.perf_counter()
    strings = source.load(within(progress, 0, _READ))
    seconds = time.perf_counter() - start
    progress("Profiling the strings and drawing queries", _READ)
    profile = profile_of(strings, seconds)
    workload = Workload.of(strings, max(setting.fitted(profile.mean_length).queries.values()))
    _store(strings, scratch / "members.npz")
    _store(workload.strangers, scratch / "strangers.npz")
    return profile


def make_row(name: str, layout: str, setting: Setting, scratch: Path, keep: Path | None, progress: Progress) -> Row:
    """Measure one contender. A dictionary of ours is described as well, and saved as ``keep`` if that is given."""
    row, subject = measure(contender(name, layout), _workload(scratch), setting, progress)
    if subject.dictionary is None:
        return row
    progress("Collecting its statistics", 1)
    row.stats = subject.dictionary.stats()
    if row.layout == MAIN_LAYOUT:
        row.phrases = _notable_phrases(subject.dictionary)
    if keep:
        subject.dictionary.save(scratch / keep.name)  # so that a killed worker leaves no half file among the results
        (scratch / keep.name).replace(keep)
    return row


def _notable_phrases(dictionary: Any) -> dict[str, list[tuple[str, int, int]]]:
    from lzdict.inside.phrases import notable_phrases

    return {
        title: [(_shown(phrase), len(phrase), int(uses)) for phrase, uses in phrases]
        for title, phrases in notable_phrases(dictionary, _TOP_PHRASES).items()
    }


def _shown(phrase: bytes) -> str:
    return visible(phrase[:_SHOWN_BYTES]) + ("…" if len(phrase) > _SHOWN_BYTES else "")


def _store(strings: StringSet, path: Path) -> None:
    np.savez(path, data=strings.data, offsets=strings.offsets, text=strings.text)


def _fetch(path: Path) -> StringSet:
    with np.load(path) as arrays:
        return StringSet(arrays["data"], arrays["offsets"], bool(arrays["text"]))


@cache
def _workload(scratch: Path) -> Workload:
    return Workload(_fetch(scratch / "members.npz"), _fetch(scratch / "strangers.npz"))
