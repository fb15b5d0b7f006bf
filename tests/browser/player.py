"""Drive a teaching page as a visitor does."""

from playwright.sync_api import expect

TEACHING_PAGES = ("parse", "reparse", "tries", "bits", "storage", "queries")


def open_player(page, url):
    page.goto(url)
    player = page.locator(".lz-player[data-step]")
    player.wait_for()
    return player


def step_of(player):
    return int(player.get_attribute("data-step"))


def drawn(player, selector="g", panel=None):
    """List the texts of the visible shapes that match a selector, in one panel or in all."""
    scope = player if panel is None else player.locator(".frame").nth(panel)
    return scope.locator(f"{selector}:not(.look-hidden) > text").all_text_contents()


def open_words_form(page):
    # The run that takes new words closes the form, so let it end first.
    expect(page.get_by_test_id("stApp")).to_have_attribute("data-test-script-state", "notRunning")
    expect(page.get_by_label("One word per line")).to_be_hidden()
    page.get_by_role("button", name="Words:").click()
    expect(page.get_by_label("One word per line")).to_have_count(1)


def type_words(page, words):
    open_words_form(page)
    page.get_by_label("One word per line").fill("\n".join(words))
    page.get_by_role("button", name="Use these words").click()
