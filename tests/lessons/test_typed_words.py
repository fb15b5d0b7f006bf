import io

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from lzdict import Error
from lzdict.lessons.typed_words import MAX_FILE_BYTES, read_text_file, read_typed, split_list
from lzdict.reader.pipeline import read_in_order

LETTERS = ["a", "b", "é", "e\u0301", " ", "\t", "\u00a0", "\ufeff", "\u2028", "\x01", "Ã©", "\n", "\r", "\r\n", "日"]


@settings(derandomize=True, max_examples=200, deadline=None)
@given(st.lists(st.sampled_from(LETTERS), max_size=12).map("".join), st.booleans())
def test_typed_words_and_notes_are_the_reader_s(text, trim):
    try:
        words, report = read_in_order(io.BytesIO(text.encode()), format="lines", encoding="utf-8", trim=trim)
    except Error:
        with pytest.raises(Error, match="box was empty"):
            read_typed(text, trim)
        assume(False)
    assert read_typed(text, trim) == (tuple(words), tuple(report.notes))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-32"])
def test_a_text_file_is_read_in_order(encoding):
    assert read_text_file("żuk\r\n\r\nant\r\nżuk".encode(encoding)).words == ("żuk", "ant")


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"caf\xe9", "not plain UTF-8"),
        ("ab".encode("utf-16-le"), "not plain UTF-8"),
        (b" \n", "is empty"),
        (b"a" * (MAX_FILE_BYTES + 1), "larger than 2 MB"),
    ],
    ids=["code page", "no mark", "empty", "large"],
)
def test_a_file_that_cannot_be_used_says_why(data, message):
    with pytest.raises(Error, match=message):
        read_text_file(data)


@pytest.mark.parametrize(
    ("lines", "split"),
    [
        (["banana, bandana, band"], ["banana", "bandana", "band"]),
        (["banana bandana"], ["banana", "bandana"]),
        (["New York; Los Angeles;"], ["New York", "Los Angeles"]),
        (["東京、京都"], ["東京", "京都"]),
        (["a", "b,c\td", "e"], ["a", "b", "c", "d", "e"]),
        (["banana"], None),
        (["Boston", "Washington, DC"], None),
        (["ice cream cone", "tea"], None),
        (["Paris, Texas, USA", "Rome, Lazio, Italy"], None),
    ],
)
def test_only_a_list_on_one_line_is_split(lines, split):
    assert split_list(tuple(lines)) == (split and tuple(split))
