"""Page 1: the LZ78 first pass, and the first idea."""

import streamlit as st

from lzdict.scenes.stages import scene_for
from lzdict.scenes.stages.parse import VIEWS
from lzdict.ui.address import linked_choice
from lzdict.ui.page_parts import page_header, show_stage
from lzdict.ui.shell import open_page

open_page("parse")
words, options = page_header("parse")
with options:
    view = linked_choice("View", "view", VIEWS)
show_stage("parse", scene_for("parse", words, view=view))

st.markdown(
    "**LZ78** reads the strings from left to right and cuts them into *phrases*. A new phrase is the longest phrase "
    "seen so far plus one more letter, so the phrases form a trie, and text that repeats earns ever longer phrases.\n\n"
    "The paper's **first idea** (section 3.1) links each phrase to the one before it. That is enough to *access* a "
    "string by its ID. It is not enough to *look up* a string, because how a string was cut depends on the strings "
    "that came before it."
)
