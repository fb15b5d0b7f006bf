"""The saved dictionaries of the example sets, ready for "The file's bytes" where there is no compiler.

They are too alike to be worth packing one by one, so one compressed JSON object has them all, in hexadecimal.

python -m lzdict.lessons.example_files
"""

import json
import zlib
from functools import cache
from importlib import import_module

from lzdict._paths import SAMPLE_DIR
from lzdict.reference.linear import LAYOUTS
from lzdict.scenes.examples import EXAMPLES
from lzdict.scenes.word_set import WordSet

_PATH = SAMPLE_DIR / "examples" / "files.json.zlib"
_METHODS = ("lzt-fc", "lzt-pd")


def example_file(name: str, method: str, layout: str) -> bytes:
    return bytes.fromhex(_shipped()[f"{name} {method} {layout}"])


@cache
def _shipped() -> dict[str, str]:
    return dict(json.loads(zlib.decompress(_PATH.read_bytes())))


def built_files() -> dict[str, str]:
    """Build what should be shipped. Only this needs the compiled methods, which a browser cannot import."""
    file_bytes = import_module("lzdict.inside.compiled.file_builder").file_bytes
    return {
        f"{name} {method} {layout}": file_bytes(WordSet(example.words, unit="bytes").strings, method, layout).hex()
        for name, example in EXAMPLES.items()
        for method in _METHODS
        for layout in LAYOUTS
    }


if __name__ == "__main__":
    _PATH.write_bytes(zlib.compress(json.dumps(built_files()).encode(), 9))
