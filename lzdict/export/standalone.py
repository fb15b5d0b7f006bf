"""The player with some scenes, or with a lesson, as one HTML file that needs no server and no network."""

import json
from collections.abc import Mapping, Sequence
from html import escape
from typing import Any

from lzdict.export.frame import printable
from lzdict.player import player_css, player_js, scene_json
from lzdict.player.bundle import source
from lzdict.scenes.model import Scene
from lzdict.scenes.palette import palette_css

_PAGE = """<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy"
  content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'">
<title>{title}</title>
<style>{css}</style>
</head>
<body>
<header><h1>LZ-compressed string dictionaries</h1>{menu}</header>
<main{opening}><noscript>This player needs JavaScript.</noscript></main>
{data}
<script>{js}</script>
</body>
</html>
"""


def player_html(scenes: Sequence[Scene], first: int = 0, step: int = 0) -> str:
    """Return a page that opens at this step of scene ``first``, with a button for each scene."""
    data = (
        f'<script type="application/json" title="{escape(printable(scene.title))}">{scene_json(scene)}</script>'
        for scene in scenes
    )
    parts = {"menu": '<nav aria-label="Stages"></nav>', "opening": f' data-scene="{first}" data-step="{step}"'}
    return _page(scenes[first].title, "\n".join(data), "export/standalone.js", **parts)


def lesson_html(title: str, lesson: Mapping[str, Any], css: str) -> str:
    """Return a page that mounts a lesson, which must need no ``ask``. ``css`` is for the lesson's own HTML."""
    text = json.dumps(lesson, separators=(",", ":")).replace("<", "\\u003c")
    return _page(title, f'<script type="application/json">{text}</script>', "export/offline_lesson.js", css)


def _page(title: str, data: str, entry: str, css: str = "", menu: str = "", opening: str = "") -> str:
    style = palette_css("body") + player_css() + css + source("export/standalone.css")
    return _PAGE.format(
        title=escape(printable(title)), css=style, menu=menu, opening=opening, data=data, js=player_js(entry)
    )
