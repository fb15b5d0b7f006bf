"""The HTML around every page: the menu, the styles and the script. The script fills in the page itself."""

import base64
import json
import re
from collections.abc import Mapping
from html import escape
from typing import Any
from urllib.parse import quote

from lzdict.lessons.markup import CSS
from lzdict.lessons.pages.catalogue import LOGO, PAGES, sections
from lzdict.player import player_css, player_js
from lzdict.player.bundle import source
from lzdict.scenes.palette import palette_css
from lzdict.website.browser.html import element, icon, menu
from lzdict.website.runtime import PACKAGE

# The worker is made from a blob, so it inherits this. No request can go to another host.
_POLICY = (
    "default-src 'none'; connect-src 'self' blob:; script-src 'unsafe-inline' 'wasm-unsafe-eval' blob:; "
    "worker-src blob:; style-src 'unsafe-inline'; img-src data:; form-action 'none'"
)
_ICON_NAME = re.compile(r'icon(?:=|\()"(\w+)"')
_PAGE = """<!DOCTYPE html>
<html lang="en" data-page="{page}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="referrer" content="no-referrer">
<meta name="description" content="Step through Arz and Fischer's LZ-compressed string dictionaries, on your own words.">
<meta http-equiv="Content-Security-Policy" content="{policy}">
<title>{title} · lzdict</title>
<link rel="icon" href="{logo}">
{styles}
</head>
<body>
<header class="bar">
<a class="brand" data-to="home"><img src="{logo}" alt="">lzdict</a>
<nav class="wide" aria-label="Pages">{wide_menu}</nav>
<button type="button" class="theme" data-action="theme" aria-label="Switch between light and dark">{theme}</button>
<nav class="narrow" aria-label="Pages">{narrow_menu}</nav>
</header>
<main tabindex="-1"><noscript><p class="notice">These lessons need JavaScript.</p></noscript></main>
<footer>Everything here runs in your browser. <a data-file="licences.html">Licences</a></footer>
<div class="status" hidden><p role="status"></p><progress aria-label="Python"></progress></div>
<div class="failure" role="alert" hidden><p></p><button type="button" class="button">Try again</button></div>
<template id="player-style">{player_style}</template>
<script type="application/json" id="manifest">{manifest}</script>
<script type="module">{script}</script>
</body>
</html>
"""


class Frame:
    def __init__(self, manifest: Mapping[str, Any], icons: Mapping[str, bytes]) -> None:
        shell = "".join(source(f"website/shell/{name}.css") for name in ("frame", "blocks"))
        self._shared = {
            "policy": _POLICY,
            "logo": f"data:image/svg+xml,{quote(LOGO)}",
            "styles": f"<style>{palette_css(':root')}{shell}{_icon_css(icons)}{CSS}</style>",
            "player_style": f"<style>{player_css()}{CSS}</style>",
            "wide_menu": _wide_menu(),
            "narrow_menu": menu(icon("menu") + "Menu", _narrow_menu(), "at-end"),
            "theme": icon("contrast"),
            "manifest": json.dumps(manifest, separators=(",", ":")).replace("<", "\\u003c"),
            "script": player_js("website/shell/main.js"),
        }

    def html(self, page: str) -> str:
        return _PAGE.format(page=page, title=escape(PAGES[page].title), **self._shared)


def _sections() -> list[tuple[str, str]]:
    """Return each section's title and its links."""
    return [(title, "".join(map(_link, pages))) for title, pages in sections().items()]


def _link(page: str) -> str:
    return element("a", icon(PAGES[page].icon) + escape(PAGES[page].title), data_to=page)


def _wide_menu() -> str:
    return "".join(menu(escape(title), links) if title else links for title, links in _sections())


def _narrow_menu() -> str:
    return "".join((element("p", escape(title)) if title else "") + links for title, links in _sections())


def _icon_css(icons: Mapping[str, bytes]) -> str:
    """Return a class for each icon that the catalogue or the pages' code names."""
    code = (path for folder in ("lessons", "website") for path in (PACKAGE / folder).rglob("*.py"))
    names = {name for path in code for name in _ICON_NAME.findall(path.read_text(encoding="utf-8"))}
    names |= {info.icon for info in PAGES.values()}
    drawings = ((name, base64.b64encode(icons[f"rounded/{name}.svg"]).decode()) for name in sorted(names))
    return "".join(f".symbol-{name}{{mask-image:url(data:image/svg+xml;base64,{svg})}}" for name, svg in drawings)
