"""What a query costs: the steps of one lookup and one access, with two tries and as the dictionary is stored."""

from collections.abc import Callable, Sequence
from itertools import groupby

from lzdict.lessons.tour import sizes
from lzdict.lessons.tour.sizes import BUCKETS, Built
from lzdict.lessons.tour.stories.examples import longest_of, told_ids
from lzdict.lessons.tour.story import Story, Teller
from lzdict.reference import details, steps
from lzdict.reference.steps import Hook, Text
from lzdict.reference.trie import letters
from lzdict.scenes.drawings import phrase_boxes
from lzdict.scenes.recording import record
from lzdict.scenes.sentences import vector
from lzdict.scenes.word_set import WordSet
from lzdict.scenes.wording import counted, phrase_name

B, C = map(vector, "BC")
LINE_WIDTH, LINE = 300, 27
AMONG_A_MILLION = 20  # steps of a binary search

Line = tuple[str, Sequence[Text], int | None]
"""What some steps are for, what each one reads, and their colour."""


class _Tally:
    """Lines of boxes, one box for each step of a query."""

    def __init__(self, teller: Teller, title: str, column: int) -> None:
        self.teller, self.panel, self.y = teller, teller.panel(title, column), 0.0

    def add(self, query: str, lines: Sequence[Line]) -> list[int]:
        """Show a query's steps from the next beat on, and return their boxes."""
        teller, total, boxes = self.teller, sum(len(texts) for _, texts, _ in lines), []
        heading = teller.text(self.panel, 0, self.y, f"{query}: {counted(total, 'step')}", anchor="start")
        teller.appearing(heading, look="strong")
        for label, texts, hue in lines:
            teller.appearing(teller.text(self.panel, 0, self.y + 24, label, anchor="start", size=13), look="soft")
            boxes += (line := teller.appearing(*phrase_boxes(teller, self.panel, self.y + 46, texts, LINE_WIDTH, LINE)))
            teller.change(line, hue=hue)
            self.y = teller.shapes[line[-1]].y
        self.y += 44
        return boxes


def _steps_of(query: Callable[[Hook], object]) -> list[steps.Step]:
    events: list[steps.Step] = []
    query(events.append)
    return events


class _Costs:
    def __init__(self, words: WordSet, number: int) -> None:
        self.words, self.number = words, number
        self.run = record(words, "drop-first", "front-coded", BUCKETS)
        self.string, self.parse = self.run.result.access(number), sorted(self.run.result.parses)[number]
        self.teller = teller = Teller("What a query costs", "all", Built.FRONT_CODED, columns=(1, 1))
        self.lookups, self.accesses = _Tally(teller, "The steps of a lookup", 0), _Tally(teller, "And of an access", 1)

    def edges(self, direction: int) -> list[Line]:
        """Return the edges that a query follows in the two tries: down for 1, and up for -1."""
        in_lz_trie = [
            letter for phrase in self.parse for letter in letters(self.run.result.phrases[phrase])[::direction]
        ]
        names = list(map(phrase_name, self.parse))[::direction]
        lines: list[Line] = [("edges of the LZ-trie", in_lz_trie, None), ("edges of the phrase trie", names, None)]
        return lines[::direction]

    def comparisons(self) -> list[Line]:
        result, lines, compared, tried = self.run.result, list[Line](), [], []
        for event in _steps_of(lambda hook: result.lookup(self.string, hook)):
            if isinstance(event, steps.HeadCompared | steps.EntryScanned):
                compared.append(result.phrases[event.phrase])
            elif isinstance(event, steps.PhraseFound):
                label = f"to find {phrase_name(event.phrase)}, compare with"
                once_each = [
                    text for text, _ in groupby(compared)
                ]  # A bucket's top phrase is met again when its scan begins.
                lines.append((label, once_each, self.run.phrase_hue(event.phrase)))
                compared = []
            elif isinstance(event, steps.ParseCompared):
                tried.append(f"ID {event.id}")
        return [*lines, ("to find the parse, compare with", tried, None)]

    def readings(self) -> list[Line]:
        lines, operations, rows = list[Line](), [], []
        for event in _steps_of(lambda hook: self.run.result.access(self.number, hook)):
            if isinstance(event, steps.Selected | steps.Ranked):
                operations.append(f"in {event.vector}")
            elif isinstance(event, details.EntryDecoded):
                rows.append(event.text)
            elif isinstance(event, steps.PhraseSpelled):
                lines.append((f"to spell {phrase_name(event.phrase)}, read", rows, self.run.phrase_hue(event.phrase)))
                rows = []
        return [("to find the parse, rank or select", operations, None), *lines]


def story(words: WordSet) -> Story | None:
    run = record(words)
    if not (few := told_ids(run)):
        return None
    it = _Costs(words, longest_of(run, few))
    _with_two_tries(it)
    compared = _the_lookup_as_stored(it)
    _the_access_as_stored(it)
    _the_trade(it, compared)
    return it.teller.story()


def _with_two_tries(it: _Costs) -> None:
    teller = it.teller
    down, up = it.lookups.add("With two tries", it.edges(1)), it.accesses.add("With two tries", it.edges(-1))
    teller.tell(
        f"How long does a query take? With the two tries, the lookup of {teller.cite(it.string)} follows "
        f"{teller.point('one edge for each letter and each phrase', down)}, and its access "
        f"{teller.point('climbs the same edges', up)}, reading each phrase backwards. So the time is in proportion to "
        "the string's length, however many strings there are.",
        context=[up[0], down[0]],
    )


def _the_lookup_as_stored(it: _Costs) -> list[int]:
    lines = it.comparisons()
    boxes = it.lookups.add("As stored", lines)
    for_the_parse = len(boxes) - len(lines[-1][1])
    it.teller.tell(
        f"As we now store it, a step compares whole phrases or parses. Each of the {len(it.parse)} phrases needs "
        f"{it.teller.point('a search', boxes[:for_the_parse])} among the buckets' tops and down one bucket, and "
        f"sometimes a second. Then the parse needs {it.teller.point('a binary search', boxes[for_the_parse:])}.",
        boxes[::-1],
    )
    return boxes


def _the_access_as_stored(it: _Costs) -> None:
    lines = it.readings()
    boxes, operations = it.accesses.add("As stored", lines), len(lines[0][1])
    it.teller.tell(
        f"An access searches for nothing. {it.teller.point('A few ranks and selects', boxes[:operations])} in {C} and "
        f"{B} lead to the parse. Then it reads {it.teller.point('part of one bucket', boxes[operations:])} for each "
        "phrase, and that does not grow with the number of strings.",
        boxes[::-1],
    )


def _the_trade(it: _Costs, compared: list[int]) -> None:
    before, after = (sizes.total_bits(it.words, built) for built in (Built.TWO_TRIES, Built.FRONT_CODED))
    searches, edges = len(it.parse) + 1, len(it.string) + len(it.parse)
    it.teller.tell(
        f"{it.teller.point('These searches', compared)} are short only because our set is tiny. A binary search grows "
        f"with the logarithm, to {AMONG_A_MILLION} steps among a million, so there this lookup's {searches} searches "
        f"would take about {searches} × {AMONG_A_MILLION} = {searches * AMONG_A_MILLION} steps, and the tries still "
        f"{edges}. That is the time that we traded for space, to get from {before:,} bits down to {after:,}.",
        compared[::-1],
    )
