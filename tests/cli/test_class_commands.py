"""The commands for a class: starter, check and grade."""

import csv
import io
import json
import subprocess
import sys
import zipfile
from urllib.parse import urlencode

import pytest
from click.testing import CliRunner

from lzdict.cli import hand_in_files, learning, main
from lzdict.lessons.homework.assignment import Assignment
from tests.lessons.hand_ins import perfect_file
from tests.lessons.test_coding import REPAIR, SOLUTION, slipped


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return lambda *arguments: CliRunner().invoke(main, arguments)


def test_the_starter_fails_its_check_and_is_never_written_over(run, tmp_path):
    assert run("starter", "-o", "mine.py").exit_code == 0
    checked = run("check", "--hints", "mine.py")
    assert checked.exit_code == 1 and checked.stdout.count("not written yet") == 5
    assert "Hint 1 for first_pass" in checked.stdout and "Hint 2" not in checked.stdout
    (tmp_path / "mine.py").write_text("my work")
    again = run("starter")
    assert again.exit_code == 2 and "there already" in again.stderr and (tmp_path / "mine.py").read_text() == "my work"


@pytest.mark.parametrize(
    ("arguments", "hints"),
    [("mine.py", 0), ("mine.py --hints", 1), ("--hints 2 mine.py", 2), ("mine.py --hints=3", 3)],
)
def test_hints_are_asked_for_before_or_after_the_file(tmp_path, monkeypatch, arguments, hints):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "mine.py").touch()
    assert learning.check.make_context("check", arguments.split()).params["hints"] == hints


def test_a_solution_passes_among_a_student_s_other_files_and_builds_the_towns(tmp_path):
    (tmp_path / "solved.py").write_text(SOLUTION)
    text = "from solved import *\nassert open(__file__, 'rb').read()\n"
    (tmp_path / "mine.py").write_text(text, encoding="utf-8-sig", newline="\r\n")
    (tmp_path / "random.py").write_text("raise SystemExit('my own dice')")
    (tmp_path / "mine.check.html").write_text("an earlier failure")
    command = [sys.executable, "-m", "lzdict", "check", "mine.py"]
    checked = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, encoding="utf-8", errors="replace")
    assert checked.returncode == 0 and checked.stdout.count(": passed") == 6 and "Swiss towns" in checked.stdout
    assert not (tmp_path / "mine.check.html").exists()


def test_importing_a_large_library_takes_none_of_the_student_s_steps():
    from lzdict.lessons.coding.running.checking import check

    assert learning._apart(learning.CHECK_SECONDS, check, "access", "import pandas\n" + SOLUTION)["passed"]


def test_a_failure_is_named_and_drawn(run, tmp_path):
    (tmp_path / "mine.py").write_text(slipped(REPAIR, "    print('\\x1b[2J')\n"))
    checked = run("check", "mine.py")
    assert checked.exit_code == 1 and "The repair is missing" in checked.stdout and "\x1b" not in checked.stdout
    assert "The repair is missing" in (tmp_path / "mine.check.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(("body", "said"), [("sum(range(10**15))", "stopped after"), ("os._exit(3)", "exit code 3")])
def test_code_that_python_cannot_interrupt_is_ended(body, said):
    from lzdict.lessons.coding.running.checking import check

    seconds = 2 if said == "stopped after" else learning.CHECK_SECONDS
    verdict = learning._apart(seconds, check, "first_pass", f"import os\ndef first_pass(words): {body}")
    assert not verdict["passed"] and said in verdict["messages"][0]


def test_grading_prints_a_row_for_each_file_and_names_stay_text(run, tmp_path):
    assignment = Assignment("0123abcd", ("rank", "reparse"), ("reparse",))
    link, names = f"https://example.org/homework/?{urlencode(assignment.parameters())}", ["=1+1", "[red]Zoë\x1b[2J"]
    (folder := tmp_path / "handed in" / "one").mkdir(parents=True)
    for number, name in enumerate(names):
        (folder / f"{number}.json").write_text(json.dumps(perfect_file(name, assignment)))
    (folder / "2.json").write_text("{")
    printed = run("grade", "handed in", "missing.json", "--link", link, "--csv").stdout_bytes.decode("utf-8-sig")
    rows = list(csv.DictReader(io.StringIO(printed)))
    assert [(row["student"], row["score"], row["reparse()"]) for row in rows[:2]] == [
        ("'=1+1", "3", "1"),
        ("[red]Zoë\\x1b[2J", "3", "1"),
    ]
    assert [row["problem"].partition(":")[0] for row in rows] == ["", "", "Damaged", "Unreadable"]
    table = run("grade", "handed in", "--link", link)
    assert table.exit_code == 0 and "[red]Zoë\\x1b[2J" in table.stdout and "Damaged: this is not" in table.stdout
    assert "cut short" in run("grade", "handed in", "--link", link[:-3]).stderr


RANK = Assignment("0123abcd", ("rank",), ())


def handed(student):
    return json.dumps(perfect_file(student, RANK)).encode()


def zipped(members, method=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile(packed := io.BytesIO(), "w", method) as archive:
        for name, data in members.items():
            archive.writestr(name, data)
    return packed.getvalue()


@pytest.fixture
def grade(run):
    def graded(*names):
        result = run("grade", *names, "--link", urlencode(RANK.parameters()), "--csv")
        rows = csv.DictReader(io.StringIO(result.stdout_bytes.decode("utf-8-sig")))
        return result, [
            (row["file"].replace("\\", "/"), row["score"] or row["problem"].partition(":")[0]) for row in rows
        ]

    return graded


def test_zips_are_read_like_folders_without_hidden_and_system_files(grade, tmp_path):
    clutter = dict.fromkeys(["__MACOSX/a/._x.json", "a/.DS_Store", ".git/config", "a/Thumbs.db", "a/~$notes.docx"], b"")
    members = clutter | {
        "a/ada.json": handed("Ada"),
        "b/own.zip": zipped({"work\\bob.json": handed("Bob"), "desktop.ini": b""}, zipfile.ZIP_BZIP2),
        "c/cut.zip": zipped({"cy.json": handed("Cy")})[:-30],
        "d/empty.zip": zipped({}),
        "e/essay.docx": zipped({"[Content_Types].xml": b"", "word/document.xml": b""}),
    }
    (tmp_path / "all.zip").write_bytes(zipped(members))
    zipfile.ZipFile(tmp_path / "all.zip").extractall(tmp_path / "all")
    expected = [("a/ada.json", "1"), ("b/own.zip/work/bob.json", "1")]
    expected += [(name, "Damaged") for name in ("c/cut.zip", "d/empty.zip", "e/essay.docx")]
    for place in ("all.zip", "all"):
        result, rows = grade(place)
        assert result.exit_code == 0 and rows == [(f"{place}/{name}", outcome) for name, outcome in expected]


def test_a_zip_is_read_only_within_bounds(grade, tmp_path, monkeypatch):
    deep = zipped({"1.zip": zipped({"2.zip": zipped({"bob.json": handed("Bob")})})})
    damaged = zipped({"cy.json": handed("Cy")}, zipfile.ZIP_STORED).replace(b"student", b"stUdent")
    members = {"a.json": handed("Ada"), "b.json": bytes(30_000_000), "c.zip": deep, "d.zip": damaged}
    (tmp_path / "all.zip").write_bytes(zipped(members))
    assert [outcome for _, outcome in grade("all.zip")[1]] == ["1", "Oversized", "Oversized", "Unreadable"]
    for bound in ("MOST_MEMBERS", "MOST_UNPACKED"):
        with monkeypatch.context() as patch:
            patch.setattr(hand_in_files, bound, 1)
            assert grade("all.zip")[1] == [("all.zip/a.json", "1"), ("all.zip", "Oversized")]


def test_finding_no_hand_in_is_an_error(grade, tmp_path):
    (tmp_path / "empty").mkdir()
    (tmp_path / "essay.pdf").write_text("%PDF")
    result, rows = grade("empty")
    assert (result.exit_code, rows) == (2, []) and "no file to mark" in result.stderr
    result, rows = grade("essay.pdf")
    assert (result.exit_code, rows) == (2, [("essay.pdf", "Damaged")]) and "None of these files" in result.stderr
