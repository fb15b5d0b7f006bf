"""Single machine instructions for compiled code: loads and stores by address, and bit tricks on 64-bit words.

Nothing here checks bounds. Loads may be unaligned, and reading a few bytes past a string is normal, so every buffer
that a kernel reads ends in SLACK spare bytes.
"""

from collections.abc import Callable
from typing import Any

import numpy as np
from llvmlite import ir
from numpy.typing import NDArray

from lzdict.succinct.jit import inline, instruction

Array = NDArray[Any]

WORD = 8
"""Bytes in a machine word."""
CACHE_LINE = 64
SLACK = 64
BLOCK_COPY = 32
"""Bytes that ``copy_block`` moves."""

_I1, _I8, _I32, _I64 = (ir.IntType(bits) for bits in (1, 8, 32, 64))


class _Address(int):
    array: Array


def address(array: Array) -> int:
    """Return where a contiguous array starts, as a number that keeps the array alive.

    So a kernel's arguments hold its buffers for as long as it runs. That matters when a program ends: Python then
    frees a daemon thread's thread-local values, even while that thread is inside a kernel. A sum, or an address that
    was copied into an array, is a plain number again, and its array must be held in a local variable.
    """
    start = _Address(array.ctypes.data)
    start.array = array
    return start


def new_bytes(size: int) -> NDArray[np.uint8]:
    """Return ``size`` zero bytes, followed by slack."""
    return np.zeros(size + SLACK, np.uint8)


def empty_bytes(size: int) -> NDArray[np.uint8]:
    """Return room for ``size`` bytes, followed by slack."""
    return np.empty(size + SLACK, np.uint8)


def _declared(builder: Any, name: str, signature: Any) -> Any:
    """Return the function ``name``, which is LLVM's own or the process's."""
    return builder.module.globals.get(name) or ir.Function(builder.module, signature, name)


def _pointer(builder: Any, at: Any, kind: Any) -> Any:
    return builder.inttoptr(at, kind.as_pointer())


def _loader(bits: int) -> Callable[..., int]:
    def emit(builder: Any, at: Any) -> Any:
        return builder.zext(builder.load(_pointer(builder, at, ir.IntType(bits)), align=1), _I64)

    return instruction(1, emit)


def _storer(bits: int) -> Callable[..., int]:
    def emit(builder: Any, at: Any, value: Any) -> Any:
        kind = ir.IntType(bits)
        return builder.store(builder.trunc(value, kind), _pointer(builder, at, kind), align=1)

    return instruction(2, emit)


def _emit_prefetch(builder: Any, at: Any) -> Any:
    signature = ir.FunctionType(ir.VoidType(), [_I8.as_pointer(), _I32, _I32, _I32])
    function = _declared(builder, "llvm.prefetch.p0", signature)
    for_reading, keep_in_all_caches, is_data = _I32(0), _I32(3), _I32(1)
    return builder.call(function, [_pointer(builder, at, _I8), for_reading, keep_in_all_caches, is_data])


def _emit_copy(builder: Any, target: Any, source: Any, size: Any) -> Any:
    pointers, is_volatile = [_pointer(builder, at, _I8) for at in (target, source)], _I1(0)
    memcpy = builder.module.declare_intrinsic("llvm.memcpy", [_I8.as_pointer(), _I8.as_pointer(), _I64])
    builder.call(memcpy, [*pointers, size, is_volatile])
    return size


def _emit_choose(builder: Any, condition: Any, if_set: Any, if_zero: Any) -> Any:
    chosen = builder.select(builder.icmp_unsigned("!=", condition, _I64(0)), if_set, if_zero)
    chosen.set_metadata("unpredictable", builder.module.add_metadata([]))  # or LLVM may turn it back into a branch
    return chosen


load8, load16, load32, load64 = map(_loader, (8, 16, 32, 64))
store8, store16, store32, store64 = map(_storer, (8, 16, 32, 64))
prefetch = instruction(1, _emit_prefetch)
copy = instruction(3, _emit_copy)
"""copy(target, source, size); the two do not overlap."""
copy_block = instruction(2, lambda builder, target, source: _emit_copy(builder, target, source, _I64(BLOCK_COPY)))

choose = instruction(3, _emit_choose)
"""choose(condition, a, b) is ``a if condition else b`` with no branch, which the processor could guess wrongly."""
shift_right = instruction(2, lambda builder, word, by: builder.lshr(word, by))
"""Shift in zeros, where ``>>`` would copy the sign bit."""
popcount = instruction(1, lambda builder, word: builder.ctpop(word))
trailing_zeros = instruction(1, lambda builder, word: builder.cttz(word, _I1(0)))
leading_zeros = instruction(1, lambda builder, word: builder.ctlz(word, _I1(0)))
swap_bytes = instruction(1, lambda builder, word: builder.bswap(word))


def external(name: str, arity: int) -> Callable[..., int]:
    """Declare a C function of this process that takes words. Only the bits of the result that it defines hold."""

    def emit(builder: Any, *words: Any) -> Any:
        return builder.call(_declared(builder, name, ir.FunctionType(_I64, [_I64] * arity)), words)

    return instruction(arity, emit)


def _emit_call(builder: Any, at: Any, *words: Any) -> Any:
    """By Numba's convention, the first two arguments say where the result and an exception go."""
    with builder.goto_entry_block():
        result, exception = builder.alloca(_I64), builder.alloca(_I64)
    signature = ir.FunctionType(_I32, [result.type, exception.type, *[_I64] * len(words)])
    builder.call(_pointer(builder, at, signature), [result, exception, *words])
    return builder.load(result)


call = instruction(5, _emit_call)
"""call(address, a, b, c, d) calls a kernel of four integers by its address."""


@inline
def low_bits(word: int, count: int) -> int:
    """Return the lowest ``count`` bits of a word, for a count below 64."""
    return word & ((1 << count) - 1)
