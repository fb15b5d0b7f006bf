import sys

from playwright.sync_api import expect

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

with st.container(key="strings"):
    for string in {MARKUP!r}:
        st.markdown(markdown_text(string))
if (file := st.file_uploader("File")) and (options := reading_form(file, "form")):
    st.text(f"Ready: column {{options.column}}, {{options.encoding}}")
"""


def test_strings_stay_text_and_the_preview_can_be_corrected(page, tmp_path):
    (tmp_path / "page.py").write_text(PAGE, "utf-8")
    command = [sys.executable, "-m", "streamlit", "run", tmp_path / "page.py", "--server.address=127.0.0.1"]
    with running_app([*command, "--server.headless=true", "--server.port"]) as url:
        page.goto(url)
        paragraphs = page.locator(".st-key-strings p")
        expect(paragraphs).to_have_count(len(MARKUP))
        upload = {"name": "t.csv", "mimeType": "text/csv", "buffer": "flour;mąka\ndog;pies\n".encode("cp1250")}
        page.locator("input[type=file]").set_input_files(upload)
        expect(page.get_by_text("The strings could be in any of the columns")).to_be_visible()
        assert [text.replace("\u2060", "") for text in paragraphs.all_inner_texts()] == MARKUP
        expect(paragraphs.locator("*")).to_have_count(0)

        for field, choice, ready in (("Column", "2 (mąka", "column 2, None"), ("Encoding", "Western", "2, cp1252")):
            page.get_by_role("combobox", name=field).click()
            page.get_by_role("option", name=choice).first.click()
            expect(page.get_by_text(ready)).to_be_visible()
        expect(page.locator("code")).to_have_text("m¹ka\npies")
