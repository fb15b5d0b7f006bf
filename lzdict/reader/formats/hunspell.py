"""Hunspell dictionaries: the stems of a .dic file, read with the settings of the .aff file beside it."""

import codecs
import re
from collections.abc import Callable, Iterator

from lzdict._text import quoted
from lzdict.reader.formats.document import Document
from lzdict.reader.spans import Spans

# Hunspell finds no word in a line that starts with a tab or a slash. Dictionaries also use "#" and spaces that way.
_COMMENT = re.compile(r"[\t /]|#(?!/)")
_MORPHOLOGY = re.compile(r"\t| [a-z]{2}:")
_FLAGS = re.compile(r"(?<=[^\\])/")
_QUOTED = re.compile(r'"(?=[^"]*[^"\\]/)([^"]+)"(?:/(.*))?')  # another way to keep a slash in a word
_ENCODING = re.compile(rb"(?m)^(?:\xef\xbb\xbf)?SET[ \t]+(?:microsoft-)?([\w-]+)")
_PYTHON_NAMES = {"TIS620-2533": "tis-620"}


def declared_encoding(affixes: bytes | None) -> str | None:
    """Return the encoding that an .aff file states, if it does."""
    name = _stated_encoding(affixes)
    try:
        return codecs.lookup(name).name if name and "\n".encode(name) else None
    except (LookupError, ValueError):
        return None


def _stated_encoding(affixes: bytes | None) -> str | None:
    stated = _ENCODING.search(affixes or b"")
    return _PYTHON_NAMES.get(stated[1].decode().upper(), stated[1].decode()) if stated else None


def read_hunspell(document: Document) -> Spans:
    """Take the stems, but for those that are listed as wrong spellings. Affix rules are not applied."""
    affixes = document.content.affixes
    if (stated := _stated_encoding(affixes)) and not declared_encoding(affixes) and not document.options.encoding:
        document.report.notes.append(
            f"The .aff file names the encoding {quoted(stated)}, which Python does not know, so the words may be "
            "garbled. Convert both files to UTF-8, or keep raw bytes (--encoding bytes)."
        )
    if affixes is None:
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
    if enclosed := _QUOTED.fullmatch(entry):
        return enclosed[1], enclosed[2] or ""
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
