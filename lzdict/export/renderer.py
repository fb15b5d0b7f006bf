"""A program that turns a folder of SVG pages into a PDF, a PNG or a GIF.

It runs as a process of its own, so that a long job neither stalls the server nor leaves it holding memory. Typst does
the drawing: its wheel needs no system library, shapes every script, and brings DejaVu Sans Mono.

Usage: renderer.py FOLDER. It reads job.json there, and *.svg in the order of their names, and writes FOLDER/out.
"""

import io
import json
import re
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any, cast
from xml.etree import ElementTree

import typst
from PIL import Image

_TEMPLATE = r"""
#set document(title: sys.inputs.title)
#let mono = (name: "DejaVu Sans Mono", covers: regex("[^\\p{Arabic}\\p{Emoji_Presentation}]"))
#set text(top-edge: "baseline", cjk-latin-spacing: none)
// The CJK font misplaces the accents of other scripts.
#let letters = "[\\p{Latin}\\p{Greek}\\p{Cyrillic}]*"
#let accented = regex(letters + "[\u{100}-\u{52f}\u{1e00}-\u{1fff}]+" + letters)
#let px = 0.75pt
#let run((kind, words)) = {
  if kind == "vector" { text(font: "Noto Sans", weight: "bold", style: "italic", words) }
  else if kind == "phrase" { underline(offset: 0.15em, text(font: "DejaVu Sans Mono", weight: "bold", words)) }
  else if kind == "term" { text(font: "Noto Sans", weight: "bold", words) }
  else { words }
}
#let styled(line) = {
  set text(size: line.size * px, fill: rgb(line.ink).transparentize(100% - line.opacity * 100%), weight: line.weight)
  if line.mono { text(font: (mono, ..line.fonts, "Noto Sans CJK JP"), line.runs.map(run).join()) } else {
    set text(font: ("Noto Sans CJK JP", ..line.fonts, "Noto Sans", "DejaVu Sans Mono"))
    show accented: set text(font: "Noto Sans")
    line.runs.map(run).join()
  }
}
#let typeset(line) = context {
  let (body, (x, y, w, h)) = (styled(line), line.window)
  let width = measure(body).width
  let at = (dx: (line.x - x) * px - line.anchor * width, dy: (line.y - y) * px)
  let placed = place(top + left, ..at, box(width: width + 9pt, body))
  place(top + left, dx: x * px, dy: y * px, box(width: w * px, height: h * px, clip: true, placed))
}
#for sheet in json("sheets.json") {
  page(width: sheet.width * px, height: sheet.height * px, margin: 0pt, {
    place(image(sheet.file, width: 100%, height: 100%))
    sheet.lines.map(typeset).join()
  })
}
"""
_SVG = "http://www.w3.org/2000/svg"
_TEXT, _GROUP = f"{{{_SVG}}}text", f"{{{_SVG}}}g"
_MONO = "DejaVu Sans Mono"
_NUMBER = re.compile(r"-?[\d.]+")
_KINDS = {"font-style": "vector", "text-decoration": "phrase", "font-weight": "term"}  # the first that a span has
_ANCHORS = {"start": 0, "middle": 0.5, "end": 1}
_PIXELS_PER_INCH = 96
_EXACT_COLOURS, _BLENDED_COLOURS = 40, 64  # for flat areas, and for the edges of letters and lines
_PALETTE_SAMPLES = 6  # frames


def main(folder: Path) -> None:
    job = json.loads((folder / "job.json").read_text())
    (folder / "main.typ").write_text(_TEMPLATE, encoding="utf-8")
    (folder / "sheets.json").write_text(json.dumps([_sheet(file) for file in sorted(folder.glob("*.svg"))]))
    compiler = typst.Compiler(str(folder / "main.typ"), font_paths=job["fonts"], sys_inputs={"title": job["title"]})
    result = compiler.compile(format="pdf" if job["kind"] == "pdf" else "png", ppi=_PIXELS_PER_INCH * job["scale"])
    pages = result if isinstance(result, list) else [result or b""]
    (folder / "out").write_bytes(_animation(pages, job["durations"]) if job["kind"] == "gif" else pages[0])


def _sheet(file: Path) -> dict[str, Any]:
    ElementTree.register_namespace("", _SVG)
    tree = ElementTree.parse(file)
    root = tree.getroot()
    width, height = float(root.attrib["width"]), float(root.attrib["height"])
    setting = {"origin": (0, 0, 1), "window": (0, 0, width, height), "opacity": 1, "mono": False}
    lines = list(_lift_texts(root, root, setting))
    tree.write(file, "utf-8")
    return {"file": file.name, "width": width, "height": height, "lines": lines}


def _lift_texts(root: ElementTree.Element, group: ElementTree.Element, setting: dict[str, Any]) -> Iterator[Any]:
    """Take out the prose and all labels beyond ASCII, for Typst to set.

    Its SVG import garbles text that mixes fonts, has ligatures or runs from right to left.
    """
    left, top, scale = setting["origin"]
    for child in list(group):
        if child.tag == _GROUP:
            yield from _lift_texts(root, child, _inside(root, child.attrib, setting))
        elif child.tag == _TEXT and not (setting["mono"] and "".join(child.itertext()).isascii()):
            group.remove(child)
            style = child.attrib
            yield setting | {
                "runs": list(_runs(child)),
                "x": left + scale * float(style["x"]),
                "y": top + scale * float(style["y"]),
                "size": scale * float(style["font-size"]),
                "anchor": _ANCHORS[style["text-anchor"]],
                "fonts": sorted({span.attrib["font-family"].partition(",")[0] for span in child} - {_MONO}),
                "ink": style["fill"],
                "weight": style.get("font-weight", "regular"),
            }


def _runs(text: ElementTree.Element) -> Iterator[tuple[str, str]]:
    """Yield a text's pieces, each with its kind: "vector", "phrase", "term" or ""."""
    yield "", text.text or ""
    for span in text:
        kind = next((kind for attribute, kind in _KINDS.items() if attribute in span.attrib), "")
        yield kind, "".join(span.itertext())
        yield "", span.tail or ""


def _inside(root: ElementTree.Element, style: dict[str, str], outer: dict[str, Any]) -> dict[str, Any]:
    """Return the setting within a group. Only a panel's drawing has a transform, so those do not nest."""
    inner = outer | {"opacity": outer["opacity"] * float(style.get("opacity", 1))}
    if "transform" in style:
        inner |= {"origin": tuple(map(float, _NUMBER.findall(style["transform"]))), "mono": True}
    if "clip-path" in style:
        (window,) = root.findall(f".//*[@id='{style['clip-path'].removeprefix('url(#').removesuffix(')')}']/*")
        inner["window"] = tuple(float(window.attrib[name]) for name in ("x", "y", "width", "height"))
    return inner


def _animation(pages: list[bytes], durations: list[int]) -> bytes:
    """All frames share one palette: colours then do not flicker, and each frame stores only what changed."""
    palette = _palette([*pages[:: max(1, len(pages) // _PALETTE_SAMPLES)], pages[-1]])
    first, *rest = (_picture(page).quantize(palette=palette, dither=Image.Dither.NONE) for page in pages)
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
    main(Path(sys.argv[1]))
