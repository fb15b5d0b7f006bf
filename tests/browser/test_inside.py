"""The page that looks inside a real dictionary, and the home page's box, in a browser: in the app and on the site."""

import json
import re

import pytest
from playwright.sync_api import expect

import lzdict
from lzdict.lesson_data.samples import sample_set
from lzdict.lessons.pages.inside.page import VIEWS
from tests.browser.axe import serious_faults
from tests.browser.inside import build_in_lab, choose, fill, last_sentence
from tests.browser.server import running_app

HOSTILE = ["<img src=x onerror=alert(1)>", "**bold** `code`", "żółć"]
WORDS = [f"{host}.example/{number}" for host in ("private", "secret") for number in range(60)]
BOARD = ".st-key-board-inside, main > .board"
COMPILING_MS = 300_000


@pytest.fixture(scope="module")
def urls():
    return lzdict.build(sample_set("URLs"))


@pytest.fixture(scope="module")
def closed_app(browser):
    with running_app(env={"LZDICT_NO_BENCHMARK": "1"}) as url:
        yield url


@pytest.fixture(params=["app", "site"])
def either_host(request, page):
    """Return a page, and the root of the host that it is to visit."""
    if request.param == "app":
        return page, request.getfixturevalue("closed_app")
    return request.getfixturevalue("visitor")(), request.getfixturevalue("host").root


def open_sample(page, url, query=""):
    page.goto(f"{url}/inside{query}")
    expect(page.get_by_text(re.compile("strings of .* stored in"))).to_be_visible(timeout=COMPILING_MS)


def test_both_tries_zoom_by_click_and_by_prefix(either_host, urls):
    page, url = either_host
    open_sample(page, url, "?data=URLs")
    lz_trie, phrase_trie = (page.get_by_role("region", name=name, exact=True) for name in ("LZ-trie", "Phrase trie"))
    expect(lz_trie).to_contain_text(f"{urls.stats()['phrases_after']:,} phrases under")
    assert serious_faults(page, BOARD) == []

    phrase_trie.get_by_role("button", name="docs.example.org/", exact=True).click()
    expect(phrase_trie).to_contain_text(f"{len(list(urls.with_prefix('https://docs.'))):,} strings under")
    expect(page.get_by_label("Go to a prefix")).to_have_value("https://docs.example.org/")
    phrase_trie.get_by_role("button", name="Root").click()
    page.get_by_role("region", name="The phrase").get_by_role("button", name="html", exact=True).first.click()
    expect(page.get_by_role("region", name="The phrase")).to_contain_text(re.compile(r"4 bytes and \d+ uses"))
    page.get_by_role("button", name="Show others").click()
    expect(page.get_by_role("button", name="Uses 21 to 40")).to_be_visible()

    fill(page, "Go to a prefix", urls.access(7) + "!")
    expect(page.get_by_text("No string starts with")).to_be_visible()
    fill(page, "Go to a prefix", urls.access(7))
    expect(page.get_by_text("1 string here")).to_be_visible()
    expect(page).to_have_url(re.compile("prefix=https"))
    page.reload()
    page.get_by_role("region", name="The strings").get_by_role("button", name="ID 7", exact=True).click()
    expect(page.locator(".strings .here")).to_contain_text("ID 7first pass" + urls.access(7))


def test_the_strings_the_bytes_a_query_and_the_growth(either_host, urls):
    page, url = either_host
    open_sample(page, url, "?data=URLs&view=strings")
    page.locator(".stretches button").first.click()
    expect(page.get_by_role("heading", name="Strings 1 to 12 of 3,999")).to_be_visible()
    page.get_by_role("button", name="Later").click()
    expect(page.get_by_role("heading", name="Strings 13 to 24")).to_be_visible()
    assert serious_faults(page, BOARD) == []

    member = sorted(urls)[12]
    page.get_by_role("button", name="look up").first.click()
    expect(last_sentence(page, "Lookup of")).to_contain_text(f"Its ID is {urls.lookup(member):,}. That read")
    page.get_by_text("Export", exact=True).click()
    expect(page.get_by_text(re.compile(r"\((\d+) of \1\)"))).to_be_visible()  # the menu has learned of the last step
    expect(page.locator("[data-test-script-state]:not([data-test-script-state=notRunning])")).to_have_count(0)
    with page.expect_download() as download:
        page.get_by_role("button", name="JSON").click()
    assert json.loads(download.value.path().read_text())["steps"][-1]["event"]["id"] == urls.lookup(member)
    page.keyboard.press("Escape")
    fill(page, "String to look up", "absent")
    expect(last_sentence(page, "Lookup of “absent”")).to_contain_text("Lookup returns −1")
    choose(page, "Access")
    expect(last_sentence(page, "Access of")).to_contain_text(f"of the {urls.nbytes:,} bytes stored")

    choose(page, "The bytes")
    expect(page.get_by_role("row", name="Together")).to_contain_text("100.0%")
    page.get_by_role("button", name="https://wiki.example.org/", exact=True).click()
    expect(page.get_by_role("button", name="https://wiki.example.org/de/", exact=True)).to_be_visible()
    assert serious_faults(page, BOARD) == []
    choose(page, "Watch it start to pay")
    expect(page.locator(".sentence")).to_contain_text("It loses to Re-Pair and compact trie")
    for _ in range(2):
        page.get_by_role("button", name="Go back to 10 strings").click()
        expect(page.locator(".sentence")).to_contain_text("With 10 strings")
        expect(last_sentence(page, "Watch it start to pay")).to_contain_text("It loses")


def shown_on(page):
    """Return the board's HTML, and the text of the player's sentence and drawings."""
    page.wait_for_timeout(100)  # A host shows the board a moment before the player.
    expect(page.locator("[data-test-script-state=running]")).to_have_count(0)
    return page.locator(".lz-lesson.board").inner_html(), page.locator(".sentence, .lz-player svg").all_text_contents()


def test_the_site_shows_what_the_app_shows(page, closed_app, visitor, host):
    """Both get the same clicks on the default sample. After each, the site's Python has drawn the view."""
    site = visitor()
    for each, url in ((page, closed_app), (site, host.root)):
        open_sample(each, url)
    for view in VIEWS.values():
        for each in (page, site):
            before = each.locator(".lead").text_content()
            if view != VIEWS["tries"]:
                choose(each, view)
                expect(each.locator(".lead")).not_to_have_text(before)
            before = shown_on(each)
            each.locator(".try button").last.click()
            while shown_on(each) == before:
                each.wait_for_timeout(50)
        assert shown_on(site) == shown_on(page), view


def test_the_site_s_first_pictures_need_no_python_and_only_this_page_loads_a_sample(visitor, host):
    page = visitor(python=False)
    open_sample(page, host.root)
    for name, title in VIEWS.items():
        choose(page, title)
        expect(page).to_have_url(re.compile(f"view={name}"))
        expect(page.locator(".try button").first).to_be_visible()
    page = visitor()
    page.goto(f"{host.root}/tour/?stop=town-lookup&example=dna")
    expect(page.locator(".sentence")).to_contain_text("one town")
    assert not [heard for heard in host.heard if "/towns-" in heard]


def test_a_sample_that_did_not_arrive_is_fetched_again(visitor, host):
    page = visitor()
    page.route("**/dna-*.bin", lambda route: route.abort(), times=1)
    page.goto(f"{host.root}/inside/?data=DNA&prefix=GATT")
    page.get_by_role("button", name="Try again").click()
    expect(page.get_by_role("region", name="Phrase trie", exact=True)).to_contain_text("GATT")


def test_lzt_pd_says_what_is_not_traced_and_a_bad_link_says_why(page, closed_app):
    open_sample(page, closed_app, "?data=DNA&view=query&op=access&id=99999")
    expect(page.get_by_text("must be from 0 to")).to_be_visible()
    open_sample(page, closed_app, "?data=DNA&method=lzt-pd&view=query&op=access")
    expect(last_sentence(page, "Access of")).to_contain_text("The walk in the trie of paths is not counted")


def test_an_upload_opens_and_grows_for_its_owner_only(new_page, app_url):
    owner, other, built = new_page(), new_page(), lzdict.build([*WORDS, *HOSTILE])
    content = {"name": "mine.txt", "mimeType": "text/plain", "buffer": "\n".join([*WORDS, *HOSTILE]).encode()}
    build_in_lab(owner, app_url, content, COMPILING_MS).click()
    expect(owner.get_by_text("123 strings in all")).to_be_visible()
    fill(owner, "Go to a prefix", "<")
    expect(owner.get_by_role("region", name="The strings")).to_contain_text("onerror=alert(1)>")
    assert owner.locator(".board img").count() == 0

    other.goto(owner.url)
    expect(other.get_by_text("opens only in the browser that made it")).to_be_visible(timeout=COMPILING_MS)
    expect(other.get_by_text("153,208 strings in all")).to_be_visible()
    expect(other.get_by_text(re.compile("mine.txt|private|secret"))).to_have_count(0)

    choose(owner, "A query")
    fill(owner, "String to look up", HOSTILE[0])
    expect(last_sentence(owner, "Lookup of “<img")).to_contain_text(f"Its ID is {built.lookup(HOSTILE[0])}.")
    choose(owner, "Watch it start to pay")
    owner.get_by_role("button", name="Grow this set").click()
    owner.get_by_role("button", name="Cancel").click()
    expect(owner.get_by_text("stopped before it had finished")).to_be_visible()
    owner.get_by_role("button", name="Grow this set").click()
    expect(owner.get_by_role("button", name="Go back to 10 strings")).to_be_visible(timeout=COMPILING_MS)
    choose(owner, "Remove rare phrases")
    owner.get_by_role("button", name="Remove rare phrases").filter(has_text="play_arrow").click()
    owner.get_by_role("slider", name="min_uses").fill("3", timeout=COMPILING_MS)
    thinned = lzdict.build([*WORDS, *HOSTILE], min_uses=3).stats()["phrases_after"]
    expect(owner.get_by_text(f"With min_uses = 3, the LZ-trie holds {thinned} phrases")).to_be_visible()
    choose(owner, "The strings")
    owner.get_by_role("button", name="Step through these strings alone").click()
    expect(owner).to_have_url(re.compile("/parse"))
    expect(owner.get_by_role("img", name="Strings")).to_contain_text("onerror=alert(1)>")


def test_home_cuts_words_as_they_are_typed_and_starts_the_tour(page, app_url):
    page.goto(app_url)
    expect(page.get_by_text("Here are 153,208 towns")).to_be_visible()
    words = ["abab", "<b>ab", "ab"]
    page.get_by_label("Words to cut").fill("")
    page.get_by_label("Words to cut").press_sequentially("\n".join(words))
    reference = lzdict.reference.build(words, layout="plain")
    rows = page.get_by_role("list", name="Their phrases and IDs").get_by_role("listitem")
    expect(rows).to_have_text([f"{word}{reference.lookup(word)}" for word in words])
    expect(rows.first.locator("bdi")).to_have_text(reference.reparse[reference.words.index("abab")])
    assert serious_faults(page, ".st-key-lesson-home") == []
    page.get_by_role("button", name="Start the tour").click()
    expect(page).to_have_url(re.compile("/tour"))
    expect(page.get_by_role("img", name="A plain list of strings")).to_contain_text("<b>ab")
