"""What a description says must be true, whatever the strings are."""

import hashlib
import random
from collections import Counter
from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

import lzdict
from lzdict.bench.description import report
from lzdict.bench.description.contents import contents_of
from lzdict.bench.description.making import describe
from lzdict.bench.description.reasons import reasons
from lzdict.bench.description.repeats import repeats_of
from lzdict.bench.sources import FileSource, SyntheticSource
from lzdict.reader.options import ReadOptions
from lzdict.reference.trie import common_prefix
from tests.bench.words import string_set, write_words
from tests.parsed_html import Parsed

THAI = "กขคงจฉชซญดตถทนบปผพฟมยรลวสหอฮ"
NOTHING_REPEATS = "no phrase repeats often enough"


def drawn(pattern, letters, length, count=3000):
    rng = random.Random(pattern)
    return sorted({pattern.format("".join(rng.choices(letters, k=length))) for _ in range(count)})


# Each set, and the phrase that was planted in it.
SETS = {
    "words": (drawn("{}ungen", "abcdefghiklmoprst", 6), "ungen"),
    "URLs": (drawn("https://example.org/{}/index.html", "abcdefghijklmnop", 8), "/index.html"),
    "Thai": (drawn("{}บุรี", THAI, 5), "บุรี"),
    "DNA": (drawn("{}", "ACGT", 30), None),
    "hashes": (sorted(hashlib.sha256(bytes(size)).hexdigest() for size in range(3000)), None),
    "numbers": (drawn("{}", "0123456789", 9), None),
}


def described(tmp_path, words):
    *_, found = describe(FileSource(write_words(tmp_path / "words.txt", words), "words.txt"))
    return found


def why(found):
    return " ".join(map(report.plain_text, reasons(found)))


@pytest.mark.parametrize("name", SETS)
def test_the_reasons_hold_for_each_kind_of_data(name, tmp_path):
    words, planted = SETS[name]
    found = described(tmp_path, words)
    shared = sum(common_prefix(*pair) for pair in pairwise(words))
    assert found.repeats.shared_share == pytest.approx(shared / sum(map(len, words)))
    first, second = found.repeats.pair
    assert words.index(second) == words.index(first) + 1
    assert found.repeats.phrases == ([(planted, 1.0)] if planted else [])
    assert (f'"{planted}" is in about 100%' if planted else NOTHING_REPEATS) in why(found)
    assert ("saves little" in why(found)) == (name in ("hashes", "DNA", "Thai", "words"))
    for row in found.rows[1:]:
        assert row.bytes == lzdict.build(words, row.name).nbytes


def test_many_rare_repeats_are_not_called_none():
    *_, found = describe(SyntheticSource(0.01))
    assert "many rare ones repeat" in why(found)


@given(st.sets(st.text(max_size=6), min_size=1) | st.sets(st.binary(max_size=6), min_size=1))
def test_letters_are_counted_as_python_counts_them(words):
    strings = string_set(list(words))
    contents, lengths = contents_of(strings), list(map(len, words))
    assert (contents.shortest, contents.longest) == (min(lengths), max(lengths))
    assert contents.mean_length == pytest.approx(sum(lengths) / len(words))
    assert contents.letters == len(Counter(letter for word in words for letter in word))
    assert len(set(contents.neighbours)) == min(len(words), 12)
    assert 0 <= repeats_of(strings).shared_share < 1


def test_parts_come_in_order_and_each_can_be_shown(tmp_path):
    source, headings = FileSource(write_words(tmp_path / "w.txt"), "w.txt"), []
    for found in describe(source):
        text = Parsed(report.answers_html([found])).text
        headings.append((report.WHY in text, len(found.rows)))
        assert report.WHAT in text and not any(row.times for row in found.rows)
    assert headings == [(False, 0), *((True, rows) for rows in range(5))]


@pytest.mark.parametrize("content", [b"a", b"\n", b"\xff\x1b[2J\n\xff<img src=x>\n"])
def test_odd_sets_are_described_and_stay_text(content, tmp_path):
    (tmp_path / "odd").write_bytes(content)
    *_, found = describe(FileSource(tmp_path / "odd", "<img src=y>", ReadOptions("lines", "bytes", keep_empty=True)))
    assert "<img" not in report.html_report([found, found])
    assert "\x1b" not in report.as_terminal_text([found], 80)
    assert "This list is small" in why(found)
