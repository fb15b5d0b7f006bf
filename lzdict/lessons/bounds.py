"""The time and space of what each page shows, in O-notation, folded away until asked for.

The bounds are those of lzdict's compiled methods. Where the literature's are better, both are given.
"""

import re
from typing import NamedTuple

from lzdict.display.html import Html, element
from lzdict.lessons.markup import table_html


class Bound(NamedTuple):
    what: str
    bound: str
    source: str


_LETTERS = {
    "N": "letters in all strings",
    "n": "strings",
    "m": "letters in the query's string",
    "k": "phrases in its parse",
    "z": "nodes of the LZ-trie",
    "p": "different phrases",
    "r": "phrases in all parses",
    "b": "entries in a bucket",
    "g": "buckets in a group",
    "ℓ": "letters in the longest entry",
    "σ": "different letters",
}
_OURS, _PAPER = "lzdict's code", "Arz and Fischer, section"
_BRISABOA, _GROSSI = "Brisaboa et al. 2011", "Grossi and Ottaviano 2012"
_HASHED = f"{_OURS}, with the trie in a hash table"
_SELECT = Bound("One select", "O(1) in theory. Here O(1) on dense bits, and O(log n) at worst", "see “Black boxes”")

_FRONT_CODING = (
    Bound("Lookup", "O(m log(n / b)) for the heads, and O(b ℓ) for one bucket", _BRISABOA),
    Bound("Access", "O(b ℓ)", _BRISABOA),
)
_EDITS = (
    Bound(
        "Lookup", "O(m log n) to find a group of buckets, and O((g + b) ℓ) to replay its heads and one bucket", _OURS
    ),
    Bound("Access", "O((g + b) ℓ)", _OURS),
    Bound("Building, once sorted", "O(N), since a token's length and the rounds of learning are limited", _OURS),
)

BOUNDS = {
    "parse": (
        Bound("The first pass", "O(N) expected time: one edge for each letter", _HASHED),
        Bound("Size of the trie", "z = O(N log σ / log N) nodes", "Ziv and Lempel 1978"),
        Bound("Access in the first idea", "O(m). It has no lookup in that time", f"{_PAPER} 3.1"),
    ),
    "reparse": (
        Bound("Repair, reparse and pruning", "O(N) expected time", _HASHED),
        Bound("Numbering the used phrases", "O(p log p) comparisons, to sort them", _OURS),
        Bound("Space", "O(z + r) words", _OURS),
        Bound(
            "Removing rare phrases", "O(N) expected time a round, and O(log min_uses) rounds", f"{_OURS}, not the paper"
        ),
    ),
    "tries": (
        Bound(
            "Lookup", "O(m): m edges of the LZ-trie, and k of the phrase trie", f"{_PAPER} 3.2, with perfect hashing"
        ),
        Bound("Access", "O(m)", f"{_PAPER} 3.2"),
        Bound("Space", "O(z + r) pointers", "one for each node"),
    ),
    "bits": (
        Bound("Space, plain", "r ⌈log p⌉ bits for S, and O(r) for B with its tables", f"{_PAPER} 4.2"),
        Bound("Dropping first phrases", "saves n ⌈log p⌉ bits, and adds O(n + p) for C", f"{_PAPER} 4.2"),
        Bound("Reading a parse", "O(k), and at most three selects", f"{_PAPER} 4.2"),
        Bound("Finding a parse", "O(log n) comparisons, each with O(k) entries and a select", f"{_PAPER} 4.2"),
        _SELECT,
        Bound("Building", "O(n log n) comparisons of parses, to sort them", _OURS),
    ),
    "storage": (
        Bound(
            "Buckets: the next phrase", "at most two searches, each O(ℓ log(p / b)) and then O(b ℓ)", f"{_PAPER} 4.1"
        ),
        Bound("Buckets: spelling a phrase", "O(b ℓ)", _BRISABOA),
        Bound("Buckets: space", "z letters, a header for each phrase, and O(ℓ p / b) letters for the heads", _OURS),
        Bound("Paths: changes of path", "at most log p, since each one at least halves what is left", _GROSSI),
        Bound("Paths: one phrase, either way", "O(ℓ), and O(σ + log p) for each change of path", _OURS),
        Bound("Paths: space", "z letters before they are compressed, and O(z + p log z) bits", _OURS),
    ),
    "queries": (
        Bound("With pointers", "O(m), for lookup and access", f"{_PAPER} 3.2"),
        Bound(
            "Lookup with buckets", "O(k ℓ (log(p / b) + b)) to cut the string, and O(k log n) to find its parse", _OURS
        ),
        Bound("Access with buckets", "O(k b ℓ)", _OURS),
        Bound("With paths", "O(m + k (σ + log p) log p), and for a lookup O(k log n) more", _OURS),
        _SELECT,
    ),
    "fc": (
        *_FRONT_CODING,
        Bound("Space", "a letter for each node of the strings' trie, a header a string, and n / b heads", _BRISABOA),
        Bound("Building, once sorted", "O(N)", _OURS),
    ),
    "htfc": (
        *_FRONT_CODING,
        Bound(
            "Space", "that of front coding, with under 2 bits a letter above their entropy", "Gilbert and Moore 1959"
        ),
        Bound("Building, once sorted", "O(N), and the code: O(σ log σ) in theory", "Hu and Tucker 1971; Knuth 1973"),
    ),
    "repair": (
        Bound("Lookup", "O(log n) comparisons, each of which expands a string until it differs", _BRISABOA),
        Bound("Access", "O(m), and a select", _BRISABOA),
        Bound(
            "Space",
            "two symbols for each rule, and the symbols that are left in the strings",
            "Larsson and Moffat 2000",
        ),
        Bound(
            "Building", "O(N) in theory. Here O(N) a round, and a round merges many pairs", "Larsson and Moffat 2000"
        ),
    ),
    "pdt": (
        Bound("Changes of path", "at most log n, since each one at least halves the strings that are left", _GROSSI),
        Bound("Lookup and access", "O(m), and O(σ + log n) for each change of path", _OURS),
        Bound(
            "Space", "the compressed labels, and for each string a letter, 2 bits of shape and a label's start", _GROSSI
        ),
    ),
    "phrase-fc": (*_EDITS, Bound("Space", "a code for each token, and a table of limited size", _OURS)),
    "context-fc": (*_EDITS, Bound("Space", "a code for each token that is not certain, and the tables", _OURS)),
    "rank": (
        Bound("In theory", "n + o(n) bits, with rank and select in O(1)", "Jacobson 1989; Clark 1996"),
        Bound("Space here", "n bits, n / 16 for the counts, and half a bit for each 1 that can be selected", _OURS),
        Bound("Rank here", "O(1): one count, and at most eight popcounts", _OURS),
        Bound("Select here", "O(1) on dense bits, and O(log n) where two samples lie far apart", _OURS),
    ),
    "parentheses": (
        Bound("In theory", "2n + o(n) bits, with a matching parenthesis in O(1)", "Benoit et al. 2005"),
        Bound("Space here", "2n bits, and up to a quarter more for the least excesses", _OURS),
        Bound("A matching parenthesis here", "O(log n): two blocks, and a tree of their minima", _GROSSI),
        Bound("Changes of path in one walk", "at most log n", _GROSSI),
    ),
    "bytes": (
        Bound("Space", "the two tries, a fixed number of fields, and a short description", _OURS),
        Bound("Opening", "O(size of the file) for the checksum. Nothing is unpacked", _OURS),
    ),
}
_OTHER_MEANINGS = {"rank": {"n": "bits in the vector"}, "parentheses": {"n": "paths"}}


def bounds_html(topic: str) -> Html:
    """``topic`` is a step page, a rival or a black box."""
    rows, meanings = BOUNDS[topic], _LETTERS | _OTHER_MEANINGS.get(topic, {})
    used = set(re.findall(r"(?<![^\W\d])[^\W\d](?!\w)", " ".join(row.bound for row in rows)))
    key = "; ".join(f"{letter}: {meaning}" for letter, meaning in meanings.items() if letter in used)
    note = (
        element("p.aside.credit", f"The letters count these things. {key}. Logarithms are to base 2.") if key else None
    )
    table = table_html("Bounds", ("What", "Time or space", "Source"), rows)
    return element("details", element("summary", "Time and space, in O-notation"), table, note)
