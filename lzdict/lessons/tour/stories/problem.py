"""What a string dictionary is for: the two queries on a plain list, and the repeats that the list stores in full."""

from collections import Counter

from lzdict.lessons.tour.sizes import Built
from lzdict.lessons.tour.story import Story, Teller
from lzdict.reference.rivals.base import BYTE, plain_bits
from lzdict.reference.steps import Text
from lzdict.reference.trie import letters
from lzdict.scenes.drawings import LetterRow, word_rows
from lzdict.scenes.recording import record
from lzdict.scenes.sentences import hint, term
from lzdict.scenes.word_set import WordSet


def story(wordset: WordSet) -> Story | None:
    words = sorted(wordset.strings)
    piece = _most_repeated(wordset)
    if piece is None or len(words) < 3:
        return None
    teller = Teller("The problem", "strings", Built.NOTHING)
    listed = plain_bits(words)
    rows = word_rows(teller, teller.panel("A plain list of strings"), words, "ID {}", "plain")
    teller.tell(
        f"Here are {len(words)} strings. A database would rather work with small numbers than with long strings, so "
        f"each string gets {teller.point('a number', (row.label for row in rows))}, its {term('ID')}; we are free to "
        f"choose which. As a plain list, one string per line, they take {listed // BYTE:,} bytes, or {listed:,} bits.",
        context=[rows[0].label],
    )

    sought, wanted = len(words) // 4, len(words) * 3 // 4
    _both_queries(teller, words, rows, sought, wanted)
    _repeats(teller, words, rows, piece, wanted)
    return teller.story()


def _both_queries(teller: Teller, words: list[Text], rows: list[LetterRow], sought: int, wanted: int) -> None:
    teller.tell(
        f"Given the string {teller.cite(words[sought], rows[sought].cells)}, we want to find its ID, which is "
        f"{sought}. This query is called {term('lookup')}. For a string that is not in the set, it returns −1.",
        [*rows[sought].cells, rows[sought].label],
    )
    teller.tell(
        f"Given the ID {wanted}, we want its string back, which is {teller.cite(words[wanted], rows[wanted].cells)}. "
        f"This query is called {term('access')}. A structure that answers both is a {term('string dictionary')}.",
        [*rows[wanted].cells, rows[wanted].label],
    )


def _repeats(teller: Teller, words: list[Text], rows: list[LetterRow], piece: Text, wanted: int) -> None:
    places = [
        row.cells[at : at + len(piece)] for word, row in zip(words, rows, strict=True) for at in _starts(piece, word)
    ]
    repeats = [cell for place in places for cell in place]
    teller.change(repeats, hue=0)
    teller.tell(
        f"Real sets have millions of strings, and they repeat themselves. Even this short list stores "
        f"{teller.cite(piece, repeats, 0)} {len(places)} times. We would like to store it only once.",
        context=repeats[:1],
    )

    before = [cell for row in rows[:wanted] for cell in row.cells]
    teller.change(repeats, hue=None)
    teller.change(before, look="grey")
    teller.tell(
        f"A zip file removes repeats, but to read ID {wanted} from it, you must unpack "
        f"{teller.point('all that comes before', before)}. We want the strings small, and each one within direct "
        f"reach.{hint('The map at the top shows the parts that we will build for this.')}",
        rows[wanted].cells,
    )


def _most_repeated(wordset: WordSet) -> Text | None:
    """Return the phrase that would save the most letters if it were stored once, or else a letter that repeats."""
    result = record(wordset).result
    phrases = dict.fromkeys(result.text_of(node) for node in range(1, len(result.trie.parent)))
    saved = {phrase: (sum(word.count(phrase) for word in result.words) - 1) * (len(phrase) - 1) for phrase in phrases}
    best = max(saved, key=saved.__getitem__)
    letter, count = Counter(letter for word in result.words for letter in letters(word)).most_common(1)[0]
    return best if saved[best] > 0 else letter if count > 1 else None


def _starts(piece: Text, word: Text) -> list[int]:
    starts = [word.find(piece)]
    while starts[-1] >= 0:
        starts.append(word.find(piece, starts[-1] + len(piece)))
    return starts[:-1]
