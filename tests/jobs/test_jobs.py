import gzip
import io
import os
import signal
import threading

import psutil
import pytest

from lzdict import Error
from lzdict.bench.run import Plan, Run
from lzdict.bench.settings import BATCH, SINGLE, Setting
from lzdict.bench.sources import FileSource, SyntheticSource, files_inside, spool
from lzdict.jobs.queue import MOST_UNFINISHED, JobQueue
from lzdict.processes.worker import Failed, Worker
from lzdict.reader.options import ReadOptions
from tests.bench.words import WORDS, write_words

TINY = Setting("tiny", {SINGLE: 100, BATCH: 100}, runs=2, fresh_workers=False)
ENDLESS = Setting("endless", {SINGLE: 1000, BATCH: 1000}, runs=10**9, fresh_workers=False)
PEERS = Plan(("marisa-trie", "ducer", "zstd"), TINY)
PATIENCE = 120


@pytest.fixture
def new_run(tmp_path):
    (tmp_path / "scratch").mkdir()
    source = FileSource(write_words(tmp_path / "words.txt"), "words.txt")
    return lambda plan: Run(source, plan, tmp_path / "scratch", keep=tmp_path)


@pytest.fixture
def queue():
    jobs = JobQueue()
    yield jobs
    jobs.close()


def upload(content=None, name="words.txt"):
    content = "\n".join(WORDS).encode() if content is None else content
    return lambda folder: spool(io.BytesIO(content), name, folder, ReadOptions())


def ended(job):
    assert job.finished.wait(PATIENCE)
    return job.run.result


def test_a_run_compares_the_layouts_and_keeps_only_the_dictionary(new_run, tmp_path):
    reports = []
    result = new_run(Plan(("lzt-fc", "zstd"), TINY)).execute(lambda phase, done: reports.append(done))
    assert [row.name for row in result.measured] == ["lzt-fc", "zstd"]
    assert [row.layout for row in result.layouts if not row.error] == ["plain", "by-length", "combined"]
    assert result.rows[0].bytes == sum(result.rows[0].stats["parts"].values())
    assert result.wall_seconds > sum(row.wall_seconds for row in result.rows + result.layouts) > 0
    assert sorted(path.name for path in tmp_path.iterdir()) == ["lzt-fc.lzd", "words.txt"]
    assert reports[0] == 0
    assert reports[-1] <= 1


@pytest.mark.skipif(os.name != "posix", reason="sends SIGKILL")
def test_a_killed_worker_costs_one_row(new_run):
    run = new_run(Plan(("zstd", "ducer", "zstd"), ENDLESS))

    def kill_during_ducer(phase, done):
        if phase == "ducer: Building":
            os.kill(run.worker.pid, signal.SIGKILL)

    before, killed, after = run.execute(kill_during_ducer).rows
    assert "was killed" in killed.error
    assert before.bytes == after.bytes > 0
    assert not run.scratch.exists()


def test_cancel_ends_the_worker_and_keeps_finished_rows(new_run):
    run, pids = new_run(Plan(("zstd", "ducer", "marisa-trie"), ENDLESS)), []

    def cancel_during_ducer(phase, done):
        if phase.startswith("ducer: Timing"):
            pids.append(run.worker.pid)
            run.cancel()

    result = run.execute(cancel_during_ducer)
    assert result.cancelled
    assert [row.name for row in result.rows] == ["zstd"]
    assert not psutil.pid_exists(pids[0])
    assert not run.scratch.exists()


def test_a_row_that_cannot_fit_is_refused_with_the_estimate(new_run, monkeypatch):
    monkeypatch.setattr("lzdict.bench.contenders.peers.Ducer.bytes_per_string", 10**12)
    result = new_run(PEERS).execute()
    assert [row.name for row in result.measured] == ["marisa-trie", "zstd"]
    assert "needs about" in result.rows[1].error


def hoard(count, progress):
    held = bytearray(b"x") * count
    threading.Event().wait(PATIENCE)
    return len(held)


def test_a_worker_that_outgrows_its_memory_is_stopped():
    worker = Worker(150_000_000, threading.Event())
    with pytest.raises(Failed, match=r"ran out of memory.*150 MB"):
        worker.call(hoard, 200_000_000, progress=print)
    assert worker.pid is None


def test_an_input_that_cannot_fit_is_refused_before_it_is_queued(queue):
    with pytest.raises(Error, match=r"needs about .* TB of memory"):
        queue.submit("ann", "lab", PEERS, lambda folder: SyntheticSource(10**5))
    assert queue.jobs_of("ann") == []
    assert list(queue.root.iterdir()) == []


def test_two_visitors_wait_in_turn_and_see_only_their_own(queue):
    first = queue.submit("ann", "lab", Plan(("ducer",), ENDLESS), upload())
    second = queue.submit("bob", "lab", PEERS, upload(gzip.compress(b"x\ny\nx\n"), "../../bob.txt.gz"))
    assert (queue.jobs_of("ann"), queue.jobs_of("bob"), queue.jobs_of("eve")) == ([first], [second], [])
    assert len(queue.ahead_of(second)) == 1
    assert second.started_at is None
    queue.cancel(first)
    assert ended(first).cancelled
    assert (ended(second).profile.strings, ended(second).profile.repeats_dropped) == (2, 1)
    assert {path.name for path in second.folder.iterdir()} == {"marisa-trie.bin", "ducer.bin"}
    assert not list(first.folder.glob("scratch"))


def test_a_waiting_job_is_cancelled_at_once_and_a_visitor_cannot_fill_the_queue(queue):
    jobs = [queue.submit("ann", "lab", Plan(("ducer",), ENDLESS), upload()) for _ in range(MOST_UNFINISHED)]
    with pytest.raises(Error, match="Cancel one"):
        queue.submit("ann", "lab", PEERS, upload())
    queue.cancel(jobs[-1])
    assert jobs[-1].finished.is_set()
    assert not jobs[-1].run.scratch.exists()
    assert not jobs[0].finished.is_set()
    queue.close()
    assert not queue.root.exists()


def test_an_unreadable_file_fails_with_a_sentence_and_results_expire():
    queue = JobQueue(keep_seconds=0)
    job = queue.submit("ann", "lab", PEERS, upload(b""))
    assert "empty" in ended(job).error
    assert not job.run.scratch.exists()
    assert queue.jobs_of("ann") == []
    assert not job.folder.exists()
    queue.close()


@pytest.mark.skipif(os.name != "posix", reason="makes symbolic links")
def test_a_discarded_job_can_be_restored_for_a_while_and_then_loses_its_files(queue, monkeypatch):
    ended(job := queue.submit("ada", "benchmark", Plan(("zstd",), TINY), upload()))
    queue.discard(job)
    assert (queue.jobs_of("ada"), queue.jobs_of("ada", discarded=True)) == ([], [job]) and job.folder.exists()
    queue.restore(job)
    queue.hand_over("ada", "ada's other tab")
    assert (queue.jobs_of("ada"), queue.jobs_of("ada's other tab")) == ([], [job])
    queue.discard(job)
    monkeypatch.setattr("lzdict.jobs.queue.UNDO_SECONDS", 0)
    assert queue.jobs_of("ada's other tab", discarded=True) == [] and not job.folder.exists()


def test_a_data_folder_offers_nothing_outside_itself(tmp_path):
    data = tmp_path / "data"
    (data / "deep").mkdir(parents=True)
    for path in (tmp_path / "secret.txt", data / "a.txt", data / ".hidden", data / "deep" / "b.txt"):
        path.write_text("x")
    (data / "out.txt").symlink_to(tmp_path / "secret.txt")
    (data / "up").symlink_to(tmp_path)
    (data / "in.txt").symlink_to(data / "a.txt")
    (data / "loop").symlink_to(data / "loop")
    assert list(files_inside(data)) == ["a.txt", "in.txt", "deep/b.txt"]
