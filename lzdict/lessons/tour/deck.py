"""The tour in the form that the player presents, and as files."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import lru_cache
from typing import Any

from lzdict.export.downloads import renderer
from lzdict.export.frame import frames_of
from lzdict.export.slide import Slides
from lzdict.export.standalone import lesson_html
from lzdict.lessons import links
from lzdict.lessons.exercises.questions import Json, question_data
from lzdict.lessons.glossary import glossary_html, line_html, plain_prose, prose_html
from lzdict.lessons.markup import CSS
from lzdict.lessons.tour.model import Part, Stop, View
from lzdict.lessons.tour.stops import STOPS
from lzdict.player import scene_data
from lzdict.scenes.examples import DEFAULT_WORDS, EXAMPLES
from lzdict.scenes.word_set import WordSet

TITLE = "LZ-compressed string dictionaries: a guided tour"


def part_at(place: Mapping[str, Any]) -> Part:
    """Return the part that a URL's parameters name. What is unknown gives the first."""
    stop = STOPS.get(place.get("stop", ""), next(iter(STOPS.values())))
    return next((part for part in stop.parts if part.name == place.get(stop.parameter)), stop.parts[0])


def part_data(part: Part, words: WordSet) -> Json:
    view = part.view(words)
    example = EXAMPLES[part.example].title.lower()
    note = f"The chosen words do not show this, so here is {example}." if view.words != words else ""
    data = {"step": view.step, "keys": list(view.keys), "link": view.link, "note": note}
    if view.exercise:
        return data | {"question": question_data(view.exercise)}
    return data | {"scene": scene_data(replace(view.scene, code=()))}


@lru_cache(maxsize=8)
def deck_data(words: WordSet, whole: bool = False) -> Json:
    """Return the stops. Their parts have their ``content`` for the default words, or if the deck is to be ``whole``.

    Otherwise the browser asks for each part shortly before it needs it, so that new words show at once.
    """
    filled = whole or words == DEFAULT_WORDS
    stops = [_stop_data(name, stop, words, filled) for name, stop in STOPS.items()]
    glossary = f"<details><summary>Glossary</summary>{glossary_html()}</details>"
    return {"kind": "deck", "stops": stops, "appendix": glossary}


def _stop_data(name: str, stop: Stop, words: WordSet, filled: bool) -> Json:
    parts = [
        {
            "name": part.name,
            "label": part.label,
            "task": line_html(part.task or stop.task),
            "sideTrip": part.side_trip,
            "content": part_data(part, words) if filled else None,
        }
        for part in stop.parts
    ]
    fields = {field: getattr(stop, field) for field in ("title", "point", "parameter", "appendix")}
    onward = [(link.label, links.link(link.page, words, 0, **link.options)) for link in stop.onward]
    return fields | {"name": name, "html": prose_html(stop.text), "parts": parts, "onward": onward}


def tour_html(words: WordSet) -> str:
    return lesson_html(TITLE, deck_data(words, whole=True), CSS)


def lecture(words: WordSet) -> Iterator[tuple[int, Stop, View]]:
    """Yield what a clicker visits: each stop's number, the stop, and a part of it."""
    for number, stop in enumerate(STOPS.values(), 1):
        yield from ((number, stop, part.view(words)) for part in stop.parts if not part.side_trip)


def tour_pdf(words: WordSet) -> bytes:
    """Return one slide for each press of a clicker, with the stop's text beside the drawing."""
    pages: list[str] = []
    for number, stop, view in lecture(words):
        scene = replace(view.scene, title=f"{number}. {stop.title}")
        slides = Slides(scene, [*map(plain_prose, stop.text)])
        pages += (slides.draw(frame, stop.point) for frame in frames_of(scene, view.keys, "light"))
    pdf: bytes = renderer().render(pages, "pdf", TITLE)
    return pdf
