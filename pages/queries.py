"""Page 6: lookup and access."""

import streamlit as st

from lzdict.scenes.stages import scene_for
from lzdict.ui.address import linked_choice
from lzdict.ui.page_parts import page_header, show_stage
from lzdict.ui.query_form import FORM_CHOICES, LAYOUT_CHOICES, id_field, string_field
from lzdict.ui.shell import open_page

open_page("queries")
words, _ = page_header("queries")
with st.container(horizontal=True, vertical_alignment="center"):
    op = linked_choice("Operation", "op", {"lookup": "Look up a string", "access": "Access an ID"})
    argument: dict[str, str | int] = {"q": string_field(words)} if op == "lookup" else {"id": id_field(words)}
    form = linked_choice("Form of the LZ-trie", "form", FORM_CHOICES, dropdown=True)
    layout = linked_choice("Layout of the phrase trie", "layout", LAYOUT_CHOICES, dropdown=True)

if op == "access" and not words.words:
    st.info("An empty set has no IDs. Add a word first.")
else:
    show_stage("queries", scene_for("queries", words, op=op, form=form, layout=layout, **argument))

st.markdown(
    "**Lookup** cuts the string greedily with the LZ-trie, just as the reparse did, and searches for that parse. "
    "**Access** reads the parse of an ID and spells out its phrases. An ID is a position in the layout, so the same "
    "string can have another ID in another layout.\n\n"
    "Try a string that is absent, too. With the paper's example, `bcbaa` parses but is not stored, and `bac` does not "
    "even parse."
)
