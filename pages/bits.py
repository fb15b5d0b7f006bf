"""Page 4: the four layouts of the phrase trie, and what each costs."""

import streamlit as st

from lzdict.scenes.stages import scene_for
from lzdict.scenes.stages.bits import layout_costs
from lzdict.scenes.stages.linear_drawing import LAYOUT_TITLES
from lzdict.ui.address import linked_choice
from lzdict.ui.page_parts import page_header, show_stage
from lzdict.ui.shell import open_page

open_page("bits")
words, options = page_header("bits")
with options:
    layout = linked_choice("Layout", "layout", LAYOUT_TITLES)
show_stage("bits", scene_for("bits", words, layout=layout))

text, table = st.columns([3, 2], gap="large")
text.markdown(
    "The phrase alphabet can have millions of letters, which is too many for a trie with pointers. So the parses are "
    "written one after the other into an array **S** (section 4.2), and bit vectors find the way in it.\n\n"
    "**rank₁(B, i)** counts the 1s in B[0..i]. **select₁(B, k)** is the position of the k-th 1. With a small index, "
    "both take constant time."
)
text.caption(
    "With p phrases, an entry of S takes ⌈log₂ p⌉ bits; an entry of L takes enough bits for a position in S. The "
    "indexes for rank and select are left out. Every C costs a bit per phrase, so combining needs a large set."
)
table.markdown("**Bits for these words**")
table.table(
    [
        {"Layout": LAYOUT_TITLES[name], **bits, "Total": sum(bits.values())}
        for name, bits in layout_costs(words).items()
    ],
    hide_index=True,
)
