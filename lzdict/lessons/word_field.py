"""Words in a box of text that can be edited."""

from typing import TypedDict

from lzdict.lessons import links
from lzdict.scenes.word_set import MAX_LETTERS, MAX_WORDS, WordSet


def as_line(word: str) -> str:
    """Return a word as a box can hold it. A line that is left as it is still stands for the word."""
    text = word.encode(errors="surrogateescape").decode(errors="backslashreplace")
    return text.replace("\n", "\\n").replace("\r", "\\r") or "(empty)"


class FieldData(TypedDict):
    """What ``word_field.js`` takes, for a box that the page follows as the visitor types."""

    words: list[str]
    lines: list[str]
    link: dict[str, str]
    mostWords: int
    mostLetters: int


def field_data(words: WordSet) -> FieldData:
    lines, link = [as_line(word) for word in words.words], links.link_query(words)
    return FieldData(words=list(words.words), lines=lines, link=link, mostWords=MAX_WORDS, mostLetters=MAX_LETTERS)
