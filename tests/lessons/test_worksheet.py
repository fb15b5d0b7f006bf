"""A worksheet can be answered from what it prints, and prints no answer."""

from hypothesis import example, given, settings
from hypothesis import strategies as st

from lzdict.lessons.exercises.kinds import CLOSED_KINDS, KINDS, draw, is_about
from lzdict.lessons.exercises.selection import worksheet_questions
from lzdict.scenes.examples import DEFAULT_WORDS
from lzdict.scenes.word_set import WordSet
from lzdict.scenes.wording import phrase_name

FRUIT = "banana bandana band cabana ananas savanna havana banner scanner planner canal banal"
WORDS = WordSet(tuple(FRUIT.split()))
WORD_SETS = st.lists(st.text("abn", min_size=1, max_size=8), max_size=16).map(lambda words: WordSet(tuple(words)))


def printed_answers(sheet):
    """Return the kinds whose answer can be read off another question. This goes by the printed rows alone."""
    rows = {kind: {given.label: given for given in exercise.givens()} for kind, exercise in sheet.items()}
    alphabets = {
        kind: dict(zip(own["Phrases and their names"].indexes, own["Phrases and their names"].items, strict=True))
        for kind, own in rows.items()
        if "Phrases and their names" in own
    }
    cuts, strings = set(rows["prune"]["The reparse"].items), set()
    for kind in ("write-c", "probe"):
        for alphabet in (names for other, names in alphabets.items() if sheet[other].words == sheet[kind].words):
            for number, parse in enumerate(rows[kind]["Parses, by ID"].items):
                phrases = [alphabet[name] for name in (parse.split("·") if len(alphabet) > 26 else parse)]
                cuts.add("|".join(phrases))
                strings.add((number, "".join(phrases)))
    vectors = {"".join(own[name].items) for own in rows.values() for name in "BC" if name in own}
    rank, select, entry = sheet["rank"], sheet["select"], sheet["front-coding"]
    is_printed = {
        "reparse": sheet["reparse"].answer in cuts,
        "write-c": sheet["write-c"].answer in vectors,
        "decode": (sheet["decode"].event.id, sheet["decode"].answer) in strings,
        "front-coding": any(names.get(phrase_name(entry.event.phrase)) == entry.answer for names in alphabets.values()),
        "select": rows["rank"] == rows["select"] and rank.question.endswith(f", {select.answer})?"),
    }
    return [kind for kind, printed in is_printed.items() if printed]


def test_questions_that_are_all_about_the_same_words_would_print_their_answers():
    sheet = {kind: draw(kind, 7, WORDS) for kind in KINDS}
    assert {"reparse", "write-c", "decode", "front-coding"} <= set(printed_answers(sheet))


@settings(max_examples=40)
@given(WORD_SETS, st.integers(0, 999_999))
@example(WORDS, 7)
@example(DEFAULT_WORDS, 1)
def test_no_worksheet_states_the_answer_to_one_of_its_questions(words, seed):
    assert printed_answers(dict(zip(KINDS, worksheet_questions(seed, words), strict=True))) == []


@settings(max_examples=20)
@given(st.integers(0, 999_999))
def test_on_generated_words_a_seed_keeps_its_questions_and_each_has_words_of_its_own(seed):
    sheet = worksheet_questions(seed)
    assert [each.question for each in sheet] == [draw(kind, seed).question for kind in KINDS]
    assert len({each.words for each in sheet}) == len(KINDS)


def test_the_questions_stay_with_the_chosen_words():
    sheet = dict(zip(KINDS, worksheet_questions(7, WORDS), strict=True))
    assert all(is_about(sheet[kind], WORDS) for kind in CLOSED_KINDS)


def test_a_long_string_is_given_in_full():
    urls = WordSet(tuple(f"https://example.org/a/rather/long/path/{name}.html" for name in FRUIT.split()))
    cut, reparse, *_ = worksheet_questions(7, urls)
    assert reparse.givens()[0].items == [reparse.answer.replace("|", "")]
    for exercise in KINDS["cut"].every(urls):
        rest = exercise.word[exercise.event.start :]
        assert rest in exercise.question or [rest] == exercise.givens()[0].items
    assert is_about(cut, urls)
