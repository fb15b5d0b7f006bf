import re
from dataclasses import replace

import pytest

from lzdict.bench.needs import Needs
from lzdict.bench.report import charts, tables
from lzdict.bench.report.findings import findings
from lzdict.bench.report.recommendation import TOO_FEW, leaders_table
from lzdict.bench.results import OURS, PEER, Opening, Timing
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
    assert said["Smallest"].winner.name == "phrase-fc"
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


def opening(of, seconds, private_bytes):
    return replace(of, opening=Opening(Timing.of([seconds]), private_bytes, of.bytes))


def ours_and_a_peer(our_bytes, their_bytes):
    """Ours is twice as fast a query, but opens 0.2 s later and with 14 MB more."""
    ours = opening(row("phrase-fc", OURS, our_bytes, 0.5, 0.5), 0.3, 23_000_000)
    return result_of(ours, opening(row("lexindex-dict", PEER, their_bytes, 1.0, 1.0), 0.1, 9_000_000))


def test_the_table_names_the_best_for_each_care_and_counts_the_file_in_all_memory():
    result = ours_and_a_peer(579_000, 849_000)
    result.rows.append(opening(row("marisa-trie", PEER, 500_000, 3.0, 3.0), 0.03, 9_900_000))
    assert [[cell.text for cell in cells] for cells in leaders_table(result, Needs()).rows] == [
        ["size", "marisa-trie", "500 kB", "579 kB"],
        ["speed", "phrase-fc", "0.50 µs", "0.50 µs"],
        ["start-up", "marisa-trie", "30 ms", "300 ms"],
        ["memory", "lexindex-dict", "9.85 MB", "23.6 MB"],
    ]
    said = found("access", result)
    assert "300 ms, and 23.6 MB" in said["Cost"].text
    assert not re.search("marisa|lexindex", said["Best trade-off"].text)


def test_one_structure_is_too_few_for_a_recommendation():
    alone = result_of(RESULT.rows[0])
    assert (found("access", alone)["Best trade-off"].text, leaders_table(alone, Needs())) == (TOO_FEW, None)


def test_for_a_short_lived_process_opening_decides_the_answer_and_the_plot():
    result = ours_and_a_peer(579_000, 849_000)
    said = found("access short-lived", result)
    assert said["Best trade-off"].winner.name == said["Fastest"].winner.name == "lexindex-dict"
    assert said["Smallest"].winner.name == "phrase-fc"
    plot = charts.space_against_time(result, Needs.of(["short-lived"]))
    assert "smallest first: lexindex-dict." in plot and "phrase-fc: 23.6 MB, 300 ms" in plot


def test_a_run_that_ended_early_cannot_advise_a_short_lived_process():
    assert "ended before it measured what opening costs" in found("short-lived")["Best trade-off"].text
