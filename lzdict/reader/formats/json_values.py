"""JSON and JSON Lines: strings, or one field of records. Numbers stay as they were typed."""

import json
import re
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import Any

from lzdict._errors import InputError
from lzdict._text import quoted
from lzdict.reader import limits
from lzdict.reader.formats.document import Document
from lzdict.reader.formats.json_paths import at, items_of, nested_fields
from lzdict.reader.formats.table import SAMPLE_ROWS, choose_column, column_of, text_columns
from lzdict.reader.spans import Spans

_STRING_OR_SIGN = re.compile(r'"(?:[^"\\]++|\\.)*+"?|[][{},]')
_CLOSERS = {"[": "]", "{": "}"}
_DECODER = json.JSONDecoder(parse_int=str, parse_float=str, parse_constant=str)


def read_json(document: Document) -> Spans:
    """Take the items of an array, of an array inside an object, or else the keys of an object."""
    if len(document.data) > limits.MAX_JSON_BYTES:
        raise InputError(
            f"A JSON document may have up to {limits.size_text(limits.MAX_JSON_BYTES)}. Save it as JSON Lines."
        )
    text = document.text()
    try:
        value = _DECODER.decode(text) if document.report.complete else _decode_head(text)
    except json.JSONDecodeError as error:
        if error.msg == "Extra data" and "\n" not in text[: error.pos].strip():
            document.report.format = "jsonl"
            return document.collect(_strings(_line_values(document), document))
        raise _not_json(error.lineno, error) from None
    except RecursionError as error:
        raise _not_json(1, error) from None
    return document.collect(_strings(*items_of(value, document)))


def read_json_lines(document: Document) -> Spans:
    """Take one JSON value from each line."""
    first = next((line.strip() for line in document.lines() if line.strip()), "")
    if first in ("[", "[{") or (first.startswith("[") and sum(1 for _ in islice(document.lines(), 2)) == 1):
        document.report.format = "json"
        return read_json(document)
    return document.collect(_strings(_line_values(document), document))


def _line_values(document: Document) -> Iterator[Any]:
    for number, line in document.numbered_lines():
        try:
            yield _DECODER.decode(line)
        except (json.JSONDecodeError, RecursionError) as error:
            raise _not_json(number, error) from None


def _not_json(line: int, error: Exception) -> InputError:
    reason = "it is nested too deeply"
    if isinstance(error, json.JSONDecodeError):
        reason = f"{error.msg.removesuffix(' at').lower()} at {quoted(error.doc[error.pos :].partition(chr(10))[0])}"
    return InputError(
        f"Line {line} is not valid JSON: {reason}. Mend it (JSON allows no comments and no comma after the last "
        "item), or keep each whole line (--format lines)."
    )


def _decode_head(text: str) -> Any:
    """Parse the start of a document, by closing whatever is open at its last comma."""
    signs = [match for match in _STRING_OR_SIGN.finditer(text) if not match[0].startswith('"')]
    end = next((sign.start() for sign in reversed(signs) if sign[0] == ","), 0)
    closers: list[str] = []
    for sign in (sign[0] for sign in signs if sign.start() < end):
        if sign in _CLOSERS:
            closers.append(_CLOSERS[sign])
        elif sign != ",":
            del closers[-1:]
    try:
        return _DECODER.decode(text[:end] + "".join(reversed(closers)))
    except json.JSONDecodeError:
        return []


def _strings(items: Iterable[Any], document: Document) -> Iterator[str | None]:
    remaining = iter(items)
    sample = list(islice(remaining, SAMPLE_ROWS))
    first = next((item for item in sample if item is not None), None)
    numbered = enumerate(chain(sample, remaining), 1)
    if isinstance(first, dict):
        field = _choose_field([item for item in sample if isinstance(item, dict)], document)
        return (_scalar(at(_like(dict, item, number), field), number) for number, item in numbered)
    if isinstance(first, list):
        rows = ([_scalar(cell, number) or "" for cell in _like(list, item, number)] for number, item in numbered)
        return column_of(rows, document)
    if document.options.column is not None:
        raise InputError("The items are plain values, so there is no column to choose. Leave out --column.")
    return (_scalar(item, number) for number, item in numbered)


def _choose_field(records: list[dict[str, Any]], document: Document) -> str:
    names = list(dict.fromkeys(chain.from_iterable(records)))
    if not names:
        raise InputError("The JSON objects have no fields. Check the file.")
    kinds = _kinds(names, records)
    nested = [name for name in nested_fields(records) if name not in names]
    kinds += [None] * len(nested) if any(kinds) else _kinds(nested, records)
    names += nested
    return names[choose_column(names, kinds, document)]


def _kinds(names: list[str], records: list[dict[str, Any]]) -> list[bool | None]:
    values = ([at(record, name) for name in names] for record in records)
    return text_columns([[value if isinstance(value, str) else "" for value in row] for row in values], len(names))


def _like(kind: type, item: Any, number: int) -> Any:
    if item is None:
        return kind()
    if not isinstance(item, kind):
        raise InputError(f"Item {number} is not {'an object' if kind is dict else 'an array'} like the first. Mend it.")
    return item


def _scalar(value: Any, number: int) -> str | None:
    if isinstance(value, dict | list):
        raise InputError(f"Item {number} holds an array or object, not a string. Mend it, or choose another --column.")
    return json.dumps(value) if isinstance(value, bool) else value
