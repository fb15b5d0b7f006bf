"""Letters, phrases and counts as the drawings and sentences write them."""

import unicodedata
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import lru_cache
from string import ascii_uppercase

from lzdict._text import clipped, visible
from lzdict.reference.steps import Text

LONGEST_QUOTE = 28
LONGEST_ENCODED = 4 * LONGEST_QUOTE + 1  # bytes: more letters than a quote shows, however long they are
LONGEST_PARSE = 18
ASCII_END = 0x80
ORDINAL_ENDINGS = {1: "st", 2: "nd", 3: "rd"}

_name_suffix = ContextVar("name_suffix", default="")


def glyph(letter: Text) -> str:
    """Return one letter for a cell or an edge. A byte outside ASCII is two hex digits."""
    if isinstance(letter, bytes) and letter[0] >= ASCII_END:
        return letter.hex().upper()
    return visible(letter)


def shown(text: Text) -> str:
    """Return a string for a label, cut if it is long."""
    return clipped(visible(text[:LONGEST_ENCODED]), LONGEST_QUOTE) if text else "(empty)"


@lru_cache(maxsize=4096)  # a long query names the same phrases in thousands of steps
def quote(text: Text) -> str:
    """Return a string for a sentence, cut if it is long."""
    return in_quotes(shown(text)) if text else "the empty string"


def in_quotes(text: str) -> str:
    """Right-to-left text is isolated, so that it leaves the sentence in order."""
    return f"“{isolated(text)}”"


def isolated(text: str) -> str:
    if text.isascii():
        return text
    return f"\u2068{text}\u2069" if any(unicodedata.bidirectional(letter) in ("R", "AL") for letter in text) else text


def right_to_left(letters: Iterable[Text]) -> bool:
    """Return whether the first letter that has a direction is written from right to left. Bytes have none."""
    directions = (unicodedata.bidirectional(sign) for text in letters if isinstance(text, str) for sign in text)
    return next((direction != "L" for direction in directions if direction in ("L", "R", "AL")), False)


def cut(phrases: Iterable[Text]) -> str:
    """Return a parse as its phrases between bars, in the direction of their script."""
    whole = "|".join(map(shown, phrases)) or "(no phrases)"
    return isolated(clipped(whole, 2 * LONGEST_QUOTE + 1))


def phrase_name(number: int) -> str:
    """Return A to Z, then AA, AB and so on."""
    return _capitals(number) + _name_suffix.get()


def _capitals(number: int) -> str:
    earlier, last = divmod(number, len(ascii_uppercase))
    return (_capitals(earlier - 1) if earlier else "") + ascii_uppercase[last]


@contextmanager
def primed_names() -> Iterator[None]:
    """Name phrases A′, B′ and so on, to tell an example's from the reader's own. Call nothing that caches a scene."""
    before = _name_suffix.set("′")
    try:
        yield
    finally:
        _name_suffix.reset(before)


def parse_name(parse: Iterable[int], phrase_count: int, name: Callable[[int], str] = phrase_name) -> str:
    """Return a parse in the phrase alphabet, with dots between the names once they can be longer than one letter."""
    phrases, separator = list(parse), "" if phrase_count <= len(ascii_uppercase) else "·"
    named = separator.join(map(name, phrases[:LONGEST_PARSE])) or "(no phrases)"
    return f"{named}…" if len(phrases) > LONGEST_PARSE else named


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def ordinal(k: int) -> str:
    return f"{k}{'th' if 10 < k % 100 < 20 else ORDINAL_ENDINGS.get(k % 10, 'th')}"


def with_bit(operation: str, bit: int) -> str:
    """Return "rank₁" and the like."""
    return operation + "₀₁"[bit]


def sentence_case(text: str) -> str:
    return text[:1].upper() + text[1:]
