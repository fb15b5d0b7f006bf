"""All five tasks as one Python file, for a student who works in their own editor."""

import textwrap
from collections.abc import Mapping

from lzdict.lessons.coding.calls import example_of
from lzdict.lessons.coding.joining import made_to_share_a_file
from lzdict.lessons.coding.tasks import TASKS, Task

FILE_NAME = "mine.py"
_WIDTH = 88
_HEADER = '''"""Build an LZ-compressed string dictionary yourself, in five functions.

Check your work with "lzdict check" and the name of this file.

Each function gets correct inputs, so you can write them in any order.
"""
'''


def starter_file(texts: Mapping[str, str] | None = None) -> str:
    """Return the file. ``texts`` has the code that a student has written so far, by task. It is read, but never run."""
    written = {name: (texts or {}).get(name, task.starter) for name, task in TASKS.items()}
    helpers = next(task.helpers for task in TASKS.values() if task.helpers)
    without_helpers = {name: text.replace(helpers, "").strip("\n") + "\n" for name, text in written.items()}
    first_lines, codes = made_to_share_a_file(without_helpers, helpers)
    parts = [_HEADER + first_lines]
    for number, task in enumerate(TASKS.values(), 1):
        if task.helpers and helpers not in parts:
            parts.append(helpers)
        parts.append(_commented(number, task) + codes[task.name])
    return "\n\n".join(parts)


def _commented(number: int, task: Task) -> str:
    example = example_of(task)
    plain = (text.replace("**", "").replace("`", "") for text in task.text)
    paragraphs = [[f"Task {number}: {task.title}"], *(textwrap.wrap(text, _WIDTH) for text in plain)]
    paragraphs.append(["Example:", *(f"    {line}" for line in (*example.assignments(), f"returns {example.right!r}"))])
    return "#\n".join("".join(f"# {line}\n" for line in lines) for lines in paragraphs)
