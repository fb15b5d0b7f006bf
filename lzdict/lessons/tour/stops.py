"""The tour's stops: what each says, and the step that it shows.

The texts hold for any words; the player's sentence supplies the values.
"""

from lzdict.lessons.tour import moments
from lzdict.lessons.tour.model import LAST, Asked, Drawn, Stepped, Stop
from lzdict.lessons.tour.moments import any_of
from lzdict.lessons.tour.problem import problem_scene
from lzdict.lessons.tour.published import published_html, published_scene
from lzdict.reference import details, steps
from lzdict.reference.dictionary import POINTERS

STOPS = {
    "problem": Stop(
        "The problem",
        "Keep the strings small, and still answer both queries.",
        (
            "A database or a search engine would rather handle small numbers than long strings. A [string dictionary] "
            "translates: [lookup] gives a string's [ID], and [access] gives an ID's string.",
            "Millions of URLs fill a lot of memory, and they repeat themselves. A zip file would be small, but to read "
            "one string you would have to unpack the others. We want it small, and still quick to query.",
        ),
        "Press → to see both queries. Point at a dotted term for its meaning.",
        (Drawn("list", "A plain list", problem_scene, 5),),
    ),
    "lz78": Stop(
        "LZ78 finds the repeats",
        "Each new phrase is an old one plus one letter.",
        (
            "[LZ78] reads the strings once and cuts them into [phrases|phrase]. It follows the letters down a [trie] "
            "for as long as it can. The first letter that has no edge becomes a new leaf, and ends the phrase.",
            "So each new phrase is an old one plus one letter, and costs a single node of this [LZ-trie]. The more "
            "often a piece of text comes back, the longer the phrases that cover it.",
        ),
        "Step on with →. Before each cut, guess where it will fall.",
        (
            Stepped(
                "parse",
                "The first pass",
                "parse",
                wanted=moments.extends_a_phrase,
                then=(moments.extends_a_phrase, LAST),
            ),
            Asked("question", "Your turn", "cut"),
        ),
    ),
    "links": Stop(
        "A first idea: link the phrases",
        "With links, a string can be read back from its end.",
        (
            "The trie holds the phrases, but not which of them make up a string. So end each string with its own "
            "[end marker]. Then every phrase is a new node, and can have one [predecessor link] to the phrase before "
            "it. An array A points to each string's last phrase.",
            "That is enough for [access]: start at A, climb to the root to spell a phrase, follow the link, and "
            "repeat. The string comes out from right to left.",
        ),
        "Step on until one whole string is read.",
        (
            Stepped(
                "access",
                "Access by links",
                "parse",
                {"view": "access"},
                any_of(steps.NodeSpelled),
                (any_of(steps.Answered),),
                run_up=True,
            ),
        ),
    ),
    "failure": Stop(
        "Why it cannot look up",
        "The finished trie leads a greedy walk past the old cuts.",
        (
            "A [lookup] has only the string. To reach its [end marker] it must cut the string just as the first pass "
            "did, and all that it can do is be [greedy].",
            "But the first pass cut each string while the trie was still growing. The finished trie has longer "
            "phrases, so the greedy walk runs past the old cut. Nothing in the trie says where it should have stopped.",
        ),
        "Step back with ← to watch the walk overshoot.",
        (Stepped("lookup", "Lookup by links", "parse", {"view": "lookup"}, moments.misses, (LAST,), run_up=True),),
    ),
    "reparse": Stop(
        "The cure: parse again",
        "Store the cuts that a lookup will make.",
        (
            "If a lookup cannot repeat the old cuts, store the cuts that it will make. The [reparse] freezes the trie, "
            "drops the markers and links, and cuts every string again, [greedily|greedy].",
            "Now a [parse] depends only on the string, not on when it was read. This is the paper's main idea. A parse "
            "may get shorter or longer, and a phrase may now serve many strings.",
        ),
        "Go to the last step, and find the strings whose old and new rows differ.",
        (
            Stepped("reparse", "The reparse", "reparse", wanted=moments.cuts_differently, then=(LAST,), run_up=True),
            Asked("question", "Your turn", "reparse"),
        ),
    ),
    "repair": Stop(
        "Never get stuck",
        "Give the root an edge for every letter.",
        (
            "The new cuts fall in new places. So a phrase may have to start with a letter that never started one "
            "before, and the root has no edge for it.",
            "The repair is simple: before the [reparse], give the root an edge for every letter in the set. At worst, "
            "a [phrase] is then a single letter.",
        ),
        "Step on, and see whether a string uses the new node.",
        (
            Stepped(
                "repair",
                "The repair",
                "reparse",
                wanted=any_of(steps.LetterAdded),
                then=(moments.uses_a_repaired_node,),
                example="repair",
            ),
        ),
    ),
    "pruning": Stop(
        "Drop what is unused",
        "A node goes if no used phrase needs it.",
        (
            "After the [reparse], some phrases are in no string's [parse]. Such a node must stay if a used phrase lies "
            "below it. Otherwise [pruning] removes it.",
            "No string's greedy walk ever entered those nodes, so every parse stays as it is. On the paper's data "
            "the trie ends up between 3% and 35% smaller.",
        ),
        "Step to the end. Does any unused node stay? What keeps it?",
        (Stepped("pruning", "Pruning", "reparse", wanted=any_of(steps.NodePruned), then=(LAST,), example="pruning"),),
    ),
    "tries": Stop(
        "Two tries",
        "Letters make phrases, and phrases make IDs.",
        (
            "A phrase that many strings share cannot link to one predecessor. So name the used phrases A, B, C and so "
            "on, in sorted order. One that starts another gets a ★ leaf to end in. Each string is now a short word in "
            "this new alphabet.",
            "Put those words into a second trie, the [phrase trie]. The [LZ-trie] turns letters into phrases, and the "
            "phrase trie turns phrases into [IDs|ID]. The strings themselves are no longer stored.",
        ),
        "Point at a phrase to light it up in both tries.",
        (Stepped("tries", "Both tries", "tries"),),
    ),
    "queries": Stop(
        "Both queries work",
        "A lookup goes down both tries, and an access climbs them.",
        (
            "A [lookup] cuts its string [greedily|greedy] with the [LZ-trie], then follows those phrases down the "
            "[phrase trie]. If either walk fails, the string is absent.",
            "An [access] goes the other way: it climbs the phrase trie from the ID to get the phrases, and climbs the "
            "LZ-trie to spell each. Both take time in proportion to the string's length, however large the set.",
        ),
        "Step on until the ID is found. An access of that ID follows.",
        (
            Stepped(
                "lookup",
                "Lookup",
                "queries",
                {"layout": POINTERS},
                any_of(steps.PhraseFound),
                (any_of(steps.PhraseFollowed), LAST),
            ),
            Stepped(
                "access",
                "Access",
                "queries",
                {"op": "access", "layout": POINTERS},
                any_of(steps.PhraseFollowed),
                (any_of(steps.PhraseSpelled), LAST),
                choose=moments.the_id_just_found,
            ),
        ),
    ),
    "flat": Stop(
        "Arrays in place of pointers",
        "Write the sorted parses in a row, and mark their starts.",
        (
            "Pointers would cost more than we have saved, and one node of the [phrase trie] can have millions of "
            "children. So flatten it: sort the [parses|parse], and write them one after another into an array S.",
            "A [bit vector] of the same length has a 1 wherever a string starts. The paper calls it B, though it has "
            "nothing to do with phrase B. A string's [ID] is simply its place in this order.",
        ),
        "Step on to watch S and B grow.",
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
            "Where in S does ID 3 start? At the fourth 1 of B. Finding the k-th 1 is called [select]. The reverse, "
            "counting the 1s up to a position, is [rank]. With a small index, both take constant time.",
            "Select jumps to any [parse] at once, and the parses are sorted. So a lookup can do a [binary search] "
            "where it used to walk down the phrase trie.",
        ),
        "Click a bit of B for its rank and select. Then step through the search.",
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
        ),
    ),
    "by-length": Stop(
        "A faster layout",
        "Among parses of one length, multiply.",
        (
            "Most strings have only a few phrases. The second [layout] groups the parses by their length. Within a "
            "group they are all equally long, so a multiplication replaces [select].",
            "A small array L says where each group begins. Only parses of more than five phrases still need B. The "
            "order has changed, so the [IDs|ID] have too.",
        ),
        "Where does L say that the two-phrase strings begin? Then see an access multiply.",
        (
            Stepped("layout", "The layout", "bits", {"layout": "by-length"}),
            Stepped(
                "multiply",
                "An access in it",
                "queries",
                {"op": "access", "layout": "by-length"},
                any_of(details.SpanComputed),
                (LAST,),
                unfolded=True,
                choose=moments.an_id_to_multiply,
            ),
        ),
    ),
    "drop-first": Stop(
        "A smaller layout",
        "Count the first phrases, and leave them out.",
        (
            "In sorted order, the strings' first phrases never go down. So it is enough to know how many strings start "
            "with each phrase. A [bit vector] C has, for each phrase, a 1 and then a 0 for each such string.",
            "To get a first phrase back, [select] the string's 0 and take the [rank] of 1s there. That is one bit per "
            "string and per phrase, while in the paper an entry of S takes over 20 bits. A fourth [layout] combines "
            "this one with the last.",
        ),
        "Step on to watch C being written.",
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
            Stepped("paths", "Path decomposed", "storage", {"form": "path-decomposed"}),
        ),
    ),
    "size": Stop(
        "Small sets do not compress",
        "Phrases grow with the set, and only then pay.",
        (
            "With a handful of words, a real dictionary is larger than the plain list. The phrases are still short, "
            "few are used twice, and headers and indexes cost bytes of their own.",
            "[LZ78] learns slowly: a phrase grows by one letter each time that it is seen. The chart shows the "
            "measured [ratio] as a set grows. Below the 100% line, the dictionary is smaller than the plain list.",
        ),
        "Switch the data. Which kind gains most from growing?",
        (Drawn("list", "A plain list", problem_scene, 5),),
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
        {"The rivals": "rivals", "Exercises": "exercises", "Benchmark lab": "benchmark"},
        appendix=published_html(),
    ),
}
