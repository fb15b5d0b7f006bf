"""String sets and checks that the tests of all methods share."""

import random
from hashlib import sha256

import numpy as np
from hypothesis import strategies as st

import lzdict
from lzdict.methods.registry import DEFAULT_LAYOUT, LAYOUTS, REGISTRY

VARIANTS = [
    (name, layout)
    for name, method in REGISTRY.items()
    for layout in (LAYOUTS if method.has_layouts else [DEFAULT_LAYOUT])
]
ALPHABETS = [b"ab", b"\0\n\xff", bytes(range(97, 123)), bytes(range(256))]
PAPER = ["aba", "ababa", "abc", "abcb", "ba", "bacbacb", "bacbacba", "bca"]

byte_sets = st.sampled_from(ALPHABETS).flatmap(
    lambda letters: st.lists(st.lists(st.sampled_from(letters), max_size=24).map(bytes), max_size=50)
)


def random_set(letters, count, longest, seed=0):
    rng = random.Random(seed)
    return [bytes(rng.choices(letters, k=rng.randint(0, longest))) for _ in range(count)]


def url_like(count, seed=0):
    """Strings with long shared prefixes, repeated middles and a wide spread of lengths."""
    rng = random.Random(seed)
    words = [word.hex().encode() for word in random_set(range(256), 200, 7, seed)]
    return [b"https://www." + b"/".join(rng.choices(words, k=rng.choice([1, 2, 3, 5, 60]))) for _ in range(count)]


def near_misses(members):
    for s in members:
        middle = len(s) // 2
        yield from (s[:-1], s[1:], s + b"a", s + b"\0", s + s, s[:middle] + b"b" + s[middle + 1 :])


def assert_is_set(dictionary, strings, probed=300):
    """Hold a dictionary of bytes to a plain set."""
    members = set(strings)
    listed = list(dictionary)
    assert len(dictionary) == len(listed) == len(members)
    assert set(listed) == members
    ids = {s: i for i, s in enumerate(listed)}
    assert np.array_equal(dictionary.lookup_many(listed), np.arange(len(listed)))
    sample = random.Random(1).sample(listed, min(probed, len(listed)))
    assert dictionary.access_many([ids[s] for s in sample]) == sample
    assert [dictionary.access(ids[s]) for s in sample] == sample
    queries = [b"", b"\0", b"\xff", *sample, *near_misses(sample)]
    expected = [ids.get(s, -1) for s in queries]
    assert [dictionary.lookup(s) for s in queries] == expected
    assert dictionary.lookup_many(queries).tolist() == expected
    for prefix in {*queries[:3], *(s[:cut] for s in sample[:8] for cut in (1, len(s) // 2, len(s))), *queries[-12:]}:
        assert list(dictionary.with_prefix(prefix)) == [s for s in listed if s.startswith(prefix)]


def checked_build(strings, method, layout=DEFAULT_LAYOUT, **options):
    dictionary = lzdict.build(strings, method, layout)
    assert_is_set(dictionary, strings, **options)
    return dictionary


def digests(count, letters=12):
    """Hex digests with a dash inside: evenly spread letters, of which nothing repeats."""
    hashes = [sha256(b"%d" % number).hexdigest().encode()[:letters] for number in range(count)]
    return [digest[:8] + b"-" + digest[8:] for digest in hashes]


def inflected(stems):
    """Stems with one of two paradigms, where an ending says which one comes next."""
    paradigms = [b"a ach ami e om owi y ych ym".split(), b"a ach ego emu esz iej isz om u".split()]
    hashes = [sha256(b"%d" % number).digest() for number in range(stems)]
    return [
        bytes(97 + byte % 26 for byte in digest[:4]) + ending
        for digest in hashes
        for ending in paradigms[digest[4] % 2]
    ]
