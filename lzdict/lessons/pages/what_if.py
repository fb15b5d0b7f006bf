"""Change the words, their order or the method, and compare the tries, the parses and the sizes."""

from dataclasses import replace
from zlib import crc32

from lzdict._errors import InputError
from lzdict.lessons import links, what_if
from lzdict.lessons.pages.blocks import Block, Columns, Link, Prose, Row, Stage, Text, View
from lzdict.lessons.pages.parts import paragraphs
from lzdict.lessons.pages.visit import Visit
from lzdict.lessons.pages.what_if_method import Change, other_method
from lzdict.lessons.typed_words import read_typed
from lzdict.lessons.what_if_scene import TRIES, what_if_scene
from lzdict.lessons.word_field import as_line
from lzdict.scenes.word_set import MAX_LETTERS, MAX_WORDS, WordSet

TYPED, PACKED = "new", ("example", "words")
"""The box's text is the option ``new``. The URL has its words packed, as ``new-example`` or ``new-words``."""

BOX_LINES = 9
CHANGES = {"words": "Other words", "method": "Other settings"}
_BITS = (
    "These are bare bits, with the phrases front coded and first phrases dropped. A real dictionary adds headers and "
    "tables of a few hundred bytes, so with this few words it is larger than the plain text."
)
SMALL_PRINT = {
    "words": "A phrase exists only if an earlier word made it, so one change can alter the cuts of words that you did "
    f"not touch. {_BITS}",
    "method": _BITS,
}


def view(visit: Visit) -> View:
    change, trie = visit.choice("change", "What to change", CHANGES), visit.choice("trie", "Trie", TRIES)
    before, after, form, onward = (_other_words if change.value == "words" else other_method)(visit)
    rows = what_if.compare(before, after, "first_parse" if trie.value == "first-pass" else "reparse")
    small_print = paragraphs(aside=SMALL_PRINT[change.value])
    tables: list[list[Block]] = [
        [Prose(what_if.parses_html(rows))],
        [Prose(what_if.figures_html(before, after)), small_print, Row([onward])],
    ]
    picture = Stage(what_if_scene(before, after, trie.value))
    return View([Columns([[change, *form], [picture]], (1, 3.6)), Columns(tables, (5, 4))], [trie])


def _other_words(visit: Visit) -> Change:
    after, box = _changed_words(visit)
    onward = Link("Step through the changed words", "parse", words=after, icon="arrow_forward", look="onward")
    return Change(what_if.Case(visit.words), what_if.Case(after), _form(box, visit.words, after), onward)


def _form(box: Text, before: WordSet, after: WordSet) -> list[Block]:
    def button(label: str, words: WordSet) -> Link:
        return Link(label, "what_if", {TYPED: _as_text(words)}, look="button")

    seed = crc32(_as_text(after).encode())
    orders = [button(title, what_if.reordered(after, how, seed)) for how, title in what_if.ORDERS.items()]
    actions = [Link("Compare", "what_if", look="primary"), button("Undo all", what_if.in_reading_order(before))]
    return [box, Row(actions), paragraphs(aside="Or change the order:"), Row(orders)]


def _changed_words(visit: Visit) -> tuple[WordSet, Text]:
    """Return the changed set, which is read in the order of the box, and the box. Text that is refused stays in it."""
    after, text = what_if.in_reading_order(visit.words), visit.query.get(TYPED)
    try:
        linked = links.read_words({name: visit.query[f"new-{name}"] for name in PACKED if f"new-{name}" in visit.query})
        after = _fitting(replace(after, words=linked.words)) if linked else after
        if text is not None:
            known = {as_line(word): word for word in (*visit.words.words, *after.words)}
            after = _fitting(replace(after, words=tuple(known.get(line, line) for line in read_typed(text).words)))
            text = None
    except InputError as error:
        visit.problems.append(str(error))
    if after.strings != visit.words.strings:
        for name, value in links.link_query(after).items():
            if name in PACKED:
                visit.remember(f"new-{name}", value)
    label = "The words, in reading order"
    return after, visit.draft(TYPED, label, _as_text(after) if text is None else text, BOX_LINES)


def _fitting(words: WordSet) -> WordSet:
    if not words.fits:
        raise InputError(f"That is over {MAX_WORDS} words or {MAX_LETTERS:,} letters. Remove some to compare.")
    return words


def _as_text(words: WordSet) -> str:
    return "\n".join(map(as_line, words.words))
