import re

import pytest
from playwright.sync_api import expect

from lzdict.lessons.glossary import GLOSSARY
from lzdict.lessons.links import link
from lzdict.lessons.tour.deck import lecture
from lzdict.lessons.tour.stops import STOPS
from lzdict.scenes.examples import DEFAULT_WORDS, EXAMPLES
from lzdict.scenes.word_set import WordSet
from tests.browser.axe import serious_faults
from tests.browser.lessons import download, faults, press, shape
from tests.browser.player import open_player
from tests.lessons.answers import right_picks


def expect_part(page, stop, part=0, words=DEFAULT_WORDS, step=None):
    view = STOPS[stop].parts[part].view(words)
    expect(page.get_by_role("heading", name=STOPS[stop].title)).to_be_visible()
    expect(page.locator(".sentence")).to_have_text(view.scene.steps[view.step if step is None else step].sentence)


def present_with_page_down(page):
    press(page, "Present", within=page.locator("article"))
    presses = [(number, stop, view, key) for number, stop, view in lecture(DEFAULT_WORDS) for key in view.keys]
    for number, stop, view, key in presses:
        expect(page.locator(".presenting .heading")).to_have_text(f"{number}. {stop.title} {stop.point}")
        expect(page.locator(".sentence")).to_have_text(view.scene.steps[key].sentence)
        if view.exercise and key == 0:
            expect(page.locator("g.pressable").first).to_be_in_viewport()
        page.keyboard.press("PageDown")
    assert page.evaluate("document.fullscreenElement !== null")
    for _, _, view, key in presses[-2:-8:-1]:
        page.keyboard.press("PageUp")
        expect(page.locator(".sentence")).to_have_text(view.scene.steps[key].sentence)


def test_the_whole_tour(page, app_url):
    page.goto(f"{app_url}/tour")
    for number, name in enumerate(STOPS):
        if number:
            press(page, "Next stop")
        expect_part(page, name)
        expect(page.locator(".task")).to_be_in_viewport(ratio=1)
    expect(page.get_by_role("button", name="Next stop")).to_be_disabled()
    expect(page).to_have_url(re.compile("stop=verdict"))
    page.get_by_text("The figures as tables").click()
    expect(page.get_by_role("table", name="Size, % of the file")).to_contain_text("34.9")
    assert faults(page) == []


def test_a_clicker_presents_the_whole_tour(new_page, app_url):
    page = new_page(reduced_motion="reduce")
    open_player(page, f"{app_url}/tour")
    present_with_page_down(page)


def test_the_offline_tour_presents_and_asks_with_no_network(page, new_page, app_url, tmp_path):
    page.goto(f"{app_url}/tour")
    file = download(page, "Offline tour", tmp_path).as_uri()
    page, requests, errors = new_page(offline=True, reduced_motion="reduce"), [], []
    page.on("request", lambda request: requests.append(request.url))
    page.on("pageerror", lambda error: errors.append(error))
    open_player(page, f"{file}#stop=lz78&part=question")
    assert serious_faults(page, "body") == []
    shape(page, *right_picks(STOPS["lz78"].parts[1].view(DEFAULT_WORDS).exercise)).click()
    expect(page.locator(".verdict")).to_contain_text("Right")
    press(page, "Back", within=page.locator("nav"))
    present_with_page_down(page)
    assert ({url.partition("#")[0] for url in requests}, errors) == ({file}, [])


def test_the_browser_s_back_goes_to_the_previous_stop_as_it_was_left(page, app_url):
    page.goto(f"{app_url}/tour?stop=size&data=DNA&step=3")
    expect_part(page, "size", 3, step=2)
    press(page, "Next stop")
    expect_part(page, "inside")
    expect(page).not_to_have_url(re.compile("data=|step="))
    page.go_back()
    expect_part(page, "size", 3, step=2)
    page.go_forward()
    expect_part(page, "inside")


def test_the_export_menu_follows_the_stop(page, app_url, tmp_path):
    open_player(page, f"{app_url}/tour")
    press(page, "Next stop")
    page.get_by_role("button", name="Export").click()
    view = STOPS["lz78"].parts[0].view(DEFAULT_WORDS)
    expect(page.get_by_text(f"({view.step + 1} of {len(view.scene.steps)})")).to_be_visible()
    assert download(page, "SVG", tmp_path).name == f"lz78-parse-step-{view.step + 1}.svg"


def test_the_stops_of_other_words_are_drawn_on_request(page, app_url):
    words = WordSet(EXAMPLES["large"].words[:60])
    page.goto(f"{app_url}/{link('tour', words, stop='queries')}")
    expect_part(page, "queries", 0, words)
    press(page, "Access")
    expect_part(page, "queries", 1, words)


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_a_term_shows_its_meaning_on_hover_and_on_focus_at_phone_width(new_page, app_url, theme):
    page = new_page(viewport={"width": 390, "height": 800}, color_scheme=theme)
    page.goto(f"{app_url}/tour?stop=select")
    expect(page.locator(".sentence")).to_contain_text("select₁(B, 4) = 4")
    page.locator(".term", has_text="rank").focus()
    expect(page.get_by_role("tooltip")).to_have_text(GLOSSARY["rank"])
    page.locator(".term", has_text="binary search").hover()
    expect(page.get_by_role("tooltip")).to_have_text(GLOSSARY["binary search"])
    expect(page.get_by_role("tooltip")).to_be_in_viewport(ratio=1)
    assert faults(page) == []
    page.mouse.move(0, 0)
    press(page, f"Next: {STOPS['by-length'].title}")
    expect(page.get_by_role("heading", name=STOPS["by-length"].title)).to_be_in_viewport()
    press(page, f"Next: {STOPS['drop-first'].title}")
    expect_part(page, "drop-first")
    assert faults(page) == []
    expect(page.get_by_role("heading", name=STOPS["drop-first"].title)).to_be_in_viewport()
