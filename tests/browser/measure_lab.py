"""Measure how soon a file's stats appear: `python -m tests.browser.measure_lab FILE...`."""

import shutil
import statistics
import subprocess
import sys
import time

import click
from playwright.sync_api import sync_playwright

from tests.browser.conftest import BROWSERS, QUIET
from tests.browser.server import running_app

PATIENCE_MS = 1_800_000
LOOKING_MS = 1500  # A visitor takes at least this long to pick a file.
PARTS = {
    "first figures": ".contents",
    "why": ".why",
    "zstd": ".sizes li:nth-child(2)",
    "all sizes": ".sizes li:nth-child(5)",
    "ways on": "button:has-text('Run the benchmark')",
}
DESCRIBE = [sys.executable, "-m", "lzdict", "describe"]
READ_AND_BUILD = """
import sys, lzdict, zstandard
strings = lzdict.read(sys.argv[1])
zstandard.compress(strings.data, 9)
for method in ("fc", "lzt-fc", "phrase-fc"):
    lzdict.build(strings, method)
"""


def uploaded(browser, url, file):
    """Return a page, and the time at which the server had all of the file."""
    page = browser.new_page(viewport={"width": 1440, "height": 900})
    page.set_default_timeout(PATIENCE_MS)
    page.goto(f"{url}/benchmark")
    page.get_by_role("tab", name="Upload").wait_for()
    page.wait_for_timeout(LOOKING_MS)
    with page.expect_response(lambda response: response.request.method == "PUT"):
        page.locator("input[type=file]").set_input_files(file)
    return page, time.perf_counter()


def seconds_until(page, selector, start):
    while not page.locator(selector).count():  # Playwright's own waiting looks only twice a second.
        page.wait_for_timeout(40)
    return time.perf_counter() - start


def in_the_app(browser, url, file):
    page, start = uploaded(browser, url, file)
    times = {part: seconds_until(page, selector, start) for part, selector in PARTS.items()}
    page.close()
    return times


def cancelling(browser, url, file):
    page, start = uploaded(browser, url, file)
    seconds_until(page, PARTS["first figures"], start)
    page.get_by_role("button", name="Cancel").click()
    seconds = seconds_until(page, "button:has-text('Delete')", time.perf_counter())
    page.close()
    return seconds


def seconds_of(command):
    start = time.perf_counter()
    subprocess.run(command, capture_output=True, check=True)
    return time.perf_counter() - start


@click.command(help="Time the stats of plain lists, in the lab from the end of the upload, and in a shell.")
@click.argument("files", nargs=-1, required=True, type=click.Path(exists=True, dir_okay=False))
@click.option("--rounds", default=3, type=click.IntRange(1), show_default=True, help="Each figure is their median.")
def main(files, rounds):
    with sync_playwright() as playwright, running_app() as url:
        browser = playwright.chromium.launch(
            executable_path=next(filter(None, map(shutil.which, BROWSERS))), args=QUIET
        )
        in_the_app(browser, url, files[0])  # It compiles whatever is not compiled yet.
        for file in files:
            runs = [in_the_app(browser, url, file) for _ in range(rounds)]
            times = {part: statistics.median(run[part] for run in runs) for part in PARTS}
            times["a cancel"] = cancelling(browser, url, file)
            commands = [*DESCRIBE, file], [sys.executable, "-c", READ_AND_BUILD, file]
            pairs = [list(map(seconds_of, commands)) for _ in range(rounds)]
            described, built = map(statistics.median, zip(*pairs, strict=True))
            click.echo(f"{file}: " + ", ".join(f"{part} {seconds:.1f} s" for part, seconds in times.items()))
            click.echo(f"  lzdict describe: {described:.1f} s, or {described / built:.2f} times reading and building")


if __name__ == "__main__":
    main()
