"""The bundled samples as compiled dictionaries, and the lookup in one of them that the tour shows.

python -m lzdict.bench.samples > lzdict/lessons/real_query.json
"""

import json
from pathlib import Path
from typing import Any, cast

from lzdict._paths import SAMPLE_DIR
from lzdict._progress import Progress, within
from lzdict.bench.synth import synthetic_set
from lzdict.core.stringset import StringSet
from lzdict.inside.interior import prepare
from lzdict.inside.plain import Trace
from lzdict.inside.trace import trace_lookup
from lzdict.methods.lzt.base import Lzt
from lzdict.methods.registry import build
from lzdict.reference.steps import Step

SAMPLES = ("English", "Polish", "URLs", "DNA", "Synthetic")
SYNTHETIC_SCALE = 0.02
TOUR_QUERY = b"https://wiki.example.org/de/support/cochlea/mysticism-grater.html"


def sample_set(title: str, synthetic_scale: float = SYNTHETIC_SCALE) -> StringSet:
    if title == "Synthetic":
        return synthetic_set(synthetic_scale)
    return StringSet.from_bytes((SAMPLE_DIR / f"{title.lower()}.txt").read_bytes().splitlines(), text=True)


def build_samples(method: str, folder: Path, progress: Progress) -> dict[str, Path]:
    """Save every sample in ``folder``, ready to be looked into. Return the files by title."""
    files = {title: folder / f"{title}.lzd" for title in SAMPLES}
    for done, (title, path) in enumerate(files.items()):
        part = within(progress, done / len(files), (done + 1) / len(files))
        dictionary = cast(Lzt, build(sample_set(title), method, progress=part))
        dictionary.save(path)
        prepare(dictionary, path, part)
    return files


def tour_trace() -> Trace:
    return trace_lookup(cast(Lzt, build(sample_set("URLs"), "lzt-fc")), TOUR_QUERY)


def _plain(value: Step | bytes) -> dict[str, Any]:
    return {"hex": value.hex()} if isinstance(value, bytes) else {"type": type(value).__name__} | vars(value)


if __name__ == "__main__":
    print(json.dumps(tour_trace(), default=_plain, separators=(",", ":")))
