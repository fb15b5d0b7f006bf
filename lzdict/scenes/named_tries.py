"""The two tries of the finished dictionary, with the phrases' names on their nodes."""

from lzdict.reference.steps import Text
from lzdict.scenes.builder import SceneBuilder
from lzdict.scenes.drawings import children_among
from lzdict.scenes.recording import Recording, phrase_tag
from lzdict.scenes.trees import NODE, draw_tree
from lzdict.scenes.wording import glyph, isolated, phrase_name, shown

STAR = "★"


class NamedTrie:
    """The pruned LZ-trie with the phrases' names. With ``stars``, a phrase at an inner node gets a leaf of its own."""

    def __init__(
        self, builder: SceneBuilder, panel: int, run: Recording, *, stars: bool = False, labelled_leaves: bool = False
    ) -> None:
        self.builder, self.run, self.trie = builder, run, run.result.trie
        nodes = list(self.trie.preorder())[1:]
        children = children_among(self.trie, nodes)
        edge_labels = {node: glyph(self.trie.label[node]) for node in nodes}
        self.homes = [-node if stars and node in children else node for node in run.result.phrase_nodes]
        for star in (home for home in self.homes if home < 0):
            children[-star].insert(0, star)
            edge_labels[star] = STAR
        names = {home: phrase_name(phrase) for phrase, home in enumerate(self.homes)}
        self.tree = draw_tree(builder, panel, children, edge_labels, names, labelled_leaves=labelled_leaves)
        for phrase, home in enumerate(self.homes):
            builder.amend(self.tree.nodes[home], text="", **run.pointing(phrase))
            for edge in self.path_of(phrase)[:-1]:
                builder.amend(edge, echoes=(*builder.shapes[edge].echoes, phrase_tag(phrase)))
            if home < 0:
                for shape in self.tree.of(home):
                    builder.amend(shape, look="hidden")

    def path_of(self, phrase: int) -> list[int]:
        """Return the edges from the root to a phrase, and its node."""
        home = self.homes[phrase]
        return self.tree.along([*self.trie.path(abs(home)), *([home] if home < 0 else [])])

    def name(self, phrase: int) -> None:
        self.builder.change(self.tree.of(self.homes[phrase]), look="plain")
        self.builder.change(
            self.tree.nodes[self.homes[phrase]], text=phrase_name(phrase), hue=self.run.phrase_hue(phrase)
        )

    def name_all(self) -> None:
        for phrase in range(len(self.homes)):
            self.name(phrase)


class PhraseTrieDrawing:
    """The phrase trie, hidden at first. Each node shows the phrase that leads to it, and IDs stand beside nodes."""

    def __init__(self, builder: SceneBuilder, panel: int, run: Recording) -> None:
        self.builder, store = builder, run.result.phrase_trie
        self.trie = store.trie
        nodes = range(1, len(self.trie.parent))
        names = {node: phrase_name(self.trie.label[node]) for node in nodes}
        self.tree = draw_tree(
            builder, panel, children_among(self.trie, nodes), {}, names, look="hidden", run=14, labelled_leaves=True
        )
        for node in nodes:
            phrase = self.trie.label[node]
            builder.amend(self.tree.nodes[node], hue=run.phrase_hue(phrase), **run.pointing(phrase))
        word_of = dict(zip(run.result.parses, run.result.words, strict=True))
        self.ids = {
            node: self._place_id(panel, node, number, word_of[tuple(self.trie.spell(node))])
            for node, number in store.id_at.items()
        }

    def _place_id(self, panel: int, node: int, number: int, word: Text) -> int:
        disc = self.builder.shapes[self.tree.nodes[node]]
        inner = bool(self.trie.children[node])
        x, y = (disc.x + NODE / 2 - 4, disc.y - 17) if inner else (disc.x + NODE / 2 + 5, disc.y)
        more = {"note": f"ID {number} is {isolated(shown(word))}.", "rides": self.tree.nodes[node]}
        return self.builder.text(panel, x, y, f"ID {number}", anchor="start", size=14, look="hidden", **more)

    def reveal_all(self) -> None:
        self.builder.change([*self.tree.nodes.values(), *self.tree.edges.values()], look="plain")
        self.builder.change(self.ids.values(), look="strong")
