"""The first half of the tour: from the problem to two tries that answer both queries."""

from lzdict.lessons.tour import moments
from lzdict.lessons.tour.model import LAST, Asked, Drawn, Stepped, Stop
from lzdict.lessons.tour.moments import any_of
from lzdict.lessons.tour.problem import problem_scene
from lzdict.reference import steps
from lzdict.reference.dictionary import POINTERS

IDEA_STOPS = {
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
        (Drawn("list", "A plain list", problem_scene),),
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
            "it. An array *A* points to each string's last phrase.",
            "That is enough for [access]: start at *A*, climb to the root to spell a phrase, follow the link, and "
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
                task="Step on until the string is spelled.",
            ),
        ),
    ),
}
