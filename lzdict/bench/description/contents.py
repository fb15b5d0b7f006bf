"""What is in a set of strings, counted in the letters that its user sees."""

from collections import Counter

import numpy as np
from numpy.typing import NDArray

from lzdict.bench.description.model import Contents
from lzdict.core.stringset import StringSet

NEIGHBOURS = 12
_EXAMPLES = 5
_COMMONEST = 12
_KEPT_BYTES = 2000  # of one string
_STRINGS_AT_ONCE = 1 << 14
_MOST_LETTERS = 1 << 22  # that are counted at once, since each is widened to eight bytes for that


def contents_of(strings: StringSet) -> Contents:
    lengths, letters = np.diff(strings.offsets), Counter[str]()
    for first in range(0, len(strings), _STRINGS_AT_ONCE):
        bounds = strings.offsets[first : first + _STRINGS_AT_ONCE + 1]
        data = strings.data[bounds[0] : bounds[-1]]
        if strings.text and data.max(initial=0) >= 0x80:
            later_bytes = np.flatnonzero((data >= 0x80) & (data < 0xC0))  # all but the first of a character
            lengths[first : first + _STRINGS_AT_ONCE] -= np.diff(np.searchsorted(later_bytes, bounds - bounds[0]))
            codes = np.frombuffer(data.tobytes().decode().encode("utf-32-le"), "<u4")
            letters.update({chr(code): count for code, count in _counts(codes).items()})
        else:
            letters.update({as_letters(bytes([byte]), text=False): count for byte, count in _counts(data).items()})
    spread = sorted({(2 * part + 1) * len(strings) // (2 * _EXAMPLES) for part in range(_EXAMPLES)})
    middle = range(len(strings))[max(len(strings) - NEIGHBOURS, 0) // 2 :][:NEIGHBOURS]
    return Contents(
        shortest=int(lengths.min()),
        mean_length=float(lengths.mean()),
        longest=int(lengths.max()),
        letters=len(letters),
        commonest_letters=[letter for letter, _ in letters.most_common(_COMMONEST)],
        examples=[start_of(strings, rank, _KEPT_BYTES) for rank in spread],
        neighbours=[start_of(strings, rank, _KEPT_BYTES) for rank in middle],
    )


def _counts(codes: NDArray[np.uint8] | NDArray[np.uint32]) -> Counter[int]:
    counts = Counter[int]()
    for start in range(0, len(codes), _MOST_LETTERS):
        found = np.bincount(codes[start : start + _MOST_LETTERS])
        counts.update(dict(zip(np.flatnonzero(found).tolist(), found[found > 0].tolist(), strict=True)))
    return counts


def start_of(strings: StringSet, rank: int, most_bytes: int) -> str:
    """Return the letters of a string, or of its start."""
    start, stop = strings.offsets[rank : rank + 2].tolist()
    return as_letters(strings.data[start : min(stop, start + most_bytes)].tobytes(), strings.text)


def as_letters(raw: bytes, text: bool) -> str:
    """A character that was cut off is dropped. Of bytes, each outside ASCII becomes one surrogate escape."""
    return raw.decode(errors="ignore") if text else raw.decode("ascii", "surrogateescape")
