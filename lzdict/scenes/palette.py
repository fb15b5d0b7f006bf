"""Every colour and line style of the drawings. The player's CSS and the exports are both made from these tables."""

from collections.abc import Mapping
from dataclasses import dataclass

THEMES = ("light", "dark")
FONT = 'ui-monospace, "DejaVu Sans Mono", Menlo, Consolas, monospace'
SERIF = 'Georgia, "Times New Roman", "Liberation Serif", serif'

COLOURS = {  # name: (light, dark)
    "page": ("#ffffff", "#0e1117"),
    "panel": ("#f6f8fb", "#171c26"),
    "border": ("#d5dbe5", "#323a4a"),
    "ink": ("#1b2230", "#eef1f6"),
    "soft": ("#566072", "#a6b0c2"),
    "line": ("#7d8799", "#7f8aa0"),
    "grey": ("#e9ecf1", "#232936"),
    "accent": ("#1f55c9", "#8ab4ff"),
    "accent-tint": ("#dde8ff", "#1f3563"),
    "lit": ("#111827", "#ffffff"),
    "halo": ("#ffd23f", "#b88a00"),
    "good": ("#00694d", "#5fdcb2"),
    "good-tint": ("#d3f3e7", "#0f3d31"),
    "bad": ("#b03a00", "#ffa271"),
    "bad-tint": ("#ffe3d3", "#4d2410"),
    "shadow": ("#1b22302c", "#000000aa"),
}

# The first seven follow Okabe and Ito's palette for colour-blind readers. Neighbours differ most.
HUES = (  # (outline, light fill, dark fill)
    ("#e69f00", "#fbdf9f", "#664700"),
    ("#56b4e9", "#c4e6fa", "#1b4f6e"),
    ("#009e73", "#a8e4d1", "#04523d"),
    ("#cc79a7", "#f2cde2", "#6a3554"),
    ("#b8ab14", "#f8f3a6", "#55500e"),
    ("#6f74e0", "#c3c5f7", "#33378a"),
    ("#d55e00", "#f8b9a0", "#7a2f0c"),
    ("#6f9a2e", "#d5e8b0", "#37500f"),
    ("#94766a", "#ded0c8", "#4f403a"),
    ("#a643d9", "#e3b4fa", "#5b1f7a"),
    ("#d6204f", "#ff9fb2", "#82122f"),
    ("#00808c", "#7fdde4", "#005b63"),
)


@dataclass(frozen=True)
class Look:
    """Names from COLOURS. If ``hued``, a shape's hue replaces the fill and the stroke."""

    fill: str = "page"
    stroke: str = "line"
    ink: str = "ink"
    width: float = 1.3
    dashed: bool = False
    opacity: float = 1.0
    hued: bool = True
    bold: bool = False
    italic: bool = False


LOOKS = {
    "plain": Look(),
    "hidden": Look(opacity=0.0),
    "faded": Look(opacity=0.28, dashed=True),
    "soft": Look(fill="panel", stroke="border", ink="soft"),
    "grey": Look(fill="grey", ink="soft", dashed=True, hued=False),
    "strong": Look(stroke="ink", width=2.4, bold=True),
    "thick": Look(width=5.0, bold=True),
    "branch": Look(width=2.0, dashed=True),
    "accent": Look(fill="accent-tint", stroke="accent", width=1.8, hued=False),
    "link": Look(stroke="accent", ink="accent", width=1.6, dashed=True, hued=False),
    "good": Look(fill="good-tint", stroke="good", ink="good", width=2.0, hued=False, bold=True),
    "bad": Look(fill="bad-tint", stroke="bad", ink="bad", width=2.0, hued=False, bold=True),
    "astray": Look(fill="bad-tint", stroke="bad", ink="bad", width=4.5, dashed=True, hued=False),
    "arrow": Look(stroke="accent", ink="accent", width=2.8, hued=False),
    "thin-arrow": Look(stroke="accent", ink="accent", width=1.0, dashed=True, hued=False),
    "vector": Look(ink="accent", bold=True, italic=True),
    "token": Look(stroke="accent", ink="accent", width=3.0, hued=False),
    "slot": Look(fill="panel", stroke="accent", ink="accent", width=1.0, dashed=True, hued=False),
}
LIT_WIDTH = 3.0
DASH = (4, 3)


@dataclass(frozen=True)
class Paint:
    """A look with its colours resolved to ``#rrggbb``."""

    fill: str
    stroke: str
    ink: str
    width: float
    dashed: bool
    opacity: float
    bold: bool
    italic: bool = False


def colour(name: str, theme: str = "light") -> str:
    return COLOURS[name][THEMES.index(theme)]


def paint(look: str, hue: int | None = None, theme: str = "light", lit: bool = False) -> Paint:
    """Return how to draw a shape. A lit shape has a heavy outline and bold text."""
    style = LOOKS[look]
    fill, stroke = colour(style.fill, theme), colour(style.stroke, theme)
    if hue is not None and style.hued:
        stroke, *fills = HUES[hue % len(HUES)]
        fill = fills[THEMES.index(theme)]
    if lit:
        stroke = colour("lit", theme)
    width = max(LIT_WIDTH, style.width) if lit else style.width
    ink = colour(style.ink, theme)
    return Paint(fill, stroke, ink, width, style.dashed, style.opacity, style.bold or lit, style.italic)


def variables_css(colours: Mapping[str, tuple[str, str]], theme: str) -> str:
    """Return the declarations that set each (light, dark) pair's variable for one theme."""
    return "".join(f"--{name}:{pair[THEMES.index(theme)]};" for name, pair in colours.items())


def themed_css(rules: Mapping[str, Mapping[str, tuple[str, str]]]) -> str:
    """Return, for each selector, variables that follow the inherited ``color-scheme``.

    A browser without ``light-dark()``, such as Safari before 17.5, follows the system's setting instead.
    """
    both = "".join(
        f"{selector}{{{''.join(f'--{name}:light-dark({light},{dark});' for name, (light, dark) in colours.items())}}}"
        for selector, colours in rules.items()
    )
    light, dark = (
        "".join(f"{selector}{{{variables_css(colours, theme)}}}" for selector, colours in rules.items())
        for theme in THEMES
    )
    return f"{both}@supports not (color:light-dark(red,red)){{{light}@media (prefers-color-scheme:dark){{{dark}}}}}"


def palette_css(root: str = ".lz-player") -> str:
    """Return the same tables as CSS."""
    fills = {f".hue-{number}": {"hue-fill": (light, dark)} for number, (_, light, dark) in enumerate(HUES)}
    rules = [themed_css({root: COLOURS} | fills), f"{root}{{--mono:{FONT};--serif:{SERIF};--lit-width:{LIT_WIDTH}px}}"]
    rules.extend(f".hue-{number}{{--hue-stroke:{outline}}}" for number, (outline, _, _) in enumerate(HUES))
    rules.extend(f".look-{name}{{{_look_css(look)}}}" for name, look in LOOKS.items())
    return "\n".join(rules)


def _look_css(look: Look) -> str:
    fill, stroke = f"var(--{look.fill})", f"var(--{look.stroke})"
    if look.hued:
        fill, stroke = f"var(--hue-fill,{fill})", f"var(--hue-stroke,{stroke})"
    dash = " ".join(map(str, DASH)) if look.dashed else "none"
    return (
        f"--fill:{fill};--stroke:{stroke};--text:var(--{look.ink});--width:{look.width}px;--dash:{dash};"
        f"opacity:{look.opacity};font-weight:{700 if look.bold else 400}"
    )
