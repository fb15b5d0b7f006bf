"""Page 2: the single-letter repair, the greedy reparse and the pruning."""

from lzdict.reference import steps
from lzdict.reference.trie import ROOT
from lzdict.scenes.builder import SceneBuilder, sharing_width
from lzdict.scenes.drawings import draw_numbered_trie, paired_rows
from lzdict.scenes.model import LETTER, PHRASE, STRING, Scene
from lzdict.scenes.recording import Variant, record
from lzdict.scenes.stages.removal import REMOVAL_CODE, Removal
from lzdict.scenes.trees import WIDE_ROOM
from lzdict.scenes.word_set import WordSet
from lzdict.scenes.wording import counted, cut, quote

CODE = (
    "add each missing single letter",
    "for each string:",
    "  start at the root",
    "  follow edges while there are any",
    "  cut a phrase, mark its node as used, and start again at the root",
    "prune nodes that lead to no used one",
)
REPAIR, NEXT_STRING, FOLLOW, CUT, PRUNE = 0, 1, 3, 4, 5


def reparse_scene(wordset: WordSet, min_uses: int = 1) -> Scene:
    return _Reparse(wordset, min_uses).scene()


class _Reparse:
    def __init__(self, wordset: WordSet, min_uses: int) -> None:
        self.run = record(wordset, variant=Variant(min_uses=min_uses))
        self.first_reparse = record(wordset).result.reparse
        self.result = result = self.run.result
        code = CODE if min_uses == 1 else (*CODE[:PRUNE], *REMOVAL_CODE, CODE[PRUNE])
        self.prune_line = len(code) - 1
        self.builder = builder = SceneBuilder("Reparse", code, columns=(1, 1))
        panel = builder.panel("Each string's old and new parse")
        self.old, self.new = paired_rows(builder, panel, result.words, result.words, ("old", "new"))
        panel = builder.panel("LZ-trie (used nodes get a bold outline)", column=1)
        self.tree = draw_numbered_trie(builder, panel, result.trie, range(1, len(result.trie.parent)), room=WIDE_ROOM)
        for node, shape in self.tree.nodes.items():
            builder.amend(shape, **self._pointing(node))
        self.counts = result.counts()
        self.nodes, self.parsing, self.used = self.counts["nodes_before"], 0, set[int]()
        self.old_bars: list[int] = []

    def _pointing(self, node: int) -> dict[str, str]:
        return {"tag": f"node-{node}", "note": f"Node {node} is {quote(self.result.text_of(node))}."}

    def _count(self) -> None:
        self.builder.facts = {
            "Nodes before": self.counts["nodes_before"],
            "Phrases cut before": self.counts["parsing_before"],
            "Nodes now": self.nodes,
            "Phrases in use": len(self.used),
            "Phrases cut now": self.parsing,
        }

    def scene(self) -> Scene:
        builder = self.builder
        for event in self.run.stages["first-pass"]:
            if isinstance(event, steps.PhraseAdded | steps.PhraseReused):
                node = event.node
                self.old[event.word].cut(event.start, event.stop, self.run.hue(node), **self._pointing(node))
        for node in range(self.nodes + 1, len(self.result.trie.parent)):
            builder.change(self.tree.of(node), look="hidden")
        self._count()
        builder.step(
            "The first pass cut each string with a trie that was still growing. Now cut them all again with the "
            "finished trie, exactly as a lookup will."
        )
        self._play("repair", REPAIR, "Every letter already has an edge from the root, so there is nothing to repair.")
        self._play("reparse", NEXT_STRING, "There are no strings to parse.")
        if "rare-phrases" in self.run.stages:
            self._remove_rare()
        self._play(
            "prune", self.prune_line, "Every node is a used phrase or leads to one, so there is nothing to prune."
        )
        changed = sum(old != new for old, new in zip(self.result.first_parse, self.result.reparse, strict=True))
        builder.step(
            f"The reparse changed {changed} of {counted(len(self.old), 'parse')}. It uses "
            f"{counted(len(self.used), 'different phrase')}, in a trie of {counted(self.nodes, 'node')}."
        )
        return sharing_width(builder.finish())

    def _remove_rare(self) -> None:
        def on_change(removed_nodes: int, used: set[int], parsing: int) -> None:
            self.nodes, self.used, self.parsing = self.nodes - removed_nodes, used, parsing
            self._count()

        Removal(self.builder, self.run, self.tree, self.new, PRUNE, on_change).play()

    def _play(self, stage: str, line: int, if_nothing: str) -> None:
        for event in self.run.stages[stage]:
            self._show(event)
        if not self.run.stages[stage]:
            self.builder.step(if_nothing, line)

    def _show(self, event: steps.Step) -> None:
        builder, result = self.builder, self.result
        match event:
            case steps.LetterAdded(letter, node):
                self.nodes += 1
                self._count()
                self.tree.sprout(builder, node)
                sentence = (
                    f"The root has no edge for {quote(letter)}, so a greedy parse could get stuck on it. Add one."
                )
                builder.step(sentence, REPAIR, PHRASE, self.tree.of(node), event)
            case steps.WordStarted(word):
                sentence = (
                    f"Parse {quote(result.words[word])} again. The first pass gave {cut(result.first_parse[word])}."
                )
                lit = [*self.new[word].start(), self.tree.nodes[ROOT]]
                self.tree.walk(builder, [ROOT])
                self.old_bars = list(self.old[word].bars.values())
                builder.step(sentence, NEXT_STRING, STRING, lit, event)
            case steps.EdgeFollowed(word, position, node):
                sentence = (
                    f"Read {quote(result.trie.label[node])}. The trie has {quote(result.text_of(node))}, so go on."
                )
                self.tree.walk(builder, [node])
                builder.step(sentence, FOLLOW, LETTER, [self.new[word].read(position), *self.tree.of(node)], event)
            case steps.PhraseReused():
                self._cut(event)
            case steps.NodePruned(node):
                self.nodes -= 1
                self._count()
                builder.change(self.tree.of(node), look="faded")
                builder.fall(self.tree.of(node))
                sentence = f"No string uses {quote(result.text_of(node))} or anything below it, so prune node {node}."
                builder.step(sentence, self.prune_line, PHRASE, self.tree.of(node), event)

    def _slide_bar(self, bars: dict[int, int], stop: int) -> None:
        """The first new cut comes from the first old one, and so on. Any further ones come from the last."""
        self.builder.travel(bars[stop], self.old_bars[min(len(bars), len(self.old_bars)) - 1])

    def _cut(self, event: steps.PhraseReused) -> None:
        result, node = self.result, event.node
        self.used.add(node)
        self.parsing += 1
        self._count()
        self.builder.change(self.tree.nodes[node], hue=self.run.hue(node), look="strong")
        cells = self.new[event.word].cut(event.start, event.stop, self.run.hue(node), **self._pointing(node))
        self._slide_bar(self.new[event.word].bars, event.stop)
        self.builder.mark("token", self.tree.nodes[node])
        phrase, following = quote(result.text_of(node)), result.words[event.word][event.stop : event.stop + 1]
        old, new = result.first_parse[event.word], self.first_reparse[event.word]
        if following:
            sentence = f"Node {node} has no edge for {quote(following)}, so cut {phrase} and return to the root."
        else:
            verdict = "as before" if old == new else f"where it was {cut(old)}"
            sentence = f"The string ends, so cut {phrase}. Its parse is {cut(new)}, {verdict}."
        self.builder.step(sentence, CUT, PHRASE, [*cells, *self.tree.along(result.trie.path(node))], event)
