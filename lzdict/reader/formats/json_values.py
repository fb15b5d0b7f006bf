"""JSON and JSON Lines: strings, or one field of records. Numbers stay as they were typed."""

import json
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import Any

from lzdict._errors import InputError
from lzdict._text import quoted
from lzdict.reader import limits
from lzdict.reader.formats.document import Document
from lzdict.reader.formats.table import SAMPLE_ROWS, choose_column, column_of, text_columns
from lzdict.reader.spans import Spans

_MENDING_TRIES = 100
_CLOSERS = ("]", "}", "]}")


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
    items = _items_of_object(value, document) if isinstance(value, dict) else value
    return document.collect(_strings(items if isinstance(items, list) else [items], document))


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
    """Parse the start of a document, by closing it after one of its last items."""
    end = len(text)
    for _ in range(_MENDING_TRIES):
        end = text.rfind(",", 0, end)
        for closer in _CLOSERS if end > 0 else ():
            try:
                return _DECODER.decode(text[:end] + closer)
            except json.JSONDecodeError:
                continue
    return []


def _items_of_object(value: dict[str, Any], document: Document) -> list[Any]:
    arrays = [key for key, item in value.items() if isinstance(item, list)]
    wanted = document.options.column
    if wanted in arrays or (len(arrays) > 1 and len(value) <= SAMPLE_ROWS):
        key = arrays[choose_column(arrays, [True] * len(arrays), document)]
        return [{key: item} if not isinstance(item, dict) else item for item in value[key]]
    if len(arrays) == 1:
        document.report.notes.append(f"The strings were taken from the array {quoted(arrays[0])}.")
        return value[arrays[0]]
    if wanted is not None:
        return [value]
    document.report.notes.append("The file is a JSON object, so its keys were taken. For a value, use --column.")
    return list(value)


def _strings(items: Iterable[Any], document: Document) -> Iterator[str | None]:
    remaining = iter(items)
    sample = list(islice(remaining, SAMPLE_ROWS))
    first = next((item for item in sample if item is not None), None)
    numbered = enumerate(chain(sample, remaining), 1)
    if isinstance(first, dict):
        field = _choose_field([item for item in sample if isinstance(item, dict)], document)
        return (_scalar(_like(dict, item, number).get(field), number) for number, item in numbered)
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
    rows = [[value if isinstance(value, str) else "" for value in map(record.get, names)] for record in records]
    return names[choose_column(names, text_columns(rows, len(names)), document)]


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
