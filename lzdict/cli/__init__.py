"""The ``lzdict`` command. Results go to standard output; reports, progress and errors go to standard error."""

from importlib import import_module
from typing import Any

import click

from lzdict import __version__
from lzdict.cli.failures import plain_failures

_MODULES = {
    "access": "querying",
    "app": "app",
    "bench": "bench",
    "build": "making",
    "check": "learning",
    "describe": "describing",
    "dump": "querying",
    "grade": "grading",
    "lookup": "querying",
    "starter": "learning",
    "stats": "making",
    "synth": "making",
}
"""The module in this folder that has each command, as a function of the same name."""


def _command(name: str) -> click.Command:
    command: click.Command = getattr(import_module(f"{__name__}.{_MODULES[name]}"), name)
    return command


class _Commands(click.Group):
    """Imports only the command that is run, and ends every failure with a message.

    It also leaves the expansion of file arguments on Windows to ``paths``.
    """

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_MODULES)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name in _MODULES:
            return _command(cmd_name)
        self.commands = {name: _command(name) for name in _MODULES}  # from which click suggests a similar name
        return None

    def main(self, *args: Any, **settings: Any) -> Any:
        settings["windows_expand_args"] = False
        return super().main(*args, **settings)

    def make_context(self, *args: Any, **settings: Any) -> click.Context:
        with plain_failures():  # --help and --version write here
            return super().make_context(*args, **settings)

    def invoke(self, ctx: click.Context) -> Any:
        with plain_failures():
            return super().invoke(ctx)


@click.group(
    cls=_Commands,
    invoke_without_command=True,
    context_settings={"help_option_names": ["-h", "--help"]},
)
@click.version_option(__version__, prog_name="lzdict")
@click.pass_context
def main(context: click.Context) -> None:
    """Explore, build and query compressed string dictionaries. With no command, open the app."""
    if context.invoked_subcommand is None:
        context.invoke(_command("app"))
