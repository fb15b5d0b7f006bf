"""File arguments on Windows, whose shells leave ``*``, ``~`` and ``$HOME`` to the program.

click would expand every argument there, also queries. So that is turned off, and file arguments use these.
"""

import glob
import os
from typing import Any

import click

_SHELL_EXPANDS = os.name != "nt"


class FilePath(click.Path):
    """The type of a parameter that names one file or folder."""

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        first, *others = _expanded(value) if isinstance(value, str) else [value]
        if others:
            self.fail(f"{value!r} matches {len(others) + 1} files. Name one of them.", param, ctx)
        return super().convert(first, param, ctx)


def expand_all(context: click.Context, parameter: click.Parameter, names: tuple[str, ...]) -> tuple[str, ...]:
    """The callback of an argument that names any number of files."""
    return tuple(match for name in names for match in _expanded(name))


def _expanded(name: str) -> list[str]:
    if _SHELL_EXPANDS or os.path.exists(name):
        return [name]
    name = os.path.expandvars(os.path.expanduser(name))
    return sorted(glob.glob(name, recursive=True)) or [name]
