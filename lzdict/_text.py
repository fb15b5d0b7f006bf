"""Make users' strings safe and legible where they are shown: pages, Markdown, spreadsheets and terminals."""

import re
import unicodedata

SPACE_SIGN = "␣"

_SHORT_ESCAPES = {"\t": "\\t", "\n": "\\n", "\r": "\\r"}
_UNSEEN_CATEGORIES = frozenset({"Cc", "Cf", "Cs", "Co", "Zs", "Zl", "Zp"})
# Letters and marks by category, yet without ink: fillers, the blank Braille cell and two non-characters.
_BLANK_GLYPHS = frozenset("\u034f\u115f\u1160\u2800\u3164\uffa0\ufffe\uffff")
_VARIATION_SELECTOR = re.compile("[\ufe00-\ufe0f\U000e0100-\U000e01ef]")
_STRAY_BYTES = range(0xDC80, 0xDD00)  # where the "surrogateescape" handler puts bytes that are not UTF-8
_DOTTED_CIRCLE = "◌"
_EASILY_MISSED_SPACES = re.compile(r"\A +| +\Z| {2,}")
_ASCII_PUNCTUATION = re.compile(r"[!-/:-@\[-`{-~]")
_TERMINAL_CONTROLS = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")
_FORMULA_SIGNS = ("=", "+", "-", "@", "＝", "＋", "－", "＠")
_WORD_JOINER = "\u2060"
# Streamlit turns these into emoji, icons, arrows and links even when they are escaped, unless something parts them.
_STREAMLIT_SHORTHAND = re.compile(
    r":(?=[\w+-]+:|material[/_])|(?<!\S)(?:-(?=[->](?!\S))|[<>~](?=(?:=|->?)(?!\S)))|(?i:https?:(?=//)|www(?=\.))|\w@"
)


def visible(string: str | bytes) -> str:
    """Return the string with everything that leaves no ink written out.

    Spaces at either end or in a run become ␣, control and format characters become escapes such as ``\\t`` or
    ``\\u200b``, and bytes that are not UTF-8 become ``\\xe9``. The result is for reading, not for parsing back.
    """
    text = _as_text(string)
    text = _EASILY_MISSED_SPACES.sub(lambda spaces: SPACE_SIGN * len(spaces[0]), text)
    if text.isascii() and text.isprintable():
        return text
    shown = "".join(_escape(char) if _is_unseen(char) else char for char in text)
    if _VARIATION_SELECTOR.match(shown):
        return _escape(shown[0]) + shown[1:]
    return _DOTTED_CIRCLE + shown if unicodedata.category(shown[0]).startswith("M") else shown


def clipped(text: str, most: int) -> str:
    """Return a text of at most so many characters. A longer one ends in "…"."""
    return text if len(text) <= most else text[: most - 1] + "…"


def without_middle(text: str, head: int, tail: int) -> str:
    """Return a text's first ``head`` and last ``tail`` characters, with "…" between them if there are more."""
    return text if len(text) <= head + tail + 1 else f"{text[:head]}…{text[-tail:]}"


def visible_start(string: str | bytes, most: int) -> str:
    """Return ``visible`` of a string's first ``most`` letters, and "…" if it has more."""
    return visible(string[:most]) + ("…" if len(string) > most else "")


def quoted(string: str | bytes, width: int = 40) -> str:
    """Return the string as a message cites it: visible, in quotation marks, its middle cut to fit ``width``."""
    tail = width // 3
    return f'"{visible(without_middle(_as_text(string), width - tail, tail))}"'


def literal(value: object) -> str:
    """Return a value as Python's source has it, with a string in double quotes if it holds no quotes itself."""
    text = repr(value)
    return text.replace("'", '"') if text.count("'") == 2 and '"' not in text else text


def markdown_text(string: str | bytes) -> str:
    """Return Markdown that shows the string as it is, in CommonMark and in Streamlit's dialect."""
    text = _STREAMLIT_SHORTHAND.sub(lambda sign: sign[0] + _WORD_JOINER, visible(string))
    return _ASCII_PUNCTUATION.sub(lambda sign: "\\" + sign[0], text)


def csv_cell(string: str | bytes) -> str:
    """Return a value for ``csv.writer`` that a spreadsheet shows as text and does not run as a formula."""
    text = terminal_text(string)
    return "'" + text if text.lstrip().startswith(_FORMULA_SIGNS) else text


def terminal_text(string: str | bytes) -> str:
    """Return the string on one line, with escapes for whatever could move the cursor or reorder the text."""
    return _TERMINAL_CONTROLS.sub(lambda control: _escape(control[0]), _as_text(string))


def _as_text(string: str | bytes) -> str:
    return string if isinstance(string, str) else string.decode(errors="surrogateescape")


def _is_unseen(char: str) -> bool:
    return char != " " and (unicodedata.category(char) in _UNSEEN_CATEGORIES or char in _BLANK_GLYPHS)


def _escape(char: str) -> str:
    code = ord(char)
    if char in _SHORT_ESCAPES:
        return _SHORT_ESCAPES[char]
    if code < 0x80 or code in _STRAY_BYTES:
        return f"\\x{code & 0xFF:02x}"
    return f"\\u{code:04x}" if code <= 0xFFFF else f"\\U{code:08x}"
