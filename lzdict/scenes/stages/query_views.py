"""What the views of a query share: the row of its letters, and the way in which they close a step."""

from collections.abc import Iterable, Sequence
from itertools import accumulate

from lzdict.reference import steps
from lzdict.reference.steps import Parse, Text
from lzdict.reference.trie import letters
from lzdict.scenes.builder import SceneBuilder
from lzdict.scenes.drawings import CELLS_PER_ROW, LETTER_PITCH, LetterRow, letters_per_line
from lzdict.scenes.model import LETTER
from lzdict.scenes.recording import Recording
from lzdict.scenes.sentences import vector
from lzdict.scenes.wording import ordinal, phrase_name, with_bit

COMPARED = {-1: "comes before", 0: "equals", 1: "comes after"}
MOST_LIT = 2 * CELLS_PER_ROW
NAME_BELOW, NAME_HEIGHT = 28, 21
LINE_WITH_NAMES = 62
ANSWER_WIDTH = 96


def bit_call(event: steps.Selected | steps.Ranked) -> str:
    """Return a rank or a select with its result."""
    if isinstance(event, steps.Ranked):
        return f"{with_bit('rank', event.bit)}({vector(event.vector)}, {event.position}) = {event.count}"
    return f"{with_bit('select', event.bit)}({vector(event.vector)}, {event.k}) = {event.position}"


class QueryRow:
    """The query's letters, with each phrase's name under it once that is known, and the answer at the side."""

    def __init__(self, builder: SceneBuilder, run: Recording, string: Text, parse: Parse, looking_up: bool) -> None:
        self.builder, self.run, self.parse = builder, run, parse
        panel = builder.panel("The query and its parse" if looking_up else "The parse and the string so far", grow=1.1)
        per_line = letters_per_line([string])
        self.letters = LetterRow(builder, panel, 0, letters(string), per_line=per_line, line_height=LINE_WITH_NAMES)
        x = max(per_line, 2) * LETTER_PITCH + ANSWER_WIDTH / 2
        self.answer = builder.box(panel, x, 0, w=ANSWER_WIDTH, look="hidden")
        if not looking_up:
            builder.change(self.letters.cells, text="")
        self.bounds = [0, *accumulate(len(run.result.phrases[phrase]) for phrase in parse)]
        self.names = [self._place_name(panel, index) for index in range(len(parse))]
        self.done = 0
        """The number of phrases that are cut."""

    def _place_name(self, panel: int, index: int) -> int:
        phrase, (start, stop) = self.parse[index], self.bounds[index : index + 2]
        (x, y), (last_x, last_y) = self.letters.place(start), self.letters.place(stop - 1)
        style = {"look": "hidden", "hue": self.run.phrase_hue(phrase), **self.run.pointing(phrase)}
        x = (x + last_x) / 2 if y == last_y else x
        return self.builder.box(panel, x, y + NAME_BELOW, phrase_name(phrase), h=NAME_HEIGHT, **style)

    @property
    def position(self) -> int:
        """The number of letters that are cut."""
        return self.bounds[self.done]

    def name(self, index: int, source: int) -> int:
        """Let the name of one of the parse's phrases come from where it was found."""
        self.builder.change(self.names[index], look="strong")
        self.builder.travel(self.names[index], source)
        return self.names[index]

    def cut(self) -> list[int]:
        """Show the next phrase, and return its letters."""
        phrase, start, self.done = self.parse[self.done], self.position, self.done + 1
        return self.letters.cut(start, self.position, self.run.phrase_hue(phrase), **self.run.pointing(phrase))


class Query:
    """One query on its way: what its views draw on, and how they say what happens."""

    def __init__(
        self, builder: SceneBuilder, run: Recording, lines: Sequence[str], row: QueryRow, looking_up: bool
    ) -> None:
        self.builder, self.run, self.lines, self.row, self.looking_up = builder, run, lines, row, looking_up
        self.event: steps.Step | None = None

    def say(
        self, sentence: str, line: str, lit: Iterable[int], level: int = LETTER, context: Iterable[int] = ()
    ) -> None:
        """Close a step. ``line`` names a line of the pseudocode, and the last lit shape is the main one."""
        self.builder.step(sentence, self.lines.index(line), level, lit, self.event, context=context)

    def say_bit_call(
        self, event: steps.Selected | steps.Ranked, cells: list[int], question: str, line: str, result: str = ""
    ) -> None:
        """Tell a rank or a select after the question that it answers. A rank lights the nearest bits that it counts."""
        name, last = vector(event.vector), min(event.position, len(cells) - 1)
        if isinstance(event, steps.Ranked):
            answer = f"Count the {event.bit}s of {name} up to here: {bit_call(event)}."
        elif event.position < len(cells):
            answer = f"Find the {ordinal(event.k)} {event.bit} of {name}: {bit_call(event)}."
        else:
            answer = f"{name} has no {ordinal(event.k)} {event.bit}, so take its end, {event.position}."
        first = max(last + 1 - MOST_LIT, 0) if isinstance(event, steps.Ranked) else last
        self.builder.mark("bit", cells[last])
        self.say(f"{question} {answer} {result}".rstrip(), line, cells[first : last + 1])
