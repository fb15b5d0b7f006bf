import re

import pytest
from playwright.sync_api import expect

from lzdict.lessons import links
from lzdict.scenes.examples import DEFAULT_WORDS, EXAMPLES
from lzdict.scenes.stages import scene_for
from lzdict.scenes.word_set import WordSet
from tests.browser.axe import serious_faults
from tests.browser.harness import load
from tests.browser.player import TEACHING_PAGES, drawn, open_player, open_words_form, step_of, type_words
from tests.browser.server import running_app

AWKWARD = ("<img src=x>", 'a"b\\', "**x**", " ")
FRUIT = "apple apricot banana blueberry cherry grape lemon mango melon orange peach pear"
PLAYER_HOST = "[class*=st-key-player]"
WALK = """(root, count) => Array.from({length: count}, () => {
    const sentence = root.querySelector(".sentence").textContent;
    root.querySelector("button.next").click();
    return sentence;
})"""
STICKING_OUT = """(frame) => {
    const room = frame.closest(".panel").getBoundingClientRect();
    const boxes = [...frame.querySelectorAll("g[data-shape]:not(.look-hidden)")].map((g) => g.getBoundingClientRect());
    const isOut = ({left, top, right, bottom}) =>
        left < room.left || top < room.top || right > room.right || bottom > Math.min(room.bottom, innerHeight);
    return boxes.filter(isOut).length;
}"""


def sentence(player):
    return player.locator(".sentence")


def show_all(player):
    for button in player.get_by_label("Show all").all():
        button.click()


def shown_state(player):
    """Return the look and the text of each shape, by index."""
    found = player.locator("g[data-shape]").evaluate_all(
        "gs => gs.map(g => [+g.dataset.shape, g.classList[1].slice('look-'.length), g.textContent])"
    )
    return [(look, text) for _, look, text in sorted(found)]


def test_a_page_entered_first_on_a_fresh_server_and_each_later_one_restores_its_link_and_steps(page):
    wordset = WordSet(("tick", "ticktock", "tock"), order="as-typed")
    requested = []
    page.on("request", lambda request: requested.append(request.url))
    with running_app() as url:
        for name in reversed(TEACHING_PAGES):
            scene = scene_for(name, wordset)
            player = open_player(page, f"{url}/{links.link(name, wordset, step=3)}")
            expect(sentence(player)).to_have_text(scene.steps[3].sentence)
            expect(page.get_by_text("Step by step")).to_be_visible()
            for part in (".controls", ".sentence", ".stage"):
                expect(player.locator(part)).to_be_in_viewport(ratio=0.99)
            expect(page.get_by_role("link", name="Then: ")).to_be_in_viewport(ratio=1)
            player.get_by_label("First step").click()
            assert player.evaluate(WALK, len(scene.steps)) == [step.sentence for step in scene.steps]
            player.get_by_label("Step", exact=True).fill("3")
            assert shown_state(player) == [(shape.look, shape.text) for shape in scene.shapes_at(2)]
            assert serious_faults(page, PLAYER_HOST) == []
            open_words_form(page)  # The first rerun must keep the step and the words.
            expect(page.get_by_label("One word per line")).to_have_value("\n".join(wordset.words))
            assert step_of(player) == 2
    assert [address for address in requested if not address.startswith((url, "blob:", "data:"))] == []


def test_home_leads_through_all_pages_with_the_same_words(page, app_url):
    page.goto(app_url)
    page.get_by_label("Words to cut").fill("\n".join(AWKWARD))
    cuts = page.get_by_role("list", name="Their phrases and IDs").locator("li > span")
    expect(cuts).to_have_text([word.replace(" ", "␣") for word in AWKWARD])
    assert serious_faults(page, ".st-key-lesson-home") == []
    page.get_by_role("link", name="Go step by step").click()
    for number, name in enumerate(TEACHING_PAGES, 1):
        if number > 1:
            page.get_by_test_id("stMain").get_by_role("link", name=f"Then: {number}. ").click()
        scene = scene_for(name, WordSet(AWKWARD))
        player = page.get_by_role("region", name=scene.title, exact=True)
        told = player.evaluate(WALK, len(scene.steps))
        assert told == [step.sentence for step in scene.steps]
        if name == "parse":
            assert "".join(drawn(player, "g.box", panel=0)) == '␣**x**<img␣src=x>a"b\\'
            assert all(any(f"“{word}”" in line for line in told) for word in ("␣", *AWKWARD[:3]))
        assert page.locator("img[src=x]").count() == 0
        expect(page).to_have_url(re.compile(rf"/{name}\?.*words="))


@pytest.mark.parametrize("name", ["parse", "reparse", "tries", "storage"])
def test_twelve_ordinary_words_show_their_whole_trie(page, app_url, name):
    words = WordSet(tuple(FRUIT.split()))
    scene = scene_for(name, words)
    player = open_player(page, f"{app_url}/{links.link(name, words, step=len(scene.steps) - 1)}")
    trie = next(number for number, panel in enumerate(scene.panels) if "LZ-trie" in panel.title)
    nodes = [s for s in scene.shapes_at(-1) if (s.kind, s.panel) == ("disc", trie) and s.look != "hidden"]
    frame = player.get_by_role("img", name=scene.panels[trie].title)
    expect(frame.locator("g.disc:not(.look-hidden):visible")).to_have_count(len(nodes))
    assert frame.locator(".fold:visible").count() == 0
    assert frame.evaluate(STICKING_OUT) == 0


@pytest.mark.parametrize("link", ["storage?example=greek&step=25", "tour?stop=size&data=URLs&beat=2"])
def test_nothing_is_clipped(page, app_url, link):
    frames = open_player(page, f"{app_url}/{link}").locator(".frame")
    expect(frames).to_have_count(2)
    assert [frame.evaluate(STICKING_OUT) for frame in frames.all()] == [0, 0]


def test_the_running_example_is_on_screen(page, app_url):
    player = open_player(page, f"{app_url}/tries")
    assert " ".join(drawn(player, "g.box", panel=1)) == "aba aba ba abc abcb ba bacba c b bacba c ba bc a"
    assert "".join(drawn(player, "g.text", panel=1)) == "BBFCDFGIEGIFHA"

    player = open_player(page, f"{app_url}/bits")
    assert "".join(drawn(player, "g.box", panel=1)) == "BBFCDFGIEGIFHA" + "11011110010010"
    page.get_by_text("By length", exact=True).first.click()
    expect(player).to_have_attribute("aria-label", "Bit vectors: by length")
    assert "".join(drawn(player, "g.box:not(.look-grey)", panel=1)) == "BCDFBFHAGIEGIF"
    assert drawn(player, "g.box", panel=2)[:3] == ["0", "4", "8"]
    page.get_by_text("First phrase dropped", exact=True).first.click()
    expect(player).to_have_attribute("aria-label", "Bit vectors: first phrase dropped")
    assert "".join(drawn(player, "g.box[data-tag]:not(.look-grey)", panel=1)) == "FIEIFA"
    assert "".join(drawn(player, "g.box", panel=2)) == "11001010110100101"

    player.locator(".frame").nth(2).locator("g.box").nth(6).click()
    expect(player.locator(".note")).to_have_text(re.compile(r"rank₁\(C, 6\) = 4.*select₁\(C, 4\) = 6"))
    expect(player.locator("g.pointed")).to_have_count(7)


def test_pointing_at_a_phrase_lights_it_in_both_tries_and_all_strings(new_harness):
    player = load(page := new_harness(), scene_for("tries", DEFAULT_WORDS))
    player.locator("g.disc[data-tag=phrase-5]").first.hover()
    lit = [drawn(player, "g.pointed[data-tag]", panel) for panel in range(3)]
    assert lit == [["F"], ["ba"] * 3, ["F"] * 3]
    page.mouse.move(0, 0)
    player.locator(".frame").nth(1).press("ArrowDown")
    expect(player.locator(".note")).to_have_text("Phrase B is “aba”, used 2 times.")


def test_keys_jumps_play_and_zoom(new_harness):
    scene = scene_for("parse", DEFAULT_WORDS)
    player = load(page := new_harness(), scene)
    last = len(scene.steps) - 1
    for key, step in (("ArrowRight", 1), ("ArrowRight", 2), ("ArrowLeft", 1), ("End", last), ("Home", 0)):
        page.keyboard.press(key)
        assert step_of(player) == step
    player.get_by_label("Jump by").select_option(label="by string")
    for word in DEFAULT_WORDS.words[:3]:
        player.get_by_label("Jump ahead").click()
        expect(sentence(player)).to_contain_text(f"is “{word}”")
    expect(player.locator("[aria-current=step]")).to_have_text("for each string:")
    player.get_by_label("Speed").select_option("64")
    page.keyboard.press(" ")
    expect(player).to_have_attribute("data-step", str(last))
    expect(sentence(player)).to_have_attribute("aria-live", "polite")

    frame = player.locator(".frame").nth(1)
    for _ in range(4):
        frame.press("+")
    before, box = frame.evaluate("frame => frame.scrollLeft"), frame.bounding_box()
    page.mouse.move(box["x"] + 200, box["y"] + 100)
    page.mouse.down()
    page.mouse.move(box["x"] + 140, box["y"] + 100, steps=3)
    page.mouse.up()
    assert before > 0 and frame.evaluate("frame => frame.scrollLeft") == pytest.approx(before + 60, abs=2)


def test_presenting_fills_the_screen_and_a_clicker_drives_it(new_page, app_url):
    page = new_page(color_scheme="dark")
    player = open_player(page, f"{app_url}/reparse")
    size = "element => parseFloat(getComputedStyle(element).fontSize)"
    usual = sentence(player).evaluate(size)
    assert serious_faults(page, PLAYER_HOST) == []
    player.get_by_label("Present").click()
    assert player.bounding_box() == {"x": 0, "y": 0, "width": 1280, "height": 720}
    assert sentence(player).evaluate(size) > 1.3 * usual
    for key in ("PageDown", "PageDown", "PageDown", "PageUp"):
        page.keyboard.press(key)
    assert step_of(player) == 2
    page.keyboard.press("Escape")
    expect(player).not_to_have_class(re.compile("presenting"))


def test_the_address_follows_the_visitor_and_opens_for_another(new_page, app_url):
    page = new_page()
    player = open_player(page, f"{app_url}/queries")
    type_words(page, ["naïve", "naïveté", "knave"])
    expect(page.get_by_label("String to look up")).not_to_have_value("bacbacba")
    open_words_form(page)
    page.get_by_text("UTF-8 bytes").click()
    expect(page).to_have_url(re.compile("unit=bytes"))
    page.keyboard.press("Escape")
    page.get_by_label("String to look up").fill("naïv&é")
    page.keyboard.press("Enter")
    expect(sentence(player)).to_contain_text("naïv&é")
    for _ in range(4):
        player.get_by_label("Next", exact=True).click()
    expect(page).to_have_url(re.compile("step=5"))

    other = open_player(new_page(), page.url)
    assert step_of(other) == 4
    assert shown_state(other) == shown_state(player)


def test_the_export_is_of_the_step_on_screen(page, app_url):
    player = open_player(page, f"{app_url}/parse?step=7")
    page.keyboard.press("ArrowRight")
    page.get_by_role("button", name="Export").click()
    expect(page.get_by_text("(8 of 48)")).to_be_visible()
    assert step_of(player) == 7


def test_a_damaged_link_says_so_and_the_page_still_works(page, app_url):
    player = open_player(page, f"{app_url}/queries?words=eNqLVspIzc&layout=flat&op=access&id=99")
    expect(page.get_by_test_id("stAlert")).to_contain_text(["are damaged", "ID in this link", "unknown layout"])
    page.keyboard.press("End")
    expect(sentence(player)).to_have_text("ID 5 is “bacbacb”.")


def test_examples_can_be_picked_one_after_another(page, app_url):
    player = open_player(page, f"{app_url}/parse")
    for title, letters in (
        ("A set that needs the repair", "aabaac"),
        ("The paper's example", "".join(DEFAULT_WORDS.words)),
    ):
        open_words_form(page)
        page.get_by_role("combobox", name="Example").click()
        page.get_by_role("option", name=title).click()
        expect(player.locator("g.box")).to_have_text(list(letters))
        expect(page.get_by_label("One word per line")).to_have_count(0)


def test_a_large_drawing_is_up_to_date_wherever_one_looks(new_harness):
    player = load(page := new_harness(), scene_for("parse", WordSet(EXAMPLES["large"].words)))
    page.keyboard.press("End")
    assert player.locator("g.band[style*=none]").count() > 0
    show_all(player)
    expect(player.locator("g.band[style*=none]")).to_have_count(0)
    shapes = scene_for("parse", WordSet(EXAMPLES["large"].words)).shapes_at(-1)
    assert shown_state(player) == [(shape.look, shape.text) for shape in shapes]


def test_a_large_upload_is_offered_as_a_sample(page, app_url):
    player = open_player(page, f"{app_url}/parse")
    open_words_form(page)
    page.get_by_role("tab", name="Upload").click()
    lines = "".join(f"word{number:04}\r\n" for number in range(1000)).encode("utf-16")
    page.locator("input[type=file]").set_input_files({"name": "words.txt", "mimeType": "text/plain", "buffer": lines})
    page.get_by_role("button", name="Use this file").click()
    expect(page.get_by_text("That set has 1,000 words")).to_be_visible()
    expect(page.get_by_role("link", name="Upload it for its stats")).to_be_visible()
    page.get_by_role("button", name="Use a sample of 200").click()
    expect(player.locator(".frame").first.locator("g.box")).to_have_count(1600)
    player.get_by_label("Step", exact=True).fill("1500")
    expect(player.locator("g.box.lit").last).to_be_in_viewport()
    player.get_by_label("Last step").click()
    show_all(player)
    expect(player.locator("g.look-hidden, g.box.look-soft")).to_have_count(0)


def test_a_phone_needs_no_sideways_scrolling_and_motion_can_be_off(new_page, app_url):
    page = new_page(viewport={"width": 375, "height": 740}, has_touch=True, reduced_motion="reduce")
    player = open_player(page, f"{app_url}/reparse?example=pruning")
    assert page.get_by_test_id("stMain").evaluate("main => main.scrollWidth <= main.clientWidth")
    player.get_by_label("Last step").tap()
    faded = player.locator("g.look-faded").first
    assert faded.evaluate("shape => getComputedStyle(shape).transitionDuration") == "0s"
    player.locator(".frame").last.scroll_into_view_if_needed()
    expect(sentence(player)).to_be_in_viewport()
