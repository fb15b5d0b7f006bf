"""What the app shows of a built LZT dictionary's phrases."""

import numpy as np

from lzdict.core.dictionary import Dictionary
from lzdict.methods.lzt.base import Lzt


def phrases_of(dictionary: Dictionary, s: str | bytes) -> list[bytes] | None:
    """Return the phrases of a member, or None for a string that is absent or a method without phrases."""
    string_id = dictionary.lookup(s)
    return dictionary._phrases_of(string_id) if isinstance(dictionary, Lzt) and string_id >= 0 else None


def notable_phrases(dictionary: Dictionary, top: int = 20) -> dict[str, list[tuple[bytes, int]]]:
    """Return the most used and the longest phrases, each with its number of uses. This reads the whole dictionary."""
    if not isinstance(dictionary, Lzt):
        return {"most_used": [], "longest": []}
    uses = dictionary._phrase_uses()
    scores = {"most_used": uses, "longest": dictionary._phrase_lengths(0, len(uses))}
    return {
        name: [(dictionary._phrase(int(n)), int(uses[n])) for n in np.argsort(-score, kind="stable")[:top]]
        for name, score in scores.items()
    }
