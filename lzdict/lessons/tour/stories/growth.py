"""Real dictionaries of ever more strings, from committed measurements: how one string is cut, and the size."""

from collections.abc import Sequence
from itertools import accumulate, pairwise

from lzdict.display.axis import LogAxis
from lzdict.lessons.real_data import SAMPLES, curves
from lzdict.lessons.tour.sizes import Built
from lzdict.lessons.tour.story import Choice, Story, Teller
from lzdict.paper import recipe
from lzdict.scenes.drawings import caption
from lzdict.scenes.model import text_width
from lzdict.scenes.real.chart import TEXT, SizeChart
from lzdict.scenes.real.growth import HUES, ratios
from lzdict.scenes.real.pieces import UNFINISHED, legible
from lzdict.scenes.sentences import term
from lzdict.scenes.word_set import WordSet
from lzdict.scenes.wording import in_quotes

OURS, FRONT_CODING, TRIE = "lzt-fc", "fc", "pdt"
LINES = {OURS: "our dictionary", FRONT_CODING: "front coding", TRIE: "compact trie"}
CHART = 300, 340
RATIOS = LogAxis(0.1, 8.0)  # All sets have the same axis.
LINE_WIDTH, LABEL_PITCH = 250, 19


class _Growth:
    """A chart that is drawn a stretch at a time, beside one string's cuts at the ends of those stretches."""

    def __init__(self, data: str) -> None:
        self.followed, self.sizes = curves()[data]["followed"].encode(), curves()[data]["sizes"]
        self.teller = teller = Teller("Ever more strings", "all", Built.ELSEWHERE, columns=(1, 1.9))
        self.cuts = teller.panel("How one string is cut")
        self.chart = teller.panel(f"Size against the plain list: {SAMPLES[data].title}", column=1)
        self._bottom, self._drawn = 0.0, dict.fromkeys(LINES, 0)
        self._labels: dict[str, int] = {}
        counts = LogAxis(self.sizes[0]["strings"], self.sizes[-1]["strings"])
        self._place = SizeChart(teller, self.chart, counts, RATIOS, CHART).place

    def ratio(self, method: str, index: int = -1) -> float:
        return ratios(self.sizes[index])[method]

    def extend(self, method: str, index: int = -1) -> int:
        """Draw a method's line up to one of the sizes, and return its label."""
        teller, name, hue, index = self.teller, LINES[method], HUES[method], range(len(self.sizes))[index]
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
        if any(text.endswith(UNFINISHED) for text in texts):
            y += 26
            note = f"{UNFINISHED} is a cut inside a letter of 2 bytes"
            teller.appearing(teller.text(self.cuts, 0, y, note, anchor="start", size=13), look="soft")
        teller.change(label, look="soft")
        teller.change(boxes, look="plain")
        self._bottom = y + 44
        return boxes

    def parts(self, lengths: Sequence[int], names: Sequence[str]) -> list[int]:
        """Show the string as the parts that it was made of, one below the other, and return them."""
        teller, boxes = self.teller, []
        for (start, stop), name in zip(pairwise(accumulate(lengths, initial=0)), names, strict=True):
            text = self.followed[start:stop].decode()
            width = text_width(text, 15) + 8
            teller.appearing(teller.text(self.cuts, 0, self._bottom, name, anchor="start", size=TEXT), look="soft")
            boxes += teller.appearing(teller.box(self.cuts, width / 2, self._bottom + 24, text, width), look="accent")
            self._bottom += 56
        self._bottom += 14
        return boxes

    def draw_all(self) -> list[int]:
        """Show the cuts in the smallest and the largest set and every whole line, and return the lines' labels."""
        self.cut(0)
        self.cut()
        return [self.extend(method) for method in LINES]


def towns(words: WordSet) -> Story:
    growth = _Growth("Towns")
    phrases = _ever_more_towns(growth)
    _the_rivals(growth, phrases)
    return growth.teller.story()


def _ever_more_towns(growth: _Growth) -> list[int]:
    """Return the last cut of the town."""
    teller, first = growth.teller, growth.sizes[0]
    label, phrases = growth.extend(OURS, 0), growth.cut(0)
    teller.tell(
        "Now let the list of towns grow, and follow one of them, "
        f"{teller.point(in_quotes(growth.followed.decode()), phrases)}. Among {first['strings']} towns, it is cut into "
        f"{len(phrases)} tiny phrases. The chart shows the size: so far, our file takes "
        f"{teller.point(f'{growth.ratio(OURS, 0):.0%}', [label])} of what the plain list does.",
        [label],
    )

    middle = next(index for index in range(len(growth.sizes)) if growth.ratio(OURS, index) < 0.9)
    label, phrases = growth.extend(OURS, middle), growth.cut(middle)
    teller.tell(
        f"With {growth.sizes[middle]['strings']:,} towns, LZ78 has seen more text, so its phrases are longer. The same "
        f"town now needs {teller.point(f'{len(phrases)} phrases', phrases)} in place of {len(first['cut'])}. The "
        "dictionary has become smaller than the plain list.",
        [*phrases, label],
    )

    label, phrases = growth.extend(OURS), growth.cut()
    teller.tell(
        f"With all {growth.sizes[-1]['strings']:,} towns, it needs only "
        f"{teller.point(f'{len(phrases)} phrases', phrases)}, and the dictionary takes {growth.ratio(OURS):.0%} of the "
        f"list's size. This share is called the {term('ratio')}, and lower is better.",
        [*phrases, label],
    )
    return phrases


def _the_rivals(growth: _Growth, phrases: list[int]) -> None:
    teller, coded = growth.teller, growth.extend(FRONT_CODING)
    wrong = [
        Choice(
            "There are too few towns for it.", "Both get the same towns. Look at where in a string the repeats are."
        ),
        Choice("Towns share long beginnings.", "Shared beginnings are just what front coding is good at."),
    ]
    teller.ask(
        f"A simpler rival uses no phrases, and {teller.point('front codes the whole strings', [coded])}. Your turn: "
        "why does it save so little here?",
        "The towns repeat mostly at their ends.",
        wrong,
        [coded],
    )
    teller.tell(
        "Front coding saves only on beginnings, so it spells out the region and the country for nearly every town. A "
        f"phrase can stand anywhere in a string, so our dictionary shares {teller.point('those ends', phrases[1:])} "
        "too.",
        phrases[1:],
    )

    trie = growth.extend(TRIE)
    teller.tell(
        f"A stronger rival is the {term('compact trie')}, which does not use LZ78 either. Here "
        f"{teller.point('it is the smallest', [trie])} of the three. The next stop shows how it works.",
        [trie],
    )


def english(words: WordSet) -> Story:
    growth = _Growth("English")
    teller = growth.teller
    _, coded, trie = labels = growth.draw_all()
    teller.tell(
        "English words are short, and what they share is mostly their beginnings. So here "
        f"{teller.point('front coding', [coded])} does about as well as our dictionary, and "
        f"{teller.point('the compact trie', [trie])} does better.",
        labels,
    )
    return teller.story()


def synthetic(words: WordSet) -> Story:
    growth = _Growth("Synthetic")
    teller = growth.teller
    parts = growth.parts(recipe.PART_LENGTHS, ("one of many words", "a separator", "another such word"))
    teller.tell(
        f"The paper's synthetic set has {growth.sizes[-1]['strings']:,} made-up strings, each glued together from "
        f"{teller.point('three parts', parts)}. The first and the last are drawn from "
        f"{recipe.ALPHAS:,} random words, each of which is used {recipe.ALPHA_USES} times.",
        parts,
    )
    growth.cut()
    ours, _, trie = (growth.extend(method) for method in LINES)
    teller.tell(
        f"Here {teller.point('our dictionary', [ours])} wins. {teller.point('The compact trie', [trie])} shares the "
        f"first parts, but its table of common runs is far too small for so many different "
        f"{teller.point('last parts', parts[-1:])}. The LZ-trie has no such limit, and a phrase that it has learnt "
        "serves in any place.",
        [ours],
    )
    return teller.story()


def other(data: str, words: WordSet) -> Story:
    """Return a side trip through one more set."""
    growth = _Growth(data)
    teller, first, last = growth.teller, growth.sizes[0], growth.sizes[-1]
    phrases = growth.cut(0)
    teller.tell(
        f"This data is {SAMPLES[data].title}. Among {first['strings']} strings, the one shown here is cut into "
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
