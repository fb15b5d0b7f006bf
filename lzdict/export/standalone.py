"""The player with some scenes as one HTML file that needs no server and no network."""

from collections.abc import Sequence
from html import escape
from importlib.resources import files

from lzdict.export.frame import printable
from lzdict.player import player_css, player_js, scene_json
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
<header><h1>LZ-compressed string dictionaries</h1><nav aria-label="Stages"></nav></header>
<main data-scene="{first}" data-step="{step}"><noscript>This player needs JavaScript.</noscript></main>
{scenes}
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
    return _PAGE.format(
        title=escape(printable(scenes[first].title)),
        css=palette_css("body") + player_css() + _asset("standalone.css"),
        first=first,
        step=step,
        scenes="\n".join(data),
        js=player_js("export/standalone.js"),
    )


def _asset(name: str) -> str:
    return files(__package__).joinpath(name).read_text(encoding="utf-8")
