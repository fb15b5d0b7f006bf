"""Arrow columns, from pyarrow, pandas or Polars, read as they lie in memory and without making Python strings."""

import sys
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lzdict._errors import InputError, InputTypeError

_BROKEN = "The Arrow column is malformed: {}. Mend the code that made it; validate(full=True) shows the fault."


@dataclass(frozen=True)
class Piece:
    """A column's rows from ``first`` on: the i-th is ``data[offsets[i]:offsets[i + 1]]``, unless it is ``missing``.

    ``missing`` has row numbers of the whole column.
    """

    first: int
    data: NDArray[np.uint8]
    offsets: NDArray[np.int64]
    missing: NDArray[np.int64]


def arrow_column(items: Any) -> Any:
    """Return ``items`` as a pyarrow ChunkedArray, or None if they are not held in Arrow's format."""
    _refuse_table(items)
    if not (hasattr(items, "__arrow_c_stream__") or hasattr(items, "__arrow_c_array__") or _is_pandas(items)):
        return None
    if _is_polars_objects(items):
        return None
    import pyarrow as pa

    if _is_pandas(items):
        try:
            column = pa.array(items, from_pandas=True)
        except (pa.ArrowException, UnicodeEncodeError):  # mixed objects, which are reported one by one
            return None
        if _mixes_str_in(items, column.type):
            return None
    else:
        column = items if hasattr(items, "__arrow_c_stream__") else pa.array(items)
    if isinstance(column, pa.ChunkedArray):
        return column
    return pa.chunked_array([column] if isinstance(column, pa.Array) else column)


def _refuse_table(items: Any) -> None:
    """Iterating over a table gives its columns or their names, which nobody means."""
    if not (hasattr(items, "columns") and len(getattr(items, "shape", ())) == 2):
        return
    example = next(iter(getattr(items, "column_names", items.columns)), "name")
    # In other libraries, such as DuckDB, table[name] is a table again.
    has_columns = type(items).__module__.partition(".")[0] in ("pandas", "polars", "pyarrow")
    table = "table" if has_columns or not hasattr(items, "__arrow_c_stream__") else "pyarrow.table(table)"
    raise InputTypeError(f"This is a table, not a column. Pass one of its columns, as in {table}[{example!r}].")


def check_layout(column: Any) -> None:
    """Refuse an array or a column whose offsets or indexes lead outside its buffers.

    pyarrow checks these only on request, and otherwise follows them as blindly as our kernels would.
    """
    import pyarrow as pa

    try:
        column.validate(full=True)
    except (pa.ArrowInvalid, pa.ArrowIndexError) as error:
        raise InputError(_BROKEN.format(error)) from None


def holds_text(column: Any) -> bool | None:
    """Return whether a column holds str or bytes, or None if it has no type, as when all of it is missing."""
    import pyarrow.types as kinds

    kind = column.type.value_type if kinds.is_dictionary(column.type) else column.type
    if kinds.is_string(kind) or kinds.is_large_string(kind) or kinds.is_string_view(kind):
        return True
    binary = kinds.is_binary, kinds.is_large_binary, kinds.is_binary_view, kinds.is_fixed_size_binary
    if any(is_kind(kind) for is_kind in binary):
        return False
    if column.null_count == len(column):
        return None
    raise InputTypeError(f"The column holds {kind}, not strings or bytes. Convert it, or pass another column.")


def pieces(column: Any, rows: int) -> Iterator[Piece]:
    """Yield a column of strings or bytes in pieces of about ``rows`` rows."""
    waiting: list[Any] = []
    first = size = 0
    for chunk in _plain_chunks(column, rows):
        waiting.append(chunk)
        size += len(chunk)
        if 2 * size > rows:
            yield _piece(first, waiting)
            waiting, first, size = [], first + size, 0
    if waiting:
        yield _piece(first, waiting)


def check_text(piece: Piece) -> None:
    """Arrow's producers promise UTF-8, but few check it."""
    import pyarrow as pa

    buffers = [None, pa.py_buffer(piece.offsets), pa.py_buffer(piece.data)]
    try:
        pa.Array.from_buffers(pa.large_string(), len(piece.offsets) - 1, buffers).validate(full=True)
    except pa.ArrowInvalid:
        raise InputError("The column has strings that are not UTF-8. Cast it to binary to keep them.") from None


def _is_pandas(items: Any) -> bool:
    pandas = sys.modules.get("pandas")
    return pandas is not None and isinstance(items, pandas.Series | pandas.Index | pandas.api.extensions.ExtensionArray)


def _is_polars_objects(items: Any) -> bool:
    """Polars hands over a column of Python objects as their addresses."""
    polars = sys.modules.get("polars")
    return polars is not None and isinstance(items, polars.Series) and items.dtype == polars.Object


def _mixes_str_in(items: Any, kind: Any) -> bool:
    """pyarrow silently encodes the str among bytes, in a pandas column or in its categories."""
    import pyarrow as pa

    if pa.types.is_dictionary(kind) and hasattr(items.dtype, "categories"):
        items, kind = items.dtype.categories, kind.value_type
    return items.dtype == object and pa.types.is_binary(kind) and any(isinstance(item, str) for item in items)


def _plain_chunks(column: Any, rows: int) -> Iterator[Any]:
    import pyarrow as pa

    for chunk in column.chunks:
        values = _as_large_binary(chunk.dictionary) if pa.types.is_dictionary(chunk.type) else None
        for first in range(0, len(chunk), rows):
            part = chunk.slice(first, rows)
            if values is not None:
                check_layout(part.indices)
                try:
                    part = values.take(part.indices)
                except pa.ArrowIndexError as error:
                    raise InputError(_BROKEN.format(error)) from None
            yield part


def _as_large_binary(array: Any) -> Any:
    """The layout is checked as that of bytes, which is quicker: a query need not be valid UTF-8."""
    import pyarrow as pa

    as_bytes = {pa.string(): pa.binary(), pa.large_string(): pa.large_binary(), pa.string_view(): pa.binary_view()}
    if array.type in as_bytes:
        array = array.view(as_bytes[array.type])
    check_layout(array)
    return array.cast(pa.large_binary())


@cache
def _offset_bytes() -> dict[int, int]:
    """The types whose buffers can be read with no cast, by their ID."""
    import pyarrow as pa

    return {pa.string().id: 4, pa.binary().id: 4, pa.large_string().id: 8, pa.large_binary().id: 8}


def _piece(first: int, arrays: list[Any]) -> Piece:
    import pyarrow as pa

    array = arrays[0]
    if len(arrays) > 1 or array.type.id not in _offset_bytes():
        array = pa.concat_arrays(list(map(_as_large_binary, arrays)))
    width, (_, offsets, data) = _offset_bytes()[array.type.id], array.buffers()
    # The kernels get a checked copy of the offsets, since the column's own may belong to an array that can change.
    bounds = np.frombuffer(offsets, f"i{width}", len(array) + 1, width * array.offset).astype(np.int64)
    letters, start, end = np.frombuffer(data or b"", np.uint8), int(bounds[0]), int(bounds[-1])
    if start < 0 or end > len(letters) or (bounds[1:] < bounds[:-1]).any():
        raise InputError(_BROKEN.format("its offsets go backwards, or beyond its data"))
    bounds -= start
    missing = first + np.flatnonzero(array.is_null()) if array.null_count else np.empty(0, np.int64)
    return Piece(first, letters[start:end], bounds, missing)
