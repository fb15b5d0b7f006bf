"""The LZ-trie gives way to a front-coded list."""

from lzdict.lessons.tour import sizes
from lzdict.lessons.tour.sizes import BUCKETS, Built
from lzdict.lessons.tour.story import Story, Teller
from lzdict.scenes.named_tries import NamedTrie
from lzdict.scenes.recording import record
from lzdict.scenes.sentences import term
from lzdict.scenes.stages.storage import BucketDrawing
from lzdict.scenes.word_set import WordSet
from lzdict.scenes.wording import counted


def story(words: WordSet) -> Story | None:
    run = record(words, variant=BUCKETS)
    store, phrases = run.result.front_coded, run.result.phrases
    sharing = [phrase for phrase in range(len(phrases)) if store.entries[phrase][0]]
    if not sharing or len(phrases) <= store.bucket_size:
        return None
    teller = Teller("The LZ-trie as a list", "trie", Built.FIRST_DROPPED, columns=(1.1, 1))
    NamedTrie(teller, teller.panel("LZ-trie"), run).name_all()
    drawing = BucketDrawing(teller, teller.panel("The phrases, in sorted order", column=1), run)
    best = max(sharing, key=lambda phrase: store.entries[phrase][0])
    _a_list_will_do(teller, drawing)
    _one_row(teller, drawing, best)
    stored = _the_buckets(teller, drawing, sizes.part_bits(words, Built.FRONT_CODED)["trie"])
    _spelling(teller, drawing, stored, max(sharing, key=lambda phrase: (phrase != best, len(phrases[phrase]))))
    return teller.story()


def _a_list_will_do(teller: Teller, drawing: BucketDrawing) -> None:
    teller.change(drawing.bucket_labels, look="hidden")
    for phrase, row in enumerate(drawing.rows):
        teller.change(row[2:], look="plain", hue=drawing.run.phrase_hue(phrase))
    teller.tell(
        "Most of the bits that are left are the pointers of the LZ-trie. That trie has only two jobs: to spell a "
        "phrase, and to tell where a greedy walk stops. "
        f"{teller.point('A sorted list', (row[0] for row in drawing.rows))} of the phrases can do both.",
        context=drawing.rows[0][:1],
    )


def _one_row(teller: Teller, drawing: BucketDrawing, phrase: int) -> None:
    (shared, rest), (count, *own) = drawing.store.entries[phrase], drawing.code(phrase)
    above, this = (
        teller.cite(drawing.run.result.phrases[each], drawing.rows[each][2:]) for each in (phrase - 1, phrase)
    )
    teller.tell(
        f"Neighbours in the list often start alike. {this} shares its first {counted(shared, 'letter')} with {above} "
        f"above it, so store only the number {teller.point(str(shared), [count])} and the rest, "
        f"{teller.cite(rest, own)}. Grey letters are not stored.",
        [count, *own],
    )


def _the_buckets(teller: Teller, drawing: BucketDrawing, bits: int) -> list[list[int]]:
    """Return what is stored of each phrase."""
    stored, size = list(map(drawing.code, range(len(drawing.rows)))), drawing.store.bucket_size
    heads = [cell for cells in stored[::size] for cell in cells]
    teller.change(drawing.bucket_labels, look="soft")
    teller.built = Built.FRONT_CODED
    teller.tell(
        f"Doing this down the list is called {term('front coding')}. So that we never have to read from the very top, "
        f"split the list into {term('buckets')} of {size} phrases, whatever their letters, and store "
        f"{teller.point('the top one of each', heads)} whole. The list replaces the trie, in {bits:,} bits.",
        heads[::-1],
    )
    return stored


def _spelling(teller: Teller, drawing: BucketDrawing, stored: list[list[int]], phrase: int) -> None:
    run, entries = drawing.run, drawing.store.entries
    head, phrases = phrase - phrase % drawing.store.bucket_size, run.result.phrases
    moves = ", then ".join(
        f"keep {entries[each][0]} and add {teller.cite(entries[each][1], stored[each])}"
        for each in range(head + 1, phrase + 1)
    )
    teller.tell(
        f"To spell the phrase {run.chip(phrase)}, start at the top of its bucket, with "
        f"{teller.cite(phrases[head], stored[head])}. Each row says how many letters to keep, and what to add: "
        f"{moves}. That gives {teller.cite(phrases[phrase], drawing.rows[phrase][2:], run.phrase_hue(phrase))}.",
        [cell for cells in stored[head : phrase + 1] for cell in cells],
    )
