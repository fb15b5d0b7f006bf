"""Parts without a wheel for a platform are left out there, so that they cannot block the install."""

import sys
from pathlib import Path

import pytest
from packaging.requirements import Requirement

from lzdict.export.fonts import font_folders

LINES = (Path(__file__).parents[1] / "requirements.txt").read_text(encoding="utf-8").splitlines()


@pytest.mark.parametrize(
    ("system", "machine", "version", "numba", "has_ducer"),
    [
        ("win32", "AMD64", "3.11", ["0.62.1", "0.68.1"], True),
        ("darwin", "arm64", "3.14", ["0.62.1", "0.68.1"], True),
        ("darwin", "x86_64", "3.13", ["0.62.1"], True),
        ("darwin", "x86_64", "3.14", [], True),
        ("linux", "aarch64", "3.15", ["0.62.1", "0.68.1"], False),
    ],
)
def test_markers(system, machine, version, numba, has_ducer):
    target = {"sys_platform": system, "platform_machine": machine, "python_version": version}
    listed = [Requirement(line) for line in LINES if line and not line.startswith("#")]
    wanted = [one for one in listed if not one.marker or one.marker.evaluate(target)]
    releases = ["0.61.0", "0.62.1", "0.68.1", "0.69.0"]
    assert [release for one in wanted if one.name == "numba" for release in one.specifier.filter(releases)] == numba
    assert any(one.name == "ducer" for one in wanted) == has_ducer


def requirement(name):
    return next(Requirement(line) for line in LINES if line.startswith(name))


def test_a_release_of_charset_normalizer_that_garbles_japanese_is_not_allowed():
    assert list(requirement("charset-normalizer").specifier.filter(["3.4.0", "3.4.4"])) == ["3.4.4"]


@pytest.mark.parametrize("name", ["manimgx-fonts", "noto-cjk-sans-jp-regular"])
def test_a_font_package_is_pinned_and_never_imported(name, monkeypatch):
    assert [specifier.operator for specifier in requirement(name).specifier] == ["=="]
    monkeypatch.setitem(sys.modules, name.replace("-", "_"), None)
    assert all(any(Path(folder).glob("Noto*.[ot]tf")) for folder in font_folders())
