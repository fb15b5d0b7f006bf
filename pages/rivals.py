"""The paper's rivals, and phrase-fc, stepped on the same words with their sizes side by side."""

import streamlit as st

from lzdict.lessons.rival_sizes import sizes_html
from lzdict.scenes.rivals import RIVAL_SCENES, is_ready_made, rival_scene
from lzdict.scenes.rivals.base import LookupStarted
from lzdict.scenes.stages.queries import suggested_query
from lzdict.ui import chosen_words
from lzdict.ui.address import linked_choice
from lzdict.ui.export_menu import export_menu
from lzdict.ui.page_parts import page_header
from lzdict.ui.player import show_player
from lzdict.ui.prose import aside, show, use_style
from lzdict.ui.query_form import string_field
from lzdict.ui.shell import open_page, page_path

BUCKET_SIZES = {size: f"Buckets of {size}" for size in ("4", "2", "8", "16")}

open_page("rivals")
use_style()
words, options = page_header("rivals")
if not words.words:
    st.info("An empty set leaves nothing to compare. Add a word first.")
    st.stop()

with options:
    name = linked_choice("Method", "method", {name: scene.title for name, scene in RIVAL_SCENES.items()})
rival = RIVAL_SCENES[name]
with st.container(horizontal=True, vertical_alignment="center"):
    looking_up = linked_choice("Show", "op", {"build": "Build", "lookup": "Look up"}) == "lookup"
    with st.container(width=200 if looking_up else "content"):
        query = string_field(words) if looking_up else suggested_query(words)
    bucket_size = int(linked_choice("Bucket size", "bucket", BUCKET_SIZES, dropdown=True))
    if rival.showcase not in ((), words.words) and is_ready_made(words):
        st.button("Use words that suit it", on_click=chosen_words.set_words, args=(rival.showcase,))
    with st.container(horizontal=True, horizontal_alignment="right", vertical_alignment="center"):
        st.markdown("[All sizes ↓](#sizes)", width="content")
        export = st.container(width="content")

scene = rival_scene(name, words, query, bucket_size)
start = scene.find(lambda event: isinstance(event, LookupStarted)) if looking_up else 0
step = show_player(scene, key="player-rivals", step=start, linked=True)
with export:
    export_menu(scene, step, "export-rivals")

text, sizes = st.columns([2, 3], gap="large")
with text:
    st.subheader(rival.title, anchor="sizes")
    st.markdown(rival.about)
    st.page_link(page_path("benchmark"), label="Compare them on a large file", icon=":material/speed:")
with sizes:
    show(sizes_html(words, bucket_size, marked=rival.title))
    aside(
        "These are the bare bits of the readable versions. A letter takes 8 bits per byte unless it is coded, and a "
        "number as many as the largest of its kind. The paper's method has its phrases front coded and its first "
        "phrases dropped. A real dictionary adds headers and indexes, which outweigh all this for a few words."
    )
