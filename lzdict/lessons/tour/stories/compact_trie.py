"""The rival that the tour compares with: one trie of the whole strings, cut into paths."""

from lzdict.lessons.tour.sizes import Built
from lzdict.lessons.tour.stories.pictures import letter_trie
from lzdict.lessons.tour.story import Story, Teller
from lzdict.reference.path_decomposition import PathDecomposedPhrases, leaf_counts
from lzdict.reference.steps import ignore
from lzdict.reference.trie import ROOT, Trie
from lzdict.scenes.drawings import LETTER_PITCH, ROW, LetterRow, caption
from lzdict.scenes.word_set import WordSet

WORDS = ("taking", "talking", "tall", "tea", "testing")
REPEAT, SOUGHT = "ing", "testing"


class _CompactTrie:
    """No word starts another, so each has a leaf without needing an end mark."""

    def __init__(self) -> None:
        self.trie, self.leaves = Trie(), []
        for word in WORDS:
            node = ROOT
            for letter in word:
                node = self.trie.children[node].get(letter) or self.trie.add(node, letter)
            self.leaves.append(node)
        self.paths = PathDecomposedPhrases(self.trie, self.leaves, ignore).paths
        self.teller = teller = Teller("A compact trie", "strings", Built.ELSEWHERE)
        self.tree = letter_trie(
            teller, teller.panel("One trie of whole strings"), self.trie, range(1, len(self.trie.parent))
        )
        self.panel = teller.panel("What is stored: each path's letters", grow=0.7)
        self.rows: list[LetterRow] = []

    def spelled(self, node: int) -> str:
        return "".join(self.trie.spell(node))

    def cut(self, number: int) -> list[int]:
        """Colour a path, write it as a row, and return its shapes."""
        teller, path = self.teller, self.paths[number]
        teller.change((self.tree.nodes[node] for node in path.nodes), hue=number)
        teller.change((self.tree.edges[node] for node in path.nodes if node != ROOT), look="thick", hue=number)
        teller.change(self.tree.nodes[path.nodes[-1]], text=str(number), look="strong")
        row = LetterRow(teller, self.panel, number * ROW, filter(None, path.letters), f"path {number}", "hidden")
        teller.appearing(row.label, look="soft")
        teller.change(row.cells, look="plain", hue=number)
        if path.parent:
            origin = f"after {self.spelled(self.trie.parent[path.nodes[0]])}"
            teller.appearing(
                caption(teller, self.panel, len(row.cells) * LETTER_PITCH - 6, row.y, origin, anchor="start"),
                look="soft",
            )
        self.rows.append(row)
        return [*(self.tree.nodes[node] for node in path.nodes), *row.cells]

    def shorten_repeats(self) -> list[int]:
        """Mark the repeat wherever a path ends in it."""
        ending = (
            row
            for row, path in zip(self.rows, self.paths, strict=True)
            if self.spelled(path.nodes[-1]).endswith(REPEAT)
        )
        return self.teller.show((cell for row in ending for cell in row.cells[-len(REPEAT) :]), "accent")


def _one_trie(it: _CompactTrie) -> None:
    leaves = [it.tree.nodes[leaf] for leaf in it.leaves]
    it.teller.tell(
        "The compact trie cuts no phrases, and has no second trie. It is one ordinary trie of the whole strings, here "
        f"{', '.join(map(it.teller.cite, WORDS))}. Each ends at {it.teller.point('a leaf', leaves)}, and a shared "
        "beginning is stored only once.",
        context=[it.tree.nodes[ROOT]],
    )


def in_brief(words: WordSet) -> Story:
    it = _CompactTrie()
    _one_trie(it)
    paths, teller = [it.cut(number) for number in range(len(it.paths))], it.teller
    repeats = it.shorten_repeats()
    teller.tell(
        f"To do without pointers, it is cut into {teller.point('paths', (path[-1] for path in paths))}, one for each "
        "string, and each path is stored as a row of letters. The commonest runs in those rows, such as "
        f"{teller.cite(REPEAT, repeats)}, are kept once, in a table of limited size, and replaced by their number "
        "there. So it also saves on common endings.",
        repeats,
    )
    return teller.story()


def in_full(words: WordSet) -> Story:
    it = _CompactTrie()
    teller = it.teller
    _one_trie(it)
    for node, count in leaf_counts(it.trie).items():
        teller.change(it.tree.nodes[node], text=str(count) if len(it.trie.children[it.trie.parent[node]]) > 1 else "")
    forks = [shape for node, shape in it.tree.nodes.items() if len(it.trie.children[it.trie.parent[node]]) > 1]
    teller.tell(
        "A pointer for each node would take far more room than its letter, so we will store whole paths instead. At "
        f"each fork, count {teller.point('how many strings', forks)} lie behind each child.",
        forks,
    )
    teller.change(forks, text="")
    first = it.cut(0)
    teller.tell(
        "From the root, always take the child with the most strings, or the upper one of equals. That gives "
        f"{teller.point('path 0', first)}, which is stored as one row of letters.",
        first,
    )
    others = [it.cut(number)[-1] for number in range(1, len(it.paths))]
    teller.tell(
        f"Each child that was left over starts {teller.point('a path of its own', others)}, by the same rule, and "
        "remembers where it branches off. Each path ends at one string, so its number is that string's ID.",
        context=others,
    )
    _a_lookup(it)
    repeats = it.shorten_repeats()
    teller.tell(
        f"Last, runs of letters that are common in the rows, such as {teller.cite(REPEAT, repeats)}, are kept once in "
        "a table, and replaced by their number there. That is how a trie also saves on endings.",
        repeats,
    )
    return teller.story()


def _a_lookup(it: _CompactTrie) -> None:
    teller, nodes = it.teller, it.trie.path(it.leaves[WORDS.index(SOUGHT)])
    visited = [number for number, path in enumerate(it.paths) if set(path.nodes) & set(nodes)]
    changes = ", then to ".join(
        f"path {n} for {teller.cite(it.paths[n].letters[0], it.rows[n].cells[:1])}" for n in visited[1:]
    )
    teller.tell(
        f"To look up {teller.cite(SOUGHT, it.tree.along(nodes))}, read along path 0, and where a letter differs, "
        f"change path: to {changes}. It ends on path {visited[-1]}, so that is its ID. Each change leaves at most "
        "half of the strings, so among a million there are at most 20 changes.",
        [*(it.rows[number].cells[0] for number in visited), *it.tree.along(nodes)],
    )
