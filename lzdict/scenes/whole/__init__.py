"""The finished dictionary in one picture, for the page "Explore". It arranges drawings that the step pages share.

``panels`` places them, ``counterparts`` says what pointing at a shape lights and tells, and ``route`` draws a query.
"""

from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from lzdict.reference.rivals.base import plain_bits
from lzdict.scenes.model import Scene
from lzdict.scenes.recording import Recording, record
from lzdict.scenes.sentences import hint
from lzdict.scenes.whole.counterparts import Counterparts
from lzdict.scenes.whole.panels import Panels
from lzdict.scenes.whole.route import draw_route
from lzdict.scenes.word_set import WordSet
from lzdict.scenes.wording import counted

HEAD_HEIGHT = 60  # what a trie's title and caption take, in the drawings' units
TALLEST_TRIE = 440  # A taller one folds anyway, and must not squeeze the other.
COLUMN_WIDTHS = (320, 430), (560, 800), (400, 520)  # the least and the most of each column, as shares


class Whole(NamedTuple):
    scene: Scene
    identities: dict[int, str]
    """What some shapes stand for, in terms that outlast a change of the words. A new one shows what has changed."""
    word_labels: list[int]
    """For each word in reading order, the shape that stands for it."""


@lru_cache(maxsize=16)
def whole_dictionary(words: WordSet, layout: str = "drop-first", query: str = "") -> Whole:
    """Return a scene of one step. It shows the route of the ``query``, which is a string or an ID, if there is one."""
    panels = Panels(record(words, layout))
    counterparts = Counterparts(panels)
    if query:
        draw_route(panels, words, query)
    else:
        panels.builder.step(_summary(panels.run))
    labels = [row.id_label for row in panels.rows]
    return Whole(_sharing_room(panels.builder.finish()), counterparts.identities, labels)


def _summary(run: Recording) -> str:
    costs, plain = run.result.bit_costs(), plain_bits(run.result.words)
    stored = sum(costs.values())
    verdict = ", so this is too little text to gain" if stored >= plain else ""
    return (
        f"Only panels 2 and 4 are stored: the {counted(len(run.result.phrases), 'phrase')} in "
        f"{counted(costs['LZ-trie'], 'bit')} and the arrays in {costs['phrase trie']:,}, together {stored:,}. A plain "
        f"list takes {plain:,}{verdict}.{hint('Point at anything to see it in all four panels.')}"
    )


def _sharing_room(scene: Scene) -> Scene:
    """Share the width and the height as the drawings do, so that all are shown at about one scale."""
    columns = []
    for column, (least, most) in enumerate(COLUMN_WIDTHS):
        widest = max(panel.width for panel in scene.panels if panel.column == column)
        columns.append(min(max(widest, least), most))
    panels = (replace(panel, grow=min(panel.height, TALLEST_TRIE) + HEAD_HEIGHT) for panel in scene.panels)
    return replace(scene, columns=tuple(columns), panels=tuple(panels))
