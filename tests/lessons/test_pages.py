import re
from pathlib import Path
from urllib.parse import parse_qsl

import pytest

from lzdict._paths import APP_DIR
from lzdict.lessons import links
from lzdict.lessons.pages.blocks import Lesson, Link, Prose, Stage
from lzdict.lessons.pages.catalogue import PAGES, view_of
from lzdict.lessons.pages.visit import Visit
from lzdict.scenes.examples import DEFAULT_WORDS
from lzdict.scenes.rivals import RIVAL_SCENES
from lzdict.scenes.stages import SCENES
from lzdict.scenes.word_set import MAX_LETTERS, WordSet
from lzdict.website.prebuilt import prebuilt_views

SHARED_PAGES = [name for name, info in PAGES.items() if not info.app_only]
SAVED_LINKS = [line.split() for line in (Path(__file__).parent / "saved" / "links.txt").read_text().splitlines()[1:]]


def opened(link):
    page, _, text = link.partition("?")
    query = dict(parse_qsl(text))
    visit = Visit(links.read_words(query) or DEFAULT_WORDS, query)
    return visit, view_of(page, visit)


@pytest.mark.parametrize(
    "link",
    [
        *SCENES,
        *(f"rivals?method={method}" for method in RIVAL_SCENES),
        *(f"black_boxes?box={box}" for box in ("rank", "parentheses", "bytes")),
    ],
)
def test_time_and_space_are_folded_away_with_their_sources(link):
    pieces = [block.html for block in opened(link)[1].walk() if isinstance(block, Prose)]
    (fold,) = [piece for piece in pieces if "Time and space" in piece]
    assert fold.startswith("<details>") and "O(" in fold and "Source" in fold


def test_each_page_has_its_script():
    assert sorted(path.stem for path in (APP_DIR / "pages").glob("*.py")) == sorted(PAGES)


@pytest.mark.parametrize("words", [(), ("",), ("<img src=x>", "a\udcff")], ids=["no words", "empty word", "markup"])
@pytest.mark.parametrize("page", SHARED_PAGES)
def test_a_page_shows_awkward_words_as_text_and_links_only_to_pages(page, words):
    visit = Visit(WordSet(words))
    blocks = list(view_of(page, visit).walk())
    assert blocks and visit.problems == []
    assert not any("<img" in block.html for block in blocks if isinstance(block, Prose))
    assert {block.page for block in blocks if isinstance(block, Link)} <= set(PAGES)


def test_bad_values_give_the_defaults_and_say_so():
    visit, _ = opened("queries?op=access&id=8&layout=flat")
    assert visit.values() | {"id": "5", "layout": "plain"} == visit.values()
    assert visit.problems[0] == "The ID in this link must be from 0 to 7."
    assert "unknown layout" in visit.problems[1]
    visit, _ = opened(f"queries?q={'a' * (MAX_LETTERS + 1)}")
    assert len(visit.values()["q"]) == MAX_LETTERS and "is cut" in visit.problems[0]


def test_a_value_that_another_change_outdated_goes_silently():
    visit = Visit(DEFAULT_WORDS, {"box": "parentheses", "op": "rank"}, from_link=False)
    view_of("black_boxes", visit)
    assert (visit.values()["op"], visit.problems) == ("idea", [])


@pytest.mark.parametrize(("link", "step", "steps", "kind"), SAVED_LINKS)
def test_a_saved_link_opens_at_the_same_moment(link, step, steps, kind):
    visit, view = opened(link)
    stage = next(block for block in view.walk() if isinstance(block, Stage | Lesson))
    if isinstance(stage, Lesson):
        # Without a step, a stop starts at its first beat. The saved moment is then in its full player.
        stage = stage.stage_at({"step": step, **visit.query})
    at = links.read_step(visit.query) or stage.step
    event = stage.scene.steps[at].event
    assert (visit.problems, at + 1, len(stage.scene.steps)) == ([], int(step), int(steps))
    assert kind == "-" or type(event).__name__ == kind


def test_the_docs_list_every_option_of_every_page():
    rows = [row for row in (APP_DIR / "docs" / "links.md").read_text(encoding="utf-8").splitlines() if "|" in row]
    listed = {(page, name) for row in rows for page, name in _pairs(row)}
    options = {(page, name) for page, _, view in prebuilt_views() for name in view["query"]}
    assert {(page, name) for page, name in options if name not in links.WORD_PARAMETERS} <= listed


def _pairs(row):
    pages, names = (re.findall("`(.+?)`", cell) for cell in row.split("|")[1:3])
    return [(page, name) for page in pages for name in names]
