"""No second tab, double click or slow reply loses a learner's work, or gives a tick that was not earned."""

import json
import subprocess
import sys
from pathlib import Path

import pytest
from playwright.sync_api import expect

from lzdict.lessons.coding.tasks import TASKS
from lzdict.lessons.exercises.kinds import KINDS, draw
from lzdict.lessons.homework.assignment import assignment_in
from lzdict.lessons.homework.grading import grade
from lzdict.scenes.examples import DEFAULT_WORDS
from tests.browser.axe import serious_faults
from tests.browser.delays import replies_held, wait_for_request
from tests.browser.harness import load_lesson
from tests.browser.lessons import download, press, shape
from tests.browser.workbook import (
    HAND_IN,
    check_code,
    editor,
    entry,
    expect_done,
    press_right_answer,
    start_as,
    write_code,
)
from tests.lessons.hand_ins import EVERYTHING
from tests.lessons.test_coding import functions

FIRST_PASS = functions("first_pass")
QUESTIONS = "questions=reparse,rank,repair&set=0123abcd"
STORED_BY_0_3 = Path(__file__).parents[1] / "lessons" / "saved" / "stored-work-v1.json"


def second_tab(page):
    other = page.context.new_page()
    other.goto(page.url)
    return other


def double_click(page, name):
    page.get_by_role("button", name=name, exact=True).dblclick(delay=60)


def marks(file, link):
    (row,) = grade([file], assignment_in(link))
    return row.marks


def test_practice_counts_a_question_once_in_any_tab_and_a_reset_can_be_undone(page, app_url):
    first, second = KINDS["cut"].every(DEFAULT_WORDS)[:2]
    page.goto(f"{app_url}/exercises")
    other = second_tab(page)
    press_right_answer(page, first)
    expect(entry(other, "1 of 2 right")).to_be_visible()
    other.reload()
    expect(other.get_by_text("You have tried this question before")).to_be_visible()
    press_right_answer(other, first)
    expect(other.locator(".verdict")).to_contain_text("Right")
    expect_done(other, 0, 12)
    press(other, "Next question")
    press_right_answer(other, second)
    expect_done(page, 1, 12)

    double_click(page, "Reset my progress")
    expect_done(other, 0, 12)
    press(page, "Undo", page.locator(".undoable"))
    expect_done(other, 1, 12)

    entry(page, "need the repair").click()
    page.get_by_role("textbox", name="Your words").fill("aab aac")
    with replies_held(page):
        press(page, "Check")
        entry(page, "a longer parse").click()
    expect(entry(page, "Done: Open: need the repair")).to_be_visible()
    expect_done(page, 2, 12)


def test_a_shown_solution_earns_no_tick_and_another_one_does(still):
    load_lesson(page := still, "exercises", mode="practise", kind="repair")
    press(page, "Show the answer")
    expect(page.get_by_text("These words were shown to you")).to_be_visible()
    page.get_by_role("textbox", name="Your words").fill(" ".join(reversed(draw("repair", 1).answer.split())))
    press(page, "Check")
    expect(page.locator(".verdict")).to_contain_text("Right")
    expect_done(page, 0, 12)
    page.get_by_role("textbox", name="Your words").fill("aab aac")
    press(page, "Check")
    expect_done(page, 1, 12)


def test_code_follows_another_tab_survives_erasing_and_can_be_taken_along(visitor, host, tmp_path):
    page = visitor()
    page.goto(f"{host.root}/build/")
    write_code(page, "def first_pass(words):\n    return 42")
    other = second_tab(page)
    write_code(other, "import logging, unittest\n" + FIRST_PASS)
    expect(editor(page)).to_contain_text("known.add(piece)")
    with replies_held(page):
        double_click(page, "Check")
        wait_for_request(page)
        editor(page).press("Control+End")
        editor(page).press("Enter")
    expect(page.locator(".outcome")).to_have_text("The code has changed since it was checked. Press Check again.")
    press(page, "Check")
    expect_done(other, 1, 5)

    # A tab that slept has missed the other's change.
    page.evaluate("""() => {
        const key = "lzdict-work:build";
        localStorage.setItem(key, localStorage.getItem(key).replace("import logging", "import math, logging"));
    }""")
    page.evaluate("addEventListener('focus', (event) => event.stopImmediatePropagation(), true)")
    editor(page).press("x")
    expect(page.locator(".outcome")).to_contain_text("Another tab has newer code")
    expect(editor(page)).to_contain_text("import math")

    for eraser in ("Start this task over", "Erase all my code"):
        double_click(page, eraser)
        expect(editor(other)).to_contain_text("NotImplementedError")
        double_click(page, "Undo")
        expect(editor(other)).to_contain_text("known.add(piece)")
        expect_done(page, 1, 5)

    press(page, "Start this task over")
    write_code(page, "# a new idea")
    press(page, "Undo")
    expect(page.get_by_role("dialog").locator("pre")).to_contain_text(["# a new idea", "known.add(piece)"])
    assert serious_faults(page, "main") == []
    page.get_by_label("Before you erased it").check()
    press(page, "Keep the chosen versions")
    mine = download(page, "All tasks as mine.py", tmp_path)
    checked = subprocess.run([sys.executable, "-m", "lzdict", "check", mine], capture_output=True, text=True).stdout
    assert "1. The first pass: passed" in checked and checked.count("not written yet") == 4


@pytest.mark.parametrize("place", ["app", "site"])
def test_an_answer_is_called_saved_only_if_it_is_and_then_stays(request, place, tmp_path):
    if place == "app":
        page, link = request.getfixturevalue("page"), f"{request.getfixturevalue('app_url')}/homework?{QUESTIONS}"
    else:
        page, link = (
            request.getfixturevalue("visitor")(),
            f"{request.getfixturevalue('host').root}/homework/?{QUESTIONS}",
        )
    reparse, rank = (assignment_in(link).question(kind, "Ada") for kind in ("reparse", "rank"))
    page.goto(link)
    start_as(page, "Ada")
    press_right_answer(page, reparse)
    with replies_held(page):
        double_click(page, "Save this answer")
        shape(page, 0).click()
    expect(entry(page, "your change is not saved")).to_be_visible()
    entry(page, "Compute a rank").click()
    expect(page.locator(".sentence")).to_have_text(rank.question)
    shape(page, int(rank.answer) + 1).click()
    expect_done(page, 1, 3)
    with replies_held(page):
        shape(page, int(rank.answer)).click()
        entry(page, "Reparse a string").click()
        expect(entry(page, "saving…")).to_be_visible()
    expect(page.locator(".verdict")).to_contain_text("Not saved yet")
    assert marks(download(page, HAND_IN, tmp_path), link) == {"reparse": True, "rank": True, "repair": None}
    expect(page.get_by_text("Reparse a string (your change is not saved)")).to_be_visible()
    shape(page, 0).click()
    expect(page.locator(".verdict")).to_contain_text("Saved.")

    entry(page, "need the repair").click()
    page.get_by_role("textbox", name="Your words").fill("aab aac")
    with replies_held(page):
        press(page, "Save this answer")
        page.reload()
    expect_done(page, 3, 3)

    other = second_tab(page)
    expect_done(other, 3, 3)
    double_click(page, "Erase my work here")
    expect_done(other, 0, 3)
    press(page, "Undo", page.locator(".undoable"))
    expect_done(page, 3, 3)
    assert all(marks(download(other, HAND_IN, tmp_path), link).values())


def test_download_checks_changed_code_and_a_loaded_file_replaces_no_work_unasked(visitor, host, tmp_path):
    page, link = visitor(), f"{host.root}/homework/?tasks=first_pass&set=0123abcd"
    page.goto(link)
    start_as(page, "Ada")
    expect(check_code(page, FIRST_PASS)).to_contain_text("calls are right")
    editor(page).press("Control+End")
    editor(page).press("Enter")
    expect(page.locator(".outcome")).to_contain_text("changed since it was checked")
    file = download(page, HAND_IN, tmp_path)
    assert marks(file, link) == {"first_pass()": True}
    expect_done(page, 1, 1)

    def load_over(text):
        write_code(page, text)
        press(page, "Change the name, or load a file")
        page.get_by_label("Or go on from a file").set_input_files(file)

    load_over(TASKS["first_pass"].starter + " ")
    expect(editor(page)).to_contain_text("known.add(piece)")
    load_over("# <b>newer</b>")
    expect(page.get_by_role("dialog").locator("pre")).to_contain_text(["# <b>newer</b>", "known.add(piece)"])
    page.keyboard.press("Escape")
    press(page, "Start")
    expect(editor(page)).to_have_text("# <b>newer</b>")
    load_over("# newer still")
    page.get_by_label("In the file").check()
    press(page, "Keep the chosen versions")
    expect_done(page, 1, 1)


def test_each_link_of_one_visit_is_an_assignment_of_its_own(still):
    load_lesson(page := still, "homework")
    sets = set()
    for title in ("Compute a rank", "Decode an ID"):
        page.get_by_label(title).check()
        sets.add(assignment_in(page.get_by_label("The link for your students").input_value()).id)
    assert len(sets) == 2


def test_work_that_version_0_3_stored_opens_whole_and_keeps_its_marks(visitor, host, tmp_path):
    """That version gave this work these marks, although the page said "Not yet" to the reparse."""
    released = {"reparse": True, "rank": True, "first_pass()": True, "reparse()": True, "write_arrays()": False}
    page, stored = visitor(), json.loads(STORED_BY_0_3.read_text())
    page.goto(f"{host.root}/homework/")
    page.evaluate("(stored) => void Object.assign(localStorage, stored)", stored)
    page.goto(f"{host.root}/exercises/")
    expect_done(page, 1, 12)
    expect(entry(page, "1 of 2 right")).to_be_visible()
    page.goto(f"{host.root}/build/?part=first_pass")
    expect(editor(page)).to_contain_text("known.add(piece)")
    expect_done(page, 1, 5)

    page.goto(f"{host.root}/homework/?questions=rank&set=0123abcd")  # It could make two links with one set.
    press(page, "Erase my work here")
    left = json.loads(page.evaluate("localStorage['lzdict-work:homework:0123abcd:ada']"))
    assert (list(left["answers"]), len(left["code"])) == (["reparse"], 3)
    press(page, "Undo", page.locator(".undoable"))
    page.goto(
        link := f"{host.root}/homework/?questions=reparse,rank&tasks=first_pass,reparse,write_arrays&set=0123abcd"
    )
    expect_done(page, 3, 5)
    expect(page.locator(".verdict")).to_contain_text("Saved.")
    (row,) = grade([file := download(page, HAND_IN, tmp_path)], assignment_in(link))
    assert row.marks == released and "results of reparse(), so" in row.notes[0] and "half done" in file.read_text()


def test_a_hand_in_file_of_version_1_is_loaded_and_downloaded_again_with_its_marks(still, tmp_path):
    load_lesson(page := still, "homework", **EVERYTHING.parameters())
    page.get_by_label("Or go on from a file").set_input_files(STORED_BY_0_3.with_name("hand-in-v1.json"))
    (row,) = grade([download(page, HAND_IN, tmp_path)], EVERYTHING)
    assert (row.student, list(row.marks.values())) == ("Ada Lovelace", [True] * 17)
