"""The static site, served from a subfolder by a plain file server, with every other request blocked."""

import json
import re
import subprocess
import sys
from pathlib import Path

import pytest
from playwright.sync_api import expect

from lzdict.lessons import links
from lzdict.lessons.pages.catalogue import PAGES
from lzdict.lessons.tour.stops import STOPS
from lzdict.scenes.examples import DEFAULT_WORDS, EXAMPLES
from lzdict.scenes.palette import THEMES
from lzdict.scenes.stages import scene_for
from lzdict.scenes.word_set import WordSet
from lzdict.website.browser.answers import answer
from tests.browser.axe import serious_faults
from tests.browser.firefox import firefox_tab
from tests.browser.lessons import press
from tests.browser.measure_site import first_picture_sizes, sizes_by_use
from tests.browser.player import open_player, step_of
from tests.browser.server import running_app
from tests.browser.site import PYTHON_FILES
from tests.browser.static_host import WrongTypes, redirecting_to, serving
from tests.browser.tour import expect_beat, walk_with_next

OWN = WordSet(("tick", "ticktock", "<img src=x>", "naïve"))
KEEP_WORKER = """{
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (...all) { window.worker = this; post.apply(this, all); };
}"""
PAINTS = "(all) => all.map(getComputedStyle).map((style) => [style.fill, style.stroke, style.backgroundColor].join())"
ASK_WORKER = """(request) => new Promise((done) => {
    worker.addEventListener("message", ({ data }) => done(data.text), { once: true });
    worker.postMessage({ id: 0, kind: "call", request });
})"""


def sentence(page):
    return page.locator(".sentence")


def type_words(page, words):
    page.get_by_text("Words: ").click()
    page.get_by_label("One word per line").fill("\n".join(words))
    page.get_by_role("button", name="Use these words").click()


def go_to(page, name):
    if PAGES[name].section:
        page.get_by_role("navigation").locator("summary", has_text=PAGES[name].section).click()
    page.get_by_role("navigation").get_by_role("link", name=PAGES[name].title).click()
    expect(page).to_have_title(f"{PAGES[name].title} · lzdict")


def parsed(reply):
    """Versions of Python differ in the last digits of a sum of floats."""
    view = json.loads(reply)["answer"]
    mounts = [json.loads(data, parse_float=lambda digits: round(float(digits), 6)) for data in view["mounts"]]
    return view | {"mounts": mounts}


def test_every_page_opens_without_python(visitor, host):
    page = visitor(python=False, color_scheme="dark")
    page.goto(host.root)
    expect(page.get_by_role("heading", level=1)).to_be_visible()
    for name, info in PAGES.items():
        go_to(page, name)
        expect(page.get_by_role("link", name="Download the app")).to_have_count(1 if info.app_only else 0)
    go_to(page, "bits")
    page.get_by_role("radio", name="By length").click()
    expect(page.locator(".lz-player")).to_have_attribute("aria-label", "Bit vectors: by length")
    assert serious_faults(page, "html") == []
    page.go_back()
    expect(page).to_have_title(f"{info.title} · lzdict")


@pytest.mark.parametrize("host", [WrongTypes], indirect=True)  # All other tests have a host with the right ones.
def test_typed_words_are_stepped_shared_and_never_sent(visitor, host):
    page = visitor()
    player = open_player(page, f"{host.root}/queries?example=paper&q=bcbaa&step=10")
    expect(sentence(page)).to_have_text(scene_for("queries", DEFAULT_WORDS, q="bcbaa").steps[9].sentence)
    type_words(page, OWN.words)
    expect(page.get_by_text("Words: 4 of your own")).to_be_visible()
    page.get_by_label("String to look up").fill("tickle")
    page.keyboard.press("Enter")
    expect(sentence(page)).to_contain_text("tickle")
    go_to(page, "tries")
    player.get_by_label("Step", exact=True).fill("5")
    expect(page).to_have_url(f"{host.root}/tries/#words={links.link_query(OWN)['words']}&step=5")
    page.reload()
    expect(sentence(page)).to_have_text(scene_for("tries", OWN).steps[4].sentence)
    assert page.locator("img[src=x]").count() == 0
    go_to(page, "tour")
    expect_beat(page, STOPS["problem"].parts[0], 0, OWN)
    page.get_by_text("Export", exact=True).click()
    expect(page.get_by_role("button", name="Offline tour")).to_be_in_viewport(ratio=1)
    assert not [heard for heard in host.heard if "words=" in heard or "tickle" in heard]


def test_the_tour_is_walked_without_python(visitor, host):
    page = visitor(python=False)
    page.goto(f"{host.root}/tour")
    walk_with_next(page, own_controls=2)
    page.go_back()
    expect_beat(page, STOPS["rare"].parts[0], -1)


def test_one_python_judges_compares_and_makes_the_same_views_as_the_native_one(visitor, host):
    page = visitor()
    page.add_init_script(KEEP_WORKER)
    open_player(page, f"{host.root}/exercises?mode=practise&kind=repair")
    for words, status, text in (("a b", "wrong", "the repair adds nothing"), ("aab aac", "right", "starts a phrase")):
        page.get_by_role("textbox", name="Your words").fill(words)
        press(page, "Check")
        expect(page.locator(f".verdict[data-status={status}]")).to_contain_text(text)
    go_to(page, "what_if")
    page.get_by_role("textbox").fill("aba\nnew")
    page.get_by_role("link", name="Compare").click()
    expect(page.get_by_role("row").filter(has_text="added")).to_contain_text("new")
    expect(page).to_have_url(re.compile("#.*new-words="))
    sets = (OWN, WordSet(EXAMPLES["japanese"].words, "as-typed", "bytes"))
    for name, words in ((name, words) for name in PAGES for words in sets):
        if name == "inside":  # It takes no words, and has tests of its own.
            continue
        request = json.dumps({"kind": "show", "page": name, "query": links.link_query(words)})
        assert parsed(page.evaluate(ASK_WORKER, request)) == parsed(answer(request)), name


def test_a_file_is_read_and_a_step_exported(visitor, host):
    page = visitor()
    open_player(page, f"{host.root}/parse/index.html")
    page.get_by_text("Words: ").click()
    lines = "".join(f"w{number:03}\r\n" for number in range(300)).encode("utf-16")
    page.locator("input[type=file]").set_input_files({"name": "words.txt", "mimeType": "text/plain", "buffer": lines})
    expect(page.get_by_role("alert")).to_contain_text("That set has 300 words")
    page.get_by_role("button", name="Use a sample of 200").click()
    expect(page.get_by_text("Words: 200 of your own")).to_be_visible()
    page.go_back()
    expect(page.get_by_text("Words: The paper's example")).to_be_visible()
    page.get_by_label("Step", exact=True).fill("8")
    page.get_by_text("Export", exact=True).click()
    expect(page.get_by_text("(8 of 48)")).to_be_visible()
    with page.expect_download() as download:
        page.get_by_role("button", name="SVG").click()
    assert download.value.suggested_filename.endswith("step-8.svg")
    assert "<svg" in Path(download.value.path()).read_text(encoding="utf-8")
    expect(page).to_have_url(re.compile(r"/parse/index\.html\?"))


def test_a_player_is_embedded_alone_and_loads_no_python(visitor, host, folder):
    (folder.parent / "notes.html").write_text(
        '<iframe src="lz/bits?layout=by-length&step=3&embed=1" width=800 height=600>'
    )
    page = visitor()
    page.goto(f"{host.root}/../notes.html")
    frame = page.frame_locator("iframe")
    player = frame.locator(".lz-player[data-step='2']")
    expect(player).to_have_attribute("aria-label", "Bit vectors: by length")
    expect(player).to_be_in_viewport(ratio=1)
    for others in (frame.get_by_role("navigation"), frame.get_by_role("heading", level=1), frame.get_by_role("table")):
        expect(others).to_have_count(0)
    player.get_by_label("Next", exact=True).click()
    assert step_of(frame.locator(".lz-player")) == 3
    assert not [heard for heard in host.heard if "wasm" in heard]


def test_a_failure_to_load_python_is_explained_and_can_be_mended(visitor, host):
    page = visitor(python=False, viewport={"width": 375, "height": 740})
    page.goto(f"{host.root}/tries?example=dna&step=first")
    expect(page.get_by_role("alert")).to_contain_text("Python could not be loaded")
    page.unroute(PYTHON_FILES)
    page.get_by_role("button", name="Try again").click()
    expect(page.get_by_role("status").filter(has_text="Python")).to_be_visible()
    expect(page.get_by_text("Words: DNA")).to_be_visible()
    expect(page.get_by_role("alert")).to_contain_text("not a step number")
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")


def test_a_copy_on_disk_says_that_it_needs_a_host(page, folder):
    page.goto((folder / "index.html").as_uri())
    expect(page.get_by_role("alert")).to_contain_text("Put it on a web host")


def test_a_host_that_redirects_to_another_is_named_as_the_cause(page, folder):
    with serving(folder) as elsewhere, serving(folder, redirecting_to(elsewhere.url)) as platform:
        page.goto(platform.url)
        expect(page.get_by_role("alert")).to_contain_text("on to another address, as Canvas does")
        expect(page.get_by_role("button", name="Try again")).to_be_hidden()
        assert elsewhere.heard == []


def test_a_sandbox_is_named_as_the_cause_and_its_remedy_works(page, host, folder):
    frames = (
        f'<iframe src="lz/bits/?embed=1" sandbox="allow-scripts{more}"></iframe>' for more in ("", " allow-same-origin")
    )
    (folder.parent / "sandboxes.html").write_text("".join(frames))
    page.goto(f"{host.root}/../sandboxes.html")
    expect(page.frame_locator("iframe").first.get_by_role("alert")).to_contain_text("add “allow-same-origin”")
    expect(page.frame_locator("iframe").last.locator(".lz-player")).to_be_visible()


@pytest.mark.parametrize("theme", THEMES)
def test_a_browser_without_light_dark_draws_the_same_colours(theme, visitor, host):
    def as_in_an_old_browser(route):
        route.fulfill(body=route.fetch().text().replace("light-dark(", "not-known("), content_type="text/html")

    paints = []
    for is_old in (False, True):
        page = visitor(python=False, color_scheme=theme, reduced_motion="reduce")
        if is_old:
            page.route("**/tries/", as_in_an_old_browser)
        open_player(page, f"{host.root}/tries/")
        paints.append(page.locator("body, g[data-shape] > *").evaluate_all(PAINTS))
        expect(page.get_by_label("Switch between light and dark")).to_be_visible(visible=not is_old)
    assert paints[0] == paints[1] and len(set(paints[0])) > 5


def test_the_lab_s_place_offers_an_app_that_installs(visitor, host, tmp_path):
    page = visitor(python=False)
    page.goto(f"{host.root}/benchmark/")
    with page.expect_download() as download:
        page.get_by_role("link", name="Download the app").click()
    download.value.save_as(wheel := tmp_path / download.value.suggested_filename)
    expect(page.locator("pre").first).to_contain_text(f"pip install {wheel.name}")
    assert serious_faults(page, "main") == []
    pip = [sys.executable, "-m", "pip", "install", "--no-deps", "--no-index", "--no-compile", "--target", "installed"]
    subprocess.run([*pip, wheel], cwd=tmp_path, check=True, capture_output=True)
    with running_app([sys.executable, "-m", "lzdict", "app", "--no-browser", "--port"], tmp_path / "installed") as url:
        page = page.context.browser.new_page()
        page.goto(f"{url}/inside")
        expect(page.get_by_text("153,208 strings in all")).to_be_visible()
        page.close()


def test_firefox_steps_a_view_that_python_made(host):
    shown = "document.querySelector('.mount')?.shadowRoot.querySelector('.sentence').textContent"
    with firefox_tab() as tab:
        tab.goto(f"{host.root}/{links.link('reparse', OWN, step=3)}")
        assert tab.wait_for(shown) == scene_for("reparse", OWN).steps[3].sentence
        tab.press("ArrowRight")
        assert tab.evaluate(shown) == scene_for("reparse", OWN).steps[4].sentence
        assert tab.errors == []


def test_the_sizes_stay_within_their_budgets(folder):
    assert max(first_picture_sizes(folder).values()) < 300_000
    sizes = sizes_by_use(folder)
    assert sizes["all lessons, Python included"] < 10_000_000 and sizes["all samples to look inside"] < 4_000_000


def test_the_licences_are_shipped(folder):
    text = (folder / "licences.html").read_text(encoding="utf-8")
    for part in (
        "MIT License",
        "Mozilla Public License",
        "PSF LICENSE",
        "bitarray",
        "graphviz",
        "Apache License",
        "SCOWL",
        "GeoNames",
        "stackframe and error-stack-parser",
        "MiniLZ4",
        "mimalloc",
    ):
        assert part in text
