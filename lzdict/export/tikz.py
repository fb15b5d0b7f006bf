"""The tries of a step as a LaTeX document with one TikZ picture each."""

import re
from collections.abc import Iterator

from lzdict.export.frame import Frame, Mark, printable
from lzdict.export.writing_systems import IN_MONO, noto_font, scripts_in
from lzdict.scenes.builder import TEXT_SIZE
from lzdict.scenes.model import Point, Scene

_POINTS_PER_PIXEL = 0.7
_ROOM = 390, 200  # points: what a 16:9 Beamer frame has below its title
_UNIT = 10  # pixels, which keeps coordinates below TeX's largest number
_KINDS = {"disc": "circle", "box": "rounded corners=2pt", "text": "draw=none, fill=none"}
_ANCHORS = {"start": "west", "middle": "center", "end": "east"}
_TEX_SPECIALS = re.compile(r"""[\\{}$&#^_%~<>|"'`-]""")
# Signs of the drawings themselves, which need no Unicode font.
_SIGNS = {
    "★": r"$\star$",
    "␣": r"\textvisiblespace{}",
    "′": r"$'$",
    "…": r"\dots{}",
    "↵": r"$\hookleftarrow$",
    "ε": r"$\varepsilon$",
}
_SIGNS |= {subscript: f"$_{digit}$" for digit, subscript in enumerate("₀₁₂₃₄₅₆₇₈₉")}
_ASCII_PREAMBLE = ("% Compile with pdflatex or lualatex.", r"\documentclass[tikz,border=4pt]{standalone}")


def trie_panels(scene: Scene) -> list[int]:
    """Return the panels that hold a trie."""
    return sorted({shape.panel for shape in scene.shapes if shape.ends})


def tries_tikz(frame: Frame) -> str:
    """Return a document that compiles as it is. Each picture defines its own styles, so it can be copied alone."""
    pictures = "\n".join(line for panel in trie_panels(frame.scene) for line in _picture(frame, panel))
    preamble = _ASCII_PREAMBLE if pictures.isascii() else _unicode_preamble(pictures)
    return "\n".join([*preamble, r"\begin{document}", pictures, r"\end{document}", ""])


def _unicode_preamble(pictures: str) -> list[str]:
    scripts = scripts_in(pictures) - IN_MONO - {"Arabic", "Hebrew"}  # DejaVu Sans has those two.
    fallbacks = ["DejaVu Sans", *sorted(set(map(noto_font, scripts)))]
    fonts = ", ".join(f'"{font}:"' for font in fallbacks)
    return [
        "% Compile with lualatex. For letters that these fonts lack, add another to the list of fallbacks.",
        *_ASCII_PREAMBLE[1:],
        r"\usepackage{fontspec}",
        r"\tracinglostchars=3 % a letter that no font has is an error, not a gap",
        rf'\directlua{{luaotfload.add_fallback("others", {{{fonts}}})}}',
        r"\setmonofont{DejaVu Sans Mono}[RawFeature={fallback=others}]",
    ]


def _picture(frame: Frame, panel: int) -> Iterator[str]:
    """Nodes are scaled as a whole, so that type can become smaller than any font size that TeX has."""
    size, marks = frame.scene.panels[panel], frame.marks(panel)
    scale = min(_POINTS_PER_PIXEL, _ROOM[0] / size.width, _ROOM[1] / size.height)
    unit, lit = f"{_UNIT * scale:.4f}pt", set(frame.step.lit)
    looks = {mark.index: _look_name(mark, mark.index in lit) for mark in marks}
    yield f"% {printable(size.title).encode('ascii', 'backslashreplace').decode()}"
    yield rf"\begin{{tikzpicture}}[x={unit}, y=-{unit}, >=latex, inner sep=0pt]"
    for rgb in sorted({rgb for mark in marks for rgb in (mark.paint.fill, mark.paint.stroke, mark.paint.ink)}):
        yield rf"  \definecolor{{{_colour(rgb)}}}{{HTML}}{{{rgb[1:].upper()}}}"
    styles = {
        "every node": rf"scale={scale / _POINTS_PER_PIXEL:.4f}, font=\fontsize{{10}}{{10}}\ttfamily",
        "lz edge": "fill=none",
    }
    styles |= {f"lz {kind}": options for kind, options in _KINDS.items()}
    styles |= {looks[mark.index]: _look(mark, scale) for mark in marks}
    yield from (rf"  \tikzset{{{name}/.style={{{options}}}}}" for name, options in styles.items())
    for mark in marks:
        yield "  " + (_edge if mark.shape.points else _node)(mark, looks[mark.index])
    yield r"\end{tikzpicture}"


def _look_name(mark: Mark, is_lit: bool) -> str:
    hue = "" if mark.shape.hue is None else f" hue {mark.shape.hue}"
    return f"lz {mark.shape.look}{hue}{' lit' if is_lit else ''}"


def _look(mark: Mark, scale: float) -> str:
    paint = mark.paint
    options = [f"draw={_colour(paint.stroke)}", f"fill={_colour(paint.fill)}", f"text={_colour(paint.ink)}"]
    options.append(f"line width={paint.width * scale:.2f}pt")
    if paint.dashed:
        options.append("dashed")
    if paint.opacity < 1:
        options.append(f"opacity={paint.opacity}")
    if paint.bold:
        options.append(r"font=\fontsize{10}{10}\ttfamily\bfseries")
    return ", ".join(options)


def _node(mark: Mark, look: str) -> str:
    shape, text = mark.shape, _sized_text(mark)
    options = [look, f"lz {shape.kind}", *_anchor(mark)]
    if shape.kind != "text":
        options += (
            f"minimum {side}={length * _POINTS_PER_PIXEL:.1f}pt"
            for side, length in (("width", shape.w), ("height", shape.h))
        )
        text = rf"\makebox[0pt]{{{text}}}"  # A label without extent cannot make its node larger than it should be.
    return rf"\node[{', '.join(options)}] (n{mark.index}) at {_point((shape.x, shape.y))} {{{text}}};"


def _edge(mark: Mark, look: str) -> str:
    shape = mark.shape
    start, *rest = map(_point, shape.points)
    if shape.kind == "curve":
        pieces = [f".. controls {rest[i]} and {rest[i + 1]} .. {rest[i + 2]}" for i in range(0, len(rest), 3)]
    else:
        pieces = [f"-- {point}" for point in rest]
    if shape.text:
        pieces.append(
            f"{_point((shape.x, shape.y))} node[{', '.join(['lz text', *_anchor(mark)])}] {{{_sized_text(mark)}}}"
        )
    return rf"\path[{look}, lz edge{', ->' if shape.arrow else ''}] {start} {' '.join(pieces)};"


def _anchor(mark: Mark) -> list[str]:
    return [] if mark.shape.anchor == "middle" else [f"anchor={_ANCHORS[mark.shape.anchor]}"]


def _sized_text(mark: Mark) -> str:
    """Only text that the drawing has made smaller or larger than usual needs a size of its own."""
    if mark.shape.size == TEXT_SIZE or not mark.text:
        return _tex(mark.text)
    return rf"\scalebox{{{mark.shape.size / TEXT_SIZE:.2f}}}{{{_tex(mark.text)}}}"


def _colour(rgb: str) -> str:
    return f"lz{rgb[1:]}"


def _point(point: Point) -> str:
    return f"({point[0] / _UNIT:.2f},{point[1] / _UNIT:.2f})"


def _tex(text: str) -> str:
    """Name every special character by its code, which the typewriter font has in all engines."""
    escaped = _TEX_SPECIALS.sub(lambda special: rf"\symbol{{{ord(special[0])}}}", text)
    return "".join(_SIGNS.get(letter, letter) for letter in escaped)
