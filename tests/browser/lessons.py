"""Drive the tour and the exercises as a visitor does."""

from playwright.sync_api import expect

from tests.browser.axe import serious_faults


def press(page, name, within=None, exact=True):
    (within or page).get_by_role("button", name=name, exact=exact).click()


def shape(page, target):
    return page.locator(f'g[data-pick="{target}"]')


def download(page, label, folder):
    with page.expect_download() as started:
        page.get_by_role("button", name=label).click()
    started.value.save_as(path := folder / started.value.suggested_filename)
    return path


def faults(page):
    expect(page.get_by_test_id("stApp")).to_have_attribute("data-test-script-state", "notRunning")
    expect(page.locator('[data-stale="true"]')).to_have_count(0)
    return serious_faults(page, "[data-testid=stBidiComponentIsolated], .lz-lesson")
