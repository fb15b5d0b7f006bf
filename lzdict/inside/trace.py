"""Record a query on a compiled dictionary as plain data, from which a scene is made."""

from contextlib import suppress

from lzdict.inside.buffer import StoredBits
from lzdict.inside.phrases import Phrases
from lzdict.inside.plain import Moment, Trace
from lzdict.inside.stored import StoredDictionary
from lzdict.methods.lzt.base import Lzt
from lzdict.reference import details, steps

MOST_MOMENTS = 600
_KEPT = 160  # letters of a text, and phrases of a parse
_BITS, _ENTRIES = 20, 6  # in a window of B or C, and of S
_PASSED_OVER = (details.EntryRecalled, details.SpanComputed)


class _TooLong(Exception):
    """Ends a query whose steps nobody would sit through."""


class _Recorder:
    def __init__(self, dictionary: Lzt) -> None:
        self.dictionary, self.stored = dictionary, StoredDictionary(dictionary)
        self._unwatched = StoredDictionary(dictionary).rows  # what a window shows around a read is not counted
        self._moments: list[Moment] = []

    def note(self, step: steps.Step) -> None:
        if isinstance(step, _PASSED_OVER):
            return
        if len(self._moments) == MOST_MOMENTS:
            raise _TooLong
        short = {name: v[:_KEPT] if isinstance(v, bytes | tuple) else v for name, v in vars(step).items()}
        reads = merged(self.stored.buffer.reads)
        self.stored.buffer.reads.clear()
        self._moments.append({"step": type(step)(**short), "reads": reads, "window": self._window(step)})

    def _window(self, step: steps.Step) -> tuple[int, list[int]]:
        if isinstance(step, steps.Selected | steps.Ranked):
            bits = self._unwatched.vectors[step.vector]
            assert isinstance(bits, StoredBits)
            shown = _around(step.position - _BITS // 2, _BITS, range(len(bits) + 1))
            return shown.start, list(map(int, bits.window(shown.start, shown.stop)))
        if isinstance(step, steps.ParseRead):
            index = sum(group.first_id <= step.id for group in self._unwatched.classes) - 1
            first, part = self._unwatched.classes[index].start, self._unwatched.S.parts[index]
            shown = _around(step.start - first - 1, _ENTRIES, range(part.count))
            return first + shown.start, part.values(shown.start, shown.stop)
        return 0, []

    def trace(self, string: bytes, string_id: int, accessed: bool) -> Trace:
        phrases, named = Phrases(self.dictionary), set()
        for moment in self._moments:
            fields = vars(moment["step"])
            named |= {*fields.get("parse", ())[:_ENTRIES], *([fields["phrase"]] if "phrase" in fields else [])}
        return {
            "method": self.dictionary.method,
            "accessed": accessed,
            "string": string[:_KEPT],
            "length": len(string),
            "id": string_id,
            "strings": len(self.dictionary),
            "phrase_count": len(phrases),
            "bucket_size": self.stored.buckets.bucket_size if self.stored.buckets else 0,
            "nbytes": self.dictionary.nbytes,
            "regions": self.stored.regions,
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


def trace_lookup(dictionary: Lzt, string: bytes) -> Trace:
    recorder = _Recorder(dictionary)
    with suppress(_TooLong):
        recorder.stored.lookup(string, recorder.note)
    return recorder.trace(string, dictionary.raw.find(string), accessed=False)


def trace_access(dictionary: Lzt, string_id: int) -> Trace:
    recorder = _Recorder(dictionary)
    with suppress(_TooLong):
        recorder.stored.access(string_id, recorder.note)
    return recorder.trace(dictionary.raw.bytes_of(string_id), string_id, accessed=True)
