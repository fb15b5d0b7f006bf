"""The ``lzdict`` command. Results go to standard output; reports, progress and errors go to standard error."""

from typing import Any

import click

from lzdict import __version__
from lzdict._errors import Error
from lzdict._text import terminal_text
from lzdict.cli.app import app
from lzdict.cli.bench import bench
from lzdict.cli.making import build, stats, synth
from lzdict.cli.querying import access, dump, lookup


class _Failure(click.ClickException):
    exit_code = 2  # as for wrong usage; 1 means that lookup missed a string


class _Commands(click.Group):
    """Turns errors about input into a message instead of a traceback."""

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except Error as error:
            raise _Failure("\n".join(map(terminal_text, str(error).split("\n")))) from error
        except MemoryError as error:
            raise _Failure("Out of memory. Close other programs, or use a smaller input or the method fc.") from error


@click.group(
    cls=_Commands,
    commands=[app, stats, bench, build, lookup, access, dump, synth],
    invoke_without_command=True,
    context_settings={"help_option_names": ["-h", "--help"]},
)
@click.version_option(__version__, prog_name="lzdict")
@click.pass_context
def main(context: click.Context) -> None:
    """Explore, build and query compressed string dictionaries. With no command, open the app."""
    if context.invoked_subcommand is None:
        context.invoke(app)
