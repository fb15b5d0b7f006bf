"""A file on disk under another name than its own, as the copy of an upload is."""

import io
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import BinaryIO


@dataclass(frozen=True)
class NamedFile:
    """``name`` is shown to the user, and its ending hints at the format."""

    path: Path
    name: str

    @contextmanager
    def opened(self) -> Iterator[Path | BinaryIO]:
        """Give what the reader takes. By a path, it also finds what lies beside the file, such as an .aff file."""
        if self.path.name == Path(self.name).name:
            yield self.path
            return
        with io.FileIO(self.path) as file:
            file.name = self.name
            yield io.BufferedReader(file)


def copy_to(path: Path, stream: BinaryIO, name: str) -> NamedFile:
    """Copy the rest of a stream. Its name, which a visitor chose, does not reach the disk."""
    with path.open("wb") as copy:
        shutil.copyfileobj(stream, copy)
    return NamedFile(path, name)
