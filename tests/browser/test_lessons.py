import re
from urllib.parse import urljoin

import pytest
from playwright.sync_api import expect

from lzdict.lessons.exercises.kinds import KINDS, draw
from lzdict.lessons.glossary import GLOSSARY
from lzdict.lessons.links import link
from lzdict.lessons.stops import CURVE, PUBLISHED, STOPS
from lzdict.scenes.examples import DEFAULT_WORDS
from lzdict.scenes.rivals import RIVAL_SCENES
from lzdict.scenes.word_set import WordSet
from tests.browser.axe import serious_faults

OURS = ".lz-lesson"
MARKUP = WordSet(("<img src=x>", "<img src=y>", 'a"b\\', "**x**", " "))


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def reply(page, label, text):
    page.get_by_role("textbox", name=label).fill(text)
    press(page, "Check")


def pick(page, text):
    page.get_by_test_id("stForm").locator("button").get_by_text(text, exact=True).click()


def faults(page):
    expect(page.get_by_test_id("stApp")).to_have_attribute("data-test-script-state", "notRunning")
    expect(page.locator('[data-stale="true"]')).to_have_count(0)
    return serious_faults(page, OURS)


def test_the_whole_tour(page, app_url):
    page.goto(f"{app_url}/tour")
    for number, stop in enumerate(STOPS.values()):
        if number:
            press(page, "Next stop")
        expect(page.get_by_role("heading", name=stop.title)).to_be_visible()
        if stop.page == CURVE:
            expect(page.get_by_text("gets below 100% between")).to_be_visible()
            expect(page.get_by_test_id("stVegaLiteChart")).to_be_visible()
        elif stop.page == PUBLISHED:
            expect(page.get_by_role("table", name="Size, % of the file")).to_contain_text("34.9")
        else:
            view = stop.view(DEFAULT_WORDS)
            expect(page.locator(".sentence")).to_have_text(view.scene.steps[view.step].sentence)
            expect(page.locator(".task")).to_be_in_viewport(ratio=1)
    expect(page.get_by_role("button", name="Next stop")).to_be_disabled()
    expect(page).to_have_url(re.compile("stop=verdict"))
    assert faults(page) == []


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


def test_a_clicker_goes_on_to_the_next_stop_while_presenting(page, app_url):
    page.goto(f"{app_url}/tour?stop=problem&step=5")
    expect(page.locator(".sentence")).to_contain_text("Could once be enough?")
    page.keyboard.press("f")
    page.keyboard.press("PageDown")
    expect(page.locator(".lz-player.presenting .heading")).to_have_text(STOPS["lz78"].title)


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_an_exercise_answered_wrongly_and_rightly(new_page, app_url, theme):
    exercise, page = draw("decode", 7), new_page(color_scheme=theme)
    page.goto(f"{app_url}/exercises?mode=practise&kind=decode&seed=7")
    expect(page.get_by_text(exercise.question)).to_be_visible()
    reply(page, exercise.hint, "zzz")
    expect(page.locator(".verdict.wrong")).to_contain_text(exercise.solution)
    assert faults(page) == []
    target = page.get_by_role("link", name="See that step").get_attribute("href")
    reply(page, exercise.hint, exercise.answer)
    expect(page.locator(".verdict.right")).to_be_visible()
    assert faults(page) == []
    page.goto(urljoin(page.url, target))
    expect(page.locator(".sentence")).to_contain_text(f"ID {exercise.place.event.id} has the parse")


def test_an_open_exercise_runs_on_the_student_s_words(page, app_url):
    page.goto(f"{app_url}/exercises?mode=practise&kind=repair")
    reply(page, "Your words", "a b")
    expect(page.locator(".verdict.wrong")).to_contain_text("the repair adds nothing")
    reply(page, "Your words", "aab aac")
    expect(page.locator(".verdict.right")).to_contain_text("starts a phrase with “b”")


def test_predict_mode_hides_the_cut_until_it_is_guessed(page, app_url):
    page.goto(f"{app_url}/exercises")
    expect(page.locator(".sentence")).to_contain_text("Your turn")
    pick(page, "ba")
    press(page, "Check")
    expect(page.locator(".verdict.wrong")).to_contain_text("“ba” is too long")
    expect(page.locator(".sentence")).to_contain_text("“b” is a new phrase")
    press(page, "Next question")
    expect(page.locator(".sentence")).to_contain_text("starts on “ababa”")
    pick(page, "ab")
    press(page, "Check")
    expect(page.get_by_text("1 of 2 right")).to_be_visible()


def test_the_worksheet_prints_with_its_key_on_a_page_of_its_own(page, app_url, tmp_path):
    page.goto(f"{app_url}/exercises?mode=worksheet&seed=4")
    expect(page.frame_locator("iframe").get_by_role("button", name="Print")).to_be_visible()
    with page.expect_download() as download:
        page.get_by_test_id("stDownloadButton").get_by_role("button").click()
    download.value.save_as(tmp_path / "sheet.html")
    page.goto((tmp_path / "sheet.html").as_uri())
    expect(page.locator(".question")).to_have_text([draw(kind, 4).question for kind in KINDS])
    expect(page.locator(".key li p")).to_have_text([draw(kind, 4).solution for kind in KINDS])
    assert serious_faults(page, "html") == []
    page.emulate_media(media="print")
    expect(page.get_by_role("button")).to_be_hidden()
    expect(page.locator(".key")).to_have_css("break-before", "page")
    assert len(re.findall(rb"/Type /Page\b", page.pdf(format="A4"))) <= 4


def test_each_rival_steps_to_its_answer_and_shows_words_as_text(page, app_url):
    page.goto(f"{app_url}/{link('rivals', MARKUP, op='lookup', q='<img src=x>')}")
    for scene in RIVAL_SCENES.values():
        page.get_by_test_id("stButtonGroup").get_by_text(scene.title, exact=True).click()
        expect(page.locator(".lz-player")).to_have_attribute("aria-label", scene.title)
        expect(page.locator(".sentence")).to_have_text("Now look up “<img src=x>”.")
        page.keyboard.press("End")
        expect(page.locator(".sentence")).to_contain_text("Found: “<img src=x>” has ID")
        expect(page.locator(".bars .marked")).to_contain_text(scene.title)
    expect(page.locator("img[src=x]")).to_have_count(0)
    assert faults(page) == []


def test_what_if_compares_and_its_link_restores_the_change(page, new_page, app_url):
    page.goto(f"{app_url}/what_if")
    press(page, "Reversed")
    expect(page.locator(".question")).to_contain_text("Of the 8 words in both sets, the reparse now cuts 4 differently")
    page.get_by_role("textbox").fill("a" * 2001)
    press(page, "Compare")
    expect(page.get_by_text("Remove some to compare")).to_be_visible()
    page.get_by_role("textbox").fill("aba\n<img src=x>")
    press(page, "Compare")
    expect(page.get_by_role("row").filter(has_text="added")).to_contain_text("<img␣src=x>")
    assert faults(page) == []
    expect(page).to_have_url(re.compile("new-words="))
    other = new_page()
    other.goto(page.url)
    expect(other.get_by_role("textbox")).to_have_value("aba\n<img src=x>")
