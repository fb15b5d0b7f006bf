"""The lines of a list that are no data: comments, remarks after a string, and a heading at the top."""

import re
from itertools import takewhile

USUAL_SIGNS = (";;;", "//", "#", "--", ";", "|", "%", "!")
_SIGNS = "|".join(map(re.escape, USUAL_SIGNS))
_SURE_SIGNS = "|".join(USUAL_SIGNS[:3])  # the others count only in the first line, as titles may start with them
_FIRST_COMMENT = re.compile(rf"[ \t]*(?:({_SIGNS})(?:\1*+[ \t]+\S|(?<!!)\1{{3}})|({_SURE_SIGNS})\S+ +\D)")
_LATER_COMMENT = re.compile(rf"[ \t]*({_SURE_SIGNS})\1*+[ \t].*?[^\W\d_]")  # a hashtag has no space after its sign
_REMARK = re.compile(rf"(?:\t| [ \t])({_SIGNS})(?<!!) |\S (#|//) [^\W\d]|^[^\s#]++[ \t]++(#)[^\W\d]")
_FEW_REMARKS = 0.02  # of the lines

_DIRECTIVE = re.compile(r"#+[A-Za-z][\w -]{0,30}(?:[:=]| \d)")  # such as "#version: 0.2" or "##fileformat=VCFv4.2"
_COLUMN_NAME = re.compile(r"(?i)(\w+_)?(word|term|token|lemma|name|title|url|path|domain)s?([ \t]+(count|freq\w*))?")
_FEW_WITH_SPACES = 0.1  # of the lines


def is_comment(line: str, sign: str) -> bool:
    return line.lstrip(" \t").startswith(sign)


def without_remark(line: str, sign: str) -> str:
    """Cut a line before the first sign that follows a space or a tab, and before those."""
    starts = [start for gap in " \t" if (start := line.find(gap + sign)) >= 0]
    return line[: min(starts)].rstrip(" \t") + "\n" if starts else line


def uncommented(lines: list[str], sign: str | None) -> list[str]:
    """Return what is left of lines that have no ends."""
    if sign is None:
        return lines
    return [without_remark(line, sign).removesuffix("\n") for line in lines if not is_comment(line, sign)]


def leading_sign(lines: list[str]) -> str | None:
    """Return the sign that makes the first line look like a comment."""
    if not (first := _FIRST_COMMENT.match(lines[0])):
        return None
    sign = first[1] or first[2]
    if sign[0] in USUAL_SIGNS:  # A box around a comment starts with a whole row of its sign.
        block = takewhile(lambda line: is_comment(line, sign[0]), lines)
        openings = (line.split()[0] for line in block)
        if any(len(opening) < len(sign) and set(opening) == {sign[0]} for opening in openings):
            return sign[0]
    return sign


def likely_sign(lines: list[str]) -> str | None:
    """Return the sign of what looks like comments among the lines, if anything does."""
    starts = (match[1] for match in map(_LATER_COMMENT.match, lines) if match)
    remarks = [next(filter(None, match.groups())) for match in map(_REMARK.search, lines) if match]
    return leading_sign(lines) or next(starts, remarks[0] if len(remarks) > _FEW_REMARKS * len(lines) else None)


def directives(lines: list[str]) -> int:
    """Count the settings for a program at the top. They start like comments, but the strings below may do so too."""
    return sum(1 for _ in takewhile(_DIRECTIVE.match, lines))


def has_heading(lines: list[str]) -> bool:
    """Whether the first line says something about the others, and is not one of them."""
    first, others = lines[0].strip(), [line for line in lines[1:] if line.strip()]
    if not others:
        return False
    if _COLUMN_NAME.fullmatch(first):
        return [first, *others] != sorted([first, *others])  # at its place in a sorted list, it is just a word
    if size := re.fullmatch(r"\d+ (\d{1,9})", first):  # word vectors start with their number and their length
        return len(others[0].split()) == 1 + int(size[1]) > 2
    if not (" " in first and re.search(r"\d", first)) or first.startswith(USUAL_SIGNS):
        return False
    if re.fullmatch(r"\[.*\]", first):
        return not others[0].startswith("[")
    return len(others) > 1 and sum(" " in line for line in others) <= _FEW_WITH_SPACES * len(others)
