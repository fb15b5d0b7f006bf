"""Run the reference's own lookup and access on a saved dictionary, and record them as plain data for a scene."""

from contextlib import suppress

from lzdict.inside.buckets import SteppedBuckets
from lzdict.inside.buffer import StoredBits
from lzdict.inside.interior import Interior
from lzdict.inside.phrases import Phrases
from lzdict.inside.plain import Trace, TracedStep
from lzdict.inside.stored import StoredFile
from lzdict.reference import details, steps
from lzdict.reference.queries import Queries

MOST_MOMENTS = 600
_KEPT = 160  # letters of a text, and phrases of a parse
_BITS, _ENTRIES = 20, 6  # in a window of B or C, and of S
_PASSED_OVER = (details.EntryRecalled, details.SpanComputed)


class _WalkWithoutSteps:
    """The LZ-trie of lzt-pd. Its labels are compressed, unlike the reference's, so compiled code walks it unseen."""

    def __init__(self, phrases: Phrases) -> None:
        self._phrases = phrases

    def longest_prefix(self, s: bytes, start: int, emit: steps.Hook) -> tuple[int, int] | None:
        found = self._phrases.longest_prefix(s[start:])
        return found and (found[0], start + found[1])

    def spell(self, phrase: int, emit: steps.Hook) -> bytes:
        return self._phrases[phrase]


def queries_on(file: StoredFile, phrases: Phrases) -> Queries:
    """Return the reference's queries on a file. They take and return bytes."""
    lz_trie = _WalkWithoutSteps(phrases) if file.entries is None else SteppedBuckets(file.entries)
    return Queries(lz_trie, file.rows, file.stats["strings"], b"")


def id_of(interior: Interior, string: bytes) -> int:
    """Return a string's ID, or -1."""
    return queries_on(interior.file, interior.phrases).lookup(string)


class _TooLong(Exception):
    """Ends a query whose steps nobody would sit through."""


class _Recorder:
    def __init__(self, interior: Interior) -> None:
        self._interior, self._watched = interior, StoredFile(interior.file.buffer.data, watched=True)
        self.queries = queries_on(self._watched, interior.phrases)
        self._body_at = interior.file.body.at  # a trace counts its places from here
        self._unwatched = interior.file.rows  # what a window shows around a read is not counted
        self._moments: list[TracedStep] = []

    def note(self, step: steps.Step) -> None:
        if isinstance(step, _PASSED_OVER):
            return
        if len(self._moments) == MOST_MOMENTS:
            raise _TooLong
        short = {name: v[:_KEPT] if isinstance(v, bytes | tuple) else v for name, v in vars(step).items()}
        reads = [(start - self._body_at, stop - self._body_at) for start, stop in merged(self._watched.buffer.reads)]
        self._watched.buffer.reads.clear()
        self._moments.append({"step": type(step)(**short), "reads": reads, "window": self._window(step)})

    def _window(self, step: steps.Step) -> tuple[int, list[int]]:
        if isinstance(step, steps.Selected | steps.Ranked):
            bits = self._unwatched.vectors[step.vector]
            assert isinstance(bits, StoredBits)
            shown = _around(step.position - _BITS // 2, _BITS, range(len(bits) + 1))
            return shown.start, bits.window(shown.start, shown.stop).tolist()
        if isinstance(step, steps.ParseRead):
            index = self._unwatched.class_number(step.id)
            first, part = self._unwatched.classes[index].start, self._unwatched.S.parts[index]
            shown = _around(step.start - first - 1, _ENTRIES, range(part.count))
            return first + shown.start, part.values(shown.start, shown.stop)
        return 0, []

    def trace(self, string: bytes, length: int, string_id: int, accessed: bool) -> Trace:
        file, phrases, named = self._interior.file, self._interior.phrases, set()
        for moment in self._moments:
            fields = vars(moment["step"])
            named |= {*fields.get("parse", ())[:_ENTRIES], *([fields["phrase"]] if "phrase" in fields else [])}
        return {
            "method": file.method,
            "accessed": accessed,
            "string": string[:_KEPT],
            "length": length,
            "id": string_id,
            "strings": len(self._interior),
            "phrase_count": len(phrases),
            "bucket_size": 0 if file.entries is None else file.entries.bucket_size,
            "nbytes": file.stats["bytes"],
            "regions": [(name, at - self._body_at) for name, at in file.regions()],
            "phrases": [(number, phrases[number][:_KEPT]) for number in sorted(named)],
            "moments": self._moments,
        }


def _around(start: int, size: int, positions: range) -> range:
    start = max(min(start, len(positions) - size), 0)
    return positions[start : start + size]


def merged(reads: list[tuple[int, int]]) -> list[tuple[int, int]]:
    """Return the same bytes as ranges that do not touch."""
    ranges: list[tuple[int, int]] = []
    for start, stop in sorted(reads):
        if ranges and start <= ranges[-1][1]:
            start, before = ranges.pop()
            stop = max(stop, before)
        ranges.append((start, stop))
    return ranges


def trace_lookup(interior: Interior, string: bytes) -> Trace:
    recorder = _Recorder(interior)
    try:
        string_id = recorder.queries.lookup(string, recorder.note)
    except _TooLong:
        string_id = id_of(interior, string)
    return recorder.trace(string, len(string), string_id, accessed=False)


def trace_access(interior: Interior, string_id: int) -> Trace:
    recorder = _Recorder(interior)
    with suppress(_TooLong):
        recorder.queries.access(string_id, recorder.note)
    return recorder.trace(interior.string(string_id, _KEPT), interior.length(string_id), string_id, accessed=True)
