import gc
import os

import pytest
from hypothesis import HealthCheck, settings

# Seeded and quick. No deadline, because a first example may wait for the compiler.
settings.register_profile(
    "lzdict", derandomize=True, database=None, deadline=None, max_examples=60, suppress_health_check=list(HealthCheck)
)
settings.load_profile("lzdict")

# Each of the tests' many processes would start a pool of threads for NumPy, which nothing here uses.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
# Scenes and the compiler make millions of objects, which the collector would otherwise go through again and again.
gc.set_threshold(100_000, 20, 100)

BROWSER_TESTS_THAT_COMPILE = ("test_black_boxes", "test_lab", "test_inside")
FOLDERS_THAT_COMPILE = ("methods", "core", "succinct", "inside", "cli", "bench", "processes", "jobs", "ui", "docs")
# What `make test-quick` leaves out: the browser, the benchmarks' runs, and the long sweeps over many inputs.
SLOW = (
    "tests/browser/",
    "tests/bench/test_targets.py",
    "tests/bench/test_turns.py",
    "tests/cli/test_bench_command.py",
    "tests/core/test_bounds.py",
    "tests/core/test_program_end.py",
    "tests/docs/test_examples.py",
    "tests/docs/test_release.py",
    "tests/inside/test_prepared.py",
    "tests/inside/test_stored.py",
    "tests/jobs/test_readers.py",
    "tests/jobs/test_server.py",
    "tests/lessons/test_marks.py",
    "tests/methods/test_context_fc.py",
    "tests/methods/test_round_trips.py",
    "tests/methods/test_sampling.py",
    "tests/processes/",
    "tests/reader/test_read_containers.py",
    "tests/scenes/test_pictures.py",
    "tests/scenes/test_query_scenes.py",
    "tests/scenes/test_stages.py::test_every",
    "tests/scenes/test_work.py",
    "tests/succinct/test_code_cache.py",
    "tests/test_hostile_words.py",
)


@pytest.hookimpl(tryfirst=True)  # before pytest selects by marks
def pytest_collection_modifyitems(items):
    """Order the tests so that two workers compile each method once, and finish together.

    One worker gets the first half, and starts on the browser tests that need no compiled code. The other compiles
    meanwhile. Whichever is done first takes over from the end of the other's list, where the tests are short.
    """

    def place(item):
        folder = item.path.parent.name
        if folder == "browser":
            return 1 if item.path.stem in BROWSER_TESTS_THAT_COMPILE else 0
        return 3 + FOLDERS_THAT_COMPILE.index(folder) if folder in FOLDERS_THAT_COMPILE else 2

    items.sort(key=place)
    for item in items:
        if item.nodeid.startswith(SLOW):
            item.add_marker(pytest.mark.slow)
