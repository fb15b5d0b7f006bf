"""The commands of "Build it yourself": ``starter`` and ``check``."""

import sys
import tokenize
from collections.abc import Callable
from itertools import zip_longest
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from lzdict._errors import InputError
from lzdict._text import quoted, terminal_text
from lzdict.cli.paths import FilePath
from lzdict.cli.terminal import write_output

if TYPE_CHECKING:
    from lzdict.lessons.coding.running.checking import Verdict

CHECK_SECONDS, FINALE_SECONDS = 30, 120
_PRINTED_LINES = 30
_MOST_MEMORY = 2 * 10**9


@click.command()
@click.option("-o", "--output", type=FilePath(allow_dash=True), default="mine.py", show_default=True, metavar="FILE")
def starter(output: str) -> None:
    """Write the five tasks of "Build it yourself" into a new Python file."""
    from lzdict.lessons.coding.starter import starter_file

    if output == "-":
        return write_output(starter_file().encode())
    try:
        with open(output, "x", encoding="utf-8") as file:
            file.write(starter_file())
    except FileExistsError:
        raise InputError(
            f"{quoted(output, 200)} is there already, and may hold your work. Name another file."
        ) from None
    click.echo(terminal_text(f"Wrote {output}. Fill in its functions, and then type: lzdict check {output}"), err=True)


class _Check(click.Command):
    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        """In `--hints mine.py`, click would take the file for the number of hints."""
        followed = zip_longest(args, args[1:], fillvalue="")
        spelled_out = ["--hints=1" if this == "--hints" and not after.isdecimal() else this for this, after in followed]
        return super().parse_args(ctx, spelled_out)


@click.command(cls=_Check)
@click.argument("file", type=FilePath(exists=True, dir_okay=False, path_type=Path))
@click.option(
    "--hints",
    type=click.IntRange(0),
    default=0,
    metavar="[N]",
    help="Show N hints for the first failed task.",
)
def check(file: Path, hints: int) -> None:
    """Check the functions in FILE, which `lzdict starter` wrote. This runs FILE, so check only your own.

    The first failure is also drawn, as a page beside FILE. The exit code is 1 if any task fails.
    """
    from lzdict.lessons.coding.running import checking, finale
    from lzdict.lessons.coding.tasks import FINALE_QUERY, TASKS

    text, whole_path, picture = _source_of(file), file.absolute(), file.with_suffix(".check.html")
    picture.unlink(missing_ok=True)  # It shows a failure of earlier code.
    verdicts = {}
    for number, task in enumerate(TASKS.values(), 1):
        verdicts[task] = _apart(CHECK_SECONDS, checking.check, task.name, text, None, whole_path)
        if verdicts[task].get("beforeAnyCall"):
            _show(str(file), verdicts[task])
            sys.exit(1)
        _show(f"{number}. {task.title}", verdicts[task])
    failed = [task for task, verdict in verdicts.items() if not verdict["passed"]]
    if not failed:
        together = _apart(FINALE_SECONDS, finale.finale, dict.fromkeys(TASKS, text), FINALE_QUERY, whole_path)
        _show("Put it together", together)
        sys.exit(0 if together["passed"] else 1)
    for number, hint in enumerate(failed[0].hints[:hints], 1):
        _say(f"Hint {number} for {failed[0].name}: {hint}")
    if hints < len(failed[0].hints):
        _say(f"For {'another' if hints else 'a'} hint, add --hints {hints + 1}.")
    if drawn := next((task for task in failed if "scene" in verdicts[task]), None):
        _write_picture(picture, drawn.title, verdicts[drawn])
    sys.exit(1)


def _source_of(file: Path) -> str:
    try:
        with tokenize.open(file) as source:
            return source.read()
    except (SyntaxError, UnicodeDecodeError) as error:
        raise InputError(f"{quoted(str(file), 200)} is not Python text in UTF-8. Save it as UTF-8.") from error


def _apart(seconds: int, judge: "Callable[..., Verdict]", *arguments: Any) -> "Verdict":
    """Judge in a process of its own, which can be ended whatever the student's code does."""
    from lzdict.processes.worker import Failed, OutOfTime, call_apart

    try:
        return call_apart(judge, *arguments, memory_limit=_MOST_MEMORY, seconds=seconds)
    except OutOfTime:
        return {"passed": False, "messages": [f"Your code was stopped after {seconds} seconds. Does a loop never end?"]}
    except Failed as error:
        return {"passed": False, "messages": [f"Your code could not be checked. {error}"]}


def _say(text: str) -> None:
    write_output(f"{terminal_text(text)}\n".encode(sys.stdout.encoding, "backslashreplace"))


def _show(title: str, verdict: "Verdict") -> None:
    _say(f"{title}: {'passed' if verdict['passed'] else 'FAILED'}")
    lines = list(verdict["messages"])
    if "line" in verdict:
        lines.append("Line {}: {}".format(*verdict["line"]))
    if "call" in verdict:
        lines.append(f"The call: {verdict['call']}")
    for row in (row for row in verdict.get("rows", ()) if row["differs"] >= 0):
        lines += [
            f"For {row['label']}:",
            f"  yours: {' | '.join(row['yours'])}",
            f"  right: {' | '.join(row['right'])}",
        ]
    if printed := verdict.get("printed", "").splitlines():
        more = ["  …"] if len(printed) > _PRINTED_LINES else []
        lines += ["It printed:", *(f"  {line}" for line in printed[:_PRINTED_LINES]), *more]
    for line in lines:
        _say(f"   {line}")
    _say("")


def _write_picture(path: Path, title: str, verdict: "Verdict") -> None:
    from lzdict.export.standalone import verdict_html
    from lzdict.lessons.markup import CSS

    path.write_text(verdict_html(title, verdict, CSS), encoding="utf-8")
    _say(f"To see the step at which your result differs, open {path} in a browser.")
