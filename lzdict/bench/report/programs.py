"""The lines of Python that make and use a structure's file. They run as they stand, in the folder of the input."""

import re
from typing import NamedTuple

from lzdict.bench.results import OURS, PAPER, Result, Row

_STEM_LETTERS = 60
_ENDINGS = re.compile(r"(\.[A-Za-z]\w{0,7}){1,2}$")  # such as .csv or .txt.gz


class Programs(NamedTuple):
    """``making`` writes ``file`` from the user's own input, and ``using`` opens it and asks it."""

    file: str
    making: str
    using: str


def stem_of(source: str) -> str:
    """Return a name for an input that is safe as a file name and inside a Python string."""
    name = _ENDINGS.sub("", source.rpartition("/")[2])
    return re.sub(r"[^\w.]+", "-", name).strip("-.")[:_STEM_LETTERS] or "strings"


def programs_for(result: Result, row: Row) -> Programs:
    assert row.usage and result.profile
    usage, (source_import, strings) = row.usage, result.source_code
    file = f"{stem_of(result.source)}.{usage.file}"
    make, opening = (line.replace(f'"{usage.file}"', f'"{file}"') for line in (usage.make, usage.open))
    strings = strings if row.kind in (PAPER, OURS) else f"list({strings})"
    making = [*dict.fromkeys([source_import, usage.imports]), "", f"strings = {strings}", make]
    example = result.profile.example or ('"one of your strings"' if result.profile.text else 'b"one of your strings"')
    using = [usage.imports, "", opening]
    if result.profile.example or not usage.access:
        using += [f"s = {example}", f"i = {usage.lookup}  # from a string to its ID"]
        using += [f"print(i, {usage.access})  # and back" if usage.access else "print(i)"]
    else:  # The strings are too long to write one out.
        using += ["i = 0", f"s = {usage.access}  # from an ID to its string", f"print({usage.lookup})  # and back"]
    return Programs(file, "\n".join(making), "\n".join(using))
