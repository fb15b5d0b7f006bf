"""What to say about strings with something that is easy to overlook. It needs no NumPy, so typed words share it."""

import re
from collections.abc import Iterator, Sequence

from lzdict._text import quoted

ASCII_SPACES = " \t"
SPACES = ASCII_SPACES + "\u00a0\u200b\u202f\u3000\ufeff"
"""What counts as a stray space at the edge of a string, and is trimmed on request."""

_TRIMMED = SPACES + "".join(filter(str.isspace, map(chr, range(0x3000))))  # the last white space, U+3000, is in SPACES
_CONTROL = re.compile("[\x00-\x08\x0a-\x1f]")
_MOJIBAKE = re.compile("Ã[\u00a0-\u00bf]|â€|\ufffd")


def trimmed(string: str) -> str:
    return string.strip(_TRIMMED)


def spaces_note(count: int, example: str | bytes) -> str:
    subject = "1 string starts or ends" if count == 1 else f"{count:,} strings start or end"
    return f"{subject} with a space, such as {quoted(example)}. Spaces are kept unless you trim them (--trim)."


def forms_note(decomposed: str, composed: str | None) -> str:
    remedy = "Forms are kept unless you normalize them (--normalize NFC)."
    if composed is None:
        return f"Accents are separate characters (NFD), as in {quoted(decomposed)}; typed text is mostly NFC. {remedy}"
    return (
        f"Unicode forms are mixed: {quoted(composed)} is composed (NFC) and {quoted(decomposed)} is decomposed (NFD), "
        f"so strings that look alike may differ. {remedy}"
    )


def damage_notes(strings: Sequence[str]) -> Iterator[str]:
    """Look for traces of earlier mishaps."""
    if example := next(filter(_CONTROL.search, strings), None):
        yield f"Control characters or line breaks, as in {quoted(example)}, are kept as part of the strings."
    if example := next(filter(_MOJIBAKE.search, strings), None):
        yield f"{quoted(example)} looks garbled. Check the encoding (--encoding), and how the file was saved."
