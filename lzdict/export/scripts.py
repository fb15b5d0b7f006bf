"""Which script a letter belongs to, and so which fonts to ask for."""

import unicodedata

CJK_FONT = "Noto Sans CJK JP"

IN_DEJAVU = frozenset({"Greek", "Cyrillic", "Armenian", "Georgian", "Hebrew", "Arabic", "Lao", "Latin"})
"""The scripts that DejaVu Sans has."""

_SHARED = frozenset({"Combining", "Modifier", "Micro", "Masculine", "Feminine", "Mathematical", "Variation", ""})


def script_of(letter: str) -> str | None:
    """Return a name such as "Greek" or "CJK" for a letter or mark beyond ASCII, and None for anything else."""
    if letter.isascii():
        return None
    if unicodedata.category(letter)[0] not in "LM":
        return None
    if unicodedata.east_asian_width(letter) in "WFH":
        return "CJK"
    script = unicodedata.name(letter, "").partition(" ")[0].capitalize()
    return None if script in _SHARED else script


def noto_font(script: str) -> str:
    """Return the Noto family for a script."""
    return CJK_FONT if script in ("CJK", "Hangul") else f"Noto Sans {script}"
