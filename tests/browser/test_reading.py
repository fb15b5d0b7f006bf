import re
import sys

import zstandard
from playwright.sync_api import expect

from tests.browser.player import open_words_form
from tests.browser.server import running_app

MARKUP = [
    "<img src=x> **x** _y_ `z` $a$ [b](c) &amp; \\",
    ":red[a] :smile: :+1: :material/home: :streamlit:",
    "a -> b <- c <-> d -- e >= f <= g ~= h",
    "https://example.org/a_b www.example.org me@example.org",
    "# title",
    "1. item",
]
PAGE = f"""
import streamlit as st
from lzdict._text import markdown_text
from lzdict.ui.reading_form import reading_form
from lzdict.ui.small_uploads import whole_preview

with st.container(key="strings"):
    for string in {MARKUP!r}:
        st.markdown(markdown_text(string))
if (file := st.file_uploader("File")) and (reading := reading_form(file, "form", whole_preview)):
    st.text(f"Ready: column {{reading.options.column}}, {{reading.options.encoding}}")
"""


def test_strings_stay_text_and_the_preview_can_be_corrected(page, tmp_path):
    (tmp_path / "page.py").write_text(PAGE, "utf-8")
    command = [sys.executable, "-m", "streamlit", "run", tmp_path / "page.py", "--server.address=127.0.0.1"]
    with running_app([*command, "--server.headless=true", "--server.port"]) as url:
        page.set_viewport_size({"width": 1280, "height": 1600})  # a menu closes if the page scrolls under it
        page.goto(url)
        paragraphs = page.locator(".st-key-strings p")
        expect(paragraphs).to_have_count(len(MARKUP))
        upload = {"name": "t.csv", "mimeType": "text/csv", "buffer": "flour;mąka\ndog;pies\n".encode("cp1250")}
        page.locator("input[type=file]").set_input_files(upload)
        expect(page.get_by_text("The strings could be in any of the columns")).to_be_visible()
        assert [text.replace("\u2060", "") for text in paragraphs.all_inner_texts()] == MARKUP
        expect(paragraphs.locator("*")).to_have_count(0)
        expect(page.get_by_test_id("stApp")).to_have_attribute("data-test-script-state", "notRunning")

        page.get_by_text("Change how the file is read").click()
        expect(page.get_by_role("combobox", name="Normalize")).to_be_visible()
        for field, choice, ready in (("Column", "2 (mąka", "column 2, None"), ("Encoding", "Western", "2, cp1252")):
            page.get_by_role("combobox", name=field).click()
            page.get_by_role("option", name=choice).first.click()
            expect(page.get_by_text(ready)).to_be_visible()
        expect(page.locator("code")).to_have_text("m¹ka\npies")


def upload_words(page, name, data):
    page.locator("input[type=file]").set_input_files({"name": name, "mimeType": "text/plain", "buffer": data})


def open_upload(page, url):
    page.goto(url)
    open_words_form(page)
    page.get_by_role("tab", name="Upload").click()


BOMB = zstandard.compress(b"again and again\n" * 1_000_000) * 60


def test_a_bomb_is_sent_to_the_lab_and_a_note_is_settled_with_one_click(page, app_url):
    open_upload(page, f"{app_url}/parse")
    expect(page.get_by_text("20MB per file")).to_be_visible()
    upload_words(page, "bomb.zst", BOMB)
    expect(page.get_by_text(re.compile("Reading this file needs more than 16. MB of memory."))).to_be_visible()
    expect(page.get_by_role("link", name="Open the benchmark lab")).to_be_visible()
    expect(page.get_by_role("button", name="Use this file")).to_have_count(0)

    upload_words(page, "hosts", b"# Blocked\n0.0.0.0 ads.example\n0.0.0.0 pixel.example\n")
    page.get_by_role("button", name="Read as columns split by white space").click()
    expect(page.locator("code")).to_have_text("ads.example\npixel.example")
    page.get_by_role("button", name="Use this file").click()
    expect(page.get_by_role("button", name="Words: 2 of your own")).to_be_visible()


COUNTING_PAGE = """
import gc
import streamlit as st
from streamlit.runtime.uploaded_file_manager import UploadedFile
from lzdict.reader.report import ReadReport
from lzdict.ui.words_button import words_button

words_button()
st.button("Count")
gc.collect()
st.text(f"Kept: {sorted({type(one).__name__ for one in gc.get_objects() if type(one) in (UploadedFile, ReadReport)})}")
"""


def test_a_server_for_a_class_shows_its_limit_names_no_lab_and_forgets_a_removed_upload(page, tmp_path):
    (tmp_path / "page.py").write_text(COUNTING_PAGE, "utf-8")
    command = [sys.executable, "-m", "streamlit", "run", tmp_path / "page.py", "--server.address=127.0.0.1"]
    command += ["--server.maxUploadSize=5", "--server.headless=true", "--server.port"]
    with running_app(command, env={"LZDICT_NO_BENCHMARK": "1"}) as url:
        open_upload(page, url)
        expect(page.get_by_text("5MB per file")).to_be_visible()
        upload_words(page, "bomb.zst", BOMB)
        expect(page.get_by_test_id("stAlert")).to_contain_text("MB of memory")
        expect(page.get_by_test_id("stAlert")).to_contain_text("install lzdict on your own machine")
        expect(page.get_by_role("link", name="lab")).to_have_count(0)

        upload_words(page, "words.txt", b"a\nb\n")
        expect(page.get_by_role("button", name="Use this file")).to_be_visible()
        expect(page.get_by_text("Kept: ['ReadReport', 'UploadedFile']")).to_be_visible()
        page.get_by_role("button", name="Remove words.txt").click()
        expect(page.get_by_role("button", name="Use this file")).to_have_count(0)
        page.keyboard.press("Escape")
        page.get_by_role("button", name="Count").click()
        expect(page.get_by_text("Kept: []")).to_be_visible()
