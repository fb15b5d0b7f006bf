"""Hunspell dictionaries: the stems of a .dic file, read with the settings of the .aff file beside it."""

import codecs
import re
from collections.abc import Callable, Iterator

from lzdict.reader.formats.document import Document
from lzdict.reader.spans import Spans

# Hunspell finds no word in a line that starts with a tab or a slash. Dictionaries also use "#" and spaces that way.
_COMMENT = re.compile(r"[\t /]|#(?!/)")
_MORPHOLOGY = re.compile(r"\t| [a-z]{2}:")
_FLAGS = re.compile(r"(?<=[^\\])/")
_QUOTED = re.compile(r'"(?=[^"]*[^"\\]/)([^"]+)"(?:/(.*))?')  # another way to keep a slash in a word
_ENCODING = re.compile(rb"(?m)^(?:\xef\xbb\xbf)?SET[ \t]+(?:microsoft-)?([\w-]+)")


def declared_encoding(affixes: bytes | None) -> str | None:
    """Return the encoding that an .aff file states, if it does."""
    stated = _ENCODING.search(affixes or b"")
    try:
        return codecs.lookup(stated[1].decode()).name if stated and "\n".encode(stated[1].decode()) else None
    except (LookupError, ValueError):
        return None


def read_hunspell(document: Document) -> Spans:
    """Take the stems, but for those that are listed as wrong spellings. Affix rules are not applied."""
    if document.content.affixes is None:
        document.report.notes.append(
            "Only the .aff file tells which entries are wrong spellings, so all were kept. To drop those, keep it "
            "beside the .dic file; for an upload, put both into one zip."
        )
    return document.collect(_allowed(_entries(document), document))


def _entries(document: Document) -> Iterator[tuple[str, str]]:
    """Yield each stem with its flags."""
    for index, (_, line) in enumerate(document.numbered_lines()):
        if index == 0 and line.split()[0].isdecimal():
            document.report.drop("count line")
        elif _COMMENT.match(line):
            document.report.drop("comment lines")
        else:
            stem, flags = _split_entry(line)
            document.report.drop("flags after a word", len(stem) < len(line))
            yield stem.replace("\\/", "/"), flags


def _split_entry(line: str) -> tuple[str, str]:
    entry, *morphology = _MORPHOLOGY.split(line, maxsplit=1)
    entry = entry.rstrip(" ") if morphology else entry
    if quoted := _QUOTED.fullmatch(entry):
        return quoted[1], quoted[2] or ""
    stem, *flags = _FLAGS.split(entry, maxsplit=1)
    return stem, "".join(flags)


def _allowed(entries: Iterator[tuple[str, str]], document: Document) -> Iterator[str]:
    """Of several entries for one stem the first decides, as in Hunspell."""
    is_forbidden = _forbidding(document.content.affixes or b"")
    forbidden = set()
    for stem, flags in entries:
        if stem in forbidden or is_forbidden(flags):
            forbidden.add(stem)
            document.report.drop("forbidden spellings")
        else:
            yield stem


def _forbidding(affixes: bytes) -> Callable[[str], bool]:
    """Return the test of an entry's flags for FORBIDDENWORD. FLAG says how flags are written; AF numbers their sets."""
    text = affixes.decode(declared_encoding(affixes) or "utf-8", "replace").removeprefix("\ufeff")
    marks, notation, aliases = (
        re.findall(rf"(?m)^{name}[ \t]+(\S+)", text) for name in ("FORBIDDENWORD", "FLAG", "AF")
    )
    flag = re.compile(".." if "long" in notation else r"\d+" if "num" in notation else ".")

    def has_mark(flags: str) -> bool:
        return bool(marks) and marks[0] in flag.findall(flags.partition(" ")[0])

    if not aliases:
        return has_mark
    marked = {str(number) for number, flags in enumerate(aliases[1:], 1) if has_mark(flags)}  # after their count
    return lambda number: number.partition(" ")[0] in marked
