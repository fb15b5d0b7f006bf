"""The tour and its side trips for the paper's example, as plain text. A test keeps the committed copy current.

python -m lzdict.lessons.tour.transcript > docs/tour.txt
"""

import sys
from collections.abc import Iterator
from textwrap import fill

from lzdict.lessons.tour.deck import TITLE, numbered_chapters
from lzdict.lessons.tour.model import Part, Stop
from lzdict.scenes.examples import DEFAULT_WORDS
from lzdict.scenes.sentences import plain

_WIDTH = 110
_ABOUT = (
    "This file is made by: python -m lzdict.lessons.tour.transcript. To change a sentence, search for it in "
    "lzdict/lessons/tour/stories/. Each part starts with its link. A question's right choice is marked (*), and "
    "each wrong one is followed by its feedback."
)


def transcript() -> str:
    return "\n".join([TITLE, "", fill(_ABOUT, _WIDTH), *_lines(), ""])


def _lines() -> Iterator[str]:
    number = 0
    for chapter, stops in numbered_chapters():
        yield from ("", "", chapter.upper())
        for name, stop in stops.items():
            number += not stop.parts[0].side_trip
            for part in stop.parts:
                title = f"Side trip: {part.side_trip}" if part.side_trip else f"{number}. {stop.title}"
                yield from ("", f"{title}  [{_link(name, stop, part)}]", *_beats(part))


def _link(name: str, stop: Stop, part: Part) -> str:
    return f"tour?stop={name}" + ("" if part is stop.parts[0] else f"&{stop.parameter}={part.name}")


def _beats(part: Part) -> Iterator[str]:
    story = part.told(DEFAULT_WORDS).story
    for step, beat in zip(story.scene.steps, story.beats, strict=True):
        yield fill(step.sentence, _WIDTH, initial_indent="  - ", subsequent_indent=" " * 4)
        for text, feedback in beat.choices:
            choice = f"( ) {text} -> {feedback}" if feedback else f"(*) {text}"
            yield fill(plain(choice), _WIDTH, initial_indent=" " * 6, subsequent_indent=" " * 10)


if __name__ == "__main__":
    sys.stdout.buffer.write(transcript().encode())
