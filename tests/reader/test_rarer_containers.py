import io
import zipfile

import pytest

from tests.reader import bombs
from tests.reader.reading import WORDS, lines, refusal_of, strings_of


@pytest.mark.parametrize("method", [zipfile.ZIP_BZIP2, zipfile.ZIP_LZMA])
def test_a_zips_rarer_methods_are_read(method):
    with zipfile.ZipFile(file := io.BytesIO(), "w", method) as archive:
        archive.writestr("words.txt", lines(WORDS))
    assert strings_of(file.getvalue()) == WORDS
    assert "larger than it states" in refusal_of(bombs.understated_zip(method))


@pytest.mark.parametrize(
    "settings", [{"data_page_version": "2.0"}, {"row_group_size": 7}, {"write_page_checksum": True}]
)
def test_parquets_kinds_of_pages_are_read(settings):
    assert strings_of(bombs.parquet(WORDS * 3, **settings)) == WORDS
