"""Parquet: one column, read in batches."""

from collections.abc import Iterator
from typing import Any
from uuid import UUID

from lzdict._errors import Error, InputError
from lzdict._text import quoted
from lzdict.reader import limits
from lzdict.reader.formats.document import Document
from lzdict.reader.formats.table import choose_column
from lzdict.reader.spans import Spans

_BATCH_ROWS = 4096


def read_parquet(document: Document) -> Spans:
    """Take a column of text, of bytes, of UUIDs or of numbers."""
    import pyarrow
    from pyarrow.parquet import ParquetFile

    try:
        file = ParquetFile(document.binary_file(), page_checksum_verification=True)
        limits.check_count(file.metadata.num_rows)
        names, kinds = file.schema_arrow.names, _kinds(file)
        index = choose_column(names, [kind in ("string", "binary") for kind in kinds], document)
        if kinds[index] == "nested":
            raise InputError(f"The column {quoted(names[index])} is nested. Choose one of strings (--column).")
        return document.collect(document.wanted(_values(file, names[index], kinds[index])), kinds[index] == "binary")
    except pyarrow.ArrowNotImplementedError as error:
        raise InputError(
            f"The Parquet file cannot be read as strings: {quoted(str(error), 100)}. Choose another column (--column)."
        ) from error
    except (Error, MemoryError):
        raise
    except (pyarrow.ArrowException, OSError, ValueError, IndexError) as error:
        raise InputError("The Parquet file is cut off or damaged. Get a fresh copy.") from error


def _kinds(file: Any) -> list[str]:
    uuids = {column.path for column in file.schema if column.logical_type.type == "UUID"}
    return ["uuid" if field.name in uuids else _kind(field.type) for field in file.schema_arrow]


def _kind(arrow_type: Any) -> str:
    from pyarrow import types

    if hasattr(arrow_type, "storage_type"):
        return _kind(arrow_type.storage_type)
    if types.is_dictionary(arrow_type):
        return _kind(arrow_type.value_type)
    if types.is_nested(arrow_type):
        return "nested"
    return next((kind for kind in ("string", "binary") if kind in str(arrow_type)), "number")


def _values(file: Any, name: str, kind: str) -> Iterator[str | bytes | None]:
    for batch in file.iter_batches(_BATCH_ROWS, columns=[name], use_threads=False):
        column = getattr(batch.column(0), "storage", batch.column(0))  # of an extension type
        values = column.cast("large_binary" if kind in ("binary", "uuid") else "large_string").to_pylist()
        yield from (value and str(UUID(bytes=value)) for value in values) if kind == "uuid" else values
