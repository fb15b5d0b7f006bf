"""The button that shows the current words, and the form behind it that changes them."""

from dataclasses import replace

import streamlit as st

from lzdict._errors import Error
from lzdict._text import markdown_text
from lzdict.jobs import readers
from lzdict.lessons.pages import words_box
from lzdict.lessons.typed_words import read_typed
from lzdict.reader.options import ReadOptions
from lzdict.scenes.examples import EXAMPLES, example_of
from lzdict.scenes.word_set import WordSet
from lzdict.ui import chosen_words
from lzdict.ui.reading_controls import in_form_words
from lzdict.ui.reading_form import reading_form
from lzdict.ui.small_uploads import allowance_for, lab_link, remedy, upload_megabytes, whole_preview
from lzdict.ui.uploaded_words import read_words

FORM_WIDTH = 400

_FILE = "words.file"


def words_button() -> WordSet:
    """Show the button, and return the words."""
    words = chosen_words.get()
    popover = st.popover(words_box.button_label(words), icon=":material/edit:", key="words.open", on_change="rerun")
    if popover.open:
        st.session_state["words.opened_on"] = words
    # Drawing the form slows each keystroke on the page, so it is left out while it can hold nothing of the visitor's.
    if st.session_state.get("words.opened_on") == words or st.session_state.get(_FILE):
        with popover, st.container(width=FORM_WIDTH):
            _draw_form(words, example_of(words.words))
    return words


def words_notices() -> None:
    """Say what came of the last change of words. For a set that is too large, offer a sample or the stats."""
    for note in st.session_state.pop("words.notes", ()):
        st.warning(markdown_text(note))
    large = chosen_words.oversized()
    if large is None:
        return
    st.warning(words_box.too_large(large.words, large.letters))
    with st.container(horizontal=True, vertical_alignment="center"):
        label = words_box.sample_label(large.sample)
        st.button(label, type="primary", on_click=chosen_words.put, args=(large.sample,))
        st.button("Keep the earlier words", on_click=chosen_words.put, args=(chosen_words.get(),))
        lab_link("Upload it for its stats")


def _key(field: str) -> str:
    """Return a key that is new after each use of the form: the fields of a closed popover keep their old values."""
    return f"words.{field}.{st.session_state.get('words.uses', 0)}.{hash(chosen_words.get().words)}"


def _draw_form(words: WordSet, example: str | None) -> None:
    st.selectbox(
        "Example",
        list(EXAMPLES),
        index=list(EXAMPLES).index(example) if example else None,
        format_func=lambda name: EXAMPLES[name].title,
        key=_key("example"),
        placeholder="Pick one",
        on_change=_use_example,
        args=(_key("example"),),
    )
    typing, uploading = st.tabs(["Type or paste", "Upload"])
    with typing, st.form(_key("form"), border=False):
        st.text_area("One word per line", words_box.box_text(words), key=_key("text"), height=150)
        with st.container(horizontal=True, vertical_alignment="center"):
            keys = _key("text"), _key("trim")
            st.form_submit_button("Use these words", type="primary", on_click=_use_text, args=keys)
            st.checkbox("Trim outer spaces", key=_key("trim"))
    with uploading:
        _draw_upload()
    with st.container(horizontal=True):
        for field, (label, titles) in words_box.CHOICES.items():
            _draw_option(label, field, titles, getattr(words, field))


def _draw_option(label: str, field: str, titles: dict[str, str], chosen: str) -> None:
    key = _key(field)

    def use() -> None:
        chosen_words.put(replace(chosen_words.get(), **{field: st.session_state[key]}))
        if chosen_words.oversized():
            _close()
        elif getattr(chosen_words.get(), field) != st.session_state[key]:
            _close(words_box.STAYS_BYTES)

    st.radio(label, titles, list(titles).index(chosen), format_func=titles.__getitem__, key=key, on_change=use)


def _draw_upload() -> None:
    file = st.file_uploader("A word list, in any usual format", key=_FILE, max_upload_size=upload_megabytes())
    reading = reading_form(file, "words.reading", whole_preview)
    if reading and reading.report.too_large:
        lab_link("Open the benchmark lab")
    elif reading and not reading.report.problem:
        # The file is no argument: Streamlit keeps those for the whole session, also once the file is removed.
        st.button("Use this file", type="primary", on_click=_use_upload, args=(reading.options,))


def _close(*notes: str) -> None:
    """Uncover the page, and with it what there is to say about the change."""
    st.session_state["words.open"], st.session_state["words.notes"] = False, notes
    st.session_state["words.uses"] = st.session_state.get("words.uses", 0) + 1


def _use_example(key: str) -> None:
    if name := st.session_state[key]:
        chosen_words.set_words(EXAMPLES[name].words)
        _close()


def _use_text(text_key: str, trim_key: str) -> None:
    try:
        words, notes = read_typed(st.session_state[text_key], st.session_state[trim_key])
    except Error as error:
        _close(str(error))
    else:
        chosen_words.set_words(words)
        _close(*notes)


def _use_upload(options: ReadOptions) -> None:
    if (file := st.session_state.get(_FILE)) is None:
        return
    try:
        words, notes = readers.read_apart(allowance_for(file), read_words, file, options, chosen_words.get())
    except Error as error:
        _close(f"{error} {remedy()}" if isinstance(error, readers.TooLarge) else in_form_words(str(error)))
    else:
        chosen_words.put(words)
        _close(*map(in_form_words, notes))
