"""The LZ-trie gives way to a front-coded list, and that list does the trie's two jobs."""

from lzdict.lessons.tour import sizes
from lzdict.lessons.tour.sizes import Built
from lzdict.lessons.tour.story import Story, Teller
from lzdict.reference import steps
from lzdict.reference.steps import Text
from lzdict.reference.trie import letters
from lzdict.scenes.drawings import ROW, LetterRow, letters_per_line
from lzdict.scenes.named_tries import NamedTrie
from lzdict.scenes.recording import Recording, record
from lzdict.scenes.sentences import term
from lzdict.scenes.stages.storage import BucketDrawing
from lzdict.scenes.word_set import WordSet
from lzdict.scenes.wording import counted

TRIED_PHRASES = 30  # in looking for a text that needs a second search


def story(words: WordSet) -> Story | None:
    run = record(words)
    store, phrases = run.result.front_coded, run.result.phrases
    size, best = store.bucket_size, max(range(len(phrases)), key=lambda phrase: store.entries[phrase][0])
    if not store.entries[best][0] or len(phrases) <= size:
        return None
    teller = Teller("The LZ-trie as a list", "trie", Built.FIRST_DROPPED, columns=(1.1, 1))
    trie = NamedTrie(teller, teller.panel("LZ-trie"), run)
    drawing = BucketDrawing(teller, teller.panel("The phrases, in sorted order", column=1), run)
    trie.name_all()
    teller.change(drawing.bucket_labels, look="hidden")
    for phrase, row in enumerate(drawing.rows):
        teller.change(row[2:], look="plain", hue=run.phrase_hue(phrase))
    teller.tell(
        "Most of the bits that are left are the pointers of the LZ-trie. That trie has only two jobs: to spell a "
        "phrase, and to find the longest phrase at the start of a text. "
        f"{teller.point('A sorted list', (row[0] for row in drawing.rows))} of the phrases can do both.",
        context=drawing.rows[0][:1],
    )

    shared, rest = store.entries[best]
    count, *own = drawing.code(best)
    teller.tell(
        f"Neighbours in the list start alike. {teller.cite(phrases[best], drawing.rows[best][2:])} shares its first "
        f"{counted(shared, 'letter')} with {teller.cite(phrases[best - 1], drawing.rows[best - 1][2:])} above it, so "
        f"store only the number {teller.point(str(shared), [count])} and the rest, {teller.cite(rest, own)}. Grey "
        "letters are not stored.",
        [count, *own],
    )

    stored = [drawing.code(phrase) for phrase in range(len(phrases))]
    heads = [cell for cells in stored[::size] for cell in cells]
    teller.change(drawing.bucket_labels, look="soft")
    teller.built = Built.FRONT_CODED
    teller.tell(
        f"Doing this down the list is called {term('front coding')}. So that we never have to read from the very top, "
        f"split the list into {term('buckets')} of {size} phrases, whatever their letters, and store "
        f"{teller.point('the top one of each', heads)} whole. The list replaces the trie, in "
        f"{sizes.part_bits(words, Built.FRONT_CODED)['trie']:,} bits.",
        heads[::-1],
    )

    spelled = max(
        (phrase for phrase in range(len(phrases)) if phrase % size),
        key=lambda phrase: (phrase != best, len(phrases[phrase])),
    )
    head = spelled - spelled % size
    moves = ", then ".join(
        f"keep {store.entries[phrase][0]} and add {teller.cite(store.entries[phrase][1], stored[phrase])}"
        for phrase in range(head + 1, spelled + 1)
    )
    teller.tell(
        f"To spell the phrase {run.chip(spelled)}, start at the top of its bucket, with "
        f"{teller.cite(phrases[head], stored[head])}. Each row says how many letters to keep, and what to add: "
        f"{moves}. That gives {teller.cite(phrases[spelled], drawing.rows[spelled][2:], run.phrase_hue(spelled))}.",
        [cell for cells in stored[head : spelled + 1] for cell in cells],
    )
    return teller.story()


def _events(run: Recording, text: Text) -> list[steps.Step]:
    events: list[steps.Step] = []
    run.result.front_coded.longest_prefix(text, 0, events.append)
    return events


def _shortening(run: Recording, text: Text) -> steps.KeyShortened | None:
    return next((event for event in _events(run, text) if isinstance(event, steps.KeyShortened)), None)


def _plain_search(run: Recording) -> tuple[Text, int] | None:
    """Return a string and its first phrase, which one search finds well inside a later bucket, before its end."""
    result, size = run.result, run.result.front_coded.bucket_size
    found = [
        (word, parse[0])
        for word, parse in zip(result.words, result.parses, strict=True)
        if len(parse) > 1 and size <= parse[0] < len(result.phrases) - 1 and parse[0] % size < size - 1
        if not _shortening(run, word)
    ]
    return max(found, key=lambda pair: (pair[1] % size, len(pair[0])), default=None)


def _twice_searched(run: Recording) -> tuple[Text, steps.KeyShortened] | None:
    """Return a short text that starts with a phrase, but not with its neighbour in the list."""
    phrases = run.result.phrases
    alphabet = sorted({letter for phrase in phrases for letter in letters(phrase)})
    tried = (phrase + letter for phrase in phrases[:TRIED_PHRASES] for letter in alphabet[:TRIED_PHRASES])
    shortened = ((text, _shortening(run, text)) for text in tried)
    usable = ((text, event) for text, event in shortened if event and event.key in phrases)
    return next(usable, None)


def search(words: WordSet) -> Story | None:
    run = record(words)
    plain, twice = _plain_search(run), _twice_searched(run)
    if plain is None or twice is None:
        return None
    (text, found), phrases, size = plain, run.result.phrases, run.result.front_coded.bucket_size
    teller = Teller("A search in the buckets", "trie", Built.FRONT_CODED, columns=(1, 1.3))
    row = LetterRow(
        teller, panel := teller.panel("The text"), 0, letters(text), look="plain", per_line=letters_per_line([text])
    )
    drawing = BucketDrawing(teller, teller.panel("The phrases (grey: not stored)", column=1), run)
    for phrase in range(len(phrases)):
        drawing.code(phrase)

    def cited(phrase: int) -> str:
        return teller.cite(phrases[phrase], drawing.rows[phrase], run.phrase_hue(phrase))

    bucket, head = found // size, found - found % size
    next_heads = range(head + size, len(phrases))[:1]
    bounds = "".join([f"after {cited(head)}", *(f" and before {cited(other)}" for other in next_heads)])
    teller.tell(
        f"Now the other job: which is the longest phrase at the start of {teller.cite(text, row.cells)}? First compare "
        f"the text with the buckets' top phrases, by binary search. In alphabetical order it comes {bounds}, so it "
        f"belongs in {teller.point(f'bucket {bucket}', [drawing.bucket_labels[bucket]])}.",
        [*(cell for other in next_heads for cell in drawing.rows[other]), *drawing.rows[head]],
    )

    lit = [*row.cut(0, len(phrases[found]), run.phrase_hue(found)), drawing.rows[found][0]]
    teller.tell(
        f"Read down that bucket, and stop at the last phrase that does not come after the text. {cited(found + 1)} "
        f"comes after it, so stop at {cited(found)}. The text starts with this phrase, so the answer is "
        f"{run.chip(found)}.",
        lit,
    )

    other_text, shortened = twice
    other = LetterRow(teller, panel, row.bottom + 1.5 * ROW, letters(other_text), look="hidden")
    teller.change(other.cells, look="plain")
    answer = phrases.index(shortened.key)
    teller.tell(
        "Sometimes the text does not start with the phrase that we stop at. For "
        f"{teller.cite(other_text, other.cells)}, we stop at {cited(shortened.phrase)}, which shares only "
        f"{teller.cite(shortened.key)} with it. Then search once more, for that shared part: here it finds "
        f"{run.chip(answer)}, and if it finds nothing, the string is not in the set.",
        [
            *other.cut(0, len(shortened.key), run.phrase_hue(answer)),
            drawing.rows[shortened.phrase][0],
            drawing.rows[answer][0],
        ],
    )
    return teller.story()
