"""Measure size against ``min_uses``, for "Remove rare phrases". It times nothing, so any machine will do.

python -m lzdict.lesson_data.sweep > lzdict/lessons/sweep.json
"""

import json
from collections.abc import Sequence
from pathlib import Path
from typing import cast

import numpy as np

from lzdict._progress import Progress, silent, within
from lzdict.core.stringset import StringSet
from lzdict.inside.compiled.surveying import strings_of
from lzdict.inside.plain import USE_GROUPS, Round, Sweep
from lzdict.lesson_data.curve import FOLLOWED_BYTES
from lzdict.lesson_data.samples import SAMPLES, sample_set
from lzdict.methods.lzt import encoder, lz78
from lzdict.methods.lzt.base import Lzt
from lzdict.methods.lzt.parse import Parse
from lzdict.methods.registry import DEFAULT_LAYOUT, REGISTRY, build, load

HIGHEST = 64
"""The last value of ``min_uses``."""
_CANDIDATES = 20  # for the string to follow
LZT_METHODS = tuple(name for name, method in REGISTRY.items() if method.has_layouts)
RIVALS = tuple(name for name, method in REGISTRY.items() if method.from_paper and not method.has_layouts)


def _round(min_uses: int, parse: Parse) -> Round:
    """Its ``cut`` is left empty, until a string has been chosen."""
    lz_trie, phrase_trie = {}, {}
    for method in LZT_METHODS:
        form = cast(type[Lzt], REGISTRY[method].dictionary_class())
        lz_trie[method], parses = encoder.sizes_of(parse, form.encode_phrases, DEFAULT_LAYOUT)
        phrase_trie[method] = parses + encoder.HEADER_BYTES
    groups = np.searchsorted(USE_GROUPS, parse.uses(), side="right") - 1
    return {
        "min_uses": min_uses,
        "phrases": parse.phrase_count,
        "parsing": len(parse.numbers),
        "lz_trie": lz_trie,
        "phrase_trie": phrase_trie,
        "by_uses": np.bincount(groups, minlength=len(USE_GROUPS)).tolist(),
        "cut": [],
    }


def _cut(parse: Parse, index: int) -> tuple[int, ...]:
    """Return the lengths of the phrases that cover a string's first FOLLOWED_BYTES."""
    numbers, bounds = parse.numbers[parse.offsets[index] : parse.offsets[index + 1]], parse.phrases[1]
    lengths = bounds[numbers + 1] - bounds[numbers]
    return tuple(lengths[np.cumsum(lengths) - lengths < FOLLOWED_BYTES].tolist())


def _telling(cuts: list[tuple[int, ...]]) -> tuple[bool, bool, int]:
    """Rate a string by its cuts: it should be shown whole, change in the first round, and then change often."""
    return sum(cuts[0]) < FOLLOWED_BYTES, cuts[0] != cuts[1], len(set(cuts))


def sweep(strings: StringSet, rivals: Sequence[str] = RIVALS, progress: Progress = silent) -> Sweep:
    """Measure a set of at least one string."""
    parse, rounds = lz78.parse(strings, within(progress, 0, 0.1)), []
    candidates = range(0, len(strings), max(len(strings) // _CANDIDATES, 1))
    cuts: dict[int, list[tuple[int, ...]]] = {index: [] for index in candidates}
    for limit in encoder.rounds(strings, parse, HIGHEST, within(progress, 0.1, 0.5)):
        rounds.append(_round(limit, parse))
        for index in candidates:
            cuts[index].append(_cut(parse, index))
    del parse
    followed = max(candidates, key=lambda index: _telling(cuts[index]))
    for each, cut in zip(rounds, cuts[followed], strict=True):
        each["cut"] = list(cut)
    sizes = {}
    for done, method in enumerate(rivals):
        progress(f"Building the rival {method}", 0.5 + 0.5 * done / len(rivals))
        sizes[REGISTRY[method].plain_name] = build(strings, method).nbytes
    return {
        "followed": strings.raw(followed)[:FOLLOWED_BYTES].decode(errors="surrogateescape"),
        "strings": len(strings),
        "input_bytes": strings.input_bytes,
        "rivals": sizes,
        "rounds": rounds,
    }


def sweep_of_saved(path: Path, methods: Sequence[str], progress: Progress) -> Sweep:
    """Measure the strings of a saved dictionary, beside those of the ``methods`` that are the paper's rivals."""
    progress("Reading the strings back", 0)
    return sweep(strings_of(load(path))[0], [method for method in methods if method in RIVALS], progress)


if __name__ == "__main__":
    print(json.dumps({title: sweep(sample_set(title)) for title in SAMPLES}).replace('{"min_uses"', '\n{"min_uses"'))
