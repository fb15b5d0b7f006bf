"""The bits that each method takes for the same words."""

from functools import lru_cache

from lzdict.display.bars import Bar, bars_html
from lzdict.display.html import Html, classes
from lzdict.lessons.real_data import curves
from lzdict.reference.front_coding import BUCKET_SIZE
from lzdict.reference.rivals import RIVALS
from lzdict.reference.rivals.base import plain_bits
from lzdict.scenes.real.growth import ratios
from lzdict.scenes.recording import Variant, record
from lzdict.scenes.rivals import RIVAL_SCENES
from lzdict.scenes.word_set import WordSet

LZT_TITLE = "The paper's method"


def lzt_costs(wordset: WordSet, bucket_size: int = BUCKET_SIZE) -> dict[str, int]:
    return record(wordset, "drop-first", variant=Variant(bucket_size=bucket_size)).result.bit_costs()


@lru_cache(maxsize=24)
def all_costs(wordset: WordSet, bucket_size: int) -> dict[str, dict[str, int]]:
    """Return the bits of each part of each method, by the method's title."""
    rivals = {
        scene.title: RIVALS[name](wordset.strings, bucket_size=bucket_size).bit_costs()
        for name, scene in RIVAL_SCENES.items()
    }
    return {LZT_TITLE: lzt_costs(wordset, bucket_size), **rivals}


def sizes_html(wordset: WordSet, bucket_size: int, marked: str) -> Html:
    """Return the sizes as bars, under that of the plain text. ``marked`` is the title of the bar to stress."""
    plain = plain_bits(wordset.strings)
    bars = [Bar("Plain text", plain, f"{plain:,} bits", "100%", "8 per byte, and 8 to end each word")]
    for title, costs in all_costs(wordset, bucket_size).items():
        total, parts = sum(costs.values()), ", ".join(f"{part} {bits:,}" for part, bits in costs.items())
        bars.append(
            Bar(title, total, f"{total:,} bits", f"{total / plain:.0%}", parts, classes(marked=title == marked))
        )
    return bars_html("Sizes for these words", bars)


def with_size() -> str:
    """Say, from the measured growth of the sample of URLs, why a chart of a few words does not settle the order."""
    first, *_, last = curves()["URLs"]["sizes"]
    few, many = ratios(first), ratios(last)
    return (
        "**The order changes with size.** A few words give LZ78 too little to learn from. Compiled, the paper's method "
        f"takes {few['lzt-fc']:.0%} of {first['strings']} sample URLs, and front coding {few['fc']:.0%}. Of "
        f"{last['strings']:,} they take {many['lzt-fc']:.0%} and {many['fc']:.0%}, and the path-decomposed trie "
        f"{many['pdt']:.0%}."
    )
