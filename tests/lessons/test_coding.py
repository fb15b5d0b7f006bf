"""The check of "Build it yourself" passes a right solution, and says what is wrong with typical others."""

import json
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lzdict.lessons.coding.calls import common_sets, example_of
from lzdict.lessons.coding.running.checking import check
from lzdict.lessons.coding.running.finale import finale
from lzdict.lessons.coding.starter import starter_file
from lzdict.lessons.coding.tasks import TASKS
from lzdict.reference import build

SOLUTION = Path(__file__).with_name("solution.py").read_text(encoding="utf-8")
REPAIR = '    known = known | set("".join(words))\n'
GREEDY_CUT = "            parse.append(word[start:stop])\n"
GROWING_CUT = (
    "        fitting = [each for each in fitting if all(each[:size] in phrases for size in range(1, len(each)))]\n"
)

# The task, a piece of the solution, what replaces it, and what the verdict must say.
SLIPS = [
    ("first_pass", '        piece, parse = "", []', '        piece, parse, known = "", [], set()', "forget the known"),
    ("first_pass", "        if piece:\n", "        if False:\n", "end of a word is lost"),
    ("first_pass", "        if piece:\n", "        if True:\n", "phrases is empty"),
    ("first_pass", "known.add(piece)", "pass", "stops too early"),
    (
        "first_pass",
        "        result.append(parse)\n    return result\n\n\ndef rep",
        "        result += parse\n    return result\n\n\ndef rep",
        "a list of strings for each word",
    ),
    (
        "first_pass",
        "(words):\n    known, result = set(), []",
        "(words, known=set()):\n    result = []",
        "remembers something",
    ),
    ("reparse", GREEDY_CUT, "            stop = min(stop + 1, len(word))\n" + GREEDY_CUT, "as in the first pass"),
    ("reparse", REPAIR, "", "repair is missing"),
    ("reparse", "stop < len(word) and word[", "stop == start and word[", "not the first one that you find"),
    ("write_arrays", "S += parse[1:]", "S += parse", "still has the first phrases"),
    ("write_arrays", "[1] + [0] * (len(parse) - 1)", "[0] * (len(parse) - 1) + [1]", "marks where each parse ends"),
    ("write_arrays", "in range(phrase_count)", "in sorted(set(firsts))", "too few 1s"),
    ("write_arrays", "return S, B, C", "return S, C, B", "not in the order"),
    ("write_arrays", "return S, B, C", "print(S, B, C)", "Is a return missing"),
    ("access", "i + 1)]) - 1", "i + 1)])", "off by one"),
    ("access", "    first = sum(", "    i += 1\n    first = sum(", "IDs count from 0"),
    ("access", "i + 1) - i : place(B, 1, i + 2) - i - 1]", "i + 1) : place(B, 1, i + 2) - 1]", "not the same in S"),
    ("access", "[first, *others(i, S, B)]", "others(i, S, B)", "first phrase is missing"),
    ("access", "C[: place(C, 0, i + 1)]", "C[: place(C, 0, i) + 1 if i else 0]", "use select(C, 0, i + 1)"),
    ("lookup", "others(i, S, B) == parse[1:]", "others(i, S, B)[: len(parse) - 1] == parse[1:]", "not stored"),
    ("lookup", "max(fitting", "min(fitting", "you do not find it"),
    ("lookup", "        if not fitting:\n", GROWING_CUT + "        if not fitting:\n", "cut stops too early"),
    ("lookup", "            return i\n", "            return i + 1\n", "off by one"),
    ("lookup", "            return -1\n", "            return None\n", "-1 for a word that is not stored"),
]


def slipped(old, new):
    assert SOLUTION.count(old) == 1
    return SOLUTION.replace(old, new)


@pytest.mark.parametrize("task", TASKS)
def test_the_solution_passes_and_the_starter_is_not_written_yet(task):
    assert check(task, SOLUTION)["passed"]
    for starter in (TASKS[task].starter, starter_file()):
        assert check(task, starter)["messages"] == ["This function is not written yet."]


@pytest.mark.parametrize(("task", "old", "new", "said"), SLIPS, ids=[slip[3] for slip in SLIPS])
def test_a_typical_slip_is_named_on_a_small_input(task, old, new, said):
    verdict = json.loads(json.dumps(check(task, slipped(old, new))))
    assert not verdict["passed"] and said in verdict["messages"][0]
    assert len(verdict["call"]) < 150 and 0 <= verdict["step"] < len(verdict["scene"]["steps"])


def test_the_results_stand_side_by_side_and_the_player_opens_where_they_part():
    verdict = check("reparse", slipped(*SLIPS[6][1:3]))
    assert verdict["rows"] == [{"label": "ba", "yours": ["ba"], "right": ["b", "a"], "differs": 0}]
    assert "so cut “b”" in verdict["scene"]["steps"][verdict["step"]]["sentence"]
    verdict = check("write_arrays", slipped("in range(phrase_count)", "in sorted(set(firsts))"))
    assert "begins 0 strings" in verdict["scene"]["steps"][verdict["step"]]["sentence"]


PARSES = st.lists(st.lists(st.text("ab", max_size=3), max_size=4), max_size=9)
RESULTS = {
    "first_pass": PARSES,
    "reparse": PARSES,
    "write_arrays": st.lists(st.lists(st.integers(-1, 3), max_size=5), min_size=3, max_size=3),
    "access": st.text("ab", max_size=4),
    "lookup": st.integers(-2, 9),
}


@pytest.mark.parametrize("task", TASKS)
@settings(max_examples=12)
@given(data=st.data())
def test_any_constant_result_gets_a_message_and_a_picture(task, data):
    verdict = check(task, f"def {task}(*given): return {data.draw(RESULTS[task])!r}")
    assert not verdict["passed"] and verdict["messages"] and verdict["scene"]
    assert any(row["differs"] >= 0 or not row["label"] for row in verdict["rows"])


def test_being_stuck_on_one_task_blocks_no_other():
    text = slipped("known.add(piece)", "raise ValueError")
    assert [check(task, text)["passed"] for task in TASKS] == [False, True, True, True, True]


@pytest.mark.parametrize(
    ("body", "said"),
    [
        ("return words[50]", "raised IndexError"),
        ("while words: words = words[:]", "still running after"),
        ("while True: print('x' * 99)", "printed more than"),
        ("return first_pass(words)", "raised RecursionError"),
        ("return input()", "waits for input()"),
        ("return [0] * 2**60", "ran out of memory"),
        ("raise SystemExit", "raised SystemExit"),
        ("return (", "cannot read your code"),
    ],
)
def test_a_failure_shows_the_student_s_own_line(body, said):
    verdict = check("first_pass", f"import os\ndef first_pass(words):\n    {body}\n")
    assert said in verdict["messages"][0] and verdict["line"] == (3, body) and len(verdict["printed"]) <= 4000


def test_a_result_that_is_off_by_one_by_chance_is_not_called_so():
    slip = slipped("others(i, S, B) == parse[1:]", "S[place(B, 1, i + 1) - i :][: len(parse) - 1] == parse[1:]")
    assert "off by one" not in " ".join(check("lookup", slip)["messages"])


def test_a_trial_call_between_the_functions_is_the_line_that_is_shown():
    verdict = check("access", "def f():\n    return g()\nf()\ndef g(): pass")
    assert verdict["line"] == (3, "f()") and "before the check called" in verdict["messages"][1]


def test_print_works_whether_the_task_passes_or_not():
    assert check("access", slipped("    first = sum(", "    print('ID', i)\n    first = sum("))["printed"] == "ID 1\n"
    assert check("first_pass", "print('top')\ndef first_pass(words): print(words)")["printed"] == "top\n['a']\n"


def test_a_function_may_change_its_arguments():
    assert check("lookup", slipped("    first = parse[0]\n", "    first = parse[0]\n    phrases.clear()\n"))["passed"]


DATA_CLASS = "from dataclasses import dataclass\n@dataclass\nclass Node:\n    parent: {}\n"
VALID_BEGINNINGS = [
    DATA_CLASS.format('"Node"'),
    "from __future__ import annotations\n"
    + DATA_CLASS.format("Node | None")
    + "import pickle; pickle.dumps(Node(None))",
    "import os\nassert os.path.isdir(os.path.dirname(__file__))",
    "import sys\nsys.stdout.reconfigure(encoding='utf-8'); sys.stdin.reconfigure(encoding='utf-8')",
    "import io, sys\nsys.stdout = io.TextIOWrapper(sys.stdout.buffer); print(sys.stdout.isatty())",
    "import difflib\nlist(difflib.ndiff(['abc' * 30, 'x'] * 9, ['abd' * 30] * 9))",  # over 50,000 lines of a library
    "if __name__ == '__main__':\n    input()",
]


@pytest.mark.parametrize("beginning", VALID_BEGINNINGS)
def test_valid_python_passes(beginning):
    verdict = check("first_pass", f"{beginning}\n{slipped('known.add(piece)', 'known.add(piece); print(piece)')}")
    assert verdict["passed"], verdict["messages"]


def test_a_stream_that_the_code_holds_on_to_still_reaches_the_student():
    text = "from sys import stderr\n" + slipped("    first = sum(", "    stderr.write('é' * 900)\n    first = sum(")
    verdict = check("access", text)
    assert verdict["passed"] and verdict["printed"] == "é" * 900


def test_numpy_s_integers_are_numbers():
    assert check("lookup", "import numpy\n" + slipped("            return i\n", "            return numpy.int64(i)\n"))[
        "passed"
    ]


def test_a_module_beside_the_file_is_the_student_s_own_code(tmp_path):
    def verdict(body):
        (tmp_path / "beside.py").write_text(body)
        return check("first_pass", "from beside import first_pass", file=tmp_path / "mine.py")

    assert verdict(SOLUTION)["passed"]
    assert "still running" in verdict("def first_pass(words):\n    while words:\n        pass")["messages"][0]
    assert "remembers" in verdict(slipped(*SLIPS[5][1:3]))["messages"][0]


def functions(*names):
    return "\n\n\n".join(part for part in SOLUTION.split("\n\n\n") if part.partition("(")[0][4:] in names) + "\n"


def test_the_file_has_each_task_s_code_and_their_names_do_not_clash():
    texts = {
        "first_pass": "count = 0\n" + functions("first_pass") + TASKS["reparse"].stub,
        "reparse": "from __future__ import annotations\n"
        + functions("reparse").replace("def reparse", "def place")
        + "count = [7]\n"
        + "def reparse(words, known, first=count):\n"
        + "    é = [place for place in 'é'].count(count)\n"
        + "    return place(words, known) if first == count == [7] and is_local(count=1) else None\n"
        + "def is_local(count): return count == 1\n",
        "write_arrays": SOLUTION,
        "access": functions("place", "others", "access") + TASKS["access"].helpers + "rank([1], 1, 0)\n",
        "lookup": functions("place", "others", "lookup").replace("place", "select"),
    }
    assert all(check(task, text)["passed"] for task, text in texts.items())
    file = starter_file(texts)
    assert [check(task, file)["messages"][0][:3] for task in TASKS] == ["All"] * 5
    assert "place is called place_in_access" in file and file.count("def rank(") == 1
    assert "def lookup(word:\n" in starter_file({"lookup": "def lookup(word:"})


def test_the_helpers_that_a_student_is_given_are_the_reference_s():
    exec(TASKS["access"].helpers, helpers := {})
    for words in filter(None, common_sets()):
        vector = build(words).linear.vectors["C"]
        for bit, k in ((bit, k) for bit in (0, 1) for k in range(len(vector))):
            assert helpers["rank"](vector.bits.tolist(), bit, k) == vector.rank(bit, k)
            assert helpers["select"](vector.bits.tolist(), bit, k + 1) == vector.select(bit, k + 1)


@pytest.mark.parametrize("task", TASKS.values(), ids=TASKS)
def test_a_task_s_example_can_be_pasted(task):
    exec(SOLUTION, names := {})
    result = eval(example_of(task).written(), names)
    assert (list(result) if isinstance(result, tuple) else result) == example_of(task).right
    assert task.example_words in common_sets()


def test_the_five_functions_build_the_towns_and_answer():
    texts = dict.fromkeys(TASKS, SOLUTION)
    built, size, answer = finale(texts, "Bern, Bern, Switzerland")["messages"]
    assert (
        "1,419 Swiss towns" in built and "% of the plain list" in size and "gives “Bern, Bern, Switzerland”" in answer
    )
    assert "gives -1" in finale(texts, "Paris")["messages"][-1]
    broken = finale(texts | {"access": "def access(*given):\n    return 1 / 0"})
    assert not broken["passed"] and "In access, line 2: Your code raised ZeroDivisionError" in broken["messages"][0]
