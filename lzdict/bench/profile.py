"""Describe a string set: lengths, alphabet and shared prefixes."""

import numpy as np
from numpy.typing import NDArray

from lzdict._text import literal
from lzdict.bench.results import Profile
from lzdict.bench.workload import pick
from lzdict.core.stringset import StringSet

_PREFIX_SAMPLE = 30_000  # pairs of neighbours
_COUNTING_CHUNK = 1 << 20  # bytes; bincount widens each to eight
_LONGEST_EXAMPLE = 100  # bytes
_LENGTH_CLASSES = 16
_USUAL_LENGTHS = 99  # percent; the longer strings share one class


def profile_of(strings: StringSet, read_seconds: float = 0.0) -> Profile:
    """Return the profile of a non-empty set."""
    lengths = np.diff(strings.offsets)
    counts = _byte_counts(strings.data[: strings.offsets[-1]])
    shares = counts[counts > 0] / max(counts.sum(), 1)
    report = strings.report
    return Profile(
        strings=len(strings),
        input_bytes=strings.input_bytes,
        text=strings.text,
        repeats_dropped=report.dropped.get("repeats", 0) if report else 0,
        shortest=int(lengths.min()),
        median_length=float(np.median(lengths)),
        mean_length=float(lengths.mean()),
        longest=int(lengths.max()),
        length_counts=_length_counts(lengths),
        alphabet=len(shares),
        entropy=float((shares * np.log2(1 / shares)).sum()),
        shared_prefix=_mean_shared_prefix(strings),
        shared_prefix_sampled=len(strings) - 1 > _PREFIX_SAMPLE,
        reading=report.lines() if report else [],
        read_seconds=read_seconds,
        example=_example(strings, lengths),
    )


def _example(strings: StringSet, lengths: NDArray[np.int64]) -> str:
    """Take the first member from the middle on that is short enough for a line of code."""
    middle = len(strings) // 2
    short = np.flatnonzero(lengths[middle:] <= _LONGEST_EXAMPLE)
    return literal(strings[middle + int(short[0])]) if len(short) else ""


def _byte_counts(data: NDArray[np.uint8]) -> NDArray[np.int64]:
    counts = np.zeros(256, np.int64)
    for start in range(0, len(data), _COUNTING_CHUNK):
        counts += np.bincount(data[start : start + _COUNTING_CHUNK], minlength=256)
    return counts


def _length_counts(lengths: NDArray[np.int64]) -> list[tuple[int, int, int]]:
    shortest, usual, longest = int(lengths.min()), int(np.percentile(lengths, _USUAL_LENGTHS)), int(lengths.max())
    width = (usual - shortest) // _LENGTH_CLASSES + 1
    edges = list(range(shortest, usual + width + 1, width))
    if edges[-1] <= longest:
        edges.append(longest + 1)
    counts = np.histogram(lengths, np.array(edges) - 0.5)[0].tolist()
    return [(edges[i], min(edges[i + 1] - 1, longest), count) for i, count in enumerate(counts)]


def _mean_shared_prefix(strings: StringSet) -> float:
    """The first string counts as sharing nothing."""
    pairs = len(strings) - 1
    if not pairs:
        return 0.0
    ranks = (
        np.random.default_rng(0).integers(pairs, size=_PREFIX_SAMPLE) if pairs > _PREFIX_SAMPLE else np.arange(pairs)
    )
    shared = sum(map(shared_prefix, pick(strings, ranks, text=False), pick(strings, ranks + 1, text=False)))
    return shared / len(ranks) * pairs / len(strings)


def shared_prefix(left: bytes, right: bytes) -> int:
    """Return how many bytes two strings have in common at their start."""
    length = min(len(left), len(right))
    differing_bits = (int.from_bytes(left[:length]) ^ int.from_bytes(right[:length])).bit_length()
    return length - (differing_bits + 7) // 8
