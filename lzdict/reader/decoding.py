"""Tell a file's encoding, and turn its bytes into checked UTF-8."""

import codecs
import re
from collections.abc import Iterator
from typing import NoReturn

import numpy as np

from lzdict._errors import InputError
from lzdict._text import quoted
from lzdict.reader import limits
from lzdict.reader.codepages import guess_code_page
from lzdict.reader.options import ReadOptions
from lzdict.reader.report import ReadReport
from lzdict.reader.spans import CHUNK, Buffer, chunks, line_number

UTF8 = "utf-8"

_WIDE = ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be")  # the mark of UTF-32-LE starts like that of UTF-16-LE
_MARKS = {encoding: "\ufeff".encode(encoding) for encoding in (UTF8, *_WIDE)}
_CONTROLS = re.compile("[\x00-\x08\x0e-\x1a\x1c-\x1f]")
_LINE_BEYOND_ASCII = re.compile(r"(?m)^[^\n\x80-\U0010ffff]*+[^\x00-\x7f].*")
_BAD = "\udcff"  # stands for undecodable bytes until their line is dropped
_BAD_LINE = re.compile(rb"(?<![^\r\n])[^\r\n]*?\xed\xb3\xbf[^\r\n]*+(?:\r\n?|\n)?")
_FEW_BAD_BYTES = 3
_SMALL_FILE = 1000  # bytes; in less, one accented letter may well be all that a code page shows of itself
_CONTEXT = 40

codecs.register_error("lzdict.mark", lambda error: (_BAD, error.end))  # type: ignore[attr-defined]


def choose_encoding(head: bytes, options: ReadOptions, report: ReadReport, declared: str | None = None) -> None:
    """Set the report's encoding from the options, a byte-order mark, the one ``declared`` or a guess, in that order."""
    marked = next((encoding for encoding, mark in _MARKS.items() if head.startswith(mark)), None)
    if options.raw:
        report.encoding = options.encoding
    elif options.encoding:
        report.encoding = _with_byte_order(codecs.lookup(options.encoding).name, marked or _wide_encoding(head))
    elif marked or declared:
        report.encoding = marked or declared
    else:
        report.encoding = _guess(head, options)
        report.encoding_guessed = report.encoding != UTF8
    if report.encoding_guessed:
        text = head.decode(str(report.encoding), "ignore").replace("\r", "\n")
        example = _LINE_BEYOND_ASCII.search(text) or re.search(".+|$", text)
        report.notes.append(
            f"The file does not state its encoding. It was read as {report.encoding}, which gives "
            f"{quoted(example[0] if example else '')}. If that looks wrong, choose the encoding (--encoding)."
        )


def _with_byte_order(encoding: str, seen: str | None) -> str:
    if encoding in ("utf-16", "utf-32"):
        return seen if seen and seen.startswith(encoding) else f"{encoding}-le"
    return UTF8 if encoding == "utf-8-sig" else encoding


def _guess(head: bytes, options: ReadOptions) -> str:
    if wide := _wide_encoding(head):
        return wide
    good, bad = _utf8_evidence(head)
    controls = len(_CONTROLS.findall(head.decode("latin-1")))
    if 2 * head.count(0) > len(head) > _CONTEXT or (bad and 50 * controls > len(head)):
        _refuse_binary()
    stray = 2 * good >= bad or (bad <= _FEW_BAD_BYTES and len(head) > _SMALL_FILE)
    if stray or options.skip_bad_lines:
        return UTF8
    whole_lines = head[: head.rfind(b"\n") + 1] if len(head) >= limits.HEAD_BYTES else head
    return guess_code_page(whole_lines or head) or _refuse_binary()


def _refuse_binary() -> NoReturn:
    raise InputError(
        "The file is not text in any encoding that was tried. If it is a list of strings, choose the encoding "
        "(--encoding), or keep its lines as raw bytes (--encoding bytes)."
    )


def _utf8_evidence(head: bytes) -> tuple[int, int]:
    """Count the characters beyond ASCII that are valid UTF-8, and the bytes that are not."""
    text, used = codecs.utf_8_decode(head, "ignore", len(head) < limits.HEAD_BYTES)
    return len(text) - len(text.encode("ascii", "ignore")), used - len(text.encode())


def _wide_encoding(head: bytes) -> str | None:
    """Recognize UTF-16 and UTF-32 without a mark by their zero bytes, which line ends have in every script."""
    if 0 not in head:
        return None
    readings = {}
    for encoding in _WIDE:
        try:
            text = codecs.getincrementaldecoder(encoding)().decode(head, len(head) < limits.HEAD_BYTES)
        except UnicodeError:
            continue
        if 50 * len(_CONTROLS.findall(text)) <= len(text):
            readings[encoding] = (_line_ends(text), len(text.encode("ascii", "ignore")) / max(len(text), 1))
    best = max(readings, key=readings.__getitem__, default=None)
    if best is None:
        return None
    line_ends, ascii_share = readings[best]
    as_bytes = _line_ends(head.decode("latin-1"))
    if line_ends:
        return best if 2 * line_ends > as_bytes or _utf8_evidence(head)[1] else None
    return best if not as_bytes and ascii_share > 0.5 else None


def _line_ends(text: str) -> int:
    return text.count("\n") + text.count("\r")


def to_utf8(data: Buffer, options: ReadOptions, report: ReadReport) -> Buffer:
    """Return the data as valid UTF-8 with no byte-order mark: the same buffer if it is that already.

    Raw bytes pass unchanged. If the report is not complete, the data may end inside a character.
    """
    if options.raw:
        return data
    encoding = str(report.encoding)
    mark = _MARKS.get(encoding, b"")
    if data[: len(mark)].tobytes() == mark:
        data = data[len(mark) :]
    if encoding == UTF8:
        valid = _valid_utf8_length(data)
        if valid == len(data) or (not report.complete and valid > len(data) - 4):
            return data[:valid]
        if not options.skip_bad_lines:
            _offer_to_skip(report)
            _refuse_bad_byte(data, valid)
    return _transcode(data, encoding, options, report)


def _valid_utf8_length(data: Buffer) -> int:
    position = 0
    while position < len(data):
        chunk = data[position : position + CHUNK]
        if chunk.max() < 0x80:
            position += len(chunk)
            continue
        try:
            position += codecs.utf_8_decode(chunk.data, "strict", position + CHUNK >= len(data))[1]
        except UnicodeDecodeError as error:
            return position + error.start
    return position


def _offer_to_skip(report: ReadReport) -> None:
    report.offer("Skip such lines", skip_bad_lines=True)


def _refuse_bad_byte(data: Buffer, position: int) -> NoReturn:
    before = re.split(rb"[\r\n]", data[max(position - _CONTEXT // 2, 0) : position].tobytes())[-1]
    after = re.split(rb"[\r\n]", data[position : position + _CONTEXT].tobytes())[0]
    raise InputError(
        f"Line {line_number(data, position)} is not valid UTF-8: it has the byte 0x{data[position]:02X} in "
        f"{quoted(before + after)}. Mend the line, skip such lines (--skip-bad-lines), choose the encoding "
        "(such as --encoding cp1252), or keep raw bytes (--encoding bytes)."
    )


def _transcode(data: Buffer, encoding: str, options: ReadOptions, report: ReadReport) -> Buffer:
    utf8 = bytearray()
    has_bad_lines = False
    for text in _decoded(data, encoding, report.complete):
        if _BAD in text and not options.skip_bad_lines:
            utf8 += text[: text.index(_BAD)].encode(errors="replace")
            _offer_to_skip(report)
            raise InputError(
                f"Line {line_number(np.frombuffer(utf8, np.uint8), len(utf8))} is not valid {encoding}. "
                "Choose another encoding (--encoding), or skip such lines (--skip-bad-lines)."
            )
        has_bad_lines = has_bad_lines or _BAD in text
        utf8 += text.encode(errors="surrogatepass")
        limits.check_size(len(utf8))
    if has_bad_lines:
        kept, count = _BAD_LINE.subn(b"", utf8)
        report.drop(f"lines that are not {encoding}", count)
        utf8 = bytearray(kept)
    return np.frombuffer(utf8, np.uint8)


def _decoded(data: Buffer, encoding: str, complete: bool) -> Iterator[str]:
    try:
        decoder = codecs.getincrementaldecoder(encoding)("lzdict.mark")
        for _, chunk in chunks(data):
            yield _without_surrogates(decoder.decode(chunk.tobytes()))
        yield _without_surrogates(decoder.decode(b"", complete))
    except UnicodeError as error:  # from codecs, such as idna, that take no error handler
        raise InputError(f"The file cannot be read as {encoding}. Choose another encoding (--encoding).") from error


def _without_surrogates(text: str) -> str:
    """Some encodings, such as UTF-7, can spell half a character. That is as bad as a byte that cannot be decoded."""
    try:
        text.encode()  # far quicker than a search
    except UnicodeEncodeError:
        return re.sub("[\ud800-\udfff]", _BAD, text)
    return text
