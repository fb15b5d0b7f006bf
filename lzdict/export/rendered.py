"""The exports that need fonts and pixels: a step as PNG, and a stage as PDF or GIF."""

import json
import math
import threading
from collections.abc import Iterable, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

from lzdict._errors import Error
from lzdict.export.figure import figure_size, figure_svg
from lzdict.export.fonts import font_folders
from lzdict.export.frame import MAX_GIF_STEPS, MAX_PDF_PAGES, Frame, choose_steps, frames_of, printable
from lzdict.export.slide import Slides, slide_svg
from lzdict.processes.starting import PYTHON, ProgramFailed, run
from lzdict.scenes.model import Scene

_PNG_SCALE = 2.0
_MAX_PNG_PIXELS = 40_000_000
_MAX_PNG_SIDE = 30_000
_GIF_SCALE = 0.75
_STEP_MS, _LAST_STEP_MS, _MOTION_MS = 1000, 3500, 400
_MOST_MOTION_FRAMES = 6  # per step
_MOST_GIF_FRAMES = 420
_RENDERER = Path(__file__).with_name("renderer.py")
_PATIENCE_SECONDS = 180
_TURNS = threading.Semaphore(2)  # a class that clicks at once queues up instead of taking all memory


def figure_png(frame: Frame) -> bytes:
    """Return the drawings at twice their size, or as large as image viewers still open."""
    width, height = figure_size(frame.scene)
    scale = min(_PNG_SCALE, math.sqrt(_MAX_PNG_PIXELS / (width * height)), _MAX_PNG_SIDE / max(width, height))
    return render([figure_svg(frame)], "png", frame.scene.title, scale)


def figure_pdf(frame: Frame) -> bytes:
    """Return the drawings on one page of their own size."""
    return render([figure_svg(frame)], "pdf", frame.scene.title)


def slide_png(frame: Frame) -> bytes:
    return render([slide_svg(frame)], "png", frame.scene.title, _PNG_SCALE)


def stage_pdf(scene: Scene, theme: str = "light") -> bytes:
    """Return one slide a page, for as many steps as MAX_PDF_PAGES allows."""
    frames = frames_of(scene, choose_steps(scene, MAX_PDF_PAGES), theme)
    return render(map(Slides(scene).draw, frames), "pdf", scene.title)


def stage_gif(scene: Scene, theme: str = "light", steps: Sequence[int] | None = None) -> bytes:
    """Return the slides of ``steps`` as a loop; by default of as many as MAX_GIF_STEPS allows.

    A step that directly follows the one before shows its motion, in as many frames as the length of the GIF allows.
    """
    steps, slides = steps or choose_steps(scene, MAX_GIF_STEPS), Slides(scene)
    moving = {step for step in steps if step - 1 in steps and (scene.steps[step].motions or scene.steps[step].markers)}
    count = min(_MOST_MOTION_FRAMES, (_MOST_GIF_FRAMES - len(steps)) // (len(moving) or 1))
    pages, durations = list[str](), list[int]()
    for frame in frames_of(scene, steps, theme):
        for done in range(count if frame.number in moving else 0):
            pages.append(slides.draw(frame, progress=(done + 1) / (count + 1)))
            durations.append(_MOTION_MS // count)
        pages.append(slides.draw(frame))
        durations.append(_STEP_MS)
    return render(pages, "gif", scene.title, _GIF_SCALE, [*durations[:-1], _LAST_STEP_MS])


def render(pages: Iterable[str], kind: str, title: str, scale: float = 1, durations: Sequence[int] = ()) -> bytes:
    """Return SVG pages as a "pdf", a "png" or a "gif", whose frames last ``durations`` milliseconds."""
    with _TURNS, TemporaryDirectory(prefix="lzdict-export-") as folder:
        for number, page in enumerate(pages):
            Path(folder, f"{number:05}.svg").write_text(page, encoding="utf-8")
        job = {"kind": kind, "title": printable(title), "scale": scale, "durations": durations, "fonts": font_folders()}
        Path(folder, "job.json").write_text(json.dumps(job))
        try:
            run(*PYTHON, _RENDERER, folder, timeout=_PATIENCE_SECONDS)
        except TimeoutError as error:
            raise Error(f"The {kind.upper()} took too long to draw. Try it with fewer words.") from error
        except ProgramFailed as error:
            reason = str(error).rpartition("\n")[2]
            raise Error(f"The {kind.upper()} could not be drawn ({reason}). Export the step as SVG.") from error
        return Path(folder, "out").read_bytes()
