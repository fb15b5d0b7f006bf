"""The tour's stops: what each says, and the step that it shows.

The texts hold for any words; the player's sentence supplies the values.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from lzdict.lessons.problem import problem_scene
from lzdict.reference import steps
from lzdict.reference.dictionary import POINTERS, ReferenceDictionary
from lzdict.reference.steps import Step
from lzdict.scenes.examples import EXAMPLES
from lzdict.scenes.model import Scene
from lzdict.scenes.recording import record
from lzdict.scenes.stages import scene_for
from lzdict.scenes.word_set import WordSet

PROBLEM, CURVE, PUBLISHED = "problem", "curve", "published"
"""What a stop can show besides a teaching page's scene."""

Wanted = Callable[[Step, ReferenceDictionary], bool]


class View(NamedTuple):
    words: WordSet
    scene: Scene
    step: int


@dataclass(frozen=True)
class Stop:
    """It opens at the first step that is ``wanted``. Words that have no such step give way to the ``example``."""

    title: str
    text: tuple[str, ...]
    task: str
    page: str
    options: Mapping[str, str] = field(default_factory=dict)
    wanted: Wanted | None = None
    example: str = "paper"

    def view(self, words: WordSet) -> View:
        view = self._view(words) if any(words.words) else None
        return view if view and view.step >= 0 else self._view(WordSet(EXAMPLES[self.example].words))

    def _view(self, words: WordSet) -> View:
        scene = problem_scene(words) if self.page == PROBLEM else scene_for(self.page, words, **self.options)
        wanted, result = self.wanted, record(words).result
        return View(words, scene, scene.find(lambda event: wanted(event, result), default=-1) if wanted else 0)


def _extends_a_phrase(event: Step, result: ReferenceDictionary) -> bool:
    return isinstance(event, steps.PhraseAdded) and event.stop - event.start > 1


def _cuts_differently(event: Step, result: ReferenceDictionary) -> bool:
    return (
        isinstance(event, steps.PhraseReused)
        and event.stop == len(result.words[event.word])
        and result.first_parse[event.word] != result.reparse[event.word]
    )


def _misses(event: Step, result: ReferenceDictionary) -> bool:
    return isinstance(event, steps.Answered) and event.id < 0


def _writes_several_phrases(event: Step, result: ReferenceDictionary) -> bool:
    return isinstance(event, steps.ParseWritten) and len(event.parse) > 1


def _any(kind: type[Step]) -> Wanted:
    return lambda event, result: isinstance(event, kind)


STOPS = {
    "problem": Stop(
        "The problem",
        (
            "A database or a search engine would rather handle small numbers than long strings. A [string dictionary] "
            "translates: [lookup] gives a string's [ID], and [access] gives an ID's string.",
            "Millions of URLs fill a lot of memory, and they repeat themselves. A zip file would be small, but to read "
            "one string you would have to unpack the others. We want it small, and still quick to query.",
        ),
        "Press → to see both queries. Point at a dotted term for its meaning.",
        PROBLEM,
    ),
    "lz78": Stop(
        "LZ78 finds the repeats",
        (
            "[LZ78] reads the strings once and cuts them into [phrases|phrase]. It follows the letters down a [trie] "
            "for as long as it can. The first letter that has no edge becomes a new leaf, and ends the phrase.",
            "So each new phrase is an old one plus one letter, and costs a single node of this [LZ-trie]. The more "
            "often a piece of text comes back, the longer the phrases that cover it.",
        ),
        "Step on with →. Before each cut, guess where it will fall.",
        "parse",
        wanted=_extends_a_phrase,
    ),
    "links": Stop(
        "A first idea: link the phrases",
        (
            "The trie holds the phrases, but not which of them make up a string. So end each string with its own "
            "[end marker]. Then every phrase is a new node, and can have one [predecessor link] to the phrase before "
            "it. An array A points to each string's last phrase.",
            "That is enough for [access]: start at A, climb to the root to spell a phrase, follow the link, and "
            "repeat. The string comes out from right to left.",
        ),
        "Step on until one whole string is read.",
        "parse",
        {"view": "access"},
        _any(steps.NodeSpelled),
    ),
    "failure": Stop(
        "Why it cannot look up",
        (
            "A [lookup] has only the string. To reach its [end marker] it must cut the string just as the first pass "
            "did, and all that it can do is be [greedy].",
            "But the first pass cut each string while the trie was still growing. The finished trie has longer "
            "phrases, so the greedy walk runs past the old cut. Nothing in the trie says where it should have stopped.",
        ),
        "Step back with ← to watch the walk overshoot.",
        "parse",
        {"view": "lookup"},
        _misses,
    ),
    "reparse": Stop(
        "The cure: parse again",
        (
            "If a lookup cannot repeat the old cuts, store the cuts that it will make. The [reparse] freezes the trie, "
            "drops the markers and links, and cuts every string again, [greedily|greedy].",
            "Now a [parse] depends only on the string, not on when it was read. This is the paper's main idea. A parse "
            "may get shorter or longer, and a phrase may now serve many strings.",
        ),
        "Go to the last step, and find the strings whose old and new rows differ.",
        "reparse",
        wanted=_cuts_differently,
    ),
    "repair": Stop(
        "Never get stuck",
        (
            "The new cuts fall in new places. So a phrase may have to start with a letter that never started one "
            "before, and the root has no edge for it.",
            "The repair is simple: before the [reparse], give the root an edge for every letter in the set. At worst, "
            "a [phrase] is then a single letter.",
        ),
        "Step on, and see whether a string uses the new node.",
        "reparse",
        wanted=_any(steps.LetterAdded),
        example="repair",
    ),
    "pruning": Stop(
        "Drop what is unused",
        (
            "After the [reparse], some phrases are in no string's [parse]. Such a node must stay if a used phrase lies "
            "below it. Otherwise [pruning] removes it.",
            "No string's greedy walk ever entered those nodes, so every parse stays as it is. On the paper's data "
            "the trie ends up between 3% and 35% smaller.",
        ),
        "Step to the end. Does any unused node stay? What keeps it?",
        "reparse",
        wanted=_any(steps.NodePruned),
        example="pruning",
    ),
    "tries": Stop(
        "Two tries",
        (
            "A phrase that many strings share cannot link to one predecessor. So name the used phrases A, B, C and so "
            "on, in sorted order. One that starts another gets a ★ leaf to end in. Each string is now a short word in "
            "this new alphabet.",
            "Put those words into a second trie, the [phrase trie]. The [LZ-trie] turns letters into phrases, and the "
            "phrase trie turns phrases into [IDs|ID]. The strings themselves are no longer stored.",
        ),
        "Point at a phrase to light it up in both tries.",
        "tries",
    ),
    "queries": Stop(
        "Both queries work",
        (
            "A [lookup] cuts its string [greedily|greedy] with the [LZ-trie], then follows those phrases down the "
            "[phrase trie]. If either walk fails, the string is absent.",
            "An [access] goes the other way: it climbs the phrase trie from the ID to get the phrases, and climbs the "
            "LZ-trie to spell each. Both take time in proportion to the string's length, however large the set.",
        ),
        "Step on until the ID is found.",
        "queries",
        {"layout": POINTERS},
        _any(steps.PhraseFound),
    ),
    "flat": Stop(
        "Arrays in place of pointers",
        (
            "Pointers would cost more than we have saved, and one node of the [phrase trie] can have millions of "
            "children. So flatten it: sort the [parses|parse], and write them one after another into an array S.",
            "A [bit vector] of the same length has a 1 wherever a string starts. The paper calls it B, though it has "
            "nothing to do with phrase B. A string's [ID] is simply its place in this order.",
        ),
        "Step on to watch S and B grow.",
        "bits",
        {"layout": "plain"},
        _writes_several_phrases,
    ),
    "select": Stop(
        "Rank and select",
        (
            "Where in S does ID 3 start? At the fourth 1 of B. Finding the k-th 1 is called [select]. The reverse, "
            "counting the 1s up to a position, is [rank]. With a small index, both take constant time.",
            "Select jumps to any [parse] at once, and the parses are sorted. So a lookup can do a [binary search] "
            "where it used to walk down the phrase trie.",
        ),
        "Click a bit of B for its rank and select. Then step through the search.",
        "queries",
        {"layout": "plain"},
        _any(steps.Selected),
    ),
    "by-length": Stop(
        "A faster layout",
        (
            "Most strings have only a few phrases. The second [layout] groups the parses by their length. Within a "
            "group they are all equally long, so a multiplication replaces [select].",
            "A small array L says where each group begins. Only parses of more than five phrases still need B. The "
            "order has changed, so the [IDs|ID] have too.",
        ),
        "Find the group of two-phrase strings in S. Where does L say that it begins?",
        "bits",
        {"layout": "by-length"},
    ),
    "drop-first": Stop(
        "A smaller layout",
        (
            "In sorted order, the strings' first phrases never go down. So it is enough to know how many strings start "
            "with each phrase. A [bit vector] C has, for each phrase, a 1 and then a 0 for each such string.",
            "To get a first phrase back, [select] the string's 0 and take the [rank] of 1s there. That is one bit per "
            "string and per phrase, while in the paper an entry of S takes over 20 bits. A fourth [layout] combines "
            "this one with the last.",
        ),
        "Step on to watch C being written.",
        "bits",
        {"layout": "drop-first"},
        _any(steps.CountWritten),
    ),
    "storage": Stop(
        "Storing the LZ-trie",
        (
            "The [LZ-trie] has just two jobs: find the longest phrase that starts a text, and spell a phrase. A sorted "
            "list of the phrases can do both. [Front coding|front coding] stores that list compactly, in "
            "[buckets|bucket].",
            "This is the variant lzt-fc. The other, lzt-pd, stores the trie by [path decomposition]. In the paper it "
            "is smaller, and slower.",
        ),
        "The grey letters are not stored. Where does each come from?",
        "storage",
        {"form": "front-coded"},
    ),
    "size": Stop(
        "Small sets do not compress",
        (
            "With a handful of words, a real dictionary is larger than the plain list. The phrases are still short, "
            "few are used twice, and headers and indexes cost bytes of their own.",
            "[LZ78] learns slowly: a phrase grows by one letter each time that it is seen. The chart shows the "
            "measured [ratio] as a set grows. Below the 100% line, the dictionary is smaller than the plain list.",
        ),
        "Switch the data. Which kind gains most from growing?",
        CURVE,
    ),
    "verdict": Stop(
        "When it wins and loses",
        (
            "It wins when long pieces repeat anywhere in the strings, as in URLs. [Front coding|front coding] saves "
            "only shared beginnings. [Re-Pair] finds the same repeats, but in the paper it takes ten times as long to "
            "build, or more.",
            "It loses on speed, since each phrase of a query is a search of its own. And on the paper's Wikipedia "
            "titles and DNA, a [path-decomposed|path decomposition] trie of the whole strings is smaller.",
        ),
        "That is the tour. Go on with the rivals, the exercises or a file of your own.",
        PUBLISHED,
    ),
}
