"""How a reference dictionary shows itself in a notebook."""

from lzdict.display.html import Html, element, joined
from lzdict.export.figure import figure_svg
from lzdict.export.frame import Frame
from lzdict.reference.dictionary import POINTERS, ReferenceDictionary
from lzdict.scenes.builder import SceneBuilder
from lzdict.scenes.recording import Recording, recording_of
from lzdict.scenes.stages.storage import BITS_TITLE, BucketDrawing, PathDrawing
from lzdict.scenes.whole.panels import Panels
from lzdict.scenes.word_set import MAX_LETTERS, MAX_WORDS


def notebook_html(dictionary: ReferenceDictionary) -> str:
    """Return this very dictionary as pictures without scripts, which notebook viewers also show."""
    caption = element("p", element("code", repr(dictionary)), f" takes {dictionary.size_in_bits:,} bits.")
    if len(dictionary) > MAX_WORDS or sum(map(len, dictionary.words)) > MAX_LETTERS:
        limit = f"It is drawn for up to {MAX_WORDS} strings and {MAX_LETTERS:,} letters."
        return joined(caption, element("p", limit))
    run = recording_of(dictionary)
    form = None if dictionary.form == POINTERS else _picture(_stored_lz_trie(run), "The LZ-trie as it is stored.")
    return joined(caption, _picture(Panels(run).builder, "The whole dictionary."), form)


def _stored_lz_trie(run: Recording) -> SceneBuilder:
    if run.result.form == "front-coded":
        builder = SceneBuilder("Front coding")
        buckets = BucketDrawing(builder, builder.panel("The LZ-trie, front coded (grey: not stored)"), run, roomy=True)
        for phrase in range(len(run.result.phrases)):
            buckets.code(phrase)
        return builder
    builder = SceneBuilder("Path decomposition", columns=(1, 1))
    paths = PathDrawing(builder, builder.panel("The LZ-trie, cut into paths"), builder.panel(BITS_TITLE, column=1), run)
    for number in range(len(paths.store.paths)):
        paths.colour(number)
    paths.mark()
    return builder


def _picture(builder: SceneBuilder, description: str) -> Html:
    builder.step(description)
    return element("div", figure_svg(Frame.at(builder.finish(), 0)), style="max-height:900px;overflow:auto")
