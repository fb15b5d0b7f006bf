"""Why a set gets as small as it does, in a few sentences that its own figures support."""

from lzdict._text import visible, without_middle
from lzdict.bench.description.model import STORED_AS, Description, Repeats
from lzdict.display.numbers import listed
from lzdict.reference.trie import common_prefix


class Cited(str):
    """A user's string in a sentence, made visible and short. A page sets it apart, and a terminal quotes it."""


Sentence = list[str]
"""Its parts, of which some are ``Cited``."""

_LITTLE_SHARED = 0.2
_SMALL_INPUT = 50_000  # bytes
_HEAD, _TAIL, _AFTER_PARTING = 26, 16, 10  # letters that are shown of a long string


def cited(string: str) -> Cited:
    return Cited(visible(without_middle(string, _HEAD, _TAIL)) or "(empty)")


def reasons(found: Description, is_finished: bool = True) -> list[Sentence]:
    """Return what can be said so far. That nothing repeats is known only from the sizes."""
    if not (found.repeats and found.profile):
        return []
    sentences = [_starts(found.repeats)]
    if found.repeats.phrases:
        sentences.append(_phrases(found.repeats))
    elif is_finished:
        sentences.append([_no_phrases(found, found.repeats)])
    if found.profile.input_bytes < _SMALL_INPUT:
        sentences.append(["This list is small, so each method's own headers and tables weigh on its size."])
    return sentences


def _starts(repeats: Repeats) -> Sentence:
    if not repeats.pair:
        return ["In sorted order, no string starts like the one before it, so front coding has nothing to leave out."]
    first, second = repeats.pair
    start, is_little = first[: common_prefix(first, second)], repeats.shared_share < _LITTLE_SHARED
    share = f"{'only ' if is_little else ''}{_roughly(repeats.shared_share)}"
    effect = "so it saves little here" if is_little else "and stores only their length and the rest"
    return [
        f"In sorted order, {share} of the letters repeat the start of the string before, as ",
        *(_parting(start, len(start)), " does in ", _parting(first, len(start)), " and ", _parting(second, len(start))),
        f". Front coding leaves such starts out, {effect}.",
    ]


def _parting(string: str, shared: int) -> Cited:
    """Cite a string so that the place is seen at which it parts from its neighbour."""
    start, rest = without_middle(string[:shared], _HEAD, _TAIL), string[shared:]
    return Cited(visible(start + rest[:_AFTER_PARTING]) + ("…" if rest[_AFTER_PARTING:] else ""))


def _phrases(repeats: Repeats) -> Sentence:
    sentence: Sentence = ["After those starts, some phrases come again and again: "]
    for number, phrase in enumerate(repeats.phrases):
        if number:
            sentence.append(" and " if number == len(repeats.phrases) - 1 else ", ")
        share = _roughly(phrase.share)
        sentence += [cited(phrase.text), f" in {share}" if number else f" is in {share} of the strings"]
    users = listed([STORED_AS["lzt-fc"], STORED_AS["phrase-fc"].lower()])
    codes = "The latter also gives the shortest codes to what is most common."
    return [*sentence, f". {users} store such phrases only once. {codes}"]


def _no_phrases(found: Description, repeats: Repeats) -> str:
    """A method that beats the best codes for single letters can only have done so with repeats."""
    best = min(found.measured, key=lambda row: row.ratio, default=None)
    if best and best.ratio < repeats.share_by_letters:
        return (
            "After those starts, no single phrase is common, but many rare ones repeat. Storing each only once brings "
            f"the list down to {best.ratio:.0%}, where short codes for single letters would leave "
            f"{repeats.share_by_letters:.0%}."
        )
    opening = "After those starts, no phrase repeats often enough to help much."
    if not repeats.bits_a_letter:
        return opening
    return (
        f"{opening} But with short codes for the common letters, a letter needs only {repeats.bits_a_letter:.1f} bits, "
        "where a byte has 8. Front coding with phrases uses such codes, even if it finds no phrase."
    )


def _roughly(share: float) -> str:
    return "under 1%" if share < 0.005 else f"about {share:.0%}"
