"""Building an LZT dictionary: the two passes, any rounds of removal, and then both tries."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from lzdict._progress import Progress, silent, within
from lzdict._settings import AUTO, MinUses, has_passed_the_smallest, limits_up_to
from lzdict.core.dictionary import Encoded
from lzdict.core.stringset import StringSet
from lzdict.methods.lzt import doubling, lz78, phrase_trie, rare_phrases
from lzdict.methods.lzt.parse import Parse, StoredPhrases, renumber
from lzdict.succinct.block import block
from lzdict.succinct.memory import SLACK, WORD

PhraseEncoder = Callable[[Parse, Progress], StoredPhrases]

HEADER_BYTES = 4 * WORD + SLACK
"""What a dictionary takes besides its two tries: two blocks of two fields, and the spare bytes at its end."""
_PASSES = {"lz78": lz78.parse, "double": doubling.parse}


def rounds(strings: StringSet, parse: Parse, min_uses: MinUses, progress: Progress) -> Iterator[int]:
    """Change ``parse`` round by round, and yield the limit that it has reached. The first is 1: nothing is removed."""
    yield 1
    limits = limits_up_to(min_uses)
    for done, limit in enumerate(limits):
        progress(f"Removing phrases with fewer than {limit} uses", done / len(limits))
        rare_phrases.remove_rare(strings, parse, limit)
        yield limit


def sizes_of(parse: Parse, encode_phrases: PhraseEncoder, layout: str) -> tuple[int, int]:
    """Return the bytes that the LZ-trie and the phrase trie would take. ``parse`` stays as it is."""
    stored = encode_phrases(replace(parse), silent)
    new_numbers = np.arange(parse.phrase_count, dtype=np.int32) if stored.new_numbers is None else stored.new_numbers
    return stored.lz_trie.nbytes, phrase_trie.size_of(parse.numbers, parse.offsets, new_numbers, layout)


def _smallest(
    strings: StringSet, run_passes: Callable[[], Parse], measure: Callable[[Parse], int], progress: Progress
) -> tuple[int, Parse]:
    """Return the limit of the round with the smallest result, and the parse that it had."""
    parse, sizes = run_passes(), list[int]()
    for limit in rounds(strings, parse, AUTO, progress):
        size = measure(parse)
        if all(size < earlier for earlier in sizes):
            # The trie before any removal is by far the largest, and seldom the best. So it is made again if need be.
            best_limit, best_trie = limit, rare_phrases.trie_of(parse) if limit > 1 else None
        sizes.append(size)
        if has_passed_the_smallest(sizes):
            break
    if best_trie is None:
        del parse
        return best_limit, run_passes()
    if limit != best_limit:
        rare_phrases.return_to(strings, parse, best_trie)
    return best_limit, parse


def encode(
    strings: StringSet,
    encode_phrases: PhraseEncoder,
    layout: str,
    first_pass: str,
    min_uses: MinUses,
    progress: Progress,
) -> Encoded:
    passes_end = 0.75 if min_uses == 1 else 0.3
    run_passes = partial(_PASSES[first_pass], strings, within(progress, 0, passes_end))
    in_rounds = within(progress, passes_end, 0.75)
    if min_uses == AUTO:
        min_uses, parse = _smallest(
            strings, run_passes, lambda each: sum(sizes_of(each, encode_phrases, layout)), in_rounds
        )
    else:
        parse = run_passes()
        list(rounds(strings, parse, min_uses, in_rounds))
    counts = parse.counts()
    lz_trie, lz_parts, new_numbers = encode_phrases(parse, within(progress, 0.75, 0.9))
    if new_numbers is not None:
        renumber(parse.numbers, new_numbers)
    del new_numbers
    progress("Phrase trie", 0.9)
    trie, trie_parts = phrase_trie.encode(parse.numbers, parse.offsets, counts["phrases_after"], layout)
    parts = {f"LZ-trie: {name}": size for name, size in lz_parts.items()}
    parts |= {f"phrase trie: {name}": size for name, size in trie_parts.items()}
    by_size = np.bincount(np.diff(parse.offsets))
    histogram = {str(size): int(by_size[size]) for size in np.flatnonzero(by_size)}
    stats = {"layout": layout, **counts, "phrases_per_string": histogram}
    return Encoded(block(lz_trie, trie), parts, stats, chosen={"min_uses": min_uses})
