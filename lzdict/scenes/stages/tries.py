"""Page 3: the phrase alphabet and the phrase trie, beside the LZ-trie."""

from dataclasses import replace

from lzdict.reference import steps
from lzdict.reference.trie import ROOT
from lzdict.scenes.builder import SceneBuilder, sharing_width
from lzdict.scenes.drawings import ROW, caption, phrase_boxes
from lzdict.scenes.model import PHRASE, STRING, Scene
from lzdict.scenes.named_tries import NamedTrie, PhraseTrieDrawing
from lzdict.scenes.recording import record
from lzdict.scenes.sentences import hint
from lzdict.scenes.word_set import WordSet
from lzdict.scenes.wording import counted, phrase_name, quote

CODE = (
    "for each used phrase, in sorted order:",
    "  if it is no leaf, give it a ★ leaf",
    "  name it with the next letter",
    "for each string:",
    "  insert its phrases' names into the phrase trie",
    "number the strings from top to bottom",
)
STARRED, NAMED, NEXT_STRING, INSERT, NUMBER = 1, 2, 3, 4, 5
NAMED_ROW = ROW + 14
LINE_WIDTH = 225
BESIDE_COLUMNS = 290  # the most width of each other panel, when the LZ-trie stands in columns
PHRASES_IN_VIEW = 6


def tries_scene(wordset: WordSet) -> Scene:
    return _Tries(wordset).scene()


class _Tries:
    def __init__(self, wordset: WordSet) -> None:
        self.run = run = record(wordset)
        self.result = run.result
        self.builder = builder = SceneBuilder("Both tries", CODE)
        self.lz = NamedTrie(builder, builder.panel("LZ-trie: letters to phrases"), run, stars=True)
        panel = builder.panel("Strings", column=1)
        self.uses: dict[int, list[tuple[int, int]]] = {}
        self.rows = self._draw_strings(panel)
        self.upper = PhraseTrieDrawing(builder, builder.panel("Phrase trie: phrases to IDs", column=2), run)

    def _draw_strings(self, panel: int) -> list[list[int]]:
        rows, y = [], 0.0
        for texts, parse in zip(self.result.reparse, self.result.parses, strict=True):
            boxes = phrase_boxes(self.builder, panel, y, texts, LINE_WIDTH, NAMED_ROW - 3)
            for box, phrase in zip(boxes, parse, strict=True):
                self._label(box, phrase)
            rows.append(boxes or [caption(self.builder, panel, 0, y, "(empty)", anchor="start")])
            y = self.builder.shapes[rows[-1][-1]].y + NAMED_ROW
        return rows

    def _label(self, box: int, phrase: int) -> None:
        self.builder.amend(box, look="soft", **self.run.pointing(phrase))
        at = self.builder.shapes[box]
        name = caption(self.builder, at.panel, at.x, at.y + 21, phrase_name(phrase), look="hidden")
        self.uses.setdefault(phrase, []).append((box, name))

    def _homes(self, word: int) -> list[int]:
        """Return the nodes of a string's first few phrases in the LZ-trie, the first last."""
        return [self.lz.path_of(phrase)[-1] for phrase in self.result.parses[word][:PHRASES_IN_VIEW]][::-1]

    def _first_string(self) -> list[int]:
        """Return the first string's shapes in all three panels, so that they open on the same one."""
        if not self.rows:
            return []
        path = [node for _, node in self.upper.trie.walk(list(self.result.parses[0][:PHRASES_IN_VIEW]))]
        return [*self._homes(0), *(self.upper.tree.nodes[node] for node in reversed(path)), self.rows[0][0]]

    def scene(self) -> Scene:
        builder, result = self.builder, self.result
        builder.facts = {
            "Phrases": len(result.phrases),
            "LZ-trie nodes": result.counts()["nodes_after"],
            "Phrase trie nodes": len(result.phrase_trie.trie.parent) - 1,
        }
        sentence = (
            "Start from the LZ-trie and the strings as the reparse cut them. First, give each used phrase a name."
        )
        builder.step(sentence, 0, context=self._first_string())
        for event in [*self.run.stages["alphabet"], *self.run.stages["phrase-trie"]]:
            self._show(event)
        builder.step(
            f"Done: the LZ-trie turns letters into {counted(len(result.phrases), 'phrase')}, and the phrase trie turns "
            f"phrases into {counted(len(result.words), 'ID')}. Access climbs both the other way."
        )
        advice = hint("Point at a phrase to light it up everywhere, or step on to see them built.")
        scene = sharing_width(builder.finish(preview=f"These two tries are the whole dictionary.{advice}"))
        if scene.panels[0].folds:
            return scene
        # An LZ-trie in columns cannot fold, so the other two drawings yield to it.
        return replace(scene, columns=(scene.columns[0], *(min(width, BESIDE_COLUMNS) for width in scene.columns[1:])))

    def _show(self, event: steps.Step) -> None:
        builder, result, upper = self.builder, self.result, self.upper
        match event:
            case steps.PhraseNamed():
                self._name(event)
            case steps.WordStarted(word):
                parse = self.run.chips(result.parses[word])
                sentence = f"Written with the phrases' names, {quote(result.words[word])} is {parse}."
                upper.tree.walk(builder, [ROOT])
                lit = [upper.tree.nodes[ROOT], *self.rows[word][::-1]]
                builder.step(sentence, NEXT_STRING, STRING, lit, event, context=self._homes(word))
            case steps.PhraseInserted():
                self._insert(event)
            case steps.IdAssigned(word, node, number):
                builder.change(upper.ids[node], look="strong")
                builder.grow(upper.ids[node], upper.tree.nodes[node])
                builder.mark("token", upper.tree.nodes[node])
                name = self.run.chips(result.parses[word])
                sentence = f"The next parse in sorted order is {name}, so {quote(result.words[word])} gets ID {number}."
                lit = [*self.rows[word][::-1], *upper.tree.along(upper.trie.path(node)), upper.ids[node]]
                builder.step(sentence, NUMBER, STRING, lit, event, context=self._homes(word))

    def _insert(self, event: steps.PhraseInserted) -> None:
        builder, tree, box = self.builder, self.upper.tree, self.rows[event.word][event.position]
        name = f"{self.run.chip(event.phrase)} ({quote(self.result.phrases[event.phrase])})"
        if event.new:
            builder.change(tree.of(event.node), look="plain")
            builder.grow(tree.edges[event.node], tree.nodes[self.upper.trie.parent[event.node]])
            builder.travel(tree.nodes[event.node], box)
        builder.mark("cursor", box)
        tree.walk(builder, [event.node])
        sentence = (
            f"Add a node for {name}." if event.new else f"An earlier string also has {name} here: share its node."
        )
        builder.step(sentence, INSERT, PHRASE, [box, *self.lz.path_of(event.phrase), *tree.of(event.node)], event)

    def _name(self, event: steps.PhraseNamed) -> None:
        phrase = event.phrase
        self.lz.name(phrase)
        boxes, names = zip(*self.uses[phrase], strict=True)
        self.builder.change(boxes, look="plain", hue=self.run.phrase_hue(phrase))
        self.builder.change(names, look="soft")
        if event.starred:
            self.lz.tree.sprout(self.builder, self.lz.homes[phrase])
        for label in names:
            self.builder.travel(label, self.lz.tree.nodes[self.lz.homes[phrase]])
        text, name = quote(self.result.phrases[phrase]), self.run.chip(phrase)
        sentence = (
            f"{text} also starts the phrase {quote(self.result.phrases[phrase + 1])}, so it ends at an inner node. "
            f"The paper numbers phrases by counting leaves, so give it a ★ leaf of its own, and name that {name}."
            if event.starred
            else f"{text} ends at a leaf. Name it {name}."
        )
        lit = [*boxes[::-1], *self.lz.path_of(phrase)]
        self.builder.step(sentence, STARRED if event.starred else NAMED, PHRASE, lit, event)
