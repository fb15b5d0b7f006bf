"""Measure the page "Inside a real dictionary" on an uploaded file of lines, and on every tenth line of it.

python -m tests.browser.measure_inside FILE

Each gets a fresh server. A time runs from the click or the key to the changed picture, and is the median of ROUNDS.
"""

import shutil
import statistics
import sys
import tempfile
import time
from pathlib import Path

import psutil
from playwright.sync_api import sync_playwright

from tests.browser.conftest import BROWSERS, QUIET
from tests.browser.inside import build_in_lab, choose
from tests.browser.server import running_app

ROUNDS = 3
PATIENCE_MS = 1_800_000
# Clicks an element, and resolves once the text of what is watched has changed and been painted.
CLICK = """async (element, watched) => {
  const hosts = () => [...document.querySelectorAll("[data-testid=stMain] *")].filter((each) => each.shadowRoot);
  const text = () => hosts().map((host) => host.shadowRoot.querySelector(watched)?.textContent ?? "").join("");
  const frame = () => new Promise(requestAnimationFrame);
  const [before, start] = [text(), performance.now()];
  element.click();
  while (text() === before || !text()) {
    if (performance.now() - start > 10000) throw new Error(`Nothing changed after a click on ${element.outerHTML}`);
    await frame();
  }
  await frame();
  return (performance.now() - start) / 1000;
}"""


def settle(page):
    page.wait_for_timeout(500)
    page.wait_for_selector("[data-test-script-state=notRunning]")


def median_time(page, view, watched, *targets):
    """Click the targets in turn. Where one matches several elements, each round takes another."""
    choose(page, view)
    times = []
    for turn in range(ROUNDS):
        for number, target in enumerate(targets):
            settle(page)
            seconds = target.nth(turn * target.count() // ROUNDS).evaluate(CLICK, watched)
            times += [seconds] * (number == 0)
    return statistics.median(times)


def action_times(page):
    def button(name, within=page):
        return within.get_by_role("button", name=name, exact=True)

    times = {}
    for name in ("LZ-trie", "Phrase trie"):
        trie = page.get_by_role("region", name=name, exact=True)
        below_top = trie.locator(".icicle button:not(:first-child)")
        times[f"zoom, {name}"] = median_time(page, "Both tries", ".board", below_top, button("Root", trie))
    times["strings"] = median_time(page, "The strings", ".board", page.locator(".stretches button:not(.here)"))
    times["bytes"] = median_time(page, "The bytes", ".board", page.locator("tbody button"), button("All"))
    times["lookup"] = median_time(page, "A query", ".lz-player", button("Any member"))
    choose(page, "Access")
    times["access"] = median_time(page, "Access", ".lz-player", button("Any ID"))
    return times


def measure(browser, file):
    with running_app() as url:
        server = next(child for child in psutil.Process().children() if "streamlit" in child.cmdline())
        page = browser.new_page(viewport={"width": 1280, "height": 720})
        page.set_default_timeout(PATIENCE_MS)
        look_inside = build_in_lab(page, url, file, PATIENCE_MS)
        settle(page)
        before, start = server.memory_info().rss, time.perf_counter()
        look_inside.click()
        page.locator(".icicle").first.wait_for()
        times = {"opening": time.perf_counter() - start} | action_times(page)
        more = server.memory_info().rss - before
        page.close()
    return {name: f"{seconds:.2f} s" for name, seconds in times.items()} | {"more memory": f"{more / 1e6:.0f} MB"}


def main(file):
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        tenth = Path(folder, "tenth.txt")
        tenth.write_bytes(b"".join(file.read_bytes().splitlines(keepends=True)[::10]))
        path = next(filter(None, map(shutil.which, BROWSERS)))
        browser = playwright.chromium.launch(executable_path=path, args=QUIET)
        small, large = measure(browser, tenth), measure(browser, file)
    print(f"| | a tenth | {file.name} |\n|---|--:|--:|")
    for name in large:
        print(f"| {name} | {small[name]} | {large[name]} |")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
