"""The paper's rivals, and phrase-fc, stepped on the same words with their sizes side by side."""

import streamlit as st

from lzdict.explorer.address import linked_choice
from lzdict.explorer.export.menu import export_menu
from lzdict.explorer.layout import page_header
from lzdict.explorer.lessons.markup import show, use_style
from lzdict.explorer.player.component import show_player
from lzdict.explorer.query_form import string_field
from lzdict.explorer.rivals import RIVAL_SCENES, rival_scene
from lzdict.explorer.rivals.base import LookupStarted
from lzdict.explorer.rivals.sizes import sizes_html
from lzdict.explorer.shell import open_page, page_path

BUCKET_SIZES = {size: f"Buckets of {size}" for size in ("4", "2", "8", "16")}

open_page("rivals")
use_style()
words, _ = page_header("rivals")
if not words.words:
    st.info("An empty set leaves nothing to compare. Add a word first.")
    st.stop()

with st.container(horizontal=True, vertical_alignment="center"):
    name = linked_choice("Method", "method", {name: scene.title for name, scene in RIVAL_SCENES.items()})
    looking_up = linked_choice("Show", "op", {"build": "Build", "lookup": "Look up"}) == "lookup"
    query = string_field(words)
stage = st.container()

text, sizes = st.columns([2, 3], gap="large")
with text:
    st.markdown(RIVAL_SCENES[name].about)
    with st.container(horizontal=True):
        bucket_size = int(linked_choice("Bucket size", "bucket", BUCKET_SIZES, dropdown=True))
        export = st.container(width="content")
    st.caption(
        "The sizes count the bits of these readable versions. A letter takes 8 bits per byte unless it is coded, and a "
        "number as many as the largest of its kind. Headers and the indexes for rank and select are left out. The "
        "paper's method has its phrases front coded and its first phrases dropped. A few words say little about "
        "large sets, where tables and rules are shared by many strings."
    )
    st.page_link(page_path("benchmark"), label="Compare them on a large file", icon=":material/speed:")
with sizes:
    show(sizes_html(words, bucket_size, marked=RIVAL_SCENES[name].title))

with stage:
    scene = rival_scene(name, words, query, bucket_size)
    step = scene.find(lambda event: isinstance(event, LookupStarted)) if looking_up else 0
    step = show_player(scene, key="player-rivals", step=step, linked=True)
with export:
    export_menu(scene, step, "export-rivals")
