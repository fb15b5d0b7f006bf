"""What a browser test does when the machine lacks a browser or a network."""

import os

import pytest

REQUIRED = bool(os.environ.get("LZDICT_REQUIRE_BROWSER"))
"""Set in CI, where no test may skip."""


def give_up(reason):
    (pytest.fail if REQUIRED else pytest.skip)(reason)
