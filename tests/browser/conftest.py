import os
import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser.server import running_app

BROWSERS = ("chromium", "chromium-browser", "google-chrome", "chrome")
QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]
PATIENCE_MS = 60_000


@pytest.fixture(scope="session")
def browser():
    path = next(filter(None, map(shutil.which, BROWSERS)), None)
    if path is None:
        give_up = pytest.fail if os.environ.get("LZDICT_REQUIRE_BROWSER") else pytest.skip
        give_up(f"browser tests need Chromium on PATH, as one of: {', '.join(BROWSERS)}")
    expect.set_options(timeout=PATIENCE_MS)
    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=path, args=QUIET)
        yield chromium
        chromium.close()


@pytest.fixture(scope="session")
def app_url(browser):
    """One server that tests share. Use `running_app` for a fresh one."""
    with running_app() as url:
        yield url


@pytest.fixture
def new_page(browser):
    """Open a page as a new visitor; keywords go to Playwright's `new_context`."""
    contexts = []

    def open_page(**options):
        contexts.append(browser.new_context(**{"viewport": {"width": 1280, "height": 720}, **options}))
        contexts[-1].set_default_timeout(PATIENCE_MS)
        return contexts[-1].new_page()

    yield open_page
    for context in contexts:
        context.close()


@pytest.fixture
def page(new_page):
    return new_page()
