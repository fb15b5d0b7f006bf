"""Checking the IDs that a caller passes. Compiled code trusts them."""

import operator
from typing import Any

import numpy as np

from lzdict._errors import InputError, InputTypeError
from lzdict.core import columns
from lzdict.core.inputs import iterate
from lzdict.succinct.memory import Array


def checked_id(value: Any, count: int) -> int:
    """Return ``value`` as an int in [0, count)."""
    try:
        index = operator.index(value)
    except TypeError:
        raise InputTypeError(f"An ID is an integer, not {type(value).__name__}.") from None
    if not 0 <= index < count:
        valid = f"IDs run from 0 to {count - 1:,}" if count else "the dictionary is empty"
        raise IndexError(f"There is no ID {index}: {valid}.")
    return int(index)


def checked_ids(ids: Any, count: int) -> Array:
    """Return a copy that no other thread can change between the check and the kernel."""
    if (column := columns.arrow_column(ids)) is not None:
        columns.check_layout(column)
        _refuse_missing(column.null_count)
        ids = column.to_numpy()
    elif hasattr(ids, "mask") and isinstance(ids, np.ma.MaskedArray):  # the first test spares loading numpy.ma
        _refuse_missing(np.ma.count_masked(ids))
    elif not isinstance(ids, list | np.ndarray):
        ids = list(iterate(ids, "IDs"))
    try:
        array = np.array(ids)
    except ValueError:  # ragged
        array = np.empty(0)
    if array.dtype == bool and array.size:
        raise InputTypeError("An ID is an integer, and this is a mask of bools. Pass numpy.flatnonzero(mask).")
    if array.ndim == 1 and array.dtype.kind in "iu" and (not len(array) or 0 <= array.min() <= array.max() < count):
        return array.astype(np.int64, copy=False)
    return np.array([checked_id(value, count) for value in iterate(ids, "IDs")], np.int64)


def _refuse_missing(count: int) -> None:
    if count:
        raise InputError(f"{count:,} of the IDs are missing. Drop or fill those rows first.")
