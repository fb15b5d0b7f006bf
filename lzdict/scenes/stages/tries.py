"""Page 3: the phrase alphabet and the phrase trie, beside the LZ-trie."""

from lzdict.reference import steps
from lzdict.reference.trie import ROOT
from lzdict.scenes.builder import SceneBuilder
from lzdict.scenes.drawings import ROW, NamedTrie, PhraseTrieDrawing, caption
from lzdict.scenes.model import PHRASE, STRING, Scene, text_width
from lzdict.scenes.recording import record
from lzdict.scenes.word_set import WordSet
from lzdict.scenes.wording import counted, phrase_name, quote, shown

CODE = (
    "for each used phrase, in sorted order:",
    "  if it is no leaf, give it a ★ leaf",
    "  name it with the next letter",
    "for each string:",
    "  insert its phrases' names into the phrase trie",
    "number the strings from top to bottom",
)
STARRED, NAMED, NEXT_STRING, INSERT, NUMBER = 1, 2, 3, 4, 5
NAMED_ROW = ROW + 11


def tries_scene(wordset: WordSet) -> Scene:
    return _Tries(wordset).scene()


class _Tries:
    def __init__(self, wordset: WordSet) -> None:
        self.run = run = record(wordset)
        self.result = run.result
        self.builder = builder = SceneBuilder("Both tries", CODE, columns=(1.9, 0.9, 1.2))
        self.lz = NamedTrie(builder, builder.panel("LZ-trie: letters to phrases"), run, stars=True)
        panel = builder.panel("Strings", column=1)
        self.uses: dict[int, list[tuple[int, int]]] = {}
        self.rows = [self._draw_string(panel, word) for word in range(len(self.result.words))]
        self.upper = PhraseTrieDrawing(builder, builder.panel("Phrase trie: phrases to IDs", column=2), run)

    def _draw_string(self, panel: int, word: int) -> list[int]:
        x, y, boxes = 0.0, word * NAMED_ROW, []
        for phrase in self.result.parses[word]:
            text, pointing = shown(self.result.phrases[phrase]), self.run.pointing(phrase)
            width = max(text_width(text, 15) + 10, 24)
            boxes.append(self.builder.box(panel, x + width / 2, y, text, width, 24, look="soft", **pointing))
            name = caption(self.builder, panel, x + width / 2, y + 20, phrase_name(phrase), look="hidden")
            self.uses.setdefault(phrase, []).append((boxes[-1], name))
            x += width + 3
        return boxes or [caption(self.builder, panel, 0, y, "(empty)", anchor="start")]

    def scene(self) -> Scene:
        builder, result = self.builder, self.result
        builder.facts = {
            "Phrases": len(result.phrases),
            "LZ-trie nodes": result.counts()["nodes_after"],
            "Phrase trie nodes": len(result.phrase_trie.trie.parent) - 1,
        }
        builder.step("Start from the pruned LZ-trie and the reparsed strings. First, give each used phrase a name.", 0)
        for event in [*self.run.stages["alphabet"], *self.run.stages["phrase-trie"]]:
            self._show(event)
        builder.step(
            f"Done: the LZ-trie turns letters into {counted(len(result.phrases), 'phrase')}, and the phrase trie turns "
            f"phrases into {counted(len(result.words), 'ID')}. Access climbs both the other way."
        )
        return builder.finish(
            preview="These two tries are the whole dictionary. Point at a phrase to light it up everywhere, or step on "
            "to see them built."
        )

    def _show(self, event: steps.Step) -> None:
        builder, result, upper = self.builder, self.result, self.upper
        match event:
            case steps.PhraseNamed():
                self._name(event)
            case steps.WordStarted(word):
                sentence = (
                    f"In the phrase alphabet, {quote(result.words[word])} is {self.run.name(result.parses[word])}."
                )
                builder.step(sentence, NEXT_STRING, STRING, [*self.rows[word][::-1], upper.tree.nodes[ROOT]], event)
            case steps.PhraseInserted(word, position, phrase, node, new):
                builder.change(upper.tree.of(node), look="plain")
                name = f"{phrase_name(phrase)} ({quote(result.phrases[phrase])})"
                sentence = (
                    f"Add a node for {name}." if new else f"An earlier string also has {name} here: share its node."
                )
                lit = [self.rows[word][position], *self.lz.path_of(phrase), *upper.tree.of(node)]
                builder.step(sentence, INSERT, PHRASE, lit, event)
            case steps.IdAssigned(word, node, number):
                builder.change(upper.ids[node], look="strong")
                name = self.run.name(result.parses[word])
                sentence = f"The next parse in sorted order is {name}, so {quote(result.words[word])} gets ID {number}."
                lit = [*self.rows[word][::-1], *upper.tree.along(upper.trie.path(node)), upper.ids[node]]
                builder.step(sentence, NUMBER, STRING, lit, event)

    def _name(self, event: steps.PhraseNamed) -> None:
        phrase = event.phrase
        self.lz.name(phrase)
        boxes, names = zip(*self.uses[phrase], strict=True)
        self.builder.change(boxes, look="plain", hue=phrase)
        self.builder.change(names, look="soft")
        text, name = quote(self.result.phrases[phrase]), phrase_name(phrase)
        sentence = (
            f"{text} is a prefix of another phrase, so it gets a ★ leaf to end in. Name it {name}."
            if event.starred
            else f"{text} ends at a leaf. Name it {name}."
        )
        lit = [*boxes[::-1], *self.lz.path_of(phrase)]
        self.builder.step(sentence, STARRED if event.starred else NAMED, PHRASE, lit, event)
