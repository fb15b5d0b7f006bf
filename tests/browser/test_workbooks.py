"""Practice, "Build it yourself" and homework, as students and a lecturer use them."""

import csv
import io
import json
import subprocess
import sys

from playwright.sync_api import expect

from lzdict.lessons.exercises.kinds import KINDS
from lzdict.lessons.homework.assignment import assignment_in
from lzdict.scenes.examples import DEFAULT_WORDS
from tests.browser.axe import serious_faults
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
from tests.lessons.test_coding import GREEDY_CUT, SOLUTION, slipped

HURRY = "() => { const wait = setTimeout; setTimeout = (then, ms) => wait(then, Math.min(ms, 1000)); }"
NO_STORAGE = "Object.defineProperty(window, 'localStorage', { get() { throw new DOMException('', 'SecurityError') } })"
FIRST_PASS_CUTS = slipped(
    GREEDY_CUT, "            stop = min(stop + 1, len(word))\n            print('<b>')\n" + GREEDY_CUT
)


def finish_first_topic(page):
    for exercise in KINDS["cut"].every(DEFAULT_WORDS)[:2]:
        press_right_answer(page, exercise)
        press(page, "Next question")
    expect_done(page, 1, 12)


def test_practice_keeps_its_progress_until_it_is_reset(page, app_url):
    page.goto(f"{app_url}/exercises")
    finish_first_topic(page)
    entry(page, "front-coded").click()
    expect(page.locator(".sentence")).to_contain_text("Each entry of this bucket")
    page.wait_for_url("**part=front-coding*")
    page.reload()
    expect(page.locator(".sentence")).to_contain_text("Each entry of this bucket")
    expect_done(page, 1, 12)
    press(page, "Reset my progress")
    page.reload()
    expect_done(page, 0, 12)


def test_work_from_a_later_release_is_left_alone_and_no_storage_is_no_obstacle(visitor, host):
    later = json.dumps({"version": 2, "unknown": True})
    page = visitor()
    page.add_init_script(
        f"localStorage.getItem('lzdict-work:practice') ?? localStorage.setItem('lzdict-work:practice', {later!r})"
    )
    page.goto(f"{host.root}/exercises/")
    press_right_answer(page, KINDS["cut"].every(DEFAULT_WORDS)[0])
    expect(entry(page, "1 of 2 right")).to_be_visible()
    assert page.evaluate("localStorage.getItem('lzdict-work:practice')") == later

    page.add_init_script(NO_STORAGE)
    page.reload()
    finish_first_topic(page)
    expect(page.get_by_text("This browser does not keep your work")).to_be_visible()


def test_a_student_builds_it_on_the_site(visitor, host):
    page = visitor()
    page.goto(f"{host.root}/build/?part=reparse")
    press(page, "Show hint 1 of 3")
    expect(page.locator(".hints li")).to_have_count(1)
    outcome = check_code(page, FIRST_PASS_CUTS)
    expect(outcome).to_contain_text("You cut as in the first pass")
    expect(outcome.locator(".chip.wrong")).to_have_text("ba")
    expect(outcome.locator("pre").last).to_have_text("<b>")
    expect(page.locator(".sentence")).to_contain_text("so cut “b”")
    assert serious_faults(page, "main") == []

    write_code(page, "def reparse(words, known):\n    sum(range(10**15))")  # No Python can interrupt this.
    page.keyboard.press("Control+Enter")
    press(page, "Stop")
    expect(outcome).to_contain_text("You stopped your code")
    page.reload()
    expect(editor(page)).to_contain_text("sum(range(10**15))")

    for number in range(1, 6):
        entry(page, f"{number}. ").click()
        expect(check_code(page, SOLUTION)).to_contain_text("calls are right")
    entry(page, "Put it together").click()
    page.get_by_label("A town to look up").fill("Davos, Grisons, Switzerland")
    page.keyboard.press("Enter")
    expect(outcome).to_contain_text("gives “Davos, Grisons, Switzerland”")
    expect_done(page, 5, 5)
    expect(page).to_have_url(f"{host.root}/build/?example=paper&part=finale")


def test_the_app_shows_the_tasks_and_offers_the_file_whose_check_draws_a_page(page, app_url, tmp_path):
    page.goto(f"{app_url}/build")
    expect(page.get_by_text("This server never runs a visitor's code")).to_be_visible()
    expect(page.get_by_role("button", name="Check", exact=True)).to_have_count(0)
    mine = download(page, "All tasks as mine.py", tmp_path)
    mine.write_text(mine.read_text(encoding="utf-8") + FIRST_PASS_CUTS, encoding="utf-8")
    assert subprocess.run([sys.executable, "-m", "lzdict", "check", mine], capture_output=True).returncode == 1
    page.goto(mine.with_suffix(".check.html").as_uri())
    expect(page.locator(".outcome")).to_contain_text("You cut as in the first pass")
    expect(page.locator(".sentence")).to_contain_text("so cut “b”")


def test_homework_is_set_done_by_two_students_and_graded(visitor, host, tmp_path):
    page = visitor()
    page.goto(f"{host.root}/homework/")
    for title in ("Compute a rank", "Decode an ID", "The first pass"):
        page.get_by_label(title).check()
    page.get_by_label("A title").fill("<img src=x> & sheet 3")
    link = page.get_by_label("The link for your students").input_value()
    assert serious_faults(page, "main") == []
    assignment = assignment_in(link)

    page.goto(link)
    start_as(page, "Ada")
    press_right_answer(page, assignment.question("rank", "Ada"))
    expect(page.locator(".verdict")).to_contain_text("Saved.")
    expect(page.get_by_role("button", name="Show the answer")).to_have_count(0)
    entry(page, "The first pass").click()
    expect(check_code(page, "def first_pass(words):\n    while True:\n        pass")).to_contain_text("still running")
    page.reload()
    expect(page.locator(".who")).to_have_text("<img src=x> & sheet 3Ada")
    expect(editor(page)).to_contain_text("while True")
    expect(check_code(page, SOLUTION)).to_contain_text("calls are right")
    halfway = download(page, HAND_IN, tmp_path)
    expect(page.get_by_text("Not done yet: Decode an ID")).to_be_visible()

    page = visitor()  # another computer
    page.goto(link)
    page.get_by_label("Or go on from a file").set_input_files(halfway)
    expect_done(page, 2, 3)
    entry(page, "Decode an ID").click()
    press_right_answer(page, assignment.question("decode", "Ada"))
    press(page, "Save this answer")
    expect_done(page, 3, 3)
    assert serious_faults(page, "main") == []
    ada = download(page, HAND_IN, tmp_path)

    press(page, "Change the name, or load a file")
    start_as(page, "=Bob")
    expect_done(page, 0, 3)
    rank = assignment.question("rank", "=Bob")
    expect(page.locator(".sentence")).to_have_text(rank.question)
    shape(page, int(rank.answer) + 1).click()
    page.evaluate(HURRY)
    entry(page, "The first pass").click()
    expect(check_code(page, "def first_pass(words):\n    sum(range(10**15))")).to_contain_text(
        "stopped after 15 seconds"
    )
    expect(editor(page)).to_contain_text("sum(range")
    expect_done(page, 1, 3)
    bob = download(page, HAND_IN, tmp_path)

    def scores():
        command = [sys.executable, "-m", "lzdict", "grade", ada, bob, "--link", link, "--csv"]
        rows = csv.DictReader(io.StringIO(subprocess.check_output(command).decode("utf-8-sig")))
        return [(row["student"], row["score"], row["rank"], row["decode"], row["first_pass()"]) for row in rows]

    assert scores() == (honest := [("Ada", "3", "1", "1", "1"), ("'=Bob", "0", "0", "", "0")])
    edited = json.loads(bob.read_text().replace('"passed":false', '"passed":true')) | {"score": 3}
    bob.write_text(json.dumps(edited))
    assert edited["code"]["first_pass"]["passed"] and scores() == honest
