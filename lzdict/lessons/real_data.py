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
    "Every byte of the compiled dictionaries, on random subsets; both axes are logarithmic. pdt is a path-decomposed "
    "trie, fc is front coding, and htfc adds Hu-Tucker codes. phrase-fc is not from the paper. Re-Pair is left out, "
    "since it is slow to build."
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


def key_steps(scene: Scene) -> list[int]:
    """Return the steps of a real lookup that tell its story: a probe, the last cut, a read of S, and the answer."""
    kinds = steps.HeadCompared, steps.PhraseFound, steps.ParseRead, steps.Answered
    found = ([i for i, step in enumerate(scene.steps) if isinstance(step.event, kind)] for kind in kinds)
    probes, *others = found
    return [probes[5], *(indexes[-1] for indexes in others)]
