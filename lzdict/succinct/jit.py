"""How Python functions become machine code.

A ``kernel`` is called from Python, and releases the GIL. A ``routine`` or ``inline`` function is called from compiled
code only. None of them allocates: Python hands in every buffer, so nothing is reference counted. All integers are
signed 64-bit, because Numba turns a mix of signed and unsigned into floats.

Marking a function compiles nothing and does not import Numba, which takes most of a second. On its first call, a
kernel looks for its machine code in ``code_cache.py``, and turns to Numba, in ``compiler.py``, only if it finds none.
"""

import ctypes
import logging
import operator
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache, cached_property
from types import ModuleType
from typing import Any, TypeVar, cast, get_args

import numpy as np

from lzdict.succinct import code_cache

F = TypeVar("F", bound=Callable[..., Any])

_INTEGER = None
Kinds = tuple[tuple[str, int, bool] | None, ...]
"""For each argument, _INTEGER or an array's dtype, its dimensions and whether it is contiguous."""

_FAILED = 1  # Numba's status if a function raised an exception; it returns 0 or less otherwise
_UNREAD_EXCEPTION = (ctypes.c_void_p * 1)()

_on_compile: ContextVar[Callable[[], None] | None] = ContextVar("on_compile", default=None)


class Kernel:
    """A function that is compiled once for each mix of array types that it is called with.

    Its arguments are arrays and integers, and ``bytes`` stand for their address. A kernel without arrays takes only
    Python's own ints. Its return annotation says whether it gives nothing, an integer or a tuple of them. A function
    made by a factory names the module it is made for as its ``owner``, since all methods' copies have one name.
    """

    def __init__(self, function: Callable[..., Any], owner: str | None = None) -> None:
        self._function, self._origin = function, code_cache.origin_of(function, owner or function.__module__)
        *parameters, returned = function.__annotations__.values()
        self._takes_arrays = any(parameter is not int for parameter in parameters)
        self._results = 0 if returned is None else len(get_args(returned)) or 1
        self._result_buffer = ctypes.c_int64 * max(self._results, 1)
        self._callables: dict[Kinds | None, Callable[..., int]] = {}
        self._addresses: dict[tuple[Kinds, bool], int] = {}
        self._loading = threading.Lock()

    def __call__(self, *arguments: Any) -> Any:
        """Call it by Numba's convention: first where to put the result and an exception, then the arguments."""
        # Queries pass only ints and bytes, and looking at each would take as long as the query.
        kinds, words = _as_words(arguments) if self._takes_arrays else (None, arguments)
        if (call := self._callables.get(kinds)) is None:
            signature = ctypes.CFUNCTYPE(ctypes.c_int32, *[ctypes.c_void_p] * (2 + len(words)))
            call = self._callables[kinds] = signature(self._address(kinds) if kinds else self.address())
        result = self._result_buffer()
        if call(result, _UNREAD_EXCEPTION, *words) >= _FAILED:
            raise RuntimeError(f"The compiled function {self._function.__name__} failed, which is a bug in lzdict.")
        if self._results == 1:
            return result[0]
        return tuple(result[:]) if self._results else None

    def address(self, as_c_function: bool = False) -> int:
        """Return where the code of a kernel of integers starts: for ``memory.call``, or else for a caller in C."""
        return self._address((_INTEGER,) * self._function.__code__.co_argcount, as_c_function)

    def _address(self, kinds: Kinds, as_c_function: bool = False) -> int:
        with self._loading:  # threads that need the same code wait for the first
            if (kinds, as_c_function) not in self._addresses:
                self._addresses[kinds, as_c_function] = self._load_or_compile(kinds, as_c_function)
            return self._addresses[kinds, as_c_function]

    def _load_or_compile(self, kinds: Kinds, as_c_function: bool) -> int:
        entry = code_cache.entry_name(self._origin, (kinds, as_c_function))
        if address := code_cache.load(entry):
            return address
        _announce_compiling()
        if callback := _on_compile.get():
            callback()
        address, code = _compiler().compile_kernel(self._function, kinds, self._results, as_c_function)
        code_cache.store(entry, code)
        return int(address)


def _as_words(arguments: tuple[Any, ...]) -> tuple[Kinds, Sequence[Any]]:
    """Return the arguments' kinds, and the machine words that Numba's code takes for them."""
    kinds: list[Any] = []
    words: list[Any] = []
    for argument in arguments:
        if isinstance(argument, int) or type(argument) is bytes:
            kinds.append(_INTEGER)
            words.append(argument)
        elif isinstance(argument, np.ndarray):
            kinds.append((argument.dtype.str, argument.ndim, argument.flags.c_contiguous))
            no_owner = None, None  # the caller keeps the array alive
            words += *no_owner, argument.size, argument.itemsize, argument.ctypes.data
            words += *argument.shape, *argument.strides
        else:
            kinds.append(_INTEGER)
            words.append(int(operator.index(argument)))
    return tuple(kinds), words


class _Postponed:
    """Stands for a function of Numba's, which is made only when Numba meets it in code that it compiles."""

    def __init__(self, make_type: Callable[[], Any]) -> None:
        self._make_type = make_type

    @cached_property
    def _numba_type_(self) -> Any:
        """Numba asks an object that it does not know for this attribute."""
        return self._make_type()


def kernel(function: F, owner: str | None = None) -> F:
    """Make ``function`` a ``Kernel``, which type checkers still see as the function."""
    return cast(F, Kernel(function, owner))


def routine(function: F) -> F:
    """Make ``function`` callable from compiled code."""
    return cast(F, _Postponed(lambda: _compiler().routine_type(function, always_inline=False)))


def inline(function: F) -> F:
    """Make ``function`` a routine that is always inlined."""
    return cast(F, _Postponed(lambda: _compiler().routine_type(function, always_inline=True)))


def instruction(arity: int, emit: Callable[..., Any]) -> Callable[..., int]:
    """Make a routine of ``arity`` integers from ``emit(builder, *words)``, which writes it as LLVM's instructions."""
    return cast(Any, _Postponed(lambda: _compiler().instruction_type(arity, emit)))


@contextmanager
def when_compiling(callback: Callable[[], None]) -> Iterator[None]:
    """Call ``callback`` whenever this thread has to wait for the compiler."""
    token = _on_compile.set(callback)
    try:
        yield
    finally:
        _on_compile.reset(token)


def _compiler() -> ModuleType:
    from lzdict.succinct import compiler

    return compiler


@cache
def _announce_compiling() -> None:
    """Say why the first use takes a while, once in a process."""
    logging.getLogger("lzdict").warning("lzdict: compiling for this machine; later runs reuse the result.")
