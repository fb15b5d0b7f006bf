"""What the words box says, in the app and on the site."""

from lzdict.scenes.examples import EXAMPLES, example_of
from lzdict.scenes.word_set import MAX_LETTERS, MAX_WORDS, WordSet
from lzdict.scenes.wording import counted

CHOICES = {
    "order": ("Order", {"sorted": "Sorted", "as-typed": "As typed"}),
    "unit": ("Letters", {"characters": "Characters", "bytes": "UTF-8 bytes"}),
}
"""For each field of a ``WordSet``, its label and the titles of its values."""

STAYS_BYTES = "These words are not all UTF-8 text, so their letters stay bytes."


def button_label(words: WordSet) -> str:
    example = example_of(words.words)
    return f"Words: {EXAMPLES[example].title if example else f'{len(words.words)} of your own'}"


def box_text(words: WordSet) -> str:
    return "\n".join(words.words).encode(errors="surrogateescape").decode(errors="replace")


def too_large(words: int, letters: int) -> str:
    return (
        f"That set has {counted(words, 'word')} and {counted(letters, 'letter')}. These pages step through "
        f"up to {MAX_WORDS} words and {MAX_LETTERS:,} letters, so they still show the earlier words."
    )


def sample_label(sample: WordSet) -> str:
    return f"Use a sample of {counted(len(sample.words), 'neighbouring word')}"
