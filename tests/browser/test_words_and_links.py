"""A visitor's words are never lost, and a link opens what its sender saw."""

import random
import re

import pytest
from playwright.sync_api import expect

from lzdict.lessons import links
from lzdict.lessons.tour.deck import part_at
from lzdict.scenes.examples import DEFAULT_WORDS
from lzdict.scenes.stages import scene_for
from lzdict.scenes.word_set import WordSet
from tests.browser.delays import replies_held
from tests.browser.hosts import words_in
from tests.browser.inside import choose, fill
from tests.browser.lessons import press
from tests.browser.player import open_player
from tests.browser.site import PYTHON_FILES
from tests.browser.tour import expect_beat

OWN = WordSet(("tick", "ticking", "ticktock", "tocking"))
BOXES = {"home": "Words to cut", "explore": "Your words"}
LETTERS = {  # where each page draws the letters of all words
    "home": ".lz-cutter bdi",
    "explore": ".column:first-child g.box.look-plain",
    "parse": ".column:first-child g.box",
    "tries": ".column:nth-child(2) g.box",
    "tour": ".column:first-child .panel:first-child g.box",
}
MOVES = ["change", "change and leave", "leave", "back", "forward"] * 4 + ["reload"] * 2


class Wanderer:
    """Knows which page and which words each entry of the browser's history must have."""

    def __init__(self, guest, seed):
        self.guest, self.page, self.chance = guest, guest.page, random.Random(seed)
        self.history, self.at = [("home", None)], 0

    def _add(self, name, words):
        self.history[self.at + 1 :] = [(name, words)]
        self.at += 1

    def change(self):
        name = self.history[self.at][0]
        words = tuple(f"{start}ing" for start in self.chance.sample(["s", "r", "k", "st", "br", "ж", "w", "th"], 4))
        if name in BOXES:
            self.page.get_by_label(BOXES[name]).fill("\n".join(words)[:-1])
            self.page.keyboard.type("g")
            self.history[self.at] = name, words
        else:
            self.guest.use_words_form(words)
            self._add(name, words)

    def leave(self, among=tuple(LETTERS)):
        name, words = self.history[self.at]
        self.guest.choose_in_menu(name := self.chance.choice([other for other in among if other != name]))
        self._add(name, words)

    def change_and_leave(self):
        if self.history[self.at][0] not in BOXES:
            self.leave(BOXES)
            self.check()
        with replies_held(self.page):
            self.change()
            self.leave()

    def back(self):
        if self.at > 0:
            self.at -= 1
            self.page.evaluate("history.back()")

    def forward(self):
        if self.at + 1 < len(self.history):
            self.at += 1
            self.page.evaluate("history.forward()")

    def reload(self):
        self.page.reload()

    def check(self):
        name, words = self.history[self.at]
        self.guest.expect_page(name)
        shown = "".join(words if name == "home" else sorted(words))
        wait_until(self.page, lambda: "".join(self.page.locator(LETTERS[name]).all_text_contents()), shown)
        wait_until(self.page, lambda: words_in(self.page.url), words)
        if name in BOXES:
            expect(self.page.get_by_label(BOXES[name])).to_have_value("\n".join(words))
        if name == "home":
            assert words_in(self.page.get_by_text("Explore these words").get_attribute("href")) == words
        elif name != "tour":
            assert words_in(self.guest.copied_link()) == words


def wait_until(page, read, wanted):
    for _ in range(1200):
        if read() == wanted:
            return
        page.wait_for_timeout(50)
    assert read() == wanted


@pytest.mark.parametrize("seed", [1])
def test_the_screen_the_address_and_a_copied_link_agree_after_every_move(guest, seed):
    wanderer = Wanderer(guest, seed)
    guest.open("")
    for move in ["change", *wanderer.chance.sample(MOVES, len(MOVES))]:
        print(move, "from", wanderer.history[wanderer.at])
        getattr(wanderer, move.replace(" ", "_"))()
        wanderer.check()


def test_words_typed_while_python_loads_go_on_the_tour_and_come_back_with_its_place(visitor, host):
    page, held = visitor(), []
    page.route(PYTHON_FILES, lambda route: held.append(route))
    page.goto(host.root)
    page.get_by_label("Words to cut").fill("\n".join(OWN.words))
    expect(page.locator(".lz-cutter bdi")).to_have_count(0)
    page.get_by_role("link", name="Start the tour").click()
    page.unroute(PYTHON_FILES)  # which lets the held request go on
    expect_beat(page, part_at({}), 0, OWN)
    press(page, "Next")
    page.goto(host.root)
    page.get_by_role("link", name="Start the tour").click()
    expect_beat(page, part_at({}), 1, OWN)
    assert words_in(page.url) == OWN.words and not [heard for heard in host.heard if "words=" in heard]


def test_the_app_s_tour_resumes_with_its_words_unless_others_are_chosen_and_back_undoes_a_change(page, app_url):
    second = part_at({"stop": "lz78"})
    page.goto(f"{app_url}/{links.link('tour', OWN, stop='lz78', beat=2)}")
    expect_beat(page, second, 1, OWN)
    page.goto(f"{app_url}/tour")
    expect_beat(page, second, 1, OWN)
    expect(page.get_by_text("You left off here")).to_be_visible()
    page.get_by_role("button", name="Words:").click()
    page.get_by_role("combobox", name="Example").click()
    page.get_by_role("option", name="The paper's example").click()
    expect_beat(page, second)
    page.go_back()
    expect_beat(page, second, 1, OWN)
    assert words_in(page.url) == OWN.words
    page.goto(f"{app_url}/tour?example=paper")
    expect_beat(page, second, 1)


def test_the_app_s_tour_goes_on_after_a_lost_connection(new_page, app_url):
    page, sockets, is_down = new_page(service_workers="block"), [], False

    def connect(socket):
        sockets.append(socket)
        return socket.close() if is_down else socket.connect_to_server()

    page.route_web_socket(re.compile("stream"), connect)
    page.goto(f"{app_url}/{links.link('tour', OWN)}")
    expect_beat(page, part_at({}), 0, OWN)
    expect(page.get_by_test_id("stApp")).to_have_attribute("data-test-script-state", "notRunning")
    is_down = True
    sockets[-1].close()
    page.get_by_label("Stop of the tour").select_option(index=7, force=True)
    expect(page.get_by_text("Drawing this stop")).to_be_visible()
    is_down = False
    expect_beat(page, part_at({"stop": "tries"}), 0, OWN)


def test_a_link_keeps_step_1_and_an_unfolded_detail(guest):
    page, player = guest.page, guest.page.locator(".lz-player")
    for link in ("rivals?op=lookup", "black_boxes?op=rank"):
        guest.open(link)
        expect(player).to_have_attribute("data-step", re.compile("^[1-9]"))
        player.get_by_label("First step").click()
        page.goto(guest.copied_link())
        expect(player).to_have_attribute("data-step", "0")

    steps = scene_for("queries", DEFAULT_WORDS, form="path-decomposed").steps
    step = next(number for number, each in enumerate(steps) if len(each.details) > 1)
    guest.open(f"queries?form=path-decomposed&step={step + 1}")
    player.locator("button.details").click()
    player.get_by_label("Next", exact=True).click()
    link = guest.copied_link()
    page.goto("about:blank")
    page.goto(link)
    expect(page.locator(".sentence")).to_have_text(steps[step].details[1].sentence)


def test_the_app_opens_a_link_of_the_site(page, app_url):
    page.goto(f"{app_url}/{links.link('tries', OWN, step=4).replace('?', '/#')}")
    expect(page.locator(".sentence")).to_have_text(scene_for("tries", OWN).steps[4].sentence)
    assert words_in(page.url) == OWN.words


def test_the_site_takes_a_doubled_slash_and_inside_keeps_what_was_typed(visitor, host):
    page = visitor()
    open_player(page, f"{host.root}//tries/")
    page.goto(f"{host.root}//inside/")
    fill(page, "Go to a prefix", "Saint-")
    expect(page).to_have_url(re.compile("prefix=Saint-"))
    choose(page, "A query")
    fill(page, "String to look up", "Atlantis")
    expect(page.locator(".sentence")).to_contain_text("Atlantis")
    choose(page, "The strings")
    expect(page.get_by_label("Go to a prefix")).to_have_value("Saint-")
    choose(page, "A query")
    expect(page.get_by_label("String to look up")).to_have_value("Atlantis")
