"""Run by Pyodide under Node while the site is built, with the build's folder at /work.

It shows every page once, so that a page that cannot run in a browser stops the build. Then it writes stdlib.zip and
code.zip with bytecode in place of sources, which spares each visitor the compiling. The archives are not
compressed, because gzip does better on the whole.
"""

import marshal
import shutil
import sys
from collections.abc import Iterator
from importlib import import_module
from importlib.util import MAGIC_NUMBER
from pathlib import Path
from zipfile import ZipFile, ZipInfo

WORK = Path("/work")
CODE = WORK / "code"
SAMPLES = CODE / "sample_data" / "prepared"
TEACHING = ("display", "export", "lessons", "player", "reference", "scenes")
FOR_STUDENTS = {"logging", "unittest"}
"""Packages of the standard library that no page uses, but a student's code may."""
UNCHECKED = (1).to_bytes(4, "little") + bytes(8)
"""The rest of the header of a .pyc file that is used without a look at its source (PEP 552)."""


def compiled(name: str, source: bytes) -> tuple[str, bytes]:
    return f"{name}c", MAGIC_NUMBER + UNCHECKED + marshal.dumps(compile(source, name, "exec", dont_inherit=True))


def show_every_page() -> None:
    sys.dont_write_bytecode = True
    sys.path.insert(0, str(CODE))
    show = import_module("lzdict.website.browser.answers").show
    for page in import_module("lzdict.lessons.pages.catalogue").PAGES:
        show(page, {})


def stdlib_files(loaded: set[str]) -> Iterator[tuple[str, bytes]]:
    """Of the library, take all plain modules, since some load late, and the packages that were used."""
    used = {path.partition(".zip/")[2] for path in loaded}
    packages = {name.partition("/")[0] for name in used} | FOR_STUDENTS
    with ZipFile(WORK / "python_stdlib.zip") as library:
        for name in library.namelist():
            if name in used:
                yield compiled(name, library.read(name))
            elif "/" not in name or name.partition("/")[0] in packages:
                yield name, library.read(name)


def code_files(loaded: set[str]) -> Iterator[tuple[str, bytes]]:
    """Of our package, take the teaching code's folders whole, and from the others what was used."""
    ours = CODE / "lzdict"
    for path in sorted(filter(Path.is_file, CODE.rglob("*"))):
        if not path.is_relative_to(ours) or path.relative_to(ours).parts[0] in TEACHING or str(path) in loaded:
            name, data = str(path.relative_to(CODE)), path.read_bytes()
            yield compiled(name, data) if path.suffix == ".py" else (name, data)


def main() -> None:
    show_every_page()
    shutil.rmtree(SAMPLES)  # A visitor fetches each of them when it is needed.
    loaded = {str(getattr(module, "__file__", "")) for module in list(sys.modules.values())}
    for archive, files in (("stdlib.zip", stdlib_files), ("code.zip", code_files)):
        with ZipFile(WORK / archive, "w") as packed:
            for name, data in files(loaded):
                packed.writestr(ZipInfo(name), data)


main()
