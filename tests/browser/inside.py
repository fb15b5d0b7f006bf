"""Moves on the page that looks inside a real dictionary."""

from playwright.sync_api import expect


def fill(page, label, text):
    page.get_by_label(label).fill(text)
    page.get_by_label(label).press("Enter")


def choose(page, name):
    page.get_by_role("radio", name=name, exact=True).click()


def last_sentence(page, title):
    """Go to the end of the scene whose title starts so, and return its sentence."""
    player = page.get_by_role("region", name=title)
    player.get_by_role("slider").press("End")
    return player.locator(".sentence")


def build_in_lab(page, url, file, patience_ms):
    """Upload a file, wait for its stats, and return the button that looks inside."""
    page.goto(f"{url}/benchmark")
    page.locator("input[type=file]").set_input_files(file)
    button = page.get_by_role("button", name="Look inside")
    expect(button).to_be_visible(timeout=patience_ms)
    return button
