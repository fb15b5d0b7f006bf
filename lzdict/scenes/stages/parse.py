"""Page 1: the LZ78 first pass, and the first idea of predecessor links."""

from lzdict.reference import steps
from lzdict.reference.trie import ROOT
from lzdict.scenes.builder import SceneBuilder, sharing_width
from lzdict.scenes.drawings import draw_numbered_trie, word_rows
from lzdict.scenes.model import LETTER, PHRASE, STRING, Scene
from lzdict.scenes.recording import record
from lzdict.scenes.sentences import hint
from lzdict.scenes.stages.first_idea import access_scene, links_scene, lookup_scene
from lzdict.scenes.trees import WIDE_ROOM
from lzdict.scenes.word_set import WordSet
from lzdict.scenes.wording import counted, quote

VIEWS = {
    "first-pass": "First pass",
    "links": "Predecessor links",
    "access": "Access by links",
    "lookup": "Why lookup fails",
}
CODE = (
    "for each string:",
    "  start at the root",
    "  while the next letter has an edge:",
    "    follow it",
    "  if a letter is left:",
    "    add a leaf for it, cut a phrase, and start again at the root",
    "  else cut a phrase at this node",
)
NEXT_STRING, FOLLOW, ADD, REUSE = 0, 3, 5, 6


def parse_scene(wordset: WordSet, view: str = "first-pass") -> Scene:
    if view == "first-pass":
        return _FirstPass(wordset).scene()
    return {"links": links_scene, "access": access_scene, "lookup": lookup_scene}[view](record(wordset))


class _FirstPass:
    def __init__(self, wordset: WordSet) -> None:
        self.run = record(wordset)
        self.result = self.run.result
        self.builder = builder = SceneBuilder("LZ78 parse", CODE, columns=(1, 1))
        self.rows = word_rows(builder, builder.panel("Strings"), self.result.words)
        nodes = range(1, self.result.counts()["nodes_before"] + 1)
        panel = builder.panel("LZ-trie, with its nodes numbered as they are added", column=1)
        self.tree = draw_numbered_trie(builder, panel, self.result.trie, nodes, "hidden", room=WIDE_ROOM)
        self.nodes = self.phrases = 0

    def scene(self) -> Scene:
        self._count()
        self.builder.step(
            "LZ78 cuts each string into phrases. Each new phrase is an earlier one plus one letter, so the phrases "
            f"form a trie.{hint('Press Next or → to step.')}"
        )
        for event in self.run.stages["first-pass"]:
            self._show(event)
        self.builder.step(
            f"The first pass cut {counted(len(self.rows), 'string')} into {counted(self.phrases, 'phrase')}, and the "
            f"trie has {counted(self.nodes, 'node')}.{hint('Point at a phrase to find its node.')}"
        )
        return sharing_width(self.builder.finish())

    def _count(self) -> None:
        self.builder.facts = {"Phrases cut": self.phrases, "Nodes in the trie": self.nodes}

    def _show(self, event: steps.Step) -> None:
        builder, result = self.builder, self.result
        match event:
            case steps.WordStarted(word):
                lit = [*self.rows[word].start(), self.tree.nodes[ROOT]]
                self.tree.walk(builder, [ROOT])
                sentence = f"String {word} is {quote(result.words[word])}. Start at the root."
                builder.step(sentence, NEXT_STRING, STRING, lit, event)
            case steps.EdgeFollowed(word, position, node):
                letter, known = quote(result.trie.label[node]), quote(result.text_of(node))
                sentence = f"Read {letter}. The trie already has {known}, so follow the edge to node {node}."
                self.tree.walk(builder, [node])
                builder.step(sentence, FOLLOW, LETTER, [self.rows[word].read(position), *self.tree.of(node)], event)
            case steps.PhraseAdded(node=node):
                self.nodes += 1
                self.tree.sprout(builder, node)
                self.tree.walk(builder, [node])
                sentence = (
                    f"Read {quote(result.trie.label[node])}. There is no edge for it, so {quote(result.text_of(node))} "
                    f"is a new phrase: cut it, add node {node}, and return to the root."
                )
                builder.step(sentence, ADD, PHRASE, self._cut(event), event)
            case steps.PhraseReused(node=node):
                sentence = (
                    f"The string ends on node {node}, so its last phrase is the known {quote(result.text_of(node))}. "
                    "No node is added."
                )
                builder.mark("token", self.tree.nodes[node])
                builder.step(sentence, REUSE, PHRASE, self._cut(event), event)

    def _cut(self, event: steps.PhraseAdded | steps.PhraseReused) -> list[int]:
        node, hue = event.node, self.run.hue(event.node)
        self.phrases += 1
        self._count()
        pointing = {"tag": f"node-{node}", "note": f"Node {node} is the phrase {quote(self.result.text_of(node))}."}
        self.builder.amend(self.tree.nodes[node], **pointing)
        self.builder.change(self.tree.nodes[node], hue=hue)
        self.rows[event.word].read(event.stop - 1)
        cells = self.rows[event.word].cut(event.start, event.stop, hue, **pointing)
        return [*cells, *self.tree.along(self.result.trie.path(node))]
