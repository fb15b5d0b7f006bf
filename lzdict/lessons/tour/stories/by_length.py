"""Two side trips on the layout that groups the parses by their length."""

from lzdict.lessons.tour.sizes import Built
from lzdict.lessons.tour.story import Story, Teller
from lzdict.reference.linear import MAX_CLASS_LENGTH, ParseClass
from lzdict.reference.steps import Parse, ignore
from lzdict.scenes.drawings import PITCH, caption
from lzdict.scenes.model import Scene
from lzdict.scenes.recording import record
from lzdict.scenes.sentences import term, vector
from lzdict.scenes.stages import scene_for
from lzdict.scenes.word_set import WordSet
from lzdict.scenes.wording import counted, phrase_name, primed_names

S, B, L = map(vector, "SBL")
EXAMPLE = WordSet(("an", "ana", "banana", "band", "bandana", "cabana", "can", "dab", "nab", "nan", "sandcastle"))
_GROUP_HEIGHT, _PARSE_GAP = 104, 10


class _Groups:
    """S, with a line for each group. ``cells`` and ``labels`` are by ID, and ``starts`` has each group's entry of L."""

    def __init__(self, title: str) -> None:
        self.teller = teller = Teller(title, "arrays", Built.ELSEWHERE)
        self.run, self.panel = (
            record(EXAMPLE, "by-length"),
            teller.panel("Another dictionary's array S, a group a line"),
        )
        self.groups = [group for group in self.run.result.linear.classes if group.count]
        self.cells: list[list[int]] = []
        self.labels: list[int] = []
        self.starts: list[int] = []
        self.positions: list[int] = []
        for line, group in enumerate(self.groups):
            self._place(group, line * _GROUP_HEIGHT)

    def parse(self, number: int) -> Parse:
        return self.run.result.linear.read(number, ignore)

    def _place(self, group: ParseClass, y: float) -> None:
        teller, x = self.teller, 0.0
        name = counted(group.length, "phrase") if group.length else f"over {MAX_CLASS_LENGTH} phrases"
        teller.text(self.panel, -PITCH / 2, y - 44, name, anchor="start", look="strong")
        self.starts += teller.later(teller.text(self.panel, 150, y - 44, f"begins at {group.start}", anchor="start"))
        for number in range(group.first_id, group.first_id + group.count):
            self.labels.append(caption(teller, self.panel, x - 13, y - 22, f"ID {number}", anchor="start"))
            self.cells.append([])
            for phrase in self.parse(number):
                self.cells[-1].append(
                    teller.box(self.panel, x, y, phrase_name(phrase), hue=self.run.phrase_hue(phrase))
                )
                self.positions.append(caption(teller, self.panel, x, y + 22, str(len(self.positions))))
                x += PITCH
            x += _PARSE_GAP


@primed_names()
def by_length(words: WordSet) -> Story:
    it = _Groups("Grouping by length")
    teller, first_ids = it.teller, [it.labels[group.first_id] for group in it.groups]
    teller.tell(
        "Each step of a binary search needs a select to find its parse. If all parses were equally long, a quicker "
        "multiplication would find it. So sort the parses by their number of phrases first, into "
        f"{teller.point('groups', first_ids)}, and only then alphabetically, which gives the strings other IDs.",
        context=it.cells[0],
    )
    teller.tell(
        f"Note in a small array {L} {teller.point('where each group begins', it.starts)} in {S}. Within a group, all "
        f"parses are equally long, so no bits of {B} need to mark their starts. Each such way of arranging the arrays "
        f"is called a {term('layout')}.",
        teller.show(it.starts, "good")[::-1],
    )
    longest = it.cells[-1]
    for place, cell in enumerate(longest):
        shape = teller.shapes[cell]
        teller.appearing(teller.box(it.panel, shape.x, shape.y + 46, str(int(place == 0))), look="accent")
    teller.tell(
        f"The paper stops at {MAX_CLASS_LENGTH} phrases, because most of its strings had two or three, while a few had "
        f"hundreds. Hundreds of nearly empty groups would slow an access, which has to find its ID's group. So "
        f"{teller.point('all longer parses', longest)} share one group, which keeps its bits of {B}.",
        longest,
    )
    return teller.story()


@primed_names()
def multiply(words: WordSet) -> Story:
    it = _Groups("Multiplying in place of select")
    teller = it.teller
    line, group = max(enumerate(it.groups), key=lambda pair: ((pair[1].length or 0) > 1, pair[1].count))
    assert group.length is not None
    earlier, ids = group.count - 1, range(group.first_id, group.first_id + group.count)
    teller.show(it.starts, "soft")
    teller.tell(
        f"With the parses grouped by length, an access needs no select. ID {ids[-1]} is in the group with "
        f"{group.length} phrases each. {L} says that this group "
        f"{teller.point(f'begins at position {group.start}', [it.starts[line]])} of {S}, and its first ID is {ids[0]}.",
        [it.labels[ids[-1]], *teller.show([it.starts[line]], "good")],
    )
    before, start = [cell for number in ids[:-1] for cell in it.cells[number]], group.start + earlier * group.length
    teller.tell(
        f"So {teller.point(counted(earlier, 'parse'), before)} of {group.length} phrases come before ours. It "
        f"therefore starts at {group.start} + {earlier} × {group.length} = {start}, and is "
        f"{it.run.chips(it.parse(ids[-1]))}. A lookup gains most, since it does this in every step of its binary "
        "search.",
        [*teller.show([it.positions[start]], "good"), *it.cells[ids[-1]]],
    )
    return teller.story()


def multiplying(words: WordSet) -> Scene:
    """Return the access of the last ID of the length class that reaches furthest, so that neither factor is trivial."""
    classes = record(words, "by-length").result.linear.classes
    best = max(
        classes, key=lambda group: (group.count > 1 and (group.length or 0) > 1, group.count * (group.length or 0))
    )
    return scene_for("queries", words, op="access", layout="by-length", id=max(0, best.first_id + best.count - 1))
