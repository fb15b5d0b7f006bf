"""The guided tour. The deck keeps its own place in the URL, so one view serves all its links."""

from lzdict._errors import InputError
from lzdict.lessons import links
from lzdict.lessons.messages import TourPart
from lzdict.lessons.pages.blocks import Download, Exports, Lesson, Stage, View
from lzdict.lessons.pages.visit import Visit
from lzdict.lessons.tour.deck import check_place, deck_data, part_at, part_data, shown_at, tour_html, tour_pdf
from lzdict.lessons.tour.stops import STOPS


def view(visit: Visit) -> View:
    words = visit.words
    visit.spent |= {"stop", "beat", *(stop.parameter for stop in STOPS.values())}
    try:
        check_place(visit.query)
    except InputError as error:
        visit.problems.append(str(error))

    def part(request: TourPart) -> object:
        stop = links.read_choice({"stop": request["stop"]}, "stop", STOPS)
        return part_data(part_at({"stop": stop, STOPS[stop].parameter: request["part"]}), words)

    lesson = Lesson(deck_data(words), {"tour-part": part}, lambda place: Stage(*shown_at(place, words)))

    def files(theme: str) -> list[Download]:
        return [
            Download("Offline tour", "lzdict-tour.html", lambda: tour_html(words)),
            Download("Slides", "lzdict-tour.pdf", lambda: tour_pdf(words, theme)),
        ]

    return View([lesson], exports=Exports("The whole tour", files))
