"""Input for the lab's tests."""

from itertools import product

from lzdict.core.stringset import StringSet

SYLLABLES = ["ba", "ko", "mi", "ré", "tus", "zel", "an", "dor", "pi", "sha", "un", "vo"]
WORDS = ["".join(parts) for count in (2, 3) for parts in product(SYLLABLES, repeat=count)]


def string_set(words=WORDS):
    text = isinstance(words[0], str)
    return StringSet.from_bytes((word.encode() for word in words) if text else words, text)


def write_words(path, words=WORDS):
    path.write_text("".join(f"{word}\n" for word in words), encoding="utf-8")
    return path
