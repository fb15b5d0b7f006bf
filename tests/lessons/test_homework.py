"""Homework: its link, each student's variant, and the grading of their files."""

import json
from pathlib import Path
from urllib.parse import urlencode

import pytest

from lzdict import Error
from lzdict.lessons.exercises.kinds import CLOSED_KINDS, KINDS
from lzdict.lessons.homework.assignment import Assignment, assignment_in
from lzdict.lessons.homework.grading import grade, score
from lzdict.lessons.homework.hand_in import MOST_BYTES
from lzdict.lessons.homework.page_data import handlers
from lzdict.lessons.messages import reply_to
from lzdict.lessons.pages.catalogue import view_of
from lzdict.lessons.pages.visit import Visit
from lzdict.scenes.examples import DEFAULT_WORDS
from tests.lessons.answers import right_picks
from tests.lessons.hand_ins import EVERYTHING, perfect_file

SAVED = Path(__file__).parent / "saved"


@pytest.fixture(scope="module")
def ada():
    return perfect_file("Ada Lovelace")


@pytest.fixture
def graded(tmp_path):
    def rows(*contents):
        paths = [tmp_path / f"{number}.json" for number in range(len(contents))]
        for path, content in zip(paths, contents, strict=True):
            path.write_bytes(content if isinstance(content, bytes) else json.dumps(content).encode())
        return list(grade(paths, EVERYTHING))

    return rows


def test_a_variant_depends_on_the_student_and_the_assignment_but_not_on_how_a_name_is_typed():
    other = Assignment("ffffffff", EVERYTHING.questions, ())
    seeds = [EVERYTHING.seed(name) for name in ("José Ruiz", " jose\u0301  RUIZ", "Jose Ruiz")] + [
        other.seed("José Ruiz")
    ]
    assert seeds[0] == seeds[1] and len(set(seeds)) == 3


@pytest.mark.parametrize("start", ["https://example.org/lz/homework/?title=A&", "homework/#", ""])
def test_a_link_is_read_from_any_host(start):
    assert assignment_in(start + urlencode(EVERYTHING.parameters())) == EVERYTHING


@pytest.mark.parametrize(
    "query", [{"questions": "cut"}, {"questions": "cut", "set": "0123"}, {"tasks": "x", "set": "0123abcd"}]
)
def test_a_damaged_link_says_so(query):
    with pytest.raises(Error, match="This homework link"):
        assignment_in(urlencode(query))
    view_of("homework", visit := Visit(DEFAULT_WORDS, query))
    assert "This homework link" in visit.problems[0]


def asked(kind, **request):
    return reply_to({"kind": kind, "page": "homework", **request}, "homework", handlers(EVERYTHING))


@pytest.mark.parametrize("kind", KINDS)
def test_a_question_brings_no_solution_and_a_reply_gets_no_verdict(kind):
    request, exercise = {"student": "Ada", "topic": kind}, EVERYTHING.question(kind, "Ada")
    question = asked("homework-question", **request)["answer"]
    assert (len(question["scene"]["steps"]), question["verdicts"], question.get("link")) == (1, {}, None)
    assert not question.get("typing", {}).get("example")
    if kind in CLOSED_KINDS:
        picks = right_picks(exercise)
        replies = [{"picks": picks}, {"picks": [1 - picks[0] if picks[0] < 2 else 0, *picks[1:]]}]
    else:
        replies = [{"text": exercise.answer}, {"text": "ab"}]
    right, wrong = (asked("homework-reply", **request, **reply)["answer"] for reply in replies)
    assert (right["status"], right["text"]) == (wrong["status"], wrong["text"])
    assert [exercise.judge(each["reply"]).right for each in (right, wrong)] == [True, False]


@pytest.mark.parametrize(("version", "notes"), [(1, ["Fewer cases"]), (2, [])])
def test_a_file_of_a_released_version_keeps_its_marks(version, notes):
    (row,) = grade([SAVED / f"hand-in-v{version}.json"], EVERYTHING)
    assert (row.student, score(row.marks), len(row.marks)) == ("Ada Lovelace", 17, 17)
    assert [note.partition(":")[0] for note in row.notes] == notes


def test_of_a_student_s_files_the_latest_counts_and_each_row_says_so(graded, ada):
    monday, tuesday, wednesday = (1_798_000_000_000 + day * 86_400_000 for day in range(3))
    rank = ada["answers"]["rank"]
    of_version_1 = ada | {"version": 1, "answers": {"rank": rank | {"at": tuesday}}, "code": {}}
    first, second, third, other = graded(
        ada | {"at": monday}, ada | {"at": wednesday, "code": {}}, of_version_1, ada | {"student": "Bob"}
    )
    assert (score(second.marks), second.problem, first.marks, third.marks, other.notes) == (12, "", {}, {}, ())
    assert "0.json (from 2026-12-23 04:26:40 UTC)" in second.notes[0] and "2.json (from 2026-12-24" in second.notes[0]
    assert "1.json (from 2026-12-25 04:26:40 UTC) counts" in first.problem and "would get 17" in first.problem
    assert not graded(ada | {"at": monday}, of_version_1)[1].problem


@pytest.mark.parametrize("time", ["soon", None, [], -1, 1e300, float("nan"), 10**400])
def test_a_time_that_is_none_does_not_count(graded, ada, time):
    assert "(without a time)" in graded(ada | {"at": time}, ada | {"at": 5000})[1].notes[0]


def test_only_answers_and_outputs_count(graded, ada):
    wrong = {"text": "raise SystemExit", "outputs": [], "passed": True}
    edited = ada | {"score": 99, "answers": {"rank": {"reply": "99", "picks": [], "right": True}}}
    (row,) = graded(edited | {"code": {"access": wrong, "lookup": ada["code"]["lookup"] | {"text": "1 / 0"}}})
    assert (row.marks["rank"], row.marks["cut"], row.marks["access()"], row.marks["lookup()"]) == (
        False,
        None,
        False,
        True,
    )
    assert score(row.marks) == 1


def test_another_student_s_answers_do_not_fit(graded, ada):
    (row,) = graded(ada | {"student": "Bob"})
    assert not any(mark for name, mark in row.marks.items() if name.endswith("()"))
    assert sum(row.marks[kind] for kind in CLOSED_KINDS) <= 3


@pytest.mark.parametrize("reply", ["", "\ud800", "9" * 5000, "a " * 3000, "<img src=x>", "|||"])
def test_any_reply_gets_a_mark(graded, ada, reply):
    (row,) = graded(ada | {"answers": {kind: {"reply": reply, "picks": []} for kind in KINDS}, "code": {}})
    assert not row.problem and {type(row.marks[kind]) for kind in KINDS} == {bool}


def test_each_bad_file_gets_a_row_that_says_why(graded, ada):
    whole = json.dumps(ada).encode()
    bad = {
        "Damaged": [
            whole[:-9],
            b"\xff\xfe\0",
            b"[" * 100_000,
            [],
            ada | {"student": 7},
            ada | {"code": {"access": []}},
        ],
        "Oversized": [whole + b" " * MOST_BYTES],
        "Newer": [ada | {"version": 3}],
        "Foreign": [ada | {"assignment": ada["assignment"] | {"set": "ffffffff"}}],
        "Repeated": [ada, ada | {"student": "ADA  lovelace"}],
    }
    first, *others = graded(ada, *(content for contents in bad.values() for content in contents))
    assert score(first.marks) == 17 and not any(row.marks for row in others)
    assert [row.problem.partition(":")[0] for row in others] == [why for why in bad for _ in bad[why]]


def test_the_page_loads_a_file_with_the_same_reader(ada):
    loaded = asked("homework-file", file=json.dumps(ada))["answer"]
    assert (loaded["name"], loaded["work"]["code"]) == ("Ada Lovelace", ada["code"])
    damaged, nameless = asked("homework-file", file="{"), asked("homework-name", student="  ")
    assert damaged["kind"] == nameless["kind"] == "refused"
    assert "Damaged" in damaged["answer"] and "Give a name" in nameless["answer"]
