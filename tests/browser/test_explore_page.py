"""The page "Explore". tests/scenes/test_whole.py holds its panels to the reference."""

from playwright.sync_api import expect

from lzdict.lessons import links
from lzdict.scenes.word_set import WordSet
from tests.browser.axe import serious_faults
from tests.browser.delays import replies_held
from tests.browser.harness import load_lesson
from tests.browser.hosts import words_in
from tests.browser.lessons import download
from tests.browser.player import drawn

LAPTOP = {"width": 1440, "height": 900}
TWELVE = [
    "apple apricot banana blueberry cherry grape lemon mango melon orange peach pear",
    "Haus Hausaufgabe Haustür Rathaus Krankenhaus Bahnhof Autobahn Straßenbahn Fahrrad Fahrkarte Abfahrt Einfahrt",
    "вода водопад водитель завод пароход самолёт самовар паровоз поход выход переход ходить",
    "ACGTACGT CGTTTGAC TTGACAGG GGCATACG CATTAGGC ACGTACGG TACGTACA GATTACAG TTGACATT AGGCATTA CCGTACGT GACATTAG",
    "a.org/ a.org/blog a.org/b/1 a.org/faq a.org/docs b.com/ b.com/blog b.com/docs b.com/a c.net/ c.net/api c.net/a",
]
MISFITS = """(root) => [...root.querySelectorAll(".frame")].flatMap((frame) => {
    const room = frame.getBoundingClientRect();
    const scale = frame.firstChild.getBoundingClientRect().width / frame.firstChild.viewBox.baseVal.width;
    const sizes = [...frame.querySelectorAll("text")].map((text) => text.getAttribute("font-size") * scale);
    return [
        frame.querySelector(".fold") && "folded",
        (frame.scrollWidth > frame.clientWidth + 1 || frame.scrollHeight > frame.clientHeight + 1) && "clipped",
        (room.bottom > innerHeight || room.right > innerWidth) && "off the screen",
        Math.min(...sizes) < 11 && "too small",
    ].filter(Boolean);
})"""
SETTLED = "async () => { for (let frame = 0; frame < 4; frame++) await new Promise(requestAnimationFrame); }"


def misfits(page):
    expect(page.locator(".stage")).to_have_attribute("aria-busy", "false")
    page.evaluate(SETTLED)
    return page.locator(".lz-player").evaluate(MISFITS)


def test_one_click_from_home_shows_all_and_it_follows_the_typing(guest, tmp_path):
    page, words = guest.page, TWELVE[0].split()
    guest.open("explore")
    assert misfits(page) == []  # the paper's example, at 1280 by 720

    page.set_viewport_size(LAPTOP)
    guest.choose_in_menu("home")
    page.get_by_label("Words to cut").fill("\n".join(words))
    page.get_by_role("link", name="Explore these words").dblclick()
    box, player = page.get_by_label("Your words"), page.locator(".lz-player")
    expect(box).to_have_value("\n".join(words))
    for words in map(str.split, TWELVE):
        box.fill("\n".join(words))
        assert misfits(page) == [], words
        assert "".join(drawn(player, "g.box.look-plain", panel=0)) == "".join(sorted(words))

    box.fill("band\nbanana")
    box.press("Control+Home")
    with replies_held(page):
        page.keyboard.type("hat")
        expect(page.locator(".stage")).to_have_attribute("aria-busy", "true")
        expect(page.get_by_text("Drawing…")).to_be_visible()
        assert words_in(page.url) == ("hatband", "banana")
    expect(page.locator(".stage")).to_have_attribute("aria-busy", "false")
    page.keyboard.type("-")
    expect(box).to_have_value("hat-band\nbanana")
    expect(page.locator(".panel", has=page.locator("g.fresh"))).to_have_count(4)

    page.get_by_label("Find a word or an ID").fill("banana")
    expect(page.locator(".sentence")).to_contain_text("“banana” has ID 0")
    assert "q=banana" in guest.copied_link()
    page.get_by_text("Export", exact=True).locator("visible=true").click()
    figure = download(page, "SVG", tmp_path).read_text(encoding="utf-8")
    assert all(title in figure for title in ("Words cut into phrases", "LZ-trie", "Phrase trie", "together"))
    page.keyboard.press("Escape")

    box.fill("")
    expect(page.get_by_text("Type some words")).to_be_visible()
    box.fill("\n".join(map(str, range(201))))
    expect(page.get_by_text("That is 201 words")).to_be_visible()
    assert words_in(page.url) == ("hat-band", "banana")
    box.fill("banana, bandana, band")
    page.get_by_text("Split the line into 3 words").click()
    expect(box).to_have_value("banana\nbandana\nband")
    page.get_by_role("link", name="Step through it: 4.").click()
    expect(player).to_have_attribute("aria-label", "Bit vectors: first phrase dropped")
    assert words_in(page.url) == ("banana", "bandana", "band")


def test_pointing_lights_all_panels_and_a_click_holds_it(still):
    player = load_lesson(page := still, "explore")
    assert serious_faults(page, "main") == []
    player.locator("g.disc[data-tag=phrase-5]").first.click()
    page.mouse.move(0, 0)
    assert [drawn(player, "g.pointed:not(.curve)", panel) for panel in range(4)] == [
        ["ba"] * 5,
        ["F"],
        ["F"] * 3,
        ["F", "F", "F", "1", "F"],
    ]
    expect(player.locator(".note")).to_contain_text("spells phrase F, “ba”")
    page.get_by_label("Your words").hover(position={"x": 20, "y": 36})
    expect(player.locator(".note")).to_contain_text("ID 1 is “ababa”")
    assert drawn(player, "g.disc.pointed", panel=2) == ["B", "F"]


def test_on_a_phone_the_panels_stack_and_200_words_can_be_searched(new_page, app_url):
    page = new_page(viewport={"width": 375, "height": 740})
    words = WordSet(tuple(f"w{number * 37 % 1000}" for number in range(200)))
    page.goto(f"{app_url}/{links.link('explore', words, q='w777')}")
    expect(page.locator(".sentence")).to_contain_text("“w777” has ID")
    assert len({panel.bounding_box()["x"] for panel in page.locator(".panel").all()}) == 1
    assert page.get_by_test_id("stMain").evaluate("main => main.scrollWidth <= main.clientWidth")
    for frame in page.locator(".frame").all():
        frame.scroll_into_view_if_needed()
        expect(frame.locator("g.main, g.lit:is(.text, .disc)").locator("visible=true").first).to_be_attached()
        expect(page.locator(".sentence")).to_be_in_viewport()
