"""How Python functions become machine code, and where that code is kept between runs.

A ``kernel`` is called from Python, releases the GIL and is cached on disk. A ``routine`` or ``inline`` function is
called from compiled code only, and a ``CFunction`` by its address. None of them allocates: Python hands in every
buffer, so nothing is reference counted.
All integers are signed 64-bit, because Numba turns a mix of signed and unsigned into floats.
"""

import hashlib
import logging
import re
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache, cached_property
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.core import event, types

F = TypeVar("F", bound=Callable[..., Any])

_C_OPTIONS: dict[str, Any] = {"_nrt": False, "error_model": "numpy"}
_OPTIONS: dict[str, Any] = _C_OPTIONS | {"no_cfunc_wrapper": True}
_KERNEL_IMPORT = re.compile(r"^from (lzdict\.(?:succinct|core|methods)[\w.]*) import (\([^)]*\)|.*)", re.MULTILINE)

_on_compile: ContextVar[Callable[[], None] | None] = ContextVar("on_compile", default=None)


def kernel(function: F, owner: str | None = None) -> F:
    """Compile ``function`` on its first call. A function made by a factory names the module it is made for."""
    function = _with_digest(function, owner)
    return cast(F, _cached_if_possible(lambda cache: numba.njit(cache=cache, nogil=True, **_OPTIONS)(function)))


class CFunction:
    """A function of four integers with C's calling convention. It is compiled on first use, and cached on disk."""

    def __init__(self, function: Callable[[int, int, int, int], int], owner: str | None = None) -> None:
        self._function = _with_digest(function, owner)

    @cached_property
    def _compiled(self) -> Any:
        signature = types.int64(*[types.int64] * 4)
        return _cached_if_possible(lambda cache: numba.cfunc(signature, cache=cache, **_C_OPTIONS)(self._function))

    @property
    def address(self) -> int:
        return int(self._compiled.address)

    def __call__(self, *arguments: int) -> int:
        """Call it from Python, with the GIL released."""
        return int(self._compiled.ctypes(*arguments))


def routine(function: F, owner: str | None = None, forceinline: bool = False) -> F:
    """Make ``function`` callable from compiled code. A function made by a factory names the module it is made for."""
    function = _with_digest(function, owner)
    options: dict[str, Any] = _OPTIONS | {"no_cpython_wrapper": True, "forceinline": forceinline}
    dispatcher: Any = numba.njit(**options)(function)
    resolve = dispatcher.get_call_template
    # Without this, every distinct constant or integer width at a call site compiles another copy.
    dispatcher.get_call_template = lambda args, kws: resolve(tuple(map(_widened, args)), kws)
    # A kernel's cache key includes a pickle of the routines in its closure, which by default differs on every run.
    dispatcher.__reduce_ex__ = lambda protocol: (str, (function.__qualname__,))
    return cast(F, dispatcher)


def inline(function: F) -> F:
    """Make ``function`` a routine that is always inlined."""
    return routine(function, forceinline=True)


@contextmanager
def when_compiling(callback: Callable[[], None]) -> Iterator[None]:
    """Call ``callback`` whenever this thread has to wait for the compiler."""
    token = _on_compile.set(callback)
    try:
        yield
    finally:
        _on_compile.reset(token)


def _with_digest(function: F, owner: str | None) -> F:
    """Put a digest of all the source that a function depends on in its name.

    Numba notices edits to the function's own file only. Its cache files are named after the function, so the digest
    keeps code from outliving a change to anything that it calls. Linked symbols are named after it too, and two
    methods' copies of one function need different ones.
    """
    function.__qualname__ = f"{function.__name__}_{_source_digest(owner or function.__module__)}"
    return function


def _cached_if_possible(decorate: Callable[[bool], Any]) -> Any:
    try:
        return decorate(True)
    except RuntimeError:  # neither the package's folder nor the user's cache folder is writable
        return decorate(False)


def _widened(argument: Any) -> Any:
    return types.int64 if isinstance(argument, types.Integer) else types.unliteral(argument)


@cache
def _source(module: str) -> str:
    return Path(str(sys.modules[module].__file__)).read_text(encoding="utf-8")


@cache
def _source_digest(module: str) -> str:
    """Digest a module's source and that of the compiled modules which it imports, directly or not."""
    digest = hashlib.sha256(_source(module).encode())
    for package, names in _KERNEL_IMPORT.findall(_source(module)):
        is_package = hasattr(sys.modules[package], "__path__")
        imported = [f"{package}.{name}" for name in re.findall(r"\w+", names)] if is_package else [package]
        digest.update("".join(map(_source_digest, imported)).encode())
    return digest.hexdigest()[:10]


class _CompileNotice(event.Listener):
    """Says why the first use takes a while. Numba raises the event only when its cache has no code."""

    told = False

    def on_start(self, event: Any) -> None:
        # This hears of everybody's functions, and those that Numba generates, as for a jitclass, have no module.
        function = getattr(event.data.get("dispatcher"), "py_func", None)
        if not str(getattr(function, "__module__", None)).startswith("lzdict."):
            return
        if not self.told:
            self.told = True
            logging.getLogger("lzdict").warning("lzdict: compiling for this machine; later runs reuse the result.")
        if callback := _on_compile.get():
            callback()

    def on_end(self, event: Any) -> None:
        """Nothing to add."""


event.register("numba:compile", _CompileNotice())
