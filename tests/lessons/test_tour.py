import io
import re
import subprocess
import sys
from collections import defaultdict
from itertools import pairwise

import pytest
from pypdf import PdfReader

from lzdict._paths import APP_DIR
from lzdict.export import rendered
from lzdict.lessons import real_data
from lzdict.lessons.glossary import GLOSSARY
from lzdict.lessons.pages.catalogue import view_of
from lzdict.lessons.pages.visit import Visit
from lzdict.lessons.tour import sizes, transcript
from lzdict.lessons.tour.deck import deck_data, part_data, tour_pdf
from lzdict.lessons.tour.published import CHARTED, MEASURES, published_scene
from lzdict.lessons.tour.stops import CHAPTERS, STOPS
from lzdict.paper import published
from lzdict.scenes.examples import DEFAULT_WORDS, EXAMPLES
from lzdict.scenes.palette import HUES, colour
from lzdict.scenes.real.growth import ratios
from lzdict.scenes.sentences import parts_of, plain
from lzdict.scenes.word_set import WordSet
from tests.lessons.tour import beats_of

PARTS = [part for stop in STOPS.values() for part in stop.parts]
SETS = {
    "none": WordSet(()),
    "empty": WordSet(("",)),
    "one letter": WordSet(("x",)),
    "one run": WordSet(("a" * 40, "")),
    "bytes": WordSet(EXAMPLES["greek"].words, unit="bytes"),
    **{name: WordSet(example.words[:40]) for name, example in EXAMPLES.items()},
}
PATH = beats_of(DEFAULT_WORDS)
QUESTIONS = [number for number, beat in enumerate(PATH) if beat.choices]


def right_answer(beat):
    (right,) = (choice.text for choice in beat.choices if not choice.feedback)
    return right


def test_the_main_path_has_three_chapters_with_recaps_in_under_110_presses():
    assert len(PATH) - 1 < 110
    assert [list(stops.values())[-1].title.split(":")[0] for stops in CHAPTERS.values()] == ["Recap"] * 3


def test_the_transcript_is_current():
    committed = (APP_DIR / "docs" / "tour.txt").read_text(encoding="utf-8")
    assert transcript.transcript() == committed, transcript.__doc__


def test_a_beat_has_at_most_three_sentences_and_changes_the_picture():
    for part in PARTS:
        scene = part.told(DEFAULT_WORDS).story.scene
        for step in scene.steps:
            assert len(re.findall(r"[.?](?: |$)", step.sentence.removeprefix("Your turn."))) <= 3, step.sentence
        pictures = [(scene.shapes_at(number), set(step.lit)) for number, step in enumerate(scene.steps)]
        assert all(before != after for before, after in pairwise(pictures)), part.name


@pytest.mark.parametrize("term", GLOSSARY)
def test_no_term_is_used_before_the_beat_that_introduces_it(term):
    side_trips = [part.told(DEFAULT_WORDS).story.scene for part in PARTS if part.side_trip]
    said = [(beat.step, beat.all_text) for beat in PATH]
    said += [(step, step.sentence) for scene in side_trips for step in scene.steps]
    used = re.compile(rf"(?<![\w-]){re.escape(term)}(s|es|d|ed|ly)?\b", re.IGNORECASE)
    first = next(step for step, text in said if used.search(text))
    assert any(part.kind == "term" and used.fullmatch(part.text) for part in first.marked), first.sentence


def test_the_main_path_names_no_method_by_its_short_name():
    assert not re.search(r"LZT|lzt-|htfc|phrase-fc|\bpdt\b|★", " ".join(beat.all_text for beat in PATH))


@pytest.mark.parametrize("number", QUESTIONS)
def test_no_answer_is_shown_before_it_is_asked(number):
    question, answer = PATH[number], right_answer(PATH[number])
    whole = re.compile(rf"(?<![\w|]){re.escape(plain(answer))}(?![\w|])")
    same_picture = [beat for beat in PATH[: number + 1] if beat.scene is question.scene]
    # The practice row's positions and the practice dictionary's names mean nothing outside their own picture.
    earlier = same_picture if re.fullmatch("position .*|[A-Z′]+|[01 ]+", plain(answer)) else PATH[: number + 1]
    assert not [beat.step.sentence for beat in earlier if whole.search(beat.step.sentence)]
    assert not [row for beat in earlier for row in beat.drawn_rows if whole.search(row)]
    assert number + 1 < len(PATH) and PATH[number + 1].scene is question.scene


def test_the_drawn_rows_show_an_answer_once_it_is_given():
    asked = next(number for number in QUESTIONS if "reparse" in PATH[number].step.sentence)
    assert any("bacba|c|b" in row for row in PATH[asked + 1].drawn_rows)


def test_each_chapter_asks_why_with_feedback_for_each_wrong_choice():
    asking = [beat for beat in PATH if beat.choices and re.search(r"\b[Ww]hy\b", beat.step.sentence)]
    assert len({beat.chapter for beat in asking}) == len(CHAPTERS)
    for beat in asking:
        assert len({choice.feedback for choice in beat.choices}) == len(beat.choices) >= 3


def test_no_two_phrases_in_a_picture_share_a_colour():
    compared = 0
    for beat in PATH:
        names = defaultdict(set)
        for shape in beat.shapes:
            if shape.hue is not None and shape.tag.startswith(("phrase-", "node-")):
                names[shape.hue % len(HUES)].add(shape.tag)
        for part in beat.step.marked:
            if part.hue is not None and part.text.islower():
                names["in the text", part.hue].add(part.text)
        assert all(len(phrases) == 1 for phrases in names.values()), beat.step.sentence
        compared = max(compared, len(names))
    assert compared >= 9


def test_words_that_point_have_something_to_point_at():
    for beat in PATH:
        tags = {tag for shape in beat.shapes for tag in (shape.tag, *shape.echoes)}
        assert {part.tag for part in beat.step.marked if part.kind == "pointer"} <= tags, beat.step.sentence


@pytest.mark.parametrize("name", SETS)
def test_every_story_can_be_told_for_other_words(name):
    for part in PARTS:
        story = part.told(SETS[name]).story
        assert len(story.beats) == len(story.scene.steps) > 0
        for beat in story.beats:
            assert not beat.choices or (len(beat.choices) > 1 and parts_of(right_answer(beat)))


def test_the_running_example_gives_way_only_where_it_shows_nothing():
    assert [part.name for part in PARTS if part.told(DEFAULT_WORDS).borrowed] == ["repair", "pruning", "why"]


def test_a_borrowed_example_has_names_of_its_own_and_leaves_the_map_s_size_alone():
    words, borrowed = WordSet(("ab", "abab", "ba")), 0
    own_totals = {"", *(f"{sizes.total_bits(words, built):,} bits" for built in sizes.Built)}
    for part in PARTS:
        assert {beat["total"] for beat in part_data(part, words)["beats"]} <= own_totals
        if (told := part.told(words)).borrowed:
            named = [piece.text for step in told.story.scene.steps for piece in step.marked if piece.kind == "phrase"]
            assert not [name for name in named if re.fullmatch("[A-Z]+", name)]
            borrowed += any(name.endswith("′") for name in named)
    assert borrowed


def test_the_map_counts_nothing_once_the_data_is_real():
    parts = [part for stop in CHAPTERS["When it pays"].values() for part in stop.parts]
    assert {beat["sizes"] for part in parts for beat in part_data(part, DEFAULT_WORDS)["beats"]} == {None}


def test_the_reparse_shows_no_string_that_needs_the_repair():
    words = WordSet(("book", "books", "booking", "look", "looks", "looking", "cook", "cooks", "cooking", "took"))
    told, repaired = STOPS["reparse"].parts[0].told(words), STOPS["repair"].parts[0].told(words)
    assert not told.borrowed and not repaired.borrowed
    assert "The reparse of booking" in repaired.story.scene.steps[0].sentence
    assert not [step.sentence for step in told.story.scene.steps if "booking" in step.sentence]


def test_the_tour_says_so_if_the_ids_have_changed():
    def said(words):
        return STOPS["tries"].parts[1].told(words).story.scene.steps[-1].sentence

    assert "only by chance" in said(DEFAULT_WORDS)
    assert "in our first list, and now has" in said(WordSet(("aa", "aaaba", "acc", "bba", "bbbba", "cacac", "ccba")))


def test_the_map_s_size_falls_from_two_tries_to_below_the_plain_list():
    beats = [beat for stop in deck_data(DEFAULT_WORDS)["stops"] for beat in stop["parts"][0]["content"]["beats"]]
    totals = list(dict.fromkeys(int(re.sub(r"\D", "", beat["total"])) for beat in beats if beat["total"]))
    assert totals[1:] == sorted(totals[1:], reverse=True) and len(totals) == 5
    assert totals[-1] < 8 * sum(len(word) + 1 for word in DEFAULT_WORDS.words) < totals[0]


def test_the_slides_have_a_page_for_each_beat():
    pages = PdfReader(io.BytesIO(tour_pdf(DEFAULT_WORDS))).pages
    for page, beat in zip(pages, PATH, strict=True):
        text = "".join(page.extract_text().split())
        for said in (beat.title, beat.step.static_sentence, *(plain(choice.text) for choice in beat.choices)):
            assert said.replace(" ", "") in text


def test_the_slides_take_the_menu_s_colours(monkeypatch):
    monkeypatch.setattr(rendered, "render", lambda pages, kind, title: pages[0])
    for theme in ("light", "dark"):
        (group,) = view_of("tour", Visit(DEFAULT_WORDS)).exports.groups(theme)
        assert f'fill="{colour("page", theme)}"' in group.offers[-1].make().split("<rect")[1]


def test_the_chart_s_bars_have_one_scale_for_all_sets():
    scene = published_scene()
    for step, field in enumerate(MEASURES):
        bars = [shape.w for shape in scene.shapes_at(step) if (shape.kind, shape.look) == ("box", "plain")]
        values = [getattr(published.TABLE_3[data][method], field) for data in published.FILES for method in CHARTED]
        assert [bar / max(bars) for bar in bars] == pytest.approx([value / max(values) for value in values], abs=0.03)


def test_the_measurements_bear_out_the_last_chapter_s_texts():
    for data, growth in real_data.curves().items():
        first, last = growth["sizes"][0], growth["sizes"][-1]["bytes"]
        assert first["bytes"]["lzt-fc"] > first["input_bytes"]
        assert (last["lzt-fc"] < min(last["pdt"], last["fc"])) == (data == "Synthetic")
    towns, english = (ratios(real_data.curves()[data]["sizes"][-1]) for data in ("Towns", "English"))
    assert towns["pdt"] < towns["lzt-fc"] < 0.5 * towns["fc"] and towns["fc"] > 0.8
    assert english["pdt"] < english["lzt-fc"] == pytest.approx(english["fc"], rel=0.1)
    smallest = {data: min(row, key=lambda method: row[method].size) for data, row in published.TABLE_3.items()}
    assert (smallest["Wiki"], smallest["DNA"], smallest["URLs"]) == ("pdt", "pdt", "lzt-pd")
    for row in published.TABLE_3.values():
        assert row["lzt-fc"].lookup > 2 * row["fc"].lookup and row["repair"].build >= 10 * row["lzt-fc"].build


def test_other_words_parts_come_on_request():
    words = WordSet(EXAMPLES["large"].words)
    assert not any(part["content"] for stop in deck_data(words)["stops"] for part in stop["parts"])
    (lesson,) = view_of("tour", Visit(words)).blocks
    assert lesson.handlers["tour-part"]({"stop": "queries", "part": "access"})["full"]["title"].startswith("Access")
    assert lesson.stage_at({"stop": "size", "data": "DNA", "step": "3"}).step == 2


@pytest.mark.parametrize("query", [{"stop": "nowhere"}, {"stop": "size", "data": "Klingon"}])
def test_an_unknown_place_is_named_with_the_choices(query):
    visit = Visit(DEFAULT_WORDS, query)
    view_of("tour", visit)
    assert "It must be one of" in visit.problems[0]


def test_the_lessons_need_no_compiler():
    modules = ("ui.page_view", "lessons.pages.tour", "lessons.pages.what_if", "lessons.pages.exercises")
    imports = "; ".join(f"import lzdict.{module}" for module in (*modules, "lessons.rival_sizes"))
    subprocess.run([sys.executable, "-c", f"import sys; {imports}; assert 'numba' not in sys.modules"], check=True)


def test_the_list_and_the_trie_are_compared_on_strings_that_are_really_absent():
    in_vain, absent = (part.told(DEFAULT_WORDS).story.scene.steps for part in STOPS["storage"].parts[1:3])
    assert in_vain[-1].sentence.startswith("For abb,") and absent[0].sentence.startswith("ab is not in the set")
    assert not {"ab", "abb"} & set(DEFAULT_WORDS.words)


def test_the_links_of_a_large_trie_are_drawn_among_few_nodes():
    words = WordSet(("zebra", "quilt", "fjord", "mango", "whisk", "pixel", "crumb", "voyage"))
    scene = STOPS["links"].parts[0].told(words).story.scene
    assert sum(shape.kind == "disc" for shape in scene.shapes) < 10
