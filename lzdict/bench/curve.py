"""Measure size against the number of strings, for the guided tour's chart. It times nothing, so any machine will do.

python -m lzdict.bench.curve > lzdict/lessons/curve.json
"""

import json
import random
from collections.abc import Iterable, Iterator

from lzdict._paths import SAMPLE_DIR
from lzdict.bench.synth import FULL_SIZE, synthetic_set
from lzdict.core.stringset import StringSet
from lzdict.methods.registry import build

METHODS = ("lzt-fc", "lzt-pd", "fc", "phrase-fc")
SAMPLES = {"English": "english", "Polish": "polish", "URLs": "urls", "DNA": "dna"}
SMALLEST = 8
LARGEST_SYNTHETIC = 2**18


def doublings(largest: int) -> Iterator[int]:
    count = SMALLEST
    while count < largest:
        yield count
        count *= 2
    yield largest


def subsets(sample: str) -> Iterator[list[bytes]]:
    """Yield ever larger random subsets of a bundled sample, each of which holds the one before."""
    strings = sorted(set((SAMPLE_DIR / f"{sample}.txt").read_bytes().splitlines()))
    random.Random(0).shuffle(strings)
    return (strings[:count] for count in doublings(len(strings)))


def point(strings: Iterable[bytes] | StringSet) -> dict[str, object]:
    stats = [build(strings, method).stats() for method in METHODS]
    sizes = {method: figures["bytes"] for method, figures in zip(METHODS, stats, strict=True)}
    return {"strings": stats[0]["strings"], "input_bytes": stats[0]["input_bytes"], "bytes": sizes}


def main() -> None:
    curves = {title: [point(strings) for strings in subsets(sample)] for title, sample in SAMPLES.items()}
    curves["Synthetic"] = [point(synthetic_set(count / FULL_SIZE)) for count in doublings(LARGEST_SYNTHETIC)]
    blocks = (f'"{title}": [\n' + ",\n".join(map(json.dumps, points)) + "\n]" for title, points in curves.items())
    print("{" + ",\n".join(blocks) + "}")


if __name__ == "__main__":
    main()
