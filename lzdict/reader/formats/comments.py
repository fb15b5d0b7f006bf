"""Comments in a list: lines that start with a sign, and remarks that follow a sign after white space."""

import re

USUAL_SIGNS = (";;;", "//", "#", "--", ";", "|", "%")
_SURE_SIGNS = USUAL_SIGNS[:3]  # the others count only in the first line, as titles may start with them
_SIGNS = "|".join(map(re.escape, USUAL_SIGNS))
_COMMENT = re.compile(rf"[ \t]*({_SIGNS})(?:\1*+[ \t]+\S|\1{{3}})")  # a hashtag has no space after its sign
_FIRST_COMMENT = re.compile(r"[ \t]*(;;;|//|#)\S+ +\D")
_REMARK = re.compile(rf"(?:\t| [ \t])({_SIGNS}) |\S (#|//) [^\W\d]")
_FEW_REMARKS = 0.02  # of the lines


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
    """Return the sign that makes the first line look like a comment above other lines."""
    first = _COMMENT.match(lines[0]) or _FIRST_COMMENT.match(lines[0])
    return first[1] if first and not all(is_comment(line, first[1]) for line in lines) else None


def likely_sign(lines: list[str]) -> str | None:
    """Return the sign of what looks like comments among the lines, if anything does."""
    if sign := leading_sign(lines):
        return sign
    spaced = [line for line in lines if " " in line]
    starts = (match[1] for match in map(_COMMENT.match, spaced) if match and match[1] in _SURE_SIGNS)
    remarks = [match[1] or match[2] for match in map(_REMARK.search, spaced) if match]
    return next(starts, remarks[0] if len(remarks) > _FEW_REMARKS * len(lines) else None)
