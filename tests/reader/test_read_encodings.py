import pytest

from lzdict.reader.pipeline import preview
from tests.reader.reading import WORDS, lines, many_words, refusal_of, report_of, strings_of, upload

JAPANESE = ["こんにちは", "上手", "日本語", "辞書", "ありがとう", "コンピュータ", "東京", "さくら"]
RUSSIAN = ["привет", "словарь", "строка", "дерево", "поиск", "Москва", "сжатие"]


@pytest.mark.parametrize("words", [WORDS, JAPANESE, RUSSIAN, ["a"]], ids=["latin", "japanese", "russian", "one"])
@pytest.mark.parametrize("mark", ["", "\ufeff"], ids=["bare", "marked"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"])
def test_unicode_encodings_with_and_without_a_mark(encoding, mark, words):
    data = (mark + lines(words, "\r\n")).encode(encoding)
    assert strings_of(data) == strings_of(data, encoding=encoding.removesuffix("-le").removesuffix("-be")) == words
    assert report_of(data).encoding == encoding


@pytest.mark.parametrize(
    ("encoding", "words"),
    [
        ("cp1252", WORDS),
        ("cp1252", ["Straße", "Müller", "schön", "l’été", "5 €"]),
        ("cp1250", ["żółć", "gęś", "Łódź", "świat", "książka", "dom"]),
        ("cp1250", ["příliš", "žluťoučký", "kůň", "úpěl", "strom"]),
        ("iso8859-2", ["żółć", "gęś", "Łódź", "świat", "książka", "dom"]),
        ("cp1254", ["ağaç", "ışık", "İstanbul", "güneş"]),
        ("mac-roman", ["café", "crème", "garçon", "être", "voilà"]),
        ("cp1251", RUSSIAN),
        ("koi8-r", RUSSIAN),
        ("shift_jis", JAPANESE),
        ("gbk", ["中国", "我们", "学生", "字典", "电脑", "北京", "时间", "工作", "朋友", "问题", "发展", "国家"]),
    ],
)
def test_a_code_page_is_guessed_and_the_guess_is_shown(encoding, words):
    data = lines(words, "\r\n").encode(encoding)
    assert strings_of(data) == words
    report = report_of(data)
    assert "(a guess)" in str(report)
    assert "--encoding" in report.notes[0]


def test_a_guess_can_be_overridden():
    data = "mąka\n".encode("cp1250")
    assert strings_of(data, encoding="windows-1252") == ["m¹ka"]
    assert report_of(data, encoding="cp1250").notes == []


@pytest.mark.parametrize("line", [300, 39_000])
@pytest.mark.parametrize("first", ["plain", "żółć"])
def test_one_bad_byte_is_reported_with_its_line(first, line):
    words = [word.encode() for word in [first, *many_words()]]
    data = b"\r\n".join([*words[: line - 1], b"caf\xe9", *words[line - 1 :]])
    assert f'Line {line} is not valid UTF-8: it has the byte 0xE9 in "caf\\xe9"' in refusal_of(data)
    assert strings_of(data, skip_bad_lines=True) == [first, *many_words()]
    assert report_of(data, skip_bad_lines=True).dropped == {"lines that are not utf-8": 1}


def test_a_file_cut_inside_a_character_is_refused():
    assert "Line 2 is not valid UTF-8" in refusal_of("żółć\nż".encode()[:-1])
    assert "Line 2 is not valid utf-16-le" in refusal_of("\ufeffa\nb".encode("utf-16-le")[:-1])


def test_a_wrong_encoding_names_the_line():
    assert "Line 2 is not valid ascii" in refusal_of("a\né\n", encoding="ascii")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "shift_jis"])
@pytest.mark.parametrize("shift", range(3))
def test_the_head_may_end_inside_a_character(encoding, shift):
    words = ["a" * (shift + 1)] + [f"{word * 9}{number}" for number in range(700) for word in JAPANESE]
    data = lines(words).encode(encoding)
    assert preview(upload(data)).first == words[:10]
    assert strings_of(data) == words


def test_nul_in_utf8_is_not_taken_for_utf16():
    words = ["ab\0", "cde", "fgh", "ijk"]
    assert strings_of(lines(words)) == words


def test_raw_bytes_are_kept_as_they_are():
    words = [b"\xef\xbb\xbfa", b"\xff\xfe", bytes(byte for byte in range(256) if byte not in b"\r\n")]
    assert strings_of(b"\r\n".join(words), encoding="bytes") == words
    assert strings_of(b"word,n\ncaf\xe9,1\n", "a.csv", encoding="bytes") == [b"caf\xe9"]


def test_half_a_character_is_a_bad_line():
    assert "Line 2 is not valid utf-7" in refusal_of(b"a\n+2AA-\nb\n", encoding="utf-7")
    assert strings_of(b"a\n+2AA-\nb\n", encoding="utf-7", skip_bad_lines=True) == ["a", "b"]
