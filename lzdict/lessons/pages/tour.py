"""The guided tour. The deck keeps its own place in the URL, so one view serves all its links."""

from collections.abc import Mapping

from lzdict._errors import InputError
from lzdict.lessons import links
from lzdict.lessons.pages.blocks import Download, Exports, Lesson, Stage, View
from lzdict.lessons.pages.visit import Visit
from lzdict.lessons.tour.deck import deck_data, part_at, part_data, tour_html, tour_pdf
from lzdict.lessons.tour.stops import STOPS


def view(visit: Visit) -> View:
    words = visit.words
    visit.spent |= {"stop", *(stop.parameter for stop in STOPS.values())}
    try:
        stop = STOPS[links.read_choice(visit.query, "stop", STOPS)]
        links.read_choice(visit.query, stop.parameter, [part.name for part in stop.parts])
    except InputError as error:
        visit.problems.append(str(error))

    def stage_at(place: Mapping[str, str]) -> Stage:
        shown, step = part_at(place).view(words), links.read_step(place)
        return Stage(shown.scene, shown.step if step is None else min(step, len(shown.scene.steps) - 1))

    lesson = Lesson(deck_data(words), lambda place: part_data(part_at(place), words), stage_at)
    files = [
        Download("Offline tour", "lzdict-tour.html", lambda: tour_html(words)),
        Download("Slides", "lzdict-tour.pdf", lambda: tour_pdf(words)),
    ]
    return View([lesson], beside_title=[*files, Exports()])
