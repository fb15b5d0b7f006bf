import re
from dataclasses import replace

import pytest

from lzdict.bench.needs import Needs
from lzdict.bench.report import charts, tables
from lzdict.bench.report.findings import findings
from lzdict.bench.results import OURS, PEER
from lzdict.bench.settings import PARALLEL
from tests.bench.test_report import result_of, row

RESULT = result_of(
    replace(row("phrase-fc", OURS, 300, 2.0, 0.2), sorted_ids=True, prefix_search=True),
    replace(row("lexindex-dict", PEER, 400, 1.0, 1.0), sorted_ids=True),
    replace(row("marisa-trie", PEER, 200, 1.0, 1.0), prefix_search=True),
    replace(row("ducer", PEER, 100, 1.0, 1.0), sorted_ids=True),
)


def found(needs, result=RESULT):
    return {finding.label: finding for finding in findings(result, Needs.of(needs.split()))}


@pytest.mark.parametrize(
    ("needs", "best"),
    [
        ("lookup", "ducer"),
        ("access", "marisa-trie"),
        ("access sorted", "lexindex-dict"),
        ("access sorted batches", "phrase-fc"),
        ("sorted prefix", "phrase-fc"),
    ],
)
def test_the_recommendation_follows_the_needs(needs, best):
    assert found(needs)["Best trade-off"].winner.name == best


def test_what_is_left_out_is_said_with_the_reason():
    said = found("access sorted")
    assert said["Left out"].text == "ducer has no access by ID. marisa-trie has no sorted IDs."
    assert "If you need no access by ID, ducer is smaller still" in said["Smallest"].text
    assert "Left out" not in found("lookup")


def test_needs_that_nothing_meets_get_no_winner():
    result = result_of(*RESULT.rows[2:])
    assert found("sorted prefix", result)["Best trade-off"].winner is None
    assert "None has all that you need" in charts.space_against_time(result, Needs.of(["sorted", "prefix"]))


def test_a_library_without_a_call_for_all_cores_competes_with_its_batches():
    assert Needs(mode=PARALLEL).time(RESULT.rows[0]) == 0.2


def test_the_plot_has_ducer_and_its_front_follows_the_needs():
    def marks(needs):
        plot = charts.space_against_time(RESULT, Needs.of(needs.split()))
        points = re.findall(r'class="point ?(\w*)".*?class="mark (\w+)".*?>([\w-]+)</b>', plot)
        return {name: (front, mark) for front, mark, name in points}

    assert (marks("lookup")["ducer"], marks("lookup")["marisa-trie"]) == (("front", "peer"), ("", "peer"))
    assert (marks("access")["ducer"], marks("access")["marisa-trie"]) == (("", "lacking"), ("front", "peer"))


def test_the_table_marks_the_best_of_what_meets_the_needs():
    table = tables.comparison(RESULT, Needs.of(["access", "sorted"]))
    assert [cells[0].text for cells in table.rows if cells[1].best] == ["phrase-fc"]
