"""Parts of a sentence that are set apart: phrase names, the names of arrays, and hints on pointing.

The functions return text with private-use letters around the part, for an f-string. ``SceneBuilder.step`` takes them
out again. Users' text cannot hold these letters, because ``wording`` writes them as escapes.
"""

import re

from lzdict.scenes.model import Part

_MARKED = re.compile("\ue000([a-z]+)([0-9]*)\ue001(.*?)\ue002")


def chip(name: str, hue: int | None = None) -> str:
    """Mark a phrase's name, which is shown on its colour."""
    return _marked(f"phrase{'' if hue is None else hue}", name)


def vector(name: str) -> str:
    """Mark the name of a bit vector or an array, which is shown in italics as in the paper."""
    return _marked("vector", name)


def hint(text: str) -> str:
    """Mark advice that holds only in the player. It brings its own leading space."""
    return _marked("hint", f" {text}")


def parts_of(sentence: str) -> tuple[Part, ...]:
    if "\ue000" not in sentence:
        return (Part(sentence),)
    parts, done = [], 0
    for found in _MARKED.finditer(sentence):
        parts += [Part(sentence[done : found.start()]), Part(found[3], found[1], int(found[2]) if found[2] else None)]
        done = found.end()
    return tuple(part for part in (*parts, Part(sentence[done:])) if part.text)


def _marked(kind: str, text: str) -> str:
    return f"\ue000{kind}\ue001{text}\ue002"
