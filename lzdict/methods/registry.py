"""The list of methods, and building and loading by name. A method's code is imported when it is first used."""

import sys
from collections.abc import Iterable
from dataclasses import dataclass
from importlib import import_module
from typing import TYPE_CHECKING, Any

from lzdict._compiler import require_compiler
from lzdict._errors import InputError, InputTypeError
from lzdict._progress import Progress, silent
from lzdict._settings import MinUses
from lzdict.core import lzd
from lzdict.core.inputs import as_string_set
from lzdict.core.interface import Dictionary, S
from lzdict.core.settings import DEFAULT_SETTINGS, Settings

if TYPE_CHECKING:
    from lzdict.core.dictionary import CompiledDictionary

DEFAULT_METHOD = "lzt-fc"
DEFAULT_LAYOUT = "drop-first"
LAYOUTS = ("plain", "by-length", "drop-first", "combined")
COMPILING = "Compiling for this machine (first use only)"

_FIXED_BYTES = 400 * 10**6
_BYTES_PER_STRING = 32


@dataclass(frozen=True)
class Method:
    """A kind of dictionary.

    ``home`` is "module:Class". ``plain_name`` is for a reader who has taken the tour and no more. ``memory_factor``
    is a build's peak per byte of input.
    """

    home: str
    title: str
    plain_name: str
    summary: str
    memory_factor: int
    has_layouts: bool = False
    from_paper: bool = True

    def dictionary_class(self) -> "type[CompiledDictionary]":
        """Import the method."""
        if sys.byteorder != "little" or sys.maxsize < 2**32:
            raise InputError("The compiled methods need a 64-bit little-endian machine. Use lzdict.reference here.")
        require_compiler()
        module, name = self.home.split(":")
        return getattr(import_module(f"lzdict.methods.{module}"), name)  # type: ignore[no-any-return]

    def peak_bytes(self, input_bytes: int, strings: int) -> int:
        """Estimate, on the high side, the memory that a build needs, the input included."""
        return self.memory_factor * input_bytes + _BYTES_PER_STRING * strings + _FIXED_BYTES


REGISTRY = {
    "lzt-fc": Method(
        "lzt.front_coded:LztFc",
        "LZT-fc",
        "LZ dictionary (buckets)",
        "the paper's method: strings cut into LZ78 phrases, which are kept front coded",
        7,
        has_layouts=True,
    ),
    "lzt-pd": Method(
        "lzt.path_decomposed:LztPd",
        "LZT-pd",
        "LZ dictionary (paths)",
        "the paper's method with its phrases in a compact trie: smaller, and slower",
        7,
        has_layouts=True,
    ),
    "fc": Method(
        "fc:Fc",
        "FC",
        "front coding",
        "front coding: a string leaves out the start that it shares with the one before",
        3,
    ),
    "htfc": Method(
        "htfc:Htfc", "HTFC", "front coding + short codes", "front coding with short codes for frequent letters", 3
    ),
    "repair": Method(
        "repair:RePair",
        "Re-Pair",
        "Re-Pair",
        "Re-Pair: frequent pairs of symbols become new symbols, again and again",
        16,
    ),
    "pdt": Method("pdt:Pdt", "PDT", "compact trie", "a trie that is cut into paths, whose letters are compressed", 6),
    "phrase-fc": Method(
        "phrase_fc.decoder:PhraseFc",
        "phrase-fc",
        "front coding + phrases",
        "front coding with short codes for phrases that it learns from your strings",
        6,
        from_paper=False,
    ),
    "context-fc": Method(
        "context_fc.decoder:ContextFc",
        "context-fc",
        "front coding + contexts",
        "phrase-fc with codes that depend on what came before: smaller, and slower",
        7,
        from_paper=False,
    ),
}
METHODS = tuple(REGISTRY)
"""The names that ``build`` takes as its ``method``.

>>> "phrase-fc" in lzdict.METHODS
True
"""


def build(
    strings: Iterable[S],
    method: str = DEFAULT_METHOD,
    layout: str = DEFAULT_LAYOUT,
    progress: Progress | None = None,
    *,
    min_uses: MinUses = 1,
    first_pass: str = "lz78",
    bucket_size: int | None = None,
) -> Dictionary[S]:
    """Build a dictionary of the distinct ``strings``: all str or all bytes, in a collection, column or open file.

    ``layout`` matters to the lzt methods only. ``progress(phase, done)`` is called on this thread, with ``done``
    rising from 0 to 1; an exception that it raises cancels the build.

    Two settings of the lzt methods are not from the paper. ``min_uses`` removes the phrases that are used less often
    than that, and "auto" looks for the number that gives the smallest result. With ``first_pass="double"``, a new
    phrase is two known ones joined. ``bucket_size`` is a power of two, for lzt-fc, fc and htfc.

    >>> d = lzdict.build(["band", "banana", "band"], method="phrase-fc")
    >>> len(d), d.lookup("band")
    (2, 1)
    """
    _check_choice("method", method, METHODS)
    _check_choice("layout", layout, LAYOUTS)
    settings = Settings(first_pass, min_uses, bucket_size).changed(method)
    if progress is not None and not callable(progress):
        raise InputTypeError(f"progress must be a function of (phase, done) or None, not {type(progress).__name__}.")
    require_compiler()
    from lzdict.succinct.jit import when_compiling

    report, done = progress or silent, 0.0

    def advance(phase: str, share: float) -> None:
        nonlocal done
        done = min(max(done, share), 1.0)
        report(phase, done)

    with when_compiling(lambda: report(COMPILING, done)):
        advance("Sorting", 0.0)
        kind = REGISTRY[method].dictionary_class()
        dictionary = kind.build(method, as_string_set(strings), layout, advance, settings)
    advance("Done", 1.0)
    return dictionary


def load(path: lzd.Place, mmap: bool = True) -> Dictionary[Any]:
    """Open a saved dictionary, from a path or a binary file object. All of it is checked once.

    A file at a path stays memory-mapped, so overwriting it in place, as copying onto it does, gives wrong answers or a
    crash. With ``mmap=False`` it is read into memory instead. The check finds damage, not forgery, and a forged file
    can read and write this process's memory: load only files from people you trust.

    >>> lzdict.build(["band", "banana"], method="phrase-fc").save("words.lzd")
    >>> lzdict.load("words.lzd").access(0)
    'banana'
    """
    return restore(*lzd.load(path, mapped=mmap))


def restore(description: dict[str, Any], body: lzd.Body) -> "CompiledDictionary":
    """Make a dictionary from what a file or a pickle holds."""
    method = description["stats"]["method"]
    if method not in REGISTRY:
        raise lzd.SavedFileError(f"This dictionary uses the method {method!r}, which is newer. Upgrade lzdict.")
    if body.nbytes != description["stats"]["bytes"]:  # a pickle has no checksum
        raise lzd.SavedFileError("This dictionary is damaged: it does not have its stated size. Save it again.")
    return REGISTRY[method].dictionary_class()(description, body)


def warm_up(method: str, progress: Progress | None = None, settings: Settings = DEFAULT_SETTINGS) -> None:
    """Compile or load every kernel that building and querying ``method`` uses, so that no timing includes it."""
    require_compiler()
    from lzdict.succinct.jit import when_compiling
    from lzdict.succinct.sorting import sorted_distinct

    words = [f"{number % 7}-warm-up-{number}" for number in range(300)]
    with when_compiling(lambda: (progress or silent)(COMPILING, 0.0)):
        strings = as_string_set(words)
        sorted_distinct(strings.data, strings.offsets[-2::-1], strings.offsets[:0:-1], 0)
        changed = settings.changed(method)
        dictionary = REGISTRY[method].dictionary_class().build(method, strings, DEFAULT_LAYOUT, silent, changed)
        dictionary.access_many(dictionary.lookup_many(words))
        dictionary.access(dictionary.lookup(words[0]))


def _check_choice(kind: str, value: object, choices: tuple[str, ...]) -> None:
    if value not in choices:
        raise InputError(f"There is no {kind} {value!r}. Choose one of: {', '.join(choices)}.")
