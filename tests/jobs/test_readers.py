"""The workers that read what visitors upload."""

import gzip
import json
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from lzdict.jobs import readers
from lzdict.jobs.readers import Allowance, preview_apart, read_apart
from lzdict.reader.options import FORMATS, ReadOptions
from lzdict.scenes.examples import DEFAULT_WORDS
from tests.jobs.in_worker import modules_after_reading, own_process
from tests.reader import bombs
from tests.reader.bombs import BOMBS, MB
from tests.reader.reading import lines, many_words, upload
from tests.reader.test_read_formats import write

PATIENT = Allowance(seconds=300)
# A fresh process stands for the server.
MEASURE = """
import json, pathlib, re, sys
from lzdict.jobs.readers import Allowance, preview_apart
from lzdict.reader.options import ReadOptions

problems = {}
for path in pathlib.Path(sys.argv[1]).iterdir():
    with path.open("rb") as file:
        problems[path.name] = preview_apart(Allowance(seconds=300), file, ReadOptions(), whole=True).problem
peak = 1024 * int(re.search(r"VmHWM:\\s+(\\d+)", pathlib.Path("/proc/self/status").read_text())[1])
print(json.dumps([problems, peak]))
"""


@pytest.mark.skipif(sys.platform != "linux", reason="reads the peak of memory from /proc")
def test_every_bomb_ends_its_worker_and_costs_the_server_nothing(tmp_path):
    for name, make in BOMBS.items():
        assert (tmp_path / name).write_bytes(make()) < 2 * MB
    measured = subprocess.run([sys.executable, "-c", MEASURE, tmp_path], stdout=subprocess.PIPE, check=True)
    problems, peak = json.loads(measured.stdout)
    assert problems == dict.fromkeys(BOMBS, "Reading this file needs more than 160 MB of memory.")
    assert peak < 40 * MB


def test_a_file_that_takes_for_ever_is_given_up_and_the_next_one_is_read():
    endless = upload(bombs.workbook("sheet1", '<row r="1"', '<row r="2000000000"'), "far.xlsx")
    report = preview_apart(Allowance(seconds=1), endless, ReadOptions(), whole=True)
    assert (report.too_large, report.problem) == (True, "Reading this file takes more than 1 s.")
    assert preview_apart(PATIENT, upload(b"a\nb\n"), ReadOptions()).first == ["a", "b"]


@pytest.mark.parametrize("form", FORMATS)
def test_an_ordinary_file_is_previewed_whole(form):
    words = many_words(1500 if form == "xlsx" else 30_000)
    report = preview_apart(PATIENT, upload(write(form, words)), ReadOptions(format=form), whole=True)
    assert (report.problem, report.complete, report.strings) == (None, True, len(words))


def test_of_a_large_list_only_a_sample_comes_back_and_no_compiler_is_loaded():
    packed = upload(gzip.compress(lines(many_words(300_000)).encode()), "words.gz")
    kept, notes, modules = read_apart(PATIENT, modules_after_reading, packed, ReadOptions(), DEFAULT_WORDS)
    assert (kept.words, kept.sample.fits, notes) == (300_000, True, [])
    assert "numba" not in modules


def test_many_uploads_share_few_workers_and_leave_no_file():
    with ThreadPoolExecutor(8) as visitors:
        answers = list(visitors.map(lambda text: read_apart(PATIENT, own_process, upload(text)), [b"a", b"b"] * 8))
    assert [content for _, content, _ in answers] == [b"a", b"b"] * 8
    assert len({process for process, _, _ in answers}) <= readers.WORKERS
    assert not any(path.exists() for _, _, path in answers)
