"""Words that were typed, or that a small plain text file holds. Unlike the reader, this needs no NumPy."""

import codecs
import re
import unicodedata
from collections.abc import Iterator
from typing import Literal, NamedTuple

from lzdict._errors import InputError
from lzdict.reader.oddity_notes import SPACES, damage_notes, forms_note, spaces_note, trimmed

MAX_FILE_BYTES = 2 << 20

_LINE_ENDS = re.compile("[\r\n]+")
_SEPARATORS, _SPACES = re.compile("[,;\t，、،]"), re.compile(" ")
# The mark of UTF-32-LE starts like that of UTF-16-LE.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_LE: "utf-16",
    codecs.BOM_BE: "utf-16",
}


class TypedWords(NamedTuple):
    words: tuple[str, ...]
    """Distinct, in the order in which they first appear."""
    notes: tuple[str, ...]
    """What is easy to overlook in them."""


def read_typed(text: str, trim: bool = False) -> TypedWords:
    """Take each line that is not empty as a word. Raises ``InputError`` if there is none."""
    lines = _LINE_ENDS.split(text.encode(errors="replace").decode("utf-8-sig"))
    words = list(filter(None, map(trimmed, lines) if trim else lines))
    if not words:
        raise InputError("The box was empty. Type at least one word, or pick an example.")
    return TypedWords(tuple(dict.fromkeys(words)), tuple(_oddities(words)))


def read_text_file(data: bytes, trim: bool = False) -> TypedWords:
    """Read UTF-8, or UTF-16 or UTF-32 with a byte-order mark, with one word per line."""
    if len(data) > MAX_FILE_BYTES:
        raise InputError(f"The file is larger than {MAX_FILE_BYTES >> 20} MB. Choose a part of it, or run the app.")
    encoding = next((name for mark, name in _MARKS.items() if data.startswith(mark)), "utf-8-sig")
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError:
        text = None
    if text is None or "\0" in text:
        raise InputError("The file is not plain UTF-8 text. Save it as that, or run the app, which reads more formats.")
    if not text.strip():
        raise InputError("The file is empty. Choose one that holds words, one per line.")
    return read_typed(text, trim)


def split_list(words: tuple[str, ...]) -> tuple[str, ...] | None:
    """Return the words with a line such as "banana, bandana, band" taken apart, or None if no line is such a list.

    If several lines have separators, as in a set of "Paris, France", they are taken to belong to the words.
    """
    is_alone = len(words) == 1
    separators = _SEPARATORS if any(map(_SEPARATORS.search, words)) or not is_alone else _SPACES
    lists = [word for word in words if separators.search(word)]
    parts = [part.strip() for part in separators.split(lists[0]) if part.strip()] if len(lists) == 1 else []
    if len(parts) < (2 if is_alone else 3):
        return None
    return tuple(part for word in words for part in (parts if word == lists[0] else [word]))


def _oddities(words: list[str]) -> Iterator[str]:
    if spaced := [word for word in words if word != word.strip(SPACES)]:
        yield spaces_note(len(spaced), spaced[0])
    if decomposed := _first_not_in_form("NFC", words):
        yield forms_note(decomposed, _first_not_in_form("NFD", words))
    yield from damage_notes(words)


def _first_not_in_form(form: Literal["NFC", "NFD"], words: list[str]) -> str | None:
    return next((word for word in words if not unicodedata.is_normalized(form, word)), None)
