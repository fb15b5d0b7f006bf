"""Queries that are still going on, or only begin, while the program ends."""

import subprocess
import sys
import threading
import weakref

import pytest

import lzdict
from lzdict.succinct.memory import address, new_bytes
from lzdict.succinct.parallel import map_in_order
from tests.methods.sets import url_like

WORDS = url_like(3000)
IN_A_DAEMON = """
import sys, threading, lzdict
d = lzdict.load(sys.argv[1])
words, busy = list(d) * 4, threading.Semaphore(0)
queries = [
    lambda: d.lookup_many(words[:4000]),
    lambda: d.lookup_many(words, threads=2),
    lambda: d.access_many(range(len(d))),
    lambda: d.prefixes_of(words[-1]),
]

def repeat(query):
    query()
    busy.release()
    while True:
        query()

for query in queries:
    threading.Thread(target=repeat, args=(query,), daemon=True).start()
for query in queries:
    busy.acquire()
"""
AT_EXIT = """
import atexit, sys

@atexit.register
def last():
    import lzdict
    d = lzdict.load(sys.argv[1])
    ids = list(range(len(d))) * 5
    print(d.lookup_many(d.access_many(ids, threads=2), threads=2).tolist() == ids)
"""


def run(program, method, folder):
    lzdict.build(WORDS, method).save(path := folder / "words.lzd")
    done = subprocess.run([sys.executable, "-c", program, path], capture_output=True, text=True)
    errors = [line for line in done.stderr.splitlines() if "compiling" not in line]
    return done.returncode, done.stdout, errors


@pytest.mark.parametrize("method", ["phrase-fc", "lzt-fc"])
def test_a_program_ends_cleanly_while_daemon_threads_query(method, tmp_path):
    assert [run(IN_A_DAEMON, method, tmp_path) for _ in range(3)] == [(0, "", [])] * 3


@pytest.mark.parametrize("before", ["import threading", "from concurrent.futures import ThreadPoolExecutor"])
def test_large_batches_work_after_the_main_thread_has_ended(before, tmp_path):
    assert run(before + AT_EXIT, "fc", tmp_path) == (0, "True\n", [])


def test_an_address_keeps_its_array_alive_and_no_longer():
    array = new_bytes(8)
    start, alive = address(array), weakref.ref(array)
    del array
    assert alive().ctypes.data == start
    del start
    assert alive() is None


def test_each_job_is_done_once_where_only_one_thread_can_start(monkeypatch):
    start, started, done = threading.Thread.start, [], []

    def start_the_first(thread):
        if started:
            raise RuntimeError("can't start new thread")
        started.append(start(thread))

    monkeypatch.setattr(threading.Thread, "start", start_the_first)
    results = list(map_in_order(lambda item: done.append(item) or -item, range(200), threads=4))
    assert results == [-item for item in range(200)] and sorted(done) == list(range(200))
