"""What the reading form calls each option, and the reader's messages in those words."""

import re

from lzdict.reader.options import FORMATS, RAW_BYTES

LABELS = {
    "member": "Member of the archive",
    "format": "Format",
    "encoding": "Encoding",
    "sheet": "Sheet",
    "json_path": "Path in the JSON",
    "column": "Column",
    "header": "First row is a header",
    "skip_rows": "Rows to skip at the top",
    "comment": "Comments start with",
    "separator": "Separator",
    "quotes": "Quotes enclose fields",
    "kmer": "Cut into k-mers of length",
    "normalize": "Normalize Unicode",
    "trim": "Trim outer spaces",
    "fold_case": "Fold case",
    "keep_empty": "Keep the empty string",
    "skip_bad_lines": "Skip bad lines",
    "acgt": "Only A, C, G and T",
}
ENCODINGS = {
    "utf-8": "UTF-8",
    "utf-16": "UTF-16",
    "utf-32": "UTF-32",
    "cp1252": "Western (Windows-1252)",
    "cp1250": "Central European (Windows-1250)",
    "iso8859-2": "Central European (ISO 8859-2)",
    "cp1251": "Cyrillic (Windows-1251)",
    "koi8-r": "Cyrillic (KOI8-R)",
    "cp1253": "Greek (Windows-1253)",
    "cp1254": "Turkish (Windows-1254)",
    "cp1255": "Hebrew (Windows-1255)",
    "cp1256": "Arabic (Windows-1256)",
    "cp1257": "Baltic (Windows-1257)",
    "cp874": "Thai (Windows-874)",
    "cp932": "Japanese (Shift-JIS)",
    "euc-jp": "Japanese (EUC-JP)",
    "gb18030": "Chinese (GB18030)",
    "big5": "Chinese (Big5)",
    "cp949": "Korean (Windows-949)",
    "mac-roman": "Western (Mac)",
    "cp850": "Western (DOS)",
    RAW_BYTES: "Raw bytes",
}
SEPARATORS = {",": "Comma", ";": "Semicolon", "\t": "Tab", "|": "Bar", " ": "Space", ":": "Colon"}

_VALUE_TITLES = {"format": FORMATS, "encoding": ENCODINGS}
_YES_OR_NO = ("header", "quotes")
_FLAGS = "|".join(name.replace("_", "-") for name in LABELS)
# What is in quotes comes first, so that a user's string that looks like a flag stays as it is.
_QUOTED_OR_FLAG = re.compile(
    rf"""["][^"]*"|--(?P<no>no-)?(?P<flag>{_FLAGS})\b(?: (?P<value>"[^"]*"|'[^']*'|\w[\w-]*(?=[).,]| --|$)))?"""
    r"(?P<more> (?=--))?"
)


def in_form_words(message: str) -> str:
    """Return a message of the reader's with the form's controls in place of the command line's flags."""
    return _QUOTED_OR_FLAG.sub(_control, message)


def _control(found: re.Match[str]) -> str:
    if not found["flag"]:
        return found[0]
    name = found["flag"].replace("-", "_")
    value = _VALUE_TITLES.get(name, {}).get(found["value"], found["value"])
    if name in _YES_OR_NO:
        value = "No" if found["no"] else "Yes"
    return f"“{LABELS[name]}”" + (f": {value}" if value else "") + (", " if found["more"] else "")
