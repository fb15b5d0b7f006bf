"""A program that turns a folder of SVG pages into a PDF, a PNG or a GIF.

It runs as a process of its own, so that a long job neither stalls the server nor leaves it holding memory. Typst does
the drawing: its wheel needs no system library, shapes every script, and brings DejaVu Sans Mono. Noto Sans CJK comes
from a wheel too, and the system's fonts fill in the rest.

Usage: renderer.py FOLDER pdf|png|gif SCALE TITLE. It reads FOLDER/*.svg in the order of their names, and writes
FOLDER/out.
"""

import io
import sys
from pathlib import Path

import typst
from noto_cjk_sans_jp_regular import FONT_PATH
from PIL import Image

_TEMPLATE = """
#set document(title: sys.inputs.title)
#set page(width: auto, height: auto, margin: 0pt)
#for name in sys.inputs.pages.split(",") { page(image(name)) }
"""
_PIXELS_PER_INCH = 96
_FRAME_MS, _LAST_FRAME_MS = 1200, 3500
_PALETTE_COLOURS = 127
_PALETTE_SAMPLES = 6  # frames


def main(folder: Path, kind: str, scale: float, title: str) -> None:
    (folder / "main.typ").write_text(_TEMPLATE)
    inputs = {"title": title, "pages": ",".join(sorted(page.name for page in folder.glob("*.svg")))}
    fonts = [str(Path(str(FONT_PATH)).parent)]
    compiler = typst.Compiler(str(folder / "main.typ"), font_paths=fonts, sys_inputs=inputs)
    result = compiler.compile(format="pdf" if kind == "pdf" else "png", ppi=_PIXELS_PER_INCH * scale)
    pages = result if isinstance(result, list) else [result or b""]
    (folder / "out").write_bytes(_animation(pages) if kind == "gif" else pages[0])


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
    return sheet.quantize(_PALETTE_COLOURS, Image.Quantize.FASTOCTREE)


def _picture(png: bytes) -> Image.Image:
    return Image.open(io.BytesIO(png)).convert("RGB")


if __name__ == "__main__":
    main(Path(sys.argv[1]), sys.argv[2], float(sys.argv[3]), sys.argv[4])
