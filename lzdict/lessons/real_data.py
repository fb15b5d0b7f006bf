"""Scenes of real dictionaries, from committed measurements, so that they need no compiler.

python -m lzdict.lesson_data.curve > lzdict/lessons/curve.json
python -m lzdict.lesson_data.sweep > lzdict/lessons/sweep.json
python -m lzdict.lesson_data.samples > lzdict/lessons/real_query.json
"""

import json
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from lzdict.inside.plain import Growth, Sweep, Trace
from lzdict.reference import details, steps
from lzdict.scenes.model import Scene
from lzdict.scenes.real import growth
from lzdict.scenes.real.query import real_query_scene


class Sample(NamedTuple):
    title: str
    example: bytes = b""
    """A member that is worth looking up."""
    credit: str = ""
    growth_note: str = ""
    """What to say if its growth was measured on another set."""


SAMPLES = {
    "Towns": Sample(
        "towns of the world",
        b"Cambridge, Massachusetts, United States",
        "The towns are from GeoNames (geonames.org), under CC BY 4.0.",
    ),
    "URLs": Sample("made-up URLs"),
    "English": Sample("English words"),
    "Polish": Sample("Polish words"),
    "DNA": Sample("stretches of DNA"),
    "Synthetic": Sample(
        "the paper's synthetic set",
        growth_note="This view grows the paper's full set, which is 50 times as large as the other views' sample.",
    ),
}
HOW_GROWN = (
    "The thick lines are the paper's dictionary, with its phrases stored in front-coded buckets or along the paths of "
    "their trie. The thin ones are the paper's rivals: front coding of the whole strings; the same with short codes "
    "for common letters; Re-Pair, which gives a new symbol to each frequent pair; and a trie of the whole strings. The "
    "dashed ones are lzdict's own: front coding with learned phrases (phrase-fc), and the same with codes that depend "
    "on what came before (context-fc). Sizes count every byte, on random subsets. Both axes are logarithmic."
)


def _read(name: str) -> Any:
    return json.loads(Path(__file__).with_name(name).read_text(encoding="utf-8"), object_hook=_restored)


def _restored(fields: dict[str, Any]) -> Any:
    if "hex" in fields:
        return bytes.fromhex(fields["hex"])
    if "type" in fields:
        kind = (vars(steps) | vars(details))[fields.pop("type")]
        return kind(**{name: tuple(value) if isinstance(value, list) else value for name, value in fields.items()})
    return fields


@cache
def curves() -> dict[str, Growth]:
    """Return the growth of each sample and of the synthetic set, by title."""
    return dict(_read("curve.json"))


@cache
def sweeps() -> dict[str, Sweep]:
    """Return the sizes of each sample as its rare phrases are removed, by title."""
    return dict(_read("sweep.json"))


@cache
def growth_scene(title: str) -> Scene:
    """Return "Watch it start to pay" for one of ``curves``. Its steps of level STAGE are the first, the crossings
    and the verdict."""
    return growth.growth_scene(curves()[title])


def real_trace(title: str) -> Trace:
    """Return the tour's lookup in the sample "Towns" or "URLs"."""
    trace: Trace = _read("real_query.json")[title]
    return trace


@cache
def real_scene(title: str) -> Scene:
    return real_query_scene(real_trace(title))
