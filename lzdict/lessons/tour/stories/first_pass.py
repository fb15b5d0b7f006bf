"""LZ78: the first few cuts one by one, the rule, the finished trie, and a cut for the reader to make."""

from lzdict.lessons.tour import sizes
from lzdict.lessons.tour.sizes import Built
from lzdict.lessons.tour.stories.pictures import Cut, cuts_of, letter_trie
from lzdict.lessons.tour.story import Choice, Story, Teller
from lzdict.reference import parsing, steps
from lzdict.reference.steps import Text
from lzdict.reference.trie import ROOT, Trie, letters
from lzdict.scenes.drawings import ROW, LetterRow, letters_per_line, word_rows
from lzdict.scenes.recording import record
from lzdict.scenes.sentences import term
from lzdict.scenes.word_set import WordSet

TOLD_CUTS = 5
LONGEST_ASKED = 3  # letters of the known phrase that the question's string starts with


def story(words: WordSet) -> Story | None:
    run = record(words)
    cuts = cuts_of(run, "first-pass")
    extending = (n for n, cut in enumerate(cuts) if isinstance(cut, steps.PhraseAdded) and cut.stop - cut.start > 1)
    ruled = next((number for number in extending if number >= TOLD_CUTS), None)
    trie = Trie()
    parsing.parse_all(trie, run.result.words, steps.ignore, parsing.lz78_phrase)
    question = _missing_edge(trie)
    if ruled is None or question is None:
        return None
    return _FirstPass(words, trie, trie.add(*question)).tell(cuts, ruled)


def _missing_edge(trie: Trie) -> tuple[int, Text] | None:
    """Return a node a few letters deep, best one with children, and a letter that it has no edge for."""
    alphabet = sorted(set(trie.label[1:]))
    near = [node for node in range(1, len(trie.parent)) if len(trie.path(node)) <= LONGEST_ASKED]
    near.sort(key=lambda node: (-len(trie.path(node)), not trie.children[node], -node))
    return next(((node, letter) for node in near for letter in alphabet if letter not in trie.children[node]), None)


class _FirstPass:
    def __init__(self, words: WordSet, trie: Trie, asked: int) -> None:
        """``trie`` is that of the first pass, with one more leaf: the answer to the question."""
        self.run, self.trie, self.asked = record(words), trie, asked
        self.words, self.bits = self.run.result.words, sizes.total_bits(words, Built.FIRST_PASS)
        self.teller = teller = Teller("Cutting strings into phrases", "trie", Built.NOTHING, columns=(1, 1.5))
        self.panel = teller.panel("Strings")
        self.rows = word_rows(teller, self.panel, self.words, label="")
        nodes = range(1, len(trie.parent))
        self.tree = letter_trie(teller, teller.panel("The trie", column=1), trie, nodes, "hidden")

    def text(self, node: int) -> Text:
        return self.words[0][:0].join(self.trie.spell(node))

    def tell(self, cuts: list[Cut], ruled: int) -> Story:
        teller, root = self.teller, self.tree.nodes[ROOT]
        teller.tell(
            f"To find the repeats, we will cut the strings into short parts, called {term('phrases')}, and collect "
            f"those in a trie. The trie starts empty, with only {teller.point('its root', [root])}.",
            [root],
        )
        for cut in cuts[:TOLD_CUTS]:
            lit = self._show(cut, moving=True)
            teller.tell(f"{self._opening(cut)} {self._what_happens(cut, lit)}", lit)
        for cut in cuts[TOLD_CUTS:ruled]:
            self._show(cut)
        self._rule(cuts[ruled])
        for cut in cuts[ruled + 1 :]:
            self._show(cut)
        self._result(cuts)
        self._question()
        return teller.story()

    def _show(self, cut: Cut, moving: bool = False) -> list[int]:
        """Make a cut, and return its letters and its way through the trie."""
        hue, path = self.run.hue(cut.node), self.trie.path(cut.node)
        self.teller.change(self.tree.of(cut.node), look="plain")
        self.teller.change(self.tree.nodes[cut.node], hue=hue)
        self.teller.amend(self.tree.nodes[cut.node], tag=f"node-{cut.node}")
        if moving and isinstance(cut, steps.PhraseAdded):
            self.tree.sprout(self.teller, cut.node)
        return [*self.rows[cut.word].cut(cut.start, cut.stop, hue, tag=f"node-{cut.node}"), *self.tree.along(path)]

    def _opening(self, cut: Cut) -> str:
        string = self.teller.cite(self.words[cut.word], self.rows[cut.word].cells)
        if cut.start:
            return "Go back to the root, and read on."
        return (
            f"Start on the next string, {string}, again at the root."
            if cut.word
            else f"Start on the first string, {string}."
        )

    def _what_happens(self, cut: Cut, lit: list[int]) -> str:
        teller, parent = self.teller, self.trie.parent[cut.node]
        phrase = teller.cite(self.text(cut.node), lit, self.run.hue(cut.node))
        letter = teller.cite(self.trie.label[cut.node], self.tree.of(cut.node))
        if isinstance(cut, steps.PhraseReused):
            return (
                f"The trie already has {phrase}, so follow it. The string ends there, so that is its last phrase, and "
                "the trie stays as it is."
            )
        if parent == ROOT:
            return f"The root has no edge for the letter {letter}, so add one, and cut. The phrase is {phrase}."
        known = teller.cite(self.text(parent), self.tree.along(self.trie.path(parent)), self.run.hue(parent))
        return (
            f"The trie already has {known}, so follow it. There is no edge for the next letter, {letter}, so add one, "
            f"and cut off the phrase {phrase}."
        )

    def _rule(self, cut: Cut) -> None:
        teller, lit = self.teller, self._show(cut, moving=True)
        teller.tell(
            "That is the rule: follow edges for as long as you can, add one more letter as a new leaf unless the "
            "string has ended, and cut. Here it gives "
            f"{teller.cite(self.text(cut.node), lit, self.run.hue(cut.node))}. This way of cutting is called "
            f"{term('LZ78')}, after Lempel and Ziv.",
            lit,
        )

    def _result(self, cuts: list[Cut]) -> None:
        teller = self.teller
        longest = max(cuts, key=lambda cut: cut.stop - cut.start)
        way = self.tree.along(self.trie.path(longest.node))
        is_some_plain = any(self.run.hue(cut.node) is None for cut in cuts)
        colours = " Only the phrases that will be used most have a colour." if is_some_plain else ""
        teller.tell(
            "Here are all the strings. Text that comes back earns ever longer phrases, and here none is longer than "
            f"{teller.cite(self.text(longest.node), way, self.run.hue(longest.node))}. This trie is called the "
            f"{term('LZ-trie')}, and a string's row of phrases is its {term('parse')}.{colours}",
            context=way,
        )

        teller.built = Built.FIRST_PASS
        nodes = [self.tree.nodes[cut.node] for cut in cuts if isinstance(cut, steps.PhraseAdded)]
        teller.tell(
            f"How large is this trie? Each of {teller.point(f'its {len(nodes)} nodes', nodes)} takes one letter and "
            f"at least one pointer of {sizes.POINTER} bits, which makes {self.bits:,} bits. That is a lot, but let us "
            "first make the dictionary work, and then make it small.",
            nodes,
        )

    def _question(self) -> None:
        teller, parent = self.teller, self.trie.parent[self.asked]
        phrase, known = self.text(self.asked), self.text(parent)
        string = phrase + known[:1] + known[-1:]
        per_line = max(letters_per_line(self.words), len(string))
        row = LetterRow(
            teller, self.panel, self.rows[-1].bottom + 1.5 * ROW, letters(string), look="hidden", per_line=per_line
        )
        teller.change(row.cells, look="plain")
        wrong = [
            Choice(teller.cite(string[:1]), "The trie already has that, so LZ78 follows the edge and reads on."),
            Choice(
                teller.cite(known), "The trie already has that. LZ78 takes one more letter, to learn something new."
            ),
            Choice(teller.cite(string[:-1]), "That is too long. A new phrase adds only one letter to a known one."),
        ]
        teller.ask(
            f"Your turn. Suppose that one more string came, {teller.cite(string, row.cells)}. Which phrase would LZ78 "
            "cut off first?",
            teller.cite(phrase),
            wrong,
            row.cells,
        )
        lit = [*row.cut(0, len(phrase), None), *self.tree.along(self.trie.path(self.asked))]
        self.tree.sprout(teller, self.asked)
        teller.tell(
            f"The trie has {teller.cite(known, self.tree.along(self.trie.path(parent)), self.run.hue(parent))}, but no "
            f"edge for {teller.cite(self.trie.label[self.asked])} after it. So the new phrase would be "
            f"{teller.cite(phrase, lit)}. We now go on without this extra string.",
            lit,
        )
