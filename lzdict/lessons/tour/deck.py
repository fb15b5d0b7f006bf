"""The tour in the form that the player presents, and as files."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import lru_cache
from typing import Any

from lzdict._errors import InputError
from lzdict.export.downloads import renderer
from lzdict.export.frame import frames_of
from lzdict.export.slide import Slides
from lzdict.export.standalone import lesson_html
from lzdict.lessons import links
from lzdict.lessons.glossary import glossary_html
from lzdict.lessons.markup import CSS
from lzdict.lessons.tour import sizes
from lzdict.lessons.tour.model import Part, Stop, Told, without_empty
from lzdict.lessons.tour.sizes import Built
from lzdict.lessons.tour.stops import CHAPTERS, STOPS
from lzdict.lessons.tour.story import Beat
from lzdict.player import scene_data
from lzdict.scenes.examples import DEFAULT_WORDS
from lzdict.scenes.model import Scene
from lzdict.scenes.sentences import parts_of, plain
from lzdict.scenes.word_set import WordSet
from lzdict.scenes.wording import counted

TITLE = "LZ-compressed string dictionaries: a guided tour"
QUESTION = "question"
"""As a link's ``part``, the question in the stop's first part."""
MAP = {"strings": "Strings", "trie": "LZ-trie", "parses": "Parses", "arrays": "S, B and C"}
BORROWED = "Our strings are no good example here, so these are others."
PRIMED = "Their phrases are called A′, B′ and so on."

Json = dict[str, Any]


def check_place(place: Mapping[str, str]) -> None:
    """Raise InputError if a URL's parameters name no place of the tour."""
    stop = STOPS[links.read_choice(place, "stop", STOPS)]
    links.read_choice(place, stop.parameter, [*(part.name for part in stop.parts), QUESTION])
    if not links.is_number(place.get("beat", "1")):
        raise InputError("The beat in this link is not a number, so the stop opens at its start.")


def part_at(place: Mapping[str, Any]) -> Part:
    """Return the part that a URL's parameters name. What is unknown gives the first."""
    stop = STOPS.get(place.get("stop", ""), next(iter(STOPS.values())))
    return next((part for part in stop.parts if part.name == place.get(stop.parameter)), stop.parts[0])


def shown_at(place: Mapping[str, str], words: WordSet) -> tuple[Scene, int]:
    """Return the scene and the step that a URL's parameters open, as deck.js does."""
    part, step = part_at(place), links.read_step(place)
    story = part.told(words).story
    if place.get("part") == QUESTION:
        return story.scene, next((number for number, beat in enumerate(story.beats) if beat.choices), 0)
    if step is not None and (full := part.full_scene(words)):
        return full, min(step, len(full.steps) - 1)
    beat = links.read_step({"step": place["beat"]}) if "beat" in place else step
    return story.scene, min(beat or 0, len(story.beats) - 1)


def part_data(part: Part, words: WordSet) -> Json:
    told, full = part.told(words), part.full_scene(words)
    own = without_empty(words)
    # A rare idea's example is a short detour, during which the map stays. Other examples' texts have their own sizes.
    counted_words = own if own.words and (part.rare or not told.borrowed) else None
    return {
        "scene": scene_data(told.story.scene),
        "beats": [_beat_data(beat, counted_words) for beat in told.story.beats],
        "note": _note(told),
        "full": full and scene_data(full),
        "smallPrint": part.small_print,
    }


def _note(told: Told) -> str:
    has_names = any(shape.text.endswith("′") for shape in told.story.scene.shapes_at(-1))
    return f"{BORROWED} {PRIMED if has_names else ''}".strip() if told.borrowed else ""


def _beat_data(beat: Beat, words: WordSet | None) -> Json:
    choices = [[parts_of(text), parts_of(feedback) if feedback else None] for text, feedback in beat.choices]
    if words is None or beat.built == Built.ELSEWHERE:
        return {"lit": [beat.part == name for name in MAP], "sizes": None, "total": "", "choices": choices}
    bits = sizes.part_bits(words, beat.built)
    figures = {name: counted(size, "bit") for name, size in bits.items()}
    figures["strings"] = f"{counted(sizes.list_bits(words), 'bit')} as a list"
    if "arrays" in bits:
        figures["parses"] = "in the arrays"
    return {
        "lit": [beat.part in (name, "all") and (beat.part != "all" or name in bits) for name in MAP],
        "sizes": [figures.get(name, "") for name in MAP],
        "total": counted(sum(bits.values()), "bit") if bits else "",
        "totalName": f"Size so far, for our {counted(len(words.strings), 'string')}",
        "choices": choices,
    }


@lru_cache(maxsize=8)
def deck_data(words: WordSet, whole: bool = False) -> Json:
    """Return the stops. Their parts have their ``content`` for the default words, or if the deck is to be ``whole``.

    Otherwise the browser asks for each part shortly before it needs it, so that new words show at once.
    """
    filled = whole or words == DEFAULT_WORDS
    stops = [
        _stop_data(stop, words, filled) | {"name": name, "chapter": chapter}
        for chapter, stops in numbered_chapters()
        for name, stop in stops.items()
    ]
    own_words = None if words == DEFAULT_WORDS else links.link_query(words)
    return {"kind": "deck", "stops": stops, "map": list(MAP.values()), "appendix": glossary_html(), "words": own_words}


def numbered_chapters() -> Iterator[tuple[str, Mapping[str, Stop]]]:
    return ((f"Chapter {number}: {title}", stops) for number, (title, stops) in enumerate(CHAPTERS.items(), 1))


def _stop_data(stop: Stop, words: WordSet, filled: bool) -> Json:
    parts = [
        {"name": part.name, "sideTrip": part.side_trip, "content": part_data(part, words) if filled else None}
        for part in stop.parts
    ]
    onward = [(link.label, links.link(link.page, words, 0, **link.options)) for link in stop.onward]
    return {
        "title": stop.title,
        "parameter": stop.parameter,
        "appendix": stop.appendix,
        "parts": parts,
        "onward": onward,
    }


def tour_html(words: WordSet) -> str:
    return lesson_html(TITLE, deck_data(words, whole=True), CSS)


def main_path(words: WordSet) -> Iterator[tuple[str, Stop, Told]]:
    """Yield the stories that Next goes through, each with its chapter and its stop."""
    for chapter, stops in numbered_chapters():
        for stop in stops.values():
            yield from ((chapter, stop, part.told(words)) for part in stop.parts if not part.side_trip)


def tour_pdf(words: WordSet, theme: str = "light") -> bytes:
    """Return one slide for each beat of the main path. A question's choices stand beside its drawing."""
    pages: list[str] = []
    for chapter, stop, (story, _, borrowed) in main_path(words):
        scene = replace(story.scene, title=stop.title)
        slides, corner = Slides(scene), BORROWED if borrowed else chapter
        for beat, frame in zip(story.beats, frames_of(scene, range(len(story.beats)), theme), strict=True):
            choices = [f"({number}) {plain(choice.text)}" for number, choice in enumerate(beat.choices, 1)]
            pages.append((Slides(scene, choices) if choices else slides).draw(frame, corner))
    pdf: bytes = renderer().render(pages, "pdf", TITLE)
    return pdf
