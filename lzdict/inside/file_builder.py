"""The .lzd file of a few strings, as bytes. The first call may have to wait for the compiler."""

from collections.abc import Iterable
from pathlib import Path
from tempfile import TemporaryDirectory

from lzdict.methods.registry import build


def file_bytes(strings: Iterable[str] | Iterable[bytes], method: str, layout: str) -> bytes:
    with TemporaryDirectory() as folder:
        path = Path(folder, "words.lzd")
        build(strings, method=method, layout=layout).save(path)
        return path.read_bytes()
