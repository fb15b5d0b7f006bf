"""The half of "What if" that keeps the words, and compares two settings of the method."""

from typing import NamedTuple

from lzdict._settings import AUTO, MinUses
from lzdict.lessons.pages.blocks import Block, Link
from lzdict.lessons.pages.parts import paragraphs
from lzdict.lessons.pages.visit import Visit
from lzdict.lessons.what_if import Case
from lzdict.scenes.examples import EXAMPLES
from lzdict.scenes.recording import AS_IN_THE_PAPER, Variant
from lzdict.scenes.word_set import WordSet

_PAPER, _FIRST_AFTER = "lz78-1", "lz78-2"
_MIN_USES: tuple[MinUses, ...] = (1, 2, 3, 4, 6, AUTO)
VARIANTS = {
    **{f"{first}-{uses}": Variant(first, uses) for first in ("lz78", "double") for uses in _MIN_USES},
    **{f"buckets-{size}": Variant(bucket_size=size) for size in (2, 16)},
}


class Change(NamedTuple):
    """The two sides, the controls that set them, and where to step through the second."""

    before: Case
    after: Case
    form: list[Block]
    onward: Link


def other_method(visit: Visit) -> Change:
    titles = {name: _title(variant) for name, variant in VARIANTS.items()}
    before = visit.choice("before", "Settings before", titles, dropdown=True)
    after = visit.choice("after", "Settings after", titles, dropdown=True, default=_FIRST_AFTER)
    old, new = VARIANTS[before.value], VARIANTS[after.value]
    form: list[Block] = [
        paragraphs("**Before**"),
        before,
        paragraphs("**After**"),
        after,
        paragraphs(*_meanings(old, new)),
    ]
    example = WordSet(EXAMPLES["rare"].words)
    if visit.words != example:
        query = {"change": "method", "before": _PAPER, "after": _FIRST_AFTER}
        form.append(Link("Try words with rare phrases", "what_if", query, words=example, look="button"))
    onward = Link("See it on a real dictionary", "inside", {"view": "rare"}, icon="arrow_forward", look="onward")
    cases = Case(visit.words, old), Case(visit.words, new)
    if new.first_pass == "lz78" and new.min_uses not in (1, AUTO):
        query = {"min_uses": str(new.min_uses)}
        onward = Link("Step through the removal", "reparse", query, icon="arrow_forward", look="onward")
    return Change(*cases, form, onward)


def _title(variant: Variant) -> str:
    parts = ["double"] if variant.first_pass == "double" else []
    if variant.min_uses != 1:
        parts.append(f"min_uses={variant.min_uses}")
    if variant.bucket_size != AS_IN_THE_PAPER.bucket_size:
        parts.append(f"buckets of {variant.bucket_size}")
    return ", ".join(parts) or "as in the paper"


def _meanings(*variants: Variant) -> list[str]:
    """Explain the settings that are in use."""
    meanings = []
    if any(variant.min_uses != 1 for variant in variants):
        meanings.append(
            "`min_uses` removes the phrases that have fewer uses than that, and cuts the words again. With `auto`, "
            "several numbers are tried. It is not from the paper."
        )
    if any(variant.first_pass == "double" for variant in variants):
        meanings.append(
            "With `double`, a new phrase is two known phrases joined, where LZ78 adds one letter to a known phrase. "
            "It is not from the paper."
        )
    if any(variant.bucket_size != AS_IN_THE_PAPER.bucket_size for variant in variants):
        meanings.append(
            "The first phrase of each bucket is stored whole. So larger buckets take fewer bits, but longer to scan. "
            f"The other settings here have buckets of {AS_IN_THE_PAPER.bucket_size}."
        )
    return meanings
