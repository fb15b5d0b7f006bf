"""What a release promises: a version, documented and typed names, the library alone, and the old commands."""

import doctest
import inspect
import io
import os
import re
import runpy
import subprocess
import sys
from importlib.metadata import packages_distributions, requires

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

import lzdict
from lzdict.methods import registry
from tests.docs.manual import ROOT
from tests.processes.helpers import without_packages

METHODS_OF_A_DICTIONARY = [name for name in vars(lzdict.Dictionary) if not name.startswith("_")]
PUBLIC = {
    "lzdict": lzdict,
    **{name: getattr(lzdict, name) for name in lzdict.__all__ if name != "METHODS"},
    **{f"d.{name}": getattr(lzdict.Dictionary, name) for name in METHODS_OF_A_DICTIONARY},
    "reference.build": lzdict.reference.build,
    **{f"r.{name}": getattr(lzdict.reference.build([]), name) for name in ("lookup", "access")},
}
DOCSTRINGS = {name: inspect.getdoc(thing) for name, thing in PUBLIC.items()}
DOCSTRINGS["METHODS"] = re.search(r'^METHODS = .*\n"""([^\0]*?)"""', inspect.getsource(registry), re.MULTILINE)[1]

USERS_SCRIPT = """
from typing import assert_type
import numpy as np
from numpy.typing import NDArray
import lzdict

d = lzdict.build(["a"], "fc")
assert_type(d, lzdict.Dictionary[str])
assert_type(d.lookup("a"), int)
assert_type(d.access(0), str)
assert_type(d.access_many(d.lookup_many(["a"])), list[str])
assert_type(d.lookup_many(["a"]), NDArray[np.int64])
assert_type(d.prefix_range("a"), range)
assert_type(next(lzdict.build([b"a"]).with_prefix(b"")), bytes)
assert_type(lzdict.reference.build(["a"]).lookup("a"), int)
loaded: lzdict.Dictionary = lzdict.load("d.lzd")
assert_type(lzdict.build(lzdict.read("words.txt")).nbytes, int)
d.lookup(b"a")  # type: ignore[arg-type]
lzdict.biuld(["a"])  # type: ignore[attr-defined]
"""


def test_the_changelog_s_latest_release_is_this_version():
    headings = re.findall("^## (.*)", (ROOT / "CHANGELOG.md").read_text(encoding="utf-8"), re.M)
    assert lzdict.__version__ == headings[1 if headings[0] == "Not released yet" else 0]


@pytest.mark.parametrize("name", DOCSTRINGS)
def test_a_public_name_has_an_example_that_runs(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {"lzdict": lzdict, "io": io, "d": lzdict.build(["banana", "band", "bandana"], method="phrase-fc")}
    test = doctest.DocTestParser().get_doctest(DOCSTRINGS[name], names, name, None, 0)
    failed, tried = doctest.DocTestRunner().run(test)
    assert tried and not failed


@pytest.mark.parametrize("method", lzdict.METHODS)
def test_every_dictionary_is_of_the_public_type(method):
    assert isinstance(lzdict.build(["a"], method), lzdict.Dictionary)


def test_a_type_checker_sees_real_types_in_an_installed_package(tmp_path):
    """mypy takes PYTHONPATH for installed packages, whose types count only with py.typed."""
    (tmp_path / "script.py").write_text(USERS_SCRIPT)
    command = [sys.executable, "-m", "mypy", "--strict", "script.py"]
    done = subprocess.run(command, cwd=tmp_path, env=os.environ | {"PYTHONPATH": str(ROOT)}, capture_output=True)
    assert done.returncode == 0, done.stdout.decode()


def with_dependencies(names):
    needed = {canonicalize_name(name) for name in names}
    for name in names:
        requirements = map(Requirement, requires(name) or ())
        needed |= with_dependencies([one.name for one in requirements if not one.marker or one.marker.evaluate()])
    return needed


def test_the_library_works_with_only_the_packages_that_the_docs_name(tmp_path):
    named = re.search("--constraint requirements.txt (.*)", (ROOT / "docs" / "api.md").read_text(encoding="utf-8"))[1]
    kept = with_dependencies(named.split()) | {"lzdict"}
    others = [top for top, homes in packages_distributions().items() if not kept & set(map(canonicalize_name, homes))]
    assert {"streamlit", "pyarrow", "zstandard"} <= set(others)
    environment = without_packages(tmp_path, *others)

    def command(*arguments):
        arguments = [sys.executable, "-m", "lzdict", *arguments]
        return subprocess.run(arguments, cwd=tmp_path, env=environment, capture_output=True, text=True)

    (tmp_path / "words.txt").write_bytes("café\ncafés\nnaïve\n".encode("cp1252"))
    (tmp_path / "words.zst").write_bytes(b"\x28\xb5\x2f\xfd" + bytes(20))
    assert command("build", "words.txt", "-o", "words.lzd", "--method", "phrase-fc").returncode == 0
    assert command("lookup", "words.lzd", "café").stdout == "0\n"
    assert "lookup" in command("--help").stdout
    assert "Try: pip install zstandard" in command("stats", "words.zst").stderr
    assert "Try: pip install streamlit" in command("app", "--no-precompile").stderr


@pytest.mark.parametrize("name", ["curve", "samples"])
def test_a_moved_command_keeps_its_old_name(name, monkeypatch):
    run_module, started = runpy.run_module, []
    monkeypatch.setattr(runpy, "run_module", lambda module, run_name: started.append((module, run_name)))
    run_module(f"lzdict.bench.{name}", run_name="__main__")
    assert started == [(f"lzdict.lesson_data.{name}", "__main__")]
    assert '__name__ == "__main__"' in (ROOT / "lzdict" / "lesson_data" / f"{name}.py").read_text(encoding="utf-8")
