"""Compiled code checks no bounds. Here every buffer of a query ends at an unreadable page, so an overrun crashes."""

import ctypes
import mmap
import os
import signal
import subprocess
import sys

import numpy as np
import pytest

import lzdict
from lzdict.core import batches, raw, single_calls
from lzdict.methods.registry import restore
from lzdict.succinct.memory import SLACK
from tests.methods.sets import ALPHABETS, PAPER, VARIANTS, assert_is_set, random_set, url_like

pytestmark = pytest.mark.skipif(os.name != "posix", reason="needs mprotect")

SETS = [
    [],
    [b""],
    [b"\xff" * 700],
    [word.encode() for word in PAPER],
    [b"a" * length for length in range(300)],
    [bytes([letter]) * 3 for letter in range(256)],
    url_like(1500),
    *(random_set(letters, count, 40, count) for letters in ALPHABETS for count in (3, 257, 1000)),
]

CASES = [
    *((method, layout, {}) for method, layout in VARIANTS),
    ("lzt-fc", "drop-first", {"min_uses": "auto", "bucket_size": 1}),
    ("lzt-fc", "combined", {"min_uses": 1000, "first_pass": "double", "bucket_size": 1024}),
    ("lzt-pd", "drop-first", {"min_uses": 3, "first_pass": "double"}),
    *((method, "drop-first", {"bucket_size": size}) for method in ("fc", "htfc") for size in (1, 64)),
]


def fenced(size, readable_slack=SLACK):
    """Return zeros with slack, as `new_bytes` does, between two pages that cannot be touched."""
    size, page = size + readable_slack, mmap.PAGESIZE
    room = -(-size // page) * page
    pages = np.frombuffer(mmap.mmap(-1, room + 2 * page), np.uint8)
    for at in (0, page + room):
        assert ctypes.CDLL(None).mprotect(ctypes.c_void_p(pages.ctypes.data + at), ctypes.c_size_t(page), 0) == 0
    return pages[page + room - size : page + room]


def query_fenced(cases, workspace_slack=SLACK):
    raw.new_bytes = single_calls.new_bytes = batches.empty_bytes = lambda size: fenced(size, workspace_slack)
    for method, layout, settings in cases:
        for strings in SETS:
            built = lzdict.build(strings, method, layout, **settings)
            body = fenced(built.nbytes - SLACK)
            body[:] = built.raw.body
            dictionary = restore(built.raw.description, body)
            assert_is_set(dictionary, strings, probed=len(strings))
            for string in strings[-20:]:
                assert string in dictionary.prefixes_of(string + b"\xff")
        print(method, layout, flush=True)
    print("compiled here" if "numba" in sys.modules else "from the cache")


def run_fenced(*arguments):
    code = f"from tests.core.test_bounds import query_fenced; query_fenced(*{arguments!r})"
    root = os.path.dirname(os.path.dirname(os.path.dirname(__file__)))
    return subprocess.run([sys.executable, "-X", "faulthandler", "-c", code], capture_output=True, text=True, cwd=root)


def test_queries_stay_within_their_buffers():
    result = run_fenced(CASES)
    if result.stdout.endswith("compiled here\n"):  # what users run nearly always is the cached code
        result = run_fenced(CASES)
    expected = [*(f"{method} {layout}" for method, layout, _ in CASES), "from the cache"]
    assert result.stdout.splitlines() == expected, result.stderr
    assert result.returncode == 0


def test_a_planted_overrun_is_caught():
    """Strings are copied in whole blocks, which overrun a workspace that lacks its slack."""
    assert run_fenced([("fc", "drop-first", {})], 1).returncode in (-signal.SIGSEGV, -signal.SIGBUS)
