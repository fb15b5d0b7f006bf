"""Small files that hold far too much, one for each way in which a container or a format can multiply its bytes."""

import bz2
import gzip
import io
import lzma
import struct
import tarfile
import zipfile

import pyarrow
import pyarrow.parquet
import zstandard

from tests.reader.test_read_containers import ZIP_ZSTD, tarred, zip_with_method, zipped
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
    return bytes(data) * 20


def understated_zip(method, size=12 * MB):
    with zipfile.ZipFile(file := io.BytesIO(), "w", method) as archive:
        archive.writestr("words.txt", bytes(size))
        archive.infolist()[0].file_size = 1000
    return file.getvalue()


def crowded_tar():
    return tarfile.TarInfo("empty").tobuf() * 30_000


def workbook(part, old, new, rows=1):
    def edit(name, xml):
        return xml.replace(old, new) if part in name else xml

    return edited_workbook(as_xlsx(Words=[["word"]] * rows), edit)


def parquet(column, **settings):
    pyarrow.parquet.write_table(pyarrow.table({"word": column}), file := io.BytesIO(), compression="zstd", **settings)
    return file.getvalue()


def repeated(string, times):
    return pyarrow.DictionaryArray.from_arrays(pyarrow.repeat(pyarrow.scalar(0, "int32"), times), [string])


def parquet_with_an_understated_page():
    data = parquet(["a" * 120 * MB], use_dictionary=False, write_statistics=False)
    stated = 2 * pyarrow.parquet.read_metadata(io.BytesIO(data)).row_group(0).column(0).total_uncompressed_size
    varint = bytes([stated & 127 | 128, stated >> 7 & 127 | 128, stated >> 14 & 127 | 128, stated >> 21])
    assert varint in data
    return data.replace(varint, b"\x82\x80\x80\x00")


BOMBS = {
    "gzip.txt": lambda: gzip.compress(LINES) * 200,
    "bz2.txt": lambda: bz2.compress(bytes(40 * MB)) * 10,
    "xz.txt": xz_with_a_huge_dictionary,
    "zstd.txt": zstd_with_a_huge_window,
    "zip.txt": lambda: zipped({"words.txt": LINES * 9}),
    "zip-bzip2.txt": lambda: understated_zip(zipfile.ZIP_BZIP2),
    "zip-lzma.txt": lambda: understated_zip(zipfile.ZIP_LZMA),
    "zip-zstd.txt": lambda: zip_with_method(ZIP_ZSTD, zstandard.compress(bytes(400 * MB)), b"", stated_size=1000),
    "zip-members.txt": lambda: zipped(dict.fromkeys(map(str, range(3000)), "")),
    "tar.txt": lambda: zstandard.compress(tarred(LINES * 9)),
    "tar-members.txt": crowded_tar,
    "nested.txt": lambda: zipped({"inner": gzip.compress(zstandard.compress(LINES) * 1000)}),
    "nested-padding.txt": lambda: gzip.compress(lzma.compress(b"a\n")) + gzip.compress(bytes(MB)) * 200,
    "streams.txt": lambda: gzip.compress(b"") * 500_000,
    "lines.txt": lambda: b"a\n" * 9 * MB,
    "returns.txt": lambda: zstandard.compress(b"a\n" + b"a\r" * 3 * MB),
    "code-page.txt": lambda: "café crème\n".encode("cp1252") * MB,
    "large.csv": lambda: LINES * 19,
    "rows.csv": lambda: zstandard.compress(b"a,b\n" * MB),
    "columns.csv": lambda: b"ab," * 400_000,
    "arrays.json": lambda: zstandard.compress(b"[" + b"[]," * 2 * MB + b"[]]"),
    "kmers.fa": lambda: zstandard.compress(b">one\n" + b"ACGT" * MB),
    "cells.xlsx": lambda: workbook("sheet1", "<sheetData>", "<sheetData>" + "<row/>" * MB),
    "styles.xlsx": lambda: workbook("styles", "</cellXfs>", "<xf/>" * 400_000 + "</cellXfs>"),
    "far-row.xlsx": lambda: workbook("sheet1", '<row r="1"', '<row r="2000000000"'),
    "far-column.xlsx": lambda: workbook("sheet1", '<c r="A', '<c r="XFD', rows=300),
    "shared-string.xlsx": lambda: with_a_shared_string("a" * MB, rows=300),
    "run-length.parquet": lambda: parquet(repeated("a", 2 * MB)),
    "dictionary.parquet": lambda: parquet(repeated("a" * MB, 5000), store_schema=False, write_statistics=False),
    "arrow-dictionary.parquet": lambda: parquet(repeated("a" * MB, 5000), write_statistics=False),
    "prefixes.parquet": lambda: parquet(
        ["a" * MB] * 120, use_dictionary=False, column_encoding="DELTA_BYTE_ARRAY", data_page_size=1 << 30
    ),
    "page.parquet": parquet_with_an_understated_page,
}
