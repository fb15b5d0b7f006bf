"""A description as a job, under the same limits as a benchmark."""

import pytest

import lzdict
from lzdict.bench.description.making import Describing
from lzdict.bench.description.model import STORED_AS
from lzdict.bench.sources import SyntheticSource
from lzdict.jobs import queue as queue_module
from lzdict.jobs.queue import JobQueue
from tests.bench.words import WORDS
from tests.jobs.test_jobs import PEERS, ended, upload


@pytest.fixture
def queue():
    jobs = JobQueue()
    yield jobs
    jobs.close()


def test_a_benchmark_takes_the_described_strings_and_outlasts_their_description(queue, monkeypatch):
    monkeypatch.setattr(queue_module, "MOST_KEPT", 1)
    described = queue.submit_description("ann", "lab", upload("\n".join(WORDS * 2).encode()))
    assert [row.name for row in ended(described).measured] == list(STORED_AS)
    assert not (described.folder / "scratch").exists()
    assert len(described.interior("lzt-fc")) == len(set(WORDS))
    benchmark = queue.submit("ann", "lab", PEERS, described.run.strings_in)
    assert queue.jobs_of("ann") == [benchmark, described]
    queue.delete(described)
    assert ended(benchmark).profile == described.run.result.profile
    assert ended(benchmark).source_code[1] == 'lzdict.read("words.txt")'
    assert len(ended(benchmark).measured) == len(PEERS.names)


def test_a_cancel_keeps_the_parts_that_have_appeared(tmp_path):
    work = Describing(SyntheticSource(0.02), "", tmp_path / "scratch", tmp_path)
    found = work.execute(lambda phase, done: phase == STORED_AS["fc"] and work.cancel())
    assert found.cancelled and found.contents and found.repeats
    assert "phrase-fc" not in [row.name for row in found.rows]


def test_what_cannot_fit_is_refused(queue):
    with pytest.raises(lzdict.Error, match=r"needs about .* TB of memory"):
        queue.submit_description("ann", "lab", lambda folder: SyntheticSource(10**5))
    assert list(queue.root.iterdir()) == []


def test_a_description_ends_at_the_time_limit_and_expires_with_its_files():
    queue = JobQueue(keep_seconds=0, time_limit=0)
    try:
        job = queue.submit_description("ann", "lab", upload())
        assert ended(job).out_of_time
        assert (queue.jobs_of("ann"), job.folder.exists()) == ([], False)
    finally:
        queue.close()
