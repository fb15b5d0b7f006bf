"""Scenes of real dictionaries, from committed measurements, so that they need no compiler.

python -m lzdict.bench.curve > lzdict/lessons/curve.json
python -m lzdict.bench.samples > lzdict/lessons/real_query.json
"""

import json
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Any

from lzdict.reference import details, steps
from lzdict.scenes.model import Scene
from lzdict.scenes.real import growth
from lzdict.scenes.real.query import real_query_scene

if TYPE_CHECKING:
    from lzdict.inside.plain import Growth, Trace

HOW_GROWN = (
    "LZT is the paper's dictionary: lzt-fc keeps its phrases front coded, and lzt-pd in paths. Its rivals are pdt, a "
    "compact trie of the whole strings; fc, front coding; and htfc, front coding with short codes for common letters. "
    "phrase-fc is not from the paper. Sizes count every byte, on random subsets. Both axes are logarithmic."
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
def curves() -> "dict[str, Growth]":
    """Return the growth of each sample and of the synthetic set, by title."""
    return dict(_read("curve.json"))


@cache
def growth_scene(title: str) -> Scene:
    """Return "Watch it start to pay" for one of ``curves``. Its steps of level STAGE are the first, the crossings
    and the verdict."""
    return growth.growth_scene(curves()[title])


def real_trace() -> "Trace":
    trace: Trace = _read("real_query.json")
    return trace


@cache
def real_scene() -> Scene:
    """Return a lookup in the sample of URLs."""
    return real_query_scene(real_trace())
