"""Moves on the pages with a checklist."""

from playwright.sync_api import expect

from lzdict.lessons.exercises.boards import board_of
from tests.browser.lessons import press, shape
from tests.lessons.answers import right_picks

HAND_IN = "Download the file to hand in"


def entry(page, title):
    return page.get_by_role("navigation", name="Checklist").get_by_role("button", name=title)


def expect_done(page, done, total):
    expect(page.get_by_text(f"{done} of {total} done")).to_be_visible()


def editor(page):
    return page.get_by_role("textbox", name="Your Python code")


def write_code(page, text):
    editor(page).click()
    page.keyboard.press("ControlOrMeta+a")
    page.keyboard.insert_text(text)


def check_code(page, text):
    """Return the element of the verdict."""
    write_code(page, text)
    press(page, "Check")
    return page.locator(".outcome")


def press_right_answer(page, exercise):
    """Press it on the drawing. An answer of several presses is not sent yet."""
    expect(page.locator(".sentence")).to_have_text(exercise.question)
    picks = right_picks(exercise)
    for target in [k for k, state in enumerate(picks) if state] if board_of(exercise).form == "each" else picks:
        shape(page, target).click()


def start_as(page, name):
    page.get_by_label("Your name or student number").fill(name)
    press(page, "Start")
