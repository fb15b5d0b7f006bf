import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser.harness import served_player
from tests.browser.hosts import guest  # noqa: F401
from tests.browser.needs import give_up
from tests.browser.server import SMALL_LAB, running_app
from tests.browser.site import folder, host, visitor  # noqa: F401

# The shell is the same engine without the browser's own windows, and opens a page in a fraction of the time.
BROWSERS = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome", "chrome")
QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]
# A test's page lives for seconds, so it costs less to run its scripts than to optimize them.
UNOPTIMIZED = ["--js-flags=--max-lazy --no-opt --no-maglev"]
PATIENCE_MS = 60_000
DESK = {"width": 1280, "height": 720}
FORGET = "() => { try { localStorage.clear() } catch {} }"


@pytest.fixture(scope="session")
def browser():
    path = next(filter(None, map(shutil.which, BROWSERS)), None)
    if path is None:
        give_up(f"browser tests need Chromium on PATH, as one of: {', '.join(BROWSERS)}")
    expect.set_options(timeout=PATIENCE_MS)
    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=path, args=QUIET + UNOPTIMIZED)
        yield chromium
        chromium.close()


@pytest.fixture(scope="session")
def app_url(browser):
    """One server that tests share. Use `running_app` for a fresh one."""
    with running_app(SMALL_LAB) as url:
        yield url


@pytest.fixture(scope="session")
def harness_url():
    with served_player() as url:
        yield url


@pytest.fixture(scope="session")
def idle_profiles():
    """Browser profiles of earlier tests. They have the app's scripts in their cache, which halves a page's cost."""
    return []


@pytest.fixture
def new_page(browser, idle_profiles):
    """Open a page as a new visitor. Further keywords go to Playwright's `new_context`, and get a new profile."""
    borrowed, own = [], []

    def open_page(viewport=DESK, color_scheme=None, reduced_motion=None, **options):
        profile = (
            idle_profiles.pop() if idle_profiles and not options else browser.new_context(viewport=DESK, **options)
        )
        (own if options else borrowed).append(profile)
        profile.set_default_timeout(PATIENCE_MS)
        page = profile.new_page()
        if viewport != DESK:
            page.set_viewport_size(viewport)
        if color_scheme or reduced_motion:
            page.emulate_media(color_scheme=color_scheme, reduced_motion=reduced_motion)
        return page

    yield open_page
    for profile in own:
        profile.close()
    for profile in reversed(borrowed):
        for page in profile.pages:
            page.evaluate(FORGET)
            page.close()
        profile.clear_cookies()
        idle_profiles.append(profile)


@pytest.fixture
def page(new_page):
    return new_page()


@pytest.fixture
def new_harness(new_page, harness_url):
    """Open the player's own page, which is far quicker than one of the app. It must throw nothing."""
    errors = []

    def opened(**options):
        page = new_page(**options)
        page.on("pageerror", lambda error: errors.append(error.stack))
        page.goto(harness_url)
        return page

    yield opened
    assert errors == []


@pytest.fixture
def still(new_harness):
    return new_harness(reduced_motion="reduce")
