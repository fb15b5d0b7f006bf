"""One picture and one text at the end of each chapter."""

from lzdict.lessons.tour import sizes
from lzdict.lessons.tour.sizes import Built
from lzdict.lessons.tour.stories.examples import longest_of, told_ids
from lzdict.lessons.tour.story import Story, Teller
from lzdict.reference.trie import letters
from lzdict.scenes.drawings import LetterRow, caption, letters_per_line, row_label
from lzdict.scenes.recording import record
from lzdict.scenes.sentences import vector
from lzdict.scenes.word_set import WordSet
from lzdict.scenes.wording import counted, phrase_name

S, B, C = map(vector, "SBC")
STEP_HEIGHT, LONGEST_BAR, BAR_PITCH = 96, 300, 62
SAVINGS = {
    Built.TWO_TRIES: "Two tries, with pointers",
    Built.ARRAYS: "S and B in place of the phrase trie",
    Built.FIRST_DROPPED: "C in place of the first phrases",
    Built.FRONT_CODED: "Buckets in place of the LZ-trie",
}
OURS = "this dictionary"
ADVICE = {
    "Only a few hundred strings": "a plain list",
    "Speed matters most": "front coding",
    "Many strings that share beginnings": "a compact trie",
    "Millions of strings with long repeats anywhere": OURS,
    "The same, if slow building is no matter": "Re-Pair",
}


def idea(words: WordSet) -> Story | None:
    run = record(words)
    if not (few := told_ids(run)):
        return None
    teller = Teller("The idea", "all", Built.TWO_TRIES)
    panel, parses = teller.panel("From a string to its ID, and back"), sorted(run.result.parses)
    number = longest_of(run, few)
    string, start = run.result.access(number), 0
    row = LetterRow(teller, panel, 0, letters(string), "string", per_line=letters_per_line([string]))
    names = LetterRow(teller, panel, row.bottom + STEP_HEIGHT, map(phrase_name, parses[number]), "parse", "plain")
    for phrase, name in zip(parses[number], names.cells, strict=True):
        row.cut(start, start := start + len(run.result.phrases[phrase]), run.phrase_hue(phrase))
        teller.change(name, hue=run.phrase_hue(phrase))
    row_label(teller, panel, names.y + STEP_HEIGHT, "ID")
    found = teller.box(panel, 3, names.y + STEP_HEIGHT, str(number), w=30, look="strong")
    tries = [_two_ways(teller, panel, top, name) for top, name in ((row.bottom, "LZ-trie"), (names.y, "phrase trie"))]
    teller.tell(
        "LZ78 learns phrases from the strings, and the reparse cuts every string again, so that a lookup can repeat "
        f"the cuts. {teller.point('The LZ-trie', tries[0])} turns a string into its parse, and "
        f"{teller.point('the phrase trie', tries[1])} turns the parse into an ID. An access takes the same two steps "
        "backwards.",
        context=[found, *row.cells],
    )
    return teller.story()


def _two_ways(teller: Teller, panel: int, top: float, name: str) -> list[int]:
    """Draw an arrow down for the lookup and one up for the access, with the trie's name between them."""
    start, end, middle = top + 22, top + STEP_HEIGHT - 22, top + STEP_HEIGHT / 2
    caption(teller, panel, -10, middle, "lookup", anchor="end", size=13)
    caption(teller, panel, 170, middle, "access", anchor="start", size=13)
    return [
        teller.line(panel, [(0, start), (0, end)], arrow=True, look="arrow"),
        teller.box(panel, 80, middle, name, w=124, h=32, look="accent"),
        teller.line(panel, [(160, end), (160, start)], arrow=True, look="arrow"),
    ]


def small(words: WordSet) -> Story:
    teller = Teller("Making it small", "all", Built.FRONT_CODED)
    panel = teller.panel("The size after each step")
    bits = {label: sizes.total_bits(words, built) for built, label in SAVINGS.items()}
    bits["The plain list, to compare"] = sizes.list_bits(words)
    bars = []
    for number, (label, size) in enumerate(bits.items()):
        y, length = number * BAR_PITCH, LONGEST_BAR * size / max(bits.values())
        teller.text(panel, 0, y, label, anchor="start", size=14)
        bars.append(
            teller.box(
                panel, length / 2, y + 23, "", length, 20, look="accent" if label in SAVINGS.values() else "grey"
            )
        )
        teller.text(panel, length + 8, y + 23, counted(size, "bit"), anchor="start", size=14, look="strong")
    first, *_, last, listed = bits.values()
    teller.tell(
        f"Both tries have lost their pointers. The arrays {S}, {B} and {C} hold the parses, with rank and select to "
        "find the way, and front-coded buckets hold the phrases. That took our dictionary from "
        f"{teller.point(f'{first:,}', bars[:1])} bits to {teller.point(f'{last:,}', bars[-2:-1])}, against {listed:,} "
        "for the plain list.",
        [bars[-2]],
    )
    return teller.story()


def pays(words: WordSet) -> Story:
    teller = Teller("When it pays", "all", Built.FRONT_CODED)
    panel, answers = teller.panel("What to use"), []
    for number, (case, answer) in enumerate(ADVICE.items()):
        teller.text(panel, 0, number * 76, f"{case}:", anchor="start")
        answers.append(teller.box(panel, 110, number * 76 + 29, answer, w=170, h=28, look="soft"))
    ours = [answers[list(ADVICE.values()).index(OURS)]]
    teller.change(ours, look="accent")
    teller.tell(
        f"{teller.point('This dictionary', ours)} pays when there are very many strings, with long repeats "
        "anywhere in them, and when size matters more than speed. With few strings, or with repeats mostly at the "
        "beginnings, a rival does better. On the paper's real sets, the compact trie was about as small or smaller, "
        "so measure your own strings before you choose.",
        ours,
    )
    return teller.story()
