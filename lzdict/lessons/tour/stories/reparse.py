"""The second pass, and its two consequences: the repair and the pruning."""

from lzdict.lessons.tour.sizes import Built
from lzdict.lessons.tour.stories.examples import MOST_PHRASES
from lzdict.lessons.tour.stories.pictures import Cut, cuts_of, letter_trie
from lzdict.lessons.tour.story import Choice, Story, Teller, cuts
from lzdict.reference import parsing, steps
from lzdict.reference.steps import Text
from lzdict.reference.trie import ROOT, letters
from lzdict.scenes.drawings import LetterRow, paired_rows, word_rows
from lzdict.scenes.recording import Recording, record
from lzdict.scenes.sentences import term
from lzdict.scenes.word_set import WordSet


class _SecondPass:
    """The frozen trie, and rows to cut."""

    def __init__(self, teller: Teller, run: Recording, rows: dict[int, LetterRow]) -> None:
        self.teller, self.run, self.result, self.rows = teller, run, run.result, rows
        trie = self.result.trie
        self.tree = letter_trie(teller, teller.panel("LZ-trie", column=1), trie, range(1, len(trie.parent)))
        self.cuts: dict[int, list[Cut]] = {}
        for cut in cuts_of(run, "reparse"):
            self.cuts.setdefault(cut.word, []).append(cut)

    def show(self, *made: Cut) -> list[int]:
        """Make cuts, and return their ways through the trie."""
        shapes = []
        for cut in made:
            hue = self.run.hue(cut.node)
            self.teller.change(self.tree.nodes[cut.node], hue=hue)
            self.rows[cut.word].cut(cut.start, cut.stop, hue)
            shapes += self.tree.along(self.result.trie.path(cut.node))
        return shapes

    def phrase(self, cut: Cut, shapes: list[int]) -> str:
        return self.teller.cite(self.result.text_of(cut.node), shapes, self.run.hue(cut.node))

    def parse(self, word: int) -> str:
        return cuts(self.result.reparse[word], [self.run.hue(cut.node) for cut in self.cuts[word]])


def story(words: WordSet) -> Story | None:
    run = record(words)
    result = run.result
    grown = result.counts()["nodes_before"]
    stuck = {cut.word for cut in cuts_of(run, "reparse") if cut.node > grown}  # They wait for the next stop's repair.
    changed = [
        word for word, parse in enumerate(result.reparse) if parse != result.first_parse[word] and word not in stuck
    ]
    several = [word for word in changed if 1 < len(result.reparse[word]) <= MOST_PHRASES]
    if len(several) < 2:
        return None
    worked, asked = several[:2]
    simple = [word for word in changed if len(result.reparse[word]) == 1][:1]
    shown = sorted([*simple, worked, asked])
    teller = Teller("Cutting again", "parses", Built.FIRST_PASS, columns=(1, 1.3))
    strings = [result.words[word] for word in shown]
    old_rows, new_rows = paired_rows(teller, teller.panel("Some of the strings"), strings, strings, ("old", "new"))
    old = dict(zip(shown, old_rows, strict=True))
    second = _SecondPass(teller, run, dict(zip(shown, new_rows, strict=True)))
    teller.later(*(shape for node in range(grown + 1, len(result.trie.parent)) for shape in second.tree.of(node)))
    for cut in cuts_of(run, "first-pass"):
        if cut.word in old:
            old[cut.word].cut(cut.start, cut.stop, None)
    teller.tell(
        "A lookup cannot repeat the old cuts, so let us store the cuts that it will make. Throw away the end markers "
        "and the links. Keep the finished LZ-trie, and cut every string a second time with it.",
        context=[old_rows[0].label, second.tree.nodes[ROOT]],
    )
    for word in simple:
        lit = second.show(*second.cuts[word])
        teller.tell(
            f"Cut {teller.cite(result.words[word], second.rows[word].cells)} as a lookup would, greedily. The walk "
            "gets to the end of the string, so the new parse is the single phrase "
            f"{second.phrase(second.cuts[word][0], lit)}.",
            lit,
        )
    _work_through(second, worked)
    _ask(second, asked)
    return teller.story()


def _work_through(second: _SecondPass, word: int) -> None:
    teller, string = second.teller, second.result.words[word]
    first, *rest = second.cuts[word]
    lit = second.show(first)
    letter = teller.cite(string[first.stop : first.stop + 1], [second.rows[word].cells[first.stop]])
    teller.tell(
        f"In {teller.cite(string, second.rows[word].cells)}, the walk gets as far as {second.phrase(first, lit)}, and "
        f"finds no edge for the next letter, {letter}. So cut there. Unlike the first time, add nothing to the trie: "
        "that letter will start the next phrase.",
        lit,
    )
    teller.tell(
        f"Go back to the root and do the same with the rest, which gives {second.parse(word)}. The rule is to cut off "
        f"the longest phrase that the trie has, again and again. This second pass is called the {term('reparse')}.",
        second.show(*rest),
    )


def _ask(second: _SecondPass, word: int) -> None:
    teller, result, cells = second.teller, second.result, second.rows[word].cells
    wrong = [
        Choice(
            cuts(_one_letter_further(second, word)),
            "That adds a letter to each phrase, as the first pass does. The reparse takes only what the trie has.",
        ),
        Choice(cuts(result.first_parse[word]), "Those are the old cuts. The finished trie lets a walk go further."),
    ]
    question = f"Your turn. How does the reparse cut {teller.cite(result.words[word], cells)}?"
    teller.ask(question, cuts(result.reparse[word]), wrong, cells)
    teller.tell(
        f"Taking the longest phrase each time gives {second.parse(word)}. Now a parse depends only on the string and "
        "the finished trie, so a lookup will cut in exactly the same places. This is the main idea of Arz and "
        "Fischer's paper, which our tour follows.",
        second.show(*second.cuts[word]),
    )


def _one_letter_further(second: _SecondPass, word: int) -> list[Text]:
    """Return the cuts of someone who keeps to the rule of the first pass."""
    string, pieces, start = second.result.words[word], [], 0
    while start < len(string):
        stop = parsing.longest_match(second.result.trie, word, letters(string), start, steps.ignore)[0] + 1
        pieces.append(string[start:stop])
        start = stop
    return pieces


def repair(words: WordSet) -> Story | None:
    run = record(words)
    result, grown = run.result, run.result.counts()["nodes_before"]
    stuck = next((cut for cut in cuts_of(run, "reparse") if cut.node > grown), None)
    if stuck is None:
        return None
    teller, string = Teller("Never get stuck", "trie", Built.FIRST_PASS, columns=(1, 1.5)), result.words[stuck.word]
    row = word_rows(teller, teller.panel("The strings"), result.words, label="")[stuck.word]
    second, added = _SecondPass(teller, run, {stuck.word: row}), range(grown + 1, len(result.trie.parent))
    teller.change((shape for node in added for shape in second.tree.of(node)), look="hidden")
    done = second.cuts[stuck.word].index(stuck)
    second.show(*second.cuts[stuck.word][:done])
    cell, root = row.cells[stuck.start], second.tree.nodes[ROOT]
    teller.change(cell, look="bad")
    letter = teller.cite(result.trie.label[stuck.node], [cell])
    teller.ask(
        f"There is one catch. The reparse of {teller.cite(string, row.cells)} cuts off "
        f"{cuts(result.reparse[stuck.word][:done])}, and is then stuck: {teller.point('the root', [root])} has no edge "
        f"for {letter}, which never started a phrase. Your turn: what can we do about it?",
        "Add the missing edges before the reparse begins.",
        [
            Choice("Leave that letter out.", "Then an access would give the string back without it."),
            Choice(
                "Go on adding a letter to each phrase, as LZ78 did.",
                "Then the trie would change between the strings again, and a lookup could not repeat the cuts.",
            ),
        ],
        [cell, root],
    )
    teller.built = Built.REPAIRED
    for node in added:
        second.tree.sprout(teller, node)
    second.show(*second.cuts[stuck.word][done:])
    teller.tell(
        f"So before the reparse, give the root an edge for every letter in the strings. This is called the "
        f"{term('repair')}. Now the parse is {second.parse(stuck.word)}, and no string can get stuck.",
        [cell, *second.tree.of(stuck.node)],
    )
    return teller.story()


def pruning(words: WordSet) -> Story | None:
    run = record(words)
    result = run.result
    gone = [event.node for event in run.stages["prune"] if isinstance(event, steps.NodePruned)]
    if not gone:
        return None
    teller = Teller("Drop what is unused", "trie", Built.REPAIRED, columns=(1, 1.5))
    rows = word_rows(teller, teller.panel("The strings after the reparse"), result.words, label="")
    second = _SecondPass(teller, run, dict(enumerate(rows)))
    second.show(*cuts_of(run, "reparse"))
    unused = [node for node in range(1, len(result.trie.parent)) if node not in result.phrase_at]
    discs = [second.tree.nodes[node] for node in unused]
    teller.change(discs, look="grey")
    example, oldest = second.tree.of(min(gone)), teller.cite(result.text_of(min(gone)), second.tree.of(min(gone)))
    origin = ", which the repair added" if min(gone) > result.counts()["nodes_before"] else ""
    teller.ask(
        "After the reparse, some phrases are in no parse at all, such as "
        f"{oldest}{origin}. Their nodes are {teller.point('grey', discs)} here. Your "
        "turn: which unused nodes can we remove, in any trie?",
        "Those with no used phrase below them.",
        [
            Choice("All of them.", "An unused node can lie on the way to a used one, which would then be cut off."),
            Choice(
                "Only the leaves.", "Once an unused leaf is gone, its parent may be an unused leaf, and can go too."
            ),
        ],
        example,
    )
    removed = [shape for node in gone for shape in second.tree.of(node)]
    teller.change(removed, look="hidden")
    teller.fall(removed)
    teller.built = Built.PRUNED
    staying = [node for node in unused if node not in gone]
    way = [second.tree.nodes[node] for node in staying[:1]]
    stays = (
        f" The node for {teller.cite(result.text_of(staying[0]), way)} stays, since it is on the way to one."
        if staying
        else ""
    )
    teller.tell(
        f"Remove each unused node that has no used phrase below it. This is called {term('pruning')}.{stays}",
        way,
        context=[second.tree.nodes[ROOT]],
    )
    return teller.story()
