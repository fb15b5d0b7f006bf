"""How much the reader accepts, and the messages with which it refuses more."""

from lzdict._errors import InputError

MAX_BYTES = 4 << 30
"""Of a file after unpacking, and of all its strings together."""
MAX_STRING_BYTES = 16 << 20
MAX_STRINGS = 200_000_000
"""Before repeats are dropped."""
MAX_JSON_BYTES = 1 << 30
"""Of a JSON document, which is parsed whole. JSON Lines has no limit of its own."""
HEAD_BYTES = 1 << 18
"""How much of a file its format and encoding are told from, and a preview reads."""


def check_size(size: int) -> None:
    """Refuse ``size`` bytes, of a file or of what is made from it, if that is too many."""
    if size > MAX_BYTES:
        raise InputError(f"The data is over the limit of {size_text(MAX_BYTES)} once unpacked. Split it into parts.")


def check_count(strings: int) -> None:
    """Refuse too many strings."""
    if strings > MAX_STRINGS:
        raise InputError(f"The file is over the limit of {MAX_STRINGS:,} strings. Split it into parts.")


def check_length(length: int) -> None:
    """Refuse a string of ``length`` bytes if that is too many."""
    if length > MAX_STRING_BYTES:
        raise InputError(
            f"One string is over the limit of {size_text(MAX_STRING_BYTES)}. If the file is not one string per line, "
            "choose its format (--format); cut a long FASTA record into k-mers (--kmer 30)."
        )


def size_text(size: int) -> str:
    """Return a limit in the largest unit that divides it."""
    for unit, length in (("GiB", 1 << 30), ("MiB", 1 << 20)):
        if size % length == 0:
            return f"{size // length} {unit}"
    return f"{size:,} bytes"
