"""A program that turns a folder of SVG pages into a PDF, a PNG or a GIF.

It runs as a process of its own, so that a long job neither stalls the server nor leaves it holding memory. Typst does
the drawing: its wheel needs no system library, shapes every script, and brings DejaVu Sans Mono. Noto Sans CJK comes
from a wheel too, and the system's fonts fill in the rest.

Usage: renderer.py FOLDER pdf|png|gif SCALE TITLE. It reads FOLDER/*.svg in the order of their names, and writes
FOLDER/out.
"""

import io
import json
import sys
from pathlib import Path
from typing import Any, cast
from xml.etree import ElementTree

import typst
from noto_cjk_sans_jp_regular import FONT_PATH
from PIL import Image

_TEMPLATE = r"""
#set document(title: sys.inputs.title)
#set text(font: ("Noto Sans CJK JP", "DejaVu Sans", "DejaVu Sans Mono"), top-edge: "baseline", cjk-latin-spacing: none)
// The CJK font misplaces the accents of other scripts.
#let letters = "[\\p{Latin}\\p{Greek}\\p{Cyrillic}]*"
#let accented = regex(letters + "[\u{100}-\u{52f}\u{1e00}-\u{1fff}]+" + letters)
#show accented: set text(font: ("DejaVu Sans", "DejaVu Sans Mono"))
#let px = 0.75pt
#let prose(line) = context {
  let body = text(size: line.size * px, fill: rgb(line.ink), line.text)
  let width = measure(body).width
  place(top + left, dx: line.x * px - line.anchor * width, dy: line.y * px, box(width: width + 9pt, body))
}
#for sheet in json("sheets.json") {
  page(width: sheet.width * px, height: sheet.height * px, margin: 0pt, {
    place(image(sheet.file, width: 100%, height: 100%))
    sheet.lines.map(prose).join()
  })
}
"""
_SVG = "http://www.w3.org/2000/svg"
_ANCHORS = {"start": 0, "middle": 0.5, "end": 1}
_PIXELS_PER_INCH = 96
_FRAME_MS, _LAST_FRAME_MS = 1200, 3500
_EXACT_COLOURS, _BLENDED_COLOURS = 40, 64  # for flat areas, and for the edges of letters and lines
_PALETTE_SAMPLES = 6  # frames


def main(folder: Path, kind: str, scale: float, title: str) -> None:
    (folder / "main.typ").write_text(_TEMPLATE)
    (folder / "sheets.json").write_text(json.dumps([_sheet(file) for file in sorted(folder.glob("*.svg"))]))
    fonts = [str(Path(str(FONT_PATH)).parent)]
    compiler = typst.Compiler(str(folder / "main.typ"), font_paths=fonts, sys_inputs={"title": title})
    result = compiler.compile(format="pdf" if kind == "pdf" else "png", ppi=_PIXELS_PER_INCH * scale)
    pages = result if isinstance(result, list) else [result or b""]
    (folder / "out").write_bytes(_animation(pages) if kind == "gif" else pages[0])


def _sheet(file: Path) -> dict[str, Any]:
    """Take the prose out of a page, for Typst to set. Its SVG import garbles lines that mix fonts and ligatures."""
    ElementTree.register_namespace("", _SVG)
    tree = ElementTree.parse(file)
    root, lines = tree.getroot(), []
    for line in root.findall(f"{{{_SVG}}}text"):
        root.remove(line)
        style = line.attrib
        place = {"x": float(style["x"]), "y": float(style["y"]), "anchor": _ANCHORS[style["text-anchor"]]}
        lines.append(
            place | {"text": "".join(line.itertext()), "size": float(style["font-size"]), "ink": style["fill"]}
        )
    tree.write(file, "utf-8")
    return {
        "file": file.name,
        "width": float(root.attrib["width"]),
        "height": float(root.attrib["height"]),
        "lines": lines,
    }


def _animation(pages: list[bytes]) -> bytes:
    """All frames share one palette: colours then do not flicker, and each frame stores only what changed."""
    palette = _palette([*pages[:: max(1, len(pages) // _PALETTE_SAMPLES)], pages[-1]])
    first, *rest = (_picture(page).quantize(palette=palette, dither=Image.Dither.NONE) for page in pages)
    durations = [_FRAME_MS] * len(rest) + [_LAST_FRAME_MS]
    first.save(gif := io.BytesIO(), "GIF", save_all=True, append_images=rest, duration=durations, loop=0)
    return gif.getvalue()


def _palette(pages: list[bytes]) -> Image.Image:
    width, height = _picture(pages[0]).size
    sheet = Image.new("RGB", (width, height * len(pages)))
    for index, page in enumerate(pages):
        sheet.paste(_picture(page), (0, index * height))
    by_area = sorted(sheet.getcolors(width * height * len(pages)) or [], reverse=True)
    fills = [channel for _, rgb in by_area[:_EXACT_COLOURS] for channel in cast(tuple[int, ...], rgb)]
    palette = sheet.quantize(_BLENDED_COLOURS, Image.Quantize.FASTOCTREE)
    palette.putpalette(fills + (palette.getpalette() or []))
    return palette


def _picture(png: bytes) -> Image.Image:
    return Image.open(io.BytesIO(png)).convert("RGB")


if __name__ == "__main__":
    main(Path(sys.argv[1]), sys.argv[2], float(sys.argv[3]), sys.argv[4])
