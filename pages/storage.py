"""Page 5: two ways to store the LZ-trie."""

import streamlit as st

from lzdict.scenes.stages import scene_for
from lzdict.scenes.stages.storage import FORM_TITLES
from lzdict.ui.address import linked_choice
from lzdict.ui.page_parts import page_header, show_stage
from lzdict.ui.shell import open_page

open_page("storage")
words, options = page_header("storage")
with options:
    form = linked_choice("Form of the LZ-trie", "form", FORM_TITLES)
show_stage("storage", scene_for("storage", words, form=form))

st.markdown(
    "Queries ask only two things of the LZ-trie: *which phrase is the longest prefix of this text*, and *what does "
    "phrase i spell*. Any structure that answers both will do (section 4.1). **Front coding** gives the method "
    "`lzt-fc`, and **path decomposition** gives `lzt-pd`.\n\n"
    "The bit vectors P and E number the phrases in path order. Here a small table turns those numbers into the sorted "
    "ones, so that a phrase has the same name on every page. `lzt-pd` saves that table, so its IDs can differ."
)
