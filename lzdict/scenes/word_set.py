"""The set of words that the teaching pages work on, and its limits."""

from dataclasses import dataclass, replace

from lzdict.reference.steps import Text

MAX_WORDS = 200
MAX_LETTERS = 2000
NEIGHBOURS = 12  # of a large dictionary's strings, so many are shown together and taken to the step pages
UNITS = ("characters", "bytes")


@dataclass(frozen=True)
class WordSet:
    """``words`` are distinct, in the order typed. Bytes that are not UTF-8 are held as surrogate escapes."""

    words: tuple[str, ...]
    order: str = "sorted"
    unit: str = "characters"

    def __post_init__(self) -> None:
        words = tuple(dict.fromkeys(self.words))
        object.__setattr__(self, "words", words)
        if not all(map(is_text, words)):
            object.__setattr__(self, "unit", "bytes")

    def in_unit(self, word: str) -> Text:
        """Return a word as the reference takes it."""
        return word.encode(errors="surrogateescape") if self.unit == "bytes" else word

    @property
    def strings(self) -> list[Text]:
        """The words in the chosen unit and order."""
        strings = [self.in_unit(word) for word in self.words]
        return sorted(strings) if self.order == "sorted" else strings

    @property
    def letter_count(self) -> int:
        return sum(len(self.in_unit(word)) for word in self.words)

    @property
    def fits(self) -> bool:
        """Whether the set is small enough to step through."""
        return len(self.words) <= MAX_WORDS and self.letter_count <= MAX_LETTERS

    def sample(self) -> "WordSet":
        """Return a run of sorted neighbours from the middle that fits. Unlike random picks, they share phrases."""
        ordered = sorted(self.words)
        chosen, room = set[str](), MAX_LETTERS
        for word in ordered[max(0, (len(ordered) - MAX_WORDS) // 2) :]:
            room -= len(self.in_unit(word))
            if room < 0 or len(chosen) == MAX_WORDS:
                break
            chosen.add(word)
        if not chosen and ordered:  # The word there is too long alone: take a start that fits in any unit.
            return replace(self, words=(ordered[len(ordered) // 2][: MAX_LETTERS // 4],))
        return replace(self, words=tuple(word for word in self.words if word in chosen))


@dataclass(frozen=True)
class Oversized:
    """What is kept of a set that is too large to step through."""

    words: int
    letters: int
    sample: WordSet


def whole_or_sample(words: WordSet) -> WordSet | Oversized:
    return words if words.fits else Oversized(len(words.words), words.letter_count, words.sample())


def is_text(word: str) -> bool:
    return word.isascii() or not any("\ud800" <= letter <= "\udfff" for letter in word)


def as_word(string: Text) -> str:
    """Return str or bytes in the form that a WordSet holds."""
    return string.decode(errors="surrogateescape") if isinstance(string, bytes) else string
