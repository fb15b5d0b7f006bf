"""Measure the teaching pages in Chromium: `python -m tests.browser.measure steps`, `typing` or `visitors`."""

import asyncio
import math
import random
import shutil
import statistics
import tempfile
import time
from contextlib import asynccontextmanager
from pathlib import Path

import click
import psutil
from playwright.async_api import async_playwright

from lzdict.lessons import links
from lzdict.scenes.examples import EXAMPLES
from lzdict.scenes.stages import scene_for
from lzdict.scenes.word_set import WordSet
from lzdict.website.build import build_site
from tests.browser.conftest import BROWSERS, QUIET
from tests.browser.player import TEACHING_PAGES
from tests.browser.server import running_app
from tests.browser.static_host import serving

VIEWPORT = {"width": 1280, "height": 720}
PATIENCE_MS = 600_000
WORDS_PER_VISITOR = 20
KEYSTROKES = 20
MEMORY_POLL_SECONDS = 0.1

# From the click until the step's first frame has been produced, so the wait for that frame (up to 17 ms) is included.
# Each click cuts short the motion of the step before, as a fast key does.
TIME_STEPS = """async (root, count) => {
    const frameDone = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
    const scrubber = root.querySelector("input[type=range]");
    const times = [];
    for (let i = 0; i < count; i++) {
        if (i % 10 === 0) {
            scrubber.value = 1 + Math.floor((i / count) * Math.max(0, scrubber.max - 10));
            scrubber.dispatchEvent(new Event("input"));
            for (let settle = 0; settle < 3; settle++) await frameDone();
        }
        const start = performance.now();
        root.querySelector("button.next").click();
        await frameDone();
        times.push(performance.now() - start);
    }
    return times;
}"""
# From the keystroke until the first frame of the picture for the new words.
TIME_KEYSTROKES = """async (box, count) => {
    const frameDone = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
    const stage = box.getRootNode().querySelector(".stage");
    const times = [];
    box.focus();
    for (let i = 0; i < count; i++) {
        await new Promise((done) => setTimeout(done, 400));
        const caret = box.value.split("\\n", 1 + (i % 20)).join("\\n").length;
        box.setSelectionRange(caret - 1, caret);
        const start = performance.now();
        document.execCommand("insertText", false, "qxzjk"[i % 5]);
        if (stage.ariaBusy !== "true") throw new Error("The keystroke has changed no word.");
        await new Promise((done) => {
            const onChange = (_, observer) => stage.ariaBusy === "false" && done(observer.disconnect());
            new MutationObserver(onChange).observe(stage, { attributes: true });
        });
        await frameDone();
        times.push(performance.now() - start);
    }
    return times;
}"""
SETTLE = "async () => { for (let frame = 0; frame < 10; frame++) await new Promise(requestAnimationFrame); }"


@asynccontextmanager
async def chromium():
    path = next(filter(None, map(shutil.which, BROWSERS)), None)
    if path is None:
        raise click.ClickException(f"This needs Chromium on PATH, as one of: {', '.join(BROWSERS)}.")
    async with async_playwright() as playwright:
        browser = await playwright.chromium.launch(executable_path=path, args=QUIET)
        yield browser
        await browser.close()


async def new_visitor(browser):
    page = await browser.new_page(viewport=VIEWPORT)
    page.set_default_timeout(PATIENCE_MS)
    return page


async def load(page, url):
    """Return the player, and the seconds until it showed."""
    start = time.perf_counter()
    await page.goto(url)
    player = page.locator(".lz-player[data-step]")
    await player.or_(page.get_by_test_id("stException")).first.wait_for()
    if not await player.count():
        raise click.ClickException(f"{url} showed an error.")
    return player, time.perf_counter() - start


async def time_steps(url, count):
    wordset = WordSet(EXAMPLES["large"].words)
    click.echo(
        f"{len(wordset.words)} words, {wordset.letter_count} letters; {count} steps a page, click to first frame"
    )
    click.echo(f"{'page':10}{'load s':>8}{'median ms':>11}{'95% ms':>8}{'worst ms':>10}")
    async with chromium() as browser:
        page = await new_visitor(browser)
        for name in TEACHING_PAGES:
            player, seconds = await load(page, f"{url}/{links.link(name, wordset)}")
            times = sorted(await player.evaluate(TIME_STEPS, count))
            median, high = statistics.median(times), times[math.ceil(0.95 * count) - 1]
            click.echo(f"{name:10}{seconds:8.1f}{median:11.1f}{high:8.1f}{times[-1]:10.1f}")


async def time_typing(hosts):
    click.echo(f"{KEYSTROKES} keystrokes on the page Explore, each of which changes a word; keystroke to first frame")
    click.echo(f"{'host':6}{'words':>6}{'median ms':>11}{'worst ms':>10}")
    async with chromium() as browser:
        for count in (20, 20, 20, 200):  # A first visit is slower than later ones.
            for host, url in hosts.items():
                words = WordSet(tuple(random.Random(1).sample(EXAMPLES["large"].words, count)))
                page = await new_visitor(browser)
                player, _ = await load(page, f"{url}/{links.link('explore', words)}")
                times = await player.get_by_label("Your words").evaluate(TIME_KEYSTROKES, KEYSTROKES)
                click.echo(f"{host:6}{count:6}{statistics.median(times):11.0f}{max(times):10.0f}")
                await page.context.close()


async def visit(page, url, number):
    """Open a page with words of this visitor's own."""
    name = TEACHING_PAGES[number % len(TEACHING_PAGES)]
    wordset = WordSet(tuple(random.Random(number).sample(EXAMPLES["large"].words, WORDS_PER_VISITOR)))
    player, seconds = await load(page, f"{url}/{links.link(name, wordset)}")
    return name, wordset, player, seconds


async def check_picture(name, wordset, player):
    expected = sorted(shape.text for shape in scene_for(name, wordset).shapes_at(0))
    await player.evaluate(SETTLE)
    for button in await player.get_by_label("Show all").all():
        await button.click()
    if sorted(await player.locator("g[data-shape]").all_text_contents()) != expected:
        raise click.ClickException(f"A visitor of {name} got a picture that is not of their words.")


async def watch_memory(server, samples):
    while True:
        samples.append(server.memory_info().rss / 1e6)
        await asyncio.sleep(MEMORY_POLL_SECONDS)


async def time_visitors(url, count):
    (server,) = psutil.Process().children()
    async with chromium() as browser:
        first, *pages = [await new_visitor(browser) for _ in range(count + 1)]
        _, alone = await load(first, f"{url}/parse")
        memory, cpu_before = [], sum(server.cpu_times()[:2])
        watcher = asyncio.create_task(watch_memory(server, memory))
        visits = await asyncio.gather(*(visit(page, url, number) for number, page in enumerate(pages)))
        watcher.cancel()
        cpu = sum(server.cpu_times()[:2]) - cpu_before
        for *shown, _ in visits:
            await check_picture(*shown)
    loads = [seconds for *_, seconds in visits]
    click.echo(f"first visitor, alone on a fresh server: {alone:.1f} s")
    click.echo(f"{count} visitors at once, {WORDS_PER_VISITOR} words each, empty caches: all got their own picture")
    click.echo(f"page load: median {statistics.median(loads):.1f} s, slowest {max(loads):.1f} s")
    click.echo(f"server: {cpu:.1f} s of CPU; {memory[0]:.0f} MB before, {max(memory):.0f} MB at the peak")
    click.echo(f"the browsers ran on the same {psutil.cpu_count()} cores as the server")


@click.group(help=__doc__)
def main():
    pass


@main.command(help="Time a step on each teaching page, with 200 words.")
@click.option("--count", default=200, type=click.IntRange(1), show_default=True, help="Steps to time on each page.")
def steps(count):
    with running_app() as url:
        asyncio.run(time_steps(url, count))


@main.command(help="Time a keystroke on the page Explore, in the app and on the static site.")
def typing():
    with tempfile.TemporaryDirectory() as folder, running_app() as url, serving(Path(folder)) as site:
        build_site(Path(folder), lambda text: click.echo(text, err=True))
        asyncio.run(time_typing({"app": url, "site": site.url}))


@main.command(help="Let many visitors with different words arrive at once.")
@click.option("--count", default=30, type=click.IntRange(1), show_default=True, help="Visitors.")
def visitors(count):
    with running_app() as url:
        asyncio.run(time_visitors(url, count))


if __name__ == "__main__":
    main()
