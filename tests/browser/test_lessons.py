import io
import re
from urllib.parse import urljoin

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from lzdict.lessons.exercises.boards import board_of
from lzdict.lessons.exercises.kinds import CLOSED_KINDS, KINDS, draw
from lzdict.lessons.links import link
from lzdict.scenes.rivals import RIVAL_SCENES
from lzdict.scenes.word_set import WordSet
from tests.browser.axe import serious_faults
from tests.browser.harness import load_lesson
from tests.browser.lessons import faults, press, shape
from tests.browser.player import open_player
from tests.lessons.answers import right_picks

MARKUP = WordSet(("<img src=x>", "<img src=y>", 'a"b\\', "**x**", " "))


def expect_verdict(page, status, text=""):
    expect(page.locator(f'.verdict[data-status="{status}"]')).to_contain_text(text)


def click(page, board, target):
    shape(page, target).click()


def reach_by_keys(page, board, target):
    """Walk with the arrows until the target's label shows, and press Enter."""
    page.locator(".frame", has=shape(page, target)).focus()
    for _ in board.targets:
        page.keyboard.press("ArrowRight")
        if page.locator(".note").text_content() == board.targets[target].label:
            break
    page.keyboard.press("Enter")


def answer(page, board, targets, hand):
    for target in targets:
        hand(page, board, target)
    if board.form != "one":
        page.get_by_role("button", name="Check").press("Enter")


@pytest.mark.parametrize("kind", CLOSED_KINDS)
def test_each_kind_is_answered_on_the_drawing_by_pointer_and_by_keys(still, kind):
    exercise, page = draw(kind, 7), still
    board, picks = board_of(exercise), right_picks(exercise)
    right = [target for target, state in enumerate(picks) if state] if board.form == "each" else picks
    wrong = next(target for target in range(len(board.targets)) if target not in right)
    load_lesson(page, "exercises", mode="practise", kind=kind, seed="7")
    for hand in (click, reach_by_keys):
        expect(page.locator(".sentence")).to_have_text(exercise.question)
        answer(page, board, [wrong], hand)
        expect_verdict(page, "wrong")
        expect(page.locator(".sentence")).to_have_text(exercise.question)
        if board.form == "sequence":
            press(page, "Undo")
        answer(page, board, [wrong, *right] if board.form == "each" else right, hand)
        expect_verdict(page, "right")
        expect(page.locator(".sentence")).to_have_text(exercise.solution)
        page.keyboard.press("Home")


def miss_and_give_up(page, exercise, scan):
    answer(page, board_of(exercise), [0], click)
    expect_verdict(page, "wrong", "Start with C")
    expect(page.get_by_role("link", name="See that step")).to_be_hidden()
    assert scan(page) == []
    press(page, "Show the answer")
    expect(page.locator(".sentence")).to_have_text(exercise.solution)
    assert scan(page) == []


def test_a_miss_gets_a_hint_and_the_answer_comes_on_request(new_harness):
    load_lesson(page := new_harness(), "exercises", mode="practise", kind="decode", seed="7")
    miss_and_give_up(page, draw("decode", 7), lambda page: serious_faults(page, ".lz-player"))


def test_in_the_dark_app_an_answer_leads_to_its_step(new_page, app_url):
    exercise, page = draw("decode", 7), new_page(color_scheme="dark")
    open_player(page, f"{app_url}/exercises?mode=practise&kind=decode&seed=7")
    miss_and_give_up(page, exercise, faults)
    page.goto(urljoin(page.url, page.get_by_role("link", name="See that step").get_attribute("href")))
    expect(page.locator(".sentence")).to_contain_text(f"ID {exercise.place.event.id} has the parse")


@pytest.mark.parametrize("kind", [kind for kind in KINDS if kind not in CLOSED_KINDS])
def test_an_open_exercise_is_spelled_into_its_grid(still, kind):
    exercise, page = draw(kind, 1), still
    load_lesson(page, "exercises", mode="practise", kind=kind)
    page.keyboard.press("ArrowRight")
    for word in exercise.answer.split():
        page.keyboard.type(word)
        for _ in range(7 - len(word)):
            page.keyboard.press("Delete")
    press(page, "Check")
    expect_verdict(page, "right", exercise.solution)


def test_an_open_exercise_runs_on_the_student_s_words(page, app_url):
    open_player(page, f"{app_url}/exercises?mode=practise&kind=repair")
    page.get_by_role("textbox", name="Your words").fill("a b")
    press(page, "Check")
    expect_verdict(page, "wrong", "the repair adds nothing")
    page.get_by_role("textbox", name="Your words").fill("aab aa")
    page.keyboard.press("Enter")
    expect(shape(page, 9)).to_have_text("b")
    for _ in "abc":
        shape(page, 2).click()
    press(page, "Check")
    expect_verdict(page, "right", "starts a phrase with")


def test_practice_hides_the_cut_until_it_is_guessed(new_harness):
    load_lesson(page := new_harness(), "exercises")
    page.keyboard.press("End")
    shape(page, 1).click()
    expect_verdict(page, "wrong", "“ba” is too long")
    expect(page.locator("g.disc:not(.look-hidden)")).to_have_count(2)
    shape(page, 0).click()
    expect(page.locator("g.disc:not(.look-hidden, .sprite)")).to_have_count(3)
    press(page, "Next question")
    expect(page.locator(".sentence")).to_contain_text("starts on “ababa”")
    shape(page, 1).click()
    expect(page.get_by_text("1 of 2 right at the first try")).to_be_visible()
    press(page, "Present")
    page.keyboard.press("PageDown")
    expect_verdict(page, "asking", "Press the gap")
    page.keyboard.press("PageDown")
    expect_verdict(page, "shown")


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


@pytest.mark.parametrize("place", ["app", "site"])
def test_the_browser_s_own_print_gives_the_whole_worksheet_and_not_its_seed(request, place):
    if place == "app":
        page, address = request.getfixturevalue("page"), f"{request.getfixturevalue('app_url')}/exercises"
    else:
        page, address = request.getfixturevalue("visitor")(), f"{request.getfixturevalue('host').root}/exercises/"

    def printed():
        pdf = PdfReader(io.BytesIO(page.pdf(format="A4", display_header_footer=True)))
        return " ".join(" ".join(sheet.extract_text() for sheet in pdf.pages).split())

    page.goto(f"{address}?mode=worksheet&seed=987654")
    expect(page.locator("#lz-printed-sheet")).to_be_attached()
    text = printed()
    assert "12." in text and "Answer key" in text and "987654" not in text and "Practice" not in text
    page.get_by_text("Practice", exact=True).click()
    expect(page.locator("#lz-printed-sheet")).to_have_count(0)


def test_each_rival_steps_to_its_answer_and_shows_words_as_text(page, app_url):
    page.goto(f"{app_url}/{link('rivals', MARKUP, op='lookup', q='<img src=x>')}")
    for scene in RIVAL_SCENES.values():
        page.get_by_test_id("stButtonGroup").get_by_text(scene.title.partition(" (")[0], exact=True).click()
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
    expect(page.locator(".sentence")).to_contain_text("Of the 8 words in both sets, the reparse now cuts 4 differently")
    for panel, look in enumerate(("bad", "good")):
        expect(page.locator(".frame").nth(panel).locator(f"g.disc.look-{look}").first).to_be_visible()
    page.get_by_role("textbox").fill("a" * 2001)
    page.get_by_role("textbox").blur()
    expect(page.get_by_text("Remove some to compare")).to_be_visible()
    press(page, "Compare")
    assert faults(page) == []
    expect(page.get_by_role("textbox")).to_have_value("a" * 2001)
    page.get_by_role("textbox").fill("aba\n<img src=x>")
    press(page, "Compare")
    expect(page.get_by_role("row").filter(has_text="added")).to_contain_text("<img␣src=x>")
    assert faults(page) == []
    expect(page).to_have_url(re.compile("new-words="))
    other = new_page()
    other.goto(page.url)
    expect(other.get_by_role("textbox")).to_have_value("aba\n<img src=x>")
