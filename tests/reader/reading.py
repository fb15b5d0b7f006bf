"""What the reader's tests share."""

import io

import pytest

from lzdict import Error
from lzdict.reader.pipeline import read_in_order

WORDS = ["café", "naïve", "zebra crossing", "007", "NA", "null", "1e5", "=1+1", 'say "hi", then go']


def upload(data, name="words.txt"):
    file = io.BytesIO(data.encode() if isinstance(data, str) else data)
    file.name = name
    return file


def strings_of(data, name="words.txt", **options):
    return read_in_order(upload(data, name), **options)[0]


def report_of(data, name="words.txt", **options):
    return read_in_order(upload(data, name), **options)[1]


def notes_of(data, name="words.txt", **options):
    return " ".join(report_of(data, name, **options).notes)


def refusal_of(data, name="words.txt", **options):
    with pytest.raises(Error) as caught:
        strings_of(data, name, **options)
    return str(caught.value)


def lines(words, end="\n"):
    return "".join(word + end for word in words)


def many_words(count=40_000):
    """More than fills the head from which a file's format and encoding are told."""
    return [f"word{number:06d}" for number in range(count)]
