"""Small files that hold far too much, because a container or a format multiplies their bytes."""

import gzip
import io
import lzma
import struct
import zipfile

import pyarrow
import pyarrow.parquet
import zstandard

from tests.reader.test_read_containers import zipped
from tests.reader.test_read_details import edited_workbook, with_a_shared_string
from tests.reader.test_read_formats import as_xlsx

MB = 10**6
LINES = (b"a" * 99 + b"\n") * 10_000  # 1 MB


def zstd_with_a_huge_window():
    parameters = zstandard.ZstdCompressionParameters(window_log=31, hash_log=10, chain_log=10, strategy=1)
    packer = zstandard.ZstdCompressor(compression_params=parameters).compressobj()
    return b"".join(packer.compress(LINES) for _ in range(200)) + packer.flush()


def xz_with_a_huge_dictionary():
    data = bytearray(lzma.compress(LINES * 10, preset=0))
    data[16] = 38  # 2 GiB, in the block's header, which ends with its checksum
    data[20:24] = struct.pack("<I", zipfile.crc32(data[12:20]))
    return bytes(data) * 100


def understated_zip(method, content=LINES):
    with zipfile.ZipFile(file := io.BytesIO(), "w", method) as archive:
        archive.writestr("words.txt", content)
        archive.infolist()[0].file_size = 1000
    return file.getvalue()


def workbook(part, old, new, rows=1):
    def edit(name, xml):
        return xml.replace(old, new) if part in name else xml

    return edited_workbook(as_xlsx(Words=[["word"]] * rows), edit)


def parquet(column, **settings):
    pyarrow.parquet.write_table(pyarrow.table({"word": column}), file := io.BytesIO(), compression="zstd", **settings)
    return file.getvalue()


def repeated(string, times):
    return pyarrow.DictionaryArray.from_arrays(pyarrow.repeat(pyarrow.scalar(0, "int32"), times), [string])


BOMBS = {
    "gzip.txt": lambda: gzip.compress(LINES) * 500,
    "xz.txt": xz_with_a_huge_dictionary,
    "zstd.txt": zstd_with_a_huge_window,
    "nested.txt": lambda: zipped({"inner": gzip.compress(zstandard.compress(LINES) * 3000)}),
    "arrays.json": lambda: zstandard.compress(b"[" + b"[]," * 9 * MB + b"[]]"),
    "shared-string.xlsx": lambda: with_a_shared_string("a" * MB, rows=2000),
    "dictionary.parquet": lambda: parquet(repeated("a" * MB, 5000), store_schema=False, write_statistics=False),
}
