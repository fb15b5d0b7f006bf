"""Page 4: the four layouts of the phrase trie, and what each costs."""

from lzdict.lessons.pages.blocks import Columns, Prose, View
from lzdict.lessons.pages.parts import figures_table, paragraphs, stage_blocks
from lzdict.lessons.pages.visit import Visit
from lzdict.scenes.stages import scene_for
from lzdict.scenes.stages.bits import layout_costs
from lzdict.scenes.stages.linear_drawing import LAYOUT_TITLES
from lzdict.scenes.word_set import WordSet

SHOWS = "The second trie is replaced by an array of phrases and by rows of bits, which need no pointers."
TEXT = paragraphs(
    "The phrase alphabet can have millions of letters, which is too many for a trie with pointers. So the parses are "
    "written one after the other into an array **S** (section 4.2), and bit vectors find the way in it.",
    "**rank₁(B, i)** counts the 1s in B[0..i]. **select₁(B, k)** is the position of the k-th 1. With a small index, "
    "both take constant time.",
    aside="With p phrases, an entry of S takes ⌈log₂ p⌉ bits; an entry of L takes enough bits for a position in S. The "
    "indexes for rank and select are left out. Every C costs a bit per phrase, so combining needs a large set.",
)


def view(visit: Visit) -> View:
    layout = visit.choice("layout", "Layout", LAYOUT_TITLES)
    stage = stage_blocks("bits", scene_for("bits", visit.words, layout=layout.value), SHOWS)
    return View([*stage, Columns([[TEXT], [_costs(visit.words)]], (3, 2))], [layout])


def _costs(words: WordSet) -> Prose:
    costs = layout_costs(words)
    rows = [(LAYOUT_TITLES[layout], *bits.values(), sum(bits.values())) for layout, bits in costs.items()]
    return figures_table("Bits for these words", ("Layout", *costs["plain"], "Total"), rows)
