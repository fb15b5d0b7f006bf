"""The inputs that ``bench`` and ``describe`` take: files, pipes and the synthetic set."""

import os
import sys
from pathlib import Path

from lzdict._errors import InputError
from lzdict._text import quoted
from lzdict.bench.sources import STANDARD_INPUT, FileSource, Source, SyntheticSource, spool
from lzdict.reader.options import ReadOptions


def source_of(name: str, options: ReadOptions, folder: Path) -> Source:
    """Resolve a name before anything is measured, so that a typing slip in the last one costs no time."""
    if name == "-":
        return spool(sys.stdin.buffer, STANDARD_INPUT, folder, options)
    if os.path.isfile(name):
        return FileSource(Path(name), Path(name).name, options, users_path=name)
    kind, _, scale = name.partition(":")
    if kind == "synth":
        return SyntheticSource(_scale(scale or "1"))
    try:
        with open(name, "rb") as pipe:
            return spool(pipe, Path(name).name, folder, options)
    except OSError as error:
        raise InputError(f"Cannot read {quoted(name, 200)}: {error.strerror}. Name a file, or synth.") from None


def _scale(text: str) -> float:
    try:
        return float(text)
    except ValueError:
        raise InputError(f"The scale after synth: must be a number such as 0.1, not {quoted(text)}.") from None
