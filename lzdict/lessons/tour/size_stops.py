"""The second half of the tour: storing the tries compactly, and what that comes to on real data."""

from lzdict.lessons import real_data
from lzdict.lessons.markup import tag
from lzdict.lessons.tour import moments
from lzdict.lessons.tour.model import LAST, Asked, Drawn, Onward, Stepped, Stop, main_steps
from lzdict.lessons.tour.moments import any_of
from lzdict.lessons.tour.published import published_html, published_scene
from lzdict.reference import steps
from lzdict.scenes.black_boxes.parentheses import parentheses_scene
from lzdict.scenes.black_boxes.rank_select import rank_select_scene


def _growth(data: str) -> Drawn:
    """A lecture shows a sample from start to end, and then how the synthetic set ends."""
    keys = main_steps if data != "Synthetic" else lambda scene: main_steps(scene)[-1:]
    side_trip = data not in ("English", "Synthetic")
    return Drawn(data, data, lambda words: real_data.growth_scene(data), keys, opening=LAST, side_trip=side_trip)


SIZE_STOPS = {
    "flat": Stop(
        "Arrays in place of pointers",
        "Write the sorted parses in a row, and mark their starts.",
        (
            "Pointers would cost more than we have saved, and one node of the [phrase trie] can have millions of "
            "children. So flatten it: sort the [parses|parse], and write them one after another into an array *S*.",
            "A [bit vector] of the same length has a 1 wherever a string starts. The paper calls it *B*, though it has "
            "nothing to do with phrase B. A string's [ID] is simply its place in this order.",
        ),
        "Step on to watch *S* and *B* grow.",
        (
            Stepped(
                "plain",
                "Plain layout",
                "bits",
                {"layout": "plain"},
                moments.writes_several_phrases,
                (moments.writes_several_phrases, LAST),
            ),
        ),
    ),
    "select": Stop(
        "Rank and select",
        "Select finds any parse, so a binary search can.",
        (
            "Where in *S* does ID 3 start? At the fourth 1 of *B*. Finding the k-th 1 is called [select]. The reverse, "
            "counting the 1s up to a position, is [rank]. With a small index, both take constant time.",
            "Select jumps to any [parse] at once, and the parses are sorted. So a lookup can do a [binary search] "
            "where it used to walk down the phrase trie.",
        ),
        "Click a bit of *B* for its rank and select. Then step through the search.",
        (
            Stepped(
                "search",
                "The search",
                "queries",
                {"layout": "plain"},
                any_of(steps.Selected),
                (any_of(steps.ParseCompared), LAST),
            ),
            Asked("question", "Your turn", "probe"),
            Drawn(
                "index",
                "Side trip: why they are fast",
                lambda words: rank_select_scene(words, "B"),
                main_steps,
                "black_boxes",
                {"box": "rank", "vector": "B"},
                task="Step on to see two small tables built, and then used.",
                side_trip=True,
            ),
        ),
    ),
    "by-length": Stop(
        "A faster layout",
        "Among parses of one length, multiply.",
        (
            "Most strings have only a few phrases. The second [layout] groups the parses by their length. Within a "
            "group they are all equally long, so a multiplication replaces [select].",
            "A small array *L* says where each group begins. Only parses of more than five phrases still need *B*. The "
            "order has changed, so the [IDs|ID] have too.",
        ),
        "Where does *L* say that the two-phrase strings begin? Then see an access multiply.",
        (
            Stepped("layout", "The layout", "bits", {"layout": "by-length"}),
            Stepped(
                "multiply",
                "An access in it",
                "queries",
                {"op": "access", "layout": "by-length"},
                any_of(steps.ClassChosen),
                (any_of(steps.ParseRead),),
                choose=moments.an_id_to_multiply,
                task="Work out where in *S* the parse starts. Then step on.",
            ),
        ),
    ),
    "drop-first": Stop(
        "A smaller layout",
        "Count the first phrases, and leave them out.",
        (
            "In sorted order, the strings' first phrases never go down. So it is enough to know how many strings start "
            "with each phrase. A [bit vector] *C* has, for each phrase, a 1 and then a 0 for each such string.",
            "To get a first phrase back, [select] the string's 0 and take the [rank] of 1s there. That is one bit per "
            "string and per phrase, while in the paper an entry of *S* takes over 20 bits. A fourth [layout] combines "
            "this one with the last.",
        ),
        "Step on to watch *C* being written.",
        (
            Stepped(
                "layout",
                "Writing C",
                "bits",
                {"layout": "drop-first"},
                any_of(steps.CountWritten),
                (moments.counts_several_strings, LAST),
            ),
        ),
    ),
    "storage": Stop(
        "Storing the LZ-trie",
        "A sorted, front-coded list can do the trie's work.",
        (
            "The [LZ-trie] has just two jobs: find the longest phrase that starts a text, and spell a phrase. A sorted "
            "list of the phrases can do both. [Front coding|front coding] stores that list compactly, in "
            "[buckets|bucket].",
            "This is the variant lzt-fc. The other, lzt-pd, stores the trie by [path decomposition]. In the paper it "
            "is smaller, and slower.",
        ),
        "The grey letters are not stored. Where does each come from?",
        (
            Stepped("front-coded", "Front coded", "storage", {"form": "front-coded"}),
            Stepped(
                "paths",
                "Path decomposed",
                "storage",
                {"form": "path-decomposed"},
                task="Follow a phrase from the root. How often does it change its path?",
            ),
            Drawn(
                "parentheses",
                "Side trip: a tree as parentheses",
                parentheses_scene,
                main_steps,
                "black_boxes",
                {"box": "parentheses"},
                task="Step on to see the shape written in two bits a path, and then walked.",
                side_trip=True,
            ),
        ),
    ),
    "size": Stop(
        "Watch it start to pay",
        "Phrases grow with the set, and only then pay.",
        (
            "With a handful of words, a real dictionary is larger than the plain list: [LZ78] learns one letter at a "
            "time, so phrases are short and few are used twice. As the set grows, the same string is cut into fewer, "
            "longer phrases, and the [ratio] falls.",
            "On the four samples it ends up below front coding (fc), but above a [path-decomposed|path decomposition] "
            "trie (pdt). It beats that on the synthetic set, whose repeats lie in mid-string.",
        ),
        "Drag the slider back, then switch the data. Where do the lines cross?",
        tuple(map(_growth, real_data.curves())),
        parameter="data",
        appendix=tag("p", real_data.HOW_GROWN, "aside"),
    ),
    "inside": Stop(
        "Inside a real dictionary",
        "A query reads only a few bytes of the whole.",
        (
            "This is the same [lookup], in a compiled dictionary of thousands of URLs. For each [phrase] it probes a "
            "few [buckets|bucket]. Then it reads a few cells of the bit vectors and of *S*, at their true positions.",
            "The strip stands for the whole dictionary, and marks each place that the query has touched. All the rest "
            "stays packed, which is what a zip file cannot do.",
        ),
        "Jump to the last step. How many of the bytes were read?",
        (Drawn("lookup", "A real lookup", lambda words: real_data.real_scene(), real_data.key_steps),),
        (Onward("Zoom into its tries", "inside"), Onward("Side trip: a file's bytes", "black_boxes", {"box": "bytes"})),
    ),
    "verdict": Stop(
        "When it wins and loses",
        "Small where repeats are anywhere, but not the fastest.",
        (
            "It wins when long pieces repeat anywhere in the strings, as in URLs. [Front coding|front coding] saves "
            "only shared beginnings. [Re-Pair] finds the same repeats, but in the paper it takes ten times as long to "
            "build, or more.",
            "It loses on speed, since each phrase of a query is a search of its own. And on the paper's Wikipedia "
            "titles and DNA, a [path-decomposed|path decomposition] trie of the whole strings is smaller.",
        ),
        "That is the tour. Go on with the rivals, the exercises or a file of your own.",
        (Drawn("results", "Results", lambda words: published_scene()),),
        (Onward("The rivals", "rivals"), Onward("Exercises", "exercises"), Onward("Benchmark lab", "benchmark")),
        appendix=published_html(),
    ),
}
