"""How a reference dictionary shows itself in a notebook."""

from html import escape

from lzdict.export.figure import figure_svg
from lzdict.export.frame import Frame
from lzdict.reference.dictionary import ReferenceDictionary
from lzdict.scenes.stages import scene_for
from lzdict.scenes.word_set import MAX_LETTERS, MAX_WORDS, WordSet, as_word


def notebook_html(dictionary: ReferenceDictionary) -> str:
    """Return both tries as a picture without scripts, which notebook viewers also show."""
    unit = "bytes" if any(isinstance(word, bytes) for word in dictionary.words[:1]) else "characters"
    words = WordSet(tuple(map(as_word, dictionary.words)), "as-typed", unit)
    caption = f"<p><code>{escape(repr(dictionary))}</code></p>"
    if not words.fits:
        return f"{caption}<p>The tries are drawn for up to {MAX_WORDS} strings and {MAX_LETTERS:,} letters.</p>"
    picture = figure_svg(Frame.at(scene_for("tries", words), 0))
    return f'{caption}<div style="max-height:600px;overflow:auto">{picture}</div>'
