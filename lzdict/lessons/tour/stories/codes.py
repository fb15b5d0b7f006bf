"""Codes of different lengths on one word: why they save, how they are read, and how Hu and Tucker find them."""

from collections import Counter
from collections.abc import Mapping
from statistics import mean

from lzdict.lessons.tour.sizes import Built
from lzdict.lessons.tour.story import Story, Teller
from lzdict.reference.rivals import steps
from lzdict.reference.rivals.codes import hu_tucker, huffman
from lzdict.reference.rivals.steps import Symbol
from lzdict.reference.steps import Step, ignore
from lzdict.scenes.drawings import ROW, caption
from lzdict.scenes.model import text_width
from lzdict.scenes.sentences import term
from lzdict.scenes.word_set import WordSet

WORD, UNSORTED = "abracadabra", "seeded"  # The Huffman code of the second is not in the letters' order.
_LEVEL, _LEAF_ROW, _CODE_X, _PER_LINE = 56, 50, 84, 6


class _Code:
    """The word with its bits, and each letter's count and code. The code's tree grows to the left of the letters."""

    def __init__(self) -> None:
        self.counts, events = dict(sorted(Counter(WORD).items())), list[Step]()
        self.code = {str(letter): bits for letter, bits in hu_tucker(self.counts, events.append).words.items()}
        self.joins = [event for event in events if isinstance(event, steps.NodesCombined)]
        self.fixed_bits = (len(self.counts) - 1).bit_length()
        self.teller = teller = Teller("Short codes for frequent letters", "strings", Built.ELSEWHERE, columns=(1, 1.15))
        self.word_panel, self.panel = teller.panel("An example"), teller.panel("A code", column=1)
        self.bits = [self._place_letter(index, letter) for index, letter in enumerate(WORD)]
        for x, heading in ((0, "uses"), (_CODE_X + 14, "code")):
            caption(teller, self.panel, x, -30, heading, size=13)
        self.nodes, self.names, self.codes = [], {}, {}
        for row, (letter, count) in enumerate(self.counts.items()):
            self.nodes.append(teller.disc(self.panel, 0, row * _LEAF_ROW, str(count), 30))
            self.names[letter] = teller.box(self.panel, 42, row * _LEAF_ROW, letter, hue=row)
            self.codes[letter] = teller.text(self.panel, _CODE_X, row * _LEAF_ROW, "0000", anchor="start")
        self.edges: dict[int, tuple[int, int]] = {}
        """For each node but the root: its parent, and the edge to it."""

    def _place_letter(self, index: int, letter: str) -> int:
        x, y = index % _PER_LINE * (text_width("0000", 15) + 10), index // _PER_LINE * 2.2 * ROW
        self.teller.box(self.word_panel, x, y, letter, hue=list(self.counts).index(letter))
        return self.teller.text(self.word_panel, x, y + 27, "0000")

    def use(self, code: dict[str, str]) -> int:
        """Show a code in both panels, and return the bits that the word takes in it."""
        for letter, shape in [*self.codes.items(), *zip(WORD, self.bits, strict=True)]:
            self.teller.change(shape, text=code[letter])
        return sum(len(code[letter]) for letter in WORD)

    def cited(self, letter: str) -> str:
        return self.teller.cite(letter, [self.names[letter]], list(self.counts).index(letter))

    def join(self, event: steps.NodesCombined) -> list[int]:
        """Draw a parent to the left of its two children, and return its shapes."""
        teller, children = self.teller, [self.teller.shapes[self.nodes[node]] for node in (event.left, event.right)]
        x, y = min(child.x for child in children) - _LEVEL, (children[0].y + children[1].y) / 2
        self.nodes += teller.appearing(teller.disc(self.panel, x, y, str(event.weight), 30), look="accent")
        for bit, (node, child) in enumerate(zip((event.left, event.right), children, strict=True)):
            line = teller.line(
                self.panel, [(x, y), (x, child.y), (child.x, child.y)], text=str(bit), x=x + 22, y=child.y - 11
            )
            self.edges[node] = event.node, teller.appearing(line)[0]
        return [self.edges[event.left][1], self.edges[event.right][1], self.nodes[-1]]

    def way_to(self, letter: str) -> list[int]:
        node, edges = list(self.counts).index(letter), []
        while node in self.edges:
            node, edge = self.edges[node]
            edges.append(edge)
        return [*edges, self.names[letter]]


def story(words: WordSet) -> Story:
    it = _Code()
    _why_it_saves(it)
    _growing_the_tree(it)
    _reading(it)
    _keeping_the_order(it)
    return it.teller.story()


def _why_it_saves(it: _Code) -> None:
    teller, commonest = it.teller, max(it.counts, key=it.counts.__getitem__)
    fixed = it.use({letter: f"{number:0{it.fixed_bits}b}" for number, letter in enumerate(it.counts)})
    teller.tell(
        f"{teller.cite(WORD)} has {len(it.counts)} different letters, so "
        f"{teller.point('codes of equal length', it.codes.values())} need {it.fixed_bits} bits each, and the word "
        f"takes {fixed}. But the letters are not equally common: {it.cited(commonest)} is used {it.counts[commonest]} "
        "times, and some only once.",
        context=it.bits[:1],
    )
    shorter = it.use(it.code)
    teller.tell(
        f"Give the common letters {teller.point('short codes', [it.codes[commonest]])} and the rare ones long codes, "
        f"and the same word takes {teller.point(f'only {shorter} bits', it.bits)}. How do we find such a code?",
        [*(bits for bits, letter in zip(it.bits, WORD, strict=True) if letter == commonest), it.codes[commonest]],
    )


def _growing_the_tree(it: _Code) -> None:
    teller, (first, *later), alphabet = it.teller, it.joins, list(it.counts)
    teller.tell(
        f"Build a tree from its leaves. Join the two rarest letters, {it.cited(alphabet[first.left])} and "
        f"{it.cited(alphabet[first.right])}, under a new node, which counts {first.weight} uses.",
        it.join(first),
    )
    root = [it.join(event) for event in later][-1][-1]
    way = it.way_to(alphabet[first.left])
    teller.tell(
        f"Go on joining the two with the fewest uses, until {teller.point('one root', [root])} is left. A letter's "
        f"code is {teller.point('its way from the root', way)}, with 0 for up and 1 for down, so the rare letters, "
        f"which were joined first, get the longest. This is a {term('Huffman code')}.",
        way,
    )


def _reading(it: _Code) -> None:
    teller, first, second = it.teller, WORD[0], WORD[1]
    teller.tell(
        "The bits need no gaps between them: follow them from the root until you reach a letter, and start again. "
        f"{teller.point(it.code[first], it.bits[:1])} leads to {it.cited(first)}, and then "
        f"{teller.point(it.code[second], it.bits[1:2])} to {it.cited(second)}. Letters are only at leaves, so no code "
        "is the start of another.",
        [*it.bits[:2], *it.way_to(first), *it.way_to(second)],
    )


def _whole_tree(teller: Teller, panel: int, title: str, code: Mapping[Symbol, str]) -> list[int]:
    """Draw a code of UNSORTED as its tree, and return its letters from the top."""
    counts, rows = Counter(UNSORTED), sorted((bits, str(letter)) for letter, bits in code.items())
    teller.appearing(teller.text(panel, -2 * _LEVEL, -40, title, anchor="start"), look="strong")
    names = []
    for row, (bits, letter) in enumerate(rows):
        names += teller.appearing(teller.box(panel, 42, row * _LEAF_ROW, letter, hue=sorted(counts).index(letter)))
        teller.appearing(teller.text(panel, _CODE_X, row * _LEAF_ROW, bits, anchor="start"))

    def node(prefix: str) -> tuple[float, float]:
        """Draw the subtree of the codes that start so, and return where its root is."""
        below = [row for row, (bits, _) in enumerate(rows) if bits.startswith(prefix)]
        children = [node(prefix + bit) for bit in "01"] if below[1:] else []
        x = min((child_x for child_x, _ in children), default=_LEVEL) - _LEVEL
        y = mean(child_y for _, child_y in children) if children else below[0] * _LEAF_ROW
        teller.appearing(teller.disc(panel, x, y, str(sum(counts[rows[row][1]] for row in below)), 30))
        for bit, end in enumerate(children):
            teller.appearing(teller.line(panel, [(x, y), (x, end[1]), end], text=str(bit), x=x + 22, y=end[1] - 11))
        return x, y

    node("")
    return names


def _keeping_the_order(it: _Code) -> None:
    teller, counts = it.teller, Counter(UNSORTED)
    first, middle, last = map(teller.cite, sorted(counts))
    teller.change(range(len(teller.shapes)), look="hidden")
    by_uses = _whole_tree(
        teller, it.word_panel, f"Huffman, for {UNSORTED}", huffman(dict(counts.items()), ignore).words
    )
    compared = [name for name in by_uses if teller.shapes[name].text in sorted(counts)[:2]]
    teller.tell(
        f"A dictionary has one more wish. In {teller.cite(UNSORTED)}, the rarest letters are {first} and {last}, so "
        f"Huffman joins those. Now {middle} has {teller.point('a smaller code', compared)} than {first}, so the "
        "coded strings would no longer be in sorted order.",
        compared,
    )
    in_order = _whole_tree(teller, it.panel, f"Hu-Tucker, for {UNSORTED}", hu_tucker(counts, ignore).words)
    teller.tell(
        f"A {term('Hu-Tucker code')} keeps the letters in alphabetical order from top to bottom. So {first} cannot be "
        f"joined with {last}, past {middle}, and it takes the next rarest pair, {middle} and {last}. That can cost a "
        f"few bits, but {teller.point('the codes', in_order)} sort as the letters do, so a binary search can compare "
        "strings without decoding them.",
        in_order,
    )
