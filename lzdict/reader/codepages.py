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
_DOUBLE_BYTE_PAGES = ("cp932", "gb18030", "cp949", "big5", "euc_jp")
_SINGLE_BYTE_PAGES = ("cp1251", "koi8_r", "cp866", "cp1253", "cp1255", "cp1256", "cp874")
_PUNCTUATION = "’“”„–—…€£°«»©®™\u00a0"
_WORD_BEYOND_ASCII = re.compile(rb"(?<![^\r\n\t ,;])[^\r\n\t ,;\x80-\xff]*+[\x80-\xff][^\r\n\t ,;]*+")
_DOUBLE_BYTE = re.compile(rb"([\x81-\xfe]).")
_HANGUL_LEADS = range(0x81, 0xC9)
_ENOUGH_RUNS = 6  # for even lengths not to be chance
_SAMPLE_WORDS = 2000
# Words are in a Latin script if at most this share of their bytes is beyond ASCII, and this share of those fits.
_SIGNS_OF_LATIN = ((0.55, 0.9), (0.35, 0.5))


def guess_code_page(data: bytes) -> str | None:
    """Return the likeliest code page, or None if the data reads as text in none."""
    sample = b" ".join(_WORD_BEYOND_ASCII.findall(data)[:_SAMPLE_WORDS])
    high = Counter(byte for byte in sample if byte >= 0x80)
    fits = {page: _alphabet_fit(high, page) for page in _LATIN_PAGES}
    latin = max(fits, key=fits.__getitem__)
    letters = len(sample.replace(b" ", b""))
    if any(high.total() <= share * letters and fits[latin] >= fit for share, fit in _SIGNS_OF_LATIN):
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

    pages = _plausible_pages(sample)
    best = from_bytes(sample, cp_isolation=pages, preemptive_behaviour=False, enable_fallback=False).best()
    return best.encoding if best else None


def _plausible_pages(sample: bytes) -> list[str]:
    """Rule out the pages that charset-normalizer mistakes for Chinese on short samples."""
    runs = re.findall(rb"[\x80-\xff]+", sample)
    in_pairs = len(runs) >= _ENOUGH_RUNS and all(len(run) % 2 == 0 for run in runs)
    leads = b"".join(_DOUBLE_BYTE.findall(sample))
    is_korean = sum(lead in _HANGUL_LEADS for lead in leads) >= 0.9 * len(leads)
    pages = _DOUBLE_BYTE_PAGES if in_pairs else _DOUBLE_BYTE_PAGES + _SINGLE_BYTE_PAGES
    return [page for page in pages if is_korean or page != "cp949"]
