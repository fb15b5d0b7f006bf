"""The front-coded list finds where a greedy walk stops: in one search, or in two."""

from lzdict.lessons.tour.sizes import BUCKETS, Built
from lzdict.lessons.tour.story import Choice, Story, Teller
from lzdict.reference import steps
from lzdict.reference.steps import Text
from lzdict.reference.trie import ROOT, letters
from lzdict.scenes.drawings import LetterRow, letters_per_line
from lzdict.scenes.named_tries import NamedTrie
from lzdict.scenes.recording import Recording, record
from lzdict.scenes.stages.storage import BucketDrawing
from lzdict.scenes.word_set import WordSet
from lzdict.scenes.wording import shown

TRIED_PHRASES = 30  # in looking for a text that needs a second search


def _shortening(run: Recording, text: Text) -> steps.KeyShortened | None:
    events: list[steps.Step] = []
    run.result.front_coded.longest_prefix(text, 0, events.append)
    return next((event for event in events if isinstance(event, steps.KeyShortened)), None)


def _searched_once(run: Recording) -> tuple[Text, int] | None:
    """Return a string and its first phrase, which one search finds well inside a later bucket, before its end."""
    result, size = run.result, run.result.front_coded.bucket_size
    found = [
        (word, parse[0])
        for word, parse in zip(result.words, result.parses, strict=True)
        if len(parse) > 1 and size <= parse[0] < len(result.phrases) - 1 and parse[0] % size < size - 1
        if not _shortening(run, word)
    ]
    return max(found, key=lambda pair: (pair[1] % size, len(pair[0])), default=None)


def _alphabet(run: Recording) -> list[Text]:
    return sorted({letter for phrase in run.result.phrases for letter in letters(phrase)})[:TRIED_PHRASES]


def _unnamed(run: Recording) -> list[tuple[int, Text]]:
    """Return the first few nodes of the pruned trie at which no phrase ends, each with its text."""
    result = run.result
    nodes = {node for end in result.phrase_nodes for node in result.trie.path(end)} - {ROOT, *result.phrase_nodes}
    return [(node, result.text_of(node)) for node in sorted(nodes)[:TRIED_PHRASES]]


def _searched_in_vain(run: Recording) -> tuple[Text, int] | None:
    """Return a text whose second search finds nothing, and the node at which its walk ends."""
    alphabet, children = _alphabet(run), run.result.trie.children
    texts = (
        (text + letter, node) for node, text in _unnamed(run) for letter in alphabet if letter not in children[node]
    )
    return next(
        ((text, node) for text, node in texts if (cut := _shortening(run, text)) and cut.key == text[:-1]), None
    )


def _searched_twice(run: Recording) -> tuple[Text, steps.KeyShortened] | None:
    """Return a phrase plus one letter, where the walk stops at that phrase but the first search at a longer one."""
    phrases, trie, alphabet = run.result.phrases, run.result.trie, _alphabet(run)
    inner = [(phrases[k], trie.children[node]) for k, node in enumerate(run.result.phrase_nodes) if trie.children[node]]
    texts = (phrase + letter for phrase, edges in inner[:TRIED_PHRASES] for letter in alphabet if letter not in edges)
    usable = [(text, event) for text in texts if (event := _shortening(run, text))]
    return max(usable, key=lambda pair: min(len(pair[0]), 4), default=None)


class _Search:
    """The text and the list. The trie, which is no longer stored, appears beside them to explain the second search."""

    def __init__(self, run: Recording) -> None:
        self.run, self.phrases = run, run.result.phrases
        self.teller = teller = Teller("A search in the buckets", "trie", Built.FRONT_CODED, columns=(1.15, 1))
        self.text_panel = teller.panel("The text")
        self.trie = NamedTrie(teller, teller.panel("The LZ-trie, to compare: it is not stored", grow=4), run)
        self.trie.name_all()
        self.list = BucketDrawing(teller, teller.panel("The phrases (grey: not stored)", column=1), run)
        for phrase in range(len(self.phrases)):
            self.list.code(phrase)

    def text_row(self, text: Text) -> LetterRow:
        row = LetterRow(
            self.teller, self.text_panel, 0, letters(text), look="hidden", per_line=letters_per_line([text])
        )
        self.teller.show(row.cells)
        return row

    def way_to(self, node: int) -> list[int]:
        return self.trie.tree.along(self.run.result.trie.path(node))

    def cited(self, phrase: int) -> str:
        return self.teller.cite(self.phrases[phrase], self.list.rows[phrase], self.run.phrase_hue(phrase))


def story(words: WordSet) -> Story | None:
    run = record(words, variant=BUCKETS)
    once, twice = _searched_once(run), _searched_twice(run)
    if once is None or twice is None:
        return None
    it, (text, shortened) = _Search(run), twice
    _one_search(it, *once)
    row, stop, answer = it.text_row(text), shortened.phrase, it.phrases.index(shortened.key)
    _stopping_at_the_wrong_phrase(it, text, row, stop, answer)
    _the_second_search(it, row, stop, answer)
    place = _why_it_is_right(it, text, row, stop, answer)
    if in_vain := _searched_in_vain(run):
        it.teller.change([*row.cells, *row.bars.values(), *place], look="hidden")
        it.teller.change([*it.trie.path_of(answer)[:-1], it.list.rows[stop][2 + len(shortened.key)]], look="plain")
        _finding_nothing(it, *in_vain)
    return it.teller.story()


def _one_search(it: _Search, text: Text, found: int) -> None:
    teller, row, size = it.teller, it.text_row(text), it.list.store.bucket_size
    bucket, head = found // size, found - found % size
    next_heads = range(head + size, len(it.phrases))[:1]
    bounds = "".join([f"after {it.cited(head)}", *(f" and before {it.cited(other)}" for other in next_heads)])
    teller.tell(
        f"Now the other job: where does the greedy walk stop for the text {teller.cite(text, row.cells)}? First "
        f"compare the text with the buckets' top phrases, by binary search. In alphabetical order it comes {bounds}, "
        f"so it belongs in {teller.point(f'bucket {bucket}', [it.list.bucket_labels[bucket]])}.",
        [*(cell for other in next_heads for cell in it.list.rows[other]), *it.list.rows[head]],
    )
    cells = row.cut(0, len(it.phrases[found]), it.run.phrase_hue(found))
    teller.tell(
        f"Read down that bucket, and stop at the last phrase that does not come after the text. {it.cited(found + 1)} "
        f"comes after it, so stop at {it.cited(found)}. The text starts with this phrase, so the answer is "
        f"{it.run.chip(found)}, just as in the trie.",
        [*cells, *it.trie.path_of(found), it.list.rows[found][0]],
    )
    teller.change([*row.cells, *row.bars.values()], look="hidden")


def _stopping_at_the_wrong_phrase(it: _Search, text: Text, row: LetterRow, stop: int, answer: int) -> None:
    teller, shared, stop_cells = it.teller, len(it.phrases[answer]), it.list.rows[stop][2:]
    differing = [row.cells[shared], stop_cells[shared]]
    teller.change(differing, look="bad")
    teller.tell(
        f"For the text {teller.cite(text, row.cells)}, the same search stops at {it.cited(stop)}. But the text does "
        f"not start with that phrase. They share only {teller.cite(it.phrases[answer], row.cells[:shared])}, and then "
        f"{teller.point('their letters differ', differing)}.",
        [*row.cells, it.list.rows[stop][0]],
    )


def _the_second_search(it: _Search, row: LetterRow, stop: int, answer: int) -> None:
    teller, way = it.teller, it.trie.path_of(answer)
    cells = row.cut(0, len(it.phrases[answer]), it.run.phrase_hue(answer))
    teller.change(way[:-1], look="arrow")
    teller.tell(
        f"In the trie, {teller.point('the walk', way)} heads for {it.cited(stop)}, and stops just where the letters "
        f"differ. So search the list a second time, for the shared part {it.cited(answer)}, which finds "
        f"{it.run.chip(answer)}.",
        [*cells, *way, *it.list.rows[answer][::-1]],
    )


def _why_it_is_right(it: _Search, text: Text, row: LetterRow, stop: int, answer: int) -> list[int]:
    """Return the label that shows where the text would stand in the list."""
    teller, name = it.teller, it.list.rows[stop][0]
    teller.ask(
        f"Your turn. Without the trie, why can we be sure that {teller.cite(text, row.cells)} starts with no longer "
        f"phrase than {it.cited(answer)}?",
        "The first search would have stopped at it.",
        [
            Choice("The second search reads all phrases.", "It reads only one bucket, like the first search."),
            Choice(
                "Longer phrases come earlier in the list.",
                "A phrase comes before all that start with it. Ask where a longer start of the text would stand.",
            ),
        ],
        [*row.cells, name],
    )
    rows, shared = it.list.rows[stop : stop + 2], len(it.phrases[answer])
    x, y = max(teller.shapes[cell].x for each in rows for cell in each), teller.shapes[rows[0][-1]].y
    place = teller.appearing(
        teller.text(teller.shapes[name].panel, x + 18, y + 17, f"← {shown(text)}", anchor="start"), look="good"
    )
    own, other = (teller.cite(each[shared : shared + 1]) for each in (text, it.phrases[stop]))
    teller.tell(
        f"Such a phrase would go on with {own}, as the text does, and {own} comes after {other} in the alphabet. So "
        f"it would stand {teller.point('further down the list', place)} than {it.cited(stop)}, and the first search "
        "would have stopped there. It did not, so there is no such phrase.",
        [name, *place],
    )
    return place


def _finding_nothing(it: _Search, text: Text, node: int) -> None:
    teller, row, way = it.teller, it.text_row(text), it.way_to(node)
    shortened = _shortening(it.run, text)
    assert shortened is not None
    teller.change(way[-1], look="bad")
    teller.tell(
        f"For {teller.cite(text, row.cells)}, the first search stops at {it.cited(shortened.phrase)}. Their shared "
        f"part {teller.cite(shortened.key, row.cells[:-1])} is not in the list, so the second search finds nothing, "
        f"and the answer is −1. The trie agrees: its walk ends at {teller.point('a node without a name', way)}, which "
        "never happens for a string of the set.",
        [*row.cells, *way, it.list.rows[shortened.phrase][0]],
    )


def absent(words: WordSet) -> Story | None:
    """The one case in which the list and the trie cut differently."""
    run = record(words, variant=BUCKETS)
    cuts = ((node, run.result.front_coded.longest_prefix(text, 0, steps.ignore)) for node, text in _unnamed(run))
    node, found = next(((node, cut[0]) for node, cut in cuts if cut), (None, 0))
    if node is None:
        return None
    it, text = _Search(run), run.result.text_of(node)
    teller, row, way = it.teller, it.text_row(text), it.way_to(node)
    teller.change(way[-1], look="bad")
    teller.tell(
        f"{teller.cite(text, row.cells)} is not in the set. A lookup in the trie notices that at once, because its "
        f"walk ends at {teller.point('a node without a name', way)}. But the list has no row for such a node.",
        [*row.cells, *way],
    )
    cells = row.cut(0, len(it.phrases[found]), run.phrase_hue(found))
    teller.tell(
        f"In the list, the search stops at {it.cited(found)}, and the text does start with that phrase. So the lookup "
        "cuts there and goes on, where the trie would already have answered −1.",
        [*cells, *it.list.rows[found][::-1]],
    )
    teller.tell(
        f"That does no harm. However the rest is cut, the phrases spell {teller.cite(text, row.cells)}, while every "
        "stored parse spells a string of the set. So the search among the parses finds nothing, and the answer is −1 "
        "all the same.",
        row.cells,
    )
    return teller.story()
