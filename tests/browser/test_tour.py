import re

import pytest
from playwright.sync_api import expect

from lzdict.lessons.links import link
from lzdict.lessons.tour.deck import part_at
from lzdict.scenes.examples import DEFAULT_WORDS, EXAMPLES
from lzdict.scenes.word_set import WordSet
from tests.browser.axe import serious_faults
from tests.browser.lessons import download, faults, press
from tests.browser.player import open_player
from tests.browser.tour import expect_beat, walk_with_next

WORDS_AND_EXPORT = 2
PHONE = {"width": 390, "height": 800}


def part(stop, name=None):
    return part_at({"stop": stop, "part": name, "data": name})


@pytest.fixture
def page(new_page):
    return new_page(reduced_motion="reduce")


def test_next_alone_walks_the_whole_tour_in_the_app_and_in_the_offline_file(page, new_page, app_url, tmp_path):
    open_player(page, f"{app_url}/tour")
    expect(page.get_by_role("button", name="Export")).to_have_count(1)
    press(page, "Export", exact=False)
    file = download(page, "Offline tour", tmp_path).as_uri()
    page.keyboard.press("Escape")
    walk_with_next(page, WORDS_AND_EXPORT)
    expect(page).to_have_url(re.compile("stop=recap-pays"))

    page, requests, errors = new_page(offline=True, reduced_motion="reduce"), [], []
    page.on("request", lambda request: requests.append(request.url))
    page.on("pageerror", lambda error: errors.append(error))
    open_player(page, file)
    assert serious_faults(page, "body") == []
    walk_with_next(page)
    assert ({url.partition("#")[0] for url in requests}, errors) == ({file}, [])


def test_a_clicker_and_the_arrows_take_the_same_path_when_presenting(page, app_url):
    open_player(page, f"{app_url}/tour?stop=problem&beat=4")
    press(page, "Present")
    for key, stop, beat in (
        ("PageDown", "problem", 4),
        ("ArrowRight", "lz78", 0),
        ("PageDown", "lz78", 1),
        ("ArrowLeft", "lz78", 0),
        ("PageUp", "problem", 4),
    ):
        page.keyboard.press(key)
        expect_beat(page, part(stop), beat)
    expect(page.get_by_role("heading", name="1. The problem")).to_be_in_viewport()
    assert page.evaluate("document.fullscreenElement !== null")


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_a_question_gives_feedback_and_contrast_holds_under_hover_and_focus(new_page, app_url, theme):
    page = new_page(color_scheme=theme, reduced_motion="reduce")
    open_player(page, f"{app_url}/tour?stop=failure&part=question")
    press(page, "LZ78 prefers short phrases.")
    expect(page.locator(".verdict")).to_contain_text("Not quite. It has no such preference")
    assert faults(page) == []
    for name in ("Next", "Back", "Show every step"):
        button = page.get_by_role("button", name=name, exact=True)
        button.hover()
        button.focus()
        assert serious_faults(page, "[data-testid=stBidiComponentIsolated]", only="color-contrast") == []
    press(page, "The trie was smaller at that time.")
    expect(page.locator(".verdict")).to_contain_text("Right")
    expect_beat(page, part("failure"), 3)


def test_the_map_lights_the_present_part_and_words_point_into_the_picture(page, app_url):
    player = open_player(page, f"{app_url}/tour?stop=flat&beat=4")
    expect(page.locator(".map [aria-current]")).to_have_text("S, B and C70 bits")
    page.locator(".sentence").get_by_text("row of bits").hover()
    expect(player.locator("g.pointed > text")).to_have_text(list("11011110010010"))


def test_the_full_player_is_one_press_away_and_the_place_is_remembered(page, app_url):
    open_player(page, f"{app_url}/tour?stop=reparse&beat=3")
    press(page, "Show every step")
    page.get_by_label("Step", exact=True).fill("41")
    expect(page.locator(".sentence")).to_have_text(part("reparse").full_scene(DEFAULT_WORDS).steps[40].sentence)
    expect(page).to_have_url(re.compile("step=41"))
    press(page, "Back to the tour")
    expect_beat(page, part("reparse"), 2)

    open_player(page, f"{app_url}/tour")
    expect_beat(page, part("reparse"), 2)
    expect(page.get_by_text("You left off here")).to_be_visible()
    press(page, "Start again")
    open_player(page, f"{app_url}/tour")
    expect_beat(page, part("problem"))


def test_a_side_trip_leads_back_to_the_path_and_the_browser_s_back_undoes_a_stop(page, app_url):
    open_player(page, f"{app_url}/tour?stop=select&part=search&beat=4")
    press(page, "Side trip: Why rank and select are fast")
    expect_beat(page, part("select", "index"))
    for _ in part("select", "index").told(DEFAULT_WORDS).story.beats:
        press(page, "Next")
    expect_beat(page, part("drop-first"))
    page.go_back()
    expect_beat(page, part("select", "index"), -1)
    page.go_forward()
    expect_beat(page, part("drop-first"))


def test_the_export_menu_follows_the_beat(page, app_url, tmp_path):
    open_player(page, f"{app_url}/tour?stop=lz78")
    press(page, "Next")
    press(page, "Export", exact=False)
    expect(page.get_by_text(f"(2 of {len(part('lz78').told(DEFAULT_WORDS).story.beats)})")).to_be_visible()
    assert "The phrase is" in download(page, "SVG", tmp_path).read_text(encoding="utf-8")


def test_the_stops_of_other_words_are_drawn_on_request(page, app_url):
    words = WordSet(EXAMPLES["large"].words[:60])
    page.goto(f"{app_url}/{link('tour', words, stop='recap-idea')}")
    expect_beat(page, part("recap-idea"), 0, words)
    press(page, "Next")
    expect_beat(page, part("flat"), 0, words)


def test_on_a_phone_the_first_screen_has_the_text_next_and_the_drawing(new_page, app_url):
    page = new_page(viewport=PHONE, reduced_motion="reduce")
    player = open_player(page, f"{app_url}/tour")
    for shown in (".sentence", "nav .primary", ".map", "g:has(> text:text-is('ID 3'))"):
        expect(player.locator(shown)).to_be_in_viewport(ratio=0.99)
    assert faults(page) == []
