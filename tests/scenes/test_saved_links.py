"""A saved link opens at the moment that it was saved at.

saved/query_steps.txt was recorded from release ce6643e. A line is a link, then ``moment`` of each step of its scene.
"""

from pathlib import Path
from urllib.parse import parse_qsl
from zlib import crc32

import pytest

from lzdict.scenes.examples import EXAMPLES
from lzdict.scenes.rivals import rival_scene
from lzdict.scenes.stages import scene_for
from lzdict.scenes.word_set import WordSet

LINES = (Path(__file__).parent / "saved" / "query_steps.txt").read_text().splitlines()
RECORDED = {link: moments for link, *moments in map(str.split, LINES)}


def moment(step):
    return f"{crc32(repr(step.event).encode()) % 4096:03x}"


def scene_of(link):
    page, query = link.split("?")
    options = {name: int(value) if value.isdigit() else value for name, value in parse_qsl(query)}
    words = WordSet(EXAMPLES[options.pop("example")].words)
    if page == "rivals":
        return rival_scene(options["method"], words, options["q"], options["bucket"])
    return scene_for(page, words, **options)


@pytest.mark.parametrize("link", RECORDED)
def test_each_step_number_shows_the_event_that_it_did(link):
    assert [moment(step) for step in scene_of(link).steps] == RECORDED[link]
