"""Real dictionaries of ever more strings, from committed measurements: how one string is cut, and the size."""

from itertools import accumulate, pairwise
from math import log

from lzdict.lessons.real_data import curves
from lzdict.lessons.tour.sizes import Built
from lzdict.lessons.tour.story import Choice, Story, Teller
from lzdict.scenes.drawings import caption
from lzdict.scenes.model import Point, text_width
from lzdict.scenes.real.growth import ratios
from lzdict.scenes.real.pieces import legible
from lzdict.scenes.sentences import term
from lzdict.scenes.word_set import WordSet
from lzdict.scenes.wording import counted

OURS, FRONT_CODING, TRIE = "lzt-fc", "fc", "pdt"
LINES = {OURS: ("our dictionary", 5), FRONT_CODING: ("front coding", 0), TRIE: ("compact trie", 2)}
ABOUT = {
    "English": "English words from a spelling list",
    "Polish": "Polish words from a spelling list",
    "URLs": "made-up URLs",
    "DNA": "pieces of DNA, of 30 letters each",
    "Synthetic": "the paper's synthetic set",
}
WIDTH, HEIGHT = 300, 340
LOWEST, HIGHEST = 0.1, 8.0  # ratios; all sets have the same axis
GRID = (0.1, 0.2, 0.5, 1, 2, 5)
POWERS = {10: "10", 1000: "1,000", 100_000: "100,000"}
TEXT, LINE_WIDTH, LABEL_PITCH = 14, 250, 19


class _Growth:
    """A chart that is drawn a stretch at a time, beside one string's cuts at the ends of those stretches."""

    def __init__(self, data: str) -> None:
        self.followed, self.sizes = curves()[data]["followed"].encode(), curves()[data]["sizes"]
        self.teller = teller = Teller("Ever more strings", "all", Built.FRONT_CODED, columns=(1, 1.9))
        self.cuts = teller.panel("How one string is cut")
        self.chart = teller.panel(f"Size against the plain list: {ABOUT[data]}", column=1)
        self._bottom, self._drawn = 0.0, dict.fromkeys(LINES, 0)
        self._labels: dict[str, int] = {}
        self._axes()

    def _place(self, strings: int, ratio: float) -> Point:
        first, last = self.sizes[0]["strings"], self.sizes[-1]["strings"]
        return WIDTH * log(strings / first) / log(last / first), HEIGHT * log(HIGHEST / ratio) / log(HIGHEST / LOWEST)

    def _axes(self) -> None:
        teller, first = self.teller, self.sizes[0]["strings"]
        for ratio in GRID:
            y = self._place(first, ratio)[1]
            teller.line(self.chart, [(0, y), (WIDTH, y)], look="branch" if ratio == 1 else "soft")
            caption(teller, self.chart, -6, y, f"{ratio:.0%}", anchor="end", size=TEXT)
        caption(teller, self.chart, -6, self._place(first, 1)[1] + 16, "plain list", anchor="end", size=TEXT)
        for strings, label in POWERS.items():
            if 5 * strings < self.sizes[-1]["strings"]:
                self._tick(strings, label)
        self._tick(self.sizes[-1]["strings"], f"{self.sizes[-1]['strings']:,}")
        caption(teller, self.chart, WIDTH / 2, HEIGHT + 38, "number of strings", size=TEXT)

    def _tick(self, strings: int, label: str) -> None:
        x = self._place(strings, 1)[0]
        self.teller.line(self.chart, [(x, 0), (x, HEIGHT + 4)], look="soft")
        caption(self.teller, self.chart, x, HEIGHT + 16, label, size=TEXT)

    def ratio(self, method: str, index: int = -1) -> float:
        return ratios(self.sizes[index])[method]

    def extend(self, method: str, index: int = -1) -> int:
        """Draw a method's line up to one of the sizes, and return its label."""
        teller, (name, hue), index = self.teller, LINES[method], range(len(self.sizes))[index]
        points = [
            self._place(size["strings"], ratios(size)[method]) for size in self.sizes[self._drawn[method] : index + 1]
        ]
        x, y = points[-1]
        dot = teller.disc(self.chart, x, y, w=10, look="hidden", hue=hue)
        teller.change(dot, look="plain")
        if points[1:]:
            line = teller.line(self.chart, points, look="hidden", hue=hue)
            teller.change(line, look="thick" if method == OURS else "strong")
        text = f"{name} {self.ratio(method, index):.0%}"
        width = text_width(text, TEXT) + 10
        if method in self._labels:
            teller.change(self._labels.pop(method), look="hidden")
        label = teller.box(
            self.chart,
            x + 10 + width / 2,
            self._free_height(y),
            text,
            width,
            LABEL_PITCH,
            size=TEXT,
            look="hidden",
            hue=hue,
        )
        teller.change(label, look="plain")
        self._drawn[method], self._labels[method] = index, label
        return label

    def _free_height(self, y: float) -> float:
        """Move a label just far enough from those that are there."""
        for other in (self.teller.shapes[label].y for label in self._labels.values()):
            if abs(y - other) <= LABEL_PITCH:
                y = other + (LABEL_PITCH + 2) * (1 if y > other else -1)
        return y

    def cut(self, index: int = -1) -> list[int]:
        """Show how the string is cut in a set of one of the sizes, and return its phrases."""
        teller, size = self.teller, self.sizes[index]
        label = caption(
            teller,
            self.cuts,
            0,
            self._bottom,
            f"among {size['strings']:,} strings",
            anchor="start",
            size=TEXT,
            look="hidden",
        )
        texts = legible(self.followed[start:stop] for start, stop in pairwise(accumulate(size["cut"], initial=0)))
        boxes, x, y = [], 0.0, self._bottom + 26
        for text in texts:
            width = text_width(text, 15) + 8
            if x and x + width > LINE_WIDTH:
                x, y = 0, y + 29
            boxes.append(teller.box(self.cuts, x + width / 2, y, text, width, look="hidden"))
            x += width + 3
        teller.change(label, look="soft")
        teller.change(boxes, look="plain")
        self._bottom = y + 44
        return boxes


def english(words: WordSet) -> Story:
    growth = _Growth("English")
    teller, first = growth.teller, growth.sizes[0]
    label, word = growth.extend(OURS, 0), teller.cite(growth.followed, growth.cut(0))
    teller.tell(
        f"Now real data: {ABOUT['English']}. From here on we count every byte of a real file, also its table of "
        f"contents and the tables for rank and select, which we left out so far. With only {first['strings']} words, "
        f"it takes {teller.point(counted(first['bytes'][OURS], 'byte'), [label])}, where the plain list takes "
        f"{first['input_bytes']}.",
        [label],
    )

    middle = next(index for index in range(len(growth.sizes)) if growth.ratio(OURS, index) < 0.9)
    label, phrases = growth.extend(OURS, middle), growth.cut(middle)
    teller.tell(
        f"With {growth.sizes[middle]['strings']:,} words, LZ78 has seen more text, so its phrases are longer. The word "
        f"{word} now needs {teller.point(f'{len(phrases)} phrases', phrases)} in place of {len(first['cut'])}. The "
        "dictionary has become smaller than the plain list.",
        [*phrases, label],
    )

    label, phrases = growth.extend(OURS), growth.cut()
    teller.tell(
        f"With all {growth.sizes[-1]['strings']:,} words, that word needs only "
        f"{teller.point(f'{len(phrases)} phrases', phrases)}, and the dictionary takes {growth.ratio(OURS):.0%} of the "
        f"list's size. This share is called the {term('ratio')}, and lower is better.",
        [*phrases, label],
    )

    coded, trie = growth.extend(FRONT_CODING), growth.extend(TRIE)
    teller.tell(
        "Two rivals use no phrases, and save only on beginnings that strings share: "
        f"{teller.point('front coding', [coded])} of the whole strings, and a {term('compact trie')}, which is a trie "
        "of the whole strings, packed without pointers. English words mostly share beginnings, so here "
        f"{teller.point('the trie', [trie])} is the smallest.",
        [coded, trie],
    )
    return teller.story()


def synthetic(words: WordSet) -> Story:
    growth = _Growth("Synthetic")
    teller = growth.teller
    growth.cut(0)
    phrases, labels = growth.cut(), [growth.extend(method) for method in LINES]
    teller.tell(
        f"Now other data: the paper's synthetic set, of {growth.sizes[-1]['strings']:,} made-up strings. Each is glued "
        "together from a few parts, and each part is used in several strings. With all of them, "
        f"{teller.point('our dictionary', labels[:1])} beats both rivals.",
        labels[:1],
    )
    wrong = [
        Choice(
            "It is only because the set is larger.",
            "The rivals get the same strings, and gain from their number too. Look at what they cannot use.",
        ),
        Choice("Its strings share longer beginnings.", "Shared beginnings are just what the rivals are good at."),
    ]
    teller.ask(
        "Your turn. Why does it win on this set, when it lost on English words?",
        "Its strings also repeat in the middle and at the end.",
        wrong,
        phrases,
    )
    teller.tell(
        f"A phrase can stand anywhere in a string, so {teller.point('the later parts', phrases[1:])} are stored once "
        "too. The rivals share only beginnings, and must store most of the rest again for each string.",
        phrases[1:],
    )
    return teller.story()


def other(data: str, words: WordSet) -> Story:
    """Return a side trip through one more set."""
    growth = _Growth(data)
    teller, first, last = growth.teller, growth.sizes[0], growth.sizes[-1]
    phrases = growth.cut(0)
    teller.tell(
        f"This data is {ABOUT[data]}. Among {first['strings']} strings, ours is cut into "
        f"{teller.point(f'{len(phrases)} phrases', phrases)}, and the dictionary is larger than the plain list.",
        [growth.extend(OURS, 0)],
    )
    phrases, labels = growth.cut(), [growth.extend(method) for method in LINES]
    teller.tell(
        f"Among {last['strings']:,} strings, it needs only {teller.point(f'{len(phrases)} phrases', phrases)}. The "
        f"dictionary takes {growth.ratio(OURS):.0%} of the list's size, front coding {growth.ratio(FRONT_CODING):.0%}, "
        f"and a compact trie {growth.ratio(TRIE):.0%}.",
        [*phrases, labels[0]],
    )
    return teller.story()
