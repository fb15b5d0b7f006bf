"""The two tries of the finished dictionary, with the phrases' names on their nodes."""

from typing import Any

from lzdict.reference.steps import Text
from lzdict.scenes.builder import SceneBuilder
from lzdict.scenes.drawings import children_among
from lzdict.scenes.model import text_width
from lzdict.scenes.recording import Recording, phrase_tag
from lzdict.scenes.trees import LABEL_SIZE, NODE, draw_tree
from lzdict.scenes.wording import glyph, isolated, phrase_name, shown

STAR = "★"


class NamedTrie:
    """The pruned LZ-trie with the phrases' names. With ``stars``, a phrase at an inner node gets a leaf of its own.

    Further keywords go to ``draw_tree``.
    """

    def __init__(self, builder: SceneBuilder, panel: int, run: Recording, /, stars: bool = False, **more: Any) -> None:
        self.builder, self.run, self.trie = builder, run, run.result.trie
        nodes = list(self.trie.preorder())[1:]
        children = children_among(self.trie, nodes)
        edge_labels = {node: glyph(self.trie.label[node]) for node in nodes}
        self.homes = [-node if stars and node in children else node for node in run.result.phrase_nodes]
        for star in (home for home in self.homes if home < 0):
            children[-star].insert(0, star)
            edge_labels[star] = STAR
        names = {home: phrase_name(phrase) for phrase, home in enumerate(self.homes)}
        self.tree = draw_tree(builder, panel, children, edge_labels, names, **more)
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
    """The phrase trie, hidden at first. Each node shows the phrase that leads to it, and IDs stand beside nodes.

    If it is ``spelled``, each edge also has its phrase's letters, and the tree is drawn snugly to make up for them.
    """

    def __init__(self, builder: SceneBuilder, panel: int, run: Recording, *, spelled: bool = False) -> None:
        self.builder, self.trie, self._spelled = builder, run.result.phrase_trie.trie, spelled
        nodes = range(1, len(self.trie.parent))
        names = {node: phrase_name(self.trie.label[node]) for node in nodes}
        parse_at = {node: tuple(self.trie.spell(node)) for node in run.result.phrase_trie.end_nodes}
        letters, spacing = dict[int, str](), dict[str, Any](run=14)
        if spelled:
            letters = {node: shown(run.result.phrases[self.trie.label[node]]) for node in nodes}
            inner_ends = (node for node in parse_at if self.trie.children[node])
            beside = {node: text_width(f"ID {run.ids[parse_at[node]]}", LABEL_SIZE) for node in inner_ends}
            spacing = {"run": 0, "snug": True, "beside": beside}
        children = children_among(self.trie, nodes)
        self.tree = draw_tree(builder, panel, children, letters, names, look="hidden", labelled_leaves=True, **spacing)
        for node in nodes:
            phrase = self.trie.label[node]
            builder.amend(self.tree.nodes[node], hue=run.phrase_hue(phrase), **run.pointing(phrase))
        word_of = dict(zip(run.result.parses, run.result.words, strict=True))
        self.ids = {
            node: self._place_id(panel, node, run.ids[parse], word_of[parse]) for node, parse in parse_at.items()
        }

    def _place_id(self, panel: int, node: int, number: int, word: Text) -> int:
        disc = self.builder.shapes[self.tree.nodes[node]]
        x, y = disc.x + NODE / 2 + 5, disc.y
        if self.trie.children[node]:  # The ID makes way for the edge. In close rows, it lies right on top of that.
            x, y = (x - 3, y - 9) if self._spelled else (x - 9, y - 17)
        more = {"note": f"ID {number} is {isolated(shown(word))}.", "rides": self.tree.nodes[node]}
        size = LABEL_SIZE if self._spelled else 14
        return self.builder.text(panel, x, y, f"ID {number}", anchor="start", size=size, look="hidden", **more)

    def reveal_all(self) -> None:
        self.builder.change([*self.tree.nodes.values(), *self.tree.edges.values()], look="plain")
        self.builder.change(self.ids.values(), look="strong")
