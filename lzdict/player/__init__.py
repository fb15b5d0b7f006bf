"""The player's files, and scenes in the form that it reads. Nothing here needs Streamlit."""

import json
from dataclasses import MISSING, fields
from functools import cache
from importlib.resources import files
from typing import Any

from lzdict.scenes.model import Scene, Shape, arrow_head
from lzdict.scenes.palette import HUES, palette_css

SCRIPTS = ("shapes.js", "controls.js", "panel.js", "pointing.js", "keys.js", "player.js")

_DEFAULTS = {field.name: field.default for field in fields(Shape) if field.default is not MISSING}


def asset(name: str) -> str:
    return files(__name__).joinpath(name).read_text(encoding="utf-8")


@cache
def player_js() -> str:
    """Return the script that defines the class ``Player``."""
    return "\n".join(map(asset, SCRIPTS))


@cache
def player_css() -> str:
    return f"{palette_css()}\n{asset('player.css')}"


def scene_data(scene: Scene) -> dict[str, Any]:
    """Return what ``Player.load`` takes. Steps point into one table of figures, because most repeat the last."""
    facts: dict[tuple[tuple[str, str], ...], int] = {}
    steps = [
        {
            "sentence": step.sentence,
            "line": step.line,
            "level": step.level,
            "changes": step.changes,
            "lit": step.lit,
            "facts": facts.setdefault(step.facts, len(facts)),
        }
        for step in scene.steps
    ]
    return {
        "title": scene.title,
        "code": scene.code,
        "columns": scene.columns,
        "levels": scene.levels,
        "hues": len(HUES),
        "panels": [vars(panel) for panel in scene.panels],
        "shapes": [_shape_data(shape) for shape in scene.shapes],
        "steps": steps,
        "facts": list(facts),
    }


def scene_json(scene: Scene) -> str:
    """Return ``scene_data`` as JSON that is also safe inside a script element."""
    return json.dumps(scene_data(scene), separators=(",", ":")).replace("<", "\\u003c")


def _shape_data(shape: Shape) -> dict[str, Any]:
    data = {name: value for name, value in vars(shape).items() if value != _DEFAULTS.get(name, MISSING)}
    data.pop("ends", None)
    if shape.arrow:
        data["head"] = [(round(x, 1), round(y, 1)) for x, y in arrow_head(shape)]
    return data
