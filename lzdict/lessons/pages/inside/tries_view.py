"""Both tries, each beside what its top node holds."""

from collections import Counter
from collections.abc import Iterable
from itertools import chain

from lzdict.display.html import Content, Html, element
from lzdict.inside.interior import Interior, Phrase
from lzdict.inside.overview import CUT, spread, text_of
from lzdict.lessons.escapes import as_bytes
from lzdict.lessons.pages.blocks import Block
from lzdict.lessons.pages.inside.board import (
    Changes,
    board,
    button,
    hue,
    label,
    no_such_prefix,
    phrase_buttons,
    to_phrase,
    to_prefix,
)
from lzdict.lessons.pages.inside.icicle import Icicle
from lzdict.lessons.pages.visit import Visit
from lzdict.scenes.real.pieces import cited
from lzdict.scenes.word_set import as_word, is_text
from lzdict.scenes.wording import counted

LISTED = 20
_CLEAR_GAP = 0.1  # the share of the phrases that would have to start otherwise, to start as the strings do
_LATER_BYTES_OF_A_CHARACTER = range(0x80, 0xC0)
_LZ_TRIE_LEGEND = (
    "A box adds letters to the one above, and is as wide as the phrases under it. An underline ends a phrase."
)
_PHRASE_TRIE_LEGEND = (
    "Phrases that start alike share boxes, until an underline or | ends one. Hatched parts are too thin to draw."
)


def tries_blocks(interior: Interior, visit: Visit, prefix: bytes) -> list[Block]:
    """The phrase trie is at the prefix. The LZ-trie follows it, until the visitor moves that by itself."""
    strings, phrases = interior.phrase_trie, interior.lz_trie
    key = strings.deepest(prefix)
    missed = text_of(key) != prefix
    if visit.query.get("cut") and strings.count(key + CUT):
        key += CUT
    followed = prefix if missed and interior.phrases.starting_with(prefix) else _last_phrase(key)
    if "phrase" in visit.query:
        followed = as_bytes(visit.text("phrase", "Phrase", "").value)
    node = phrases.deepest(followed)
    upper = Icicle(phrases, "LZ-trie", "phrase", _LZ_TRIE_LEGEND).html(node)
    lower = Icicle(strings, "Phrase trie", "string", _PHRASE_TRIE_LEGEND).html(key)
    content = (
        _beside(upper, _phrase_card(interior, visit, text_of(node)), "phrase"),
        _beside(lower, (no_such_prefix(prefix) if missed else None, _string_card(interior, key)), "strings"),
    )
    return [board(_sentence(interior), _to_try(interior), content)]


def _last_phrase(key: str) -> bytes:
    return text_of(key.removesuffix(CUT).rpartition(CUT)[2])


def _sentence(interior: Interior) -> str:
    """Say how the two pictures differ, by the first letter on which they differ most."""
    opening = (
        f"The upper picture has the {counted(len(interior.phrases), 'phrase')} that the strings are cut into. The "
        f"lower one has the whole strings, of {interior.stats['parsing_after'] / len(interior):,.1f} phrases on "
        "average. Both branch by how they start, and a click zooms in. A phrase can also come from the middle of a "
        "string"
    )
    shares = _first_letter_shares(interior)
    gaps = {start: of_phrases - of_strings for start, (of_phrases, of_strings) in shares.items()}
    if sum(gap for gap in gaps.values() if gap > 0) < _CLEAR_GAP:
        return f"{opening}. Here such phrases start much as strings do, so the top rows look alike."
    start = max(gaps, key=gaps.__getitem__)
    of_phrases, of_strings = shares[start]
    fewer = "none" if not of_strings else "under 1%" if of_strings < 0.01 else f"{of_strings:.0%}"
    return f"{opening}: {of_phrases:.0%} of the phrases start {start}, but {fewer} of the strings."


def _first_letter_shares(interior: Interior) -> dict[str, tuple[float, float]]:
    """Return, for each way to start, its share of the phrases and its share of the strings."""
    phrases, strings = Counter[str](), Counter[str]()
    for node in interior.lz_trie.branches(""):
        letter = text_of(node.key)
        start = f"with {'' if letter.isascii() else 'the byte '}{cited(letter)}"
        if interior.file.text and letter[0] in _LATER_BYTES_OF_A_CHARACTER:
            start = "in the middle of a character, which takes several bytes"
        phrases[start] += interior.lz_trie.count(node.key)
        strings[start] += interior.phrase_trie.count(node.key)
    return {start: (phrases[start] / len(interior.phrases), strings[start] / len(interior)) for start in phrases}


def _to_try(interior: Interior) -> dict[str, Changes]:
    to_try: dict[str, Changes] = {}
    for phrase in map(interior.phrase, interior.summary.most_text[:1]):
        to_try[f"{cited(phrase.text)}, the phrase that covers the most text"] = to_phrase(phrase.text)
    whole_letters = (node for node in interior.phrase_trie.node("").walk() if is_text(as_word(text_of(node.key))))
    beginnings = [node for node in whole_letters if node.key and 1 < node.count < len(interior)]
    if beginnings:  # A long one that many strings have. Any single letter is shared by many.
        text = text_of(max(beginnings, key=lambda node: node.count * (len(text_of(node.key)) - 1) ** 2).key)
        count = interior.phrase_trie.count(interior.phrase_trie.key_at(text))
        to_try[f"The {count:,} strings that start with {cited(text)}"] = to_prefix(text)
    return to_try


def _beside(icicle: Html, card: Content, about: str) -> Html:
    return element("div.trie", icicle, element("section.card", card, tabindex=0, aria_label=f"The {about}"))


def _phrase_card(interior: Interior, visit: Visit, text: bytes) -> Content:
    if not text:
        notable = {
            "The phrases that cover the most text, and their uses": interior.summary.most_text,
            "The longest phrases": interior.summary.longest,
        }
        return [(element("h3", title), _phrases(interior, numbers)) for title, numbers in notable.items()]
    if (number := interior.phrases.number_of(text)) is not None:
        return _users(interior, visit, interior.phrase(number))
    below = interior.phrases.starting_with(text)
    uses = f"Below it: {counted(len(below), 'phrase')}, with {counted(interior.uses_of(below), 'use')}."
    return element("h3", f"No phrase ends here. {uses}"), _phrases(interior, spread([below], LISTED))


def _phrases(interior: Interior, numbers: Iterable[int]) -> Html:
    return _listing(
        (
            button(label(each.text), to_phrase(each.text), f"piece {hue(each.text)}", _facts(each)),
            element("small", f"{each.uses:,}×"),
        )
        for each in map(interior.phrase, numbers)
    )


def _facts(phrase: Phrase) -> str:
    return f"Phrase #{phrase.number:,} has {counted(len(phrase.text), 'byte')} and {counted(phrase.uses, 'use')}"


def _users(interior: Interior, visit: Visit, phrase: Phrase) -> Content:
    first = visit.number("use", "First use", 0, range(phrase.uses)).value
    users = dict.fromkeys(interior.users(phrase.number, first, first + LISTED))
    listed = element("h3", f"{_facts(phrase)}:"), _strings(interior, users, phrase.number)
    if phrase.uses <= LISTED:
        return listed
    onward = {"use": first + LISTED if first + LISTED < phrase.uses else 0}
    return listed, button(f"Uses {first + 1:,} to {min(first + LISTED, phrase.uses):,}. Show others", onward, "link")


def _string_card(interior: Interior, key: str) -> Content:
    ranges = interior.phrase_trie.under(key)
    count = sum(map(len, ranges))
    heading = f"{counted(count, 'string')} {'here' if key else 'in all'}"
    if count > LISTED:
        return element("h3", f"{heading}, such as:"), _strings(interior, spread(ranges, LISTED))
    return element("h3", f"{heading}:"), _strings(interior, chain(*ranges))


def _strings(interior: Interior, ids: Iterable[int], stressed: int | None = None) -> Html:
    return _listing(
        (
            phrase_buttons(
                cut, ((hue(use.text) if stressed in (None, use.number) else "quiet", "") for use in cut.uses)
            ),
            button(f"ID {cut.id:,}", {"view": "strings", "at": cut.id}, "link", "Show it among its neighbours"),
        )
        for cut in map(interior.cut, ids)
    )


def _listing(items: Iterable[Content]) -> Html:
    return element("ul", (element("li", item) for item in items))
