"""Page 2: repair, reparse and pruning, with the counts of the paper's table 1."""

import streamlit as st

from lzdict.scenes.recording import record
from lzdict.scenes.stages import scene_for
from lzdict.ui.page_parts import page_header, show_stage
from lzdict.ui.shell import open_page

open_page("reparse")
words, _ = page_header("reparse")
show_stage("reparse", scene_for("reparse", words))

counts = record(words).result.counts()
text, table = st.columns([3, 2], gap="large")
text.markdown(
    "The **reparse** (section 3.2) cuts every string again, always taking the longest phrase in the finished trie. "
    "Now the cuts depend only on the string, so a lookup can repeat them. Two things follow: every single letter must "
    "be a phrase, or the parse could get stuck, and nodes that no string needs any more can go."
)
text.caption(
    "Nodes leave out the root, and “before” is before the repair. “Parsing” is the number of phrases in all strings "
    "together. The paper's table gives the node count for “parsing before”; the true count, shown here, also has the "
    "last phrase of each string that ends on an existing node."
)
table.markdown("**The paper's table 1, for these words**")
table.table(
    {
        "Count": ["Nodes", "Different phrases", "Parsing"],
        "Before": [counts["nodes_before"], counts["nodes_before"], counts["parsing_before"]],
        "After": [counts["nodes_after"], counts["phrases_after"], counts["parsing_after"]],
    },
    hide_index=True,
)
