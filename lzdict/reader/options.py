"""The choices that settle how a file is read. Python, the command line and the app share them."""

import shlex
from dataclasses import dataclass, fields
from typing import Any

from lzdict._errors import InputError, InputTypeError
from lzdict._text import quoted, terminal_text
from lzdict.reader.limits import MAX_BYTES

FORMATS = {
    "lines": "plain lines",
    "csv": "CSV or TSV",
    "xlsx": "Excel workbook",
    "parquet": "Parquet",
    "json": "JSON",
    "jsonl": "JSON Lines",
    "hunspell": "Hunspell dictionary",
    "frequency": "words with frequencies",
    "fields": "columns split by white space",
    "fasta": "FASTA",
    "fastq": "FASTQ",
}
NORMAL_FORMS = ("NFC", "NFD", "NFKC", "NFKD")
RAW_BYTES = "bytes"
"""The value of ``encoding`` that keeps any bytes as they are."""

_TABLES = ("csv", "xlsx")
_RECORDS = (*_TABLES, "parquet", "json", "jsonl")
_LISTS = ("lines", "frequency", "fields")
# Options that only some formats have.
FORMATS_OF_OPTION = {
    "kmer": ("fasta", "fastq"),
    "acgt": ("fasta", "fastq"),
    "separator": ("csv",),
    "quotes": ("csv",),
    "json_path": ("json",),
    "column": (*_RECORDS, "fields"),
    "header": (*_LISTS, *_RECORDS),
    "skip_rows": (*_LISTS, *_TABLES),
    "sheet": ("xlsx",),
    "comment": (*_LISTS, "hunspell", "csv", "jsonl"),
}

_FORMAT_ALIASES = {"tsv": "csv", "txt": "lines", "ndjson": "jsonl", "dic": "hunspell"}
_SEPARATOR_ALIASES = {"tab": "\t", "\\t": "\t", "space": " ", "comma": ",", "semicolon": ";"}


@dataclass(frozen=True)
class ReadOptions:
    """How to read a file; None leaves a choice to the reader. docs/input.md describes each field."""

    format: str | None = None
    encoding: str | None = None
    skip_bad_lines: bool = False
    member: str | None = None
    sheet: str | None = None
    column: str | int | None = None
    header: bool | None = None
    skip_rows: int | None = None
    separator: str | None = None
    quotes: bool | None = None
    kmer: int | None = None
    trim: bool = False
    fold_case: bool = False
    normalize: str | None = None
    keep_empty: bool = False
    comment: str | None = None
    json_path: str | None = None
    acgt: bool = False

    @classmethod
    def from_keywords(cls, keywords: dict[str, Any]) -> "ReadOptions":
        """Build options from a caller's keywords, naming the valid ones if one is unknown."""
        names = [field.name for field in fields(cls)]
        for name in keywords.keys() - names:
            raise InputTypeError(f"There is no reading option {quoted(name)}. The options are: {', '.join(names)}.")
        return cls(**keywords)

    def __post_init__(self) -> None:
        self._check_types()
        self._respell("format", _FORMAT_ALIASES)
        self._respell("separator", _SEPARATOR_ALIASES)
        self._respell("normalize", {form.lower(): form for form in NORMAL_FORMS})
        self._check_values()

    @property
    def raw(self) -> bool:
        """Whether strings are kept as bytes."""
        return self.encoding == RAW_BYTES

    def has(self, name: str) -> bool:
        """Whether an option was given."""
        return getattr(self, name) is not getattr(ReadOptions, name)

    def check_apply_to(self, form: str) -> None:
        """Refuse an option that a format does not have."""
        for name in filter(self.has, FORMATS_OF_OPTION):
            if not applies(name, form):
                raise InputError(
                    f"The file was read as {FORMATS[form]}, to which --{name.replace('_', '-')} does not apply. "
                    "Leave it out, or choose the format (--format)."
                )

    def _respell(self, name: str, aliases: dict[str, str]) -> None:
        value = getattr(self, name)
        object.__setattr__(self, name, aliases.get(value, value))

    def _check_types(self) -> None:
        for field in fields(self):
            value, expected = getattr(self, field.name), field.type
            if not isinstance(value, expected):  # type: ignore[arg-type]
                wanted = getattr(expected, "__name__", expected)
                raise InputTypeError(f"The option {field.name} must be {wanted}, not {type(value).__name__}.")

    def _check_values(self) -> None:
        for name, choices in (("format", FORMATS), ("normalize", NORMAL_FORMS)):
            value = getattr(self, name)
            if value is not None and value not in choices:
                raise InputError(f"The option {name} cannot be {quoted(value)}. Choose from: {', '.join(choices)}.")
        for name, least in (("column", 1), ("skip_rows", 0), ("kmer", 1)):
            value = getattr(self, name)
            if isinstance(value, int) and abs(value) > MAX_BYTES:
                raise InputError(f"The option {name} is larger than any file allows. Check the number.")
            if isinstance(value, int) and value < least:
                raise InputError(f"The option {name} must be at least {least}, not {value}.")
        if self.separator is not None and (len(self.separator) != 1 or self.separator in '"\r\n'):
            raise InputError('The separator must be "tab" or one character other than a quote or a line end.')
        if self.comment is not None and self.comment.split() != [self.comment]:
            raise InputError('The comment sign must be one or more characters other than spaces, such as "#" or "//".')
        if self.raw and (self.fold_case or self.normalize):
            raise InputError("Raw bytes have no case or Unicode form. Choose a text encoding (--encoding) to use them.")
        if self.encoding is not None and not self.raw:
            _check_encoding(self.encoding)


def applies(option: str, form: str | None) -> bool:
    """Whether a format has one of the options that not all have."""
    return form in FORMATS_OF_OPTION[option]


def as_flags(options: dict[str, Any]) -> str:
    """Return options as one types them on a command line."""
    return " ".join(f"--{name.replace('_', '-')}{_as_typed(value)}" for name, value in options.items())


def _as_typed(value: object) -> str:
    if value is True:
        return ""
    text = "tab" if value == "\t" else terminal_text(str(value))
    if text.isalnum():
        return f" {text}"
    # A column's name is the file's to choose, and a shell still acts on these signs between double quotes.
    return f" {shlex.quote(text)}" if set(text) & set('"$`\\!') else f' "{text}"'


def _check_encoding(encoding: str) -> None:
    try:
        "\n".encode(encoding)
    except (LookupError, ValueError):
        raise InputError(
            f"There is no encoding {quoted(encoding)}. Use a name such as utf-8, utf-16, cp1252 or shift_jis, "
            f"or {RAW_BYTES} to keep raw bytes."
        ) from None
