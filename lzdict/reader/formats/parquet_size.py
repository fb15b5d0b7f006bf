"""Measure a column of a Parquet file against the small limits, before Arrow makes strings of it.

Arrow trusts each page's own header for its unpacked size, whatever the footer says, and shows these headers to nobody.
They are in Thrift's compact protocol. The numbers of fields are those of parquet.thrift.
"""

import os
from collections.abc import Iterator
from typing import IO, Any

from lzdict.reader import limits

_FOOTER_BYTES_OF_A_CHUNK = 100
_LONGEST_HEADER = 1 << 14
_VALUES_AS_COSTLY_AS_A_BATCH = 10
_MAX_BATCH_ROWS = 4096

_UNPACKED_SIZE, _PACKED_SIZE, _DATA_HEADER, _DICTIONARY_HEADER, _DATA_HEADER_V2 = 2, 3, 5, 7, 8
_ENCODING, _ENCODING_V2 = 2, 4
_SHARED_PREFIXES = 7  # the encoding DELTA_BYTE_ARRAY
_TRUE, _FALSE, _I16, _I32, _I64, _BINARY, _STRUCT = 1, 2, 4, 5, 6, 8, 12


def open_within_limits(stream: IO[bytes]) -> Any:
    """Return the ParquetFile, unless its footer alone is too much."""
    from pyarrow.parquet import ParquetFile

    stream.seek(-8, os.SEEK_END)
    footer_bytes, magic = int.from_bytes(stream.read(4), "little"), stream.read(4)
    if magic == b"PAR1":
        limits.check_parts(footer_bytes // _FOOTER_BYTES_OF_A_CHUNK, "pieces of columns")
    most_parts = limits.SMALL_PARTS if limits.are_small() else None
    file = ParquetFile(stream, thrift_container_size_limit=most_parts, page_checksum_verification=True)
    limits.check_count(file.metadata.num_rows)
    limits.check_values(file.metadata.num_rows, "rows")
    return file


def check_column(file: Any, stream: IO[bytes], name: str) -> None:
    """Refuse a column whose pages, or whose values after run lengths and dictionaries are undone, are too much."""
    batch_rows = min(2 * limits.max_bytes() // _longest_repeatable(file, stream, name), _MAX_BATCH_ROWS)
    size = values = 0
    for batch in file.iter_batches(batch_rows, columns=[name], use_threads=False):
        size += _value_bytes(batch.column(0))
        values += len(batch) + _VALUES_AS_COSTLY_AS_A_BATCH
        limits.check_size(size)
        limits.check_values(values)


def _longest_repeatable(file: Any, stream: IO[bytes], name: str) -> int:
    """Check the pages' sizes. Return a bound on the length of a value that rows can repeat at no cost in the file."""
    size, longest = 0, max(1, *(column.length for column in file.schema))
    limits.check_size(longest)
    for count, page in enumerate(_pages(file, stream, name), 1):
        size += page[_UNPACKED_SIZE]
        limits.check_size(size)
        limits.check_parts(count, "pages")
        encoding = page.get(_DATA_HEADER, {}).get(_ENCODING) or page.get(_DATA_HEADER_V2, {}).get(_ENCODING_V2)
        if _DICTIONARY_HEADER in page or encoding == _SHARED_PREFIXES:
            longest = max(longest, page[_UNPACKED_SIZE])
    return longest


def _value_bytes(column: Any) -> int:
    from pyarrow import compute, types

    if not types.is_dictionary(column.type):
        return column.nbytes
    lengths = compute.binary_length(column.dictionary).take(column.indices)
    return compute.sum(lengths).as_py() or 0


def _pages(file: Any, stream: IO[bytes], name: str) -> Iterator[dict[int, Any]]:
    groups = map(file.metadata.row_group, range(file.num_row_groups))
    indexes = [index for index, column in enumerate(file.schema) if f"{column.path}.".startswith(f"{name}.")]
    for chunk in (group.column(index) for group in groups for index in indexes):
        start = min(filter(None, (chunk.dictionary_page_offset, chunk.data_page_offset)), default=0)
        position, end = start, start + chunk.total_compressed_size
        while start and position < end:
            stream.seek(position)
            header, length = _page_header(stream.read(_LONGEST_HEADER))
            yield header
            position += length + header[_PACKED_SIZE]


def _page_header(data: bytes) -> tuple[dict[int, Any], int]:
    """Return the header that the data starts with, and its length. Raises ValueError if there is none."""
    reader = _Thrift(data)
    header = reader.struct()
    sizes = [header.get(_UNPACKED_SIZE), header.get(_PACKED_SIZE)]
    inner = [header.get(field, {}) for field in (_DATA_HEADER, _DATA_HEADER_V2)]
    if not all(isinstance(size, int) and size >= 0 for size in sizes) or not all(type(one) is dict for one in inner):
        raise ValueError("not a page header")
    return header, reader.position


class _Thrift:
    """Reads the few types that a page header has. Data that ends too soon raises IndexError."""

    def __init__(self, data: bytes) -> None:
        self._data, self.position = data, 0

    def struct(self, depth: int = 0) -> dict[int, Any]:
        fields, number = {}, 0
        while byte := self._byte():
            number = number + (byte >> 4) if byte >> 4 else self._integer()
            if not 0 < number < 64 or number in fields:
                raise ValueError("not a field of a page header")
            fields[number] = self._value(byte & 0xF, depth)
        return fields

    def _value(self, kind: int, depth: int) -> Any:
        if kind in (_I16, _I32, _I64):
            return self._integer()
        if kind == _STRUCT and depth < 2:
            return self.struct(depth + 1)
        if kind == _BINARY:
            length = self._unsigned()
            self.position += length
        elif kind not in (_TRUE, _FALSE):
            raise ValueError("not a value of a page header")
        return None

    def _integer(self) -> int:
        zigzag = self._unsigned()
        return (zigzag >> 1) ^ -(zigzag & 1)

    def _unsigned(self) -> int:
        value = 0
        for shift in range(0, 64, 7):
            byte = self._byte()
            value |= (byte & 0x7F) << shift
            if byte < 0x80:
                return value
        raise ValueError("not a number")

    def _byte(self) -> int:
        self.position += 1
        return self._data[self.position - 1]
