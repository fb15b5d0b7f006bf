"""The tour's chapters and stops, by the names that links have. Links count on each stop's first part being first."""

from collections.abc import Callable
from functools import partial

from lzdict.lessons import real_data
from lzdict.lessons.tour.model import Onward, Part, Stop
from lzdict.lessons.tour.published import published_html, published_scene
from lzdict.lessons.tour.stories import (
    arrays,
    bucket_search,
    buckets,
    by_length,
    codes,
    compact_trie,
    cost,
    decode,
    first_idea,
    first_pass,
    growth,
    paths,
    problem,
    rank_index,
    rank_select,
    recaps,
    reparse,
    results,
    two_tries,
    why,
)
from lzdict.lessons.tour.story import Story
from lzdict.reference.dictionary import POINTERS
from lzdict.scenes.black_boxes.parentheses import parentheses_scene
from lzdict.scenes.black_boxes.rank_select import rank_select_scene
from lzdict.scenes.model import Scene
from lzdict.scenes.stages import scene_for
from lzdict.scenes.word_set import WordSet


def _page(name: str, **options: str) -> Callable[[WordSet], Scene]:
    return lambda words: scene_for(name, words, **options)


def _growth(data: str, tell: Callable[[WordSet], Story], side_trip: str = "") -> Part:
    return Part(
        data, tell, lambda words: real_data.growth_scene(data), side_trip=side_trip, small_print=real_data.HOW_GROWN
    )


def _real_lookup(data: str, noun: str, side_trip: str = "") -> Part:
    tell = partial(results.real_lookup, data, noun)
    return Part("lookup", tell, lambda words: real_data.real_scene(data), side_trip=side_trip)


THE_IDEA = {
    "problem": Stop("The problem", (Part("list", problem.story),)),
    "lz78": Stop("Cut the strings into phrases", (Part("parse", first_pass.story, _page("parse")),)),
    "links": Stop("A first idea: link the phrases", (Part("access", first_idea.links, _page("parse", view="access")),)),
    "failure": Stop(
        "Why the first idea fails", (Part("lookup", first_idea.failure, _page("parse", view="lookup"), rare=True),)
    ),
    "reparse": Stop("The cure: cut again", (Part("reparse", reparse.story, _page("reparse")),)),
    "repair": Stop("Never get stuck", (Part("repair", reparse.repair, _page("reparse"), example="repair", rare=True),)),
    "pruning": Stop(
        "Drop what is unused", (Part("pruning", reparse.pruning, _page("reparse"), example="pruning", rare=True),)
    ),
    "tries": Stop(
        "A second trie",
        (Part("tries", two_tries.names, _page("tries")), Part("phrase-trie", two_tries.phrase_trie, _page("tries"))),
    ),
    "queries": Stop(
        "Both queries work",
        (
            Part("lookup", two_tries.lookup, _page("queries", layout=POINTERS)),
            Part("access", two_tries.access, two_tries.every_step_of_access),
        ),
    ),
    "why": Stop("Why it works", (Part("why", why.story, example="pruning", side_trip="Why it works"),)),
    "recap-idea": Stop("Recap: the idea", (Part("recap", recaps.idea),)),
}

MAKING_IT_SMALL = {
    "flat": Stop("All parses in one array", (Part("plain", arrays.plain, _page("bits", layout="plain")),)),
    "select": Stop(
        "Finding the way in a row of bits",
        (
            Part("bits", rank_select.bare_row, _page("queries", layout="plain")),
            Part("search", rank_select.search, _page("queries", layout="plain")),
            Part(
                "index",
                rank_index.story,
                partial(rank_select_scene, name="B"),
                side_trip="Why rank and select are fast",
            ),
        ),
    ),
    "by-length": Stop(
        "Grouping by length",
        (
            Part("layout", by_length.by_length, _page("bits", layout="by-length"), side_trip="Grouping by length"),
            Part("multiply", by_length.multiply, by_length.multiplying, side_trip="Multiplying in place of select"),
        ),
    ),
    "drop-first": Stop(
        "Count the first phrases", (Part("layout", arrays.drop_first, _page("bits", layout="drop-first")),)
    ),
    "decode": Stop(
        "Read one string back", (Part("example", decode.story, decode.every_step), Part("practice", decode.question))
    ),
    "storage": Stop(
        "The LZ-trie as a list",
        (
            Part("front-coded", buckets.story, _page("storage", form="front-coded")),
            Part("buckets", bucket_search.story, _page("queries", form="front-coded", layout="drop-first")),
            Part("absent", bucket_search.absent, side_trip="Absent strings can be cut differently"),
            Part(
                "paths", paths.decomposition, _page("storage", form="path-decomposed"), side_trip="The LZ-trie as paths"
            ),
            Part("parentheses", paths.parentheses, parentheses_scene, side_trip="A tree as parentheses"),
        ),
    ),
    "cost": Stop(
        "What a query costs", (Part("steps", cost.story, _page("queries", form="front-coded", layout="drop-first")),)
    ),
    "recap-small": Stop(
        "Recap: making it small",
        (Part("recap", recaps.small),),
        (Onward("Side trip: the bytes of a file", "black_boxes", {"box": "bytes"}),),
    ),
}

WHEN_IT_PAYS = {
    "real-file": Stop("A few strings do not pay", (Part("bytes", results.small_file),)),
    "towns": Stop("It takes many strings", (_growth("Towns", growth.towns),), parameter="data"),
    "compact-trie": Stop(
        "The rival: a compact trie",
        (
            Part("brief", compact_trie.in_brief),
            Part("paths", compact_trie.in_full, side_trip="The compact trie in detail"),
            Part("codes", codes.story, side_trip="Short codes for frequent letters"),
        ),
    ),
    "size": Stop(
        "It depends on the data",
        (
            _growth("English", growth.english),
            _growth("Synthetic", growth.synthetic),
            _growth("Polish", partial(growth.other, "Polish"), "Polish words"),
            _growth("URLs", partial(growth.other, "URLs"), "Made-up URLs"),
            _growth("DNA", partial(growth.other, "DNA"), "DNA"),
        ),
        parameter="data",
    ),
    "town-lookup": Stop(
        "A query reads very little",
        (_real_lookup("Towns", "town"),),
        (Onward("Look inside this dictionary", "inside", {"data": "Towns"}),),
    ),
    "inside": Stop("A query reads very little", (_real_lookup("URLs", "URL", "A lookup among made-up URLs"),)),
    "verdict": Stop(
        "What the paper measured",
        (Part("results", results.published, lambda words: published_scene()),),
        appendix=published_html(),
    ),
    "rare": Stop(
        "Too many rare phrases",
        (Part("towns", results.rare_phrases),),
        (Onward("Try every limit with a slider", "inside", {"data": "Towns", "view": "rare"}),),
    ),
    "recap-pays": Stop(
        "Recap: when it pays",
        (Part("recap", recaps.pays),),
        (Onward("Test yourself", "exercises"), Onward("Build it yourself", "build")),
    ),
}

CHAPTERS = {"The idea": THE_IDEA, "Making it small": MAKING_IT_SMALL, "When it pays": WHEN_IT_PAYS}
STOPS = THE_IDEA | MAKING_IT_SMALL | WHEN_IT_PAYS
