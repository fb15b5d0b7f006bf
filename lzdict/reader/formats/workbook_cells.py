"""The text of a workbook's cell: escapes are undone, and a code that is stored as a number gets its zeros back."""

import datetime
import re
from functools import lru_cache
from typing import Any

_ESCAPE = re.compile("_x([0-9A-Fa-f]{4})_")  # one UTF-16 unit; _x005F_ is the underscore itself
_FOR_SMALL_NUMBERS = re.compile(r"\[<=(\d{1,15})\]([^;]*);(.*)")  # such as [<=99999]00000;00000\-0000
_COLOUR_OR_LOCALE = re.compile(r"\[(?:[A-Za-z]+\d*|\$-\w+)\]")
_PART = re.compile(r'(?P<digit>[0#])|\\(?P<escaped>.)|"(?P<quoted>[^"]*)"|(?P<plain>[-+() :])')
_LONGEST_FORMAT = 255  # as in Excel


class Converted(str):
    """The text of a cell that the spreadsheet holds as a number, a date or an error."""


def shown(cell: Any) -> str:
    """Return the text of one of openpyxl's cells."""
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, str) and cell.data_type != "e":
        return _unescaped(value) if "_x" in value else value
    if isinstance(value, bool):
        return Converted(str(value).upper())
    if isinstance(value, datetime.datetime) and value.time() == datetime.time():
        return Converted(value.date())
    if isinstance(value, int | float) and value % 1 == 0:
        return Converted(_whole_number(int(value), cell.number_format[:_LONGEST_FORMAT]))
    return Converted(value)


def _unescaped(text: str) -> str:
    units = _ESCAPE.sub(lambda escape: chr(int(escape[1], 16)), text)
    return units.encode("utf-16-le", "surrogatepass").decode("utf-16-le", "surrogatepass")  # joins the pairs


def _whole_number(number: int, number_format: str) -> str:
    """Write a number as its format does if that is a code's, such as 00000-0000, and otherwise as bare digits."""
    if by_size := _FOR_SMALL_NUMBERS.fullmatch(number_format):
        number_format = by_size[2] if number <= int(by_size[1]) else by_size[3]
    if (pattern := _code_pattern(number_format)) is None:
        return str(number)
    texts, zeros = pattern
    places = len(texts) - 1
    digits = f"{abs(number):0{zeros}d}".rjust(places)
    spare = len(digits) - places  # the first place takes the digits that have none of their own
    filled = [digits[: spare + 1], *digits[spare + 1 :]]
    code = texts[0] + "".join(digit.strip() + text for digit, text in zip(filled, texts[1:], strict=True))
    return f"-{code}" if number < 0 else code


@lru_cache(maxsize=256)
def _code_pattern(number_format: str) -> tuple[list[str], int] | None:
    """Return the texts before, between and after the places for digits, and how many digits are always shown.

    Return None unless the format pads with zeros and has nothing but digits and fixed text, as no amount's has.
    """
    section = _COLOUR_OR_LOCALE.sub("", number_format).partition(";")[0]
    texts, places = [""], ""
    for part in _PART.finditer(section):
        if part["digit"]:
            texts.append("")
            places += part["digit"]
        else:
            texts[-1] += part["escaped"] or part["quoted"] or part["plain"] or ""
    zeros = len(places.lstrip("#"))
    return (texts, zeros) if zeros > 1 and not _PART.sub("", section) else None
