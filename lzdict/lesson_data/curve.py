"""Measure size against the number of strings, for "Watch it start to pay". It times nothing, so any machine will do.

python -m lzdict.lesson_data.curve > lzdict/lessons/curve.json
"""

import json
from collections.abc import Iterator, Sequence
from itertools import accumulate, count, takewhile
from pathlib import Path

import numpy as np

from lzdict._progress import Progress, silent, within
from lzdict.core.stringset import PADDING, StringSet
from lzdict.inside.compiled.phrases import phrases_of
from lzdict.inside.compiled.surveying import strings_of
from lzdict.inside.plain import Growth, Line, Size
from lzdict.lesson_data.samples import SAMPLES, sample_set
from lzdict.methods.registry import METHODS, REGISTRY, build, load
from lzdict.succinct.memory import Array
from lzdict.succinct.sorting import gathered

SMALLEST = 10
FOLLOWED_BYTES = 72
"""So much of the followed string is kept."""
_BEST_LENGTH = 40


def counts_up_to(largest: int) -> list[int]:
    """Return 10, 20, 50, 100 and so on, and ``largest`` in place of one that comes too close to it."""
    series = (factor * SMALLEST * 10**power for power in count() for factor in (1, 2, 5))
    return [*takewhile(lambda strings: 1.3 * strings < largest, series), largest]


def _shuffled(strings: StringSet) -> Array:
    return np.random.RandomState(0).permutation(len(strings))  # the same in every NumPy release


def subsets(strings: StringSet) -> Iterator[StringSet]:
    """Yield ever larger random subsets, each of which holds the one before."""
    order = _shuffled(strings)
    for size in counts_up_to(len(strings))[:-1]:
        chosen = np.sort(order[:size])
        starts = strings.offsets[chosen]
        yield StringSet(*gathered(strings.data, starts, strings.offsets[chosen + 1] - starts, PADDING), strings.text)
    yield strings


def followed_index(strings: StringSet) -> int:
    """Choose, from the smallest subset, the string whose length suits a picture best."""
    return min(_shuffled(strings)[:SMALLEST].tolist(), key=lambda index: abs(len(strings.raw(index)) - _BEST_LENGTH))


def _line(method: str) -> Line:
    about = REGISTRY[method]
    return {"name": about.plain_name, "kind": "lzt" if about.has_layouts else "rival" if about.from_paper else "extra"}


def point(
    strings: StringSet, followed: str | bytes, methods: Sequence[str] = METHODS, progress: Progress = silent
) -> Size:
    """Build the methods from ``strings``, of which ``followed`` is one."""
    sizes, parts = {}, {}
    for done, method in enumerate(methods):
        progress(f"{method} of {len(strings):,} strings", done / len(methods))
        dictionary = build(strings, method)
        sizes[method] = dictionary.nbytes
        if method == "lzt-fc":
            parts = dictionary.stats()["parts"]
        if method == "lzt-pd":
            stats, phrases = dictionary.stats(), phrases_of(dictionary, followed) or []
    starts = accumulate(map(len, phrases), initial=0)
    return {
        "strings": len(strings),
        "input_bytes": strings.input_bytes,
        "bytes": sizes,
        "parts": parts,
        "phrases": stats["phrases_after"],
        "parsing": stats["parsing_after"],
        "cut": [len(phrase) for phrase, start in zip(phrases, starts, strict=False) if start < FOLLOWED_BYTES],
    }


def growth(strings: StringSet, methods: Sequence[str] = METHODS, progress: Progress = silent) -> Growth:
    """Measure a set of at least one string as it grows."""
    index, counts = followed_index(strings), counts_up_to(len(strings))
    shares = [done / sum(counts) for done in accumulate(counts, initial=0)]
    sizes = [
        point(subset, strings[index], methods, within(progress, *shares[number : number + 2]))
        for number, subset in enumerate(subsets(strings))
    ]
    followed = strings.raw(index)[:FOLLOWED_BYTES].decode(errors="surrogateescape")
    return {"followed": followed, "lines": {method: _line(method) for method in methods}, "sizes": sizes}


def growth_of_saved(path: Path, methods: Sequence[str], progress: Progress) -> Growth:
    """Measure the strings of a saved dictionary."""
    progress("Reading the strings back", 0)
    return growth(strings_of(load(path))[0], methods, progress)


def _as_json(measured: Growth) -> str:
    sizes = ",\n".join(map(json.dumps, measured["sizes"]))
    followed, lines = json.dumps(measured["followed"]), json.dumps(measured["lines"])
    return f'{{"followed": {followed},\n"lines": {lines},\n"sizes": [\n{sizes}\n]}}'


def main() -> None:
    curves = {title: growth(sample_set(title, synthetic_scale=1)) for title in SAMPLES}
    print("{" + ",\n".join(f'"{title}": {_as_json(measured)}' for title, measured in curves.items()) + "}")


if __name__ == "__main__":
    main()
