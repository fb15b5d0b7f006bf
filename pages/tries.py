"""Page 3: the LZ-trie and the phrase trie."""

import streamlit as st

from lzdict.scenes.stages import scene_for
from lzdict.ui.page_parts import page_header, show_stage
from lzdict.ui.shell import open_page

open_page("tries")
words, _ = page_header("tries")
show_stage("tries", scene_for("tries", words))

st.markdown(
    "A phrase can now occur in many strings, so one predecessor link per node no longer works. Instead, the used "
    "phrases become the letters of a new **phrase alphabet**, and the strings, written in it, go into a second trie: "
    "the **phrase trie** (section 3.2). A lookup walks down the LZ-trie once per phrase, and down the phrase trie "
    "once. An access walks up both."
)
