"""Parquet: one column, read in batches."""

from collections.abc import Iterator
from typing import Any

from lzdict._errors import Error, InputError
from lzdict._text import quoted
from lzdict.reader import limits
from lzdict.reader.formats.document import Document
from lzdict.reader.formats.table import choose_column
from lzdict.reader.spans import Spans

_BATCH_ROWS = 4096


def read_parquet(document: Document) -> Spans:
    """Take a column of text, of bytes or of numbers."""
    import pyarrow
    import pyarrow.parquet

    try:
        file = pyarrow.parquet.ParquetFile(document.binary_file())
        limits.check_count(file.metadata.num_rows)
        schema = file.schema_arrow
        kinds = [_kind(field.type) for field in schema]
        index = choose_column(schema.names, [kind in ("string", "binary") for kind in kinds], document)
        if kinds[index] == "nested":
            raise InputError(f"The column {quoted(schema.names[index])} is nested. Choose one of strings (--column).")
        binary = kinds[index] == "binary"
        values = _values(file, schema.names[index], pyarrow.large_binary() if binary else pyarrow.large_string())
        return document.collect(document.wanted(values), binary)
    except (Error, MemoryError):
        raise
    except (pyarrow.ArrowException, OSError, ValueError, IndexError) as error:
        raise InputError("The Parquet file is cut off or damaged. Get a fresh copy.") from error


def _kind(arrow_type: Any) -> str:
    from pyarrow import types

    if types.is_dictionary(arrow_type):
        return _kind(arrow_type.value_type)
    if types.is_nested(arrow_type):
        return "nested"
    return next((kind for kind in ("string", "binary") if kind in str(arrow_type)), "number")


def _values(file: Any, name: str, arrow_type: Any) -> Iterator[str | bytes | None]:
    for batch in file.iter_batches(_BATCH_ROWS, columns=[name], use_threads=False):
        yield from batch.column(0).cast(arrow_type).to_pylist()
