"""One picture and one text at the end of each chapter."""

from lzdict.lessons.tour import sizes
from lzdict.lessons.tour.sizes import Built
from lzdict.lessons.tour.stories.bars import Bars, Piece
from lzdict.lessons.tour.stories.examples import longest_of, told_ids
from lzdict.lessons.tour.story import Story, Teller
from lzdict.reference.trie import letters
from lzdict.scenes.drawings import LetterRow, caption, letters_per_line, row_label
from lzdict.scenes.recording import record
from lzdict.scenes.sentences import vector
from lzdict.scenes.word_set import WordSet
from lzdict.scenes.wording import counted, phrase_name

S, B, C = map(vector, "SBC")
STEP_HEIGHT, OUR_HUE = 96, 5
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
    "Least space for real words or names": "a compact trie",
    "Millions of strings, made of long parts that recur": OURS,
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
    panel = teller.panel("The size after each step, and how it adds up")
    bits = {built: sizes.total_bits(words, built) for built in SAVINGS}
    first, *_, last = bits.values()
    listed, said, bars = sizes.list_bits(words), set[str](), []
    chart = Bars(teller, panel, max(*bits.values(), listed))
    for built, label in SAVINGS.items():
        new = [line for line in sizes.working(words, built) if line not in said]
        said.update(new)
        bars += chart.add(label, [Piece(bits[built], OUR_HUE)], counted(bits[built], "bit"), new)
    too_few = (
        " These strings repeat too little to gain: most phrases are short, and used once." if last > listed else ""
    )
    bars += chart.add("The plain list, to compare", [Piece(listed)], counted(listed, "bit"))
    teller.tell(
        f"Both tries have lost their pointers. The arrays {S}, {B} and {C} hold the parses, with rank and select to "
        "find the way, and front-coded buckets hold the phrases. That took our dictionary from "
        f"{teller.point(f'{first:,}', bars[:1])} bits to {teller.point(f'{last:,}', bars[-2:-1])}, against {listed:,} "
        f"for the plain list.{too_few}",
        [bars[-2]],
    )
    return teller.story()


def pays(words: WordSet) -> Story:
    teller = Teller("When it pays", "all", Built.ELSEWHERE)
    panel, answers = teller.panel("Of the structures in this tour, use"), []
    for number, (case, answer) in enumerate(ADVICE.items()):
        teller.text(panel, 0, number * 76, f"{case}:", anchor="start")
        answers.append(teller.box(panel, 110, number * 76 + 29, answer, w=170, h=28, look="soft"))
    ours = [answers[list(ADVICE.values()).index(OURS)]]
    teller.change(ours, look="accent")
    teller.tell(
        "On the towns and the English words, the compact trie was smaller, although removing rare phrases closed most "
        f"of the gap on the towns. {teller.point('This dictionary', ours)} won on the synthetic set, where very many "
        "different long parts recur in any place. Which kind your strings are is hard to guess, so measure them "
        "before you choose.",
        ours,
    )
    return teller.story()
