import csv
import gzip
import json
import re
import subprocess
import sys

import psutil
import pytest
from playwright.sync_api import expect

import lzdict
from lzdict.bench.contenders import NAMES
from lzdict.display.numbers import figure, size
from tests.bench.words import WORDS, write_words
from tests.browser.axe import serious_faults
from tests.browser.delays import replies_held
from tests.browser.server import SMALL_LAB, running_app
from tests.processes.helpers import eventually

HOSTILE = ["<img src=x>", "**x**", 'a"b\\']
CONTENT = "\n".join([*WORDS, *HOSTILE, WORDS[0]]).encode()
COMPILE_MS = 240_000
LARGE_BYTES = 100_000_000
TICK_ONLY = """async (boxes, wanted) => {
    for (const box of boxes) {
        const ticked = wanted.includes(box.closest("label").querySelector("strong").textContent);
        if (box.checked !== ticked) box.click();
        while (box.checked !== ticked) await new Promise((next) => setTimeout(next));
    }
}"""


@pytest.fixture(scope="module")
def server(browser, tmp_path_factory):
    """A server of its own, with a data folder, and a temporary folder that the tests can look into."""
    data, temporary = tmp_path_factory.mktemp("data"), tmp_path_factory.mktemp("temporary")
    write_words(data / "on-the-server.txt")
    with running_app(SMALL_LAB, env={"LZDICT_DATA_DIR": str(data), "TMPDIR": str(temporary)}) as url:
        yield url, temporary
    assert not list(temporary.glob("lzdict-*")), "stopping the server must remove its files"


def settled(page):
    expect(page.get_by_test_id("stApp")).to_have_attribute("data-test-script-state", "notRunning")


def upload(page, name, content=CONTENT):
    expect(page.get_by_role("tab", name="Upload")).to_be_visible()
    page.locator("input[type=file]").set_input_files({"name": name, "mimeType": "text/plain", "buffer": content})


def open_form(page):
    settled(page)
    page.get_by_text("Another file, or another column").click()
    page.get_by_text("Only this browser sees").hover()  # It waits until the form has stopped moving.


def choose(page, label, option):
    settled(page)
    page.get_by_role("combobox", name=label).click()
    page.get_by_role("option", name=option).click()


def tick(page, setting, methods):
    page.get_by_text("Choose what the benchmark compares").click(timeout=COMPILE_MS)
    page.get_by_text(setting, exact=True).click()
    settled(page)
    page.locator(".st-key-lab-methods input[type=checkbox]").evaluate_all(TICK_ONLY, methods)
    settled(page)


def start(page, setting, methods):
    tick(page, setting, methods)
    run(page)


def run(page):
    page.get_by_role("button", name="Run the benchmark").click()
    expect(page.get_by_role("heading", name="What is in it")).to_have_count(0)


def fact(page, label):
    return page.locator(".facts > div", has_text=label).locator("dd")


def row(page, name):
    return page.get_by_role("rowheader", name=re.compile(f"^{re.escape(name)}")).first


def download(page, label):
    with page.expect_download() as started:
        page.get_by_role("button", name=label).click()
    return started.value.path()


def finish(page):
    expect(page.get_by_role("button", name="Delete")).to_be_visible(timeout=COMPILE_MS)


def python_in(folder, code):
    return subprocess.run([sys.executable, "-c", code], cwd=folder, capture_output=True, check=True, text=True).stdout


def test_from_a_csv_to_its_stats_to_the_winners_lines(server, page, tmp_path):
    names = [f"{WORDS[number % 1500]} kettle" for number in range(1600)]
    table = "item,maker,price\n" + "".join(f"{name},firm {number % 70},9.50\n" for number, name in enumerate(names))
    (tmp_path / "shop.csv").write_text(table, "utf-8")
    page.set_viewport_size({"width": 1440, "height": 900})
    page.goto(f"{server[0]}/benchmark")
    upload(page, "shop.csv", table.encode())
    expect(page.get_by_test_id("stAlert")).to_contain_text("“Column”")
    page.get_by_role("tab", name="Sample").click()
    page.get_by_role("tab", name="Upload").click()
    page.get_by_role("button", name='Take column "maker"').click()
    expect(page.get_by_role("heading", name='shop.csv, column "maker"')).to_be_visible()
    finish(page)
    first_run = page.url
    open_form(page)
    choose(page, "Column", "item")
    expect(page.get_by_role("heading", name='shop.csv, column "item"')).to_be_visible()
    finish(page)

    distinct, built = set(names), lzdict.build(names, "phrase-fc")
    expect(fact(page, "Different strings")).to_contain_text(f"{len(distinct):,}")
    expect(fact(page, "Repeats")).to_contain_text(str(len(names) - len(distinct)))
    expect(fact(page, "Length")).to_contain_text(f"{min(map(len, names))} to {max(map(len, names))}")
    expect(fact(page, "Different letters")).to_contain_text(str(len(set("".join(names)))))
    expect(page.locator(".sizes li", has_text="phrase-fc")).to_contain_text(size(built.nbytes))
    expect(page.locator(".why")).to_contain_text("kettle is in about 100%")
    for part in (".contents", ".sizes", ".why"):
        expect(page.locator(part)).to_be_in_viewport(ratio=1)
    assert serious_faults(page, ".lab") == []
    choose(page, "Lay beside it", "maker")
    expect(fact(page, "Different strings").last).to_contain_text("70")

    expect(page.get_by_text("speed of 10 structures")).to_be_visible()
    page.get_by_role("button", name="Compare all").click()
    expect(page.get_by_text(f"speed of {len(NAMES)} structures")).to_be_visible()
    start(page, "Quick", ["phrase-fc", "marisa-trie"])
    finish(page)
    card = page.locator(".st-key-lab-card")
    with page.expect_download() as started:
        card.get_by_test_id("stDownloadButton").get_by_role("button").click()
    (downloads := tmp_path / "downloads").mkdir()
    started.value.save_as(downloads / started.value.suggested_filename)
    using, making = card.locator("code").all_inner_texts()
    answer = python_in(downloads, using)
    assert answer.strip().split(" ", 1)[1] in distinct
    assert python_in(tmp_path, f"{making}\n{using}") == answer

    choose(page, "Your runs", "maker")
    expect(page).to_have_url(first_run)
    page.reload()
    expect(fact(page, "Different strings")).to_contain_text("70")
    page.get_by_role("button", name="Explore a dozen").click()
    expect(page.get_by_label("Your words")).to_have_value(re.compile(r"^(firm \d+\n?){12}$"))
    page.go_back()
    expect(page.get_by_role("heading", name='shop.csv, column "maker"')).to_be_visible()


def test_upload_reload_query_and_download(server, page):
    page.goto(f"{server[0]}/benchmark")
    upload(page, "**my** <words>.txt.gz", gzip.compress(CONTENT))
    start(page, "Quick", ["lzt-fc", "fc", "marisa-trie"])
    expect(page.get_by_role("heading", name="**my** <words>.txt.gz")).to_be_visible()
    page.reload()
    finish(page)
    expect(page.locator(".answer")).to_contain_text("for the file and its library")
    winner = page.locator(".answer h3").first.inner_text().split()[1].partition("-")[0]
    expect(page.get_by_role("img", name=re.compile("On the Pareto front"))).to_be_visible()
    expect(page.get_by_text("failed to open")).to_have_count(0)
    assert serious_faults(page, ".lab") == []
    page.get_by_role("tab", name="Input and protocol").click()
    expect(page.get_by_text("repeats dropped: 1")).to_be_visible()
    page.get_by_role("tab", name="Structure").click()
    expect(row(page, "by-length")).to_be_visible()
    assert serious_faults(page, ".lab") == []

    page.get_by_role("tab", name="Download").click()
    expect(page.get_by_role("button", name=f".{winner}")).to_be_visible()
    choose(page, "Structure", "lzt-fc")
    dictionary = lzdict.load(download(page, "my-words.lzt-fc.lzd"))
    assert set(dictionary) == {*WORDS, *HOSTILE}
    report = json.loads(download(page, "JSON").read_text())
    assert report["results"][0]["rows"][0]["stats"] == dictionary.stats()
    assert report["machine"]["versions"]["lzdict"] == lzdict.__version__
    lines = list(csv.DictReader(download(page, "CSV").read_text(encoding="utf-8").splitlines()))
    assert [line["method"] for line in lines[:3]] == ["lzt-fc", "fc", "marisa-trie"]
    assert int(lines[0]["bytes"]) == dictionary.nbytes
    assert f"{dictionary.stats()['nodes_before']:,}" in download(page, "HTML report").read_text(encoding="utf-8")

    page.get_by_role("tab", name="Try it").click()
    dictionary = lzdict.build(dictionary, "fc")
    for label, typed, answer in [
        ("Look up a string", "absent", "not in the dictionary"),
        ("Look up a string", HOSTILE[0], f"Its ID is {dictionary.lookup(HOSTILE[0])}."),
        ("Access an ID", str(dictionary.lookup(HOSTILE[1])), HOSTILE[1]),
        ("Search for a prefix", "<", "1 string starts with it"),
    ]:
        page.get_by_label(label).fill(typed)
        page.get_by_label(label).press("Enter")
        expect(page.get_by_text(answer).first).to_be_visible()
    expect(page.locator(".strings code").last).to_have_text(HOSTILE[0])
    assert page.locator(".lab img").count() == 0
    page.get_by_role("button", name="Explore its neighbours").click()
    expect(page).to_have_url(re.compile("/explore"))
    expect(page.get_by_label("Your words")).to_have_value(re.compile(re.escape(HOSTILE[1])))


def test_two_visitors_queue_cancel_and_see_only_their_own(server, new_page):
    url, temporary = server
    first, second = new_page(), new_page()
    second.goto(f"{url}/benchmark")
    second.get_by_text("Server folder").click()
    choose(second, "File on the server", "on-the-server.txt")
    tick(second, "Quick", ["marisa-trie", "zstd"])
    expect(second.get_by_text("tick at least two")).to_be_visible()
    first.goto(f"{url}/benchmark")
    upload(first, "private.txt")
    start(first, "Full", [*lzdict.METHODS[:1], "marisa-trie", "ducer", "dict+list"])
    expect(first.get_by_role("button", name="Cancel")).to_be_visible()

    run(second)
    expect(second.get_by_text("1 job is ahead of yours")).to_be_visible()
    assert "private" not in second.content()
    first.reload()
    first.get_by_role("button", name="Cancel").click()
    expect(first.get_by_text("Cancelled after")).to_be_visible()

    finish(second)
    expect(row(second, "zstd")).to_be_visible()
    expect(second.get_by_text("too few structures")).to_be_visible()
    assert "on-the-server" not in first.get_by_role("heading", level=2).inner_text()
    assert not list(temporary.glob("lzdict-*/*/scratch"))
    second.goto(first.url)
    expect(second.get_by_text("That run is not here")).to_be_visible()
    assert "private" not in second.content()


def test_no_second_tab_double_click_or_slow_reply_loses_a_run(server, page):
    earlier = page.context.new_page()  # Both tabs connect before there is a cookie.
    for tab in (earlier, page):
        tab.goto(f"{server[0]}/tries")
        expect(tab.locator(".lz-player")).to_be_visible()

    def go_to_the_lab(tab):
        tab.get_by_role("navigation").get_by_role("button", name="Measure").click()
        tab.get_by_test_id("stTopNavDropdownLink").filter(has_text="Benchmark lab").click()

    def expect_run(tab, name):
        expect(tab.get_by_role("heading", name=name)).to_be_visible()
        finish(tab)
        settled(tab)

    go_to_the_lab(page)
    for name in ("first.txt", "second.txt"):
        if name == "second.txt":
            open_form(page)
        upload(page, name)
        expect_run(page, name)
    go_to_the_lab(earlier)
    expect_run(earlier, "second.txt")
    page.reload()
    expect_run(page, "second.txt")

    delete, undo = (page.get_by_role("button", name=name) for name in ("Delete", "Undo"))
    delete.click()
    expect_run(page, "first.txt")
    delete.hover()
    page.mouse.down(click_count=2)  # the second click of a double click, after the page has changed under it
    page.mouse.up(click_count=2)
    undo.click()
    expect_run(page, "second.txt")
    expect(undo).to_have_count(0)
    with replies_held(page):
        delete.click()
        delete.click()
    expect_run(page, "first.txt")
    earlier.reload()
    earlier.get_by_role("button", name="Undo").click()
    expect_run(earlier, "second.txt")


def test_rows_appear_while_the_job_runs(server, page):
    page.goto(f"{server[0]}/benchmark")
    upload(page, "words.txt")
    start(page, "Full", ["marisa-trie", "ducer", "dict+list"])
    expect(row(page, "marisa-trie")).to_be_visible(timeout=COMPILE_MS)
    page.get_by_role("button", name="Cancel").click()
    expect(page.get_by_text("Cancelled after")).to_be_visible()
    expect(row(page, "marisa-trie")).to_be_visible()
    expect(row(page, "dict+list")).to_have_count(0)


def test_the_needs_drive_the_recommendation_the_plot_and_the_downloads(server, page):
    page.goto(f"{server[0]}/benchmark")
    upload(page, "words.txt")
    start(page, "Quick", ["marisa-trie", "ducer"])
    finish(page)
    best = page.locator(".answer > h3")
    expect(best).to_contain_text("marisa-trie")
    page.get_by_role("button", name="Sorted IDs").click()
    expect(page.get_by_text("None of the measured methods has all that you need")).to_be_visible()
    page.get_by_role("button", name="Access by ID").click()
    expect(best).to_contain_text("ducer")
    expect(page.locator(".st-key-lab-card code").last).to_contain_text("import ducer")
    page.get_by_text("A few, in a short-lived process").click()
    expect(page.get_by_role("heading", name="Memory against time")).to_be_visible()
    expect(page.get_by_role("img", name="On the Pareto front, smallest first: ducer.")).to_be_visible()
    page.get_by_role("tab", name="Download").click()
    needs = json.loads(download(page, "JSON").read_text())["needs"]
    assert (needs["abilities"], needs["short_lived"]) == (["sorted"], True)


@pytest.mark.parametrize("leave", ["remove", "hide"])
def test_an_upload_leaves_the_servers_memory_with_its_box(server, page, tmp_path, leave):
    large = tmp_path / "large.txt"
    large.write_bytes(b"# A comment leaves a doubt, so no job starts.\n" + CONTENT * (LARGE_BYTES // len(CONTENT)))
    port = server[0].rpartition(":")[2]
    process = next(child for child in psutil.Process().children() if child.cmdline()[-1:] == [port])
    page.goto(f"{server[0]}/benchmark")
    page.locator("input[type=file]").set_input_files(large)
    expect(page.get_by_text("Read as")).to_be_visible()
    settled(page)
    holding = process.memory_info().rss
    if leave == "remove":
        page.get_by_role("button", name=re.compile("Remove large.txt")).click()
    else:
        page.get_by_role("link", name="Home").click()
    assert eventually(lambda: process.memory_info().rss < holding - 0.8 * LARGE_BYTES)


def test_the_papers_tables_and_a_run_beside_a_published_set(app_url, page):
    page.goto(f"{app_url}/benchmark")
    upload(page, "words.txt")
    expect(page.get_by_text("Server folder")).to_have_count(0)
    finish(page)
    stats = lzdict.build([*WORDS, *HOSTILE]).stats()
    nodes = page.get_by_role("row").filter(has=page.get_by_role("rowheader", name="Nodes"))
    expect(nodes.get_by_role("cell").nth(1)).to_have_text(f"{stats['nodes_after']:,}")
    start(page, "Quick", ["lzt-fc"])
    finish(page)

    page.goto(f"{app_url}/reproduce")
    page.get_by_role("radio", name="DNA").click()
    expect(page.get_by_role("link", name="pizzachili")).to_be_visible()
    page.get_by_role("combobox").click()
    page.get_by_role("option", name="words.txt").click()
    table = page.get_by_role("group", name="Table 3: the methods compared")
    cells = table.get_by_role("row").filter(has_text="lzt-fc").get_by_role("cell")
    expect(page.get_by_text("so it is not the paper's")).to_be_visible()
    expect(cells.nth(2)).to_have_text("40.5")
    expect(cells.nth(3)).to_have_text(figure(100 * stats["ratio"]))


def test_published_tables_stand_beside_a_run(server, page):
    page.goto(f"{server[0]}/reproduce")
    expect(page.get_by_role("heading", name=re.compile("Table 3, as published: URLs"))).to_be_visible()
    page.get_by_role("slider").press("Home")
    expect(page.get_by_text("About 5,437 strings")).to_be_visible()
    page.get_by_role("button", name="Run it here").click()
    table = page.get_by_role("group", name="Table 3: the methods compared")
    cells = table.get_by_role("row").filter(has_text="lzt-pd").get_by_role("cell")
    expect(cells.nth(2)).to_have_text("34.9")
    expect(cells.nth(3)).to_have_text(re.compile(r"\d"), timeout=COMPILE_MS)
    expect(page.get_by_text("not at scale 1")).to_be_visible()
    for _ in ("as it is", "after a reload"):
        page.get_by_text("New run on the synthetic set").click()
        expect(page.get_by_text("About 5,437 strings")).to_be_visible()
        page.reload()
