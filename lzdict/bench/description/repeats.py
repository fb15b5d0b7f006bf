"""What repeats in a set of strings: at their starts, and anywhere after those. A random sample is enough to tell."""

import unicodedata
from collections import Counter
from math import log, log2

import numpy as np

from lzdict.bench.description.contents import start_of
from lzdict.bench.description.model import Phrase, Repeats
from lzdict.core.stringset import StringSet
from lzdict.reference.trie import common_prefix

_SAMPLE = 6000  # strings
_KEPT_BYTES = 4000  # of each
_SEARCHED_LETTERS, _SEARCHED_OF_EACH = 30_000, 200
_PHRASES, _LONGEST_PHRASE = 3, 48
_FEWEST_USES, _LEAST_SHARE = 3, 0.01  # of the searched strings, and of their letters
_OVER_CHANCE = 3  # times as often as its letters would meet by chance
_DOUBT = log(1000)  # Random letters show a phrase in fewer than one sample of a thousand, for each length.
_SHORT_PAIR = 60  # letters
_GAP = "\ud800"  # It stands between the strings that are searched, and is in none.


def repeats_of(strings: StringSet) -> Repeats:
    ranks = np.random.default_rng(0).choice(len(strings), min(_SAMPLE, len(strings)), replace=False).tolist()
    sample = [start_of(strings, rank, _KEPT_BYTES) for rank in ranks]
    before = [start_of(strings, rank - 1, _KEPT_BYTES) if rank else "" for rank in ranks]
    shared = [common_prefix(*pair) for pair in zip(before, sample, strict=True)]
    rests = [string[length:] for string, length in zip(sample, shared, strict=True)]

    letters = Counter("".join(rests))
    bits = sum(count * log2(letters.total() / count) for count in letters.values())
    plain_bytes = sum(len(string.encode(errors="surrogateescape")) + 1 for string in sample)
    phrases = [Phrase(text, sum(text in string for string in sample) / len(sample)) for text in _common_phrases(rests)]
    return Repeats(
        shared_share=sum(shared) / max(sum(map(len, sample)), 1),
        pair=_usual_pair(before, sample, shared),
        phrases=phrases,
        bits_a_letter=bits / max(letters.total(), 1),
        share_by_letters=bits / 8 / plain_bytes,
    )


def _usual_pair(before: list[str], after: list[str], shared: list[int]) -> tuple[str, str] | None:
    """Return neighbours that share the usual number of letters. Prefer short ones that both go on from there."""
    usual = sum(shared) / len(shared)

    def oddness(index: int) -> tuple[bool, bool, int]:
        first, second, length = before[index], after[index], shared[index]
        is_clean = len(first) > length and not any(_is_mark(string[length]) for string in (first, second))
        return max(len(first), len(second)) > max(_SHORT_PAIR, 2 * usual), not is_clean, round(abs(length - usual))

    sharing = [index for index, length in enumerate(shared) if 0 < length < len(after[index])]
    best = min(sharing, key=oddness, default=None)
    return None if best is None else (before[best], after[best])


def _common_phrases(rests: list[str]) -> list[str]:
    """Find the phrase that saves most, blank it out, and go on. So no phrase is only a part of another."""
    text = _GAP.join(rest[:_SEARCHED_OF_EACH] for rest in rests)[:_SEARCHED_LETTERS]
    strings = text.count(_GAP) + 1
    fewest_uses, fewest_letters = max(_FEWEST_USES, _LEAST_SHARE * strings), _LEAST_SHARE * (len(text) - strings)
    found: list[str] = []
    while len(found) < _PHRASES:
        savings = _savings(text, fewest_uses, fewest_letters)
        if not savings:
            break
        found.append(max(savings, key=savings.__getitem__))
        text = text.replace(found[-1], _GAP)
    return found


def _savings(text: str, fewest_uses: float, fewest_letters: float) -> dict[str, float]:
    """Return, for each phrase that is far more common than by chance, how much a code of its own would save."""
    letters = Counter(text.replace(_GAP, ""))
    places = letters.total()
    savings, chance_of = {}, {letter: count / places for letter, count in letters.items()}
    starts = [start for start, letter in enumerate(text) if letter != _GAP and not _is_mark(letter)]
    for length in range(2, _LONGEST_PHRASE + 1):
        longer = [text[start : start + length] for start in starts]
        uses = {
            phrase: count
            for phrase, count in Counter(longer).items()
            if count >= fewest_uses and len(phrase) == length and phrase[-1] != _GAP
        }
        starts = [start for start, phrase in zip(starts, longer, strict=True) if phrase in uses]
        for phrase, count in uses.items():
            chance_of[phrase] = chance_of[phrase[:-1]] * chance_of[phrase[-1]]
            if count * length >= fewest_letters and _is_no_chance(count, chance_of[phrase], places):
                savings[phrase] = count * log(count / (chance_of[phrase] * places))
    return savings


def _is_no_chance(count: int, chance: float, places: int) -> bool:
    """Use Chernoff's bound on a Poisson count, and allow for the 1 / ``chance`` phrases that might stand out."""
    expected = chance * places
    surprise = count * log(count / expected) - count + expected
    return count >= _OVER_CHANCE * expected and surprise > _DOUBT - log(chance)


def _is_mark(letter: str) -> bool:
    """Whether it belongs on the letter before, as an accent or a Thai vowel may."""
    return not letter.isascii() and unicodedata.category(letter).startswith("M")
