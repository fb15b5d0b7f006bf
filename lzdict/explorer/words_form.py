"""The button that shows the current words, and the form behind it that changes them."""

import io
from dataclasses import asdict, replace

import streamlit as st

from lzdict._errors import Error
from lzdict._text import markdown_text
from lzdict.explorer import address, links, wordset
from lzdict.explorer.examples import EXAMPLES, example_of
from lzdict.explorer.reading_form import reading_form
from lzdict.explorer.shell import page_path
from lzdict.explorer.stages.wording import counted
from lzdict.explorer.words import MAX_LETTERS, MAX_WORDS, WordSet
from lzdict.files.reader import read_in_order

MAX_UPLOAD_MB = 20
FORM_WIDTH = 400
ORDER_TITLES = {"sorted": "Sorted", "as-typed": "As typed"}
UNIT_TITLES = {"characters": "Characters", "bytes": "UTF-8 bytes"}


def words_button() -> WordSet:
    """Show the button, keep the words in the URL, and return them."""
    words = wordset.get()
    example = example_of(words.words)
    title = EXAMPLES[example].title if example else counted(len(words.words), "word") + " of your own"
    _fill_form(words, example)
    with st.popover(f"Words: {title}", icon=":material/edit:", key="words.open"), st.container(width=FORM_WIDTH):
        _draw_form()
    address.publish("words", dict.fromkeys(links.WORD_PARAMETERS) | links.link_query(words))
    return words


def words_notices() -> None:
    """Say what came of the last change of words. For a set that is too large, offer a sample or the stats."""
    for note in st.session_state.pop("words.notes", ()):
        st.warning(markdown_text(note))
    large = wordset.oversized()
    if large is None:
        return
    st.warning(
        f"That set has {counted(large.words, 'word')} and {counted(large.letters, 'letter')}. These pages step through "
        f"up to {MAX_WORDS} words and {MAX_LETTERS:,} letters, so they still show the earlier words."
    )
    with st.container(horizontal=True, vertical_alignment="center"):
        label = f"Use a sample of {counted(len(large.sample.words), 'neighbouring word')}"
        st.button(label, type="primary", on_click=wordset.put, args=(large.sample,))
        st.button("Keep the earlier words", on_click=wordset.put, args=(wordset.get(),))
        st.page_link(page_path("benchmark"), label="Upload it for its stats", icon=":material/speed:")


def _fill_form(words: WordSet, example: str | None) -> None:
    """Set the fields when the words have changed or Streamlit has dropped them, and leave a draft alone."""
    state = st.session_state
    if state.get("words.filled") != words.words or "words.text" not in state:
        state["words.filled"] = words.words
        state["words.text"] = "\n".join(words.words).encode(errors="surrogateescape").decode(errors="replace")
    state["words.example"], state["words.order"], state["words.unit"] = example, words.order, words.unit


def _draw_form() -> None:
    titles = {name: example.title for name, example in EXAMPLES.items()}
    st.selectbox(
        "Example", titles, format_func=titles.get, key="words.example", placeholder="Pick one", on_change=_use_example
    )
    typing, uploading = st.tabs(["Type or paste", "Upload"])
    with typing, st.form("words.form", border=False):
        st.text_area("One word per line", key="words.text", height=150)
        st.form_submit_button("Use these words", type="primary", on_click=_use_text)
    with uploading:
        _draw_upload()
    with st.container(horizontal=True):
        for label, name, choices in (("Order", "order", ORDER_TITLES), ("Letters", "unit", UNIT_TITLES)):
            st.radio(label, choices, format_func=choices.get, key=f"words.{name}", on_change=_use_option, args=(name,))


def _draw_upload() -> None:
    file = st.file_uploader("A word list, in any usual format", key="words.file", max_upload_size=MAX_UPLOAD_MB)
    options = None if file is None else reading_form(file, "words.reading")
    if options is not None:
        st.button("Use this file", type="primary", on_click=_use_source, args=(file,), kwargs=asdict(options))


def _use_example() -> None:
    if name := st.session_state["words.example"]:
        wordset.set_words(EXAMPLES[name].words)


def _use_option(name: str) -> None:
    wordset.put(replace(wordset.get(), **{name: st.session_state[f"words.{name}"]}))


def _use_text() -> None:
    text = st.session_state["words.text"]
    if text.strip("\r\n"):
        _use_source(io.BytesIO(text.encode(errors="replace")), format="lines", encoding="utf-8")
    else:
        st.session_state["words.notes"] = ["The box is empty. Type at least one word, or pick an example."]


def _use_source(source: io.BytesIO, **options: object) -> None:
    try:
        words, report = read_in_order(source, **options)
    except Error as error:
        st.session_state["words.notes"] = [str(error)]
    else:
        wordset.set_words(words)
        st.session_state["words.notes"] = report.notes
