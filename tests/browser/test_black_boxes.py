"""The black boxes, the queries' details and the rivals' access, as a visitor meets them."""

from urllib.parse import urlencode

from playwright.sync_api import expect

from lzdict.lessons.links import link_query
from lzdict.scenes.examples import DEFAULT_WORDS
from lzdict.scenes.word_set import WordSet
from tests.browser.player import drawn, open_player, step_of, type_words

MARKUP = "<img src=x onerror=alert(1)>"
OWN_WORDS = WordSet((*DEFAULT_WORDS.words, "c"))  # An example's file is ready, and needs no request.


def step_until(page, player, text):
    while text not in player.locator(".sentence").inner_text():
        step = step_of(player)
        page.keyboard.press("ArrowRight")
        expect(player).to_have_attribute("data-step", str(step + 1))


def test_rank_and_select_follow_their_fields(page, app_url):
    player = open_player(page, f"{app_url}/black_boxes?op=rank&vector=B&i=11")
    step_until(page, player, "rank₁(B, 11) = 7")
    assert drawn(player, "g.look-good:not(.sprite)") == ["7"]
    page.get_by_text("Select a 1").click()
    expect(player.locator(".sentence")).to_contain_text("where is the 8th 1?")
    player.locator(".sentence").click()
    step_until(page, player, "select₁(B, 8) = 12")


def test_a_walk_in_the_parentheses_unfolds_the_search_for_a_partner(page, app_url):
    player = open_player(page, f"{app_url}/black_boxes?box=parentheses&op=walk&q=bc")
    assert "".join(text for text in drawn(player, panel=3) if text in "()") == "(((()())))"
    step_until(page, player, "Its partner is the “(” at 5")
    page.keyboard.press("d")
    expect(player.locator(".sentence")).to_contain_text("Scan within the block")
    page.keyboard.press("End")
    expect(player.locator(".sentence")).to_contain_text("spells “bc”")


def test_the_file_is_built_on_request_and_a_phrase_lights_its_bytes(page, app_url):
    page.goto(f"{app_url}/black_boxes?box=bytes&{urlencode(link_query(OWN_WORDS))}")
    expect(page.get_by_role("button", name="Build the file")).to_be_visible()
    expect(page.locator(".lz-player")).to_have_count(0)
    page.get_by_role("button", name="Build the file").click()
    player = page.locator(".lz-player[data-step]")
    expect(player.locator(".sentence")).to_contain_text("This is the real file")
    assert drawn(player, panel=0).count("89") >= 1
    player.locator(".sentence").click()
    step_until(page, player, "“entry 6”")
    player.locator(".frame").nth(1).get_by_text("G", exact=True).hover()
    expect(player.locator(".frame").first.locator("g.pointed", has_text="03").first).to_be_visible()

    type_words(page, [MARKUP])
    expect(player.locator(".frame").nth(2)).to_contain_text(MARKUP[:20])
    expect(player.locator("img")).to_have_count(0)


def test_a_saved_link_opens_at_its_step_and_the_table_unfolds_there(page, app_url):
    player = open_player(page, f"{app_url}/queries?op=access&id=5&form=path-decomposed&layout=drop-first&step=7")
    expect(player.locator(".sentence")).to_contain_text("select₁(E, 5) = 8")
    player.get_by_role("button", name="Show the table").click()
    page.keyboard.press("ArrowRight")
    expect(player.locator(".sentence")).to_contain_text("the 7th phrase in sorted order, in place 5")
    assert (step_of(player), drawn(player, "g.main:not(.sprite)")) == (6, ["G"])


def test_a_rival_accesses_the_id_of_its_link(page, app_url):
    player = open_player(page, f"{app_url}/rivals?method=htfc&op=access&id=6")
    expect(player.locator(".sentence")).to_have_text("Now access ID 6.")
    step_until(page, player, "ID 6 is “bacbacba”.")
    assert "".join(drawn(player, "g.look-good:not(.sprite)")) == "bacbacba"
