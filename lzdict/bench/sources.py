"""Where a benchmark's strings come from."""

import math
import os
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import BinaryIO

import numpy as np

from lzdict._errors import InputError
from lzdict._progress import Progress
from lzdict._text import literal
from lzdict.bench.results import Profile
from lzdict.core.stringset import StringSet
from lzdict.reader.files import NamedFile, copy_to
from lzdict.reader.options import ReadOptions

STANDARD_INPUT = "standard input"
SYNTHETIC_STRINGS, SYNTHETIC_BYTES = 5_437_152, 212_048_928  # at scale 1
_COPIES_TO_READ = 4
_MOST_LISTED = 2000  # files of a data folder


@dataclass(frozen=True)
class FileSource:
    """A file, and the name to show for it. ``users_path`` is where its user has it, if that is not just its name."""

    path: Path
    name: str
    options: ReadOptions = field(default_factory=ReadOptions)
    users_path: str = ""

    @property
    def code(self) -> tuple[str, str]:
        """An import, and the expression with which the user's own program gets these strings."""
        file = 'open(0, "rb")' if self.name == STANDARD_INPUT else literal(self.users_path or self.name)
        given = (f"{name}={literal(value)}" for name, value in asdict(self.options).items() if self.options.has(name))
        return "import lzdict", f"lzdict.read({', '.join([file, *given])})"

    def peak_bytes(self) -> int:
        """Estimate the memory for reading it. A packed file needs more, which shows only as it is read."""
        return _COPIES_TO_READ * self.path.stat().st_size

    def load(self, progress: Progress) -> StringSet:
        from lzdict.reader.pipeline import read_with

        with NamedFile(self.path, self.name).opened() as source:
            return read_with(source, self.options, progress)


@dataclass(frozen=True)
class SyntheticSource:
    """The paper's synthetic set with ``scale`` times its strings."""

    scale: float = 1.0

    def __post_init__(self) -> None:
        if not (math.isfinite(self.scale) and self.scale > 0):
            raise InputError(f"The synthetic set's scale must be a number above 0, such as 0.1, not {self.scale}.")

    @property
    def name(self) -> str:
        return "synth" if self.scale == 1 else f"synth:{self.scale:g}"

    @property
    def code(self) -> tuple[str, str]:
        return "from lzdict.paper.synth import synthetic_set", f"synthetic_set({self.scale:g})"

    def peak_bytes(self) -> int:
        return int(_COPIES_TO_READ * SYNTHETIC_BYTES * self.scale)

    def load(self, progress: Progress) -> StringSet:
        from lzdict.paper.synth import synthetic_set

        progress("Generating the synthetic set", 0)
        return synthetic_set(self.scale)


@dataclass(frozen=True)
class StoredSource:
    """Strings that were read and described already. ``name`` and ``code`` are those of where they came from."""

    path: Path
    name: str
    code: tuple[str, str]
    profile: Profile

    def peak_bytes(self) -> int:
        return 2 * self.path.stat().st_size

    def load(self, progress: Progress) -> StringSet:
        return fetch_strings(self.path)


Source = FileSource | SyntheticSource | StoredSource


def store_strings(strings: StringSet, path: Path) -> None:
    np.savez(path, data=strings.data, offsets=strings.offsets, text=strings.text)


def fetch_strings(path: Path) -> StringSet:
    with np.load(path) as arrays:
        return StringSet(arrays["data"], arrays["offsets"], bool(arrays["text"]))


def spool(stream: BinaryIO, name: str, folder: Path, options: ReadOptions) -> FileSource:
    """Copy a stream into ``folder``."""
    return FileSource(copy_to(folder / "input", stream, name).path, name, options)


def files_inside(folder: Path) -> dict[str, Path]:
    """Return the ordinary, unhidden files under ``folder`` by relative name. Links that lead out are left out."""
    root, files = folder.resolve(), {}
    for parent, folders, names in os.walk(root):
        folders[:] = sorted(name for name in folders if not name.startswith("."))
        for name in sorted(names):
            target = Path(os.path.realpath(Path(parent, name)))
            if not name.startswith(".") and target.is_relative_to(root) and os.path.isfile(target):
                files[Path(parent, name).relative_to(root).as_posix()] = target
            if len(files) == _MOST_LISTED:
                return files
    return files
