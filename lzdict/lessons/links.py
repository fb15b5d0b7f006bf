"""A word set and a step as the query of a URL. All state is in the link, so it works on any server."""

import base64
import json
import zlib
from collections.abc import Collection, Mapping
from urllib.parse import urlencode

from lzdict._errors import InputError
from lzdict.reference.building import ORDERS
from lzdict.scenes.examples import EXAMPLES, example_of
from lzdict.scenes.word_set import MAX_LETTERS, MAX_WORDS, UNITS, WordSet

WORD_PARAMETERS = ("example", "words", "order", "unit")
MAX_UNPACKED = 16 * MAX_LETTERS
MAX_DIGITS = 9

_DAMAGED = "The words in this link are damaged, perhaps because it was cut short. Ask for the whole link again."


def link_query(wordset: WordSet, step: int = 0, **options: object) -> dict[str, str]:
    """Return the query that restores the words, a page's options and a step. In a URL, steps count from 1."""
    example = example_of(wordset.words)
    query = {"example": example} if example else {"words": _pack(wordset.words)}
    if wordset.order != ORDERS[0]:
        query["order"] = wordset.order
    if wordset.unit != UNITS[0]:
        query["unit"] = wordset.unit
    query |= {name: str(value) for name, value in options.items()}
    if step:
        query["step"] = str(step + 1)
    return query


def link(page: str, wordset: WordSet, step: int = 0, **options: object) -> str:
    """Return a URL relative to the app's root."""
    return f"{page}?{urlencode(link_query(wordset, step, **options))}"


def read_words(query: Mapping[str, str]) -> WordSet | None:
    """Return the word set that a query names, or None if it names none."""
    if "words" in query:
        words = _unpack(query["words"])
    elif "example" in query:
        words = EXAMPLES[read_choice(query, "example", EXAMPLES)].words
    else:
        return None
    wordset = WordSet(words, read_choice(query, "order", ORDERS), read_choice(query, "unit", UNITS))
    if not wordset.fits:
        raise InputError(f"This link holds more than {MAX_WORDS} words or {MAX_LETTERS:,} letters. Use a smaller set.")
    return wordset


def read_choice(query: Mapping[str, str], name: str, choices: Collection[str]) -> str:
    """Return the parameter, or the first choice if it is absent."""
    value = query.get(name, next(iter(choices)))
    if value not in choices:
        raise InputError(f"This link has an unknown {name}. It must be one of: {', '.join(choices)}.")
    return value


def read_step(query: Mapping[str, str]) -> int | None:
    """Return the step, counting from 0, or None if the query has none."""
    value = query.get("step")
    if value is None:
        return None
    if not is_number(value):
        raise InputError("The step in this link is not a step number, so the page opens at its start.")
    return max(0, int(value) - 1)


def is_number(value: str) -> bool:
    return value.isascii() and value.isdigit() and len(value) <= MAX_DIGITS


def _pack(words: tuple[str, ...]) -> str:
    text = json.dumps(words, ensure_ascii=False, separators=(",", ":"))
    return base64.urlsafe_b64encode(zlib.compress(text.encode(errors="surrogateescape"), 9)).decode().rstrip("=")


def _unpack(packed: str) -> tuple[str, ...]:
    """Undo ``_pack``. zlib's checksum tells a damaged link from other words."""
    inflater = zlib.decompressobj()
    try:
        data = inflater.decompress(base64.urlsafe_b64decode(packed + "=="), MAX_UNPACKED)
        words = json.loads(data.decode(errors="surrogateescape"))
        if inflater.eof and isinstance(words, list):
            return tuple(str.encode(word, errors="surrogateescape").decode(errors="surrogateescape") for word in words)
    except (ValueError, TypeError, RecursionError, zlib.error) as error:
        raise InputError(_DAMAGED) from error
    raise InputError(_DAMAGED)
