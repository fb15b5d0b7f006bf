import re
from dataclasses import fields
from pathlib import Path

import pytest

from lzdict.reader.options import ReadOptions
from lzdict.reader.pipeline import preview
from lzdict.ui.reading_controls import LABELS, in_form_words


def test_each_option_has_a_control():
    assert LABELS.keys() == {field.name for field in fields(ReadOptions)}


@pytest.mark.parametrize(
    ("message", "expected"),
    [
        ("Choose one (--json-path).", "Choose one (“Path in the JSON”)."),
        ("They were kept (--no-quotes).", "They were kept (“Quotes enclose fields”: No)."),
        ('Use --format csv --comment "#".', 'Use “Format”: CSV or TSV, “Comments start with”: "#".'),
        ('The string "--trim" was kept.', 'The string "--trim" was kept.'),
    ],
)
def test_a_flag_becomes_its_control_unless_it_is_the_users_text(message, expected):
    assert in_form_words(message) == expected


def test_no_advice_on_a_real_shape_of_file_keeps_a_flag():
    reports = map(preview, (Path(__file__).parents[1] / "reader" / "inputs").iterdir())
    messages = [message for report in reports for message in (report.problem or "", *report.notes) if "--" in message]
    assert len(messages) > 10
    assert [message for message in map(in_form_words, messages) if re.search("[( ]--[a-z]", message)] == []
