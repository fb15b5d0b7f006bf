"""The button that shows the current words, and the form behind it that changes them."""

import io
from dataclasses import asdict, replace

import streamlit as st

from lzdict._errors import Error
from lzdict._text import markdown_text
from lzdict.lessons import links
from lzdict.reader.pipeline import read_in_order
from lzdict.scenes.examples import EXAMPLES, example_of
from lzdict.scenes.word_set import MAX_LETTERS, MAX_WORDS, WordSet
from lzdict.scenes.wording import counted
from lzdict.ui import address, chosen_words
from lzdict.ui.reading_form import reading_form
from lzdict.ui.shell import page_path

MAX_UPLOAD_MB = 20
FORM_WIDTH = 400
ORDER_TITLES = {"sorted": "Sorted", "as-typed": "As typed"}
UNIT_TITLES = {"characters": "Characters", "bytes": "UTF-8 bytes"}


def words_button() -> WordSet:
    """Show the button, keep the words in the URL, and return them."""
    words = chosen_words.get()
    example = example_of(words.words)
    title = EXAMPLES[example].title if example else f"{len(words.words)} of your own"
    popover = st.popover(f"Words: {title}", icon=":material/edit:", key="words.open", on_change="rerun")
    with popover, st.container(width=FORM_WIDTH):
        _draw_form(words, example)
    address.publish("words", dict.fromkeys(links.WORD_PARAMETERS) | links.link_query(words))
    return words


def words_notices() -> None:
    """Say what came of the last change of words. For a set that is too large, offer a sample or the stats."""
    for note in st.session_state.pop("words.notes", ()):
        st.warning(markdown_text(note))
    large = chosen_words.oversized()
    if large is None:
        return
    st.warning(
        f"That set has {counted(large.words, 'word')} and {counted(large.letters, 'letter')}. These pages step through "
        f"up to {MAX_WORDS} words and {MAX_LETTERS:,} letters, so they still show the earlier words."
    )
    with st.container(horizontal=True, vertical_alignment="center"):
        label = f"Use a sample of {counted(len(large.sample.words), 'neighbouring word')}"
        st.button(label, type="primary", on_click=chosen_words.put, args=(large.sample,))
        st.button("Keep the earlier words", on_click=chosen_words.put, args=(chosen_words.get(),))
        st.page_link(page_path("benchmark"), label="Upload it for its stats", icon=":material/speed:")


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
        text = "\n".join(words.words).encode(errors="surrogateescape").decode(errors="replace")
        st.text_area("One word per line", text, key=_key("text"), height=150)
        with st.container(horizontal=True, vertical_alignment="center"):
            keys = _key("text"), _key("trim")
            st.form_submit_button("Use these words", type="primary", on_click=_use_text, args=keys)
            st.checkbox("Trim outer spaces", key=_key("trim"))
    with uploading:
        _draw_upload()
    with st.container(horizontal=True):
        _draw_option("Order", "order", ORDER_TITLES, words.order)
        _draw_option("Letters", "unit", UNIT_TITLES, words.unit)


def _draw_option(label: str, field: str, titles: dict[str, str], chosen: str) -> None:
    key = _key(field)

    def use() -> None:
        chosen_words.put(replace(chosen_words.get(), **{field: st.session_state[key]}))
        if chosen_words.oversized():
            _close()
        elif getattr(chosen_words.get(), field) != st.session_state[key]:
            _close("These words are not all UTF-8 text, so their letters stay bytes.")

    st.radio(label, titles, list(titles).index(chosen), format_func=titles.__getitem__, key=key, on_change=use)


def _draw_upload() -> None:
    file = st.file_uploader("A word list, in any usual format", key="words.file", max_upload_size=MAX_UPLOAD_MB)
    options = None if file is None else reading_form(file, "words.reading")
    if options is not None:
        st.button("Use this file", type="primary", on_click=_use_source, args=(file,), kwargs=asdict(options))


def _close(*notes: str) -> None:
    """Uncover the page, and with it what there is to say about the change."""
    st.session_state["words.open"], st.session_state["words.notes"] = False, notes
    st.session_state["words.uses"] = st.session_state.get("words.uses", 0) + 1


def _use_example(key: str) -> None:
    if name := st.session_state[key]:
        chosen_words.set_words(EXAMPLES[name].words)
        _close()


def _use_text(text_key: str, trim_key: str) -> None:
    text, trim = st.session_state[text_key], st.session_state[trim_key]
    if text.strip("\r\n"):
        _use_source(io.BytesIO(text.encode(errors="replace")), format="lines", encoding="utf-8", trim=trim)
    else:
        _close("The box was empty. Type at least one word, or pick an example.")


def _use_source(source: io.BytesIO, **options: object) -> None:
    try:
        words, report = read_in_order(source, **options)
    except Error as error:
        _close(str(error))
    else:
        chosen_words.set_words(words)
        _close(*report.notes)
