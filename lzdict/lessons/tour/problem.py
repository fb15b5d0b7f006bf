"""The tour's first scene: the two queries on a plain list, and the repeats that the list stores in full."""

from lzdict.reference.rivals.base import BYTE, plain_bits
from lzdict.reference.steps import Text
from lzdict.scenes.builder import SceneBuilder
from lzdict.scenes.drawings import word_rows
from lzdict.scenes.model import Scene
from lzdict.scenes.recording import record
from lzdict.scenes.word_set import WordSet
from lzdict.scenes.wording import counted, quote


def problem_scene(wordset: WordSet) -> Scene:
    """The set must have a word."""
    words, builder = sorted(wordset.strings), SceneBuilder("The problem")
    panel = builder.panel("A plain list of strings")
    rows = word_rows(builder, panel, words, "ID {}", "plain")
    size = counted(plain_bits(words) // BYTE, "byte")
    builder.step(f"{counted(len(words), 'string')} with their IDs. As a file of lines they take {size}.")

    sought, accessed, absent = len(words) // 4, len(words) * 3 // 4, words[-1] + wordset.in_unit("a")
    builder.step(f"lookup({quote(words[sought])}) returns {sought}.", lit=[*rows[sought].cells, rows[sought].label])
    builder.step(
        f"access({accessed}) returns {quote(words[accessed])}.", lit=[*rows[accessed].cells, rows[accessed].label]
    )
    builder.step(f"lookup({quote(absent)}) returns −1, because that string is not in the set.")

    phrases = record(wordset).result.phrases
    repeats = {phrase: sum(word.count(phrase) for word in words) for phrase in phrases if len(phrase) > 1}
    piece = max(repeats, key=lambda phrase: (repeats[phrase] - 1) * (len(phrase) - 1), default=None)
    if piece is not None and repeats[piece] > 1:
        for word, row in zip(words, rows, strict=True):
            for start in _places(piece, word):
                builder.change(row.cells[start : start + len(piece)], look="strong", hue=phrases.index(piece))
        builder.step(f"This list stores {quote(piece)} {repeats[piece]} times. Could once be enough?")
    return builder.finish()


def _places(piece: Text, word: Text) -> list[int]:
    places = [word.find(piece)]
    while places[-1] >= 0:
        places.append(word.find(piece, places[-1] + len(piece)))
    return places[:-1]
