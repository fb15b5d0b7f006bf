"""Two dictionaries compared: each word's parses before and after a change of the words or the method, and the sizes."""

import random
from dataclasses import replace
from typing import NamedTuple

from lzdict._settings import AUTO
from lzdict.display.html import Html, element
from lzdict.lessons.markup import chips, table_html
from lzdict.reference.dictionary import ReferenceDictionary
from lzdict.reference.rivals.base import plain_bits
from lzdict.reference.steps import Text
from lzdict.scenes.recording import AS_IN_THE_PAPER, Variant, record
from lzdict.scenes.word_set import WordSet, as_word
from lzdict.scenes.wording import counted, shown

ORDERS = {"reversed": "Reversed", "shortest": "Shortest first", "shuffled": "Shuffled", "sorted": "Sorted"}


class Case(NamedTuple):
    """One side of the comparison."""

    words: WordSet
    variant: Variant = AS_IN_THE_PAPER

    @property
    def result(self) -> ReferenceDictionary:
        return record(self.words, "drop-first", variant=self.variant).result


class Row(NamedTuple):
    """A word's parse in each set, or None where the set lacks the word."""

    word: Text
    before: list[Text] | None
    after: list[Text] | None

    @property
    def recut(self) -> bool:
        return self.before is not None and self.after is not None and self.before != self.after


def in_reading_order(words: WordSet) -> WordSet:
    """Return the same set with its order written out."""
    return replace(words, words=tuple(map(as_word, words.strings)), order="as-typed")


def reordered(words: WordSet, how: str, seed: int = 0) -> WordSet:
    strings = words.strings
    orders = {
        "reversed": strings[::-1],
        "shortest": sorted(strings, key=len),
        "shuffled": random.Random(seed).sample(strings, len(strings)),
        "sorted": sorted(strings),
    }
    return replace(words, words=tuple(map(as_word, orders[how])), order="as-typed")


def compare(before: Case, after: Case, parse: str = "reparse") -> list[Row]:
    """Return a row per word, in the new order and then the removed ones. ``parse`` is "reparse" or "first_parse"."""
    old, new = (
        dict(zip(result.words, getattr(result, parse), strict=True)) for result in (before.result, after.result)
    )
    return [Row(word, old.get(word), new.get(word)) for word in new | old]


def figures(case: Case) -> dict[str, int]:
    counts, costs = case.result.counts(), case.result.bit_costs()
    return {
        "Nodes after the first pass": counts["nodes_before"],
        "Nodes after pruning": counts["nodes_after"],
        "Different phrases": counts["phrases_after"],
        "Phrases in all parses": counts["parsing_after"],
        "Bits of the phrases (LZ-trie)": costs["LZ-trie"],
        "Bits of the parses (phrase trie)": costs["phrase trie"],
        "Bits in all": sum(costs.values()),
        "Bits as plain text": plain_bits(case.words.strings),
    }


def summary(before: Case, after: Case) -> str:
    has_same_method = before.variant == after.variant
    if before.words.strings == after.words.strings and has_same_method:
        return "Nothing is changed yet, so both sides are the same."
    rows = compare(before, after)
    kept, recut = sum(row.before is not None and row.after is not None for row in rows), sum(row.recut for row in rows)
    old, new = before.result.size_in_bits, after.result.size_in_bits
    size = f"stays at {old:,}" if old == new else f"{'grows' if new > old else 'shrinks'} from {old:,} to {new:,}"
    if has_same_method:
        return (
            f"Of the {counted(kept, 'word')} in both sets, the reparse now cuts {recut} differently. The dictionary "
            f"{size} bits."
        )
    phrases, parses = (
        _more_or_fewer(bits - before.result.bit_costs()[part]) for part, bits in after.result.bit_costs().items()
    )
    chosen = f"The smallest result has min_uses={after.result.min_uses}. " if after.variant.min_uses == AUTO else ""
    return (
        f"{chosen}The reparse cuts {recut} of {counted(kept, 'word')} differently. The phrases take {phrases}, and "
        f"the parses {parses}. So the dictionary {size} bits."
    )


def _more_or_fewer(bits: int) -> str:
    return f"{counted(abs(bits), 'bit')} {'more' if bits > 0 else 'less'}" if bits else "as many bits as before"


def _parse_html(parse: list[Text] | None, other: list[Text] | None) -> Html:
    if parse is None:
        return element("span.aside", "not in the set")
    return chips(map(shown, parse or [""]), "changed" if other is not None and other != parse else "")


def parses_html(rows: list[Row]) -> Html:
    def change(row: Row) -> str:
        return "added" if row.before is None else "removed" if row.after is None else "cut anew" if row.recut else ""

    cells = (
        [_parse_html(row.before, None), _parse_html(row.after, row.before), element("span.aside", change(row))]
        for row in rows
    )
    return table_html("Each word's phrases", ["Before", "After", "Change"], cells)


def figures_html(before: Case, after: Case) -> Html:
    def difference(change: int) -> str:
        return element("strong", f"{change:+,}".replace("-", "−")) if change else "0"

    old, new = figures(before), figures(after)
    rows = ([name, f"{old[name]:,}", f"{new[name]:,}", difference(new[name] - old[name])] for name in old)
    return table_html("Sizes", ["Count", "Before", "After", "Change"], rows, "figures")
