"""Guess the legacy code page of text that is not UTF-8."""

import re
from collections import Counter

_WESTERN = (
    "àâæçéèêëîïôœùûüÿ",  # French
    "äöüßé",  # German
    "áéíñóúü¿¡ªº",  # Spanish
    "áâãàçéêíóôõúªº",  # Portuguese
    "àèéìíòóùúçïü·",  # Italian, Catalan
    "åäöæøéü",  # Nordic
    "áðéíóúýþæö",  # Icelandic
    "éèêëïîöôüûäâàáåçñíóú",  # Dutch, and loanwords in English
)
_CENTRAL = (
    "ąćęłńóśźż",  # Polish
    "áčďéěíňóřšťúůýž",  # Czech
    "áäčďéíĺľňóôŕšťúýž",  # Slovak
    "áéíóöőúüű",  # Hungarian
    "čćđšž",  # Croatian, Slovene
    "ăâîşţ",  # Romanian
)
# The letters beyond ASCII of the languages that each page serves. Of equally good pages the first is taken.
_LATIN_PAGES = {
    "cp1252": _WESTERN,
    "cp1250": _CENTRAL,
    "iso8859-2": _CENTRAL,
    "cp1254": ("çğıİöşüâî",),
    "cp1257": ("ąčęėįšųūž", "āčēģīķļņšūž", "äöõüšž"),
    "mac-roman": _WESTERN,
    "cp850": _WESTERN,
}
_OTHER_PAGES = ["cp932", "gb18030", "cp949", "big5", "euc_jp", "cp1251", "koi8_r", "cp866", "cp1253", "cp1255"]
_OTHER_PAGES += ["cp1256", "cp874"]
_PUNCTUATION = "’“”„–—…€£°«»©®™\u00a0"
_WORD_BEYOND_ASCII = re.compile(rb"(?<![^\r\n\t ,;])[^\r\n\t ,;\x80-\xff]*+[\x80-\xff][^\r\n\t ,;]*+")
_SAMPLE_WORDS = 2000
_GOOD_FIT = 0.9
_LATIN_SHARE = 0.6  # words in a Latin script have at most about this share of bytes beyond ASCII


def guess_code_page(data: bytes) -> str | None:
    """Return the likeliest code page, or None if the data reads as text in none."""
    sample = b" ".join(_WORD_BEYOND_ASCII.findall(data)[:_SAMPLE_WORDS])
    high = Counter(byte for byte in sample if byte >= 0x80)
    fits = {page: _alphabet_fit(high, page) for page in _LATIN_PAGES}
    latin = max(fits, key=fits.__getitem__)
    looks_latin = high.total() <= _LATIN_SHARE * len(sample.replace(b" ", b""))
    if looks_latin and fits[latin] >= _GOOD_FIT:
        return latin
    return _other_script(sample) or (latin if fits[latin] >= 0 else None)


def _alphabet_fit(high: Counter[int], page: str) -> float:
    """Return the share of the bytes that are letters of one language, or -1 if the page lacks one of them.

    Statistical detectors need running text. A word list has few accented letters, but they belong to one alphabet.
    """
    try:
        letters = bytes(high).decode(page)
    except UnicodeDecodeError:
        return -1
    counts = list(zip(letters, high.values(), strict=True))
    alphabets = (alphabet + alphabet.upper() + _PUNCTUATION for alphabet in _LATIN_PAGES[page])
    fitting = max(sum(count for letter, count in counts if letter in alphabet) for alphabet in alphabets)
    return fitting / max(high.total(), 1)


def _other_script(sample: bytes) -> str | None:
    from charset_normalizer import from_bytes

    best = from_bytes(sample, cp_isolation=_OTHER_PAGES, preemptive_behaviour=False, enable_fallback=False).best()
    return best.encoding if best else None
