"""The home page: what a string dictionary is, and the ways on."""

import streamlit as st

from lzdict.lessons.home import picture_html
from lzdict.ui.page_parts import link_label
from lzdict.ui.shell import PAGES, open_page, page_path
from lzdict.ui.words_button import words_button, words_notices

STAGES = {
    "parse": "Cut the strings into phrases while a trie grows.",
    "reparse": "Cut them again, so that a lookup can repeat the cuts.",
    "tries": "One trie for the phrases, and one for the strings.",
    "bits": "Flatten the second trie; rank and select find the way.",
    "storage": "Pack the first trie, by front coding or into paths.",
    "queries": "Follow any lookup or access through all of it.",
}
FURTHER = {
    "rivals": "See the rival methods",
    "what_if": "Change a word and compare",
    "exercises": "Test yourself",
    "benchmark": "Upload a real dictionary and measure it",
}
CARDS_IN_A_ROW = 3

open_page("home")
notices = st.container()
text, picture = st.columns([1, 1.05], gap="large", vertical_alignment="center")
with text.container(key="lz-hero"):
    st.title("LZ-compressed string dictionaries", anchor=False)
    st.markdown(
        "A **string dictionary** gives each string of a set a number. **Lookup** turns a string into its ID, and "
        "**access** turns the ID back into the string. Databases and search engines keep millions of strings this way."
        "\n\nThis one cuts the strings into phrases that repeat, stores each phrase once, and answers both queries "
        "without unpacking. Watch it being built, on your own words."
    )
    with st.container(horizontal=True):
        if st.button("Start stepping", type="primary", icon=":material/play_arrow:"):
            st.switch_page(page_path("parse"))
        if st.button("Guided tour", icon=":material/explore:"):
            st.switch_page(page_path("tour"))
        words = words_button()
with notices:
    words_notices()
picture.html(picture_html(words))

names = list(STAGES)
for start in range(0, len(names), CARDS_IN_A_ROW):
    for name, column in zip(names[start:], st.columns(CARDS_IN_A_ROW, border=True), strict=False):
        with column.container(gap=None):
            st.page_link(page_path(name), label=f"**{link_label(name)}**", icon=f":material/{PAGES[name].icon}:")
            st.markdown(STAGES[name])

with st.container(horizontal=True, gap="large"):
    for name, label in FURTHER.items():
        st.page_link(page_path(name), label=label, icon=f":material/{PAGES[name].icon}:")
st.caption(
    "The method is Julian Arz and Johannes Fischer's, from their paper “LZ-Compressed String Dictionaries”. "
    "Section numbers on these pages are that paper's."
)
