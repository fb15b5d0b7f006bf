"""The browser code, and scenes in the form that it reads. Nothing here needs Streamlit.

- ``engine/`` steps through a scene.
- ``deck/`` is the tour.
- ``workbook/`` has the questions, the coding tasks and homework.
- ``widgets/`` has the home page's box, the page "Explore", the clickable overviews, and small helpers of several hosts.
- ``hosts/`` puts any of these on a page.
"""

import json
from dataclasses import fields
from functools import cache
from typing import Any

from lzdict.player.bundle import source
from lzdict.scenes.model import Scene, SceneStep, Shape, arrow_head
from lzdict.scenes.palette import HUES, palette_css

_STYLE_SHEETS = (
    "engine/player.css",
    "engine/shapes.css",
    "answer.css",
    "widgets/cutter.css",
    "widgets/explore.css",
    "deck/deck.css",
)
_DEFAULTS = {field.name: field.default for field in fields(Shape)}

_Facts = dict[tuple[tuple[str, str], ...], int]


@cache
def player_css() -> str:
    """Return the palette and the style sheets that every host needs."""
    return "\n".join([palette_css(), *(source(f"player/{name}") for name in _STYLE_SHEETS)])


@cache
def workbook_css() -> str:
    """Return what the lessons of workbook/ need besides."""
    return source("player/workbook/question.css") + source("player/workbook/workbook.css")


def scene_data(scene: Scene) -> dict[str, Any]:
    """Return what ``Player.load`` takes. Steps point into one table of figures, because most repeat the last."""
    facts: _Facts = {}
    steps = [_step_data(step, facts) for step in scene.steps]
    return {
        "title": scene.title,
        "code": scene.code,
        "columns": scene.columns,
        "levels": scene.levels,
        "slider": scene.slider and scene.slider._asdict(),
        "hues": [outline for outline, _, _ in HUES],
        "panels": [vars(panel) for panel in scene.panels],
        "shapes": [_shape_data(shape) for shape in scene.shapes],
        "steps": steps,
        "facts": list(facts),
    }


def scene_json(scene: Scene) -> str:
    """Return ``scene_data`` as JSON that is also safe inside a script element."""
    return json.dumps(scene_data(scene), separators=(",", ":")).replace("<", "\\u003c")


def _step_data(step: SceneStep, facts: _Facts) -> dict[str, Any]:
    data = {name: getattr(step, name) for name in ("sentence", "line", "level", "changes", "lit", "main")}
    optional = {name: getattr(step, name) for name in ("motions", "markers", "context", "details_title")}
    optional["parts"] = step.parts if any(part.kind for part in step.parts) else ()
    optional["details"] = [_step_data(detail, facts) for detail in step.details]
    data["facts"] = facts.setdefault(step.facts, len(facts))
    return data | {name: value for name, value in optional.items() if value}


def _shape_data(shape: Shape) -> dict[str, Any]:
    data = {name: value for name, value in vars(shape).items() if value != _DEFAULTS[name]}
    if shape.arrow:
        data["head"] = [(round(x, 1), round(y, 1)) for x, y in arrow_head(shape)]
    return data
