"""One visitor in either host, for the tests that must hold in both."""

from urllib.parse import parse_qsl, urlsplit

import pytest
from playwright.sync_api import expect

from lzdict.lessons import links
from lzdict.lessons.pages.catalogue import PAGES

KEEP_COPIES = "if (navigator.clipboard) navigator.clipboard.writeText = async (text) => void (window.copied = text)"


def words_in(url):
    parts = urlsplit(url)
    words = links.read_words(dict(parse_qsl(parts.query) + parse_qsl(parts.fragment)))
    return words and words.words


class Visitor:
    def __init__(self, page, root, is_site):
        self.page, self.root, self.is_site = page, root, is_site
        page.add_init_script(KEEP_COPIES)

    def open(self, link):
        self.page.goto(f"{self.root}/{link}")

    def choose_in_menu(self, name):
        info, menu = PAGES[name], self.page.get_by_role("navigation").first
        if info.section:
            menu.get_by_text(info.section).locator("visible=true").first.click()
        in_app = self.page.get_by_test_id("stTopNavDropdownLink" if info.section else "stTopNavLink")
        (menu.get_by_role("link") if self.is_site else in_app).filter(has_text=info.title).click()

    def use_words_form(self, words):
        self.page.get_by_text("Words: ").locator("visible=true").click()
        self.page.get_by_label("One word per line").fill("\n".join(words))
        self.page.get_by_role("button", name="Use these words").click()

    def copied_link(self):
        self.page.evaluate("window.copied = null")
        self.page.get_by_role("button", name="Copy a link").click()
        return self.page.wait_for_function("() => window.copied").json_value()

    def expect_page(self, name):
        expect(self.page).to_have_title(f"{PAGES[name].title} · lzdict")


@pytest.fixture(params=["app", "site"])
def guest(request):
    if request.param == "site":
        return Visitor(request.getfixturevalue("visitor")(), request.getfixturevalue("host").root, True)
    return Visitor(request.getfixturevalue("page"), request.getfixturevalue("app_url"), False)
