import base64
import json
from urllib.parse import parse_qsl

from lzdict.lessons import links
from lzdict.scenes.examples import DEFAULT_WORDS
from lzdict.scenes.word_set import WordSet
from lzdict.website.browser.answers import answer, ask, change_words, download, export_menu, show


def test_users_text_stays_text_in_every_field():
    markup = '"></textarea><img src=x>'
    html = show("queries", links.link_query(WordSet((markup,)), q=markup))["html"]
    assert "<img" not in html and html.count("&lt;img src=x&gt;") == 2


def test_a_damaged_link_gives_the_example_and_says_so():
    view = json.loads(answer(json.dumps({"kind": "show", "page": "tries", "query": {"words": "eNqLVspIzc"}})))["answer"]
    assert view["damaged"] and "are damaged" in view["html"] and view["query"] == {"example": "paper"}


def test_a_request_reaches_only_the_page_and_the_lesson_that_it_is_for():
    request = {"kind": "tour-part", "page": "tour", "stop": "lz78", "part": "parse"}
    reply = ask("tour", {}, request)
    assert (reply["kind"], reply["page"]) == ("tour-part", "tour") and reply["answer"]["beats"]
    assert ask("exercises", {}, request)["kind"] == "refused"
    assert ask("tour", {}, request | {"kind": "practice-question"})["kind"] == "refused"


def test_new_words_keep_the_order_and_the_unit():
    query = {"example": "dna", "order": "as-typed", "unit": "bytes"}
    changed = change_words("parse", query, {"text": " b\na", "trim": True})
    assert (links.read_words(changed["query"]), changed["notices"]) == (WordSet(("b", "a"), "as-typed", "bytes"), "")


def test_too_many_words_are_offered_as_a_sample():
    words = tuple(f"w{number:03}" for number in range(300))
    changed = change_words("parse", {}, {"file": base64.b64encode("\n".join(words).encode()).decode(), "trim": False})
    assert changed["query"] is None and "That set has 300 words" in changed["notices"]
    sample = changed["notices"].partition('data-query="')[2].partition('"')[0]
    assert links.read_words(dict(parse_qsl(sample))) == WordSet(words).sample()


def test_words_that_are_not_text_stay_bytes():
    changed = change_words("parse", links.link_query(WordSet(("a\udcff",))), {"unit": "characters"})
    assert changed["query"]["unit"] == "bytes" and "stay bytes" in changed["notices"]


def test_every_export_on_offer_can_be_made():
    query, place = links.link_query(DEFAULT_WORDS), {"step": "3"}
    names = [part.partition('"')[0] for part in export_menu("tries", query, place).split('data-file-name="')[1:]]
    assert {name.rpartition(".")[2] for name in names} == {"svg", "dot", "tex", "json", "html"}
    assert "step-3" in names[0]
    assert all(len(download("tries", query, place, name)["data"]) > 100 for name in names)
